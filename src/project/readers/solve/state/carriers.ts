import { Role } from "../../../../syntax/records/constraints.ts";
import { made } from "./frames.ts";
import type { Solver } from "./solver.ts";
import {
  type Argument,
  type Bag,
  type Bound,
  type Cell,
  type Method,
  type Namespace,
  type Site,
  type Traced,
  Tracking,
  tracer,
  type Value,
  type View,
} from "./values.ts";

// Values that carry another. Wherever the carried one is being followed, so is the carrier.

export function carrying<T extends Traced>(solver: Solver, carrier: T, value: Value): T {
  solver.constant(carrier, value, carrier);
  return carrier;
}

export function positional(cell: Cell): Argument {
  return { role: Role.Value, keyword: "", cell };
}

export function given(solver: Solver, site: Site, ...values: Value[]): Argument[] {
  return values.map((value) => positional(solver.constant(site, value)));
}

/** A callee with arguments of its own, as `partial` makes. */
export function partialAt(solver: Solver, cell: Cell, target: Value, args: Argument[], isGuessed = false): Bound {
  const bound: Bound = { kind: "bound", ...tracer(cell), target, args: [], isGuessed };
  bound.args = args.map((argument) => {
    const kept = solver.cell(argument.cell, bound);
    solver.flow(argument.cell, kept);
    return { ...argument, cell: kept };
  });
  return carrying(solver, bound, target);
}

export function boundAt(solver: Solver, cell: Cell, target: Value, receiver: Value, isGuessed = false): Bound {
  return made(cell, target, () => {
    const bound = partialAt(solver, cell, target, [], isGuessed);
    bound.receiver = receiver;
    bound.args = [positional(solver.constant(cell, receiver, isGuessed ? undefined : bound))];
    return bound;
  });
}

export function methodAt(solver: Solver, cell: Cell, of: Bag | Namespace, name: string): Method {
  return made(cell, of, () => carrying<Method>(solver, { kind: "method", ...tracer(cell), of, name }, of));
}

export function namespaceAt(solver: Solver, cell: Cell, of: Value): Namespace {
  return made(cell, of, () => carrying<Namespace>(solver, { kind: "namespace", ...tracer(cell), of }, of));
}

/** A view is always followed, since what is done with it decides whether it reads anything. */
export function viewAt(solver: Solver, cell: Cell, of: Cell, takes: View["takes"]): View {
  const view = made(cell, of, (): View => ({ kind: "view", ...tracer(cell), of, takes }));
  solver.track(view, Tracking.Flow);
  return view;
}
