import { append, remember } from "../../../../source/collections.ts";
import { Flag, MODULE } from "../../../../syntax/records/constraints.ts";
import { close } from "../../../modules/components.ts";
import type { Place, Unit } from "../../link/unit.ts";
import type { ClassValue, External, Parent, Unknown } from "./values.ts";

/** Where a lookup starts: at the class, at each of its `heirs`, or `after` it, as for `super()`. */
export type Lookup = "own" | "heirs" | "after";

/** Each class's bases and metaclass, and what follows from them. An installed class has no known subclasses. */
export class Hierarchy {
  private readonly findParents: (heir: ClassValue) => Parent[];
  private readonly classes = new Map<Unit, Map<number, ClassValue>>();
  private readonly parents = new Map<ClassValue, Parent[]>();
  private readonly subclasses = new Map<ClassValue, ClassValue[]>();
  private readonly products = new Map<ClassValue, ClassValue[]>();
  private readonly ancestries = new Map<ClassValue, Parent[]>();
  private readonly kin = new Map<ClassValue, Set<ClassValue>>();
  private readonly foreign = new Map<ClassValue, (External | Unknown)[]>();
  private readonly relations = new Map<ClassValue, Map<string, ClassValue[]>>();

  constructor(findParents: (heir: ClassValue) => Parent[]) {
    this.findParents = findParents;
  }

  classAt({ unit, node }: Place): ClassValue {
    return remember(
      remember(this.classes, unit, () => new Map()),
      node,
      () => {
        const of = { kind: "class", unit, node } as ClassValue;
        of.family = { kind: "family", of };
        of.anyInstance = { kind: "instance", of };
        return of;
      },
    );
  }

  /** Links the project's classes to their parents, some of which may be known better than before. */
  link(all: readonly ClassValue[], better: Map<ClassValue, Parent[]> = new Map()): void {
    for (const [heir, parents] of better) this.parents.set(heir, parents);
    for (const known of [this.subclasses, this.products, this.ancestries, this.relations, this.kin, this.foreign])
      known.clear();
    for (const heir of all)
      for (const { value, isMetaclass } of this.parentsOf(heir))
        if (value.kind === "class") append(isMetaclass ? this.products : this.subclasses, value, heir);
  }

  hasComputedParent(heir: ClassValue): boolean {
    return this.parentsOf(heir).some(
      ({ unit, node, value }) => value.kind === "unknown" || unit.scope(unit.rootOf(node)) !== MODULE,
    );
  }

  /** The classes with a base, at any depth, that may be one of several of the project's. */
  withUnsureBases(all: ClassValue[]): Set<ClassValue> {
    const isUnsure = (heir: ClassValue): boolean => {
      const nodes = this.parentsOf(heir).flatMap(({ value, node }) => (value.kind === "class" ? node : []));
      return new Set(nodes).size < nodes.length;
    };
    const ancestors = close(new Set(all), (each) => this.basesOf(each));
    return close(new Set([...ancestors].filter(isUnsure)), (each) => this.subclassesOf(each));
  }

  parentsOf(heir: ClassValue): Parent[] {
    if (!this.parents.has(heir)) this.parents.set(heir, []).set(heir, this.findParents(heir));
    return this.parents.get(heir) ?? [];
  }

  /** `except` is the node of a base to leave out. */
  basesOf(heir: ClassValue, except?: number): ClassValue[] {
    return this.relation(heir, `<bases> ${except}`, () =>
      this.parentsOf(heir).flatMap(({ value, isMetaclass, node }) =>
        value.kind === "class" && !isMetaclass && node !== except ? value : [],
      ),
    );
  }

  /** The parents, at any depth, that act on a class: a library's, unknown ones, metaclasses and those with a hook. */
  ancestryOf(start: ClassValue): Parent[] {
    const known = this.ancestries.get(start);
    if (known !== undefined) return known;
    const entered = new Set([start]);
    const waiting = [start];
    for (let heir = waiting.at(-1); heir !== undefined; heir = waiting.at(-1)) {
      const isNew = ({ value }: Parent): boolean =>
        value.kind === "class" && !this.ancestries.has(value) && entered.size < entered.add(value).size;
      const next = this.parentsOf(heir).find(isNew)?.value;
      if (next?.kind === "class") waiting.push(next);
      else this.ancestries.set(heir, this.inherit(waiting.pop() ?? heir));
    }
    return this.ancestries.get(start) ?? [];
  }

