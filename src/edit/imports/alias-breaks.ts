import { append } from "../../source/collections.ts";
import type { ImportLine } from "../structure/import-line.ts";
import { itemAt } from "../text/collections.ts";
import { splitsImports } from "../text/comments.ts";
import { firstIndexWhere } from "../text/spans.ts";
import { compareMembers, type Order } from "./import-order.ts";
import { mergeImports, splitImport } from "./import-split.ts";
import { type Entry, removeEntry } from "./planned-rows.ts";

/**
 * isort gives each alias a statement and starts a new list of the module's other names after it. So when a module
 * with aliases gains or loses a name, its statements are taken out of the run and grouped again.
 */
export function regroupAtAliases(
  entries: Entry[],
  arrivals: ImportLine[],
  order: Order,
): { regrouped: ImportLine[]; others: ImportLine[] } {
  const originals = entries.flatMap(({ row }) => row?.line ?? []);
  const changed = entries.flatMap(({ row, line }) => (row?.line && row.line !== line ? [row.line] : []));
  const aliased = new Set([...originals, ...arrivals].filter(isAlias).map((line) => line.from));
  const touched = new Set([...changed, ...arrivals].map((line) => line.from));
  const isAffected = (line: ImportLine): boolean =>
    aliased.has(line.from) && touched.has(line.from) && !line.lazy && !splitsImports(line.trailing);

  const modules = new Map<string | undefined, ImportLine[]>();
  for (const entry of entries) {
    if (!entry.line || !isAffected(entry.line)) continue;
    append(modules, entry.line.from, entry.line);
    removeEntry(entry);
  }
  for (const line of arrivals.filter(isAffected)) append(modules, line.from, line);
  return {
    regrouped: [...modules.values()].flatMap((lines) => regroup(lines, order)),
    others: arrivals.filter((line) => !isAffected(line)),
  };
}

function isAlias({ from, members }: ImportLine): boolean {
  return from !== undefined && members.length === 1 && members[0]?.alias !== undefined;
}

function regroup(lines: ImportLine[], order: Order): ImportLine[] {
  const standsAlone = (line: ImportLine): boolean => isAlias(line) || line.members[0]?.name === "*";
  const alone = lines.filter(standsAlone);
  const breaks = alone.map(({ members }) => itemAt(members, 0)).sort((a, b) => compareMembers(a, b, order));
  const lists = new Map<number, ImportLine[]>();
  for (const line of lines.filter((each) => !standsAlone(each))) {
    const places = line.members.map((member) => firstIndexWhere(breaks, (at) => compareMembers(at, member, order) > 0));
    // The later parts are split off, so that the statement's comments stay with the first.
    let rest: ImportLine | undefined = line;
    for (const place of [...new Set(places)].sort((a, b) => b - a)) {
      if (!rest) break;
      const left = places.filter((each) => each <= place);
      const parts = splitImport(rest, new Set(left.flatMap((each, index) => (each === place ? [index] : []))));
      append(lists, place, itemAt(parts.taken, 0));
      rest = parts.rest;
    }
  }
  const merged = Array.from(lists.values(), (list) =>
    list.length === 1 ? itemAt(list, 0) : mergeImports(itemAt(list, 0), list.slice(1), order),
  );
  return [...alone, ...merged];
}
