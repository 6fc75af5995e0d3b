import { Role } from "../../../../syntax/records/constraints.ts";
import { TYPE_SHAPES } from "../../../libraries/standard-library-forms.ts";
import { ALL, bagAt, COPIES, KEYS, slotOf } from "../state/bags.ts";
import { extend } from "../state/externals.ts";
import { anyInstanceOf, familyOf, operandCell, partOf } from "../state/frames.ts";
import { derivesFrom } from "../state/hierarchy.ts";
import type { Solver } from "../state/solver.ts";
import { type Bag, type Cell, OUTSIDE, PLAIN, type Site, unknown, type Value } from "../state/values.ts";
import { escapeAll } from "./escape.ts";

/** Puts in a cell what may come from outside into a parameter or field. Its annotation narrows that. */
export function addOutside(solver: Solver, annotated: Site, to: Cell): void {
  if (annotated.frame.unit.operand(annotated.node, Role.Type) === undefined) solver.add(to, OUTSIDE);
  else addOfType(solver, operandCell(solver, annotated, Role.Type), to);
}

function addOfType(solver: Solver, type: Cell, to: Cell): void {
  if (solver.isFirst(to, type)) solver.each(type, (value) => addExample(solver, value, to));
}

function addExample(solver: Solver, type: Value, to: Cell): void {
  if (type.kind === "quoted") {
    if (type.frame.unit.operand(type.node, Role.Value) !== undefined)
      addOfType(solver, operandCell(solver, type, Role.Value), to);
  } else if (type.kind === "class")
    solver.whenSettled(to, () => {
      const isVague = derivesFrom(type, /\.(?:Protocol|TypedDict|type|ABCMeta)$/);
      solver.add(to, isVague ? OUTSIDE : anyInstanceOf(solver, type));
    });
  else if (type.kind === "bag") addGeneric(solver, type, to);
  else if (type.kind === "external") {
    const isVague = type.calls > 0 || /^(?:typing|types|builtins|collections|_typeshed)\./.test(type.name);
    const isData = TYPE_SHAPES.data.test(type.name);
    solver.add(to, isData ? PLAIN : isVague ? OUTSIDE : extend(solver, to, type, "()"));
  } else if (type.kind !== "nothing") solver.add(to, OUTSIDE);
}

function addGeneric(solver: Solver, type: Bag, to: Cell): void {
  const { origin = OUTSIDE, items = [] } = type;
  const name = origin.kind === "external" ? origin.name : "";
  const shape = TYPE_SHAPES.dict.test(name) ? "dict" : TYPE_SHAPES.list.test(name) ? "list" : undefined;
  if (TYPE_SHAPES.transparent.test(name))
    for (const item of name.endsWith("Annotated") ? items.slice(0, 1) : items) addOfType(solver, item, to);
  else if (TYPE_SHAPES.class.test(name))
    for (const item of items)
      solver.each(item, (of) =>
        solver.add(to, of.kind === "class" ? familyOf(solver, of) : unknown("outside", "classes")),
      );
  else if (shape === undefined) addExample(solver, origin, to);
  else {
    // One example for each type, which may be recursive.
    const home = partOf(solver, type, "example");
    const theirs = bagAt(home, shape, type, (bag) => {
      const examples = bagAt(home, shape, bag);
      for (const [index, item] of items.entries())
        addOfType(solver, item, slotOf(solver, examples, shape === "dict" && index === 0 ? KEYS : undefined));
      solver.add(slotOf(solver, bag, COPIES), examples);
      // Whoever passed it sees what is put in.
      for (const slot of [ALL, KEYS]) escapeAll(solver, slotOf(solver, bag, slot));
    });
    solver.add(to, theirs);
  }
}
