import { Flag, Op, Role } from "../../../../syntax/records/constraints.ts";
import { escapeAll } from "../reading/escape.ts";
import { causeAt, doubt, read, readingBy } from "../reading/readings.ts";
import { bagAt, slotOf, spelledKey } from "../state/bags.ts";
import { carrying } from "../state/carriers.ts";
import { isSuspect } from "../state/externals.ts";
import { cellAt, operandCell } from "../state/frames.ts";
import { classOf, derivesFrom, memberOf } from "../state/hierarchy.ts";
import type { Solver } from "../state/solver.ts";
import { type Cell, OUTSIDE, type Value } from "../state/values.ts";
import { item, iterate } from "./containers.ts";
import { addNamedModules } from "./modules.ts";
import { addMembers } from "./namespaces.ts";
import { callSpecial } from "./objects.ts";

const TYPE_NAME = /^(?:builtins|typing|collections)\.|\.[A-Z_]\w*[a-z]\w*$/;

function isType(value: Value): boolean {
  if (value.kind === "external") return value.calls === 0 && TYPE_NAME.test(value.name);
  return value.kind === "bag" ? value.shape === "generic" : /^(?:class|family|quoted)$/.test(value.kind);
}

export function constrainItem(solver: Solver, cell: Cell): void {
  const { unit } = cell.frame;
  const key = operandCell(solver, cell, Role.Key);
  const unpacks = unit.has(cell.node, Flag.Unpacks);
  solver.eachFor(cell, operandCell(solver, cell), (holder) => {
    if (unpacks && (holder.kind !== "bag" || holder.shape === "dict")) iterate(solver, holder, cell);
    else if (holder.kind === "namespace")
      solver.eachSurelyFor(cell, key, (name) => addMembers(solver, holder.of, name, cell));
    else if (holder.kind === "instance") callSpecial(solver, holder, "__getitem__", cell, [key]);
    else if (holder.kind === "external" && holder.name === "sys.modules")
      solver.eachSurelyFor(cell, key, (name) => addNamedModules(solver, name, cell));
    else if (!unpacks && (isType(holder) || unit.has(cell.node, Flag.InType))) subscribe(solver, holder, key, cell);
    else {
      if (holder.kind !== "bag") escapeAll(solver, key, cell);
      item(solver, holder, spelledKey(key), cell);
    }
  });
}

/** A subscripted type. */
function subscribe(solver: Solver, origin: Value, key: Cell, cell: Cell): void {
  const { unit } = key.frame;
  const generic = bagAt(cell, "generic", origin, (bag) => {
    const isRow = unit.op(key.node) === Op.Tuple;
    bag.origin = origin;
    bag.items = isRow ? unit.all(key.node, Role.Value).map((node) => cellAt(solver, key.frame, node)) : [key];
    for (const argument of bag.items) solver.flow(argument, slotOf(solver, bag));
    if (origin.kind !== "external" || origin.knowledge.reader !== undefined) carrying(solver, bag, origin);
  });
  solver.add(cell, generic);
  if (unit.has(cell.node, Flag.InType)) return;
  const of = classOf(origin);
  const bases = of?.ancestry.map(({ value }) => value) ?? [origin];
  for (const base of bases) {
    if (base.kind !== "external" || base.knowledge.isStandard) continue;
    // A generic model is built for its arguments at once.
    if (base.knowledge.model?.spreads)
      read(solver, key, readingBy(cell, base.name, { takes: "classes", spreads: "records" }));
    else if (isSuspect(solver, base))
      read(solver, key, { ...doubt(causeAt(cell, "handed", base.name, base.name)), isFaint: true });
  }
  if (of === undefined) return;
  const giveUp = (): void => {
    escapeAll(solver, key, cell);
    solver.add(cell, OUTSIDE);
  };
  if (derivesFrom(of, /^enum\./)) giveUp();
  solver.watch(memberOf(solver, of, "__class_getitem__", "own"), () => escapeAll(solver, key, cell));
  for (const { value, isMetaclass } of of.ancestry)
    if (isMetaclass && value.kind === "class") solver.watch(memberOf(solver, value, "__getitem__", "own"), giveUp);
}
