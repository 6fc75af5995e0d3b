import type { Patch, Piece } from "../changes/text-patch.ts";
import type { Block, Row } from "../structure/block.ts";
import { indentBefore, lineEndNear } from "../text/text.ts";
import { printImport } from "./import-print.ts";
import { commentsOf } from "./import-split.ts";
import { type Draft, type Entry, sequenceOf } from "./planned-rows.ts";
import { blankLinesIn, type Stretch } from "./spacing.ts";
import type { Style } from "./style.ts";

interface Context {
  text: string;
  block: Block;
  style: Style;
}

/** The edits that turn a block into its draft: of the rows that changed, and of what is between rows that stay. */
export function patchesOf(text: string, draft: Draft, style: Style): Patch[] {
  const context: Context = { text, block: draft.block, style };
  const sequence = sequenceOf(draft);
  const patches: Patch[] = [];
  let stretch: Stretch = { rows: [], entries: [], beforeDefinition: false };
  let before: Entry | undefined;
  let nextCode = 0;
  for (const [index, entry] of sequence.entries()) {
    if (entry.row) stretch.rows.push(entry.row);
    if (entry.removed) continue;
    stretch.entries.push(entry);
    if (!entry.row) continue;

    nextCode = Math.max(nextCode, index);
    while (sequence[nextCode]?.removed || sequence[nextCode]?.opens === "comment") nextCode++;
    stretch.beforeDefinition = sequence[nextCode]?.opens === "definition";
    if (draft.block.inline || isDisturbed(stretch, before, entry))
      patches.push(bridge(context, stretch, before, entry));
    if (entry.lines || entry.line !== entry.row.line) patches.push(rewrite(context, entry, entry.row));
    stretch = { rows: [entry.row], entries: [entry], beforeDefinition: false };
    before = entry;
  }
  if (isDisturbed(stretch, before, undefined)) patches.push(bridge(context, stretch, before, undefined));
  return patches;
}

function isDisturbed({ rows, entries }: Stretch, before: Entry | undefined, after: Entry | undefined): boolean {
  const ends = Number(before !== undefined) + Number(after !== undefined);
  if (rows.length > ends || entries.length > ends) return true;
  if (!before?.row || !after?.row) return false;
  const gainedComment = (after.line?.above.length ?? 0) > (after.row.line?.above.length ?? 0);
  const wouldHideCode = after.row.joined && mayEndInComment(before);
  return gainedComment || wouldHideCode || before.closes !== before.row.kind || after.opens !== after.row.kind;
}

function mayEndInComment({ row, line, lines }: Entry): boolean {
  return (
    lines !== undefined || (line !== undefined && line !== row?.line && commentsOf({ ...line, above: [] }).length > 0)
  );
}

/** Replaces all that is between two rows that stay. At the block's start or end, one of them is missing. */
function bridge(context: Context, stretch: Stretch, before: Entry | undefined, after: Entry | undefined): Patch {
  const { text, block, style } = context;
  const { rows, entries } = stretch;
  const firstRow = rows[0];
  // Formatters allow a blank line under a header only above a definition.
  const fromHeader = block.inline || (block.nested && firstRow?.kind === "definition");
  const blockStart = fromHeader || !firstRow ? block.start : firstRow.start - indentOf(context, firstRow).length;
  const start = before?.row?.end ?? blockStart;
  const end = after?.row?.start ?? rows.at(-1)?.end ?? start;
  if (entries.length === 0) return { start, end: block.nested ? end : text.length, text: "" };
  const staysOnItsLine = before?.row && entries.length === 2 && after && rows.slice(1).every((row) => row.joined);
  if (staysOnItsLine && !block.inline && !mayEndInComment(before) && !after.lines) {
    return { start, end, text: text.slice(start, rows[1]?.start) };
  }

  const eol = lineEndNear(text, start);
  const counts = blankLinesIn(stretch, block, style);
  const formFeeds = rows.map((row, index) => gapBefore(text, row, rows[index - 1])).filter((gap) => gap.includes("\f"));
  const moved: Piece[] = [];
  let output = !before && fromHeader ? eol : "";
  for (const [index, entry] of entries.entries()) {
    if (entry === before) continue;
    const count = counts[index - 1] ?? 0;
    if (index > 0) output += eol;
    if (entry.row) {
      const ownGap = gapBefore(text, entry.row, rows.at(-2));
      const keepsGap = index > 0 && rows.length > 1 && count === entry.row.blankLinesBefore;
      output += formFeeds.join("") || (keepsGap ? ownGap : eol.repeat(count));
      output += indentOf(context, entry.row);
      continue;
    }
    const indent = entry.indent ?? block.indent;
    output += eol.repeat(count);
    if (entry.line?.origin !== undefined) moved.push({ at: output.length, origin: entry.line.origin });
    output += linesOf(entry, indent, style)
      .map((line) => line && indent + line)
      .join(eol);
  }
  if (!after && formFeeds.length > 0) output += `${eol}\f`;
  if (block.rows.length === 0) output += eol;
  return { start, end, text: output, moved };
}

/** The blank lines above a row, with any form feed that starts its line. */
function gapBefore(text: string, row: Row, previous: Row | undefined): string {
  if (!previous || row.joined) return "";
  const gap = text.slice(previous.end, row.start - indentBefore(text, row.start).length);
  return gap.replace(/^[^\r\n]*(?:\r\n|\r|\n)/, "");
}

function indentOf({ text, block }: Context, row: Row): string {
  return row.joined || block.inline ? block.indent : indentBefore(text, row.start);
}

function linesOf({ line, lines = [] }: Entry, indent: string, style: Style): string[] {
  return line ? [...line.above, ...printImport(line, indent, style)] : lines;
}

function rewrite({ text, block, style }: Context, entry: Entry, row: Row): Patch {
  const keptComments = entry.line && entry.line.above.length === row.line?.above.length ? entry.line.above.length : 0;
  const start = keptComments > 0 ? (row.statement ?? row).start : row.start;
  // Where line ends are mixed, a line that stays keeps its own.
  const oldLines = text.slice(start, row.end).matchAll(/([^\r\n]*)(\r\n|\r|\n|$)/g);
  const lineEnds = new Map(Array.from(oldLines, ([, content = "", eol]) => [content.trim(), eol]));
  const eol = lineEndNear(text, start);
  const lines = linesOf(entry, block.indent, style).slice(keptComments);
  const parts = lines.map((line, index) => {
    if (index === 0) return line;
    return (lineEnds.get(lines[index - 1]?.trim() ?? "") || eol) + (line && block.indent + line);
  });
  return { start, end: row.end, text: parts.join("") };
}
