import { gather } from "../../../../source/collections.ts";
import { Flag, MODULE, Op, Role } from "../../../../syntax/records/constraints.ts";
import type { Place, Unit } from "../../link/unit.ts";
import { BOUNDS } from "./bounds.ts";
import type { Solver } from "./solver.ts";
import {
  type Argument,
  type Call,
  type Cell,
  type ClassValue,
  type Frame,
  type FunctionValue,
  KEYWORD,
  type Lookup,
  type ModuleValue,
  made,
  type Value,
  type Values,
} from "./values.ts";

const PAGE_BITS = 4;
const IN_PAGE = (1 << PAGE_BITS) - 1;

function newFrame({ unit, node }: Place, parent?: Frame, of?: FunctionValue, call?: Call, depth = 0): Frame {
  const isGeneral = call === undefined && !(parent?.cells instanceof Map);
  const cells = isGeneral ? (parent?.cells ?? new Array((unit.size >> PAGE_BITS) + 1)) : new Map();
  return { unit, node, parent, cells, of, call, depth };
}

export function topFrame(solver: Solver, unit: Unit): Frame {
  const known = solver.topFrames.get(unit);
  if (known !== undefined) return known;
  const frame = newFrame({ unit, node: MODULE });
  solver.topFrames.set(unit, frame);
  return frame;
}

/** A class body has one run only, which sees the general run of the function around it. */
export function bodyOf(solver: Solver, of: ClassValue): Frame {
  return made(solver, of, () => newFrame(of, generalCell(solver, of).frame));
}

export function generalFrame(of: FunctionValue): Frame {
  of.general ??= newFrame(of, of.frame, of, undefined, of.frame.depth);
  return of.general;
}

/** Each call has a run of its own, so that the callers of one helper do not mix. Past a bound it shares the general one. */
export function runOf(solver: Solver, callee: FunctionValue, call: Call): Frame {
  return made(call, callee, () => {
    const depth = Math.max(call.result.frame.depth, callee.frame.depth) + 1;
    const isDeep = depth > (solver.purpose === "loads" ? BOUNDS.loadHops : BOUNDS.depth);
    const frame = isDeep ? generalFrame(callee) : newFrame(callee, callee.frame, callee, call, depth);
    solver.onRun?.(frame, call);
    return frame;
  });
}

/** The run of a definition that code in `from` means: the one around it, or else the general one. */
export function frameOf(solver: Solver, from: Frame, definition: number): Frame {
  for (let frame: Frame | undefined = from; frame !== undefined; frame = frame.parent)
    if (frame.node === definition) return frame;
  const { unit } = from;
  return unit.op(definition) === Op.Class
    ? bodyOf(solver, solver.hierarchy.classAt({ unit, node: definition }))
    : generalFrame(functionAt(cellAt(solver, from, definition)));
}

export function cellAt(solver: Solver, from: Frame, node: number): Cell {
  const known = from.cells instanceof Map ? from.cells.get(node) : from.cells[node >> PAGE_BITS]?.[node & IN_PAGE];
  if (known !== undefined) return known;
  const frame = frameOf(solver, from, from.unit.scope(node));
  const { cells } = frame;
  if (cells instanceof Map) {
    const cell = cells.get(node) ?? solver.cell(frame, node);
    cells.set(node, cell);
    return cell;
  }
  const page = cells[node >> PAGE_BITS] ?? new Array(IN_PAGE + 1);
  cells[node >> PAGE_BITS] = page;
  page[node & IN_PAGE] ??= solver.cell(frame, node);
  return page[node & IN_PAGE] as Cell;
}

export function generalCell(solver: Solver, { unit, node }: Place): Cell {
  return cellAt(solver, topFrame(solver, unit), node);
}

export function operandCell(solver: Solver, { frame, unit, node }: Cell, role: number = Role.Target): Cell {
  return cellAt(solver, frame, unit.operand(node, role) ?? MODULE);
}

export function valuesAt(solver: Solver, frame: Frame, nodes: number[]): Values {
  return gather(nodes, (node) => solver.valuesOf(cellAt(solver, frame, node)));
}

