import { remember } from "../../../../source/collections.ts";
import type { Knowledge } from "../../../libraries/index.ts";
import type { Kind } from "../../../libraries/standard-library-forms.ts";
import type { Place } from "../../link/unit.ts";

/** Whatever makes things that must be the same each time that they are asked for. */
export interface Maker {
  /** Keys and things by turns, as long as they are few. */
  made?: unknown[] | Map<unknown, unknown> | undefined;
}

/** One run of a module, a class body or a function. */
export interface Frame extends Place {
  /** The run whose variables it can see. */
  parent: Frame | undefined;
  /** A call's own cells. All general runs of a module keep theirs together, in pages, as most nodes never get one. */
  cells: Map<number, Cell> | ((Cell | undefined)[] | undefined)[];
  of: FunctionValue | undefined;
  /** Absent in the general run of a function, which stands for all its calls. */
  call: Call | undefined;
  depth: number;
}

/** A question with its answer so far: what a node gives in one run, or whatever `compute` gives. */
export interface Cell<T = Value> extends Place, Maker {
  frame: Frame;
  compute: (() => readonly (T | Unknown)[]) | undefined;
  values: readonly (T | Unknown)[];
  /** The hops that were left when it was worked out, or -1. */
  room: number;
  taint: number;
  isBusy: boolean;
  isLooped: boolean;
  /** The cells that its values were made from. */
  inputs: Cell<unknown>[] | undefined;
}

export interface Argument {
  /** A role, or `KEYWORD`. */
  role: number;
  keyword: string;
  cell: Cell;
}

export const KEYWORD = 0;

export interface Call extends Maker {
  /** Where it is made. */
  result: Cell;
  args: Argument[];
  /** Only a name says that this is its callee. */
  isGuessed?: boolean | undefined;
  isDecorator?: boolean | undefined;
  /** No node of its own makes it. */
  isImplied?: boolean | undefined;
  /** What it returns is not the result, as with `__init__`. */
  isAside?: boolean | undefined;
}

export interface ModuleValue extends Place {
  kind: "module";
}

export interface FunctionValue extends Place {
  kind: "function";
  /** The run that defines it. */
  frame: Frame;
  general: Frame | undefined;
}

/** A base or metaclass, and where it is named. */
export interface Parent extends Place {
  value: External | Unknown | ClassValue;
  isMetaclass: boolean;
  /** For one that is inherited: the direct base that has it. */
  through?: ClassValue;
}

/** A class statement makes one value, however often it runs. */
export interface ClassValue extends Place {
  kind: "class";
  family: Family;
  anyInstance: Instance;
  /** Only its hierarchy uses this. */
  kinship: Kinship | undefined;
}

/** The parents, at any depth, that act on a class, and what follows from them. */
export interface Ancestry {
  parents: Parent[];
  metaclasses: ClassValue[];
  foreignBases: (External | Unknown)[];
  isMetaclass: boolean;
}

/** How a class stands to others, as far as that has been asked. */
export interface Kinship {
  ancestry: Ancestry | undefined;
  bases: ClassValue[] | undefined;
  ancestors: ClassValue[] | undefined;
  heirs: ClassValue[] | undefined;
  products: ClassValue[] | undefined;
  kin: Set<ClassValue> | undefined;
  foreignBasesOfHeirs: (External | Unknown)[] | undefined;
  isRecord: boolean | undefined;
  definers: Record<Lookup, Map<string, ClassValue[]> | undefined> | undefined;
}

/** Where a lookup starts: at the class, at each of its `heirs`, or `after` it, as for `super()`. */
export type Lookup = "own" | "heirs" | "after";

/** A class or any of its subclasses, as `cls` is. */
export interface Family {
  kind: "family";
  of: ClassValue;
}

export interface Instance {
  kind: "instance";
  of: ClassValue;
  /** The call that made it. Without one it stands for every object of the class and its subclasses, as `self` does. */
  call?: Call;
  birth?: Cell;
}

export type Receiver = ClassValue | Family | Instance;

/** A callee with its first arguments, such as a bound method. */
export interface Bound {
  kind: "bound";
  target: Value;
  args: Argument[];
  receiver?: Value;
}

/** A container. A `generic` is a subscripted type. */
export interface Bag {
  kind: "bag";
  shape: "list" | "tuple" | "dict" | "generic";
  birth: Cell;
  /** What it is made with under a key, under `KEYS`, or for `undefined` under any key. */
  initial(key: string | undefined): Values;
  /** Nothing is followed into it, because it is `frozen`, or is `shared` with code that is not seen. */
  access?: "frozen" | "shared" | undefined;
  /** It is made inside the dict that its birth gives. */
  isNested?: boolean;
  /** A generic's origin and arguments. */
  origin?: Value;
  items?: Cell[];
}

