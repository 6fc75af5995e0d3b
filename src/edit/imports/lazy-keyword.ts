import { append } from "../../source/collections.ts";
import { rowIndexAt } from "../structure/block.ts";
import type { ImportLine } from "../structure/import-line.ts";
import { runNear } from "../structure/outline.ts";
import { itemAt } from "../text/collections.ts";
import { splitsImports } from "../text/comments.ts";
import { importEntry } from "./planned-rows.ts";
import type { Rearrangement } from "./rearrangement.ts";
import { runtimePlaceFor } from "./runtime-place.ts";

/** Its members are new, so that it is printed afresh. */
function withKeyword(line: ImportLine): ImportLine {
  return { ...line, lazy: true, head: `lazy ${line.head}`, members: [...line.members] };
}

/** Makes names of one of `Facts.imports` lazy: where they stand, unless a guard holds them or a sorter would move them. */
export function makeLazy(work: Rearrangement, index: number, names: Set<number>): void {
  const { file, module, outline } = work;
  const statement = itemAt(file.facts.imports, index);
  const guard = file.facts.guards[statement.guard ?? -1];
  if (guard !== undefined) {
    const bound = Array.from(names, (name) => itemAt(statement.names, name).bound);
    for (const line of work.take(work.bodyOf(guard), index, names))
      work.send(module, runtimePlaceFor(file, guard, line, bound), [withKeyword(line)]);
    return;
  }
  const entry = work.entryAt(module, statement.start);
  const isSorted = file.settings.style.sorter !== undefined && !splitsImports(entry.line?.trailing ?? "");
  const run = isSorted ? runNear(outline, statement.start) : undefined;
  if (run !== undefined) work.send(module, run, work.take(module, index, names).map(withKeyword));
  else if (entry.line !== undefined && names.size === statement.names.length) entry.line = withKeyword(entry.line);
  else
    for (const line of work.take(module, index, names))
      append(module.added, rowIndexAt(module.block, statement.start) + 1, importEntry(withKeyword(line)));
}
