/** Computes a function once for each object that it is given. */
export function cached<K extends object, V>(compute: (key: K) => V): (key: K) => V {
  const results = new WeakMap<K, V>();
  return (key) => {
    if (!results.has(key)) results.set(key, compute(key));
    return results.get(key) as V;
  };
}

/** An item that must exist, such as the statement that a change names. */
export function itemAt<T>(items: readonly T[], index: number | undefined): T {
  const item = index === undefined ? undefined : items[index];
  if (item === undefined) throw new RangeError(`A change refers to item ${index} of a list of ${items.length}`);
  return item;
}
