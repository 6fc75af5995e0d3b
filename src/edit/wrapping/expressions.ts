import { isFreeOfLineLength } from "../text/comments.ts";
import { widthOf } from "../text/text.ts";
import { choice, group, indented, type Layout, SOFT, SPACE } from "./layout-printer.ts";
import { cutBefore, isString, lastOf, type Token } from "./tokens.ts";

/** Black and ruff differ in a few corners. */
export interface Dialect {
  tool: "ruff" | "black";
  magicTrailingComma: boolean;
}

const KEYWORD =
  /^(?:and|as|assert|async|await|del|elif|else|for|from|if|in|is|lambda|not|or|raise|return|while|with|yield)$/;

/** Lines break before the loosest operator first. */
const OPERATORS = [
  /^(?:if|else)$/,
  /^(?:or|and)$/,
  /^(?:[<>]=?|[=!]=|in|is|not)$/,
  /^\|$/,
  /^\^$/,
  /^&$/,
  /^(?:<<|>>)$/,
  /^[+-]$/,
  /^(?:[*/%@]|\/\/)$/,
];

function endsOperand(token: Token | undefined): boolean {
  return token !== undefined && !KEYWORD.test(token.text) && /[\p{ID_Continue}"'([{]$|^\.\.\.$/u.test(token.text);
}

/** The operands of an expression's loosest operator, each but the first with that operator before it. */
export function operandsOf(tokens: Token[]): Token[][] {
  const firstFor = tokens.findIndex(({ text }) => text === "for" || text === "async");
  for (const operator of firstFor > 0 ? [/^(?:async|for|if)$/] : OPERATORS) {
    const parts = cutBefore(
      tokens,
      ({ text }, index) => index >= firstFor && operator.test(text) && endsOperand(tokens[index - 1]),
    );
    if (parts.length > 1) return parts;
  }
  return cutBefore(tokens, (token, index) => isString(token) && isString(tokens[index - 1] ?? token));
}

export function commentLayout(comment: string, { tool }: Dialect, breaksGroups: boolean): Layout {
  if (comment === "") return [];
  const width = tool === "ruff" && isFreeOfLineLength(comment) ? 0 : widthOf(comment) + 2;
  return { kind: "comment", text: `  ${comment}`, width, breaksGroups };
}

function ownLines(comments: string[]): Layout[] {
  return comments.map((text) => group([text, SOFT], true));
}

/** Tokens side by side, which break only inside their brackets. */
export function sequence(tokens: Token[], dialect: Dialect): Layout {
  return tokens.map((token, index) => [
    ownLines(token.above),
    index > 0 && token.spaced ? " " : "",
    token.inside ? brackets(token, endsOperand(tokens[index - 1]) ? "trailer" : "atom", dialect) : token.text,
    commentLayout(lastOf(token).comment, dialect, true),
  ]);
}

/** An expression inside brackets, where it may break at its operators. */
export function expression(tokens: Token[], dialect: Dialect): Layout {
  const operands = operandsOf(tokens);
  if (operands.length < 2) return sequence(tokens, dialect);
  return group(
    operands.map((operand, index) => {
      const length =
        index === 0
          ? 0
          : operand.findIndex((token, at) => isString(token) || (at > 0 && !/^(?:in|not)$/.test(token.text)));
      const operator = length > 0 ? [sequence(operand.slice(0, length), dialect), " "] : [];
      const rest = operand.slice(Math.max(0, length));
      const isClause = operand[0]?.text === "for" || operand[0]?.text === "async";
      return [index > 0 ? SPACE : "", operator, isClause ? sequence(rest, dialect) : expression(rest, dialect)];
    }),
  );
}

/** What the parentheses around a whole expression hold, if they mean nothing. Otherwise the expression itself. */
export function withoutParentheses(tokens: Token[]): Token[] {
  const [open, another] = tokens;
  const items = open?.text === "(" && !another && open.comment === "" ? (open.inside?.items ?? []) : [];
  const isNeeded = items.some(
    (token) => /^(?:,|:=|for|yield)$/.test(token.text) || token.above.length > 0 || lastOf(token).comment !== "",
  );
  return items.length === 0 || isNeeded || open?.inside?.close.above.length ? tokens : withoutParentheses(items);
}

export function inParentheses(body: Layout): Layout {
  return group(["(", indented(group(body)), ")"], true);
}

/** Parentheses are added only where they help, and not where the expression's own brackets can open instead. */
export function optionallyParenthesized(written: Token[], dialect: Dialect): Layout {
  const tokens = withoutParentheses(written);
  const operands = operandsOf(tokens);
  const bare = sequence(tokens, dialect);
  if (operands.length < 2) return choice([bare, inParentheses(bare)], bare);
  const [first, last] = [tokens[0], tokens.at(-1)];
  const isSubscript = last?.text === "[" && !last.spaced;
  const hasOwnBrackets = first?.inside?.items.length || (last?.inside?.items.length && !isSubscript);
  const body = indented(expression(tokens, dialect));
  const wrapped = group([{ kind: "if-broken", text: "(" }, body, { kind: "if-broken", text: ")" }]);
  return operands.length === 2 && hasOwnBrackets ? choice([bare], wrapped) : wrapped;
}

/** Only operators call for parentheses. */
export function splittable(tokens: Token[], dialect: Dialect): Layout {
  return operandsOf(tokens).length > 1 ? optionallyParenthesized(tokens, dialect) : sequence(tokens, dialect);
}

/** An argument, a parameter, or an entry of a collection. */
function element(tokens: Token[], dialect: Dialect, isParameter: boolean): Layout {
  const isSign = (token: Token | undefined): boolean => token?.text === ":" || token?.text === "=";
  const hasOptionalParentheses = isParameter && dialect.tool === "black" && tokens[0]?.text !== "*";
  const isPlain = tokens.some(({ text }) => text === "for");
  const parts = isPlain ? [tokens] : cutBefore(tokens, (token, index) => isSign(token) || isSign(tokens[index - 1]));
  return parts.map((part, index) => {
    const isAnnotation = hasOptionalParentheses && parts[index - 1]?.[0]?.text === ":";
    const layout = isAnnotation ? splittable(withoutParentheses(part), dialect) : expression(part, dialect);
    return [index > 0 && part[0]?.spaced ? " " : "", layout];
  });
}

/** The commas of a comprehension, and those among a lambda's parameters, separate no entries. */
function entriesOf(items: Token[]): Token[][] {
  if (items.some(({ text }) => text === "for")) return [items];
  let openLambdas = 0;
  return cutBefore(items, (_, index) => {
    const before = items[index - 1]?.text;
    if (before === "lambda") openLambdas++;
    else if (before === ":" && openLambdas > 0) openLambdas--;
    return before === "," && openLambdas === 0;
  });
}

/** Some of the entries inside brackets, each on a line of its own, with the commas that they have. */
export function entriesLayout(items: Token[], dialect: Dialect): Layout {
  const entries = entriesOf(items).map((entry, index) => {
    const comma = entry.at(-1)?.text === "," ? entry.slice(-1) : [];
    return [
      index > 0 ? SPACE : "",
      element(entry.slice(0, entry.length - comma.length), dialect, false),
      sequence(comma, dialect),
    ];
  });
  return group(entries, true);
}

/** A `trailer` follows an operand, as a call or subscript. */
export function brackets(
  open: Token,
  role: "atom" | "trailer" | "parameters",
  dialect: Dialect,
  isOpen = false,
): Layout {
  const [isTrailer, areParameters] = [role !== "atom", role === "parameters"];
  const { items = [], close = open } = open.inside ?? {};
  const opening = [open.text, commentLayout(open.comment, dialect, true)];
  if (items.length === 0 && close.above.length === 0)
    return [opening, open.comment ? group(SOFT, true) : "", close.text];

  const entries = entriesOf(items);
  const endsInComma = items.at(-1)?.text === ",";
  const isOneTuple = entries.length === 1 && endsInComma && open.text === (isTrailer ? "[" : "(");
  const isMagic = endsInComma && !isOneTuple && dialect.magicTrailingComma;
  const takesComma = entries.length > 1 || areParameters || isMagic;
  const list = entries.map((entry, index): Layout => {
    const comma = entry.at(-1)?.text === "," ? entry.at(-1) : undefined;
    const isLast = index === entries.length - 1;
    const sign: Layout = !isLast || isOneTuple ? "," : takesComma ? { kind: "if-broken", text: "," } : "";
    const remark = commentLayout(comma?.comment ?? "", dialect, true);
    return [element(comma ? entry.slice(0, -1) : entry, dialect, areParameters), sign, remark, isLast ? "" : SPACE];
  });
  const dangling = close.above.map((text) => group([SOFT, text], true));
  // Arguments may share one line below the bracket. A collection's entries, and a lone parameter, may not.
  const mayShareLine = isTrailer && !(areParameters && entries.length === 1);
  const body = mayShareLine ? group([list, dangling], isMagic) : [list, dangling];
  return group([opening, indented(body), close.text], isMagic || isOpen);
}
