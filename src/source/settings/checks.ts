import { inspect } from "node:util";
import { UsageError } from "../errors.ts";
import { nearestName } from "../suggest.ts";
import { isRecord } from "./table.ts";

/** Gives the value in its normal form, or throws a UsageError that starts with `label`. */
export type Check<Value> = (value: unknown, label: string) => Value;

export type Checks<Shape> = { [Key in keyof Required<Shape>]: Check<Shape[Key]> };

/** Checks an object from a caller of the API, in which every key may be left out. */
export function checkObject<Shape>(
  given: unknown,
  checks: Checks<Shape>,
  label: string,
  labelOf: (key: string) => string = (key) => key,
): Partial<Shape> {
  if (!isRecord(given)) return refuse(label, "an object", given);
  const known = Object.keys(checks);
  const checked = Object.entries(given).flatMap(([key, value]) => {
    if (!known.includes(key)) {
      const nearest = nearestName(key, known);
      const advice = nearest ? `Did you mean "${nearest}"?` : `The keys are ${known.join(", ")}.`;
      throw new UsageError(`there is no key "${key}" in ${label}. ${advice}`);
    }
    return value === undefined ? [] : [[key, checks[key as keyof Shape](value, labelOf(key))]];
  });
  return Object.fromEntries(checked);
}

/** A check that leaves the value as it is. */
export function satisfying<Value>(expected: string, isValid: (value: unknown) => boolean): Check<Value> {
  return (value, label) => (isValid(value) ? (value as Value) : refuse(label, expected, value));
}

export function refuse(label: string, expected: string, value: unknown, advice = ""): never {
  throw new UsageError(`${label} must be ${expected}, not ${shown(value)}${advice}`);
}

function shown(value: unknown): string {
  try {
    return (typeof value !== "number" && JSON.stringify(value)) || inspect(value);
  } catch {
    return inspect(value, { depth: 0, breakLength: Number.POSITIVE_INFINITY });
  }
}

export function string(value: unknown, label: string): string {
  return typeof value === "string" && value.trim() !== "" ? value.trim() : refuse(label, "a non-empty string", value);
}

export function boolean(value: unknown, label: string): boolean {
  return typeof value === "boolean" ? value : refuse(label, "true or false", value);
}

export function count(value: unknown, label: string): number {
  const valid = typeof value === "number" && Number.isInteger(value) && value >= 1;
  return valid ? value : refuse(label, "a whole number from 1 up", value);
}
