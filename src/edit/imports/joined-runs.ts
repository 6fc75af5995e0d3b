import type { ImportLine } from "../structure/import-line.ts";
import { splitsImports } from "../text/comments.ts";
import { compareImports } from "./import-order.ts";
import { type Draft, type Entry, removeEntry, sequenceOf } from "./planned-rows.ts";
import type { Style } from "./style.ts";

const SPLIT = "# isort: split";

/**
 * When a guard between imports goes, a sorter takes them for one list. Their order may matter, so where that list
 * would be out of order, the sorter is told to keep them apart.
 */
export function keepRunsApart(draft: Draft, style: Style): void {
  let before: Entry | undefined;
  let guard: Entry | undefined;
  for (const entry of sequenceOf(draft)) {
    if (entry.removed) {
      if (entry.row?.kind === "guard") guard = entry;
      continue;
    }
    const [last, next] = [before?.line, entry.line];
    if (guard && last && next && before?.indent === entry.indent && wouldResort(last, next, style))
      removeEntry(Object.assign(guard, { removed: false }), [SPLIT]);
    [before, guard] = [entry, undefined];
  }
}

/** Tells a sorter to leave alone each import that must keep its place, where it would otherwise move it. */
export function keepInPlace(draft: Draft, style: Style): void {
  let last: ImportLine | undefined;
  for (const entry of sequenceOf(draft).filter(({ removed }) => !removed)) {
    const { line } = entry;
    if (entry.inPlace && last && line && !line.above.some(splitsImports) && wouldResort(last, line, style))
      entry.line = { ...line, above: [SPLIT, ...line.above] };
    if (entry.opens !== "comment" || entry.lines?.some(splitsImports)) last = line;
  }
}

function wouldResort(last: ImportLine, next: ImportLine, style: Style): boolean {
  const order = style.rankOf(last) - style.rankOf(next) || compareImports(last, next, style);
  const wouldMerge = last.from !== undefined && last.from === next.from && !style.forceSingleLine;
  return order >= 0 || wouldMerge;
}
