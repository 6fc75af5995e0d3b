import { Flag, MODULE, Role } from "../../../../syntax/records/constraints.ts";
import { escapeValue, loosen, whenEscaped, whenLoose } from "../reading/escape.ts";
import { addOutside } from "../reading/evidence.ts";
import { slotOf } from "../state/bags.ts";
import { BOUNDS, SEARCH_COST } from "../state/bounds.ts";
import { positional } from "../state/carriers.ts";
import {
  anyInstanceOf,
  cellAt,
  familyOf,
  functionAt,
  generalCell,
  generalFrame,
  isWithin,
  newFrame,
  operandCell,
  ownerOf,
} from "../state/frames.ts";
import { foreignBasesOf, heirsOf, isMetaclass } from "../state/hierarchy.ts";
import { CONSTRUCTING, isSpelled } from "../state/namesakes.ts";
import type { Solver } from "../state/solver.ts";
import {
  type Call,
  type Cell,
  type ClassValue,
  type Frame,
  type FunctionValue,
  type Traced,
  Tracking,
} from "../state/values.ts";
import { argumentAt, bind, collectorOf } from "./arguments.ts";

const CONSTRUCTOR = /^__(?:init|new)__$/;

/** Each call has a run of its own, so that the callers of one helper do not mix. */
export function invoke(solver: Solver, callee: FunctionValue, call: Call): void {
  let isStarted = call.isGuessed === true;
  const start = (): void => {
    if (!isStarted) run(solver, callee, call);
    isStarted = true;
  };
  // Most calls are only looked for as somebody's caller, and need no run.
  if (solver.purpose === "loads") start();
  else if (!isStarted) {
    solver.onDemand(call.result, start);
    for (const { cell } of call.args) solver.whenTracked(cell, start);
  }
  solver.feed<Call>("calls", callee).push(call);
  if (callee.original !== undefined) solver.feed<Call>("calls", callee.original).push(call);
}

/** A closure that one run of the function around it makes. Its calls and escapes count for the general one too. */
export function constrainFunction(solver: Solver, cell: Cell): void {
  const value = functionAt(cell);
  const original = functionAt(generalCell(solver, { unit: cell.frame.unit, node: cell.node }));
  solver.add(cell, value);
  if (original === value || solver.purpose === "loads") return;
  value.original = original;
  solver.feed<FunctionValue>("twins", original).push(value);
  whenLoose(solver, value, () => loosen(solver, original));
  whenEscaped(solver, value, (site) => escapeValue(solver, original, site));
}

function run(solver: Solver, callee: FunctionValue, call: Call): void {
  const isLoading = solver.purpose === "loads";
  const depth = Math.max(call.result.frame.depth, callee.frame.depth) + 1;
  const { allowance = { left: isLoading ? BOUNDS.loadNodes : BOUNDS.nodes } } = call.result.frame;
  const size = callee.frame.unit.sizeOf(callee.node);
  const isNear = depth <= (isLoading ? BOUNDS.loadDepth : BOUNDS.depth) && ++call.result.callees <= BOUNDS.callees;
  // A module that makes the same call over and over gains nothing by more runs, unless it defines things that way.
  const isSmall = size <= BOUNDS.smallNodes;
  const isFree = isLoading || (depth === 1 && (call.isDecorator || isSmall));
  const isRepeated =
    !isFree &&
    solver.count(callee, call.result.frame.unit) > (isSmall || depth > 1 ? BOUNDS.innerRepeats : BOUNDS.repeats);
  if (!isNear || isRepeated || size > allowance.left) {
    share(solver, callee, call);
    return;
  }
  allowance.left -= size;
  const frame: Frame = { ...newFrame(callee, depth), call, allowance };
  const [receiver] = CONSTRUCTING.test(frame.unit.name(frame.node)) ? call.args : [];
  if (receiver !== undefined)
    solver.watch(receiver.cell, (made) => solver.feed<Frame>("constructors", made).push(frame));
  bind(solver, call, frame);
  solver.flow(resultOf(solver, frame), call.result);
  solver.onRun?.(frame, call);
}

/** Past a bound, a call makes do with the function's general run. */
function share(solver: Solver, callee: FunctionValue, call: Call): void {
  const frame = generalFrame(callee);
  solver.onRun?.(undefined, call);
  const args = call.args.map((argument) => {
    const cell = solver.cell(argument.cell);
    solver.drip(argument.cell, cell);
    return { ...argument, cell };
  });
  // The general run has its own receiver, which stands for every object.
  const [first] = frame.unit.has(callee.node, Flag.TakesInstance)
    ? args.splice(0, 1, positional(solver.cell(call.result)))
    : [];
  if (first !== undefined)
    solver.watch(first.cell, (receiver) => {
      if (receiver.kind !== "instance") escapeValue(solver, receiver, call.result);
      else loosen(solver, receiver);
      if (CONSTRUCTING.test(frame.unit.name(callee.node))) solver.feed("shared constructor", receiver).push(true);
    });
  bind(solver, { ...call, args }, frame);
  const parameters = frame.unit.all(callee.node, Role.Parameter);
  const returned = frame.unit.all(callee.node, Role.Result);
  // A parameter that is simply given back is this call's own argument.
  const ownArgument = (node: number): Cell | undefined =>
    parameters.includes(node) && !frame.unit.has(node, Flag.Rest | Flag.Keywords | Flag.ByKeyword)
      ? argumentAt(call, parameters.indexOf(node), frame.unit.name(node))
      : undefined;
  for (const node of returned) solver.flow(ownArgument(node) ?? cellAt(solver, frame, node), call.result);
}

