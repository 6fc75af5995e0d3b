import type { ImportStyle } from "../../source/model.ts";
import type { EditableFile } from "../changes/change.ts";
import { type Block, indentUnit } from "../structure/block.ts";
import type { ImportLine, Shape } from "../structure/import-line.ts";
import { outlineOf, runsOf } from "../structure/outline.ts";
import { cached } from "../text/collections.ts";
import { widthOf } from "../text/text.ts";
import { compareImports, compareMembers, type Order } from "./import-order.ts";
import { GRID, type Wrapping } from "./import-print.ts";
import { checkedGroups, declaredRanks, type ImportRow, observedRanks, type RankOf, sectionsOf } from "./sections.ts";

/** How imports are written here: as configured, else as the file shows, else as ruff does by default. */
export interface Style extends Order, Wrapping {
  rankOf: RankOf;
  combineAsImports: boolean;
  /** Where aliases stand apart, isort breaks a module's other names around them. ruff keeps those together. */
  breaksAtAliases: boolean;
  blankLineAboveComments: boolean;
  /** Undefined means two before a definition and otherwise one. */
  linesAfterImports: number | undefined;
  linesBetweenTypes: number;
  /** The ranks of the sections that no blank line precedes. */
  noLinesBefore: Set<number>;
}

type Neighbours = [before: ImportRow, after: ImportRow];

const RUFF_LINE_LENGTH = 88;
const ISORT_LINE_LENGTH = 79;
const USUAL_LINE_LENGTHS = [RUFF_LINE_LENGTH, 100, 120];

export const styleOf: (file: EditableFile) => Style = cached((file: EditableFile): Style => {
  const configured = file.settings.style;
  const { module, bodyOf } = outlineOf(file);
  const blocks = [module, ...file.facts.guards.filter((guard) => guard.topLevel).map(bodyOf)];
  const runs = blocks.flatMap((block) => importRuns(file.text, block));
  const lines = runs.flat().map((row) => row.line);
  const neighbours = runs.flatMap((run) => run.slice(1).map((row, index): Neighbours => [run[index] ?? row, row]));

  const order = inferOrder(file, lines, neighbours);
  const rankOf = observedRanks(file, runs, order);
  const lists = lines.filter((line) => line.from !== undefined && line.members.length > 1);
  const wrapping = inferWrapping(file, lines);
  const commented = neighbours.filter(([a, b]) => b.line.above.length > 0 && rankOf(a.line) === rankOf(b.line));
  return {
    ...order,
    ...wrapping,
    rankOf,
    breaksAtAliases: configured.sorter === "isort" || wrapping.shape === GRID || runs.some(showsBreakAtAlias),
    blankLineAboveComments:
      commented.length > 0 ? commented.some(([, b]) => b.blankLinesBefore > 0) : wrapping.shape !== GRID,
    forceSingleLine: configured.forceSingleLine ?? (lists.length === 0 && neighbours.some(repeatsModule)),
    singleLineExclusions: configured.singleLineExclusions ?? [],
    splitOnTrailingComma: configured.splitOnTrailingComma ?? true,
    measuresPragmas:
      configured.sorter === "isort" || file.settings.formatter.tool === "black" || wrapping.shape === GRID,
    combineAsImports: configured.combineAsImports ?? lists.some((line) => line.members.some(({ alias }) => alias)),
    linesAfterImports: inferLinesAfterImports(configured, module),
    linesBetweenTypes: configured.linesBetweenTypes ?? inferLinesBetweenTypes(neighbours, rankOf),
    noLinesBefore: inferNoLinesBefore(configured, neighbours, rankOf),
  };
});

function importRuns(text: string, block: Block): ImportRow[][] {
  return runsOf(text, block).map(({ from, to }) =>
    block.rows.slice(from, to).filter((row): row is ImportRow => row.line !== undefined),
  );
}

/** The first combination of the unset options under which the file is in order; a messy file gets the defaults. */
function inferOrder(file: EditableFile, lines: ImportLine[], neighbours: Neighbours[]): Order {
  const configured = file.settings.style;
  const [rankOf, groupOf] = [declaredRanks(file), checkedGroups(file)];
  const choices = (set: boolean | undefined, usual: boolean): boolean[] =>
    set === undefined ? [usual, !usual] : [set];
  const orders = choices(configured.caseSensitive, false).flatMap((caseSensitive) =>
    choices(configured.orderByType, true).flatMap((orderByType) =>
      choices(configured.forceSortWithinSections, false).map(
        (forceSortWithinSections): Order => ({
          ...configured,
          caseSensitive,
          orderByType,
          forceSortWithinSections,
          groupOf,
        }),
      ),
    ),
  );
  const adjacent = neighbours.filter(([a, b]) => b.blankLinesBefore === 0 && rankOf(a.line) === rankOf(b.line));
  const explainsFile = (order: Order): boolean =>
    adjacent.every(([a, b]) => compareImports(a.line, b.line, order) <= 0) &&
    lines.every(
      ({ from, members }) =>
        from === undefined ||
        members.every((member, index) => compareMembers(members[index - 1] ?? member, member, order) <= 0),
    );
  return orders.find(explainsFile) ?? (orders[0] as Order);
}

