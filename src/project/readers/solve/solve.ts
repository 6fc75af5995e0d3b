import { append } from "../../../source/collections.ts";
import { Flag, MODULE, Op, Role } from "../../../syntax/records/constraints.ts";
import type { Program } from "../link/program.ts";
import { isSureCall, mayBeCaught } from "./reading/certainty.ts";
import { Escapes } from "./reading/escapes.ts";
import { type Concern, Findings, vary } from "./reading/findings.ts";
import { Holding } from "./reading/openings.ts";
import { read, readThing } from "./reading/readings.ts";
import { readFrom } from "./reading/roots.ts";
import { attribute } from "./sources/attributes.ts";
import { callResult } from "./sources/calls.ts";
import { item, iterate } from "./sources/containers.ts";
import { nodeValues } from "./sources/nodes.ts";
import { parentsOf } from "./sources/parents.ts";
import { BOUNDS } from "./state/bounds.ts";
import { cellAt, generalCell, operandCell } from "./state/frames.ts";
import { Hierarchy } from "./state/hierarchy.ts";
import { type Purpose, type Rules, Solver } from "./state/solver.ts";
import { type ClassValue, classOf, isOpaque, type Parent } from "./state/values.ts";
import { usesOf } from "./uses/uses.ts";

const RULES: Rules = { node: nodeValues, call: callResult, attribute, item, iterate, uses: usesOf };
const LISTERS = ["getmembers", "getmembers_static"];
const IMPORTERS = ["import_module", "__import__", "importorskip", "modules"];

export function newSolver(program: Program, hierarchy: Hierarchy, purpose: Purpose): Solver {
  return new Solver(program, hierarchy, RULES, purpose);
}

/** A solver that knows every class's bases, and where names are computed. */
export function prepare(program: Program): Solver {
  // What an installed class derives from must not depend on which were asked about before.
  const hierarchy: Hierarchy = new Hierarchy((heir) =>
    parentsOf(
      heir.unit.module.installed ? newSolver(program, hierarchy, "links") : linker,
      heir,
      heir.unit.module.installed ? BOUNDS.calleeHops : 0,
    ),
  );
  let linker = newSolver(program, hierarchy, "links");
  const classes = program.units.flatMap((unit) =>
    unit.nodes(Op.Class).map((node) => hierarchy.classAt({ unit, node })),
  );
  hierarchy.link(classes);
  const solver = newSolver(program, hierarchy, "reads");
  solver.faults.push(...linker.faults);
  // A base that is computed may depend on the subclasses of others, which are known now.
  linker = newSolver(program, hierarchy, "links");
  // The search for callers is made only where there are annotations, or a fellow base that may read some.
  const hopsFor = ({ unit, node }: ClassValue): number =>
    [node, unit.scope(node), ...unit.definitionsIn(node)].some((each) => unit.has(each, Flag.Annotated)) ||
    unit.all(node, Role.Base).length > 1
      ? BOUNDS.doubtHops
      : BOUNDS.calleeHops;
  const computed = classes.filter((heir) => hierarchy.hasComputedParent(heir));
  hierarchy.link(
    classes,
    new Map(computed.map((heir): [ClassValue, Parent[]] => [heir, parentsOf(linker, heir, hopsFor(heir))])),
  );
  solver.faults.push(...linker.faults);
  findComputedNames(solver);
  return solver;
}

function findComputedNames(solver: Solver): void {
  const { program } = solver;
  for (const place of [...program.findOnOthers(Op.Attribute, "__dict__"), ...program.callsOf(LISTERS)]) {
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
  for (const cell of program.callsOf(IMPORTERS).map((place) => generalCell(solver, place)))
    for (const value of solver.ask(cell, 0))
      if (value.kind === "module") append(solver.dynamicImports, value.unit, cell);
}

/** Finds every reading, starting from the readers. */
export function solve(solver: Solver, concern: Concern): Findings {
  const findings = new Findings(solver, concern);
  for (const unit of solver.program.units) findings.later({ unit, node: MODULE }, () => readFrom(findings, unit));
  findings.settle();
  new Holding(findings, new Escapes(solver)).settle();
  readCertainly(findings);
  return findings;
}

/** Repeats the readings that fail on a missing name along the paths that are sure. */
function readCertainly(findings: Findings): void {
  const { solver } = findings;
  for (const { cell, call, reading } of findings.strict.splice(0)) {
    const [isSure] = solver.inquire(cell, BOUNDS.doubtHops, () => [isSureCall(solver, call)]);
    if (isSure && !mayBeCaught(solver, call.result)) read(findings, cell, vary(reading, { isCertain: true }));
  }
  for (const { heir, parent, reading } of findings.models) {
    // It has to be the base that the class statement names, whichever branch of an import is taken.
    const bases = solver.ask(generalCell(solver, parent), BOUNDS.calleeHops);
    const isSure = new Set(bases.map((base) => (base.kind === "external" ? base.knowledge.library : base))).size === 1;
    if (isSure && !heir.unit.has(heir.node, Flag.Tolerant | Flag.Guarded) && reading.mode === "evaluates")
      readThing(findings, heir, vary(reading, { isCertain: true }));
  }
  findings.settle();
}
