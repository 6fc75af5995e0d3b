import { Flag, Role } from "../../../../syntax/records/constraints.ts";
import { callbackOf } from "../sources/behaviours.ts";
import { calleesAt, type Target, targetsOf } from "../sources/calls.ts";
import { BOUNDS } from "../state/bounds.ts";
import { behaviourOf, CALL } from "../state/externals.ts";
import { argumentAt, callAt, cellAt, isOrdered, runOf, withFirst } from "../state/frames.ts";
import { type Call, type Cell, classOf, type External, type FunctionValue, KEYWORD } from "../state/values.ts";
import { giveToMethod, listed } from "./containers.ts";
import { isContained, type Trail, type Walk, wrap } from "./walk.ts";

/** The bare value is called. */
export function noteCall(walk: Walk, { bound, isGuessed }: Trail, written: Call): void {
  const guessed = isGuessed ? withFirst(written, "guessed", () => [], { isGuessed }) : written;
  const call = bound.reduceRight((inner, first) => withFirst(inner, first.cell, () => [first]), guessed);
  walk.uses.push({ kind: "call", call });
}

export function targetsAt({ solver }: Walk, result: Cell): Target[] {
  return targetsOf(solver, calleesAt(solver, result, BOUNDS.calleeHops), callAt(solver, result));
}

/** The value is an argument. `skip` is its position in a tuple that is passed on whole. */
export function passTo(walk: Walk, trail: Trail, targets: Target[], at: Cell, skip?: number): void {
  const { node, compute } = trail.cell;
  if (targets.length === 0) walk.lose(trail, at);
  for (const { callee, call } of targets) {
    // These lead to other targets, or keep nothing.
    if (callee.kind === "bound" || callee.kind === "nothing" || callee.kind === "text" || classOf(callee)) continue;
    for (const [index, { cell, role }] of call.args.entries()) {
      if (cell.node !== node || cell.compute !== compute || cell.unit !== trail.cell.unit) continue;
      // `**` passes a copy.
      if (role === Role.DoubleStar && trail.path === undefined && walk.kind === "bag") continue;
      if (callee.kind === "function") enter(walk, trail, callee, call, index, skip);
      else if (callee.kind === "external") giveToLibrary(walk, trail, callee, call, index);
      else if (callee.kind === "method") giveToMethod(walk, trail, callee, call, index);
      else {
        walk.lose(trail, at);
        if (call.isDecorator) walk.go(trail, at, trail.path);
      }
    }
  }
}

/** Goes on from the parameters that an argument may come to. */
export function enter(walk: Walk, trail: Trail, callee: FunctionValue, call: Call, index: number, skip?: number): void {
  const { unit } = callee;
  const { role = Role.Value, keyword: written } = call.args[index] ?? {};
  const before = call.args.slice(0, index).filter(isOrdered);
  const isCounted = before.every((each) => each.role === Role.Value) && (role === Role.Value || skip !== undefined);
  const position = before.filter((each) => each.role === Role.Value).length + (skip ?? 0);
  if (role === Role.DoubleStar && trail.path?.kind !== "value" && trail.path?.kind !== "member") {
    if (trail.path?.kind === "field" || trail.path === undefined) walk.lose(trail, call.result);
    return;
  }
  const [keyword, path] = role === Role.DoubleStar ? [trail.path?.name, trail.path?.inner] : [written, trail.path];
  const isNamed = role === KEYWORD || role === Role.DoubleStar;
  const frame = runOf(walk.solver, callee, call);
  for (const [place, parameter] of unit.all(callee.node, Role.Parameter).entries()) {
    const to = (wrapping = path): void => walk.hop(trail, cellAt(walk.solver, frame, parameter), wrapping);
    if (unit.has(parameter, Flag.Keywords)) {
      if (isNamed) to(wrap("value", keyword, path));
    } else if (unit.has(parameter, Flag.Rest)) {
      if (!isNamed) to(wrap("item", isCounted ? String(position - place) : undefined, path));
    } else if (isNamed ? (keyword ?? unit.name(parameter)) === unit.name(parameter) : place >= position) {
      // A keyword that names a parameter which is filled by position goes to `**`.
      if (isNamed ? place < position && !unit.has(parameter, Flag.ByKeyword) : unit.has(parameter, Flag.ByKeyword))
        continue;
      to();
      if (isNamed ? keyword !== undefined : isCounted) return;
    }
  }
}

