import type { Guard, Span } from "../../syntax/records/facts.ts";
import type { Patch } from "../changes/text-patch.ts";
import { type Entry, removeEntry } from "../imports/planned-rows.ts";
import { endOfHeader, endOfSuite, type Source } from "../structure/block.ts";
import { itemAt } from "../text/collections.ts";
import { firstIndexWhere, type SpanSet } from "../text/spans.ts";
import { stringsIn } from "../text/strings.ts";
import { commentsBetween, countLineBreaks, indentBefore, lineEndNear, matchAt, textOf } from "../text/text.ts";

export interface Removal {
  guard: Guard;
  /** The comments of its header and body that have no other place to go. */
  comments: string[];
  /** The guard among the module's rows. Absent when it is nested. */
  entry: Entry | undefined;
  /** Text that other edits replace, and that is therefore not dedented. */
  edited: SpanSet;
}

/** Takes away a guard whose body is of no more use. What runs instead of it stays. */
export function removeGuard(source: Source, removal: Removal): Patch[] {
  const { text } = source;
  const { guard, comments, entry } = removal;
  if (guard.negated) return [dropElse(text, removal)];
  if (guard.otherwise) return promoteOtherwise(text, removal, guard.otherwise);
  if (!entry?.row) return [dropNested(source, removal)];
  removeEntry(entry, [...commentsIn(text, entry.row.start, guard.start), ...comments]);
  return [];
}

/** From the keyword of the clause that only type checkers see to the last comment of its body. */
export function extentOfClause(text: string, guard: Guard): Span {
  return { start: guard.clause.start, end: endOfSuite(text, guard.clause.end, indentBefore(text, guard.start)) };
}

export function commentsIn(text: string, start: number, end: number): string[] {
  return commentsBetween(text, start, end).map((comment) => textOf(text, comment));
}

function dropElse(text: string, { guard, comments }: Removal): Patch {
  const { start, end } = extentOfClause(text, guard);
  const lineBreak = lineEndNear(text, start) + indentBefore(text, guard.start);
  return { start: endOfPreviousLine(text, start), end, text: comments.map((comment) => lineBreak + comment).join("") };
}

function promoteOtherwise(text: string, removal: Removal, otherwise: NonNullable<Guard["otherwise"]>): Patch[] {
  const { guard, entry, edited } = removal;
  const outer = indentBefore(text, guard.start);
  const isElif = otherwise.keyword === "elif";
  const code = isElif ? otherwise.start + "el".length : itemAt(otherwise.body, 0).start;
  const comments = [...removal.comments, ...commentsIn(text, extentOfClause(text, guard).end, code)];
  const lineBreak = lineEndNear(text, guard.start) + outer;
  const patches: Patch[] = [{ start: guard.start, end: code, text: comments.map((each) => each + lineBreak).join("") }];
  if (isElif) return patches;

  if (entry) {
    entry.opens = itemAt(otherwise.body, 0).kind;
    entry.closes = itemAt(otherwise.body, otherwise.body.length - 1).kind;
  }
  const isInline = !/[\r\n]/.test(text.charAt(endOfHeader(text, otherwise.start)));
  if (isInline) return patches;
  const inner = indentBefore(text, code);
  const body = { start: code, end: endOfSuite(text, guard.end, outer) };
  const strings = stringsIn(text, body);
  for (const lineStart of textOf(text, body).matchAll(/(?:\r\n|\r|\n)(?:[ \t]*\f)*/g)) {
    const start = code + lineStart.index + lineStart[0].length;
    const patch = { start, end: start + inner.length, text: outer };
    const isInString = (strings[firstIndexWhere(strings, ({ end }) => end > start)]?.start ?? start) < start;
    if (text.startsWith(inner, start) && !isInString && !edited.overlaps(patch)) patches.push(patch);
  }
  return patches;
}

function dropNested(source: Source, { guard, comments }: Removal): Patch {
  const { text } = source;
  const { start, end } = extentOfClause(text, guard);
  const indent = indentBefore(text, start);
  const previous = endOfPreviousLine(text, start);
  const isFirst = startsBlock(source, previous);
  const lines = guard.alone || (isFirst && isStringNext(text, end)) ? [...comments, "pass"] : comments;
  if (lines.length > 0) return { start, end, text: lines.join(lineEndNear(text, start) + indent) };

  // One of the gaps around it goes with it: the one at the edge of the block, or else the narrower.
  const next = end + (matchAt(/\s*/y, text, end)?.[0].length ?? 0);
  const nextIndent = indentBefore(text, next);
  const isLast = next === text.length || nextIndent.length < indent.length;
  const isWiderAbove = countLineBreaks(text.slice(previous, start)) > countLineBreaks(text.slice(end, next));
  if (isLast || !(isWiderAbove || isFirst)) return { start: previous, end, text: "" };
  return { start: start - indent.length, end: next - nextIndent.length, text: "" };
}

/** A string that became the first statement of its block would turn into a docstring. */
export function isStringNext(text: string, offset: number): boolean {
  return matchAt(/(?:\s|#[^\r\n]*[\r\n])*[ru]?["']/iy, text, offset) !== null;
}

function startsBlock({ text, facts: { comments } }: Source, previousLineEnd: number): boolean {
  const comment = comments[firstIndexWhere(comments, ({ end }) => end >= previousLineEnd)];
  const codeEnd = comment && comment.start < previousLineEnd ? comment.start : previousLineEnd;
  return text[codeEnd - indentBefore(text, codeEnd).length - 1] === ":";
}

/** The end of the last line before an offset's own that is not blank. A form feed does not count as blank. */
function endOfPreviousLine(text: string, offset: number): number {
  let end = offset;
  while (/[ \t\r\n]/.test(text.charAt(end - 1))) end--;
  return Math.min(offset, end + (matchAt(/[ \t]*/y, text, end)?.[0].length ?? 0));
}
