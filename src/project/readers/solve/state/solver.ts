import { remember } from "../../../../source/collections.ts";
import type { Module } from "../../../modules/module.ts";
import type { Program } from "../../link/program.ts";
import type { Unit } from "../../link/unit.ts";
import { BOUNDS } from "./bounds.ts";
import { LAST, Network } from "./network.ts";
import type {
  Ancestry,
  Call,
  Cause,
  Cell,
  ClassValue,
  Frame,
  Reading,
  Site,
  Text,
  Traced,
  Unknown,
  Value,
} from "./values.ts";

/** The rules that call each other, and so cannot import each other. */
export interface Rules {
  constrain(solver: Solver, cell: Cell): void;
  forward(solver: Solver, cell: Cell, value: Traced): void;
  leaveUnknown(solver: Solver, cell: Cell): void;
  seek(solver: Solver, value: Traced): void;
  overflow(solver: Solver, cell: Cell, value: Traced): void;
  escape(solver: Solver, value: Value, site: Site): void;
  call(solver: Solver, callee: Value, call: Call): void;
  attribute(solver: Solver, holder: Value, name: string, to: Cell): void;
  /** An item by its key, or for `undefined` any item. */
  item(solver: Solver, holder: Value, key: string | undefined, to: Cell): void;
  iterate(solver: Solver, holder: Value, to: Cell): void;
  derive(solver: Solver, heir: ClassValue, ancestry: Ancestry): void;
  narrow(solver: Solver, from: Cell, test: string, to: Cell): void;
}

/**
 * What a solver is for: finding who `evaluates` annotations, who `inspects` signatures (which evaluates them from
 * Python 3.14 on), or what one module does as it `loads`. The last tracks nothing and reads nothing.
 */
export type Purpose = "evaluates" | "inspects" | "loads";

/** A reader whose argument may be anything that has escaped. */
export interface Opening {
  reading: Reading;
  source: Unknown;
  unit: Unit;
  /** What it, or another reader that does the same, holds already. */
  holds?: Set<Value>;
}

/** A list that grows while others listen. */
export class Feed<T> {
  readonly items: T[] = [];
  private readonly listeners: ((item: T) => void)[] = [];

  push(item: T): void {
    this.items.push(item);
    for (let index = 0, count = this.listeners.length; index < count; index++) this.listeners[index]?.(item);
  }

  listen(listener: (item: T) => void): void {
    this.listeners.push(listener);
    for (let index = 0, count = this.items.length; index < count; index++) listener(this.items[index] as T);
  }
}

/** What the solving has found. */
export class Findings {
  /** For each unit and definition, the readings that reach it. */
  readonly marks = new Map<Unit, Map<number, Reading[]>>();
  /** The names that a reader looks up in each unit because a string spells them; `type X` is the alias `X`. */
  readonly lookedUp = new Map<Unit, Map<string, Reading>>();
  readonly openings = new Map<string, Opening>();
  readonly held = new Map<string, Set<Value>>();
  /** The arguments of readers that fail on a missing name. */
  readonly strict: { cell: Cell; call: Call; reading: Reading }[] = [];
  readonly models: { heir: ClassValue; ancestry: Ancestry; reading: Reading }[] = [];
  /** Where the search backwards is not whole, so that things have to be followed forwards. */
  readonly watched = new Set<Unit>();
  /** The classes whose subclasses are listed. */
  readonly enumerated = new Set<ClassValue>();
  /** The modules that list the subclasses of something unknown. */
  readonly enumerators = new Set<Unit>();
  /** Import hooks, each with the prefix of the modules that it reads whole. */
  readonly hooks: { prefix: string; reading: Reading }[] = [];
  readonly faults: Cause[] = [];
}

