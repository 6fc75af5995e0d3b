import type { Facts, Span } from "../../syntax/records/facts.ts";
import { firstIndexWhere } from "../text/spans.ts";
import { skipToken } from "../text/strings.ts";
import { indentBefore, matchAt } from "../text/text.ts";
import type { Source } from "./block.ts";

/** A statement or the header of a block, from its first token to the end of its last line. */
export interface LogicalLine extends Span {
  indent: string;
  /** The header of the block that holds it. */
  parent: LogicalLine | undefined;
  /** The line before it in the same block. */
  previous: LogicalLine | undefined;
  children: LogicalLine[];
}

const known = new WeakMap<Facts, LogicalLine[]>();

export function logicalLinesOf({ text, facts }: Source): LogicalLine[] {
  const lines = known.get(facts) ?? readLogicalLines(text);
  known.set(facts, lines);
  return lines;
}

/** The line that holds an offset, or else follows it. */
export function logicalLineAt(source: Source, offset: number): LogicalLine | undefined {
  const lines = logicalLinesOf(source);
  return lines[firstIndexWhere(lines, ({ end }) => end >= offset)];
}

function readLogicalLines(text: string): LogicalLine[] {
  const lines: LogicalLine[] = [];
  for (let start = nextCode(text, 0); start < text.length; ) {
    const indent = indentBefore(text, start);
    let [parent, previous]: (LogicalLine | undefined)[] = [lines.at(-1), undefined];
    while (parent !== undefined && parent.indent.length >= indent.length) [parent, previous] = [parent.parent, parent];
    const line: LogicalLine = { start, end: endOfLogicalLine(text, start), indent, parent, previous, children: [] };
    parent?.children.push(line);
    lines.push(line);
    start = nextCode(text, line.end);
  }
  return lines;
}

function nextCode(text: string, from: number): number {
  let offset = from;
  for (;;) {
    const gap = matchAt(/\s+|#[^\r\n]*/y, text, offset)?.[0];
    if (gap === undefined) return offset;
    offset += gap.length;
  }
}

function endOfLogicalLine(text: string, start: number): number {
  const landmark = /[#"'([{)\]}\r\n]|\\(?:\r\n|\r|\n)/g;
  landmark.lastIndex = start;
  let depth = 0;
  for (let found = landmark.exec(text); found; found = landmark.exec(text)) {
    const [char] = found;
    if ("([{".includes(char)) depth++;
    else if (")]}".includes(char)) depth--;
    else if ("#\"'".includes(char)) landmark.lastIndex = skipToken(text, found.index);
    else if (depth === 0 && char.length === 1) return found.index;
  }
  return text.length;
}
