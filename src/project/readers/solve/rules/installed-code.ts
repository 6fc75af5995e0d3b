import { rootName } from "../../../../source/collections.ts";
import { partOf } from "../state/frames.ts";
import type { Solver } from "../state/solver.ts";
import { type Cell, type External, OUTSIDE, type Value } from "../state/values.ts";
import { moduleOf } from "./modules.ts";

/** What a library's name is in the installed sources; unknown where they do not tell. Calls are not followed. */
export function sourceOf(solver: Solver, external: External): Cell {
  return partOf(solver, external, "source", (cell) => {
    const { installed } = solver.program;
    const steps = external.name.split(".");
    let dotted = steps.shift() ?? "";
    while (steps.length > 1 && installed.has(`${dotted}.${steps[0]}`)) dotted += `.${steps.shift()}`;
    const isOwn = solver.program.isOwnPackage(rootName(dotted));
    const module = external.calls > 0 || isOwn ? undefined : installed.find(dotted);
    const start = solver.constant(cell, module === undefined ? OUTSIDE : moduleOf(solver, module));
    const found = steps.reduce((holders, name) => {
      const next = solver.cell(cell);
      solver.eachFor(next, holders, (holder) => solver.rules.attribute(solver, holder, name, next));
      return next;
    }, start);
    solver.eachFor(cell, found, (value: Value) => {
      // One package may hand a name on from another.
      const isOnward = value.kind === "external" && value.knowledge.library === undefined;
      if (!isOnward) solver.add(cell, value);
      else if (solver.isFirst(cell, value.path)) solver.flow(sourceOf(solver, value), cell);
    });
    solver.orElse(cell, cell, OUTSIDE);
  });
}
