import { remember } from "../../../../source/collections.ts";
import { Flag, Role } from "../../../../syntax/records/constraints.ts";
import { knowledgeOf } from "../../../libraries/index.ts";
import { close } from "../../../modules/components.ts";
import { spellingsOf } from "../../link/spellings.ts";
import { TAUGHT_MODEL } from "../../link/taught.ts";
import { BOUNDS } from "./bounds.ts";
import { cellAt, made, partOf } from "./frames.ts";
import { LAST } from "./network.ts";
import type { Solver } from "./solver.ts";
import { type Ancestry, type Cell, type ClassValue, type External, OUTSIDE, tracer, type Value } from "./values.ts";

/** Starts the search for a class's bases and metaclass. */
export function link(solver: Solver, heir: ClassValue): void {
  if (heir.isLinked) return;
  heir.isLinked = true;
  for (const [role, node] of heir.frame.unit.operands(heir.node)) {
    if (role !== Role.Base && role !== Role.Metaclass) continue;
    const cell = cellAt(solver, heir.frame, node);
    const take = (value: Value): void =>
      adopt(solver, heir, asTaught(solver, value, cell), cell, role === Role.Metaclass);
    solver.each(
      cell,
      (value) => {
        take(value);
        if (value.kind === "class" || value.kind === "bag") adopt(solver, heir, value, cell, role === Role.Metaclass);
      },
      BOUNDS.readerHops,
    );
    solver.whenSettled(cell, () => cell.values.every((value) => value === heir) && take(OUTSIDE), LAST);
  }
}

/** What a setting says of a base replaces what is known of it. */
function asTaught(solver: Solver, base: Value, cell: Cell): Value {
  const { taught } = solver.program;
  const named = base.kind === "bag" ? (base.origin ?? base) : base;
  const defined =
    named.kind === "class" ? [named.frame.unit.fullName(named.node)] : named.kind === "external" ? [named.name] : [];
  const lesson = taught.isEmpty
    ? undefined
    : taught.about([...defined, ...spellingsOf(cell.frame.unit, cell.node).reverse()]);
  if (lesson === undefined) return base;
  return made(cell, lesson.name, (): External => {
    const knowledge = {
      ...knowledgeOf("builtins.object"),
      model: lesson.lesson === "inert" ? undefined : TAUGHT_MODEL,
    };
    return { kind: "external", ...tracer(cell), path: lesson.name, name: lesson.name, calls: 0, knowledge };
  });
}

export function adopt(solver: Solver, heir: ClassValue, value: Value, cell: Cell, isMetaclass: boolean): void {
  if (value.kind === "bag") {
    for (const item of value.items ?? []) solver.watch(item, (argument) => solver.rules.escape(solver, argument, cell));
    adopt(solver, heir, asTaught(solver, value.origin ?? OUTSIDE, cell), cell, isMetaclass);
  } else if (value.kind === "family") adopt(solver, heir, value.of, cell, isMetaclass);
  else if (value.kind === "class") {
    const siblings = isMetaclass ? value.products : value.subclasses;
    if (value === heir || !solver.isFirst(heir, value)) return;
    siblings.push(heir);
    if (isMetaclass) inherit(solver, heir, { value, isMetaclass, cell });
    else heir.bases.push(value);
    if (!isMetaclass && value.frame.unit.members(value.node).has("__init_subclass__"))
      inherit(solver, heir, { value, isMetaclass, cell });
    solver.noteNewBase();
    solver.later(cell, () => link(solver, value));
    for (const ancestry of value.ancestry)
      inherit(solver, heir, { ...ancestry, through: value, isMetaclass: isMetaclass || ancestry.isMetaclass });
  } else if (value.kind === "external" && value.isStandIn) return;
  else if (value.kind !== "nothing" && value.kind !== "quoted" && value.kind !== "text")
    inherit(solver, heir, { value: value.kind === "external" ? value : OUTSIDE, isMetaclass, cell });
}

function inherit(solver: Solver, heir: ClassValue, ancestry: Ancestry): void {
  const { value, isMetaclass } = ancestry;
  const isSame = (known: Ancestry): boolean =>
    known.value === value ||
    (known.value.kind === "external" && value.kind === "external" && known.value.path === value.path);
  if (heir.ancestry.some(isSame)) return;
  heir.ancestry.push(ancestry);
  solver.noteNewBase();
  solver.later(ancestry.cell, () => {
    solver.rules.derive(solver, heir, ancestry);
    for (const next of heir.subclasses) inherit(solver, next, { ...ancestry, through: heir, isMetaclass });
    for (const next of heir.products) inherit(solver, next, { ...ancestry, through: heir, isMetaclass: true });
  });
}

