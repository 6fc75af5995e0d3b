import { Flag, MODULE, Op, Role } from "../../../../syntax/records/constraints.ts";
import {
  ANNOTATION_ATTRIBUTES,
  FIELD_TABLES,
  LAZY_ATTRIBUTES,
  UNWRAPPING_ATTRIBUTES,
} from "../../../libraries/standard-library-forms.ts";
import { KEYS, spelledKey } from "../sources/bags.ts";
import { hasOwnSubscript, isType } from "../sources/containers.ts";
import { BOUNDS } from "../state/bounds.ts";
import { callAt, cellAt, frameOf, membersOf, operandCell } from "../state/frames.ts";
import { type Cell, classOf, type Instance, isOpaque, type Value } from "../state/values.ts";
import { noteCall, passTo, targetsAt } from "./arguments.ts";
import { listed, putIn, slotIn, takeItem, useMethod } from "./containers.ts";
import { exposeGlobal, exposeMember } from "./names.ts";
import { callObject, storeOn, useObject } from "./objects.ts";
import { isContained, type Trail, type Walk, wrap } from "./walk.ts";

/** Goes on from one place to one node that uses it. Where there is no rule, the value is lost. */
export function step(walk: Walk, trail: Trail, role: number, user: number): void {
  const { solver } = walk;
  const { cell, path } = trail;
  const { unit, frame } = cell;
  const op = unit.op(user);
  if (walk.subject.staysClose && role !== Role.Target && (role === Role.Member || op === Op.Store)) return;
  if (role === Role.Member) {
    if (user === MODULE) exposeGlobal(walk, trail, unit, unit.name(cell.node));
    else exposeMember(walk, trail, solver.hierarchy.classAt({ unit, node: user }), unit.name(cell.node));
    return;
  }
  if (role === Role.Result) {
    const { call, parent = frame } = frameOf(solver, frame, user);
    if (walk.subject.staysClose && call === undefined) return;
    // What a cache has kept comes out of any call.
    if (call === undefined || call.isImplied || unit.isCached(user))
      walk.hop(trail, cellAt(solver, parent, user), wrap("result", undefined, path));
    else if (!call.isAside) walk.go(trail, call.result, path);
    return;
  }
  // Most uses of a module or a library are of no interest, and need no cell.
  if (
    role === Role.Target &&
    path === undefined &&
    op === Op.Attribute &&
    walk.subject.wants?.(unit.name(user)) === false
  )
    return;
  const at = cellAt(solver, frame, user);
  if (role === Role.Target) {
    useAsTarget(walk, trail, at);
    return;
  }
  switch (op) {
    case Op.Variable:
    case Op.Either:
    case Op.Quoted:
    case Op.Narrowed:
      if (role !== Role.Base) walk.go(trail, at, path);
      break;
    case Op.Parameter:
      walk.expose(trail, at);
      walk.go(trail, at, path);
      break;
    case Op.Prefixed:
      break;
    case Op.Call:
      passTo(walk, trail, targetsAt(walk, at), at);
      break;
    case Op.List:
      walk.hop(trail, at, wrap("item", undefined, path));
      break;
    case Op.Tuple:
      for (const [position, item] of unit.all(user, Role.Value).entries())
        if (item === cell.node) walk.hop(trail, at, wrap("item", String(position), path));
      break;
    case Op.Dict:
      if (role !== Role.DoubleStar)
        walk.hop(trail, at, wrap(role === Role.Key ? "key" : "value", unit.word(role) || undefined, path));
      else if (isContained(path)) walk.go(trail, at, path);
      else if (path !== undefined || walk.kind !== "bag") walk.lose(trail, at);
      break;
    case Op.Operator:
      useAsOperand(walk, trail, at);
      break;
    case Op.Store:
      if (unit.has(at.frame.node, Flag.Implied)) walk.expose(trail, at);
      storeOn(walk, trail, at);
      break;
    case Op.Item:
    case Op.StoreItem:
      for (const holder of holdersOf(walk, at)) useInSubscript(walk, trail, holder, role, at);
      break;
    case Op.Class:
      if (path !== undefined || role >= 0) walk.lose(trail, at);
      else if (walk.kind === "external") walk.uses.push({ kind: "read", at });
      else if (role === Role.Base && isUnlinked(walk, at)) walk.lose(trail, at);
      break;
    default:
      walk.lose(trail, at);
  }
}

/** Whether the class has come to be a base by a longer way than was sought back. */
function isUnlinked({ solver: { hierarchy }, subject: { value } }: Walk, statement: Cell): boolean {
  const heir = hierarchy.classAt(statement);
  return value.kind === "class" && value !== heir && !hierarchy.basesOf(heir).includes(value);
}

function holdersOf({ solver }: Walk, at: Cell): readonly (Value | undefined)[] {
  const holders = solver.glance(operandCell(solver, at), BOUNDS.calleeHops);
  return holders.length > 0 ? holders : [undefined];
}

