import { gather } from "../../../../source/collections.ts";
import { Role } from "../../../../syntax/records/constraints.ts";
import { bodyOf, cellAt, memberValues, topFrame } from "../state/frames.ts";
import type { Solver } from "../state/solver.ts";
import { type Bag, type Cell, isGeneral, OUTSIDE, PLAIN, type Value, type Values } from "../state/values.ts";
import { bagAt, KEYS } from "./bags.ts";

/** The dict of annotations that a reader gives for the values of a cell. */
export function hintsAt(solver: Solver, at: Cell, of: Cell): Bag {
  return bagAt(at, of, "dict", (key) => (key === KEYS ? [PLAIN] : typesOf(solver, of, "fields")));
}

/** What a function has the annotations of, through `wraps` or the like. */
export function wrappedBy(solver: Solver, wrapper: Value): Cell[] {
  return solver
    .usesOf(wrapper, "close")
    .flatMap((use) => (use.kind === "store" && /^__(?:wrapped|signature)__$/.test(use.key ?? "") ? use.value : []));
}

/** The types that the annotations of a cell's classes, functions and modules name. */
export function typesOf(solver: Solver, of: Cell, takes: "call" | "fields"): Values {
  const { hierarchy } = solver;
  const holders = new Set(solver.valuesOf(of));
  const types: Value[] = [];
  const follow = (values: Values): void => values.forEach((value) => void holders.add(value));
  for (const holder of holders) {
    if (holder.kind === "function" || holder.kind === "class" || holder.kind === "module") {
      const { unit, node } = holder;
      const frame =
        holder.kind === "class" ? bodyOf(solver, holder) : "frame" in holder ? holder.frame : topFrame(solver, unit);
      for (const annotated of [node, ...unit.all(node, Role.Parameter), ...unit.all(node, Role.Field)])
        for (const type of unit.all(annotated, Role.Type)) types.push(...solver.valuesOf(cellAt(solver, frame, type)));
    }
    if (holder.kind === "function") follow(gather(wrappedBy(solver, holder), (cell) => solver.valuesOf(cell)));
    else if (holder.kind === "class") {
      follow(hierarchy.basesOf(holder));
      if (takes === "call") follow(memberValues(solver, holder, "__init__", "own"));
    } else if (holder.kind === "family" || holder.kind === "instance") {
      follow(isGeneral(holder) ? hierarchy.heirsOf(holder.of) : [holder.of]);
      if (takes === "call") follow(memberValues(solver, holder.of, "__call__", "heirs"));
    } else if (holder.kind === "bound") holders.add(holder.target);
    else if (holder.kind === "namespace") holders.add(holder.of);
    else if (holder.kind === "view") follow(solver.valuesOf(holder.of));
    else if (holder.kind === "bag") holders.add(holder.origin ?? OUTSIDE);
    else if (holder.kind === "unknown" || holder.kind === "external") types.push(OUTSIDE);
  }
  return types;
}
