import type { Product } from "./product.ts";
import type { Workshop } from "./workshop.ts";

/** What every part of the benchmark works with. */
export interface Bench {
  workshop: Workshop;
  product: Product;
  /** The names that `--only` gave, if any. */
  only: string[] | undefined;
}

export interface PartReport {
  markdown: string;
  /** Saved as JSON. */
  data: unknown;
  /** False when hintshift broke something or a measurement could not be made. A missed speed target is only shown. */
  sound: boolean;
}

/** The items that `names` asks for, or all of them. */
export function select<T extends { name: string }>(items: T[], names: string[] | undefined): T[] {
  const unknown = names?.find((name) => !items.some((item) => item.name === name));
  if (unknown !== undefined) {
    throw new Error(`Unknown name "${unknown}". Choose from ${items.map((item) => item.name).join(", ")}.`);
  }
  return items.filter((item) => names?.includes(item.name) ?? true);
}

export function describeError(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
