import { join } from "node:path";
import { fileURLToPath } from "node:url";

/** Filled in by run.js, because the bundle lies elsewhere than its sources. */
declare const BENCH_FOLDER: string;

export const checkoutFolder = join(BENCH_FOLDER, "..");
export const pythonHelpersFolder = join(BENCH_FOLDER, "python");

export function lockFile(name: string): string {
  return join(BENCH_FOLDER, "locks", `${name}.txt`);
}

/** One of the other entry points that run.js bundles. */
export function bundledScript(name: "print-plan" | "parse-only"): string {
  return fileURLToPath(new URL(`${name}.mjs`, import.meta.url));
}
