import type { Definition, Flow, Store, Term } from "../../syntax/records/flow.ts";
import type { ImportRecord } from "../../syntax/records/summary.ts";
import type { Knowledge } from "../libraries/index.ts";
import type { ModelRule } from "../libraries/library.ts";
import { append, type Module } from "../modules/module.ts";
import type { Reading } from "./reading.ts";

/** Something that an expression may evaluate to. */
export type Value =
  | Module
  | Entity
  | External
  | Slot
  | Projection
  /** An object of a class; when `open`, of any subclass too. */
  | { kind: "instance"; of: Entity; open: boolean }
  /** A class or any of its subclasses. */
  | { kind: "family"; of: Entity }
  | { kind: "super"; of: Entity }
  /** A callable whose first `skip` arguments are already given. */
  | { kind: "bound"; target: Value; skip: number }
  | { kind: "generic"; origins: Value[]; items: Value[] }
  /** A type whose names are looked up in `unit` only when it is read. */
  | { kind: "quoted"; unit: Unit; names: string[]; inner: Term }
  /** An object any of whose attributes may be any of these. */
  | { kind: "namespace"; holds: Value[] }
  | { kind: "text"; unit: Unit; value: string }
  /** A signature (`call`) or a list of `fields`, from which annotations can be taken. */
  | { kind: "view"; of: Value[]; takes: "call" | "fields" }
  /** The result of `functools.wraps(f)`. */
  | { kind: "wraps"; of: Value[] }
  /** Applies a reading to what it decorates, or like `Depends()` to the type that it annotates. */
  | { kind: "marker"; reading: Reading }
  | { kind: "unknown" };

export const UNKNOWN: Value = { kind: "unknown" };
export const NONE: Value[] = [];

/** Something outside the project, by its dotted path with `()` for each call. */
export interface External {
  kind: "external";
  path: string;
  /** The path without its calls. */
  name: string;
  knowledge: Knowledge;
  standard: boolean;
  attributes: Map<string, External> | undefined;
}

/** A parameter, a field or a container: a place that values flow into. */
export class Slot {
  readonly kind = "slot";
  sources: Set<Value> | undefined;
  sinks: Slot[] | undefined;
  /** Values that may arrive through a guessed call. Readings reach them; nothing else follows from them. */
  guesses: Set<Value> | undefined;
  /** For `**kwargs`: what each keyword brings, and the functions that get them all passed on. */
  keywords: Map<string, Slot> | undefined;
  forwardedTo: Set<Entity> | undefined;
  readings: Reading[] | undefined;
  met: number[] | undefined;
  /** Whether an annotated class or function may be in it, and what waits for that. */
  hot = false;
  waiting: (() => void)[] | undefined;
  projections: Map<string, Projection> | undefined;
  readonly unit: Unit | undefined;
  /** For a parameter or field: whose it is, its name and its annotation. */
  readonly owner: Entity | undefined;
  readonly name: string;
  readonly type: Term;

  constructor(unit?: Unit, owner?: Entity, name = "", type: Term = 0) {
    this.unit = unit;
    this.owner = owner;
    this.name = name;
    this.type = type;
  }
}

/** An attribute of a value that is known only later. `()` is its result, and `*` any attribute. */
export interface Projection {
  kind: "projection";
  base: Value;
  name: string;
  depth: number;
  projections: Map<string, Projection> | undefined;
}

/** A class's way to a model base. */
export interface Lineage {
  rule: ModelRule;
  base: string;
  /** The next class of the project or an installed package on that way. */
  through: Entity | undefined;
}

/** A class or function, and all that is learned about it. */
export class Entity {
  readonly kind = "entity";
  readonly unit: Unit;
  readonly index: number;
  readonly definition: Definition;
  /** The readings that reach its own annotations. */
  marks: Reading[] | undefined;
  /** Every reading that it has met, so that none is followed twice. */
  met: number[] | undefined;
  /** The kinds of model that it is. */
  rules: ModelRule[] | undefined;
  parameters: (Slot | undefined)[] | undefined;
  subclasses: Entity[] | undefined;
  /** For a metaclass: the classes that name it. */
  made: Entity[] | undefined;
  /** The functions that `update_wrapper` copied its annotations from. */
  wrapped: Value[] | undefined;
  lineage: Lineage | undefined;
  /** A decorator of another module stands in for it, so a reader may look names up in the wrong module. */
  disguised = false;
  /** `model_rebuild` gives it names from another module. */
  rebuilt = false;
  /** Something asks for its `__subclasses__()`. */
  enumerated = false;
  /** Its calls have been followed. */
  entered = false;
  readonly memo: Memo<string> = new Map();

