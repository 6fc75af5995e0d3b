import { type Memo, NONE, type Value } from "./values.ts";

/** Well below the stack's limit, which a chain of 2,000 subclasses or re-exports would pass. */
const MAX_DEPTH = 60;

/** Thrown to the driver, which does this piece of work first and then starts again. */
class Postponed {
  readonly work: () => void;

  constructor(work: () => void) {
    this.work = work;
  }
}

/** Works out values on demand, once each, at any depth. A value that depends on itself sees what is known so far. */
export class Memoiser {
  private depth = 0;

  get<K>(memo: Memo<K>, key: K, compute: () => Value[]): Value[] {
    const known = memo.get(key);
    if (known !== undefined) return known;
    if (this.depth >= MAX_DEPTH) {
      // It counts as in progress from now on, so that a long cycle ends where it began.
      memo.set(key, NONE);
      throw new Postponed(() => memo.set(key, compute()));
    }
    memo.set(key, NONE);
    this.depth++;
    let values: Value[] | undefined;
    try {
      values = compute();
      return values;
    } finally {
      this.depth--;
      if (values === undefined) memo.delete(key);
      else memo.set(key, values);
    }
  }

  /** Runs work that calls `get`. The work may be started several times, so it must be safe to repeat. */
  drive(work: () => void): void {
    const stack = [work];
    for (let next = stack.at(-1); next !== undefined; next = stack.at(-1)) {
      try {
        next();
        stack.pop();
      } catch (error) {
        if (!(error instanceof Postponed)) throw error;
        stack.push(error.work);
      }
    }
  }

  result<T>(work: () => T): T {
    let result: T | undefined;
    this.drive(() => {
      result = work();
    });
    return result as T;
  }
}
