import { SyntaxFault } from "./fault.ts";

const CHARACTER_CODE = /x[\da-fA-F]{2}|u[\da-fA-F]{4}|U00(?:0[\da-fA-F]|10)[\da-fA-F]{4}|N\{[\w -]+\}/y;

/** `prefix` is a string's, in lower case. */
export function hasFields(prefix: string): boolean {
  return prefix !== "" && /[ft]/.test(prefix);
}

/** Takes the offset of a backslash. It does not hide a field's brace, but the braces of `\N{...}` are no field. */
export function endOfEscape(text: string, at: number, prefix: string): number {
  const next = text[at + 1];
  const isCode = next === "x" || ((next === "u" || next === "U" || next === "N") && !prefix.includes("b"));
  if (isCode && !prefix.includes("r")) {
    CHARACTER_CODE.lastIndex = at + 1;
    if (!CHARACTER_CODE.test(text)) throw new SyntaxFault(`a malformed \\${next} escape`, at);
    return CHARACTER_CODE.lastIndex;
  }
  if (hasFields(prefix) && (next === "{" || next === "}")) return at + 1;
  return at + (text.startsWith("\r\n", at + 1) ? 3 : 2);
}

export function refuseForeignBytes(text: string, start: number, end: number): void {
  if (/[^\0-\x7f]/.test(text.slice(start, end))) throw new SyntaxFault("bytes can only hold ASCII characters", start);
}