function useInSubscript(walk: Walk, trail: Trail, holder: Value | undefined, role: number, at: Cell): void {
  const { solver } = walk;
  const { path } = trail;
  const isStore = at.unit.op(at.node) === Op.StoreItem;
  if (holder?.kind === "nothing" || holder?.kind === "text") return;
  if (holder?.kind === "bag" && holder.shape !== "generic") {
    const key = spelledKey(operandCell(solver, at, Role.Key));
    if (isStore)
      putIn(walk, trail, holder, role === Role.Key ? wrap("key", undefined, path) : slotIn(holder, key, path), at);
  } else if (isStore || holder === undefined || !isType(holder)) walk.lose(trail, at);
  else {
    // A generic model is built for its arguments at once.
    const of = classOf(holder);
    const bases = of === undefined ? [holder] : solver.hierarchy.ancestryOf(of).map(({ value }) => value);
    const mayKeep =
      bases.some((base) => base.kind === "external" && !base.knowledge.isStandard) ||
      hasOwnSubscript(solver, holder) ||
      (of !== undefined && membersOf(solver, of, "__class_getitem__", "own").length > 0);
    if (mayKeep) walk.lose(trail, at);
    // The arguments of a generic are its items, however many there are.
    const isRow = trail.cell.unit.op(trail.cell.node) === Op.Tuple;
    walk.hop(trail, at, isRow ? listed(path) : wrap("item", undefined, path));
  }
}

/** Types and containers are joined by operators. An object may do anything with its fellow operands. */
function useAsOperand(walk: Walk, trail: Trail, at: Cell): void {
  const { solver } = walk;
  const { path } = trail;
  const isObject = (node: number): boolean =>
    solver.glance(cellAt(solver, at.frame, node), 1).some((value) => value.kind === "instance" || isOpaque(value));
  const others = at.unit.all(at.node, Role.Value).filter((node) => node !== trail.cell.node);
  if (path === undefined && walk.kind === "bag") return;
  if (objectOf(walk, trail) !== undefined || (!isContained(path) && others.some(isObject))) walk.lose(trail, at);
  else walk.go(trail, at, path?.kind === "item" ? listed(path) : path);
}

/** The object that the cell holds, if that is what is followed. */
function objectOf({ subject: { value } }: Walk, { path }: Trail): Instance | undefined {
  return path === undefined ? (value.kind === "instance" ? value : undefined) : path.holder;
}

function useAsTarget(walk: Walk, trail: Trail, at: Cell): void {
  const { solver } = walk;
  const { path } = trail;
  const { unit, node } = at;
  const op = unit.op(node);
  const object = objectOf(walk, trail);
  if (op === Op.Attribute) useAsHolder(walk, trail, at, object);
  else if (op === Op.Store) {
    if (path === undefined)
      walk.uses.push({ kind: "store", key: unit.name(node), value: operandCell(solver, at, Role.Value), at });
  } else if (op === Op.Call) {
    if (object !== undefined || path?.kind === "receiver") callObject(walk, trail, object ? path : path?.inner, at);
    else if (path === undefined) noteCall(walk, trail, callAt(solver, at));
    else if (path.kind === "result") walk.go(trail, at, path.inner);
    else if (walk.kind === "class") walk.lose(trail, at);
  } else if (object !== undefined) walk.lose(trail, at);
  else if (op === Op.StoreItem) {
    if (path !== undefined) return;
    const key = operandCell(solver, at, Role.Key);
    walk.uses.push({ kind: "put", key: spelledKey(key), value: operandCell(solver, at, Role.Value), at });
    if (walk.kind === "bag") walk.uses.push({ kind: "put", key: KEYS, value: key, at });
  } else if (path === undefined) {
    if (walk.kind === "external" || walk.kind === "view") walk.uses.push({ kind: "read", at });
    else if (walk.kind === "class" || walk.kind === "family")
      op === Op.Item ? walk.go(trail, at, path) : walk.lose(trail, at);
  } else if (isContained(path)) {
    const [[role, user = node] = [], other] = unit.users(node);
    // A tuple that is passed on whole, as a wrapper does with `*args`, keeps its positions.
    const isWhole =
      role === Role.Star &&
      other === undefined &&
      unit.op(user) === Op.Call &&
      path.kind === "item" &&
      path.name !== undefined;
    const call = isWhole ? cellAt(solver, at.frame, user) : undefined;
    if (call === undefined) takeItem(walk, trail, path, at);
    else passTo(walk, { ...trail, cell: at, path: path.inner }, targetsAt(walk, call), call, Number(path.name));
  }
}

function useAsHolder(walk: Walk, trail: Trail, at: Cell, object: Instance | undefined): void {
  const { unit, node } = at;
  const { path } = trail;
  const name = unit.name(node);
  if (ANNOTATION_ATTRIBUTES.has(name) || FIELD_TABLES.has(name) || LAZY_ATTRIBUTES.has(name)) {
    if (path === undefined || isContained(path)) walk.lose(trail, at, "seen");
  } else if (object !== undefined) useObject(walk, trail, object, at);
  else if (path === undefined ? walk.kind === "bag" : isContained(path)) useMethod(walk, trail, at);
  else if (path !== undefined || walk.kind === "function") {
    if (UNWRAPPING_ATTRIBUTES.has(name)) walk.go(trail, at, path);
    else if (name === "__get__" || name === "__self__") walk.lose(trail, at);
    else if (name === "__dict__" && path === undefined && !unit.has(node, Flag.KeysOnly)) walk.lose(trail, at, "seen");
  } else if (walk.kind !== "class" && walk.kind !== "family") walk.uses.push({ kind: "read", at });
  else if (name === "__mro__" || name === "__bases__") walk.go(trail, at, wrap("item", undefined, path));
  else if (name === "mro") walk.go(trail, at, wrap("result", undefined, wrap("item", undefined, path)));
  else if (name === "__subclasses__") walk.lose(trail, at);
  else if (name === "__dict__") {
    walk.uses.push({ kind: "listed", at });
    walk.lose(trail, at);
  }
}
