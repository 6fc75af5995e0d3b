import { append, gather, remember } from "../../../../source/collections.ts";
import { Flag, MODULE } from "../../../../syntax/records/constraints.ts";
import { close } from "../../../modules/components.ts";
import type { Place, Unit } from "../../link/unit.ts";
import type { Ancestry, ClassValue, External, Kinship, Lookup, Parent, Unknown } from "./values.ts";

const METACLASS = /\.(?:type|\w+Meta(?:class)?)$/;

function kinshipOf(of: ClassValue): Kinship {
  // biome-ignore format: every field is there from the start only to give them all one shape
  of.kinship ??= {
    ancestry: undefined, bases: undefined, ancestors: undefined, heirs: undefined, products: undefined,
    kin: undefined, foreignBasesOfHeirs: undefined, isRecord: undefined, definers: undefined,
  };
  return of.kinship;
}

/** Each class's bases and metaclass, and what follows from them. An installed class has no known subclasses. */
export class Hierarchy {
  private readonly findParents: (heir: ClassValue) => Parent[];
  private readonly classes = new Map<Unit, Map<number, ClassValue>>();
  private readonly parents = new Map<ClassValue, Parent[]>();
  private readonly subclasses = new Map<ClassValue, ClassValue[]>();
  private readonly products = new Map<ClassValue, ClassValue[]>();

  constructor(findParents: (heir: ClassValue) => Parent[]) {
    this.findParents = findParents;
  }

  classAt({ unit, node }: Place): ClassValue {
    return this.classes.get(unit)?.get(node) ?? this.newClass(unit, node);
  }

  private newClass(unit: Unit, node: number): ClassValue {
    const of = { kind: "class", unit, node, kinship: undefined } as ClassValue;
    of.family = { kind: "family", of };
    of.anyInstance = { kind: "instance", of };
    remember(this.classes, unit, () => new Map()).set(node, of);
    return of;
  }

  /** Links the project's classes to their parents, some of which may be known better than before. */
  link(all: readonly ClassValue[], better: Map<ClassValue, Parent[]> = new Map()): void {
    for (const [heir, parents] of better) this.parents.set(heir, parents);
    this.subclasses.clear();
    this.products.clear();
    for (const classes of this.classes.values()) for (const each of classes.values()) each.kinship = undefined;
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
    return this.withSubclasses([...this.withBases(all)].filter(isUnsure));
  }

  parentsOf(heir: ClassValue): Parent[] {
    if (!this.parents.has(heir)) this.parents.set(heir, []).set(heir, this.findParents(heir));
    return this.parents.get(heir) ?? [];
  }

  /** `except` is the node of a base to leave out. */
  basesOf(heir: ClassValue, except?: number): ClassValue[] {
    if (except !== undefined) return basesAmong(this.parentsOf(heir), except);
    const known = kinshipOf(heir);
    known.bases ??= basesAmong(this.parentsOf(heir));
    return known.bases;
  }

  /** The parents, at any depth, that act on a class: a library's, unknown ones, metaclasses and those with a hook. */
  ancestryOf(start: ClassValue): Parent[] {
    return this.ancestry(start).parents;
  }

  private ancestry(start: ClassValue): Ancestry {
    return start.kinship?.ancestry ?? this.findAncestry(start);
  }

  private findAncestry(start: ClassValue): Ancestry {
    const entered = new Set([start]);
    const waiting = [start];
    const isNew = ({ value }: Parent): boolean =>
      value.kind === "class" && value.kinship?.ancestry === undefined && entered.size < entered.add(value).size;
    for (let heir = waiting.at(-1); heir !== undefined; heir = waiting.at(-1)) {
      const next = this.parentsOf(heir).find(isNew)?.value;
      if (next?.kind === "class") waiting.push(next);
      else kinshipOf(heir).ancestry = ancestryFrom(this.inherit(waiting.pop() ?? heir));
    }
    return kinshipOf(start).ancestry as Ancestry;
  }

  private inherit(heir: ClassValue): Parent[] {
    const found = new Map<unknown, Parent>();
    const add = (parent: Parent): void =>
      void remember(found, parent.value.kind === "external" ? parent.value.path : parent.value, () => parent);
    for (const parent of this.parentsOf(heir)) {
      const { value, isMetaclass } = parent;
      if (value.kind !== "class" || isMetaclass || defines(value, "__init_subclass__")) add(parent);
      if (value.kind !== "class") continue;
      for (const each of value.kinship?.ancestry?.parents ?? [])
        add({ ...each, through: value, isMetaclass: isMetaclass || each.isMetaclass });
    }
    return [...found.values()];
  }

  subclassesOf(of: ClassValue): ClassValue[] {
    return this.subclasses.get(of) ?? [];
  }

  withBases(classes: ClassValue[]): Set<ClassValue> {
    return close(new Set(classes), (each) => this.basesOf(each));
  }

  withSubclasses(classes: readonly ClassValue[]): Set<ClassValue> {
    return close(new Set(classes), (each) => this.subclassesOf(each));
  }

