import { FileError } from "../../source/errors.ts";
import type { Span } from "../records/facts.ts";
import { assemble } from "./assemble.ts";
import { type Compact, compact, roomFor } from "./compact.ts";
import { diagnose, firstInvalidLine } from "./diagnose.ts";
import { SyntaxFault } from "./fault.ts";
import { LineTrees } from "./line-trees.ts";
import { LineIndex } from "./lines.ts";
import type { RawParser } from "./loader.ts";
import { KEYWORDS, type Masked, mask } from "./masks.ts";
import { addRecipe } from "./recipes.ts";
import { Numbers, rowsOf } from "./rows.ts";
import { branch, kid, NO_KIDS, type Node } from "./tree.ts";
import { TreeBuilder } from "./tree-builder.ts";
import { linesOpened } from "./validity.ts";

export interface Tree {
  root: Node;
  comments: Span[];
}

/** A quoted type's depth adds to that of the code around it, and it may hold further strings. */
const MAX_QUOTED_NESTING = 50;
const SIMPLE_NAME = /^[A-Za-z_]\w*$/;

/** No tree is made while another is, so all can use the same room. */
const scratch = roomFor(200_000);
const knownLines = new WeakMap<RawParser, LineTrees>();

function lineTreesOf(parser: RawParser): LineTrees {
  const lineTrees = knownLines.get(parser) ?? new LineTrees(parser);
  knownLines.set(parser, lineTrees);
  return lineTrees;
}

function parse(parser: RawParser, source: Masked, explain: boolean): Node | SyntaxFault {
  const { fault, lineStarts } = source;
  if (fault !== undefined) return (explain && firstInvalidLine(parser, source, 0, source.masked.length)) || fault;
  const compacted = compact(source.masked, scratch);
  try {
    const assembled = assemble(lineTreesOf(parser), source, compacted);
    const root = assembled ?? parseWhole(parser, source, compacted, explain);
    if (root instanceof SyntaxFault) return root;
    const opened = assembled === undefined ? linesOpened(root, lineStarts, 0) : lineStarts.length;
    if (opened < lineStarts.length) {
      const at = lineStarts[opened - 1] ?? 0;
      return firstInvalidLine(parser, source, at, source.masked.length) ?? new SyntaxFault("invalid syntax", at);
    }
    const [strayStar] = source.stars.values();
    return strayStar === undefined ? root : new SyntaxFault("a starred expression is not allowed here", strayStar);
  } catch (thrown) {
    if (!(thrown instanceof SyntaxFault)) throw thrown;
    // An unfinished line may be the real cause, as the grammar reads on into the next.
    const [before = 0, own = 0] = lineStarts.filter((at) => at <= thrown.at).slice(-2);
    return (explain && firstInvalidLine(parser, source, before, own)) || thrown;
  }
}

export function parseWhole(
  parser: RawParser,
  source: Masked,
  compacted: Compact,
  explain: boolean,
): Node | SyntaxFault {
  const raw = parser.parse(compacted.code);
  try {
    if (raw.hasError)
      return explain ? diagnose(parser, source, raw.rootNode, compacted) : new SyntaxFault("invalid syntax", 0);
    const [rows, steps] = [raw.walk(rowsOf), new Numbers()];
    addRecipe(steps, rows, 0, rows.length, 0);
    const builder = new TreeBuilder(steps, source, compacted);
    builder.follow(0, steps.length, 0);
    return builder.finish();
  } finally {
    raw.delete();
  }
}

/** Throws a FileError for text that is not valid Python. */
export function parseModule(parser: RawParser, text: string): Tree {
  const source = mask(text);
  const root = parse(parser, source, true);
  if (root instanceof SyntaxFault) throw new FileError(root.cause, new LineIndex(text).lineOf(root.at));
  return { root, comments: source.comments };
}

/** The one expression that a string spells, with offsets into that string. */
export function parseExpression(parser: RawParser, text: string): Node | undefined {
  if (SIMPLE_NAME.test(text) && !KEYWORDS.has(text)) {
    return branch("identifier", 0, text.length, text, NO_KIDS);
  }
  const root = parse(parser, mask(`[${text}\n]`), false);
  if (root instanceof SyntaxFault || root.height > MAX_QUOTED_NESTING) return undefined;
  const statement = kid(root, 0);
  const list = kid(statement, 0);
  if (root.kids.length !== 1 || statement.kids.length !== 1 || list.type !== "list" || list.kids.length !== 1)
    return undefined;
  return shiftLeft(kid(list, 0));
}

function shiftLeft(node: Node): Node {
  node.start--;
  node.end--;
  for (const each of node.kids) shiftLeft(each);
  return node;
}
