import { gather } from "../../../../source/collections.ts";
import { Role } from "../../../../syntax/records/constraints.ts";
import { TYPE_SHAPES } from "../../../libraries/standard-library-forms.ts";
import { CALL, extend } from "../state/externals.ts";
import { cellAt, operandCell } from "../state/frames.ts";
import type { Solver } from "../state/solver.ts";
import { type Bag, type Cell, type Frame, OUTSIDE, PLAIN, unknown, type Value, type Values } from "../state/values.ts";
import { bagAt, KEYS } from "./bags.ts";

/** What a parameter, a field or a function's result may be where it is not followed. Its annotation narrows that. */
export function outsideValues(solver: Solver, frame: Frame, annotated: number): Values {
  const type = frame.unit.operand(annotated, Role.Type);
  return type === undefined ? [OUTSIDE] : examplesOf(solver, cellAt(solver, frame, type));
}

function examplesOf(solver: Solver, types: Cell): Values {
  return solver.valuesOf(
    solver.derived(types, "examples", () => gather(solver.glance(types, 0), (type) => exampleOf(solver, type, types))),
  );
}

function exampleOf(solver: Solver, type: Value, at: Cell): Values {
  if (type.kind === "quoted") {
    const { birth } = type;
    const isEmpty = birth.unit.operand(birth.node, Role.Value) === undefined;
    return isEmpty ? [] : examplesOf(solver, operandCell(solver, birth, Role.Value));
  }
  if (type.kind === "class")
    return [solver.hierarchy.derivesFrom(type, /\.(?:Protocol|TypedDict|type|ABCMeta)$/) ? OUTSIDE : type.anyInstance];
  if (type.kind === "bag") return genericExample(solver, type, at);
  if (type.kind !== "external") return type.kind === "nothing" ? [] : [OUTSIDE];
  const isVague = type.calls > 0 || /^(?:typing|types|builtins|collections|_typeshed)\./.test(type.name);
  return [TYPE_SHAPES.data.test(type.name) ? PLAIN : isVague ? OUTSIDE : extend(solver, type.birth ?? at, type, CALL)];
}

function genericExample(solver: Solver, type: Bag, at: Cell): Values {
  const { origin = OUTSIDE, items = [] } = type;
  const name = origin.kind === "external" ? origin.name : "";
  const examples = (cells: Cell[]): Values => gather(cells, (cell) => examplesOf(solver, cell));
  if (TYPE_SHAPES.transparent.test(name)) return examples(name.endsWith("Annotated") ? items.slice(0, 1) : items);
  if (TYPE_SHAPES.class.test(name))
    return gather(items, (item) =>
      solver.glance(item, 0).map((of) => (of.kind === "class" ? of.family : unknown("outside", "classes"))),
    );
  const shape = TYPE_SHAPES.dict.test(name) ? "dict" : TYPE_SHAPES.list.test(name) ? "list" : undefined;
  if (shape === undefined) return exampleOf(solver, origin, at);
  const under = (key: string | undefined): Values =>
    examples(items.filter((_, index) => shape === "list" || (index === 0) === (key === KEYS)));
  return [bagAt(type.birth, type, shape, under, { access: "shared" })];
}
