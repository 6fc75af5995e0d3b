import { type Constraints, Flag, MODULE, NODE_WIDTH, OP_BITS, OP_MASK, Op, Role } from "./constraints.ts";

/** For each node, where its users start in `links`, which has a label and a node for each. */
export interface UseIndex {
  starts: Int32Array;
  links: Int32Array;
}

/** For each name its first node, and for each node the next of that name. */
export interface WordChains {
  firsts: Int32Array;
  nexts: Int32Array;
}

export function indexUses({ nodes, operands }: Constraints, size: number): UseIndex {
  const both = new Int32Array(size + 2 + operands.length);
  const [starts, links] = [both.subarray(0, size + 2), both.subarray(size + 2)];
  for (let isFilling = 0; isFilling < 2; isFilling++) {
    for (let owner = 0; owner < size; owner++) {
      const head = nodes[owner * NODE_WIDTH] ?? 0;
      const op = head & OP_MASK;
      if (op === Op.Field || ((head >> OP_BITS) & Flag.InType && op !== Op.Attribute && op !== Op.Call)) continue;
      const end = owner + 1 < size ? (nodes[(owner + 1) * NODE_WIDTH + 4] ?? 0) : operands.length;
      for (let at = nodes[owner * NODE_WIDTH + 4] ?? 0; at < end; at += 2) {
        const label = operands[at] ?? 0;
        if (label === Role.Type || label === Role.Parameter || label === Role.Field) continue;
        const slot = (operands[at + 1] ?? 0) + 2 - isFilling;
        const next = starts[slot] ?? 0;
        starts[slot] = next + 2;
        if (!isFilling) continue;
        links[next] = label;
        links[next + 1] = owner;
      }
    }
    for (let slot = 1; !isFilling && slot < starts.length; slot++)
      starts[slot] = (starts[slot] ?? 0) + (starts[slot - 1] ?? 0);
  }
  return { starts, links };
}

export function chainWords({ nodes, names }: Constraints, size: number): WordChains {
  const both = new Int32Array(names.length + size);
  const [firsts, nexts] = [both.subarray(0, names.length), both.subarray(names.length)];
  for (let node = size - 1; node > MODULE; node--) {
    const word = nodes[node * NODE_WIDTH + 3] ?? 0;
    nexts[node] = firsts[word] ?? 0;
    firsts[word] = node;
  }
  return { firsts, nexts };
}