export function functionAt(cell: Cell): FunctionValue {
  const { unit, node, frame } = cell;
  return made(cell, Op.Function, () => ({ kind: "function", unit, node, frame, general: undefined }));
}

export function moduleAt(solver: Solver, unit: Unit): ModuleValue {
  return made(generalCell(solver, { unit, node: MODULE }), Op.Module, () => ({ kind: "module", unit, node: MODULE }));
}

export function definitionAt(solver: Solver, place: Place): ClassValue | FunctionValue {
  const isClass = place.unit.op(place.node) === Op.Class;
  return isClass ? solver.hierarchy.classAt(place) : functionAt(generalCell(solver, place));
}

/** The class whose body a node stands in, at any depth. */
export function classAround(solver: Solver, { unit, node }: Place): ClassValue | undefined {
  const found = unit.enclosing(node).find((scope) => unit.op(scope) === Op.Class);
  return found === undefined ? undefined : solver.hierarchy.classAt({ unit, node: found });
}

/** The class that a function is a method of. */
export function ownerOf(solver: Solver, { unit, node }: Place): ClassValue | undefined {
  const scope = unit.scope(node);
  return unit.op(scope) === Op.Class ? solver.hierarchy.classAt({ unit, node: scope }) : undefined;
}

/** The variables that a class's bodies bind a name in. Installed classes count only where they are run. */
export function membersOf(solver: Solver, of: ClassValue, name: string, lookup: Lookup): Cell[] {
  const counts = solver.purpose === "loads" || name.startsWith("__");
  return solver.hierarchy
    .definersOf(of, name, lookup)
    .filter(({ unit }) => counts || !unit.module.installed)
    .map(({ unit, node }) => generalCell(solver, { unit, node: unit.member(node, name) ?? node }));
}

export function memberValues(solver: Solver, of: ClassValue, name: string, lookup: Lookup): Values {
  return gather(membersOf(solver, of, name, lookup), (cell) => solver.valuesOf(cell));
}

export function positional(cell: Cell): Argument {
  return { role: Role.Value, keyword: "", cell };
}

export function given(solver: Solver, at: Cell, ...values: Value[]): Argument[] {
  return values.map((value) => positional(solver.constant(at, value)));
}

/** The call that a node makes, or for a class statement its keywords. */
export function callAt(solver: Solver, result: Cell): Call {
  return made(result, Op.Call, () => {
    const { unit, frame, node } = result;
    const isCall = unit.op(node) === Op.Call;
    const args: Argument[] = [];
    for (const [role, operand] of isCall ? unit.operands(node) : unit.keywords(node))
      if (role !== Role.Target)
        args.push({ role: Math.min(role, KEYWORD), keyword: unit.word(role), cell: cellAt(solver, frame, operand) });
    return { result, args, isDecorator: unit.has(node, Flag.Decorates), isAside: !isCall };
  });
}

/** The same call with more arguments in front. */
export function withFirst(call: Call, key: unknown, first: () => Argument[], changes?: Partial<Call>): Call {
  return made(call, key, () => ({ ...call, ...changes, args: [...first(), ...call.args], made: undefined }));
}

/** A call that Python makes by itself, with these values. The first of them tells it from others at its place. */
export function impliedCall(solver: Solver, result: Cell, receiver: Value, ...others: Value[]): Call {
  const make = (): Call => ({ result, args: given(solver, result, receiver, ...others), isImplied: true });
  return made(solver.constant(result, receiver), others.at(-1), make);
}

/** The cell of the argument at a position or under a keyword. */
export function argumentAt({ args }: Call, position: number, keyword?: string): Cell | undefined {
  const ordered = args.filter(isOrdered);
  const starred = ordered.slice(0, position).find(({ role }) => role === Role.Star);
  return (args.find((each) => each.keyword === keyword) ?? starred ?? ordered[position])?.cell;
}

export function isOrdered({ role }: Argument): boolean {
  return role === Role.Value || role === Role.Star;
}
