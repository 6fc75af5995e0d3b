import { removeNames } from "../imports/import-removal.ts";
import { removeEntry } from "../imports/planned-rows.ts";
import type { Rearrangement } from "../imports/rearrangement.ts";
import { itemAt } from "../text/collections.ts";
import type { Provider } from "./constant.ts";
import { commentsIn, isStringNext } from "./guard-removal.ts";

/** Takes away the import or assignment of a constant that no guard tests any more. Its comments stay. */
export function removeProvider(work: Rearrangement, provider: Provider): void {
  if (shieldsString(work, provider)) return;
  const { row, imported } = provider;
  const entry = itemAt(work.module.entries, row);
  if (!imported) {
    if (entry.row) removeEntry(entry, commentsIn(work.file.text, entry.row.start, entry.row.end));
    return;
  }
  const { name, alias } = imported.name;
  const index = entry.line?.members.findIndex((member) => member.name === name && member.alias === alias) ?? -1;
  if (index >= 0) removeNames(entry, new Set([index]), "stay");
}

/** Whether it is all that keeps a string from becoming the module's docstring. */
function shieldsString({ file, module }: Rearrangement, { row }: Provider): boolean {
  const [first, second] = module.entries.filter((entry) => !entry.removed && entry.opens !== "comment");
  if (first !== module.entries[row] || (first?.line?.members.length ?? 1) > 1 || !second?.row) return false;
  const guard = second.row.kind === "guard" ? file.facts.guards[second.row.statement?.index ?? -1] : undefined;
  return isStringNext(file.text, (guard?.otherwise?.body[0] ?? second.row).start);
}
