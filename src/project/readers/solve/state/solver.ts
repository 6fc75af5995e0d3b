import { remember } from "../../../../source/collections.ts";
import type { Program } from "../../link/program.ts";
import type { Place, Unit } from "../../link/unit.ts";
import { BOUNDS } from "./bounds.ts";
import { Evaluator } from "./evaluator.ts";
import type { Hierarchy } from "./hierarchy.ts";
import {
  ANY_MEMBER,
  type Call,
  type Cell,
  type ClassValue,
  type External,
  type Frame,
  type Maker,
  made,
  newMaker,
  OUTSIDE,
  PLAIN,
  type Text,
  type Unknown,
  type Use,
  type Value,
  type Values,
} from "./values.ts";

/** How far a value is followed: while it stays `close` to where it is made, to its `end`, or into its `calls` too. */
export type Extent = "close" | "end" | "calls";

/** The rules that call each other, and so cannot import each other. */
export interface Rules {
  node(solver: Solver, cell: Cell): Values;
  call(solver: Solver, callees: Values, call: Call): Values;
  attribute(solver: Solver, holder: Value, name: string, at: Cell): Values;
  /** An item by its key, or for `undefined` any item. */
  item(solver: Solver, holder: Value, key: string | undefined, at: Cell): Values;
  iterate(solver: Solver, holder: Value, at: Cell): Values;
  uses(solver: Solver, value: Value, extent: Extent): Cell<Use>;
}

/** A solver finds who `reads` annotations, what `links` a class to its bases, or what one module does as it `loads`. */
export type Purpose = "reads" | "links" | "loads";

export interface Fault extends Place {
  message: string;
}

const NONE: never[] = [];

const isCheap = ({ kind }: Value): boolean =>
  kind === "function" || kind === "class" || kind === "module" || kind === "unknown";

/** Drops repeats, and what is too much to tell apart. Definitions cost little, and are all kept. */
function merged(values: Values): Values {
  if (values.length < 2) return values;
  if (values.length === 2) return values[0] === values[1] ? values.slice(1) : values;
  const all = [...new Set(values)];
  if (all.length <= Math.min(BOUNDS.texts, BOUNDS.width)) return all;
  const hasTooManyTexts = all.filter(({ kind }) => kind === "text").length > BOUNDS.texts;
  if (!hasTooManyTexts && all.length <= BOUNDS.width) return all;
  let objects = 0;
  const kept = all.map((value) => {
    if (value.kind === "text") return hasTooManyTexts ? PLAIN : value;
    return isCheap(value) || ++objects <= BOUNDS.width ? value : OUTSIDE;
  });
  return [...new Set(kept)];
}

export class Solver extends Evaluator implements Maker {
  readonly program: Program;
  readonly hierarchy: Hierarchy;
  readonly rules: Rules;
  readonly purpose: Purpose;
  readonly faults: Fault[] = [];
  /** The namespaces that are taken of other objects than `self`: by their class, by the prefix of the names sought, or else by where. */
  readonly namespaces = new Map<ClassValue, Cell[]>();
  readonly prefixedNamespaces: [prefix: string, namespace: Cell][] = [];
  readonly blindNamespaces = new Map<Unit, Cell[]>();
  /** The calls that give a module by its name. */
  readonly dynamicImports = new Map<Unit, Cell[]>();
  readonly topFrames = new Map<Unit, Frame>();
  /** By path, those without a birth or a nature. */
  readonly externals = new Map<string, External>();
  made: Maker["made"];
  /** Sees each run that a call has. */
  onRun: ((frame: Frame, call: Call) => void) | undefined;
  private readonly parts = new Map<object, Maker>();

  constructor(program: Program, hierarchy: Hierarchy, rules: Rules, purpose: Purpose) {
    super();
    this.program = program;
    this.hierarchy = hierarchy;
    this.rules = rules;
    this.purpose = purpose;
  }

  text(text: string, form: Text["form"] = "exact"): Text {
    if (text === "" && form === "prefix") return PLAIN;
    return made(this, `${form} ${text}`, (): Text => ({ kind: "text", form, text }));
  }

  cell<T = Value>(frame: Frame, node: number, compute?: () => readonly (T | Unknown)[]): Cell<T> {
    return {
      unit: frame.unit,
      node,
      frame,
      compute,
      values: NONE,
      room: -1,
      taint: 0,
      isBusy: false,
      isLooped: false,
      inputs: undefined,
      made: undefined,
    };
  }

  /** The cell that is made under a key at another's place. */
  derived(at: Cell, key: unknown, compute: () => Values): Cell {
    return made(at, key, () => this.cell(at.frame, at.node, compute));
  }

  constant(at: Cell, value: Value): Cell {
    const constants = made(at, "constants", newMaker);
    return made(constants, value, () => this.cell(at.frame, at.node, () => [value]));
  }

  /** The cell that belongs to a value under a key. */
  part<T = Value>(
    owner: object,
    key: string,
    at: Pick<Cell, "frame" | "node">,
    compute: () => readonly (T | Unknown)[],
  ): Cell<T> {
    const parts = remember(this.parts, owner, newMaker);
    return made(parts, key, () => this.cell(at.frame, at.node, compute));
  }

  usesOf(value: Value, extent: Extent = "end"): readonly (Use | Unknown)[] {
    return this.glanceAtUses(
      this.rules.uses(this, value, extent),
      extent === "calls" ? BOUNDS.doubtHops : BOUNDS.calleeHops,
    );
  }

  /** A walk takes long, so it is not made again for each number of hops: it has plenty, a callee's, or none. */
  glanceAtUses(uses: Cell<Use>, plenty: number = BOUNDS.calleeHops): readonly (Use | Unknown)[] {
    const within = (hops: number): readonly (Use | Unknown)[] | undefined =>
      this.hop(hops, () => uses) && this.glance(uses, hops);
    return within(plenty) ?? within(BOUNDS.calleeHops) ?? this.glance(uses, 0);
  }

  /** Puts a question that is not worth remembering. Its answer may lack something, unless it `showsGaps`. */
  inquire<T>(at: Pick<Cell, "frame">, hops: number, find: () => readonly T[]): readonly T[];
  inquire<T>(
    at: Pick<Cell, "frame">,
    hops: number,
    find: () => readonly T[],
    showsGaps: true,
  ): readonly (T | Unknown)[];
  inquire<T>(
    { frame }: Pick<Cell, "frame">,
    hops: number,
    find: () => readonly T[],
    showsGaps?: true,
  ): readonly unknown[] {
    const found = this.ask(this.cell(frame, NO_NODE, find), hops);
    return showsGaps ? found : found.filter((each) => each !== OUTSIDE && each !== ANY_MEMBER);
  }

  protected work(cell: Cell): Values {
    const values = cell.compute === undefined ? this.rules.node(this, cell) : cell.compute();
    return cell.node < 0 ? values : merged(values);
  }

  fail({ unit, node }: Place, error: unknown): void {
    this.faults.push({
      unit,
      node: Math.max(node, 0),
      message: error instanceof Error ? error.message : String(error),
    });
  }
}

/** The node of a cell that holds uses. */
export const NO_NODE = -1;
