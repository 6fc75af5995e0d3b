import { append } from "../../../source/collections.ts";
import { Flag, Op, Role } from "../../../syntax/records/constraints.ts";
import type { Program } from "../link/program.ts";
import type { Place, Unit } from "../link/unit.ts";
import { attribute } from "./sources/attributes.ts";
import { callResult } from "./sources/calls.ts";
import { item, iterate } from "./sources/containers.ts";
import { nodeValues } from "./sources/nodes.ts";
import { parentsOf } from "./sources/parents.ts";
import { BOUNDS } from "./state/bounds.ts";
import { cellAt, generalCell, operandCell } from "./state/frames.ts";
import { Hierarchy } from "./state/hierarchy.ts";
import { type Fault, type Purpose, type Rules, Solver } from "./state/solver.ts";
import { type ClassValue, classOf, isOpaque, type Parent } from "./state/values.ts";
import { usesOf } from "./uses/uses.ts";

const RULES: Rules = { node: nodeValues, call: callResult, attribute, item, iterate, uses: usesOf };
const LISTERS = ["getmembers", "getmembers_static"];
const IMPORTERS = ["import_module", "__import__", "importorskip", "modules"];

export function newSolver(program: Program, hierarchy: Hierarchy, purpose: Purpose): Solver {
  return new Solver(program, hierarchy, RULES, purpose);
}

/** A solver of readings, which knows where names are computed in some modules. */
export function prepare(program: Program, hierarchy: Hierarchy, units: Unit[]): Solver {
  const solver = newSolver(program, hierarchy, "reads");
  findComputedNames(solver, units);
  return solver;
}

/** Links each class to the bases that show at once. What goes wrong is added to `faults`. */
export function linkClasses(program: Program, faults: Fault[]): Hierarchy {
  let linker: Solver | undefined;
  // What an installed class derives from must not depend on which were asked about before.
  const hierarchy: Hierarchy = new Hierarchy((heir) =>
    heir.unit.module.installed || linker === undefined
      ? parentsOf(newSolver(program, hierarchy, "links"), heir, BOUNDS.calleeHops)
      : parentsOf(linker, heir, 0),
  );
  const classes = program.overIslands((units) => {
    linker = newSolver(program, hierarchy, "links");
    const own = classesOf(units, hierarchy);
    for (const heir of own) hierarchy.parentsOf(heir);
    faults.push(...linker.faults);
    linker = undefined;
    return own;
  });
  hierarchy.link(classes);
  return hierarchy;
}

/** A base that is computed may depend on the subclasses of others, and so is sought afterwards. */
export function linkComputedBases(program: Program, hierarchy: Hierarchy, faults: Fault[]): void {
  const better = new Map<ClassValue, Parent[]>();
  const classes = program.overIslands((units) => {
    const linker = newSolver(program, hierarchy, "links");
    const own = classesOf(units, hierarchy);
    for (const heir of own)
      if (hierarchy.hasComputedParent(heir)) better.set(heir, parentsOf(linker, heir, hopsFor(heir)));
    faults.push(...linker.faults);
    return own;
  });
  hierarchy.link(classes, better);
}

function classesOf(units: Unit[], hierarchy: Hierarchy): ClassValue[] {
  return units.flatMap((unit) => unit.nodes(Op.Class).map((node) => hierarchy.classAt({ unit, node })));
}

/** Callers are sought only where there are annotations, or a fellow base that may read some. */
function hopsFor({ unit, node }: ClassValue): number {
  const isTyped = [node, unit.scope(node), ...unit.definitionsIn(node)].some((each) => unit.has(each, Flag.Annotated));
  return isTyped || unit.all(node, Role.Base).length > 1 ? BOUNDS.doubtHops : BOUNDS.calleeHops;
}

function findComputedNames(solver: Solver, units: Unit[]): void {
  const namespacesIn = (unit: Unit): Place[] =>
    unit
      .find(Op.Attribute, "__dict__")
      .flatMap((node) => (unit.isOnReceiver(node) || unit.users(node).length === 0 ? [] : { unit, node }));
  const callsOf = (names: string[]): Place[] => units.flatMap((unit) => unit.callsOf(names));
  for (const place of [...units.flatMap(namespacesIn), ...callsOf(LISTERS)]) {
    const { unit, node } = place;
    const cell = generalCell(solver, place);
    const holders = solver.ask(operandCell(solver, cell, unit.op(node) === Op.Call ? Role.Value : Role.Target), 0);
    for (const of of new Set(holders.flatMap((holder) => classOf(holder) ?? []))) append(solver.namespaces, of, cell);
    if (!holders.some(isOpaque)) continue;
    const keys = unit.users(node).flatMap(([, user]) => unit.all(user, Role.Key));
    const texts = keys.flatMap((key) => solver.ask(cellAt(solver, cell.frame, key), 0));
    const prefixes = texts.map((text) => (text.kind === "text" && text.form !== "piece" ? text.text : ""));
    if (prefixes.length === 0 || prefixes.includes("")) append(solver.blindNamespaces, unit, cell);
    else for (const prefix of prefixes) solver.prefixedNamespaces.push([prefix, cell]);
  }
  for (const cell of callsOf(IMPORTERS).map((place) => generalCell(solver, place)))
    for (const value of solver.ask(cell, 0))
      if (value.kind === "module") append(solver.dynamicImports, value.unit, cell);
}
