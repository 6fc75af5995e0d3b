/** The strongly connected components of a graph, each after those that it reaches. Tarjan's, without recursion. */
export function components<T>(nodes: Iterable<T>, successors: (node: T) => T[]): T[][] {
  const found: T[][] = [];
  const order = new Map<T, number>();
  const closed = new Set<T>();
  const open: T[] = [];
  const frames: { next: T[]; at: number; index: number; low: number; height: number }[] = [];
  const enter = (node: T): void => {
    frames.push({ next: successors(node), at: 0, index: order.size, low: order.size, height: open.length });
    order.set(node, order.size);
    open.push(node);
  };
  for (const start of nodes) {
    if (!order.has(start)) enter(start);
    for (let frame = frames.at(-1); frame !== undefined; frame = frames.at(-1)) {
      const next = frame.next[frame.at++];
      if (next !== undefined) {
        const index = order.get(next);
        if (index === undefined) enter(next);
        else if (!closed.has(next)) frame.low = Math.min(frame.low, index);
        continue;
      }
      frames.pop();
      const caller = frames.at(-1);
      if (caller !== undefined) caller.low = Math.min(caller.low, frame.low);
      if (frame.low !== frame.index) continue;
      const component = open.splice(frame.height);
      for (const node of component) closed.add(node);
      found.push(component);
    }
  }
  return found;
}

/** Adds to `set` all that its members reach. */
export function close<T>(set: Set<T>, successors: (node: T) => Iterable<T>): Set<T> {
  for (const node of set) for (const next of successors(node)) set.add(next);
  return set;
}