function inferWrapping(file: EditableFile, lines: ImportLine[]): Pick<Wrapping, "lineLength" | "shape" | "vertical"> {
  const vertical: Shape = {
    parenthesized: true,
    hanging: true,
    onePerLine: true,
    trailingComma: true,
    indent: indentUnit(file),
    closeIndent: "",
  };
  const written = lines.flatMap((line) => (line.written && line.from !== undefined ? [line.written] : []));
  const wrapped = written.filter((each) => each.lines.length > 1);
  const hanging = wrapped.filter(({ shape, members }) => shape.parenthesized && shape.hanging && members.length > 1);
  const showsGrid = wrapped.some(({ shape, members, lines: [first = ""] }) =>
    shape.parenthesized
      ? !shape.hanging && shape.indent === undefined
      : members.length === 1 && /import \\$/.test(first),
  );
  const shape =
    hanging.find((each) => each.shape.onePerLine)?.shape ??
    (showsGrid ? GRID : (hanging[0]?.shape ?? configuredShape(file.settings.style, vertical)));

  let longest = 0;
  for (const { lines: contents, indent } of written.filter(({ members }) => members.length > 1)) {
    for (const content of contents) longest = Math.max(longest, widthOf(indent + content.replace(/\s*#.*/, "")));
  }
  const lengths = shape.onePerLine ? USUAL_LINE_LENGTHS : [ISORT_LINE_LENGTH, ...USUAL_LINE_LENGTHS];
  const lineLength = file.settings.style.lineLength ?? lengths.find((length) => length >= longest) ?? longest;
  return { lineLength, shape, vertical };
}

/** For isort's modes: grid, vertical hanging indent, and the two vertical grids. */
function configuredShape({ wrapMode, trailingComma = false }: ImportStyle, vertical: Shape): Shape {
  if (wrapMode === 0 && !trailingComma) return GRID;
  if (wrapMode === 3) return { ...vertical, trailingComma };
  if (wrapMode !== 4 && wrapMode !== 5) return vertical;
  return { ...vertical, onePerLine: false, trailingComma, closeIndent: wrapMode === 5 ? "" : undefined };
}

function repeatsModule([{ line: a }, { line: b }]: Neighbours): boolean {
  const isPlain = ({ members: [first] }: ImportLine): boolean => !first?.alias && first?.name !== "*";
  return a.from !== undefined && a.from === b.from && isPlain(a) && isPlain(b);
}

function showsBreakAtAlias(run: ImportRow[]): boolean {
  const listed = new Set<string>();
  return run.some(({ line: { from, members } }, index) => {
    if (from === undefined || members[0]?.alias) return false;
    const previous = run[index - 1]?.line;
    const resumes = listed.has(from) && previous?.from === from && previous.members[0]?.alias !== undefined;
    listed.add(from);
    return resumes;
  });
}

function inferLinesAfterImports({ linesAfterImports }: ImportStyle, { rows }: Block): number | undefined {
  if (linesAfterImports !== undefined) return linesAfterImports < 0 ? undefined : linesAfterImports;
  const next = rows.find((row, index) => row.kind !== "import" && rows[index - 1]?.kind === "import");
  return next?.blankLinesBefore === 2 && next.kind !== "definition" && next.kind !== "comment" ? 2 : undefined;
}

function inferLinesBetweenTypes(neighbours: Neighbours[], rankOf: RankOf): number {
  const gaps = neighbours
    .filter(([a, b]) => a.line.from === undefined && b.line.from !== undefined && b.line.above.length === 0)
    .filter(([a, b]) => rankOf(a.line) === rankOf(b.line))
    .map(([, b]) => b.blankLinesBefore);
  return gaps.includes(0) ? 0 : (gaps[0] ?? 0);
}

function inferNoLinesBefore(configured: ImportStyle, neighbours: Neighbours[], rankOf: RankOf): Set<number> {
  if (configured.noLinesBefore.length > 0)
    return new Set(configured.noLinesBefore.map((each) => sectionsOf(configured).indexOf(each)));
  const steps = neighbours.filter(([a, b]) => rankOf(a.line) < rankOf(b.line) && rankOf(a.line) > 0);
  const ranks = new Set(steps.filter(([, b]) => b.blankLinesBefore === 0).map(([, b]) => rankOf(b.line)));
  for (const [a, b] of steps) {
    if (b.blankLinesBefore > 0 && rankOf(b.line) - rankOf(a.line) <= 1) ranks.delete(rankOf(b.line));
  }
  return ranks;
}
