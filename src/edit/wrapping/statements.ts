import {
  brackets,
  commentLayout,
  type Dialect,
  expression,
  inParentheses,
  operandsOf,
  optionallyParenthesized,
  sequence,
  splittable,
  withoutParentheses,
} from "./expressions.ts";
import { choice, flat, type Layout, mustBreak } from "./layout-printer.ts";
import { lastOf, type Token } from "./tokens.ts";

/** How black and ruff lay out one statement, or the header of a block. */
export function statementLayout(written: Token[], dialect: Dialect): Layout {
  const { tokens, comment } = withoutLastComment(written);
  const end = commentLayout(comment, dialect, false);
  const find = (text: string): number => tokens.findIndex((token) => token.text === text);
  const first = tokens[0]?.text ?? "";
  if (first === "def" || (first === "async" && find("def") === 1)) return [signature(tokens, dialect), end];

  const colon = find(":");
  if (/^(?:if|elif|while)$/.test(first) && colon === tokens.length - 1)
    return [first, " ", optionallyParenthesized(tokens.slice(1, colon), dialect), ":", end];
  if (first === "return" && tokens.length > 1) return ["return ", value(tokens.slice(1), dialect, end)];
  const equals = tokens.findLastIndex(({ text }) => /^(?:[-+*/%&|^@]|\*\*|\/\/|<<|>>)?=$/.test(text));
  const isAnnotated = colon > 0 && colon < (equals < 0 ? tokens.length - 1 : equals) && find("lambda") < 0;
  if (isAnnotated && equals < 0)
    return [sequence(tokens.slice(0, colon + 1), dialect), " ", value(tokens.slice(colon + 1), dialect, end)];
  if (equals < 0)
    return [
      operandsOf(tokens).length > 1 && colon < 0 ? optionallyParenthesized(tokens, dialect) : sequence(tokens, dialect),
      end,
    ];

  return assignment(tokens, isAnnotated ? colon : undefined, equals, dialect, end);
}

function withoutLastComment(tokens: Token[]): { tokens: Token[]; comment: string } {
  const last = tokens.at(-1);
  if (last === undefined) return { tokens, comment: "" };
  const bare: Token = last.inside
    ? { ...last, inside: { ...last.inside, close: { ...last.inside.close, comment: "" } } }
    : { ...last, comment: "" };
  return { tokens: [...tokens.slice(0, -1), bare], comment: lastOf(last).comment };
}

function hasBreaks(tokens: Token[]): boolean {
  return operandsOf(tokens).length > 1 || tokens.some(({ inside }) => inside !== undefined && inside.items.length > 0);
}

/** The last part of a statement. A comment goes into the parentheses of a value that cannot break. */
function value(written: Token[], dialect: Dialect, end: Layout): Layout {
  const tokens = withoutParentheses(written);
  if (hasBreaks(tokens)) return [optionallyParenthesized(tokens, dialect), end];
  const bare = [sequence(tokens, dialect), end];
  return choice([bare, inParentheses(bare)], bare);
}

/** The value breaks before the target does. */
function assignment(all: Token[], colon: number | undefined, equals: number, dialect: Dialect, end: Layout): Layout {
  const isAnnotated = colon !== undefined;
  const target = isAnnotated
    ? [
        sequence(all.slice(0, colon + 1), dialect),
        " ",
        splittable(withoutParentheses(all.slice(colon + 1, equals)), dialect),
      ]
    : sequence(all.slice(0, equals), dialect);
  const sign = ` ${all[equals]?.text} `;
  const tokens = withoutParentheses(all.slice(equals + 1));
  const last = value(tokens, dialect, end);
  const isEmptyCollection = tokens.length === 1 && tokens[0]?.inside?.items.length === 0;
  const bare = [sequence(tokens, dialect), end];
  if (mustBreak(target) || (isEmptyCollection && dialect.tool === "ruff"))
    return [target, sign, isEmptyCollection ? bare : last];
  const whole = flat([target, sign]);
  const split = [target, sign, last];
  if (!hasBreaks(tokens)) {
    const wrapped = [whole, inParentheses(bare)];
    // After an annotation, black adds the parentheses even where the value is too long for them.
    return choice(
      [[whole, bare], wrapped],
      dialect.tool === "black" && isAnnotated ? choice([wrapped], split, "first-line") : split,
    );
  }
  const wrapped = [whole, inParentheses(expression(tokens, dialect)), end];
  const first = operandsOf(tokens).length > 1 ? last : bare;
  return choice([[whole, first]], choice([wrapped], split), "first-line");
}

/** The parameters break before the result does. */
function signature(tokens: Token[], dialect: Dialect): Layout {
  const at = tokens.findIndex(({ text }) => text === "(");
  const colon = tokens.findIndex(({ text }) => text === ":");
  const open = tokens[at];
  if (open === undefined) return sequence(tokens, dialect);
  const headWith = (isOpen: boolean): Layout => [
    sequence(tokens.slice(0, at), dialect),
    brackets(open, "parameters", dialect, isOpen),
  ];
  const head = headWith(false);
  const tail = sequence(tokens.slice(colon), dialect);
  if (tokens[at + 1]?.text !== "->") return [head, tail];

  const type = withoutParentheses(tokens.slice(at + 2, colon));
  const bare = sequence(type, dialect);
  if (open.inside?.items.length === 0) {
    const staysWhole =
      !hasBreaks(type) || (dialect.tool === "black" && operandsOf(type).length < 2 && !mustBreak(bare));
    const keepsParentheses = hasBreaks(type) && tokens[at + 2] !== type[0];
    const whole = choice([flat(bare), inParentheses(flat(bare))], keepsParentheses ? inParentheses(bare) : bare);
    return [head, " -> ", staysWhole ? whole : splittable(type, dialect), tail];
  }
  const result = [" -> ", hasBreaks(type) ? splittable(type, dialect) : optionallyParenthesized(type, dialect), tail];
  const mayStayClosed = !mustBreak(head) && (!mustBreak(result) || dialect.tool === "black");
  return choice(mayStayClosed ? [flat([head, result])] : [], [headWith(true), result]);
}
