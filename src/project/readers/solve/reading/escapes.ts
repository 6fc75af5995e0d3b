import { append, remember } from "../../../../source/collections.ts";
import { Flag, Op, Role } from "../../../../syntax/records/constraints.ts";
import type { Program } from "../../link/program.ts";
import type { Place, Unit } from "../../link/unit.ts";
import { BOUNDS } from "../state/bounds.ts";
import { definitionAt, generalCell, operandCell, ownerOf } from "../state/frames.ts";
import type { Hierarchy } from "../state/hierarchy.ts";
import type { Solver } from "../state/solver.ts";
import {
  ANY_MEMBER,
  type ClassValue,
  type FunctionValue,
  isOpaque,
  type Unknown,
  type Use,
  type Value,
} from "../state/values.ts";
import { listedIn } from "../uses/offers.ts";
import { usesFrom } from "../uses/uses.ts";

export type Thing = ClassValue | FunctionValue;
export type Exit = Extract<Use, { kind: "exit" | "seen" }>;

export interface TypedClasses {
  /** The classes that have or inherit annotations, and those with their bases. */
  own: Set<ClassValue>;
  lineage: Set<ClassValue>;
}

export function typedClassesOf(program: Program, hierarchy: Hierarchy): TypedClasses {
  const ownersIn = (unit: Unit): ClassValue[] =>
    unit
      .notableDefinitions()
      .flatMap((node) => (unit.has(node, Flag.Annotated) ? [node, ...unit.enclosing(node)] : []))
      .flatMap((node) => (unit.op(node) === Op.Class ? hierarchy.classAt({ unit, node }) : []));
  const own = hierarchy.withSubclasses(program.overIslands((units) => units.flatMap(ownersIn)));
  return { own, lineage: hierarchy.withBases([...own]) };
}

/** Where the classes and annotated functions of some modules end up. */
export class Escapes {
  readonly things = new Map<Unit, Thing[]>();
  /** By the module where it happens. */
  readonly byUnit = new Map<Unit, [Thing, Place][]>();
  readonly escaped = new Set<Thing>();
  /** The classes that have objects; what a library calls or looks at; what a computed name may find outside its class. */
  readonly instantiated = new Set<Thing>();
  readonly loose = new Set<Thing>();
  readonly offered = new Set<Thing>();
  /** The modules where a member of something unknown is given away. */
  readonly memberEscapes = new Set<Unit>();
  /** The exits, and the calls that see a thing, that nobody has looked into yet. */
  readonly fresh: [Thing, Exit][] = [];
  private readonly solver: Solver;
  private readonly arrivals = new Map<Unit, Map<number, [Thing | Unknown, Exit][]>>();

  private readonly typed: TypedClasses;

  constructor(solver: Solver, typed: TypedClasses) {
    this.solver = solver;
    this.typed = typed;
  }

  /** What was last seen at a place. */
  arrivalsAt({ unit, node }: Place): [Thing | Unknown, Exit][] {
    return this.arrivals.get(unit)?.get(node) ?? [];
  }

  usesOf(value: Value): readonly (Use | Unknown)[] {
    const { solver } = this;
    return solver.ask(solver.rules.uses(solver, value, "end"), BOUNDS.calleeHops);
  }

  escape(thing: Thing, place: Place = { unit: thing.unit, node: thing.node }): void {
    if (this.byUnit.get(place.unit)?.at(-1)?.[0] !== thing) append(this.byUnit, place.unit, [thing, place]);
    this.escaped.add(thing);
  }

  follow(unit: Unit): void {
    const { solver } = this;
    const things = unit
      .notableDefinitions()
      .filter((node) => !unit.has(node, Flag.Guarded) && (unit.op(node) === Op.Class || unit.has(node, Flag.Annotated)))
      .map((node) => definitionAt(solver, { unit, node }));
    const matters = (thing: Thing): boolean => thing.kind === "function" || this.typed.own.has(thing);
    this.things.set(unit, things.filter(matters));
    this.followMembers(unit);
    for (const thing of things) {
      for (const use of matters(thing) ? this.usesOf(thing) : []) this.note(thing, use);
      if (thing.kind !== "class" || !this.typed.lineage.has(thing)) continue;
      const shared = this.usesOf(thing.family);
      for (const heir of shared.length > 0 ? solver.hierarchy.heirsOf(thing).filter(matters) : [])
        for (const use of shared) this.note(heir, use);
      if (matters(thing) && this.isHandedToHook(thing)) this.escape(thing);
    }
  }

  private note(thing: Thing, use: Use | Unknown): void {
    if (use.kind === "call") this.instantiated.add(thing);
    else if (use.kind === "offered") {
      if (!use.isMember || ownerOf(this.solver, thing) === undefined) this.offered.add(thing);
    } else if (use.kind === "calledBack" || use.kind === "seen") this.loose.add(thing);
    else if (use.kind === "unknown") this.escape(thing);
    if (use.kind === "seen" || use.kind === "exit") this.arrive(thing, use);
    if (use.kind === "seen" && use.at.unit.op(use.at.node) === Op.Call) this.fresh.push([thing, use]);
    if (use.kind !== "exit") return;
    // Installed code does what it does on behalf of the definition's own module.
    this.escape(thing, use.at.unit.module.installed ? undefined : use.at);
    this.fresh.push([thing, use]);
  }

  private arrive(thing: Thing | Unknown, exit: Exit): void {
    const { unit, node } = exit.value;
    const arrivals = remember(this.arrivals, unit, () => new Map<number, [Thing | Unknown, Exit][]>());
    append(arrivals, node, [thing, exit]);
  }

  /** What a computed name finds on something unknown may come to a reader by a longer way than was sought back. */
  private followMembers(unit: Unit): void {
    const { solver } = this;
    for (const cell of solver.blindNamespaces.get(unit) ?? []) {
      const holders = operandCell(solver, cell, unit.op(cell.node) === Op.Call ? Role.Value : Role.Target);
      if (!solver.ask(holders, 1).some(isOpaque)) continue;
      const subject = { value: ANY_MEMBER, wantsCalls: false, shunsGuesses: true, reach: { left: BOUNDS.shortReach } };
      const path = listedIn(cell, undefined, undefined);
      for (const use of solver.inquire(cell, 1, () => usesFrom(solver, cell, subject, path))) {
        if ((use.kind !== "seen" && use.kind !== "exit") || !use.isSure) continue;
        this.arrive(ANY_MEMBER, use);
        if (use.kind === "exit" && use.at.unit.op(use.at.node) === Op.Call) this.memberEscapes.add(use.at.unit);
      }
    }
  }

  /** Whether a metaclass of the project, or a descriptor in its body, is given a class. */
  private isHandedToHook(of: ClassValue): boolean {
    const { solver } = this;
    const { hierarchy, program } = solver;
    const { unit, node } = of;
    if (hierarchy.metaclassesOf(of).some((meta) => !meta.unit.module.installed)) return true;
    const hooks = ["__set_name__", "__get__"].filter((name) => program.find(Op.Function, name, unit).length > 0);
    const isDescriptor = (value: Value): boolean =>
      value.kind === "instance" && hooks.some((name) => hierarchy.definersOf(value.of, name, "own").length > 0);
    const makesOne = (value: number): boolean =>
      unit.op(value) === Op.Call && solver.ask(generalCell(solver, { unit, node: value }), 1).some(isDescriptor);
    return (
      hooks.length > 0 && [...unit.members(node).values()].some((each) => unit.all(each, Role.Value).some(makesOne))
    );
  }
}