  /** A class and its bases, at any depth. */
  ancestorsOf(of: ClassValue): ClassValue[] {
    const known = kinshipOf(of);
    known.ancestors ??= [...this.withBases([of])];
    return known.ancestors;
  }

  /** A class and its subclasses, at any depth. */
  heirsOf(of: ClassValue): ClassValue[] {
    const known = kinshipOf(of);
    known.heirs ??= [...this.withSubclasses([of])];
    return known.heirs;
  }

  /** Every class that an object of this one may also belong to. A metaclass's objects are classes. */
  kinOf(of: ClassValue): ReadonlySet<ClassValue> {
    const known = kinshipOf(of);
    known.kin ??= this.withBases([...this.heirsOf(of), ...(this.isMetaclass(of) ? this.productsOf(of) : [])]);
    return known.kin;
  }

  /** The classes that a metaclass, or one of its subclasses, makes. */
  productsOf(of: ClassValue): ClassValue[] {
    const known = kinshipOf(of);
    known.products ??= [...this.withSubclasses(gather(this.heirsOf(of), (each) => this.products.get(each) ?? []))];
    return known.products;
  }

  /** The nearest classes that define a name. */
  definersOf(of: ClassValue, name: string, lookup: Lookup): ClassValue[] {
    const known = kinshipOf(of);
    known.definers ??= { own: undefined, heirs: undefined, after: undefined };
    known.definers[lookup] ??= new Map();
    const byName = known.definers[lookup];
    let found = byName.get(name);
    if (found === undefined) {
      found = this.findDefiners(of, name, lookup);
      byName.set(name, found);
    }
    return found;
  }

  private findDefiners(of: ClassValue, name: string, lookup: Lookup): ClassValue[] {
    const heirs = new Set(lookup === "own" ? [of] : this.heirsOf(of));
    // In a subclass with several bases, those after this one come next.
    const later = (bases: ClassValue[]): ClassValue[] =>
      bases.slice(bases.findIndex((base) => heirs.has(base)) + 1).filter((base) => !heirs.has(base));
    const searched = lookup === "after" ? new Set(gather([...heirs], (each) => later(this.basesOf(each)))) : heirs;
    const found: ClassValue[] = [];
    for (const each of searched)
      if (defines(each, name)) found.push(each);
      else for (const base of this.basesOf(each)) searched.add(base);
    return found;
  }

  /** The bases outside the project that may have attributes of their own, or call the class's methods. */
  foreignBasesOf(of: ClassValue, lookup: Lookup = "own"): (External | Unknown)[] {
    if (lookup === "own") return this.ancestry(of).foreignBases;
    const known = kinshipOf(of);
    known.foreignBasesOfHeirs ??= [...new Set(gather(this.heirsOf(of), (heir) => this.ancestry(heir).foreignBases))];
    return known.foreignBasesOfHeirs;
  }

  metaclassesOf(of: ClassValue): ClassValue[] {
    return this.ancestry(of).metaclasses;
  }

  isMetaclass(of: ClassValue): boolean {
    return this.ancestry(of).isMetaclass;
  }

  derivesFrom(of: ClassValue, pattern: RegExp): boolean {
    return hasBaseLike(this.ancestryOf(of), pattern);
  }

  /** Whether it is a dataclass, TypedDict, NamedTuple or the like, whose fields a validator goes into. */
  isRecord(of: ClassValue): boolean {
    const known = kinshipOf(of);
    known.isRecord ??=
      this.derivesFrom(of, /\.(?:TypedDict|NamedTuple|Struct)$/) ||
      this.ancestryOf(of).some(({ value }) => value.kind === "unknown") ||
      this.ancestorsOf(of).some(({ unit, node }) => unit.has(node, Flag.Decorated));
    return known.isRecord;
  }
}

function basesAmong(parents: Parent[], except?: number): ClassValue[] {
  const bases: ClassValue[] = [];
  for (const { value, isMetaclass, node } of parents)
    if (value.kind === "class" && !isMetaclass && node !== except) bases.push(value);
  return bases;
}

function hasBaseLike(parents: Parent[], pattern: RegExp): boolean {
  return parents.some(
    ({ value, isMetaclass }) => !isMetaclass && value.kind === "external" && pattern.test(value.name),
  );
}

function ancestryFrom(parents: Parent[]): Ancestry {
  const ancestry: Ancestry = {
    parents,
    metaclasses: [],
    foreignBases: [],
    isMetaclass: hasBaseLike(parents, METACLASS),
  };
  for (const { value, isMetaclass } of parents) {
    if (value.kind === "class") {
      if (isMetaclass) ancestry.metaclasses.push(value);
    } else if (!isMetaclass && (value.kind === "unknown" || !value.knowledge.isAnchor))
      ancestry.foreignBases.push(value);
  }
  return ancestry;
}

function defines({ unit, node }: ClassValue, name: string): boolean {
  return unit.member(node, name) !== undefined;
}
