export function append<K, V>(map: Map<K, V[]>, key: K, value: V): void {
  const list = map.get(key);
  if (list === undefined) map.set(key, [value]);
  else list.push(value);
}

export function remember<K, V>(map: Map<K, V>, key: K, make: () => V): V {
  let value = map.get(key);
  if (value === undefined && !map.has(key)) {
    value = make();
    map.set(key, value);
  }
  return value as V;
}

/** A function that makes its value the first time that it is called. */
export function lazily<T>(make: () => T): () => T {
  let made: [T] | undefined;
  return () => {
    made ??= [make()];
    return made[0];
  };
}

/** `a` for `a.b.c`. */
export function rootName(dotted: string): string {
  const dot = dotted.indexOf(".");
  return dot < 0 ? dotted : dotted.slice(0, dot);
}

/** `c` for `a.b.c`. */
export function lastPart(dotted: string): string {
  return dotted.slice(dotted.lastIndexOf(".") + 1);
}

/** `flatMap`, which is several times slower. */
export function gather<T, U>(items: readonly T[], expand: (item: T) => readonly U[]): readonly U[] {
  if (items.length === 1) return expand(items[0] as T);
  const all: U[] = [];
  for (const item of items) for (const each of expand(item)) all.push(each);
  return all;
}
