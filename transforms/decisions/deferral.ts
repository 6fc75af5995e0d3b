import type { Needs, TextEdit } from "../../src/edit/changes/change.ts";
import { quotable, quoteEdit } from "../support/quoting.ts";
import type { Occurrence } from "../support/types.ts";
import type { TransformContext } from "../transform.ts";
import { defersByFuture } from "./future-safety.ts";

/** What keeps these names from being evaluated: the future import, or else quotes. Undefined when neither can. */
export function deferral(context: TransformContext, occurrences: Pick<Occurrence, "ancestry">[]): Needs | undefined {
  if (occurrences.length === 0) return {};
  if (defersByFuture(context)) return { future: true };
  const quotes: TextEdit[] = [];
  for (const { ancestry } of occurrences) {
    const part = quotable(context, ancestry);
    const edit = part && quoteEdit(context, part);
    if (edit === undefined) return undefined;
    quotes.push(edit);
  }
  return { quotes };
}
