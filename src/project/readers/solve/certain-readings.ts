import { Flag } from "../../../syntax/records/constraints.ts";
import { isSureCall, mayBeCaught } from "./reading/certainty.ts";
import { read, readThing } from "./reading/readings.ts";
import type { Solver } from "./state/solver.ts";
import type { Ancestry } from "./state/values.ts";

/** Whether a base is the one that the class statement names, whichever branch of an import is taken. */
function isSureBase({ cell }: Ancestry): boolean {
  return new Set(cell.values.map((value) => (value.kind === "external" ? value.knowledge.library : value))).size === 1;
}

/** Repeats the readings that fail on a missing name along the paths that are sure. It solves nothing new. */
export function readCertainly(solver: Solver): void {
  for (const { cell, call, reading } of [...solver.findings.strict]) {
    const { frame, node } = call.result;
    if (isSureCall(call) && !mayBeCaught(solver, { unit: frame.unit, node }))
      read(solver, cell, { ...reading, isCertain: true });
  }
  for (const { heir, ancestry, reading } of [...solver.findings.models]) {
    const isRun = !heir.frame.unit.has(heir.node, Flag.Tolerant | Flag.Guarded);
    if (isRun && isSureBase(ancestry) && reading.mode === "evaluates")
      readThing(solver, heir, { ...reading, isCertain: true });
  }
  solver.settle();
}
