import { skipToken } from "../text/strings.ts";
import { matchAt } from "../text/text.ts";

export interface Token {
  text: string;
  /** A space stands before it when it does not start a line. */
  spaced: boolean;
  /** The comments on lines of their own before it, and the one that follows it. */
  above: string[];
  comment: string;
  /** For an opening bracket. */
  inside?: { items: Token[]; close: Token };
}

const WORD_OR_OPERATOR =
  /\d[\w.]*(?:(?<=[eE])[+-]\d+)?|[\p{ID_Continue}]+|\.\.\.|->|(?:\*\*|\/\/|<<|>>|[-+*/%&|^@<>=!:])=|\*\*|\/\/|<<|>>|\S/uy;

export function isString({ text }: Token): boolean {
  return /["']$/.test(text);
}

/** The tokens of some code, with what brackets hold inside them. Undefined when its brackets do not match. */
export function readTokens(code: string): Token[] | undefined {
  const outer: { open: Token; items: Token[] }[] = [];
  let items: Token[] = [];
  let above: string[] = [];
  let last: Token | undefined;
  for (let offset = 0; ; ) {
    const gap = matchAt(/(?:\s|\\[\r\n])*/y, code, offset)?.[0] ?? "";
    const start = offset + gap.length;
    if (start >= code.length) return outer.length === 0 ? items : undefined;
    offset = endOfToken(code, start);
    const text = code.slice(start, offset);
    const startsLine = /[\r\n]/.test(gap);
    if (text.startsWith("#")) {
      if (last && !startsLine) last.comment = text;
      else above.push(text);
      continue;
    }
    const spaced = startsLine ? !/^[([{]$/.test(last?.text ?? "(") && !/^[)\]},.:]$/.test(text) : gap !== "";
    last = { text, spaced, above, comment: "" };
    above = [];
    if (/^[)\]}]$/.test(text)) {
      const enclosing = outer.pop();
      if (enclosing === undefined) return undefined;
      enclosing.open.inside = { items, close: last };
      items = enclosing.items;
      continue;
    }
    items.push(last);
    if (/^[([{]$/.test(text)) {
      outer.push({ open: last, items });
      items = [];
    }
  }
}

function endOfToken(code: string, start: number): number {
  const prefix = matchAt(/[bfrtu]{0,2}(?=["'])|(?=#)/iy, code, start)?.[0];
  if (prefix !== undefined) return skipToken(code, start + prefix.length);
  return start + (matchAt(WORD_OR_OPERATOR, code, start)?.[0].length ?? 1);
}

/** The token that ends an item: for brackets, the closing one. */
export function lastOf(token: Token): Token {
  return token.inside?.close ?? token;
}

/** Cuts before each token for which the test holds. */
export function cutBefore(tokens: Token[], holds: (token: Token, index: number) => boolean): Token[][] {
  const parts: Token[][] = [];
  for (const [index, token] of tokens.entries()) {
    if (index === 0 || holds(token, index)) parts.push([]);
    parts.at(-1)?.push(token);
  }
  return parts;
}
