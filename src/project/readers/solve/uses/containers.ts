import { Flag, Op, Role } from "../../../../syntax/records/constraints.ts";
import { CONTAINER_METHODS, LOOKING_METHODS } from "../../../libraries/standard-library-forms.ts";
import { COPIES, KEYS, spelledKey } from "../sources/bags.ts";
import { BOUNDS } from "../state/bounds.ts";
import { argumentAt, callAt, cellAt, operandCell } from "../state/frames.ts";
import { mayBe } from "../state/namesakes.ts";
import { type Bag, type Call, type Cell, KEYWORD, type Method } from "../state/values.ts";
import { isContained, type Trail, type Walk, type Wrapping, wrap } from "./walk.ts";

/** Goes on with a container that the value has been put in. */
export function putIn(walk: Walk, trail: Trail, bag: Bag, path: Wrapping | undefined, at: Cell): void {
  if (bag.access !== undefined || bag.birth.compute !== undefined) walk.lose(trail, at);
  else walk.hop(trail, bag.birth, bag.isNested ? wrap("value", undefined, path) : path);
}

export function slotIn(bag: Bag, key: string | undefined, inner: Wrapping | undefined): Wrapping {
  return bag.shape === "dict" ? wrap("value", key, inner) : wrap("item", undefined, inner);
}

/** Whether a key may be the one that a value lies under. */
function mayOpen({ solver }: Walk, { kind, name }: Wrapping, key: Cell | undefined): boolean {
  if (kind === "key") return false;
  if (name === undefined || key === undefined) return true;
  if (kind !== "member") return (spelledKey(key) ?? name) === name;
  return solver.glance(key, BOUNDS.calleeHops).some((text) => text.kind !== "text" || mayBe(text, name));
}

/** The path of what iterating a container gives, in a list. Undefined when the value is not among that. */
export function listed(path: Wrapping | undefined): Wrapping | undefined {
  return path?.kind === "item" || path?.kind === "key" ? wrap("item", undefined, path.inner) : undefined;
}

export function takeItem(walk: Walk, trail: Trail, path: Wrapping, item: Cell): void {
  const iterates =
    item.unit.op(item.node) === Op.Each || (path.kind !== "item" && item.unit.has(item.node, Flag.Unpacks));
  if (!(iterates ? listed(path) : mayOpen(walk, path, operandCell(walk.solver, item, Role.Key)))) return;
  if (path.kind === "member") walk.arrive(trail, item, path.inner);
  else walk.go(trail, item, path.inner);
}

/** An attribute of a container that is the value, or holds it. */
export function useMethod(walk: Walk, trail: Trail, method: Cell): void {
  const { unit, frame, node } = method;
  const name = unit.name(node);
  const kind = CONTAINER_METHODS.get(name);
  const { path } = trail;
  // A NamedTuple's field is one of its items.
  if (kind === undefined && path?.kind === "item" && !LOOKING_METHODS.has(name)) walk.go(trail, method, path.inner);
  for (const [role, user] of unit.users(node)) {
    if (kind === undefined || role !== Role.Target || unit.op(user) !== Op.Call) walk.lose(trail, method);
    else {
      const call = callAt(walk.solver, cellAt(walk.solver, frame, user));
      if (path === undefined) changeBy(walk, trail, kind, call);
      else takeBy(walk, trail, path, name, call);
    }
  }
}

function changeBy(walk: Walk, trail: Trail, kind: string, call: Call): void {
  const at = call.result;
  const put = (key: string | undefined, value: Cell | undefined): void =>
    void (value && walk.uses.push({ kind: "put", key, value, at }));
  const [first, second] = [argumentAt(call, 0), argumentAt(call, 1)];
  for (const { role, keyword, cell } of kind === "adds" || kind === "extends" ? call.args : [])
    put(kind === "adds" ? undefined : role === KEYWORD ? keyword : COPIES, cell);
  if (kind === "extends") walk.go(trail, at, undefined);
  if (kind !== "defaults" || first === undefined) return;
  put(KEYS, first);
  put(spelledKey(first), second);
}

function takeBy(walk: Walk, trail: Trail, path: Wrapping, name: string, call: Call): void {
  const { result, args } = call;
  const kind = CONTAINER_METHODS.get(name);
  const { inner } = path;
  const isKey = path.kind === "key";
  if (kind === "takes" || kind === "defaults") {
    if (path.kind === "item" || mayOpen(walk, path, args[0]?.cell)) walk.go(trail, result, inner);
  } else if (kind === "extends" || kind === "copies")
    walk.go(trail, result, path.kind === "item" ? listed(path) : path);
  else if (kind === "pairs") {
    const pair = wrap("item", isKey ? "0" : "1", inner);
    walk.go(trail, result, name === "items" ? wrap("item", undefined, pair) : pair);
  } else if (kind === "lists" && isKey === (name === "keys")) walk.go(trail, result, wrap("item", undefined, inner));
  // A sort's key gets the items.
  else if (name === "sort" && args.length > 0) walk.lose(trail, result);
}

/** The value is an argument of a container's method. */
export function giveToMethod(walk: Walk, trail: Trail, { of, name }: Method, call: Call, index: number): void {
  const { result, args } = call;
  const { role, keyword } = args[index] ?? {};
  const { path } = trail;
  const kind = CONTAINER_METHODS.get(name);
  const isKey = index === 0 && (kind === "takes" || kind === "defaults");
  if (kind === "takes" || kind === "defaults") {
    if (!isKey) walk.go(trail, result, path);
    if (kind === "takes") return;
  }
  if (kind === "ignores" && role === Role.Value) return;
  if (of.kind === "namespace" || kind === undefined || kind === "ignores") walk.lose(trail, result);
  else if (kind === "adds" || kind === "defaults" || role === KEYWORD)
    putIn(walk, trail, of, isKey ? wrap("key", undefined, path) : slotIn(of, keyword || undefined, path), result);
  else if (!isContained(path)) {
    if (path !== undefined || walk.kind !== "bag") walk.lose(trail, result);
  } else if (of.shape === "dict" && path?.kind === "item") walk.lose(trail, result);
  else {
    const copy = of.shape === "dict" ? path : listed(path);
    if (copy !== undefined && kind === "extends" && of.shape !== "tuple") putIn(walk, trail, of, copy, result);
    else if (copy !== undefined) walk.go(trail, result, copy);
  }
}
