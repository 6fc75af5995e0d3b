import { Flag, Op, Role } from "../../../../syntax/records/constraints.ts";
import type { Place } from "../../link/program.ts";
import { cellAt, operandCell } from "../state/frames.ts";
import type { Solver } from "../state/solver.ts";
import type { Call, Cell, Frame, Value } from "../state/values.ts";

const UNSURE = Flag.Conditional | Flag.Tolerant | Flag.Guarded;

/** Whether a call is sure to be made whenever the code around it runs, and to reach the one callee that was found. */
export function isSureCall({ result, isGuessed }: Call): boolean {
  const { frame, node } = result;
  const { unit } = frame;
  // A definition and its decorators stand under the same conditions.
  const isTied = unit.op(node) === Op.Class || unit.has(node, Flag.Decorates);
  if (isGuessed || unit.has(node, isTied ? Flag.Tolerant | Flag.Guarded : UNSURE)) return false;
  if (unit.op(node) !== Op.Call) return unit.op(node) === Op.Class;
  const callee = unit.operand(node, Role.Target) ?? 0;
  let scope: Frame | undefined = frame;
  while (scope !== undefined && scope.node !== unit.scope(callee)) scope = scope.parent;
  const values = scope?.cells.get(callee)?.values ?? [];
  // A path of the project's own copy of a library, or a closure, may be there more than once.
  return (
    new Set(values.map((value) => ("node" in value && value.kind !== "external" ? value.node : value.kind))).size === 1
  );
}

/** Whether some caller, however far up, may catch a NameError. It goes by names, so it finds too many. */
export function mayBeCaught(solver: Solver, start: Place): boolean {
  const names = new Set<string>();
  const places = [start];
  for (const { unit, node } of places) {
    if (unit.has(node, Flag.Tolerant)) return true;
    for (const scope of unit.enclosing(node).filter((each) => unit.op(each) === Op.Function)) {
      const isConstructor = /^__(?:init|new|post_init)__$/.test(unit.name(scope));
      const name = unit.name(isConstructor ? unit.scope(scope) : scope);
      if (names.size === names.add(name).size) continue;
      for (const use of [Op.Variable, Op.Attribute].flatMap((op) => solver.program.find(op, name, start.unit)))
        for (const [role, user] of use.unit.users(use.node))
          if (role === Role.Target) places.push({ unit: use.unit, node: user });
    }
  }
  return false;
}

/**
 * The values that are sure to come to a cell: along a direct path, with no merged values, no guessed callee and no
 * condition on the way. It looks only at what is solved already.
 */
export function sureValues(solver: Solver, start: Cell): Value[] {
  const found = new Set<Value>();
  const cells = new Set([start]);
  for (const cell of cells) {
    const { frame, node, values } = cell;
    const { unit } = frame;
    const op = cell.isNode ? unit.op(node) : undefined;
    const operands = unit.all(node, Role.Value).map((operand) => cellAt(solver, frame, operand));
    if (op === Op.Variable ? operands.length === 1 : op === Op.Operator && unit.name(node) === "|")
      for (const operand of operands) cells.add(operand);
    else if (op === Op.Parameter) for (const argument of sureArguments(solver, cell)) cells.add(argument);
    else if (op === Op.Call && unit.has(node, Flag.Decorates)) {
      const [inner] = operands;
      if (inner?.values.some((value) => values.includes(value))) cells.add(inner);
    } else if (op === Op.Import || (op === Op.Attribute && isStatic(solver, cell))) {
      const [source, other] = cell.sources ?? [];
      if (source === undefined) for (const value of values) found.add(value);
      else if (other === undefined) cells.add(source);
    } else if (op === undefined) {
      const [source, other] = cell.sources ?? [];
      if (source !== undefined && other === undefined) cells.add(source);
      else if (source === undefined && values.length === 1) found.add(values[0] as Value);
    } else if (op === Op.Item) {
      for (const value of values)
        if (value.kind === "bag" && value.node === node && value.frame === frame) found.add(value);
    } else if (op === Op.Class || op === Op.Function || op === Op.Quoted) for (const value of values) found.add(value);
  }
  return [...found];
}

function isStatic(solver: Solver, attribute: Cell): boolean {
  const { values } = operandCell(solver, attribute);
  return values.length === 1 && values.every(({ kind }) => kind === "module" || kind === "external");
}

function sureArguments(solver: Solver, { frame, node }: Cell): Cell[] {
  const position = frame.unit.all(frame.node, Role.Parameter).indexOf(node);
  if (frame.unit.has(node, Flag.Rest | Flag.Keywords)) return [];
  return (frame.call === undefined ? solver.feed<Call>("calls", frame.of).items : [frame.call]).flatMap((call) => {
    const { args, result } = call;
    if (!isSureCall(call) || args.some(({ role }) => role === Role.Star || role === Role.DoubleStar)) return [];
    if (result.frame.call !== undefined || mayBeCaught(solver, { unit: result.frame.unit, node: result.node }))
      return [];
    const given =
      args.find(({ keyword }) => keyword === frame.unit.name(node)) ??
      args.filter(({ role }) => role === Role.Value)[position];
    return given?.cell ?? [];
  });
}
