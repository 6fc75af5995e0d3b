import type { Block, Row } from "../structure/block.ts";
import type { ImportLine } from "../structure/import-line.ts";
import { gapFault } from "./order-rules.ts";
import type { Entry } from "./planned-rows.ts";
import type { Style } from "./style.ts";

/** What is between two rows that stay. */
export interface Stretch {
  /** As it was: the row before if there is one, the removed rows, and the row after if there is one. */
  rows: Row[];
  /** As it will be: the same two rows, and the new entries between them. */
  entries: Entry[];
  /** The first statement from the row after on is a function or class. */
  beforeDefinition: boolean;
}

/** The number of blank lines before each entry of a stretch but the first. */
export function blankLinesIn(stretch: Stretch, block: Block, style: Style): number[] {
  const { entries } = stretch;
  const widest = widestGap(stretch.rows, style);
  const joinsRuns = stretch.rows.slice(1, -1).some(({ kind }) => kind === "guard");
  const counts = entries.slice(1).map((after, index) => {
    const before = entries[index] as Entry;
    if (before.closes === "header") return 0;
    if (before.line && after.line && before.indent === after.indent)
      return allowedGap(
        before.line,
        after.line,
        betweenImports(before, after, joinsRuns ? undefined : widest, style),
        style,
      );
    if (before.closes === "import" && after.opens === "import" && before.indent === after.indent) return 1;
    if (before.closes === "import" && before.indent === undefined) return afterImports(after, stretch, block, style);
    return afterCode(before, after, stretch, widest, block);
  });
  // A break between groups that only the author understands survives an import that lands in it.
  const isInsideRun = !joinsRuns && entries.every((entry) => entry.line) && entries[0]?.row && entries.at(-1)?.row;
  const [last, next] = entries.slice(-2).map(({ line }) => line);
  if (isInsideRun && last && next && !counts.some((count) => count > 0))
    counts[counts.length - 1] = allowedGap(last, next, widest, style);
  return counts;
}

/** Leaves out the blank line that sorters put above a comment, when that comment has gone. */
function widestGap(rows: Row[], style: Style): number {
  let widest = 0;
  for (const [index, { line, blankLinesBefore }] of rows.entries()) {
    const previous = rows[index - 1];
    if (!previous) continue;
    const isForComment = index < rows.length - 1 && previous.line && line && line.above.length > 0;
    const count = isForComment && previous.line ? sorterGap(previous.line, line, style) : blankLinesBefore;
    widest = Math.max(widest, Math.min(count, blankLinesBefore));
  }
  return widest;
}

/** The gap itself, or the other kind where flake8-import-order would report it. */
function allowedGap(before: ImportLine, after: ImportLine, gap: number, { orderRules, groupOf }: Style): number {
  const isReported = orderRules && gapFault([before, after], [groupOf(before), groupOf(after)], gap > 0, orderRules);
  return isReported ? Number(gap === 0) : gap;
}

/** `widest` is absent where the blank lines were there for a guard. */
function betweenImports(before: Entry, after: Entry, widest: number | undefined, style: Style): number {
  const comments = style.blankLineAboveComments ? (after.line as ImportLine).above.length : 0;
  if (before.row && after.row && widest !== undefined)
    return Math.max(widest, Number(comments > (after.row.line?.above.length ?? 0)));
  return Math.max(sorterGap(before.line as ImportLine, after.line as ImportLine, style), Number(comments > 0));
}

function sorterGap(before: ImportLine, after: ImportLine, style: Style): number {
  const from = style.rankOf(before);
  const to = style.rankOf(after);
  if (from === to) {
    const changesForm = (before.from === undefined) !== (after.from === undefined);
    const isInOrder = (before.from !== undefined) === (style.fromFirst ?? false);
    return changesForm && isInOrder && !style.forceSortWithinSections ? style.linesBetweenTypes : 0;
  }
  // A section that is absent here still passes its blank line on to the next.
  for (let rank = Math.floor(from) + 1; rank < to; rank++) if (!style.noLinesBefore.has(rank)) return 1;
  return Number(!style.noLinesBefore.has(to));
}

function afterImports(after: Entry, stretch: Stretch, block: Block, style: Style): number {
  const { row } = after;
  const followedImport = stretch.rows.at(-2)?.kind === "import";
  if (row && row.kind === after.opens && followedImport && !row.joined) return row.blankLinesBefore;
  if (block.nested || (after.opens === "header" && style.orderRules?.codes.includes("I300"))) return 1;
  return style.linesAfterImports ?? (after.opens === "definition" ? 2 : 1);
}

function afterCode(before: Entry, after: Entry, stretch: Stretch, widest: number, block: Block): number {
  const aroundDefinition = block.nested ? 1 : 2;
  if (before.closes === "definition" && before.row?.kind !== "definition") return aroundDefinition;
  if (after.row) {
    const keptItsGap = after.row.kind === after.opens && stretch.rows.at(-2)?.kind === "import";
    if (stretch.beforeDefinition && !keptItsGap && before.closes !== "comment") return aroundDefinition;
    return before.row ? widest : Math.max(1, after.row.blankLinesBefore);
  }
  const replaced = before.row && stretch.rows[1];
  if (!replaced || replaced.joined) return 1;
  if (after.opens === "header") return Math.max(1, before.closes === "definition" ? replaced.blankLinesBefore : 0);
  if (replaced.kind === "import" || replaced.kind === "guard") return replaced.blankLinesBefore;
  return before.closes === "comment" ? Math.min(1, replaced.blankLinesBefore) : 1;
}
