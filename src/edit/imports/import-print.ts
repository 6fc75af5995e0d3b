import type { ImportLine, Member, Shape, Written } from "../structure/import-line.ts";
import { isFreeOfLineLength, joinComments } from "../text/comments.ts";
import { widthOf } from "../text/text.ts";

export interface Wrapping {
  lineLength: number;
  /** For a statement that has to be wrapped for the first time. */
  shape: Shape;
  /** For when comments rule the other shape out. */
  vertical: Shape;
  /** With one name to a statement, a trailing comma does not keep a list open. */
  forceSingleLine: boolean;
  singleLineExclusions: string[];
  splitOnTrailingComma: boolean;
  /** A `noqa` or the like counts towards the length of its line. */
  measuresPragmas: boolean;
}

/** isort's default, and what it falls back on when a name is too long for it. */
export const GRID: Shape = {
  parenthesized: true,
  hanging: false,
  onePerLine: false,
  trailingComma: false,
  indent: undefined,
  closeIndent: undefined,
};

/** The lines of a statement that is to stand at `indent`, without that indentation or the comments above. */
export function printImport(line: ImportLine, indent: string, wrapping: Wrapping): string[] {
  const { written } = line;
  const room = wrapping.lineLength - widthOf(indent);
  const roomBefore = wrapping.lineLength - widthOf(written?.indent ?? indent);
  const verbatim = written?.members === line.members && written.trailing === line.trailing ? written.lines : undefined;
  const flat = flatten(line);
  const oneLine = [flat.code + flat.comment];
  if (line.from === undefined || line.members[0]?.name === "*") return verbatim ?? oneLine;

  const isFree = !wrapping.measuresPragmas && isFreeOfLineLength(flat.comment);
  const width = widthOf(isFree ? flat.code : flat.code + flat.comment);
  if (!written || written.lines.length === 1) {
    const fits = width <= room || mayOverflow(flat, room, written?.lines[0] ?? "", roomBefore);
    return fits && !needsLines(line) ? (verbatim ?? oneLine) : wrapAnew(line, wrapping, room);
  }

  const { shape } = written;
  const magicComma =
    shape.trailingComma &&
    shape.hanging &&
    shape.onePerLine &&
    wrapping.splitOnTrailingComma &&
    !takesOneName(line, wrapping);
  const wrappedByChoice = verbatim !== undefined && width <= roomBefore;
  if (!magicComma && !wrappedByChoice && !needsLines(line) && width <= room) return oneLine;

  if (wrapping.shape === GRID) {
    const before = { ...line, members: written.members, trailing: written.trailing };
    const wasByIsort = wrapAnew(before, wrapping, roomBefore).join() === written.lines.join();
    if (wasByIsort) return wrapAnew(line, wrapping, room);
  }
  const refill = !shape.onePerLine && wasFilled(line, written, roomBefore);
  if (verbatim && !refill) return verbatim;
  return shape.parenthesized || !(needsLines(line) || line.trailing)
    ? wrap(line, shape, room, refill)
    : wrap(line, wrapping.vertical, room, true);
}

export function takesOneName({ from }: ImportLine, { forceSingleLine, singleLineExclusions }: Wrapping): boolean {
  return forceSingleLine && !singleLineExclusions.includes(from ?? "");
}

