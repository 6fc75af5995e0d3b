import { textEdits } from "../../edit/diffs/diff.ts";
import { isNotebook } from "../../source/kinds.ts";
import type { FileResult, Plan, PlannedChange } from "../model.ts";
import type { KeepOut } from "./model.ts";

const FOR_THE_FILE: KeepOut = { comment: "# hintshift: skip-file", line: null, lineAfter: null };
const LINE_END = /\r\n?|\n/;
/** A comment, a string, a continued line's end, a bracket or a line's end. */
const TOKEN = /#[^\r\n]*|("""|'''|"|')(?:\\[\s\S]|[^\\])*?\1|\\(?:\r\n?|\n)|[()[\]{}]|\r\n?|\n/g;

/** The comment that keeps `change` out of later runs. `passed` are the files as they will be written. */
export function keepOut(plan: Plan, change: PlannedChange, passed: FileResult[]): KeepOut {
  const text = plan.files.find(({ path }) => path === change.path)?.beforeText;
  // A change of the whole file points at its first motive, and a comment there would only bring up the next.
  if (text === undefined || isNotebook(change.path) || change.transform === "future-annotations") return FOR_THE_FILE;
  // A comment right after the bracket that a change points at would make it point at the next line.
  if (
    text
      .split(LINE_END)
      [change.line - 1]?.slice(change.column - 1)
      .trim() === "("
  )
    return FOR_THE_FILE;
  const { takesComment, statementStart } = linesOf(text);
  // On a name's own line, the comment would let the statement's other names go.
  const candidates = change.names.length > 1 ? [statementStart(change.line), change.line] : [change.line];
  const line = candidates.find(takesComment);
  if (line === undefined) return FOR_THE_FILE;
  const afterText = passed.find(({ path }) => path === change.path)?.afterText ?? text;
  return { comment: "# hintshift: ignore", line, lineAfter: follow(line, text, afterText, change.names) };
}

/** Undefined where the end of the line lies in a string, or is continued. */
export function withComment(text: string, line: number, comment: string): string | undefined {
  const lines = text.split(/(?<=\n|\r(?!\n))/);
  const written = lines[line - 1];
  if (written === undefined || !linesOf(text).takesComment(line)) return undefined;
  if (written.trimEnd().endsWith(comment)) return text;
  return lines.with(line - 1, written.replace(/[ \t]*(?=[\r\n]|$)/, `  ${comment}`)).join("");
}

function linesOf(text: string): { takesComment(line: number): boolean; statementStart(line: number): number } {
  const continued = new Set<number>();
  const starts = [1];
  let [line, depth] = [1, 0];
  for (const [token] of text.matchAll(TOKEN)) {
    if ("([{".includes(token)) depth++;
    else if (")]}".includes(token)) depth--;
    else if (/^[\r\n]/.test(token)) {
      line++;
      if (depth <= 0) starts.push(line);
    } else for (const _ of token.split(LINE_END).slice(1)) continued.add(line++);
  }
  return {
    takesComment: (wanted) => !continued.has(wanted),
    statementStart: (wanted) => starts.findLast((start) => start <= wanted) ?? wanted,
  };
}

/** Where a line of `before` stands in `after`. Of rewritten lines, it is the most alike. */
function follow(line: number, before: string, after: string, names: string[]): number {
  const lineAt = (text: string, offset: number): number => text.slice(0, offset).split(LINE_END).length;
  let shifted = line;
  for (const { start, end, text } of textEdits(before, after)) {
    const [first, next] = [lineAt(before, start), lineAt(before, end)];
    if (first > line) break;
    if (next > line || end === before.length)
      return mostAlike(before.split(LINE_END)[line - 1] ?? "", after, shifted, names);
    shifted += lineAt(text, text.length) - 1 - (next - first);
  }
  return shifted;
}

function mostAlike(original: string, text: string, near: number, names: string[]): number {
  const wordsOf = (line: string): Set<string> => new Set(line.match(/^\s+|[\p{L}\p{N}_.]+/gu));
  const wanted = wordsOf(original);
  const scored = text.split(LINE_END).map((line, index) => {
    const words = wordsOf(line);
    const shared = [...words].filter((word) => wanted.has(word));
    // A statement that was split in two is the half that has the change's names.
    const named = shared.filter((word) => names.includes(word)).length;
    const likeness = shared.length / (words.size + wanted.size - shared.length);
    return {
      line: index + 1,
      score: line === original ? Infinity : (named + 1) * likeness + named * Number(/\bimport\b/.test(line)),
    };
  });
  scored.sort((a, b) => b.score - a.score || Math.abs(a.line - near) - Math.abs(b.line - near));
  return scored[0]?.line ?? near;
}
