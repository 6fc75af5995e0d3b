import type { Span } from "../records/facts.ts";

/** A named node of the grammar, without comments and punctuation. */
export interface Node extends Span {
  type: string;
  /** An identifier's or string's text, else the first keyword or operator among its children. */
  text: string;
  kids: Node[];
  height: number;
  /** For an identifier: the number that the walk has given to its variable, or 0. */
  meaning: number;
}

export const NO_KIDS: Node[] = [];
export const NOTHING: Node = { type: "nothing", start: 0, end: 0, text: "", kids: NO_KIDS, height: 0, meaning: 0 };

export function branch(type: string, start: number, end: number, text: string, kids: Node[]): Node {
  let height = 1;
  for (const each of kids) height = Math.max(height, each.height + 1);
  return { type, start, end, text, kids, height, meaning: 0 };
}

export function kid(node: Node, index: number): Node {
  // Reading past the end would send the optimised code of every caller back to the interpreter.
  return index >= 0 && index < node.kids.length ? (node.kids[index] as Node) : NOTHING;
}

export function kidOfType(node: Node, type: string): Node | undefined {
  for (const each of node.kids) if (each.type === type) return each;
  return undefined;
}

export function withoutParentheses(node: Node): Node {
  let inner = node;
  while (inner.type === "parenthesized_expression" || inner.type === "type") inner = kid(inner, 0);
  return inner;
}

/** `a.b.c` as its parts, or undefined for any other expression. */
export function dottedPath(node: Node): string[] | undefined {
  if (node.type === "identifier") return [node.text];
  if (node.type !== "attribute") return undefined;
  const path = dottedPath(kid(node, 0));
  path?.push(kid(node, 1).text);
  return path;
}

/** The last part of a name, an attribute or a call of either; "" for any other expression. */
export function lastName(node: Node): string {
  if (node.type === "call") return lastName(kid(node, 0));
  return node.type === "identifier" ? node.text : node.type === "attribute" ? kid(node, 1).text : "";
}

export function argumentsOf(call: Node): Node[] {
  const list = kid(call, 1);
  return list.type === "argument_list" ? list.kids : [list];
}

export function keywordOf(argument: Node): string {
  if (argument.type === "keyword_argument") return kid(argument, 0).text;
  return argument.type === "list_splat" ? "*" : argument.type === "dictionary_splat" ? "**" : "";
}
