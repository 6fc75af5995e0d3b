import { gather } from "../../../../source/collections.ts";
import { BOUNDS } from "./bounds.ts";
import { ANY_MEMBER, type Cell, OUTSIDE, type Unknown } from "./values.ts";

/** An answer would be better with more hops; rests on a loop that is still going round; or ran out of steps. */
const Taint = { Cut: 1, Provisional: 2, Spoilt: 4 } as const;

/** What is left when the steps run out may be anything at all. */
const UNKNOWN = [OUTSIDE, ANY_MEMBER];

/**
 * Works out cells when they are asked for, and remembers them. Whatever a question leads to has fewer hops left than
 * the question, and each question has its own steps, so most code is never visited and no code can starve another.
 */
export abstract class Evaluator {
  private room = 0;
  private allowance = 0;
  private steps = 0;
  private taint = 0;
  private readonly busy: Cell<unknown>[] = [];
  /** The cells of this question whose answers may have to be forgotten. */
  private readonly unsure: Cell<unknown>[] = [];
  private tooDeep: { cell: Cell<unknown>; room: number } | undefined;

  protected abstract work(cell: Cell<unknown>): readonly unknown[];
  protected abstract fail(cell: Cell<unknown>, error: unknown): void;

  /** Puts a question. A chain that is too long for the stack is worked out from its far end. */
  ask<T>(root: Cell<T>, room: number): readonly (T | Unknown)[] {
    if (this.busy.length > 0) return this.glance(root, room);
    let values = this.attempt(root, room);
    if (this.tooDeep === undefined) return values;
    const waiting: Cell<unknown>[] = [root];
    const tried = new Set(waiting);
    for (;;) {
      const deep = this.tooDeep?.room === room ? this.tooDeep.cell : root;
      if (tried.size < tried.add(deep).size) waiting.push(deep);
      else if (waiting.pop() === root) return values;
      values = this.attempt(waiting.at(-1) as Cell<T>, room);
    }
  }

  private attempt<T>(cell: Cell<T>, room: number): readonly (T | Unknown)[] {
    this.room = room;
    this.allowance = BOUNDS.steps * (room + 1);
    this.steps = this.allowance;
    this.tooDeep = undefined;
    try {
      return this.valuesOf(cell);
    } catch (error) {
      this.fail(this.busy.at(-1) ?? cell, error);
      for (const each of this.busy.splice(0)) each.isBusy = false;
      return UNKNOWN;
    } finally {
      for (let each = this.unsure.pop(); each !== undefined; each = this.unsure.pop()) {
        if (each.taint & Taint.Spoilt) each.room = -1;
        each.taint &= Taint.Cut;
      }
    }
  }

  valuesOf<T>(cell: Cell<T>): readonly (T | Unknown)[] {
    if (cell.isBusy) {
      cell.isLooped = true;
      this.taint |= Taint.Provisional;
      return cell.values;
    }
    if (cell.room < this.room) {
      if (--this.steps < 0 || this.busy.length >= BOUNDS.nesting) {
        if (this.steps >= 0) this.tooDeep ??= { cell, room: this.room };
        this.taint |= Taint.Spoilt;
        return UNKNOWN;
      }
      this.settle(cell);
    }
    this.taint |= cell.taint;
    const asker = this.busy[this.busy.length - 1];
    if (asker?.inputs !== undefined) asker.inputs.push(cell);
    else if (asker !== undefined) asker.inputs = [cell];
    return cell.values;
  }

  /** A cell that turns out to depend on itself is worked out again until it gains nothing. */
  private settle(cell: Cell<unknown>): void {
    const { taint, steps } = this;
    const start = this.unsure.length;
    this.taint = 0;
    this.busy.push(cell);
    cell.isBusy = true;
    cell.inputs = undefined;
    if (cell.values.length > 0) cell.values = [];
    for (let round = 1; ; round++) {
      cell.isLooped = false;
      const found = this.work(cell);
      if (round === 1 && !cell.isLooped) {
        cell.values = found;
        break;
      }
      // Uses are made afresh each time, and so are only counted.
      const [known, isCounted] = [cell.values, cell.node < 0];
      const isStable = isCounted ? found.length <= known.length : found.every((value) => known.includes(value));
      if (!isStable)
        cell.values = [
          ...new Set([...(isCounted ? [] : known), ...found, ...(round >= BOUNDS.rounds ? [OUTSIDE] : [])]),
        ];
      if (isStable || round > BOUNDS.rounds) break;
      for (const each of this.unsure.splice(start)) each.room = -1;
    }
    this.busy.pop();
    cell.isBusy = false;
    // What took most of the steps would do no better as a question of its own.
    if (this.steps < 0 && steps > this.allowance / 2) this.taint = (this.taint & ~Taint.Spoilt) | Taint.Cut;
    cell.taint = this.taint;
    cell.room = this.taint & Taint.Cut ? this.room : Number.MAX_SAFE_INTEGER;
    if (this.taint > Taint.Cut) this.unsure.push(cell);
    this.taint = taint;
  }

  /** Takes steps for work that needs no cell. False when there are none left. */
  spend(steps: number): boolean {
    this.steps -= steps;
    if (this.steps < 0) this.taint |= Taint.Spoilt;
    return this.steps >= 0;
  }

  /** Takes some hops for a piece of work. Undefined when there are too few left. */
  hop<T>(cost: number, work: () => T): T | undefined {
    if (this.room < cost) {
      this.taint |= Taint.Cut;
      return undefined;
    }
    this.room -= cost;
    const result = work();
    this.room += cost;
    return result;
  }

  /** The more ways a search forks into, the less far each is gone. */
  fork<T, U>(ways: readonly T[], go: (way: T) => readonly U[]): readonly U[] {
    const cost = Math.min(Math.floor(Math.log2(ways.length || 1)), this.room);
    return this.hop(cost, () => gather(ways, go)) ?? [];
  }

  /** The values that can be found with no more than this many hops. */
  glance<T>(cell: Cell<T>, hops: number): readonly (T | Unknown)[] {
    const { room, taint } = this;
    if (room < hops) return this.valuesOf(cell);
    this.room = hops;
    const values = this.valuesOf(cell);
    this.room = room;
    this.taint = taint | (this.taint & ~Taint.Cut);
    return values;
  }
}
