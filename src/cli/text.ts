import { isAbsolute, join, relative, sep } from "node:path";

/** Control characters but the tab, line separators, marks that reorder text, and a name's bytes that are not UTF-8. */
const UNSAFE = /(?!\t)[\p{Cc}\p{Cs}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

const hex = (character: string, digits: number): string => character.charCodeAt(0).toString(16).padStart(digits, "0");

/** One line that a terminal shows and does not obey. */
export function printable(text: string): string {
  return text.replace(UNSAFE, (character) =>
    character > "\xff" ? `\\u${hex(character, 4)}` : `\\x${hex(character, 2)}`,
  );
}

export function printableLines(text: string): string[] {
  return text.trimEnd().split(/\r?\n/).map(printable);
}

/** JSON.stringify leaves the controls above U+007E as they are. */
export function printableJson(value: unknown): string {
  const json = JSON.stringify(value, undefined, 2);
  return `${json.replace(UNSAFE, (character) => (character === "\n" ? character : `\\u${hex(character, 4)}`))}\n`;
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

export function joinLines(lines: string[]): string {
  return lines.map((line) => `${line}\n`).join("");
}

const leadsOutside = (path: string): boolean => path.split(sep)[0] === ".." || isAbsolute(path);

/** A root-relative path as the user's shell and editor can open it. */
export function pathFromCwd(root: string, path: string, cwd = process.cwd()): string {
  const absolute = join(root, path);
  const fromCwd = relative(cwd, absolute);
  const isFarAway = leadsOutside(fromCwd) && leadsOutside(relative(root, cwd));
  return (isFarAway ? absolute : fromCwd).replaceAll(sep, "/") || ".";
}

/** `path:line:column`, as far as they are known. */
export function location(root: string, place: { path: string; line?: number; column?: number }): string {
  const parts = [printable(pathFromCwd(root, place.path)), place.line, place.column];
  return parts.filter((part) => part !== undefined).join(":");
}
