import { ANY_NAME, Flag, MODULE, Op, Role } from "../../../../syntax/records/constraints.ts";
import { constructorsOf } from "../sources/calls.ts";
import { BOUNDS } from "../state/bounds.ts";
import { cellAt, generalCell, generalFrame, membersOf, memberValues, operandCell } from "../state/frames.ts";
import { type Cell, classOf, type Instance, isGeneral, type Value } from "../state/values.ts";
import { enter, targetsAt } from "./arguments.ts";
import { exposeGlobal } from "./names.ts";
import { offer } from "./offers.ts";
import { type Trail, type Walk, type Wrapping, wrap } from "./walk.ts";

/** The objects that functions make are too many to follow, so their fields are found by name. */
function isFollowed({ call }: Instance): boolean {
  return call !== undefined && !call.isImplied && call.result.frame.of === undefined;
}

/** Goes on from wherever one object first appears: its constructors, and the call that makes it. */
export function startObject(walk: Walk, trail: Trail, instance: Instance): void {
  const { call, of } = instance;
  for (const target of call === undefined ? [] : constructorsOf(walk.solver, of, call)) {
    const isReceiver = target.call.args[0]?.cell === walk.solver.constant(target.call.result, instance);
    if (isReceiver && target.callee.kind === "function") enter(walk, trail, target.callee, target.call, 0);
  }
  const isAlone = walk.solver.hierarchy.foreignBasesOf(of).length === 0;
  if (call !== undefined && isFollowed(instance) && isAlone) walk.hop(trail, call.result, trail.path);
  else walk.lose(trail, trail.cell);
}

/** The value is stored as an attribute. */
export function storeOn(walk: Walk, trail: Trail, store: Cell): void {
  const { solver } = walk;
  const name = store.unit.name(store.node);
  const holders = solver.glance(operandCell(solver, store), BOUNDS.calleeHops);
  if (holders.length === 0 || name === ANY_NAME || name === "__wrapped__" || name === "__signature__") {
    walk.lose(trail, store);
    return;
  }
  for (const holder of holders) {
    const byName = (): void => offer(walk, trail, name, store.unit, holder);
    if (holder.kind === "module") {
      const variable = holder.unit.member(MODULE, name);
      if (variable === undefined) exposeGlobal(walk, trail, holder.unit, name);
      else walk.hop(trail, generalCell(solver, { unit: holder.unit, node: variable }), trail.path);
    } else if (holder.kind === "instance" && isFollowed(holder) && !isTakenOver(walk, holder, name)) {
      const field: Wrapping = { ...wrap("field", name, trail.path), holder, giveUp: byName };
      startObject(walk, { ...trail, path: field }, holder);
    } else if (holder.kind !== "nothing") {
      const isKnown = holder.kind === "function" || classOf(holder) !== undefined;
      if (isKnown) byName();
      if (!isKnown || isTakenOver(walk, holder, name)) walk.lose(trail, store);
    }
  }
}

/** Whether a library's base, a setter or a descriptor gets what is stored. */
function isTakenOver({ solver }: Walk, holder: Value, name: string): boolean {
  const of = classOf(holder);
  if (of === undefined) return false;
  const lookup = isGeneral(holder) ? "heirs" : "own";
  const intercepts = (member: Cell): boolean =>
    solver
      .glance(member, 0)
      .some(
        (value) =>
          value.kind === "instance" || (value.kind === "function" && value.unit.has(value.node, Flag.Property)),
      );
  return (
    solver.hierarchy.foreignBasesOf(of).length > 0 ||
    solver.hierarchy.derivesFrom(of, /\.TypedDict$/) ||
    (holder.kind === "instance" &&
      (membersOf(solver, of, "__setattr__", lookup).length > 0 || membersOf(solver, of, name, lookup).some(intercepts)))
  );
}

/** An attribute is taken from an object that is the value, or has it in a field. */
export function useObject(walk: Walk, trail: Trail, { of }: Instance, read: Cell): void {
  const { solver } = walk;
  const { unit, node } = read;
  const name = unit.name(node);
  const { path } = trail;
  if (path?.name === name) walk.go(trail, read, path.inner);
  else if (name === "__dict__" && path !== undefined) walk.go(trail, read, wrap("member", path.name, path.inner));
  else if (name === "__dict__" || name === "__getattribute__") walk.lose(trail, read);
  else if (unit.has(node, Flag.Super)) walk.go(trail, read, wrap("receiver", undefined, path));
  else if (membersOf(solver, of, "__getattr__", "own").length > 0) walk.lose(trail, read);
  else
    for (const member of memberValues(solver, of, name, "own")) {
      if (member.kind === "instance" || member.kind === "unknown") walk.lose(trail, read);
      if (member.kind !== "function") continue;
      const first = member.unit.operand(member.node, Role.Parameter);
      if (!member.unit.has(member.node, Flag.Property)) walk.go(trail, read, wrap("receiver", undefined, path));
      else if (first !== undefined) walk.hop(trail, cellAt(solver, generalFrame(member), first), path);
    }
}

/** An object, or one of its methods, is called. */
export function callObject(walk: Walk, trail: Trail, path: Wrapping | undefined, result: Cell): void {
  const written = result.unit.operands(result.node).length - 1;
  for (const { callee, call } of targetsAt(walk, result)) {
    if (callee.kind === "function") {
      const isOnObject = call.args.length > written && !callee.unit.has(callee.node, Flag.TakesClass);
      if (isOnObject) enter(walk, { ...trail, path }, callee, call, 0);
    } else if (callee.kind === "unknown" || (callee.kind === "external" && !callee.name.startsWith("builtins.object")))
      walk.lose(trail, result);
  }
}

/** The places where a class stands for its subclasses too: `cls`, `type(self)` and `__subclasses__`. */
export function familyStarts(walk: Walk, trail: Trail, of: Instance["of"]): void {
  const { solver } = walk;
  const { unit } = of;
  for (const method of unit.definitionsIn(of.node)) {
    const receiver = unit.has(method, Flag.TakesClass) ? unit.operand(method, Role.Parameter) : undefined;
    if (receiver !== undefined) walk.go(trail, generalCell(solver, { unit, node: receiver }), undefined);
  }
  for (const node of unit.onReceiver(of.node, Op.Attribute, "__class__"))
    walk.go(trail, generalCell(solver, { unit, node }), undefined);
}
