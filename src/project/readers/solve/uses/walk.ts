import { BOUNDS } from "../state/bounds.ts";
import type { Solver } from "../state/solver.ts";
import type { Argument, Cell, Instance, Use, Value } from "../state/values.ts";

/**
 * What a value is inside of: an `item` of a list or tuple, a `key` or `value` of a dict, a `member` of a namespace, a
 * `field` of an object, the `result` of a function, or the `receiver` of a method.
 */
export interface Wrapping {
  kind: "item" | "key" | "value" | "member" | "field" | "result" | "receiver";
  /** Its position, key or name, where that is known. */
  name: string | undefined;
  inner: Wrapping | undefined;
  depth: number;
  id: string;
  /** For a field: its object, and what to do instead once that cannot be followed. */
  holder?: Instance;
  giveUp?: () => void;
}

/** A place that a value has come to. */
export interface Trail {
  cell: Cell;
  /** Undefined when the cell holds the bare value. */
  path: Wrapping | undefined;
  /** The arguments that it has been given already, as a method or a partial. */
  bound: Argument[];
  isGuessed: boolean;
  /** Its way on is the same as for any other function that comes here. */
  isShared?: boolean;
}

/** How many more parameters, fields and containers may be gone through. */
export interface Reach {
  left: number;
}

export interface Subject {
  value: Value;
  /** Its calls matter, and not only where it ends up. */
  wantsCalls: boolean;
  /** It is not worth looking for on a holder that is unknown. */
  shunsGuesses?: boolean;
  /** It is followed only until it is put somewhere. */
  staysClose?: boolean;
  /** Where it shares that with others. */
  reach?: Reach | undefined;
  /** The attributes of it whose reads are to be listed. */
  wants?: (name: string) => boolean;
}

export function wrap(kind: Wrapping["kind"], name: string | undefined, inner: Wrapping | undefined): Wrapping {
  return { kind, name, inner, depth: (inner?.depth ?? 0) + 1, id: `${kind} ${name} ${inner?.id}` };
}

export function isContained(path: Wrapping | undefined): boolean {
  return path !== undefined && path.kind !== "field" && path.kind !== "result" && path.kind !== "receiver";
}

/** Follows one value forwards, to everything that is done with it. */
export class Walk {
  readonly solver: Solver;
  readonly subject: Subject;
  readonly kind: Value["kind"];
  readonly uses: Use[] = [];
  readonly trails: Trail[] = [];
  /** A bound has ended it. */
  isCut = false;
  private readonly seen = new Map<unknown, string[]>();
  private readonly reach: Reach;

  constructor(solver: Solver, subject: Subject) {
    this.solver = solver;
    this.subject = subject;
    this.reach = subject.reach ?? { left: BOUNDS.reach };
    this.kind = subject.value.kind;
  }

  isFirst(thing: unknown, id: string): boolean {
    const ids = this.seen.get(thing);
    if (ids === undefined) this.seen.set(thing, [id]);
    return ids === undefined || (!ids.includes(id) && ids.push(id) > 0);
  }

  go(from: Trail, cell: Cell, path: Wrapping | undefined): void {
    if (!this.isFirst(cell, from.bound.length === 0 ? (path?.id ?? "") : `${path?.id} ${from.bound.length}`)) return;
    const trail = { cell, path, bound: from.bound, isGuessed: from.isGuessed };
    if ((path?.depth ?? 0) + from.bound.length > BOUNDS.wrapping) this.lose(trail, cell);
    else this.trails.push(trail);
  }

  /** The same into a parameter, a field or a container, of which there may be no end. */
  hop(from: Trail, cell: Cell, path: Wrapping | undefined): void {
    if (--this.reach.left >= 0) this.go(from, cell, path);
    else this.isCut = true;
  }

  /** The same for a place that finds it by name. */
  arrive(from: Trail, cell: Cell, path: Wrapping | undefined): void {
    if (path !== undefined || this.kind !== "function" || this.subject.wantsCalls || this.subject.reach)
      this.hop(from, cell, path);
    else if (this.isFirst(cell, "")) this.trails.push({ ...from, cell, path, isShared: true });
  }

  /** The default for whatever is not modelled: from here on the value may be anything that is not known. */
  lose(trail: Trail, at: Cell, kind: "exit" | "seen" = "exit"): void {
    let field = trail.path;
    while (field !== undefined && field.giveUp === undefined) field = field.inner;
    if (field === undefined) {
      this.uses.push({ kind, value: trail.cell, at, isSure: trail.path === undefined && !trail.isGuessed });
      if (kind === "exit" && this.kind !== "external" && this.kind !== "view")
        this.reach.left = Math.min(this.reach.left, BOUNDS.reachOnceLost);
    } else if (this.isFirst(field, "")) field.giveUp?.();
  }

  /** It is kept where introspection finds it, as a default or in a record, though it is followed on from there too. */
  expose(trail: Trail, at: Cell): void {
    if (!this.subject.wantsCalls && (this.kind === "function" || this.kind === "class")) this.lose(trail, at);
  }

  /** A library calls it, and does nothing else with it. */
  callBack(trail: Trail, at: Cell): void {
    if (trail.path === undefined && this.kind === "function") this.uses.push({ kind: "calledBack" });
    else this.lose(trail, at);
  }
}

export function startAt(cell: Cell): Trail {
  return { cell, path: undefined, bound: [], isGuessed: false };
}