  constructor(unit: Unit, index: number, definition: Definition) {
    this.unit = unit;
    this.index = index;
    this.definition = definition;
  }

  get parent(): Entity | undefined {
    return this.unit.entity(this.definition.parent);
  }

  get isClass(): boolean {
    return this.definition.kind === "class";
  }

  /** Such as `Order.total`. */
  get localName(): string {
    const { parent } = this;
    return parent === undefined ? this.definition.name : `${parent.localName}.${this.definition.name}`;
  }

  get fullName(): string {
    return `${this.unit.module.name}.${this.localName}`;
  }

  get label(): string {
    return `${this.localName} (${this.unit.place(this.definition.line)})`;
  }
}

export type Memo<K> = Map<K, Value[]>;

/** One module's flow, and the values worked out for it so far. */
export class Unit {
  readonly module: Module;
  readonly flow: Flow;
  /** The imports as they were when the flow was read: later passes renumber them. */
  readonly imports: ImportRecord[];
  readonly globals: Map<string, number>;
  readonly variableValues: Memo<number> = new Map();
  readonly callValues: Memo<number> = new Map();
  readonly attributeValues: Memo<string> = new Map();
  readonly bags = new Map<Term | object, Slot>();
  /** The readings that reach the module's own variable annotations. */
  readonly marks: Reading[] = [];
  /** Names that a reader looks up in this module because a string or lazy alias spells them. */
  readonly lookedUp = new Map<string, Reading>();
  private calls: Map<number, number[]> | undefined;
  private stores: Map<number, Store[]> | undefined;
  private names: Map<number, string> | undefined;
  private readonly entities: (Entity | undefined)[] = [];

  constructor(module: Module) {
    this.module = module;
    this.flow = module.original.flow() ?? {
      definitions: [],
      variables: [],
      globals: [],
      calls: [],
      stores: [],
      probes: [],
    };
    this.imports = module.original.summary.imports;
    this.globals = new Map(this.flow.globals);
  }

  entity(index: number): Entity | undefined {
    const definition = this.flow.definitions[index];
    if (definition === undefined) return undefined;
    this.entities[index] ??= new Entity(this, index, definition);
    return this.entities[index];
  }

  /** The indexes of the calls that stand directly in a function, or at load time. */
  callsWithin(within: number): number[] {
    if (this.calls === undefined) {
      this.calls = new Map();
      for (const [index, call] of this.flow.calls.entries()) append(this.calls, call.within, index);
    }
    return this.calls.get(within) ?? [];
  }

  storesWithin(within: number): Store[] {
    if (this.stores === undefined) {
      this.stores = new Map();
      for (const store of this.flow.stores) append(this.stores, store.within, store);
    }
    return this.stores.get(within) ?? [];
  }

  globalName(variable: number): string | undefined {
    this.names ??= new Map(this.flow.globals.map(([name, index]) => [index, name]));
    return this.names.get(variable);
  }

  allEntities(): Entity[] {
    return this.flow.definitions.flatMap((_, index) => this.entity(index) ?? []);
  }

  /** An installed file goes by its module's name, so that no output depends on where it is installed. */
  place(line: number): string {
    return `${this.module.installed ? this.module.name : this.module.path}:${line}`;
  }
}

/** Where something happens. */
export interface Site {
  unit: Unit;
  line: number;
  /** The enclosing function's definition. */
  within: number;
}

export interface Arguments {
  values: Value[][];
  /** For each value a keyword, `*`, `**` or "". Absent when all are positional. */
  keywords?: string[] | undefined;
  /** The callee is one of several that the call may reach. */
  guessed?: boolean;
}

export function union(lists: Value[][]): Value[] {
  const filled = lists.filter((list) => list.length > 0);
  return filled.length <= 1 ? (filled[0] ?? NONE) : [...new Set(filled.flat())];
}

export function each(values: Value[], step: (value: Value) => Value[]): Value[] {
  const [only] = values;
  return only === undefined ? NONE : values.length === 1 ? step(only) : union(values.map(step));
}