function wrapAnew(line: ImportLine, { shape, vertical }: Wrapping, room: number): string[] {
  if (needsLines(line)) return wrap(line, vertical, room, true);
  if (shape !== GRID) return wrap(line, shape, room, true);
  const [only, second] = line.members;
  if (only && !second) return [`${line.head.trimEnd()} \\`, `${vertical.indent}${only.text}${flatten(line).comment}`];
  const grid = wrap(line, GRID, room, true);
  const overflows = grid.some((content) => widthOf(content.replace(/\s*#.*/, "")) > room);
  return overflows ? wrap(line, { ...GRID, hanging: true, indent: vertical.indent }, room, true) : grid;
}

interface Flat {
  code: string;
  comment: string;
}

function flatten(line: ImportLine): Flat {
  const { written } = line;
  const names = line.members.map((member) => member.text).join(written?.separator ?? ", ");
  const keepsParentheses = written?.lines.length === 1 && written.shape.parenthesized;
  const list = keepsParentheses ? `(${names}${written.shape.trailingComma ? "," : ""})` : names;
  const comments = [line.trailing, ...line.members.map((member) => member.trailing), line.closing];
  return { code: spaced(line.head, list), comment: comments.reduce(joinComments) };
}

function needsLines({ members, dangling }: ImportLine): boolean {
  const hasOwnLines = dangling.length > 0 || members.some((member) => member.above.some(Boolean));
  return hasOwnLines || (members.length > 1 && members.some((member) => member.trailing));
}

/** What was already allowed to run over the limit still may. */
function mayOverflow(flat: Flat, room: number, before: string, roomBefore: number): boolean {
  if (widthOf(before) <= roomBefore) return false;
  return widthOf(flat.code) <= room || widthOf(before.replace(/\s*#.*/, "")) > roomBefore;
}

/** Whether a tool filled the lines, and so would fill them again. Lines that a person broke are kept. */
function wasFilled(line: ImportLine, written: Written, room: number): boolean {
  const lines = groupByLine({ ...line, members: written.members }, written.shape, room, true);
  const first = Number(written.shape.hanging);
  return lines.every((members, index) => members.every((member) => member.line === first + index));
}

function openingOf(line: ImportLine, shape: Shape): string {
  return shape.parenthesized ? `${line.head}(` : spaced(line.head, "");
}

function continuationOf(line: ImportLine, shape: Shape): string {
  return shape.indent ?? " ".repeat(openingOf(line, shape).length);
}

function groupByLine(line: ImportLine, shape: Shape, room: number, refill: boolean): Member[][] {
  const continuation = widthOf(continuationOf(line, shape));
  const reserved = shape.parenthesized ? ",".length : ", \\".length;
  const lines: Member[][] = [];
  let width = 0;
  let writtenLine: number | undefined;
  for (const member of line.members) {
    const current = lines.at(-1);
    const longer = width + ", ".length + widthOf(member.text);
    const comment = lines.length === 1 && !shape.hanging ? widthOf(line.trailing) : 0;
    const overflows = longer + reserved + comment > room;
    const isPlaced = !refill && member.line !== undefined;
    const breaks = isPlaced ? member.line !== (writtenLine ?? member.line) : overflows;
    if (current && !shape.onePerLine && !breaks && member.above.length === 0 && !current.at(-1)?.trailing) {
      current.push(member);
      width = longer;
    } else {
      lines.push([member]);
      width = (current || shape.hanging ? continuation : widthOf(openingOf(line, shape))) + widthOf(member.text);
    }
    writtenLine = member.line ?? writtenLine;
  }
  return lines;
}

function wrap(line: ImportLine, shape: Shape, room: number, refill: boolean): string[] {
  const continuation = continuationOf(line, shape);
  const groups = groupByLine(line, shape, room, refill);
  const lines: Flat[] = [{ code: openingOf(line, shape), comment: line.trailing }];
  const addOwnLines = (comments: string[]): void => {
    for (const comment of comments) lines.push({ code: comment && continuation, comment });
  };
  for (const [index, members] of groups.entries()) {
    const above = (members[0]?.above ?? []).filter((comment) => comment || index > 0);
    addOwnLines(above);
    if (index > 0 || shape.hanging || above.length > 0) lines.push({ code: continuation, comment: "" });
    const current = lines.at(-1) as Flat;
    const comma = index < groups.length - 1 || shape.trailingComma ? "," : "";
    current.code += members.map((member) => member.text).join(line.written?.separator ?? ", ") + comma;
    current.comment = joinComments(current.comment, members.at(-1)?.trailing ?? "");
  }
  addOwnLines(line.dangling);
  if (shape.closeIndent !== undefined || line.dangling.length > 0) {
    lines.push({ code: shape.closeIndent ?? "", comment: "" });
  }
  const last = lines.at(-1) as Flat;
  last.comment = joinComments(last.comment, line.closing);
  if (shape.parenthesized) last.code += ")";
  else for (const earlier of lines.slice(0, -1)) earlier.code = `${earlier.code.trimEnd()} \\`;
  return lines.map(({ code, comment }) => code + comment);
}

/** `import(a)` needs no space, but `import a` does. */
function spaced(head: string, list: string): string {
  return /\s$/.test(head) || list.startsWith("(") ? head + list : `${head} ${list}`;
}
