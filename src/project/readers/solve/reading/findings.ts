import { append, remember } from "../../../../source/collections.ts";
import type { ModelRule, ReaderRule } from "../../../libraries/library.ts";
import type { Place, Unit } from "../../link/unit.ts";
import type { Solver } from "../state/solver.ts";
import type { Call, Cell, ClassValue, External, Frame, Parent, Unknown, Value } from "../state/values.ts";

/** One way in which annotations are read. */
export interface Reading {
  mode: "evaluates" | "objects" | "doubt" | "inspects";
  takes: NonNullable<ReaderRule["takes"]>;
  spreads?: ReaderRule["spreads"];
  /** It fails on a name that does not resolve. */
  isStrict?: boolean | undefined;
  /** It is strict, and nothing on the way is a guess. */
  isCertain?: boolean | undefined;
  /** It came by spreading, so it concerns only what is used as a type. */
  asType?: boolean | undefined;
  /** It may look names up in the wrong module, so that the annotations must not become strings. */
  isFragile?: boolean | undefined;
  /** It only shows annotations, which is too little to hold back what cannot be traced to it. */
  isFaint?: boolean | undefined;
  /** Of a module it reads the definitions too. */
  entersModules?: boolean | undefined;
  skipsReturn?: boolean | undefined;
  tupleObjects?: boolean | undefined;
  withSubclasses?: boolean | undefined;
  /** Set where it reads a model's own fields. */
  model?: ModelRule | undefined;
  cause: Cause;
  /** The annotations that it has spread through, the last first. */
  via?: Step | undefined;
  /** The module whose annotation it is following, in which an alias's string may be looked up. */
  asker?: Unit | undefined;
}

/** Why a reading is made. */
export interface Cause extends Place {
  kind: "read" | "model" | "handed" | "base" | "marker" | "unparsed" | "fault";
  /** The reader, the base or the callee. */
  name: string;
  /** The name that a setting could settle it by. */
  settledBy?: string | undefined;
  /** For an open reader: where the thing escaped, or the thing itself if its objects or members may have. */
  escape?: Place | undefined;
  isItself?: boolean;
}

export interface Step {
  /** The cell in which the value was found. */
  cell: Cell;
  value: Value;
  isType: boolean;
  next: Step | undefined;
}

/** A reader whose argument may be anything that has escaped. */
export interface Opening {
  reading: Reading;
  source: Unknown;
  unit: Unit;
}

/**
 * A solution is of who surely `fails` on a missing name, of who `evaluates` annotations or may, or of who `inspects`
 * signatures, which does so from Python 3.14 on. The first takes a small part of the time of the others.
 */
export type Concern = "fails" | "evaluates" | "inspects";

/** What the readers have been found to read, and the one worklist. */
export class Findings {
  readonly solver: Solver;
  readonly concern: Concern;
  /** For each unit and definition, the readings that reach it. */
  readonly marks = new Map<Unit, Map<number, Reading[]>>();
  /** The names that a reader looks up in each unit because a string spells them; `type X` is the alias `X`. */
  readonly lookedUp = new Map<Unit, Map<string, Reading>>();
  readonly openings = new Map<string, Opening>();
  /** Each reader's argument, and whether it may be something that was not found. */
  readonly arguments: { cell: Cell; reading: Reading; isOpen: boolean }[] = [];
  /** The classes that a reader finds in annotations, and may hand to others. */
  readonly handedOn: [ClassValue, Place][] = [];
  /** Objects of libraries that have escaped, and whose methods may read. */
  readonly looseReaders: [External, Unit][] = [];
  /** The arguments of readers that fail on a missing name. */
  readonly strict: { cell: Cell; call: Call; reading: Reading }[] = [];
  readonly models: { heir: ClassValue; parent: Parent; reading: Reading }[] = [];
  /** Where something unknown may be a library's reader, so that things have to be followed forwards. */
  readonly watched = new Set<Unit>();
  /** Import hooks, each with the prefix of the modules that it reads whole. */
  readonly hooks: { prefix: string; reading: Reading }[] = [];
  /** For the general cell of a container, the runs of it that have been looked into. */
  readonly runs = new Map<Cell, Set<Frame>>();
  private readonly done = new Map<unknown, Set<unknown>>();
  private queue: [Place, () => void][] = [];

