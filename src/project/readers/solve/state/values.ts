import type { Knowledge } from "../../../libraries/index.ts";
import type { ModelRule, ReaderRule } from "../../../libraries/library.ts";
import type { Kind } from "../../../libraries/standard-library-forms.ts";
import type { Unit } from "../../link/unit.ts";

/** One run of a module, a class body or a function. */
export interface Frame {
  unit: Unit;
  node: number;
  /** The run whose variables it can see. */
  parent: Frame | undefined;
  cells: Map<number, Cell>;
  of?: FunctionValue;
  /** Absent in the general run of a function, which stands for all its calls. */
  call?: Call;
  depth: number;
  /** How many more nodes the runs may have that one written call leads to. */
  allowance?: { left: number };
  result?: Cell;
}

/** A node in one run. */
export interface Site {
  frame: Frame;
  node: number;
}

/** A place that holds values: a node's result, a field, or part of a container. */
export interface Cell extends Site {
  values: Value[];
  /** Where each value came from. */
  causes: (Cell | undefined)[];
  delivered: number;
  /** It may hold anything that has escaped. */
  isVague: boolean;
  /** How many of its values are strings, and for a call how many functions it has run. */
  texts: number;
  callees: number;
  isNode: boolean;
  /** Its node's constraint is in force. */
  isOpen: boolean;
  /** How many hops back its values are sought. At 0 it gets only those that are being tracked. */
  need: number;
  /** The hops that it takes to look behind it. */
  cost: number;
  sources: Cell[] | undefined;
  targets: Cell[] | undefined;
  watchers: ((value: Value) => void)[] | undefined;
  /** Cells that are needed as much as this one, and work that waits for it to be needed. */
  prerequisites: Cell[] | undefined;
  whenDemanded: (() => void)[] | undefined;
  /** The value that it is a part of. */
  holder: Traced | undefined;
  onTracked: ((value: Traced) => void) | undefined;
  /** A tracked value has come to it; until then, the work that waits for one. */
  hasTracked: boolean;
  whenTracked: (() => void)[] | undefined;
  made: Map<unknown, Value> | undefined;
}

export interface Argument {
  /** A role, or `KEYWORD`. */
  role: number;
  keyword: string;
  cell: Cell;
}

export const KEYWORD = 0;

export interface Call {
  /** Where it is made, and what it gives. */
  result: Cell;
  args: Argument[];
  /** Only a method's name says that this is its callee. */
  isGuessed?: boolean;
  isDecorator?: boolean;
  /** The call as it is written, where this one has a bound callee's arguments too. */
  origin?: Call;
}

/**
 * How far a value is followed forwards. `Uses` only asks whether a definition escapes, and `Flow` enters calls too.
 * Both let it escape where going on would take long. `Calls` is for what a reader's argument depends on.
 */
export const Tracking = { Off: 0, Uses: 1, Flow: 2, Calls: 3 } as const;

interface Tracer extends Site {
  places: Cell[];
  tracking: number;
  steps: number;
  /** Where it went that is not followed, once for each module. */
  escapes: Site[];
  /** It may be anywhere, though nothing foreign has it. */
  isLoose: boolean;
  /** It is a member or field that a computed name may find. */
  isOffered: boolean;
  /** The call by which it entered installed code, where it is followed even once it has escaped. */
  entry?: Cause;
  /** A place was too full for it. */
  isDropped?: boolean;
  whenLoose: (() => void)[] | undefined;
  parts: Map<string, Cell> | undefined;
}

export interface ModuleValue extends Tracer {
  kind: "module";
}

export interface FunctionValue extends Tracer {
  kind: "function";
  general?: Frame;
  /** For a closure: the one that the general run around it makes. */
  original?: FunctionValue;
}

/** A base or metaclass that acts on a class: a library's, an unknown one, or one of the project's with hooks. */
export interface Ancestry {
  value: External | Unknown | ClassValue;
  isMetaclass: boolean;
  /** The direct base that has it; absent where the class names it itself. */
  through?: ClassValue;
  /** Where it is named. */
  cell: Cell;
}

export interface ClassValue extends Tracer {
  kind: "class";
  body: Frame;
  isLinked: boolean;
  isInstantiated: boolean;
  bases: ClassValue[];
  subclasses: ClassValue[];
  /** For a metaclass: the classes that name it. */
  products: ClassValue[];
  ancestry: Ancestry[];
}

/** A class or any of its subclasses, as `cls` is. */
export interface Family extends Tracer {
  kind: "family";
  of: ClassValue;
}

export interface Instance extends Tracer {
  kind: "instance";
  of: ClassValue;
  /** It stands for every object of the class and its subclasses, as `self` does in a method's general run. */
  isGeneral: boolean;
}

/** A callee with its first arguments, such as a bound method. */
export interface Bound extends Tracer {
  kind: "bound";
  target: Value;
  args: Argument[];
  receiver?: Value;
  isGuessed: boolean;
}

/** A container. A `generic` is a subscripted type. */
export interface Bag extends Tracer {
  kind: "bag";
  shape: "list" | "tuple" | "dict" | "generic";
  origin?: Value;
  /** The arguments of a generic. */
  items?: Cell[];
}

