import type { Span } from "./facts.ts";
import type { Cursor } from "./loader.ts";

/** A named node of the grammar, without comments and punctuation. */
export interface Node extends Span {
  type: string;
  /** An identifier's or string's text, else the first keyword or operator among its children. */
  text: string;
  kids: Node[];
  height: number;
}

export interface Tree {
  root: Node;
  comments: Span[];
}

interface NodeType {
  name: string;
  shape: "token" | "comment" | "skipped" | "word" | "string" | "leaf" | "branch";
}

const NO_KIDS: Node[] = [];
export const NOTHING: Node = { type: "nothing", start: 0, end: 0, text: "", kids: NO_KIDS, height: 0 };

const SHAPES: Record<string, NodeType["shape"]> = {
  comment: "comment",
  line_continuation: "skipped",
  string_start: "skipped",
  string_content: "skipped",
  string_end: "skipped",
  type_conversion: "skipped",
  identifier: "word",
  integer: "word",
  import_prefix: "word",
  string: "string",
  float: "leaf",
  true: "leaf",
  false: "leaf",
  none: "leaf",
  ellipsis: "leaf",
  pass_statement: "leaf",
};

/** The grammar has a second set of nodes for annotations. They mean the same as the expression nodes. */
const SYNONYMS: Record<string, string> = {
  union_type: "binary_operator",
  member_type: "attribute",
  splat_type: "list_splat",
};

const KEEPS_TYPE_WRAPPER = new Set(["assignment", "typed_parameter", "typed_default_parameter", "function_definition"]);
const INTERPOLATED = /^[rR]?[fFtT]/;
const nodeTypes: NodeType[] = [];

function describe(cursor: Cursor, id: number): NodeType {
  const name = cursor.nodeType;
  const type: NodeType = {
    name: SYNONYMS[name] ?? name,
    shape: cursor.nodeIsNamed ? (SHAPES[name] ?? "branch") : "token",
  };
  nodeTypes[id] = type;
  return type;
}

export function kid(node: Node, index: number): Node {
  return node.kids[index] ?? NOTHING;
}

export function kidOfType(node: Node, type: string): Node | undefined {
  return node.kids.find((each) => each.type === type);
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

/**
 * Copies a tree in one cursor walk. Each cursor call crosses into WebAssembly, so a node's offsets are
 * asked for only when its children do not give them.
 */
export function flatten(cursor: Cursor, text: string): Tree {
  const comments: Span[] = [];
  const root: Node = { type: "module", start: 0, end: text.length, text: "", kids: [], height: 0 };
  const ancestors: Node[] = [];
  let parent = root;
  let endsWithKid = false;
  if (!cursor.gotoFirstChild()) return { root, comments };
  for (;;) {
    const id = cursor.nodeTypeId;
    const { name, shape } = nodeTypes[id] ?? describe(cursor, id);
    if (shape === "token") {
      if (parent.text === "") parent.text = name;
      if (parent.start === UNKNOWN) parent.start = cursor.startIndex;
      endsWithKid = name === ";";
    } else if (shape === "comment") {
      const start = cursor.startIndex;
      const end = cursor.endIndex;
      comments.push({ start, end: text[end - 1] === "\r" ? end - 1 : end });
    } else if (shape !== "skipped") {
      const node: Node = { type: name, start: UNKNOWN, end: UNKNOWN, text: "", kids: NO_KIDS, height: 1 };
      if (shape !== "branch") fillLeaf(node, shape, cursor, text);
      if ((shape === "branch" || (shape === "string" && INTERPOLATED.test(node.text))) && cursor.gotoFirstChild()) {
        node.kids = [];
        ancestors.push(parent);
        parent = node;
        endsWithKid = false;
        continue;
      }
      if (shape === "branch") fillLeaf(node, "leaf", cursor, text);
      adopt(parent, node);
      endsWithKid = true;
    }
    while (!cursor.gotoNextSibling()) {
      const node = parent;
      const above = ancestors.pop();
      if (above === undefined) return { root, comments };
      cursor.gotoParent();
      if (node.start === UNKNOWN) node.start = cursor.startIndex;
      if (node.end === UNKNOWN)
        node.end = (endsWithKid ? node.kids[node.kids.length - 1] : undefined)?.end ?? cursor.endIndex;
      parent = above;
      adopt(parent, node);
      endsWithKid = true;
    }
  }
}

const UNKNOWN = -1;
const NOT_ASCII = /[^\0-\x7f]/;

function fillLeaf(node: Node, shape: NodeType["shape"], cursor: Cursor, text: string): void {
  node.start = cursor.startIndex;
  node.end = cursor.endIndex;
  if (shape === "leaf") return;
  node.text = text.slice(node.start, node.end);
  if (shape === "word" && NOT_ASCII.test(node.text)) node.text = node.text.normalize("NFKC");
}

function adopt(parent: Node, child: Node): void {
  const node = simplify(child, parent);
  if (parent.start === UNKNOWN) parent.start = node.start;
  if (node.height >= parent.height) parent.height = node.height + 1;
  parent.kids.push(node);
}

function simplify(node: Node, parent: Node): Node {
  switch (node.type) {
    case "type":
      return KEEPS_TYPE_WRAPPER.has(parent.type) ? node : kid(node, 0);
    case "generic_type":
      node.type = "subscript";
      node.kids = [kid(node, 0), ...kid(node, 1).kids];
      return node;
    case "attribute":
      return rebindAttribute(node);
    case "binary_operator":
    case "boolean_operator":
      return joinOperands(node);
    default:
      return node;
  }
}

/** In an annotation the grammar may read `A | b.C` as `(A | b).C`. */
function rebindAttribute(node: Node): Node {
  const union = kid(node, 0);
  if (union.type !== "binary_operator" && union.type !== "list_splat") return node;
  const last = union.kids.pop() ?? NOTHING;
  union.kids.push({ ...node, start: last.start, kids: [last, kid(node, 1)] });
  union.end = node.end;
  return union;
}

/** Keeps `a + b + c` flat, so that a long chain is no deep recursion. */
function joinOperands(node: Node): Node {
  const left = kid(node, 0);
  const right = kid(node, 1);
  if (left.type !== node.type || (left.text === "|") !== (node.text === "|")) return node;
  left.kids.push(right);
  left.end = node.end;
  left.height = Math.max(left.height, right.height + 1);
  return left;
}
