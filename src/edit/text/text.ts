import type { Span } from "../../syntax/records/facts.ts";

export const LINE_BREAK = /\r\n|\r|\n/g;

/** What a sticky pattern matches at an offset. */
export function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}

export function countLineBreaks(text: string): number {
  return text.match(LINE_BREAK)?.length ?? 0;
}

/** The line end of the line that holds an offset, or of the line before when that one has none. */
export function lineEndNear(text: string, offset: number): string {
  const following = matchAt(/[^\r\n]*(\r\n|\r|\n)/y, text, offset)?.[1];
  if (following) return following;
  const last = Math.max(text.lastIndexOf("\n"), text.lastIndexOf("\r"));
  if (last < 0) return "\n";
  return text.startsWith("\r\n", last - 1) ? "\r\n" : text.charAt(last);
}

/** The spaces and tabs directly before an offset. */
export function indentBefore(text: string, offset: number): string {
  let start = offset;
  while (text[start - 1] === " " || text[start - 1] === "\t") start--;
  return text.slice(start, offset);
}

/** The comments in a stretch of text that holds no string. */
export function commentsBetween(text: string, start: number, end: number): Span[] {
  return Array.from(text.slice(start, end).matchAll(/#[^\r\n]*/g), (match) => ({
    start: start + match.index,
    end: start + match.index + match[0].length,
  }));
}

export function textOf(text: string, span: Span): string {
  return text.slice(span.start, span.end);
}

const DOUBLE_WIDTH = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}]/gu;

/** Columns, as formatters count them. */
export function widthOf(line: string): number {
  return [...line.replaceAll("\t", "    ").replace(DOUBLE_WIDTH, "  ")].length;
}
