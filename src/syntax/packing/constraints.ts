import { type Constraints, NODE_WIDTH, OP_BITS, OP_MASK } from "../records/constraints.ts";
import { ByteReader, ByteWriter } from "./bytes.ts";

/** Beside a node's op: which of its columns differ from those of the node before, and so follow. */
const NEW_LINE = 1 << OP_BITS;
const NEW_FLAGS = 2 << OP_BITS;
const NEW_SCOPE = 4 << OP_BITS;
/** A node's name and the count of its operands share a number, up to this count. */
const MANY = 3;

export function packConstraints({ nodes, operands, definitions, names }: Constraints): Uint8Array {
  const out = new ByteWriter();
  for (const table of [nodes, operands, definitions]) out.unsigned(table.length);
  let [lastFlags, lastScope, lastLine] = [0, 0, 0];
  for (let row = 0, node = 0; row < nodes.length; row += NODE_WIDTH, node++) {
    const head = nodes[row] ?? 0;
    const flags = head >>> OP_BITS;
    const scope = nodes[row + 1] ?? 0;
    const line = nodes[row + 2] ?? 0;
    const first = nodes[row + 4] ?? 0;
    const end = row + NODE_WIDTH < nodes.length ? (nodes[row + NODE_WIDTH + 4] ?? 0) : operands.length;
    out.unsigned(
      (head & OP_MASK) |
        (line === lastLine ? 0 : NEW_LINE) |
        (flags === lastFlags ? 0 : NEW_FLAGS) |
        (scope === lastScope ? 0 : NEW_SCOPE),
    );
    if (line !== lastLine) out.signed(line - lastLine);
    if (flags !== lastFlags) out.unsigned(flags);
    if (scope !== lastScope) out.signed(scope);
    const count = (end - first) >> 1;
    out.unsigned(((nodes[row + 3] ?? 0) << 2) | Math.min(count, MANY));
    if (count >= MANY) out.unsigned(count);
    for (let at = first; at < end; at += 2) {
      out.signed(operands[at] ?? 0);
      out.signed(node - (operands[at + 1] ?? 0));
    }
    lastFlags = flags;
    lastScope = scope;
    lastLine = line;
  }
  for (const node of definitions) out.unsigned(node);
  return out.finish(names);
}

export function unpackConstraints(bytes: Uint8Array): Constraints {
  const from = new ByteReader(bytes);
  const nodes = new Int32Array(from.unsigned());
  const operands = new Int32Array(from.unsigned());
  const definitions = new Int32Array(from.unsigned());
  let [flags, scope, line, at] = [0, 0, 0, 0];
  for (let row = 0, node = 0; row < nodes.length; row += NODE_WIDTH, node++) {
    const head = from.unsigned();
    if (head & NEW_LINE) line += from.signed();
    if (head & NEW_FLAGS) flags = from.unsigned();
    if (head & NEW_SCOPE) scope = from.signed();
    const named = from.unsigned();
    nodes[row] = (head & OP_MASK) | (flags << OP_BITS);
    nodes[row + 1] = scope;
    nodes[row + 2] = line;
    nodes[row + 3] = named >>> 2;
    nodes[row + 4] = at;
    for (let left = (named & MANY) < MANY ? named & MANY : from.unsigned(); left > 0; left--) {
      operands[at++] = from.signed();
      operands[at++] = node - from.signed();
    }
  }
  for (let index = 0; index < definitions.length; index++) definitions[index] = from.unsigned();
  return { nodes, operands, definitions, names: from.names };
}
