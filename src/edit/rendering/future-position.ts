import { skipToken } from "../text/strings.ts";
import { matchAt } from "../text/text.ts";

const GAP = /(?:[\s;\\]|#[^\r\n]*)*/y;
const GAP_IN_LINE = /(?:[ \t\f]|\\\r?\n)*/y;
const FUTURE = /\bfrom[\s\\]+__future__[\s\\]+import\b\s*(?:\((?:#[^\r\n]*|[^#)])*\)|(?:\\\r?\n|[^\r\n;#])*)/y;

/** Counts the future imports that follow other code. Such a file parses, but Python does not compile it. */
export function lateFutureImports(text: string): number {
  let offset = skip(GAP, text, afterDocstring(text));
  for (let end = skip(FUTURE, text, offset); end > offset; end = skip(FUTURE, text, offset))
    offset = skip(GAP, text, end);
  let count = 0;
  for (const last = text.lastIndexOf("__future__"); offset < last; offset = skipToken(text, offset))
    if (text[offset] === "f" && matchAt(FUTURE, text, offset)) count++;
  return count;
}

/** A docstring may be in parts, and in parentheses. */
function afterDocstring(text: string): number {
  let offset = skip(GAP, text, 0);
  for (let depth = 0; ; offset = skip(depth > 0 ? GAP : GAP_IN_LINE, text, offset)) {
    const prefix = matchAt(/[ru]?(?=["'])/iy, text, offset)?.[0];
    if (prefix !== undefined) offset = skipToken(text, offset + prefix.length);
    else if (text[offset] === "(" || text[offset] === ")") depth += text[offset++] === "(" ? 1 : -1;
    else return offset;
  }
}

function skip(pattern: RegExp, text: string, offset: number): number {
  return offset + (matchAt(pattern, text, offset)?.[0].length ?? 0);
}
