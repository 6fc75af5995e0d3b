import type { Compact } from "./compact.ts";
import type { Cursor } from "./cursor.ts";
import { MAX_NESTING, nestedTooDeep } from "./fault.ts";
import { MASKED_NAME, type Masked } from "./masks.ts";
import { RESHAPERS, type Reshaper, restoreStar } from "./reshape.ts";
import { NO_KIDS, type Node } from "./tree.ts";
import { RULES, type Rule } from "./validity.ts";

interface NodeType {
  name: string;
  shape: "token" | "skipped" | "word" | "string" | "leaf" | "branch";
  reshape: Reshaper | undefined;
  rule: Rule | undefined;
}

const SHAPES: Record<string, NodeType["shape"]> = {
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

const UNKNOWN = -1;
const INTERPOLATED = /^[rR]?[fFtT]/;
const NOT_ASCII = /[^\0-\x7f]/;
const FOREIGN_NAME = /^\w*[^\0-\x7f][^"']*$/;
const nodeTypes: (NodeType | undefined)[] = new Array(512).fill(undefined);

/** V8 copies a shorter slice. A longer one would keep its whole file in memory. */
const MAX_SHARED_LENGTH = 12;
const recentWords: string[] = new Array(4096).fill("");

/** Most names were seen a moment ago. The same string again takes no memory, and has its hash for every map. */
function wordAt(text: string, start: number, end: number): string {
  const length = end - start;
  if (length > MAX_SHARED_LENGTH) return text.slice(start, end);
  let hash = 0;
  for (let at = start; at < end; at++) hash = (hash * 31 + text.charCodeAt(at)) & 4095;
  const recent = recentWords[hash] ?? "";
  let shared = 0;
  if (recent.length === length)
    while (shared < length && recent.charCodeAt(shared) === text.charCodeAt(start + shared)) shared++;
  if (shared === length && length > 0) return recent;
  const word = text.slice(start, end);
  recentWords[hash] = word;
  return word;
}

function describe(cursor: Cursor, id: number): NodeType {
  // A property's key is interned, so that each later comparison with a literal is one of pointers.
  const [name = ""] = Object.keys({ [cursor.nodeType]: true });
  const type: NodeType = cursor.nodeIsNamed
    ? { name, shape: SHAPES[name] ?? "branch", reshape: RESHAPERS[name], rule: RULES[name] }
    : { name, shape: "token", reshape: undefined, rule: undefined };
  nodeTypes[id] = type;
  return type;
}

/** Copies a tree in one cursor walk. A node's offsets are asked for only when its children do not give them. */
export function flatten(cursor: Cursor, source: Masked, { code, starts, ends }: Compact): Node {
  const { text } = source;
  const isAscii = !NOT_ASCII.test(text);
  const root: Node = { type: "module", start: 0, end: text.length, text: "", kids: [], height: 0 };
  const ancestors: Node[] = [];
  const openTypes: NodeType[] = [];
  const startHere = (): number => starts[cursor.startIndex] ?? 0;
  const endHere = (): number => ends[cursor.endIndex - 1] ?? 0;
  let parent = root;
  let endsWithKid = false;
  if (!cursor.gotoFirstChild()) return root;
  for (;;) {
    const id = cursor.nodeTypeId;
    const type = nodeTypes[id] ?? describe(cursor, id);
    const { name, shape } = type;
    if (shape === "token") {
      if (parent.text === "") parent.text = name;
      if (parent.start === UNKNOWN) parent.start = startHere();
      endsWithKid = name === ";";
    } else if (shape !== "skipped") {
      const node: Node = { type: name, start: UNKNOWN, end: UNKNOWN, text: "", kids: NO_KIDS, height: 1 };
      if (shape !== "branch") {
        const first = cursor.startIndex;
        node.start = starts[first] ?? 0;
        node.end = code.charCodeAt(first) === MASKED_NAME ? (ends[first] ?? 0) : endHere();
        if (shape !== "leaf") node.text = wordAt(text, node.start, node.end);
        if (shape === "word" && !isAscii && FOREIGN_NAME.test(node.text)) node.text = node.text.normalize("NFKC");
      }
      if ((shape === "branch" || (shape === "string" && INTERPOLATED.test(node.text))) && cursor.gotoFirstChild()) {
        ancestors.push(parent);
        openTypes.push(type);
        parent = node;
        endsWithKid = false;
        continue;
      }
      if (shape === "branch") {
        node.start = startHere();
        node.end = endHere();
      }
      adopt(parent, node, type, source);
      endsWithKid = true;
    }
    while (!cursor.gotoNextSibling()) {
      const node = parent;
      const above = ancestors.pop();
      const closed = openTypes.pop();
      if (above === undefined || closed === undefined) return root;
      cursor.gotoParent();
      if (node.start === UNKNOWN) node.start = startHere();
      if (node.end === UNKNOWN)
        node.end = (endsWithKid ? node.kids[node.kids.length - 1] : undefined)?.end ?? endHere();
      parent = above;
      adopt(parent, node, closed, source);
      endsWithKid = true;
    }
  }
}

function adopt(parent: Node, child: Node, { reshape, rule }: NodeType, source: Masked): void {
  const broken = rule?.(child, source, parent);
  if (broken !== undefined) throw broken;
  let node = reshape === undefined ? child : reshape(child, source, parent);
  if (source.stars.size > 0 && source.stars.has(node.start)) node = restoreStar(node, source, parent);
  if (node.height > MAX_NESTING) throw nestedTooDeep(node.start);
  if (parent.start === UNKNOWN) parent.start = node.start;
  if (node.height >= parent.height) parent.height = node.height + 1;
  // A push would make room for 17, and few nodes have more than 3.
  const { kids } = parent;
  if (kids.length === 0) parent.kids = [node];
  else if (kids.length === 1) parent.kids = [kids[0] as Node, node];
  else if (kids.length === 2) parent.kids = [kids[0] as Node, kids[1] as Node, node];
  else kids.push(node);
}