function relation(solver: Solver, of: ClassValue, key: string, find: () => Iterable<ClassValue>): ClassValue[] {
  link(solver, of);
  return remember(
    remember(solver.relations, of, () => new Map()),
    key,
    () => [...find()],
  );
}

/** A class and its bases, at any depth. */
export function ancestorsOf(solver: Solver, of: ClassValue): ClassValue[] {
  return relation(solver, of, "<ancestors>", () => close(new Set([of]), ({ bases }) => bases));
}

/** A class and its subclasses, at any depth. */
export function heirsOf(solver: Solver, of: ClassValue): ClassValue[] {
  return relation(solver, of, "<heirs>", () => close(new Set([of]), ({ subclasses }) => subclasses));
}

/** Every class that an object of this one may also belong to. */
export function kinOf(solver: Solver, of: ClassValue): ClassValue[] {
  return relation(solver, of, "<kin>", () => close(new Set(heirsOf(solver, of)), ({ bases }) => bases));
}

/** The nearest classes, from these upwards, that define a name. Installed classes count only where they are run. */
function definers(solver: Solver, starts: ClassValue[], name: string): ClassValue[] {
  const defines = ({ frame: { unit }, node }: ClassValue): boolean => unit.members(node).has(name);
  const counts = ({ frame }: ClassValue): boolean => !frame.unit.module.installed || /^__\w+__$/.test(name);
  const searched = close(new Set(starts), (each) => (defines(each) ? [] : each.bases));
  return [...searched].filter((each) => defines(each) && (solver.purpose === "loads" || counts(each)));
}

/** Where a lookup starts: at the class, at each of its `heirs`, or `after` it, as for `super()`. */
export type Lookup = "own" | "heirs" | "after";

/** What a class's bodies bind a name to. */
export function memberOf(solver: Solver, of: ClassValue, name: string, lookup: Lookup): Cell {
  const starts = (): ClassValue[] => {
    if (lookup !== "after") return lookup === "own" ? [of] : heirsOf(solver, of);
    // In a subclass with several bases, those after this one come next.
    const heirs = new Set(heirsOf(solver, of));
    const later = ({ bases }: ClassValue): ClassValue[] => bases.slice(bases.findIndex((base) => heirs.has(base)) + 1);
    return [...heirs].flatMap(later).filter((base) => !heirs.has(base));
  };
  return partOf(solver, of, `${lookup} ${name}`, (cell) => {
    link(solver, of);
    solver.demand(cell);
    solver.withHierarchy(of, () => {
      for (const { body } of definers(solver, starts(), name))
        solver.flow(cellAt(solver, body, body.unit.members(body.node).get(name) ?? body.node), cell);
    });
  });
}

/** The bases outside the project that may have attributes of their own, or call the class's methods. */
export function foreignBasesOf({ ancestry }: ClassValue): Value[] {
  return ancestry.flatMap(({ value, isMetaclass }) =>
    isMetaclass || value.kind === "class" || (value.kind === "external" && value.knowledge.isAnchor) ? [] : value,
  );
}

/** Whether it inherits methods that read what they are given. */
export function inheritsReaders({ ancestry }: ClassValue): boolean {
  return ancestry.some(
    ({ value }) => value.kind === "external" && value.knowledge.hasReaders && !value.knowledge.isStandard,
  );
}

export function classOf(value: Value): ClassValue | undefined {
  return value.kind === "class" ? value : value.kind === "instance" || value.kind === "family" ? value.of : undefined;
}

export function isMetaclass({ ancestry }: ClassValue): boolean {
  return ancestry.some(
    ({ value, isMetaclass }) =>
      !isMetaclass && value.kind === "external" && /\.(?:type|\w+Meta(?:class)?)$/.test(value.name),
  );
}

export function derivesFrom({ ancestry }: ClassValue, pattern: RegExp): boolean {
  return ancestry.some(({ value }) => value.kind === "external" && pattern.test(value.name));
}

/** Whether it is a dataclass, TypedDict, NamedTuple or the like, whose fields a validator goes into. */
export function isRecord(solver: Solver, of: ClassValue): boolean {
  return (
    derivesFrom(of, /\.(?:TypedDict|NamedTuple|Struct)$/) ||
    of.ancestry.some(({ value }) => value.kind === "unknown") ||
    ancestorsOf(solver, of).some(({ frame, node }) => frame.unit.has(node, Flag.Decorated))
  );
}
