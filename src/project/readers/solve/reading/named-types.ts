import { Role } from "../../../../syntax/records/constraints.ts";
import { bagAt, KEYS, slotOf } from "../state/bags.ts";
import { attributeOf, operandCell } from "../state/frames.ts";
import { heirsOf, memberOf } from "../state/hierarchy.ts";
import type { Solver } from "../state/solver.ts";
import { type Bag, type Cell, OUTSIDE, PLAIN, type Reading, type Site, type Value } from "../state/values.ts";

/** The dict of annotations that a reader gives for the values of a cell. */
export function hintsAt(solver: Solver, at: Cell, of: Cell): Bag {
  return bagAt(at, "dict", of, (hints) => {
    const types = slotOf(solver, hints);
    solver.add(slotOf(solver, hints, KEYS), PLAIN);
    solver.onDemand(types, () => solver.eachFor(types, of, (holder) => typesOf(solver, holder, types, "fields")));
  });
}

/** Puts the types that a class's, function's or module's annotations name in a cell. */
export function typesOf(solver: Solver, holder: Value, to: Cell, takes: Reading["takes"]): void {
  const pass = (site: Site): void => {
    if (site.frame.unit.operand(site.node, Role.Type) !== undefined)
      solver.flow(operandCell(solver, site, Role.Type), to);
  };
  const onward = (value: Value): void => solver.later(to, () => typesOf(solver, value, to, takes));
  if (!solver.isFirst(to, holder)) return;
  if (holder.kind === "function" || holder.kind === "class" || holder.kind === "module") {
    const frame = holder.kind === "class" ? holder.body : holder.frame;
    for (const [role, node] of frame.unit.operands(holder.node))
      if (role === Role.Parameter || role === Role.Field) pass({ frame, node });
    pass(holder);
  }
  if (holder.kind === "function") solver.each(attributeOf(solver, holder, "<__wrapped__>"), onward);
  else if (holder.kind === "class") {
    solver.withHierarchy(holder, () => holder.bases.forEach(onward));
    if (takes === "call") solver.each(memberOf(solver, holder, "__init__", "own"), onward);
  } else if (holder.kind === "family" || holder.kind === "instance") {
    const isOne = holder.kind === "instance" && !holder.isGeneral;
    solver.withHierarchy(holder, () => (isOne ? [holder.of] : heirsOf(solver, holder.of)).forEach(onward));
    if (takes === "call") solver.each(memberOf(solver, holder.of, "__call__", "heirs"), onward);
  } else if (holder.kind === "bound") onward(holder.target);
  else if (holder.kind === "namespace") onward(holder.of);
  else if (holder.kind === "bag") onward(holder.origin ?? OUTSIDE);
  else if (holder.kind === "unknown" || holder.kind === "external") solver.add(to, OUTSIDE);
}