export function resultOf(solver: Solver, frame: Frame): Cell {
  if (frame.result !== undefined) return frame.result;
  const result = solver.cell({ frame, node: frame.node });
  frame.result = result;
  solver.onDemand(result, () => {
    for (const node of frame.unit.all(frame.node, Role.Result)) solver.flow(cellAt(solver, frame, node), result);
  });
  const { of } = frame;
  if (frame === of?.general) result.onTracked = (value) => giveToCallers(solver, of, result, value);
  return result;
}

function giveToCallers(solver: Solver, of: FunctionValue, result: Cell, value: Traced): void {
  if (value.tracking < Tracking.Calls && ownerOf(solver, of) !== undefined) {
    escapeValue(solver, value, result);
    return;
  }
  whenCalledFromOutside(solver, of, () => escapeValue(solver, value, result), Math.max(value.tracking, Tracking.Flow));
  // A call's own run tells whether it returns a value that was made elsewhere.
  const isOwn = value.kind !== "function" && isWithin(value.frame, result.frame);
  solver.feed<Call>("calls", of).listen((call) => {
    if (isOwn || call.isGuessed) solver.add(call.result, value, result);
    else solver.demand(call.result);
  });
}

/** Looks for a function's calls, and runs `work` if there may be others. */
function whenCalledFromOutside(solver: Solver, of: FunctionValue, work: () => void, tracking: number): void {
  const outside = solver.feed<true>("outside", of);
  outside.listen(work);
  solver.track(of, tracking);
  if (!solver.isFirst(of, "callers")) return;
  const admit = (): void => void (solver.isFirst(of, "outside") && outside.push(true));
  const { unit } = of.frame;
  const name = unit.name(of.node);
  const owner = ownerOf(solver, of);
  whenLoose(solver, of, admit);
  // A module's function that nothing calls or finds is there for code outside the project, which is not seen.
  const mayBeFound = (): boolean =>
    of.frame.node !== MODULE || of.isOffered || solver.program.isFoundByName(unit, name, true);
  solver.whenSettled(
    of,
    () => solver.feed("calls", of).items.length === 0 && (mayBeFound() || name.startsWith("__")) && admit(),
  );
  if (owner === undefined || name === "__init_subclass__") return;
  const isImplicit = /^__\w+__$/.test(name) ? !CONSTRUCTOR.test(name) : isSpelled(solver, name, unit);
  if (isImplicit || unit.has(of.node, Flag.Property)) admit();
  solver.withHierarchy(of, () => {
    for (const heir of heirsOf(solver, owner)) {
      if (foreignBasesOf(heir).length > 0) admit();
      if (!CONSTRUCTOR.test(name) || !solver.isFirst(of, heir)) continue;
      solver.track(heir);
      whenLoose(solver, heir, admit);
    }
  });
}

/** A parameter in the run that stands for all calls. Any other run is bound when it is made. */
export function constrainParameter(solver: Solver, cell: Cell): void {
  const { frame, node } = cell;
  const { unit, of } = frame;
  if (of === undefined || frame !== of.general) return;
  const owner = ownerOf(solver, of);
  const collects = unit.has(node, Flag.Rest | Flag.Keywords);
  const isBound = unit.has(of.node, Flag.TakesInstance | Flag.TakesClass);
  if (owner !== undefined && isBound && !collects && unit.operand(of.node, Role.Parameter) === node) {
    solver.withHierarchy(cell, () => addReceiver(solver, owner, cell));
    return;
  }
  if (unit.operand(node, Role.Default) !== undefined) solver.flow(operandCell(solver, cell, Role.Default), cell);
  const inlet = collects ? slotOf(solver, collectorOf(solver, cell)) : cell;
  if (collects) inlet.cost = SEARCH_COST;
  solver.onDemand(inlet, () => {
    whenCalledFromOutside(solver, of, () => addOutside(solver, cell, inlet), Tracking.Calls);
    solver.feed<Call>("calls", of).listen((call) => bind(solver, call, frame, node));
  });
}

function addReceiver(solver: Solver, owner: ClassValue, cell: Cell): void {
  if (cell.frame.unit.has(cell.frame.node, Flag.TakesClass)) solver.add(cell, familyOf(solver, owner));
  else if (!isMetaclass(owner)) solver.add(cell, anyInstanceOf(solver, owner));
  else
    for (const { products } of heirsOf(solver, owner))
      for (const made of products) solver.add(cell, familyOf(solver, made));
}
