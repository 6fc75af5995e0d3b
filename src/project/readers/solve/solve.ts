import { Flag, MODULE } from "../../../syntax/records/constraints.ts";
import { isSureCall, mayBeCaught } from "./reading/certainty.ts";
import { Escapes } from "./reading/escapes.ts";
import { type Concern, Findings, vary } from "./reading/findings.ts";
import { Holding } from "./reading/openings.ts";
import { read, readThing } from "./reading/readings.ts";
import { readFrom } from "./reading/roots.ts";
import { BOUNDS } from "./state/bounds.ts";
import { generalCell } from "./state/frames.ts";
import type { Solver } from "./state/solver.ts";

/** Finds every reading of one concern, starting from the readers. */
export function solve(solver: Solver, concern: Concern): Findings {
  const findings = new Findings(solver, concern);
  for (const unit of solver.program.units) findings.later({ unit, node: MODULE }, () => readFrom(findings, unit));
  findings.settle();
  if (concern === "fails") readCertainly(findings);
  else new Holding(findings, new Escapes(solver)).settle();
  return findings;
}

/** Makes the readings that fail on a missing name, along the paths that are sure. */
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
