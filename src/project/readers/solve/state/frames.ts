import { remember } from "../../../../source/collections.ts";
import { Flag, MODULE, Op, Role } from "../../../../syntax/records/constraints.ts";
import type { Place } from "../../link/program.ts";
import type { Unit } from "../../link/unit.ts";
import { SEARCH_COST } from "./bounds.ts";
import type { Solver } from "./solver.ts";
import {
  type Cell,
  type ClassValue,
  type Family,
  type Frame,
  type FunctionValue,
  type Instance,
  type ModuleValue,
  type Quoted,
  type Site,
  type Traced,
  tracer,
  type Value,
} from "./values.ts";

/** The one value that a cell makes under a key. */
export function made<T extends Value>(cell: Cell, key: unknown, make: () => T): T {
  cell.made ??= new Map();
  return remember(cell.made, key, make) as T;
}

/** A cell that belongs to a value, and is set up when it is first asked for. */
export function partOf(
  solver: Solver,
  value: Traced,
  key: string,
  setUp?: (cell: Cell) => void,
  site: Site = value,
): Cell {
  value.parts ??= new Map();
  let cell = value.parts.get(key);
  if (cell === undefined) {
    cell = solver.cell(site);
    value.parts.set(key, cell);
    setUp?.(cell);
  }
  return cell;
}

export function topFrame(solver: Solver, unit: Unit): Frame {
  return remember(solver.tops, unit, () => ({ unit, node: MODULE, parent: undefined, cells: new Map(), depth: 0 }));
}

export function newFrame(of: FunctionValue, depth: number): Frame {
  return { unit: of.frame.unit, node: of.node, parent: of.frame, cells: new Map(), of, depth };
}

export function generalFrame(of: FunctionValue): Frame {
  of.general ??= newFrame(of, of.frame.depth);
  return of.general;
}

/** The run of a definition that code in `from` means: the one around it, or else the general one. */
export function frameOf(solver: Solver, from: Frame, definition: number): Frame {
  for (let frame: Frame | undefined = from; frame !== undefined; frame = frame.parent)
    if (frame.node === definition) return frame;
  const { unit } = from;
  return unit.op(definition) === Op.Class
    ? classAt(solver, { unit, node: definition }).body
    : generalFrame(functionAt(cellAt(solver, from, definition)));
}

function costOf({ unit, call, node: scope }: Frame, node: number): number {
  const op = unit.op(node);
  if (op === Op.Call) return unit.has(node, Flag.Decorates | Flag.MakesDecorator) ? 0 : 1;
  if (op !== Op.Parameter || call !== undefined) return 0;
  const isReceiver =
    unit.has(scope, Flag.TakesInstance | Flag.TakesClass) && unit.operand(scope, Role.Parameter) === node;
  return isReceiver || unit.has(node, Flag.Rest | Flag.Keywords) ? 0 : SEARCH_COST;
}

export function cellAt(solver: Solver, from: Frame, node: number): Cell {
  const frame = frameOf(solver, from, from.unit.scope(node));
  let cell = frame.cells.get(node);
  if (cell === undefined) {
    cell = solver.cell({ frame, node });
    cell.isNode = true;
    cell.isOpen = false;
    cell.cost = costOf(frame, node);
    frame.cells.set(node, cell);
  }
  return cell;
}

export function generalCell(solver: Solver, { unit, node }: Place): Cell {
  return cellAt(solver, topFrame(solver, unit), node);
}

export function operandCell(solver: Solver, { frame, node }: Site, role: number = Role.Target): Cell {
  return cellAt(solver, frame, frame.unit.operand(node, role) ?? MODULE);
}

export function functionAt(cell: Cell): FunctionValue {
  return made(cell, Op.Function, () => ({ kind: "function", ...tracer(cell) }));
}

/** A class statement makes one value, however often it runs. */
export function classAt(solver: Solver, place: Place): ClassValue {
  const cell = generalCell(solver, place);
  return made(cell, Op.Class, () => ({
    kind: "class",
    ...tracer(cell),
    body: { ...place, parent: cell.frame, cells: new Map(), depth: 0 },
    isLinked: false,
    isInstantiated: false,
    bases: [],
    subclasses: [],
    products: [],
    ancestry: [],
  }));
}

export function moduleAt(solver: Solver, unit: Unit): ModuleValue {
  const cell = generalCell(solver, { unit, node: MODULE });
  return made(cell, Op.Module, () => ({ kind: "module", ...tracer(cell) }));
}

export function definitionAt(solver: Solver, place: Place): ClassValue | FunctionValue {
  return place.unit.op(place.node) === Op.Class ? classAt(solver, place) : functionAt(generalCell(solver, place));
}

export function familyOf(solver: Solver, of: ClassValue): Family {
  return made(cellAt(solver, of.frame, of.node), "family", () => ({ kind: "family", ...tracer(of), of }));
}

export function anyInstanceOf(solver: Solver, of: ClassValue): Instance {
  const make = (): Instance => ({ kind: "instance", ...tracer(of), of, isGeneral: true });
  return made(cellAt(solver, of.frame, of.node), "instance", make);
}

/** The class whose body a node stands in, at any depth. */
export function classAround(solver: Solver, { frame: { unit }, node }: Site): ClassValue | undefined {
  const found = unit.enclosing(node).find((scope) => unit.op(scope) === Op.Class);
  return found === undefined ? undefined : classAt(solver, { unit, node: found });
}

/** The class that a function is a method of. */
export function ownerOf(solver: Solver, method: FunctionValue): ClassValue | undefined {
  return method.frame.unit.op(method.frame.node) === Op.Class ? classAround(solver, method) : undefined;
}

export function instanceAt(cell: Cell, of: ClassValue): Instance {
  return made(cell, of, () => ({ kind: "instance", ...tracer(cell), of, isGeneral: false }));
}

export function quotedAt(cell: Cell): Quoted {
  return made(cell, Op.Quoted, () => ({ kind: "quoted", ...tracer(cell) }));
}

export function attributeOf(solver: Solver, holder: Traced, name: string): Cell {
  const cell = solver.cell(holder);
  solver.rules.attribute(solver, holder, name, cell);
  return cell;
}

/** Whether a run is this one, or that of a definition inside it. */
export function isWithin(inner: Frame, outer: Frame): boolean {
  let frame: Frame | undefined = inner;
  while (frame !== undefined && frame !== outer) frame = frame.parent;
  return frame !== undefined;
}
