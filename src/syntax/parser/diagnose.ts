import { type Compact, compact } from "./compact.ts";
import { SyntaxFault } from "./fault.ts";
import type { RawNode, RawParser } from "./loader.ts";
import type { Masked } from "./masks.ts";

/** What must stand before a line that opens with this word, and after it, to make a whole statement of it. */
const SURROUNDINGS: Record<string, [before: string, after: string]> = {
  elif: ["if a: a\n", ""],
  else: ["if a: a\n", ""],
  except: ["try: a\n", ""],
  finally: ["try: a\n", ""],
  case: ["match a:\n ", ""],
  match: ["", "\n case a: a"],
  "@": ["", "\nclass a: a"],
};
const BLOCK_KEYWORD = /^(?:if|elif|else|for|while|try|except|finally|with|def|class|async|case)\b/;

/** Enough to pass the statements that error recovery swallowed, and a bound on the time for absurd input. */
const MAX_LINES_TRIED = 20_000;

/** The innermost error on the way to the first. */
function firstError(root: RawNode): RawNode {
  let node = root;
  for (;;) {
    const inner = node.children.find((child) => child?.hasError);
    if (!inner) return node;
    node = inner;
  }
}

/** An error that covers a statement from its start, `from`, was noticed only where it ends. */
function errorOffset(parser: RawParser, text: string, from = 0): number | undefined {
  const tree = parser.parse(text);
  try {
    if (!tree.hasError) return undefined;
    const { startIndex, endIndex } = firstError(tree.rootNode);
    return startIndex > from ? startIndex : endIndex;
  } finally {
    tree.delete();
  }
}

function faultInLine(parser: RawParser, { masked }: Masked, start: number, end?: number): SyntaxFault | undefined {
  const bytes = masked.subarray(start, end);
  const { code, starts } = compact(bytes);
  const line = code.trim();
  const realOffset = (index: number): number =>
    start + (starts[code.search(/\S/) + Math.max(0, Math.min(index, line.length - 1))] ?? 0);
  const word = /^@|^\w*/.exec(line)?.[0] ?? "";
  const isName = word === "case" && !line.includes(":");
  const [before, after] = (!isName && Object.hasOwn(SURROUNDINGS, word) && SURROUNDINGS[word]) || ["", ""];
  const body = BLOCK_KEYWORD.test(line) && line.endsWith(":") ? " a" : after;
  const offset = errorOffset(parser, `${before}${line}${body}\n`, before.length);
  if (offset === undefined) return undefined;
  if (BLOCK_KEYWORD.test(line) && !line.endsWith(":") && errorOffset(parser, `${before}${line}: a\n`) === undefined)
    return new SyntaxFault("expected ':'", realOffset(line.length));
  return new SyntaxFault("invalid syntax", realOffset(offset - before.length));
}

/** The first logical line between two offsets that is invalid by itself. */
export function firstInvalidLine(parser: RawParser, source: Masked, from: number, to: number): SyntaxFault | undefined {
  const starts = source.lineStarts.filter((at) => at >= from).slice(0, MAX_LINES_TRIED + 1);
  for (const [index, start] of starts.slice(0, MAX_LINES_TRIED).entries()) {
    if (start >= to) break;
    const fault = faultInLine(parser, source, start, starts[index + 1]);
    if (fault !== undefined) return fault;
  }
  return undefined;
}

/** Error recovery may blame a whole class for one line, so the lines of the damaged statement are tried one by one. */
export function diagnose(parser: RawParser, source: Masked, root: RawNode, { starts }: Compact): SyntaxFault {
  const damaged = root.children.find((child) => child?.hasError) ?? root;
  const from = source.lineStarts.findLast((at) => at < (starts[damaged.startIndex] ?? 0)) ?? 0;
  const fault = firstInvalidLine(parser, source, root.isError ? 0 : from, source.masked.length);
  return fault ?? new SyntaxFault("invalid syntax", starts[firstError(root).startIndex] ?? 0);
}
