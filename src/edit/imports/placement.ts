import { append } from "../../source/collections.ts";
import { type ImportLine, moduleOf } from "../structure/import-line.ts";
import type { Run } from "../structure/outline.ts";
import { itemAt } from "../text/collections.ts";
import { splitsImports } from "../text/comments.ts";
import { firstIndexWhere } from "../text/spans.ts";
import { regroupAtAliases } from "./alias-breaks.ts";
import { compareImports } from "./import-order.ts";
import { takesOneName } from "./import-print.ts";
import { mergeImports } from "./import-split.ts";
import { type Draft, type Entry, importEntry, removeEntry } from "./planned-rows.ts";
import type { Style } from "./style.ts";

/** An import that stays in the run. */
interface Resident {
  index: number;
  entry: Entry;
  line: ImportLine;
}

/** Sorts imports into a run, merging as isort would. The run's other imports keep their order, sorted or not. */
export function placeImports(draft: Draft, run: Run, arrivals: ImportLine[], style: Style): void {
  const regroups = style.breaksAtAliases && !style.combineAsImports && !style.forceSingleLine;
  const { regrouped, others } = regroups
    ? regroupAtAliases(draft.entries.slice(run.from, run.to), arrivals, style)
    : { regrouped: [], others: arrivals };
  const unmerged = mergeArrivals(draft, residentsOf(draft, run), others, style);
  const lines = [...regrouped, ...unmerged, ...takeDisplaced(residentsOf(draft, run), style)];
  lines.sort((a, b) => style.rankOf(a) - style.rankOf(b) || compareImports(a, b, style));

  const sections = new Map<number, Resident[]>();
  for (const resident of residentsOf(draft, run)) append(sections, style.rankOf(resident.line), resident);
  const passed = new Map<number, number>();
  for (const line of lines) {
    const rank = style.rankOf(line);
    const section = sections.get(rank) ?? [];
    let count = passed.get(rank) ?? 0;
    while (count < section.length && compareImports(itemAt(section, count).line, line, style) <= 0) count++;
    passed.set(rank, count);
    const previous = section[count - 1];
    const slot = previous ? previous.index + 1 : (section[0]?.index ?? slotForSection(sections, rank, run));
    append(draft.added, rank === 0 && !previous ? run.from : slot, importEntry(line));
  }
}

function residentsOf(draft: Draft, run: Run): Resident[] {
  const residents: Resident[] = [];
  for (let index = run.from; index < run.to; index++) {
    const entry = itemAt(draft.entries, index);
    if (entry.line) residents.push({ index, entry, line: entry.line });
  }
  return residents;
}

/** After every import of an earlier section. */
function slotForSection(sections: Map<number, Resident[]>, rank: number, run: Run): number {
  let slot = run.from;
  for (const [other, residents] of sections) {
    if (other < rank) slot = Math.max(slot, (residents.at(-1)?.index ?? -1) + 1);
  }
  return slot;
}

/** Returns the imports that need a statement of their own. */
function mergeArrivals(draft: Draft, residents: Resident[], arrivals: ImportLine[], style: Style): ImportLine[] {
  const modules = new Set(arrivals.map(moduleOf));
  const hosts = new Map<string, Resident[]>();
  for (const resident of residents.filter(({ line }) => modules.has(moduleOf(line)))) {
    const { line, index, entry } = resident;
    const sharesLine = entry.row?.joined || draft.entries[index + 1]?.row?.joined;
    if (!sharesLine && !splitsImports(line.trailing)) append(hosts, mergeKey(line, style), resident);
  }
  const groups = new Map<string, ImportLine[]>();
  for (const line of arrivals) append(groups, keyAmong(hosts, line, style), line);

  const unmerged: ImportLine[] = [];
  for (const [key, lines] of groups) {
    const candidates = hosts.get(key);
    if (!candidates) {
      const first = itemAt(lines, 0);
      unmerged.push(lines.length === 1 ? first : mergeImports(first, lines.slice(1), style));
      continue;
    }
    const guests = new Map<Resident, ImportLine[]>();
    for (const line of lines) {
      const after = firstIndexWhere(candidates, (host) => compareImports(host.line, line, style) > 0);
      append(guests, itemAt(candidates, Math.max(0, after - 1)), line);
    }
    for (const [host, joining] of guests) host.entry.line = mergeImports(host.line, joining, style);
  }
  return unmerged;
}

/** One name to a line has exceptions, often `typing`: a list that is there anyway is joined. */
function keyAmong(hosts: Map<string, Resident[]>, line: ImportLine, style: Style): string {
  const listKey = mergeKey(line, { ...style, forceSingleLine: false });
  return hosts.has(listKey) ? listKey : mergeKey(line, style);
}

/** Imports with the same key belong in one statement. */
function mergeKey(line: ImportLine, style: Style): string {
  const { name, alias } = itemAt(line.members, 0);
  const module = `${line.lazy ? "lazy " : ""}${line.from ?? ""}`;
  const standsAlone = name === "*" || takesOneName(line, style) || (alias !== undefined && !style.combineAsImports);
  const isList = line.from !== undefined && (line.members.length > 1 || !standsAlone);
  return isList ? module : `${module} ${line.members.map((member) => `${member.name} ${member.alias ?? ""}`).join()}`;
}

/** Statements of one module sort by their first names, so one that lost or gained a name may have to move. */
function takeDisplaced(residents: Resident[], style: Style): ImportLine[] {
  const displaced = residents.filter(({ entry: { row }, line }, index) => {
    const original = row?.line;
    if (!original || original === line || line.from === undefined) return false;
    return [residents[index - 1], residents[index + 1]].some((neighbour, side) => {
      if (!neighbour || neighbour.line.from !== line.from) return false;
      const wanted = side === 0 ? 1 : -1;
      const wasInOrder = compareImports(original, neighbour.entry.row?.line ?? neighbour.line, style) * wanted > 0;
      return wasInOrder && compareImports(line, neighbour.line, style) * wanted < 0;
    });
  });
  for (const { entry } of displaced) removeEntry(entry);
  return displaced.map(({ line }) => line);
}
