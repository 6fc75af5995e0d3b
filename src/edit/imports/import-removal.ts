import { itemAt } from "../text/collections.ts";
import { isPragma } from "../text/comments.ts";
import { commentsOf, splitImport } from "./import-split.ts";
import { type Entry, removeEntry } from "./planned-rows.ts";
import type { Rearrangement } from "./rearrangement.ts";

/** Takes names out of one of `Facts.imports` for good. */
export function dropNames(work: Rearrangement, statement: number, names: Set<number>): void {
  const { facts } = work.file;
  const { start, guard } = itemAt(facts.imports, statement);
  const draft = guard === undefined ? work.module : work.bodyOf(itemAt(facts.guards, guard));
  removeNames(work.entryAt(draft, start), names, "drop");
}

/** Their comments stay. A pragma on a line of its own would mean something else, so it goes, or the names stay too. */
export function removeNames(entry: Entry, names: Set<number>, withPragma: "drop" | "stay"): void {
  if (!entry.line) return;
  const { taken, rest } = splitImport(entry.line, names);
  const all = taken.flatMap((line) => commentsOf({ ...line, ...(rest && { trailing: "" }) }));
  if (withPragma === "stay" && all.some(isPragma)) return;
  const comments = all.filter((comment) => !isPragma(comment));
  if (rest) entry.line = { ...rest, above: [...rest.above, ...comments] };
  else removeEntry(entry, comments);
}
