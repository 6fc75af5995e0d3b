import type { Span } from "../../syntax/records/facts.ts";
import { matchAt } from "./text.ts";

/** The outermost string literals in a stretch of valid code. */
export function stringsIn(text: string, { start, end }: Span): Span[] {
  const strings: Span[] = [];
  for (let offset = start; offset < end; ) {
    const next = skipToken(text, offset);
    if (isQuote(text[offset])) strings.push({ start: offset, end: next });
    offset = next;
  }
  return strings;
}

function isQuote(char: string | undefined): boolean {
  return char === '"' || char === "'";
}

/** Steps over a comment, a string or one other character. */
export function skipToken(text: string, offset: number): number {
  if (text[offset] === "#") return offset + (matchAt(/[^\r\n]+/y, text, offset)?.[0].length ?? 1);
  return isQuote(text[offset]) ? skipString(text, offset) : offset + 1;
}

function skipString(text: string, start: number): number {
  const single = text.charAt(start);
  const quote = text.startsWith(single.repeat(3), start) ? single.repeat(3) : single;
  const hasFields = /(?:^|\W)(?:[ft]r?|r[ft])$/i.test(text.slice(Math.max(0, start - 3), start));
  let offset = start + quote.length;
  while (offset < text.length && !text.startsWith(quote, offset)) {
    if (text[offset] === "\\") offset += hasFields && text[offset + 1] === "{" ? 1 : 2;
    else if (!hasFields || text[offset] !== "{") offset++;
    else offset = text[offset + 1] === "{" ? offset + 2 : skipField(text, offset + 1);
  }
  return offset + quote.length;
}

/** Since Python 3.12 a replacement field may hold the very quotes that are around it. */
function skipField(text: string, start: number): number {
  let offset = start;
  for (let depth = 0; offset < text.length; offset = skipToken(text, offset)) {
    const char = text.charAt(offset);
    if (depth === 0 && (char === "}" || char === ":")) break;
    if ("([{".includes(char)) depth++;
    if (")]}".includes(char)) depth--;
  }
  // The format specification is text again, with fields of its own.
  while (offset < text.length && text[offset] !== "}") {
    offset = text[offset] === "{" ? skipField(text, offset + 1) : offset + 1;
  }
  return offset + 1;
}
