import { findNodeAtLocation, type Node, type ParseError, parseTree } from "jsonc-parser";
import { FileError } from "../errors.ts";
import type { Cell } from "./cells.ts";

/** A notebook's JSON with these cells' sources. Only the strings of the lines that differ are touched. */
export function withSources(json: string, cells: Cell[]): string {
  const errors: ParseError[] = [];
  const tree = parseTree(json, errors, { disallowComments: true });
  // Reading skips the outputs, so a fault in them shows only here.
  if (errors[0]) throw new FileError("not valid JSON", json.slice(0, errors[0].offset).split("\n").length);
  const pieces: string[] = [];
  let done = 0;
  for (const { index, line, source } of cells) {
    const node = tree && findNodeAtLocation(tree, ["cells", index, "source"]);
    const strings = node?.type === "string" ? [node] : (node?.children ?? []);
    if (node === undefined || strings.length === 0 || strings.some(({ type }) => type !== "string")) {
      throw new FileError("a cell's source is not text", line);
    }
    if (strings.map(({ value }) => value).join("") === source) continue;
    pieces.push(json.slice(done, node.offset), spelt(json, node, strings, source));
    done = node.offset + node.length;
  }
  return pieces.join("") + json.slice(done);
}

const endOf = ({ offset, length }: Node): number => offset + length;

/** In the form, the spacing and the escapes of the source that it replaces. */
function spelt(json: string, node: Node, strings: Node[], source: string): string {
  const [first = node, second] = strings;
  const written = new Map<string, string>(strings.map((each) => [each.value, json.slice(each.offset, endOf(each))]));
  const isEscaped = /^[\0-\x7f]*$/.test(json.slice(node.offset, endOf(node)));
  const escaped = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  const quoted = (text: string): string =>
    written.get(text) ?? (isEscaped ? JSON.stringify(text).replace(/[^\0-\x7f]/g, escaped) : JSON.stringify(text));
  if (node.type === "string") return quoted(source);
  if (source === "") return "[]";
  const opening = json.slice(node.offset, first.offset);
  const between = second ? json.slice(endOf(first), second.offset) : `,${opening.slice(1)}`;
  const closing = json.slice(endOf(strings.at(-1) ?? first), endOf(node));
  const lines = source.split(/(?<=\n)/);
  return opening + lines.map(quoted).join(between) + closing;
}