export class Solver extends Network {
  readonly program: Program;
  readonly rules: Rules;
  readonly purpose: Purpose;
  readonly findings = new Findings();
  readonly tops = new Map<Unit, Frame>();
  /** What is known of the hierarchy, which is forgotten when it grows. */
  readonly relations = new Map<ClassValue, Map<string, ClassValue[]>>();
  private readonly answers = new Map<Module, Map<string, boolean>>();
  private readonly texts = new Map<string, Text>();
  private readonly done = new Map<unknown, Map<unknown, unknown>>();
  private readonly feeds = new Map<Value | undefined, Map<string, Feed<unknown>>>();
  /** See each call, and each run that one starts or, at a bound, does not. */
  onCall: ((callee: Value, call: Call) => void) | undefined;
  onRun: ((frame: Frame | undefined, call: Call) => void) | undefined;
  private readonly hierarchyWork: [Site, () => void][] = [];
  private common: Cell | undefined;
  private readonly counts = new Map<Value, Map<Unit, number>>();
  private hasGrown = false;

  constructor(program: Program, rules: Rules, purpose: Purpose) {
    super();
    this.program = program;
    this.rules = rules;
    this.purpose = purpose;
    if (purpose === "loads") this.usualNeed = BOUNDS.loadHops;
  }

  text(text: string, form: Text["form"] = "exact"): Text {
    return remember(this.texts, `${form} ${text}`, (): Text => ({ kind: "text", form, text }));
  }

  /** The cell that makes the values which belong to no one place. */
  commons(site: Site): Cell {
    this.common ??= this.cell(site);
    return this.common;
  }

  /** True the first time that it is asked about these things together. */
  isFirst(subject: unknown, deed: unknown, detail?: unknown): boolean {
    const deeds = remember(this.done, subject, () => new Map<unknown, unknown>());
    if (detail === undefined) return deeds.size < deeds.set(deed, deeds.get(deed)).size;
    const details = (deeds.get(deed) ?? new Set()) as Set<unknown>;
    deeds.set(deed, details);
    return details.size < details.add(detail).size;
  }

  /** How often it has been asked about a pair, this time included. */
  count(subject: Value, unit: Unit): number {
    const counts = remember(this.counts, subject, () => new Map<Unit, number>());
    return counts.set(unit, (counts.get(unit) ?? 0) + 1).get(unit) ?? 0;
  }

  /** An answer that is worked out once for each group of modules. */
  once(group: Module, question: string, answer: () => boolean): boolean {
    return remember(
      remember(this.answers, group, () => new Map()),
      question,
      answer,
    );
  }

  feed<T>(name: string, owner?: Value): Feed<T> {
    const feeds = remember(this.feeds, owner, () => new Map<string, Feed<unknown>>());
    return remember(feeds, name, () => new Feed()) as Feed<T>;
  }

  /** Puts a value in a demanded cell if nothing has come to `source` in the end. */
  orElse(cell: Cell, source: Cell, fallback: Value): void {
    this.onDemand(cell, () =>
      this.whenSettled(cell, () => source.values.length === 0 && this.add(cell, fallback), LAST),
    );
  }

  /** Runs now, and again whenever a class has got a new base. */
  withHierarchy(site: Site, work: () => void): void {
    this.hierarchyWork.push([site, work]);
    work();
  }

  noteNewBase(): void {
    this.hasGrown = true;
  }

  override track(value: Traced, tracking?: number): void {
    if (this.purpose !== "loads") super.track(value, tracking);
  }

  protected catchUp(): boolean {
    if (!this.hasGrown) return false;
    this.hasGrown = false;
    this.relations.clear();
    for (const [site, work] of this.hierarchyWork) this.later(site, work);
    return this.hierarchyWork.length > 0;
  }

  protected constrain(cell: Cell): void {
    this.rules.constrain(this, cell);
  }

  protected forward(cell: Cell, value: Traced): void {
    this.rules.forward(this, cell, value);
  }

  protected leaveUnknown(cell: Cell): void {
    this.rules.leaveUnknown(this, cell);
  }

  protected seek(value: Traced): void {
    this.rules.seek(this, value);
  }

  protected overflow(cell: Cell, value: Traced): void {
    this.rules.overflow(this, cell, value);
  }

  protected fail({ frame, node }: Site, error: unknown): void {
    this.findings.faults.push({
      kind: "fault",
      name: error instanceof Error ? error.message : String(error),
      frame,
      node,
    });
  }
}
