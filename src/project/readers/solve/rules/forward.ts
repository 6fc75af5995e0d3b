import { Flag, MODULE, Op, Role } from "../../../../syntax/records/constraints.ts";
import { escapeValue, loosen, whenLoose } from "../reading/escape.ts";
import { BOUNDS } from "../state/bounds.ts";
import {
  cellAt,
  classAt,
  familyOf,
  frameOf,
  generalCell,
  isWithin,
  moduleAt,
  operandCell,
  quotedAt,
} from "../state/frames.ts";
import { ancestorsOf, foreignBasesOf, heirsOf } from "../state/hierarchy.ts";
import { openNamesakes } from "../state/namesakes.ts";
import type { Solver } from "../state/solver.ts";
import { type Cell, type Traced, Tracking } from "../state/values.ts";
import { offer } from "./fields.ts";
import { resultOf } from "./functions.ts";
import { seekModule } from "./modules.ts";

const ALWAYS_FOLLOWED = /^(?:view|module|external)$/;
const UNBOUNDED = /^(?:function|class|family|module|external)$/;

/** Opens whatever uses the cell in which a tracked value has arrived. */
export function forward(solver: Solver, cell: Cell, value: Traced): void {
  const { frame, node, holder } = cell;
  const { company } = solver.program;
  const group = company.groupOf(frame.unit.module);
  // Once it has escaped in a package, there is no more to learn of it there.
  if (
    !ALWAYS_FOLLOWED.test(value.kind) &&
    value.entry === undefined &&
    value.escapes.some((site) => company.groupOf(site.frame.unit.module) === group) &&
    !frame.unit.module.installed
  )
    return;
  const isStep = cell.isNode ? frame.unit.op(node) === Op.Parameter : holder !== undefined && holder.kind !== "bound";
  if (isStep && !UNBOUNDED.test(value.kind) && ++value.steps > BOUNDS.reach) {
    escapeValue(solver, value, cell);
    return;
  }
  // The objects that functions make are too many to follow, so their fields are found by name.
  if (holder?.kind === "instance" && holder.frame.of !== undefined) loosen(solver, holder);
  else if (holder !== undefined) solver.track(holder, levelFor(holder, value));
  cell.onTracked?.(value);
  cell.hasTracked = true;
  for (const work of cell.whenTracked?.splice(0) ?? []) solver.later(cell, work);
  if (cell.isNode) for (const [role, user] of frame.unit.users(node)) use(solver, cell, value, role, user);
}

/** How far the holder of a tracked value has to be followed. Calling a function shows none of its attributes. */
function levelFor(holder: Traced, value: Traced): number {
  if (holder.kind === "function") return Tracking.Uses;
  return holder.kind === "bound" && holder.target === value && holder.receiver !== undefined
    ? value.tracking
    : Math.max(value.tracking, Tracking.Flow);
}

function use(solver: Solver, cell: Cell, value: Traced, role: number, user: number): void {
  const { frame } = cell;
  const { unit } = frame;
  const op = unit.op(user);
  if (role === Role.Member) (user === MODULE ? exposeGlobal : exposeMember)(solver, cell, value);
  else if (role === Role.Result) solver.flow(cell, resultOf(solver, frameOf(solver, frame, user)));
  else if (op === Op.Escape || (op === Op.Class && role >= 0)) escapeValue(solver, value, { frame, node: user });
  else if (op === Op.Call && role === Role.Target && value.tracking === Tracking.Uses && value.kind !== "external") {
    if (value.kind === "class") value.isInstantiated = true;
  } else {
    const next = cellAt(solver, frame, user);
    solver.open(next);
    if (op === Op.Variable) solver.flow(cell, next);
    // A class body has one run only, which sees the general run of the function around it.
    else if (!isWithin(next.frame, frame)) solver.add(generalCell(solver, { unit, node: cell.node }), value, cell);
    if (op === Op.Quoted) solver.track(quotedAt(next), Tracking.Flow);
    else if (op === Op.Operator && value.kind !== "instance" && value.kind !== "external") solver.demand(next);
    else if (role !== Role.Target && unit.operand(user, Role.Target) !== undefined)
      solver.demand(operandCell(solver, next));
  }
}

function exposeGlobal(solver: Solver, cell: Cell, value: Traced): void {
  const { unit } = cell.frame;
  const name = unit.name(cell.node);
  const holder = moduleAt(solver, unit);
  if (unit.module.installed || solver.program.isFoundByName(unit, name, solver.purpose === "inspects"))
    escapeValue(solver, value, cell);
  for (const search of ["imports", "globals", "starred"] as const) openNamesakes(solver, search, name, unit);
  if (value.kind === "external" && value.calls === 0) openNamesakes(solver, "moduleReads", name, unit);
  else {
    solver.track(holder, Tracking.Flow);
    whenLoose(solver, holder, () => offer(solver, { holder, cell, name, value, isMember: true }));
  }
}

function exposeMember(solver: Solver, cell: Cell, value: Traced): void {
  const { unit, node } = cell.frame;
  const holder = classAt(solver, { unit, node });
  const isOwn = value.frame === cell.frame && value.kind === "function";
  if (solver.program.isFoundByName(unit, unit.name(cell.node), solver.purpose === "inspects"))
    escapeValue(solver, value, cell);
  if (isOwn && unit.has(value.node, Flag.Property) && value.tracking === Tracking.Uses) return;
  offer(solver, { holder, cell, name: unit.name(cell.node), value, isMember: true });
  // A library's base calls the methods, and may do anything with other members.
  if ((value.kind === "function" && unit.has(value.node, Flag.TakesInstance | Flag.TakesClass)) || isOwn) return;
  solver.withHierarchy(cell, () => {
    if (heirsOf(solver, holder).some((heir) => foreignBasesOf(heir).length > 0)) escapeValue(solver, value, cell);
  });
}

/** Opens the places where a value that is newly tracked first appears. */
export function seek(solver: Solver, value: Traced): void {
  const { unit } = value.frame;
  if (value.kind === "function" || value.kind === "class" || value.kind === "module")
    solver.open(cellAt(solver, value.frame, value.node));
  if (value.kind === "function")
    solver.feed<Traced>("twins", value).listen((twin) => solver.track(twin, value.tracking));
  else if (value.kind === "module") {
    if (solver.program.isFoundByName(unit, undefined)) escapeValue(solver, value, value);
    seekModule(solver, value);
  } else if (value.kind === "class" && value.tracking === Tracking.Calls)
    for (const base of ancestorsOf(solver, value)) solver.track(familyOf(solver, base));
  else if (value.kind === "family") {
    openNamesakes(solver, "calls", "__class__", unit);
    for (const node of unit.constraints.definitions) {
      const receiver =
        unit.scope(node) === value.node && unit.has(node, Flag.TakesClass)
          ? unit.operand(node, Role.Parameter)
          : undefined;
      if (receiver !== undefined) solver.open(generalCell(solver, { unit, node: receiver }));
    }
  }
}