  constructor(solver: Solver, concern: Concern) {
    this.solver = solver;
    this.concern = concern;
  }

  isConcerned({ mode, isCertain }: Reading): boolean {
    return this.concern === (isCertain ? "fails" : mode === "inspects" ? "inspects" : "evaluates");
  }

  /** True the first time that it is asked about these two together. */
  isFirst(subject: unknown, deed: unknown): boolean {
    const deeds = remember(this.done, subject, () => new Set());
    return deeds.size < deeds.add(deed).size;
  }

  mark({ unit, node }: Place, reading: Reading): void {
    append(
      remember(this.marks, unit, () => new Map()),
      node,
      reading,
    );
  }

  later(place: Place, work: () => void): void {
    this.queue.push([place, work]);
  }

  /** Runs to the fixed point. False when there was nothing to do. */
  settle(): boolean {
    const hasWork = this.queue.length > 0;
    for (let batch = this.queue; batch.length > 0; batch = this.queue) {
      this.queue = [];
      for (const [place, work] of batch) {
        try {
          work();
        } catch (error) {
          this.solver.fail(place, error);
        }
      }
    }
    return hasWork;
  }
}

export function causeAt({ unit, node }: Place, kind: Cause["kind"], name: string, settledBy?: string): Cause {
  return { unit, node, kind, name, settledBy, escape: undefined, isItself: false };
}

/** A copy with some changes. Every reading gets every field, since objects of many shapes are several times slower. */
export function vary(reading: Reading, changes?: Partial<Reading>): Reading {
  const { mode, takes, spreads, isStrict, isCertain, asType, isFragile, isFaint, entersModules, skipsReturn } = reading;
  const { tupleObjects, withSubclasses, model, cause, via, asker } = reading;
  // biome-ignore format: one line a field would hide that this is a plain copy
  const copy = {
    mode, takes, spreads, isStrict, isCertain, asType, isFragile, isFaint, entersModules, skipsReturn,
    tupleObjects, withSubclasses, model, cause, via, asker,
  };
  return Object.assign(copy, changes);
}

export function readingBy(place: Place, name: string, rule: Omit<ReaderRule, "names">): Reading {
  const { mode = "evaluates", takes = "fields", spreads, tupleObjects, subclasses } = rule;
  const isFaint = rule.onlyShows === true || rule.onlyBesideExec === true;
  return vary({
    mode,
    takes,
    spreads,
    tupleObjects,
    withSubclasses: subclasses,
    isFaint,
    cause: causeAt(place, "read", name),
  });
}

export function doubt(cause: Cause, isFaint = false): Reading {
  return vary({
    mode: "doubt",
    takes: "all",
    spreads: cause.kind === "base" ? "records" : "all",
    cause,
    isFaint,
  });
}

function escapedCause({ unit, node, kind, name, settledBy }: Cause, road: Place): Cause {
  return { unit, node, kind, name, settledBy, escape: { unit: road.unit, node: road.node }, isItself: "kind" in road };
}

/** The reading that an open reader makes of something that has escaped on a road. */
export function held(reading: Reading, road: Place): Reading {
  // That something which may be given a class would also go through its methods is one guess too many.
  const [takes, spreads] = reading.mode === "doubt" ? (["call", "records"] as const) : [reading.takes, reading.spreads];
  return vary(reading, { takes, spreads, isStrict: false, via: undefined, cause: escapedCause(reading.cause, road) });
}

const words = new Map<unknown, number>();
const numberOf = (word: unknown): number => words.get(word) ?? words.set(word, words.size).size - 1;
const withWord = (key: number, word: unknown): number => 64 * key + numberOf(word);
const bit = (flag: unknown, place: number): number => (flag ? 1 << place : 0);

/** Readings with the same key do the same, whatever their cause. */
export function keyOf(reading: Reading): number {
  const { model, mode, takes, spreads, isCertain, asType, isFragile, isFaint, skipsReturn } = reading;
  const flags =
    bit(isCertain, 0) |
    bit(asType, 1) |
    bit(isFragile, 2) |
    bit(isFaint, 3) |
    bit(skipsReturn, 4) |
    bit(reading.tupleObjects, 5) |
    bit(reading.withSubclasses, 6) |
    bit(reading.entersModules, 7) |
    bit(reading.cause.escape, 8);
  return withWord(withWord(withWord(withWord(flags, model), mode), takes), spreads);
}
