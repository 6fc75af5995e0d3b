import { byCodePoint } from "../../source/order.ts";
import type { Span } from "../../syntax/records/facts.ts";
import { LAZY_LIST } from "../../syntax/walk/lazy-list.ts";
import type { EditableFile } from "../changes/change.ts";
import type { Patch } from "../changes/text-patch.ts";
import { indentUnit } from "../structure/block.ts";
import { indentBefore, lineEndNear, matchAt, textOf, widthOf } from "../text/text.ts";
import type { Entry } from "./planned-rows.ts";
import type { Rearrangement } from "./rearrangement.ts";

/** flake8-lazy knows the entry of a relative import only in this form. `or ''` is for type checkers. */
function entryFor(module: string, quote: string): string {
  const rest = module.replace(/^\.+/, "");
  const level = module.length - rest.length;
  if (level === 0) return quote + module + quote;
  const inner = quote === '"' ? "'" : '"';
  const base =
    level === 1
      ? "__spec__.parent"
      : `(__spec__.parent or ${inner}${inner}).rsplit(${inner}.${inner}, ${level - 1})[0]`;
  return `f${quote}{${base}}${rest && `.${rest}`}${quote}`;
}

/** By content, as flake8-lazy compares them. */
function compareEntries(a: string, b: string): number {
  const contentOf = (entry: string): string =>
    entry.replace(/^\w?["']|["']$/g, "").replace(/\(__spec__\.parent or ..\)/, "__spec__.parent");
  return byCodePoint(contentOf(a), contentOf(b));
}

/** Adds `__lazy_modules__` above the imports, or gives the edits that extend the one that is there. */
export function listModules(work: Rearrangement, modules: string[]): Patch[] {
  if (modules.length === 0) return [];
  const { text, facts, settings } = work.file;
  const { lazyList } = facts;
  const written = lazyList?.entries.map((entry) => textOf(text, entry)) ?? [];
  const quote = written[0]?.at(-1) ?? settings.style.quote ?? facts.quote ?? '"';
  const entries = [...new Set(modules)].map((module) => entryFor(module, quote)).sort(compareEntries);
  const room = settings.formatter.lineLength ?? work.style.lineLength;
  if (lazyList === undefined) {
    const head = `${LAZY_LIST} = `;
    const [first, ...others] = linesOf(work.file, "[]", entries, room - head.length);
    addAboveImports(work, [head + first, ...others]);
    return [];
  }
  const old = textOf(text, lazyList);
  if (old.includes("#")) return entries.map((entry) => insertion(text, lazyList, entry));
  const all = [...written];
  for (const entry of entries) {
    const next = all.findIndex((other) => compareEntries(other, entry) > 0);
    all.splice(next < 0 ? all.length : next, 0, entry);
  }
  const before = text.slice(Math.max(0, text.slice(0, lazyList.start).search(/[^\r\n]*$/)), lazyList.start);
  const after = matchAt(/[^\r\n]*/y, text, lazyList.end)?.[0] ?? "";
  const isExploded = /,\s*[\r\n]\s*.$/.test(old);
  const lines = linesOf(work.file, `${old[0]}${old.at(-1)}`, all, isExploded ? 0 : room - widthOf(before + after));
  const newLine = lineEndNear(text, lazyList.start) + (/^[ \t]*/.exec(before)?.[0] ?? "");
  return [{ start: lazyList.start, end: lazyList.end, text: lines.join(newLine) }];
}

function linesOf(file: EditableFile, [open = "", close = ""]: string, entries: string[], room: number): string[] {
  const flat = open + entries.join(", ") + (open === "(" && entries.length === 1 ? "," : "") + close;
  return widthOf(flat) <= room ? [flat] : [open, ...entries.map((entry) => `${indentUnit(file)}${entry},`), close];
}

/** In a list with comments, each of which stays beside its entry. */
function insertion(text: string, list: Span & { entries: Span[] }, entry: string): Patch {
  const newLine = lineEndNear(text, list.start);
  const next = list.entries.findIndex((other) => compareEntries(textOf(text, other), entry) > 0);
  const previous = list.entries[next < 0 ? list.entries.length - 1 : next - 1];
  const from = previous?.end ?? list.start + 1;
  const rest = matchAt(
    previous ? /[ \t]*,[ \t]*(?:#[^\r\n]*)?(?=[\r\n])/y : /[ \t]*(?:#[^\r\n]*)?(?=[\r\n])/y,
    text,
    from,
  );
  if (rest === null) return { start: from, end: from, text: previous ? `, ${entry}` : `${entry}, ` };
  const indent = indentBefore(text, list.entries[0]?.start ?? 0) || "    ";
  const at = from + rest[0].length;
  return { start: at, end: at, text: `${newLine}${indent}${entry},` };
}

function addAboveImports({ module, outline }: Rearrangement, lines: string[]): void {
  const isFuture = ({ line }: Entry): boolean => line?.from === "__future__";
  const slot = module.entries.findLastIndex(isFuture) + 1 || outline.top.from;
  const added = module.added.get(slot) ?? [];
  const list: Entry = { opens: "simple", closes: "simple", lines };
  module.added.set(slot, added.toSpliced(added.findLastIndex(isFuture) + 1, 0, list));
}