  private inherit(heir: ClassValue): Parent[] {
    const found = new Map<unknown, Parent>();
    const add = (parent: Parent): void =>
      void remember(found, parent.value.kind === "external" ? parent.value.path : parent.value, () => parent);
    for (const parent of this.parentsOf(heir)) {
      const { value, isMetaclass } = parent;
      if (value.kind !== "class" || isMetaclass || defines(value, "__init_subclass__")) add(parent);
      if (value.kind !== "class") continue;
      for (const each of this.ancestries.get(value) ?? [])
        add({ ...each, through: value, isMetaclass: isMetaclass || each.isMetaclass });
    }
    return [...found.values()];
  }

  private relation(of: ClassValue, key: string, find: () => Iterable<ClassValue>): ClassValue[] {
    return remember(
      remember(this.relations, of, () => new Map()),
      key,
      () => [...find()],
    );
  }

  subclassesOf(of: ClassValue): ClassValue[] {
    return this.subclasses.get(of) ?? [];
  }

  /** A class and its bases, at any depth. */
  ancestorsOf(of: ClassValue): ClassValue[] {
    return this.relation(of, "<ancestors>", () => close(new Set([of]), (each) => this.basesOf(each)));
  }

  /** A class and its subclasses, at any depth. */
  heirsOf(of: ClassValue): ClassValue[] {
    return this.relation(of, "<heirs>", () => close(new Set([of]), (each) => this.subclassesOf(each)));
  }

  /** Every class that an object of this one may also belong to. A metaclass's objects are classes. */
  kinOf(of: ClassValue): ReadonlySet<ClassValue> {
    const starts = (): ClassValue[] => [...this.heirsOf(of), ...(this.isMetaclass(of) ? this.productsOf(of) : [])];
    return remember(this.kin, of, () => close(new Set(starts()), (each) => this.basesOf(each)));
  }

  /** The classes that a metaclass, or one of its subclasses, makes. */
  productsOf(of: ClassValue): ClassValue[] {
    const named = (): ClassValue[] => this.heirsOf(of).flatMap((each) => this.products.get(each) ?? []);
    return this.relation(of, "<products>", () => close(new Set(named()), (each) => this.subclassesOf(each)));
  }

  /** The nearest classes that define a name. */
  definersOf(of: ClassValue, name: string, lookup: Lookup): ClassValue[] {
    return this.relation(of, `${lookup} ${name}`, () => {
      const heirs = new Set(lookup === "own" ? [of] : this.heirsOf(of));
      // In a subclass with several bases, those after this one come next.
      const later = (bases: ClassValue[]): ClassValue[] =>
        bases.slice(bases.findIndex((base) => heirs.has(base)) + 1).filter((base) => !heirs.has(base));
      const starts = lookup === "after" ? new Set([...heirs].flatMap((each) => later(this.basesOf(each)))) : heirs;
      const searched = close(starts, (each) => (defines(each, name) ? [] : this.basesOf(each)));
      return [...searched].filter((each) => defines(each, name));
    });
  }

  /** The bases outside the project that may have attributes of their own, or call the class's methods. */
  foreignBasesOf(of: ClassValue, lookup: Lookup = "own"): (External | Unknown)[] {
    const own = (heir: ClassValue): (External | Unknown)[] =>
      this.ancestryOf(heir).flatMap(({ value, isMetaclass }) =>
        isMetaclass || value.kind === "class" || (value.kind === "external" && value.knowledge.isAnchor) ? [] : value,
      );
    return lookup === "own" ? own(of) : remember(this.foreign, of, () => [...new Set(this.heirsOf(of).flatMap(own))]);
  }

  metaclassesOf(of: ClassValue): ClassValue[] {
    return this.ancestryOf(of).flatMap(({ value, isMetaclass }) =>
      isMetaclass && value.kind === "class" ? value : [],
    );
  }

  isMetaclass(of: ClassValue): boolean {
    return this.derivesFrom(of, /\.(?:type|\w+Meta(?:class)?)$/);
  }

  derivesFrom(of: ClassValue, pattern: RegExp): boolean {
    return this.ancestryOf(of).some(
      ({ value, isMetaclass }) => !isMetaclass && value.kind === "external" && pattern.test(value.name),
    );
  }

  /** Whether it is a dataclass, TypedDict, NamedTuple or the like, whose fields a validator goes into. */
  isRecord(of: ClassValue): boolean {
    return (
      this.derivesFrom(of, /\.(?:TypedDict|NamedTuple|Struct)$/) ||
      this.ancestryOf(of).some(({ value }) => value.kind === "unknown") ||
      this.ancestorsOf(of).some(({ unit, node }) => unit.has(node, Flag.Decorated))
    );
  }
}

function defines({ unit, node }: ClassValue, name: string): boolean {
  return unit.member(node, name) !== undefined;
}
