import { FileError } from "../../src/source/errors.ts";
import { LineIndex } from "../../src/syntax/parser/lines.ts";
import type { RawParser } from "../../src/syntax/parser/loader.ts";
import { walkModule } from "../../src/syntax/read.ts";
import { observedClaims } from "./observed.ts";

/** What expected.py says of one text: `claims` if it is valid, else the `error`. */
export interface Expectation {
  text: string;
  claims?: string[];
  error?: string;
}

/** Each way in which hintshift's reading of a text differs from CPython's. */
export function faultsIn(parser: RawParser, { text, claims, error }: Expectation): string[] {
  let observed: string[];
  try {
    observed = observedClaims(walkModule(parser, text));
  } catch (thrown) {
    if (!(thrown instanceof FileError)) return [`crashed: ${thrown}`];
    return claims === undefined ? [] : [`line ${thrown.line}: refused: ${thrown.message}`];
  }
  if (claims === undefined) return [`accepted, but Python says: ${error}`];
  const surplus = new Map<string, number>();
  for (const claim of observed) surplus.set(claim, (surplus.get(claim) ?? 0) + 1);
  for (const claim of claims) surplus.set(claim, (surplus.get(claim) ?? 0) - 1);
  const lines = new LineIndex(text);
  return [...surplus]
    .filter(([, count]) => count !== 0)
    .map(([claim, count]) => {
      const offset = /^\S+ (\d+)/.exec(claim)?.[1];
      const where = offset === undefined ? "" : `line ${lines.lineOf(Number(offset))}: `;
      return `${where}${count > 0 ? "only hintshift" : "only Python"}: ${claim}`;
    });
}
