import { namesIn, stringValue } from "../parser/strings.ts";
import type { Node } from "../parser/tree.ts";
import { doctestCode, takenNames } from "./rough-summary.ts";
import type { Walk } from "./walk.ts";

const DOTTED_WORD = /^\.*[\p{ID_Start}_][\p{ID_Continue}.:]*$/u;
const IMPORT_LINE = /\bimport[ \t]+[\w(*]/;
/** An import that is a whole example, with no directive that could skip it. */
const DOCTEST_IMPORT = /^\s*>>> from [\w.]+ import ([\w ,]+)$/;

/** Notes what a string may refer to. */
export function visitString(walk: Walk, node: Node): void {
  const { text } = node;
  noteQuote(walk, node);
  const value = stringValue(node);
  if (value === undefined) {
    walk.visitAll(node.kids);
    if (text.includes("import")) noteCode(walk, node, text);
  } else if (value.length < 200 && DOTTED_WORD.test(value)) {
    if (/[.:]/.test(value)) noteDotted(walk, value.replaceAll(":", "."), node);
    else walk.looseNames.add(value);
  } else if (value.includes(">>>")) noteDoctest(walk, node, doctestCode(value));
  else if (value.includes("import")) noteCode(walk, node, value);
  else if (value.length < 200 && value.includes(":") && value.includes("=")) noteTaken(walk, node, value);
}

/** Counts a string's quote towards the file's habit, unless its contents or its place forced the choice. */
export function noteQuote(walk: Walk, { text }: Node): void {
  const quote = text[0];
  if (
    (quote !== '"' && quote !== "'") ||
    text[1] === quote ||
    walk.quoteDepth > 0 ||
    text.includes(quote === '"' ? "'" : '"')
  )
    return;
  walk.doubleQuoteLead = (walk.doubleQuoteLead ?? 0) + (quote === '"' ? 1 : -1);
}

export function noteDotted(walk: Walk, dotted: string, node: Node): void {
  if (!walk.strings.has(dotted)) walk.strings.set(dotted, walk.lineOf(node));
}

function noteTaken(walk: Walk, node: Node, code: string): void {
  for (const dotted of takenNames(code).keys()) noteDotted(walk, dotted, node);
}

/** Code in a string may be run by a subprocess or written to a file. */
function noteCode(walk: Walk, node: Node, code: string): void {
  if (IMPORT_LINE.test(code)) noteTaken(walk, node, code);
}

/** What an example imports, the later ones of its docstring do not take from the module. */
function noteDoctest(walk: Walk, node: Node, code: string): void {
  noteTaken(walk, node, code);
  const known = new Set<string>();
  for (const line of code.split(/[\r\n]+/)) {
    const list = DOCTEST_IMPORT.exec(line)?.[1];
    if (list !== undefined) for (const item of list.split(",")) known.add(item.trim().split(/\s+/).at(-1) ?? "");
    else noteMentions(walk, node, line, "doctest", known);
  }
}

/** Notes each name of some code once, unless it is `known`. */
export function noteMentions(
  walk: Walk,
  node: Node,
  code: string,
  by: "doctest" | "eval",
  known = new Set<string>(),
): void {
  for (const name of namesIn(code).map(({ path }) => path[0] ?? "")) {
    if (!known.has(name)) walk.facts.mentions.push({ name, at: walk.offsetOf(node), by });
    known.add(name);
  }
}
