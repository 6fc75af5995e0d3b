import { Flag, MODULE } from "../../../syntax/records/constraints.ts";
import type { Unit } from "../link/unit.ts";
import { isSureCall, mayBeCaught } from "./reading/certainty.ts";
import { Escapes, type TypedClasses } from "./reading/escapes.ts";
import { type Concern, Findings, vary } from "./reading/findings.ts";
import { Holding } from "./reading/openings.ts";
import { read, readThing } from "./reading/readings.ts";
import { readFrom } from "./reading/roots.ts";
import { BOUNDS } from "./state/bounds.ts";
import { generalCell } from "./state/frames.ts";
import type { Solver } from "./state/solver.ts";

/** Finds the readings that are sure to fail on a missing name, starting from the readers in some modules. */
export function prove(solver: Solver, units: Unit[]): Findings {
  const findings = start(solver, units, "fails");
  readCertainly(findings);
  return findings;
}

/** Finds every reading that there may be. */
export function solve(
  solver: Solver,
  units: Unit[],
  concern: Exclude<Concern, "fails">,
  typed: TypedClasses,
): Findings {
  const findings = start(solver, units, concern);
  new Holding(findings, new Escapes(solver, typed)).settle();
  return findings;
}

function start(solver: Solver, units: Unit[], concern: Concern): Findings {
  const findings = new Findings(solver, concern);
  for (const unit of units) findings.later({ unit, node: MODULE }, () => readFrom(findings, unit));
  findings.settle();
  return findings;
}

/** Makes the readings that fail on a missing name, along the paths that are sure. */
function readCertainly(findings: Findings): void {
  const { solver } = findings;
  for (const { cell, call, reading } of findings.strict.splice(0)) {
    const [isSure] = solver.inquire(cell, BOUNDS.doubtHops, () => [isSureCall(solver, call)]);
    if (isSure && !mayBeCaught(solver, call.result)) read(findings, cell, vary(reading, { isCertain: true }));
  }
  const unsure = solver.hierarchy.withUnsureBases(findings.models.map(({ heir }) => heir));
  for (const { heir, parent, reading } of findings.models) {
    // It has to be the base that the class statement names, whichever branch of an import is taken.
    const bases = solver.ask(generalCell(solver, parent), BOUNDS.calleeHops);
    const isSure = new Set(bases.map((base) => (base.kind === "external" ? base.knowledge.library : base))).size === 1;
    const isMade = !heir.unit.has(heir.node, Flag.Tolerant | Flag.Guarded) && !unsure.has(heir);
    if (isSure && isMade && reading.mode === "evaluates") readThing(findings, heir, vary(reading, { isCertain: true }));
  }
  findings.settle();
}