export interface Method {
  kind: "method";
  of: Bag | Namespace;
  name: string;
}

/** What `vars` gives. */
export interface Namespace {
  kind: "namespace";
  of: Value;
}

/** A signature, a parameter or a field, from which an annotation can be taken. */
export interface View {
  kind: "view";
  of: Cell;
  takes: "call" | "fields";
}

/** A type that is evaluated only when it is read. */
export interface Quoted {
  kind: "quoted";
  birth: Cell;
}

/** Something of a library, by the path that leads to it, such as `fastapi.FastAPI().get`. */
export interface External extends Maker {
  kind: "external";
  path: string;
  /** The path without its calls. */
  name: string;
  calls: number;
  knowledge: Knowledge;
  /** The first of those calls, where that matters. */
  birth: Cell | undefined;
  /** A `standIn` is what a decorator made of a definition, and stands beside it. An `empty` object was made of data. */
  nature: "standIn" | "empty" | undefined;
}

/** A string that is `exact`ly this text, has it as a `prefix`, or is some `piece` of it. */
export interface Text {
  kind: "text";
  form: "exact" | "prefix" | "piece";
  text: string;
}

/** Anything that has escaped. */
export interface Unknown {
  kind: "unknown";
  /**
   * It comes from `outside`, is any `member` or the `class` of such a thing, or is any `module`. A `field` may also be
   * whatever is stored as an attribute.
   */
  source: "outside" | "member" | "field" | "class" | "module";
  only?: Kind | undefined;
}

export type Value =
  | ModuleValue
  | FunctionValue
  | Receiver
  | Bound
  | Bag
  | Method
  | Namespace
  | View
  | Quoted
  | External
  | Text
  | Unknown
  | { kind: "nothing" };

export type Values = readonly Value[];

/** One thing that is done with a value. */
export type Use =
  | { kind: "call"; call: Call }
  /** An attribute of it is set, or something is `put` in it under a key. */
  | { kind: "store" | "put"; key: string | undefined; value: Cell; at: Cell }
  /** It is subscripted, iterated or subclassed, or an attribute is taken from it. */
  | { kind: "read"; at: Cell }
  /** It goes where it is not followed, or is `seen` by something that keeps nothing. `isSure` when it is bare. */
  | { kind: "exit" | "seen"; value: Place; at: Cell; isSure: boolean }
  /** Its namespace is taken, or its members are listed by a call. */
  | { kind: "listed"; at: Cell }
  /** A library calls it. */
  | { kind: "calledBack" }
  /** A computed name may find it: as a member of its class, or where it is stored. */
  | { kind: "offered"; isMember: boolean };

export const NOTHING: Value = { kind: "nothing" };
/** Any string or number. */
export const PLAIN: Text = { kind: "text", form: "prefix", text: "" };

const unknowns = new Map<string, Unknown>();

export function unknown(source: Unknown["source"], only?: Kind): Unknown {
  const key = `${source} ${only}`;
  return unknowns.get(key) ?? (unknowns.set(key, { kind: "unknown", source, only }).get(key) as Unknown);
}

export const OUTSIDE = unknown("outside");
export const ANY_MEMBER = unknown("member");

/** Whether a value may be anything that has escaped. A library may hand back whatever it was given. */
export function isOpaque(value: Value): boolean {
  return value.kind === "unknown" || (value.kind === "external" && value.calls > 0 && !value.knowledge.isData);
}

/** Whether what is followed may go on from here unseen. */
export function isLost({ kind }: Use | Unknown): boolean {
  return kind === "exit" || kind === "unknown";
}

export function classOf(value: Value): ClassValue | undefined {
  return value.kind === "class" ? value : value.kind === "instance" || value.kind === "family" ? value.of : undefined;
}

/** Whether it stands for its class's subclasses too. */
export function isGeneral(value: Value): boolean {
  return value.kind === "family" || (value.kind === "instance" && value.call === undefined);
}

const FEW_ENTRIES = 12;

export const newMaker = (): Maker => ({ made: undefined });

/** The one thing that is made under a key. */
export function made<T>(maker: Maker, key: unknown, make: () => T): T {
  const known = maker.made;
  if (known instanceof Map) return remember(known, key, make) as T;
  for (let at = 0; known !== undefined && at < known.length; at += 2) if (known[at] === key) return known[at + 1] as T;
  const thing = make();
  const entries = maker.made;
  if (entries === undefined) maker.made = [key, thing];
  else if (entries instanceof Map) entries.set(key, thing);
  else if (entries.push(key, thing) > FEW_ENTRIES) maker.made = mapOf(entries);
  return thing;
}

function mapOf(entries: unknown[]): Map<unknown, unknown> {
  const map = new Map<unknown, unknown>();
  for (let at = 0; at < entries.length; at += 2) map.set(entries[at], entries[at + 1]);
  return map;
}
