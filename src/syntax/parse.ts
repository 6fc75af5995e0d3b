import { FileError } from "../source/errors.ts";
import { LineIndex } from "./lines.ts";
import type { RawNode, RawParser } from "./loader.ts";
import { maskMisreadWords, maskRejectedSyntax } from "./masks.ts";
import { flatten, kid, type Node, type Tree } from "./tree.ts";

/** Python itself stops at 200 open brackets and 100 levels of indentation. */
export const MAX_NESTING = 600;

/** Small pieces, because tree-sitter copies a whole piece each time that it steps back. */
const PIECE = 1024;

/** The tree, or the offset of the first error. */
function attempt(parser: RawParser, masked: string, text: string): Tree | number {
  const raw = parser.parse((offset) => masked.slice(offset, offset + PIECE));
  if (raw === null) return 0;
  const cursor = raw.walk();
  try {
    return raw.rootNode.hasError ? firstError(raw.rootNode) : flatten(cursor, text);
  } finally {
    cursor.delete?.();
    raw.delete?.();
  }
}

function firstError(root: RawNode): number {
  let node = root;
  for (let depth = 0; depth < MAX_NESTING && !node.isMissing; depth++) {
    const inner = node.children.find((child) => child?.hasError);
    if (!inner) break;
    node = inner;
  }
  return node.startIndex;
}

export function parseModule(parser: RawParser, text: string): Tree {
  const plain = maskMisreadWords(text);
  let tree = attempt(parser, plain, text);
  if (typeof tree === "number") {
    const { masked, hiddenComments } = maskRejectedSyntax(plain);
    const second = masked === plain ? tree : attempt(parser, masked, text);
    if (typeof second === "number")
      throw new FileError("invalid syntax", new LineIndex(text).lineOf(Math.max(tree, second)));
    tree = { root: second.root, comments: [...second.comments, ...hiddenComments].sort((a, b) => a.start - b.start) };
  }
  if (tree.root.height > MAX_NESTING) {
    const deepest = tree.root.kids.find((statement) => statement.height >= MAX_NESTING) ?? tree.root;
    throw new FileError(`nested more than ${MAX_NESTING} levels deep`, new LineIndex(text).lineOf(deepest.start));
  }
  return tree;
}

const SIMPLE_NAME = /^[A-Za-z_]\w*$/;
const KEYWORD =
  /^(?:None|True|False|and|as|assert|async|await|break|class|continue|def|del|elif|else|except|finally|for|from|global|if|import|in|is|lambda|nonlocal|not|or|pass|raise|return|try|while|with|yield)$/;

/** The one expression that a string spells, with offsets into that string. */
export function parseExpression(parser: RawParser, source: string): Node | undefined {
  if (SIMPLE_NAME.test(source) && !KEYWORD.test(source)) {
    return { type: "identifier", start: 0, end: source.length, text: source, kids: [], height: 1 };
  }
  const text = `[${source}\n]`;
  const tree = attempt(parser, maskMisreadWords(text), text);
  if (typeof tree === "number" || tree.root.height > MAX_NESTING / 4) return undefined;
  const list = kid(kid(tree.root, 0), 0);
  if (tree.root.kids.length !== 1 || list.type !== "list" || list.kids.length !== 1) return undefined;
  return shifted(kid(list, 0));
}

function shifted(node: Node): Node {
  return { ...node, start: node.start - 1, end: node.end - 1, kids: node.kids.map(shifted) };
}