/** Whatever a library's data does not say is done with an argument, the library keeps it. */
function giveToLibrary(walk: Walk, trail: Trail, callee: External, call: Call, index: number): void {
  const { result, args, isDecorator } = call;
  const { path } = trail;
  const { role, keyword, cell } = args[index] ?? {};
  const position = role === Role.Value ? args.slice(0, index).filter(isOrdered).length : undefined;
  const go = (wrapping = path, from = trail): void => walk.go(from, result, wrapping);
  const lose = (): void => walk.lose(trail, result);
  const isBare = path === undefined;
  const behaviour = call.isImplied ? undefined : behaviourOf(callee);
  const [callback, inner] = callbackOf(walk.solver, callee, call) ?? [];
  if (inner !== undefined && cell === callback) {
    if (isBare) noteCall(walk, trail, inner);
    else if (path.kind !== "result" || behaviour === "applies") lose();
    return;
  }
  const copies = role !== KEYWORD && /^(?:lists|maps|zips|numbers|applies|picks)$/.test(behaviour ?? "");
  if (isBare && copies && walk.kind === "bag" && behaviour !== "picks") return;
  // A view stands for its own items, but those of a signature's parameters are their names.
  if (isBare && copies && walk.kind === "view") {
    if (behaviour !== "maps" && cell?.unit.name(cell.node) === "parameters") return;
    giveToLibrary(
      walk,
      { ...trail, path: wrap(behaviour === "maps" ? "value" : "item", undefined, path) },
      callee,
      call,
      index,
    );
    return;
  }
  const items = listed(path);
  if (inner !== undefined && callback !== undefined && items !== undefined) {
    const targets = targetsOf(walk.solver, walk.solver.glance(callback, BOUNDS.calleeHops), inner);
    for (const argument of inner.args)
      passTo(walk, { ...trail, cell: argument.cell, path: items.inner }, targets, result);
  } else if (inner !== undefined && !isContained(path)) lose();
  switch (behaviour) {
    case "plain":
    case "imports":
    case "walks":
    case "makesObject":
      return;
    case "shows":
      if (walk.kind === "view") walk.lose(trail, result, "seen");
      return;
    case "passes":
    case "remembers":
    case "passesSecond":
      if (role === KEYWORD) lose();
      else if (position === undefined || position === Number(behaviour === "passesSecond")) go();
      return;
    case "callsBack":
      if (position === 0 || keyword === "target") walk.callBack(trail, result);
      else lose();
      if (isDecorator) go();
      return;
    case "lists":
    case "applies":
    case "zips":
    case "numbers": {
      const column = behaviour === "numbers" ? "1" : position?.toString();
      if (!isContained(path) || callee.name.endsWith("from_iterable")) lose();
      else if (items === undefined || behaviour === "applies") return;
      else go(behaviour === "lists" ? items : wrap("item", undefined, wrap("item", column, items.inner)));
      return;
    }
    case "picks":
      if (items !== undefined) walk.go(trail, result, items.inner);
      if (path?.kind === "field" || (isBare && walk.kind === "instance")) lose();
      else if (position !== 0 || args.filter(isOrdered).length > 1) go();
      return;
    case "maps":
      if (role === KEYWORD) go(wrap("value", keyword, path));
      else if (isContained(path) && path?.kind !== "item") go();
      else lose();
      return;
    case "binds":
      if (position !== 0) lose();
      else go(path, isBare ? { ...trail, bound: [...trail.bound, ...args.slice(1)] } : trail);
      return;
    case "wraps":
    case "rewraps":
      giveToWrapper(walk, trail, callee, call, position);
      return;
    case "describesType":
      if (role === KEYWORD || position !== 0) go(wrap("item", undefined, path));
      return;
    case "unpacksType":
      go(items ?? wrap("item", undefined, path));
      return;
    case "listsMembers":
      if (position !== 0) walk.callBack(trail, result);
      else if (isBare && /^(?:module|class|family)$/.test(walk.kind)) walk.uses.push({ kind: "listed", at: result });
      else lose();
      return;
    default:
  }
  if (
    behaviour === "makesClass" &&
    callee.name.endsWith("__new__") &&
    (path?.kind === "member" || (isBare && walk.kind !== "bag"))
  )
    return;
  const keepsNothing = behaviour === "listsFields" || (callee.knowledge.reader?.gives && !callee.path.endsWith(CALL));
  walk.lose(trail, result, keepsNothing ? "seen" : "exit");
  if (isDecorator) go();
}

/** A wrapper has the annotations of what it wraps, so that goes wherever the wrapper does. */
function giveToWrapper(walk: Walk, trail: Trail, callee: External, call: Call, position: number | undefined): void {
  const { result } = call;
  const isUpdate = callee.knowledge.behaviour === "rewraps";
  const isApplied = callee.path.endsWith(CALL);
  if (position === (isUpdate ? 0 : 1) && (isUpdate || isApplied)) {
    const value = argumentAt(call, isUpdate ? 1 : 0, "wrapped");
    if (trail.path === undefined && value) walk.uses.push({ kind: "store", key: "__wrapped__", value, at: result });
    walk.go(trail, result, trail.path);
  } else if (isUpdate || walk.kind === "bag") walk.lose(trail, result);
  else if (!isApplied && !walk.subject.wantsCalls && trail.path === undefined)
    walk.go(trail, result, wrap("result", undefined, undefined));
}
