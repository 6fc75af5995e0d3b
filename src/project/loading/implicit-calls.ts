import { Flag, Op, Role } from "../../syntax/records/constraints.ts";
import { BOUNDS } from "../readers/solve/state/bounds.ts";
import { cellAt, given, memberValues, operandCell, positional } from "../readers/solve/state/frames.ts";
import type { Solver } from "../readers/solve/state/solver.ts";
import { type Call, type Cell, classOf, OUTSIDE, type Value, type Values } from "../readers/solve/state/values.ts";

const OPERATORS = new Map(
  "+ add,- sub,* mul,/ truediv,% mod,@ matmul,| or,& and,^ xor,<< lshift,>> rshift"
    .split(",")
    .map((pair) => pair.split(" ") as [string, string]),
);

/** The methods that Python may call by itself for a node. */
function hooksOf({ unit, node }: Cell): string[] {
  const name = unit.name(node);
  switch (unit.op(node)) {
    case Op.Attribute:
      return [name, ...(/^__a?enter__$/.test(name) ? [name.replace("enter", "exit")] : [])];
    case Op.Store:
      // Within the hook, a store is its call of the inherited one.
      return unit.name(unit.scope(node)) === "__setattr__" ? [] : [name, "__setattr__"];
    case Op.StoreItem:
      return ["__setitem__"];
    case Op.Item:
      return ["__getitem__", "__class_getitem__"];
    case Op.Each:
      return ["__iter__", "__next__"];
    default:
      return ["", "r", "i"].map((side) => `__${side}${OPERATORS.get(name.replace("=", ""))}__`);
  }
}

/** The properties and special methods that a read, a store or an operator runs, each with its call. */
export function implicitCallsAt(solver: Solver, result: Cell): [callees: Values, call: Call][] {
  const { unit, node, frame } = result;
  const operands = unit.operands(node).map(([, operand]) => cellAt(solver, frame, operand));
  const holders = unit.operand(node, Role.Target) === undefined ? operands : [operandCell(solver, result)];
  const callsOn = (holder: Value, cell: Cell): [Values, Call][] => {
    const of = classOf(holder);
    const isRun = (hook: Value, name: string): boolean =>
      hook.kind === "function" &&
      (holder.kind === "instance") !== (name === "__class_getitem__") &&
      (name !== unit.name(node) || hook.unit.has(hook.node, Flag.Property));
    const hooks =
      of &&
      hooksOf(result).flatMap((name) => memberValues(solver, of, name, "own").filter((hook) => isRun(hook, name)));
    if (!hooks?.length) return [];
    // Which operand comes to which parameter differs from hook to hook.
    const others = operands.filter((each) => each !== cell).map((each) => ({ ...positional(each), role: Role.Star }));
    const unknown = others.length > 0 ? [] : [{ ...positional(solver.constant(result, OUTSIDE)), role: Role.Star }];
    return [[hooks, { result, args: [...given(solver, result, holder), ...others, ...unknown], isImplied: true }]];
  };
  return holders.flatMap((cell) => solver.glance(cell, BOUNDS.calleeHops).flatMap((holder) => callsOn(holder, cell)));
}
