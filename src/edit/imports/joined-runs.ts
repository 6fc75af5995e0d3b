import { compareImports } from "./import-order.ts";
import { type Draft, type Entry, removeEntry, sequenceOf } from "./planned-rows.ts";
import type { Style } from "./style.ts";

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
    if (guard && last && next && before?.indent === entry.indent) {
      const order = style.rankOf(last) - style.rankOf(next) || compareImports(last, next, style);
      const wouldMerge = last.from !== undefined && last.from === next.from && !style.forceSingleLine;
      if (order >= 0 || wouldMerge) removeEntry(Object.assign(guard, { removed: false }), ["# isort: split"]);
    }
    [before, guard] = [entry, undefined];
  }
}