export interface Method extends Tracer {
  kind: "method";
  of: Bag | Namespace;
  name: string;
}

/** What `vars` gives. */
export interface Namespace extends Tracer {
  kind: "namespace";
  of: Value;
}

/** A signature, a parameter or a field, from which an annotation can be taken. */
export interface View extends Tracer {
  kind: "view";
  of: Cell;
  takes: "call" | "fields";
}

/** A type that is evaluated only when it is read. */
export interface Quoted extends Tracer {
  kind: "quoted";
}

/** Something of a library, by the path that leads to it, such as `fastapi.FastAPI().get`. */
export interface External extends Tracer {
  kind: "external";
  path: string;
  /** The path without its calls. */
  name: string;
  calls: number;
  knowledge: Knowledge;
  leadsToReader?: boolean;
  /** Its attributes and its result, where they are the same in every place. */
  extensions?: Map<string, External>;
  /** For `wraps(f)`: the function whose annotations it copies. */
  wrapped?: Cell;
  /** Where the first of those calls was made. */
  birth?: Frame | undefined;
  /** It is what a decorator made of a definition, and stands beside that definition. */
  isStandIn?: boolean | undefined;
  /** What it does to the definition that it decorates. */
  pending?: { reading: Reading; onlyAsDecorator: boolean };
  /** It is `Depends()` with no target. */
  readsItsType?: Reading;
}

export type Traced =
  | ModuleValue
  | FunctionValue
  | ClassValue
  | Family
  | Instance
  | Bound
  | Bag
  | Method
  | Namespace
  | View
  | Quoted
  | External;

/** A string that is `exact`ly this text, has it as a `prefix`, or is some `piece` of it. */
export interface Text {
  kind: "text";
  form: "exact" | "prefix" | "piece";
  text: string;
}

/** Anything that has escaped. */
export interface Unknown {
  kind: "unknown";
  /** It comes from `outside`, was `lost` at a bound, is any `member` or the `class` of such a thing, or any `module`. */
  source: "outside" | "lost" | "member" | "class" | "module";
  only?: Kind | undefined;
}

export type Value = Traced | Text | Unknown | { kind: "nothing" };

export const NOTHING: Value = { kind: "nothing" };
/** Any string or number. */
export const PLAIN: Text = { kind: "text", form: "prefix", text: "" };

const unknowns = new Map<string, Unknown>();

export function unknown(source: Unknown["source"], only?: Kind): Unknown {
  const key = `${source} ${only}`;
  return unknowns.get(key) ?? (unknowns.set(key, { kind: "unknown", source, only }).get(key) as Unknown);
}

export const OUTSIDE = unknown("outside");
export const LOST = unknown("lost");
/** Stands for a holder that was not looked for. It is never put in a cell. */
export const GUESSED: Unknown = { kind: "unknown", source: "outside" };

export function isTraced(value: Value): value is Traced {
  return value.kind !== "text" && value.kind !== "unknown" && value.kind !== "nothing";
}

/** Whether a value may be anything that has escaped. A library may hand back whatever it was given. */
export function isOpaque(value: Value): boolean {
  return value.kind === "unknown" || (value.kind === "external" && value.calls > 0);
}

/** Whether a value is one known object, whose fields are its own. */
export function isSingle(value: Value): boolean {
  return value.kind === "function" || (value.kind === "instance" && !value.isGeneral);
}

export function tracer({ frame, node }: Site): Tracer {
  return {
    frame,
    node,
    places: [],
    tracking: Tracking.Off,
    steps: 0,
    escapes: [],
    isLoose: false,
    isOffered: false,
    whenLoose: undefined,
    parts: undefined,
  };
}

/** A store that is found by its attribute's name, because its holder is not one known object. */
export interface Shared {
  holder: Value;
  cell: Cell;
  /** Set where a method makes it on its own object. */
  by?: "constructor" | "method";
}

/** One way in which annotations are read. */
export interface Reading {
  mode: "evaluates" | "objects" | "doubt" | "inspects";
  takes: NonNullable<ReaderRule["takes"]>;
  spreads?: ReaderRule["spreads"];
  /** It fails on a name that does not resolve. */
  isStrict?: boolean;
  /** It is strict, and nothing on the way is a guess. */
  isCertain?: boolean;
  /** It came by spreading, so it concerns only what is used as a type. */
  asType?: boolean;
  /** It may look names up in the wrong module, so that the annotations must not become strings. */
  isFragile?: boolean;
  /** It only shows annotations, which is too little to hold back what cannot be traced to it. */
  isFaint?: boolean;
  /** Of a module it reads the definitions too. */
  entersModules?: boolean;
  skipsReturn?: boolean;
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
export interface Cause extends Site {
  kind: "read" | "model" | "handed" | "base" | "marker" | "unparsed" | "fault";
  /** The reader, the base or the callee. */
  name: string;
  /** The name that a setting could settle it by. */
  settledBy?: string | undefined;
  /** For an open reader: where the thing escaped. */
  escape?: Site | undefined;
}

export interface Step {
  /** The cell in which the value was found. */
  cell: Cell;
  value: Value;
  isType: boolean;
  next: Step | undefined;
}
