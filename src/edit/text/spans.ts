import type { Span } from "../../syntax/records/facts.ts";

/** The first index at which a test holds, or the length. The test must hold for everything after it too. */
export function firstIndexWhere<T>(items: readonly T[], holds: (item: T) => boolean): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (holds(items[middle] as T)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** Spans that may overlap each other. An empty one overlaps a span around it and an empty one at its offset. */
export class SpanSet {
  readonly #firsts: Counter;
  readonly #lasts: Counter;

  constructor(textLength: number, spans: Span[] = []) {
    this.#firsts = new Counter(2 * textLength + 1);
    this.#lasts = new Counter(2 * textLength + 1);
    for (const span of spans) this.add(span);
  }

  add(span: Span): void {
    const [first, last] = pointsOf(span);
    this.#firsts.add(first);
    this.#lasts.add(last);
  }

  overlaps(span: Span): boolean {
    const [first, last] = pointsOf(span);
    return this.#firsts.countUpTo(last) > this.#lasts.countUpTo(first - 1);
  }
}

/** Even points are characters and odd ones the places between them, so that an insertion has a point of its own. */
function pointsOf({ start, end }: Span): [first: number, last: number] {
  return start === end ? [2 * start + 1, 2 * start + 1] : [2 * start + 2, 2 * end];
}

/** A sparse Fenwick tree over the points from 1 to `size`. */
class Counter {
  readonly #size: number;
  readonly #sums = new Map<number, number>();

  constructor(size: number) {
    this.#size = size;
  }

  add(point: number): void {
    for (let node = point; node <= this.#size; node += node & -node) {
      this.#sums.set(node, (this.#sums.get(node) ?? 0) + 1);
    }
  }

  countUpTo(point: number): number {
    let count = 0;
    for (let node = point; node > 0; node -= node & -node) count += this.#sums.get(node) ?? 0;
    return count;
  }
}
