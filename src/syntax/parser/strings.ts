import type { Node } from "./tree.ts";

const RAW = /^[rR]["']/;
const UNICODE = /^[uU]["']/;
const ESCAPE = /\\(?:\r\n|x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|[0-7]{1,3}|[\s\S])/g;
const SIMPLE_ESCAPES: Record<string, string> = {
  "\n": "",
  "\r": "",
  "\r\n": "",
  "\\": "\\",
  "'": "'",
  '"': '"',
  a: "\x07",
  b: "\b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
};

function decodeEscape(sequence: string): string {
  const body = sequence.slice(1);
  const code = /^[0-7]/.test(body) ? Number.parseInt(body, 8) : Number.parseInt(body.slice(1), 16);
  return SIMPLE_ESCAPES[body] ?? (code <= 0x10ffff ? String.fromCodePoint(code) : sequence);
}

/** The value of a plain string or a concatenation of such; undefined for bytes, f-strings and all else. */
export function stringValue(node: Node): string | undefined {
  if (node.type === "concatenated_string") {
    const parts = node.kids.map(stringValue);
    return parts.includes(undefined) ? undefined : parts.join("");
  }
  if (node.type !== "string") return undefined;
  const { text } = node;
  const quote = text.charCodeAt(text.length - 1);
  const isPrefixed = text.charCodeAt(0) !== quote;
  const isRaw = isPrefixed && RAW.test(text);
  if (isPrefixed && !isRaw && !UNICODE.test(text)) return undefined;
  const opening = Number(isPrefixed);
  const quotes = text.charCodeAt(opening + 1) === quote && text.length > opening + 2 ? 3 : 1;
  const body = text.slice(opening + quotes, -quotes);
  return !isRaw && body.includes("\\") ? body.replace(ESCAPE, decodeEscape) : body;
}

const LEADING_NAME = /(?<![\p{ID_Continue}.])[\p{ID_Start}_]\p{ID_Continue}*(?:\.[\p{ID_Start}_]\p{ID_Continue}*)*/gu;

/** Every dotted name in a text that is not parsed. */
export function namesIn(text: string): { path: string[]; at: number }[] {
  return Array.from(text.matchAll(LEADING_NAME), (match) => ({ path: match[0].split("."), at: match.index }));
}
