import { lastPart } from "../../../../source/collections.ts";
import { Op } from "../../../../syntax/records/constraints.ts";
import type { Place } from "../../link/unit.ts";
import type { Target } from "../sources/calls.ts";
import { BOUNDS } from "../state/bounds.ts";
import { cellAt, generalCell } from "../state/frames.ts";
import { holdersAt, ownNamesakesOf } from "../state/namesakes.ts";
import { type Extent, NO_NODE, type Solver } from "../state/solver.ts";
import {
  type Cell,
  type ClassValue,
  classOf,
  type ModuleValue,
  OUTSIDE,
  type Unknown,
  type Use,
  type Value,
} from "../state/values.ts";
import { passTo } from "./arguments.ts";
import { implicitCallsOf } from "./implicit-calls.ts";
import { moduleUses } from "./names.ts";
import { familyStarts, startObject } from "./objects.ts";
import { step } from "./steps.ts";
import { type Subject, startAt, type Trail, Walk, type Wrapping, wrap } from "./walk.ts";

/** What becomes of a function where it is found by its name is the same for all that may be found there. */
function takeOver(walk: Walk, { cell, isGuessed }: Trail): void {
  const { solver, subject } = walk;
  const find = (): (Use | Unknown)[] => usesFrom(solver, cell, { ...subject, reach: { left: BOUNDS.shortReach } });
  const shared = solver.part<Use>(cell, "found", { frame: cell.frame, node: NO_NODE }, find);
  for (const use of solver.valuesOf(shared)) {
    if (use.kind === "unknown") walk.isCut = true;
    else if (walk.isFirst("at" in use ? use.at : use.kind === "offered" && use.isMember, use.kind))
      walk.uses.push(isGuessed && "isSure" in use ? { ...use, isSure: false } : use);
  }
}

function finish(walk: Walk): (Use | Unknown)[] {
  for (const trail of walk.trails) {
    // Plain imports are many, and lead nowhere by themselves.
    if (trail.cell.frame.of !== undefined && !walk.solver.spend(1)) return [...walk.uses, OUTSIDE];
    if (trail.isShared) {
      takeOver(walk, trail);
      continue;
    }
    const skipsCalls = trail.path === undefined && walk.kind === "function" && !walk.subject.wantsCalls;
    for (const [role, user] of trail.cell.unit.users(trail.cell.node, skipsCalls)) step(walk, trail, role, user);
  }
  return walk.isCut ? [...walk.uses, OUTSIDE] : walk.uses;
}

/** What is done with a value from one place on. */
export function usesFrom(solver: Solver, cell: Cell, subject: Subject, path?: Wrapping): (Use | Unknown)[] {
  const walk = new Walk(solver, subject);
  const trail = startAt(cell);
  if (cell.compute === undefined) walk.go(trail, cell, path);
  else walk.lose(trail, cell);
  return finish(walk);
}

/** The same from one call on, were these its callees. */
export function usesThrough(solver: Solver, value: Value, argument: Cell, targets: Target[]): (Use | Unknown)[] {
  const walk = new Walk(solver, { value, wantsCalls: false });
  passTo(walk, startAt(argument), targets, argument);
  return finish(walk);
}

function homeOf(solver: Solver, value: Value): Cell {
  if (value.kind === "function") return cellAt(solver, value.frame, value.node);
  if (value.kind === "bag") return value.birth;
  if (value.kind === "instance" && value.birth !== undefined) return value.birth;
  return generalCell(solver, classOf(value) ?? (value as ModuleValue));
}

/** What is done with a definition, a module, a container or an object, wherever it goes. */
export function usesOf(solver: Solver, value: Value, extent: Extent): Cell<Use> {
  const wantsCalls = extent === "calls";
  const home = homeOf(solver, value);
  const find = (): readonly (Use | Unknown)[] => {
    const walk = new Walk(solver, { value, wantsCalls, staysClose: extent === "close" });
    const trail = startAt(home);
    if (value.kind === "instance") startObject(walk, trail, value);
    else if (value.kind === "family") familyStarts(walk, trail, value.of);
    else if (home.compute !== undefined) walk.lose(trail, home);
    else walk.go(trail, home, value.kind === "bag" && value.isNested ? wrap("value", undefined, undefined) : undefined);
    if (value.kind === "module") startModule(walk, trail, value);
    else if (value.kind === "family") startHeirs(walk, trail, value.of);
    if (value.kind !== "function" || !wantsCalls) return finish(walk);
    const objectsAt = (made: Cell, of: ClassValue): (Use | Unknown)[] =>
      usesFrom(solver, made, { value: of.anyInstance, wantsCalls });
    return [...finish(walk), ...implicitCallsOf(solver, value, objectsAt)];
  };
  return solver.part<Use>(value, extent, { frame: home.frame, node: NO_NODE }, find);
}

/** A module is given by its import statements, its package's attribute, and calls that import it. */
function startModule(walk: Walk, trail: Trail, { unit }: ModuleValue): void {
  const { solver } = walk;
  const { program } = solver;
  const { parent, name } = unit.module;
  const last = lastPart(name);
  const imports = program.importsOf(unit.module);
  const reads = parent && parent !== unit.module ? moduleUses(walk, program.unit(parent)).reads.get(last) : undefined;
  for (const cell of [
    ...imports.map((place) => generalCell(solver, place)),
    ...(reads ?? []),
    ...(solver.dynamicImports.get(unit) ?? []),
  ])
    walk.go(trail, cell, undefined);
  if (program.finderOf(unit, undefined) === "keeps") walk.lose(trail, trail.cell);
}

function startHeirs(walk: Walk, trail: Trail, of: ClassValue): void {
  const { solver } = walk;
  const isOn = (place: Place): boolean => holdersAt(solver, place).some((holder) => classOf(holder) === of);
  const others = solver.program.findOnOthers(Op.Attribute, "__subclasses__", of.unit).filter(isOn);
  for (const place of [...ownNamesakesOf(solver, new Set([of]), Op.Attribute, "__subclasses__"), ...others])
    walk.go(trail, generalCell(solver, place), wrap("result", undefined, wrap("item", undefined, undefined)));
}
