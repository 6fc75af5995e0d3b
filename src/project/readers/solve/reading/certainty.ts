import { Flag, MODULE, Op, Role } from "../../../../syntax/records/constraints.ts";
import type { Place } from "../../link/unit.ts";
import { callersOf } from "../sources/parameters.ts";
import { cellAt, generalCell, operandCell } from "../state/frames.ts";
import type { Solver } from "../state/solver.ts";
import type { Call, Cell, Value, Values } from "../state/values.ts";

const UNSURE = Flag.Conditional | Flag.Tolerant | Flag.Guarded;

/** Whether a call is sure to be made whenever the code around it runs, and to reach the one callee that was found. */
export function isSureCall(solver: Solver, { result, isGuessed, isImplied }: Call): boolean {
  const { unit, node } = result;
  // A definition and its decorators stand under the same conditions.
  const isTied = unit.op(node) === Op.Class || unit.has(node, Flag.Decorates);
  if (isGuessed || isImplied || unit.has(node, isTied ? Flag.Tolerant | Flag.Guarded : UNSURE)) return false;
  if (unit.op(node) !== Op.Call) return unit.op(node) === Op.Class;
  // A library's name, or a closure, may be there more than once.
  const identity = (value: Value): unknown =>
    value.kind === "bound" ? identity(value.target) : "node" in value ? generalCell(solver, value) : value.kind;
  return new Set(solver.valuesOf(operandCell(solver, result)).map(identity)).size === 1;
}

/** Whether some caller, however far up, may catch a NameError. It goes by names, so it finds too many. */
export function mayBeCaught({ program }: Solver, start: Place): boolean {
  const names = new Set<string>();
  const places = [start];
  for (const { unit, node } of places) {
    if (unit.has(node, Flag.Tolerant)) return true;
    for (const scope of unit.enclosing(node).filter((each) => unit.op(each) === Op.Function)) {
      const isConstructor = /^__(?:init|new|post_init)__$/.test(unit.name(scope));
      const name = unit.name(isConstructor ? unit.scope(scope) : scope);
      if (names.size === names.add(name).size) continue;
      for (const use of [Op.Variable, Op.Attribute].flatMap((op) => program.find(op, name, start.unit)))
        for (const [role, user] of use.unit.users(use.node))
          if (role === Role.Target) places.push({ unit: use.unit, node: user });
    }
  }
  return false;
}

/**
 * The values that are sure to come to a cell: along a direct path, with no merged values, no guessed callee and no
 * condition on the way.
 */
export function sureValues(solver: Solver, start: Cell): Values {
  const found: Value[] = [];
  const cells = new Set([start]);
  for (const cell of cells) {
    const { frame, unit, node } = cell;
    const values = solver.valuesOf(cell);
    const op = cell.compute === undefined ? unit.op(node) : undefined;
    const operands = unit.all(node, Role.Value).map((operand) => cellAt(solver, frame, operand));
    if (op === Op.Variable ? operands.length === 1 : op === Op.Operator && unit.name(node) === "|")
      for (const operand of operands) cells.add(operand);
    else if (op === Op.Parameter) for (const argument of sureArguments(solver, cell)) cells.add(argument);
    else if (op === Op.Call && unit.has(node, Flag.Decorates)) {
      const [inner] = operands;
      if (inner && solver.valuesOf(inner).some((value) => values.includes(value))) cells.add(inner);
    } else if (op === Op.Import || op === Op.Attribute || op === Op.Global) {
      const variable = variableBehind(solver, cell);
      if (variable !== undefined) cells.add(variable);
    } else if (op === Op.Item) found.push(...values.filter((value) => value.kind === "bag" && value.birth === cell));
    else if (op === undefined ? values.length === 1 : op === Op.Class || op === Op.Function || op === Op.Quoted)
      found.push(...values);
  }
  return found;
}

/** The one variable of a module that an import, or an attribute of that module, means. */
function variableBehind(solver: Solver, cell: Cell): Cell | undefined {
  const { program } = solver;
  const { unit, node } = cell;
  const name = unit.name(node);
  const record = unit.importAt(node);
  const holders = unit.op(node) === Op.Attribute ? solver.valuesOf(operandCell(solver, cell)) : [];
  const modules = holders.map((holder) => (holder.kind === "module" ? holder.unit.module : undefined));
  let sources = unit.op(node) === Op.Global ? [unit.module] : record ? program.targetsOf(unit, record) : modules;
  const seen = new Set<unknown>();
  while (sources.length === 1 && sources[0] !== undefined && seen.size < seen.add(sources[0]).size) {
    const home = program.unit(sources[0]);
    const variable = home.member(MODULE, name);
    if (variable !== undefined) return generalCell(solver, { unit: home, node: variable });
    const starred = home.module.importsOf("*").flatMap((star) => program.targetsOf(home, star));
    sources = starred.filter((module) => module.exportsByStar(name));
  }
  return undefined;
}

function sureArguments(solver: Solver, { frame, unit, node }: Cell): Cell[] {
  const position = unit.all(frame.node, Role.Parameter).indexOf(node);
  if (unit.has(node, Flag.Rest | Flag.Keywords) || frame.of === undefined) return [];
  return (frame.call === undefined ? callersOf(solver, frame.of).calls : [frame.call]).flatMap((call) => {
    const { args, result } = call;
    if (!isSureCall(solver, call) || args.some(({ role }) => role === Role.Star || role === Role.DoubleStar)) return [];
    if (result.frame.call !== undefined || mayBeCaught(solver, result)) return [];
    const named = args.find(({ keyword }) => keyword === unit.name(node));
    return (named ?? args.filter(({ role }) => role === Role.Value)[position])?.cell ?? [];
  });
}
