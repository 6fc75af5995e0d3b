import { ANY_NAME, Flag, Op, Role } from "../../../../syntax/records/constraints.ts";
import { addOutside } from "../reading/evidence.ts";
import { bagAt, slotOf } from "../state/bags.ts";
import { boundAt, given, positional } from "../state/carriers.ts";
import { extend, externalAt } from "../state/externals.ts";
import { classAround, familyOf, partOf } from "../state/frames.ts";
import {
  ancestorsOf,
  classOf,
  foreignBasesOf,
  heirsOf,
  inheritsReaders,
  isMetaclass,
  memberOf,
} from "../state/hierarchy.ts";
import { isStored } from "../state/namesakes.ts";
import type { Solver } from "../state/solver.ts";
import {
  type Cell,
  type ClassValue,
  type Family,
  type Instance,
  NOTHING,
  OUTSIDE,
  Tracking,
  type Value,
} from "../state/values.ts";
import { addStored } from "./fields.ts";

type Receiver = ClassValue | Family | Instance;

function isGeneral(holder: Receiver): boolean {
  return holder.kind === "family" || (holder.kind === "instance" && holder.isGeneral);
}

function ownClass(holder: Receiver): ClassValue {
  return holder.kind === "class" ? holder : holder.of;
}

/** What a member of a class is when it is taken from the class, or from one of its objects. */
function addBound(solver: Solver, member: Value, receiver: Receiver, to: Cell, from: Cell, isOnObject: boolean): void {
  const owner =
    receiver.kind !== "instance" ? receiver : receiver.isGeneral ? familyOf(solver, receiver.of) : receiver.of;
  if (member.kind === "instance")
    solver.watch(memberOf(solver, member.of, "__get__", "own"), (hook) => {
      const args = given(solver, to, member, isOnObject ? receiver : NOTHING, owner);
      solver.rules.call(solver, hook, { result: to, args });
    });
  if (member.kind !== "function") {
    solver.add(to, member, from);
    return;
  }
  const { unit } = member.frame;
  // A wrapper may stand for any kind of method.
  const isWrapper = unit.op(member.frame.node) !== Op.Class;
  const takesClass = unit.has(member.node, Flag.TakesClass) && unit.name(member.node) !== "__new__";
  const isBound = takesClass || (isOnObject && unit.has(member.node, Flag.TakesInstance));
  if (isBound && unit.has(member.node, Flag.Property))
    solver.rules.call(solver, member, { result: to, args: given(solver, to, takesClass ? owner : receiver) });
  else if (isBound || isWrapper) solver.add(to, boundAt(solver, to, member, takesClass ? owner : receiver), from);
  if (!isBound && (!isWrapper || !isOnObject || !unit.has(unit.operand(member.node, Role.Parameter) ?? 0, Flag.Rest)))
    solver.add(to, member, from);
}

export function objectAttribute(solver: Solver, holder: Receiver, name: string, to: Cell): void {
  const of = ownClass(holder);
  if (name === "__mro__" || name === "__bases__" || name === "mro" || name === "__subclasses__") {
    solver.add(to, relativesOf(solver, holder, name, to));
    return;
  }
  const out = partOf(solver, holder, `out ${name}`, (cell) => {
    const members = memberOf(solver, of, name, isGeneral(holder) ? "heirs" : "own");
    solver.eachFor(cell, members, (member) =>
      addBound(solver, member, holder, cell, members, holder.kind === "instance"),
    );
    const stored = solver.cell(cell);
    stored.cost = 1;
    addStored(solver, holder, name, stored);
    if (isStored(solver, name, of.frame.unit) || isStored(solver, ANY_NAME, of.frame.unit)) solver.flow(stored, cell);
    for (const { value, isMetaclass: isMaker } of holder.kind === "instance" ? [] : of.ancestry) {
      if (!isMaker || value.kind !== "class") continue;
      const shared = memberOf(solver, value, name, "own");
      solver.watch(shared, (member) => addBound(solver, member, holder, cell, shared, true));
    }
    if (inheritsReaders(of)) solver.demand(cell);
    solver.onDemand(cell, () => solver.whenSettled(cell, () => addUndefined(solver, holder, name, cell)));
  });
  solver.flow(out, to);
}

/** A list that stands for the method that gives it, too. */
function relativesOf(solver: Solver, holder: Receiver, name: string, at: Cell): Value {
  const of = ownClass(holder);
  const isDownwards = name === "__subclasses__";
  if (isDownwards) {
    solver.findings.enumerated.add(of);
    solver.track(familyOf(solver, of), Tracking.Flow);
  }
  return bagAt(at, "list", holder, (list) =>
    solver.withHierarchy(at, () => {
      const slot = slotOf(solver, list);
      if (isGeneral(holder) || isDownwards) solver.add(slot, familyOf(solver, of));
      for (const base of isDownwards ? [] : ancestorsOf(solver, of)) solver.add(slot, base);
    }),
  );
}

/** An attribute that the project's classes do not define comes from `__getattr__`, a library's base, or outside. */
function addUndefined(solver: Solver, holder: Receiver, name: string, to: Cell): void {
  const of = ownClass(holder);
  if (memberOf(solver, of, name, "own").sources !== undefined) return;
  const isEmpty = to.values.every((value) => value === NOTHING);
  const classes = isGeneral(holder) ? heirsOf(solver, of) : [of];
  const bases = new Set(classes.flatMap(foreignBasesOf));
  if (isEmpty || !isStored(solver, name, of.frame.unit))
    addInherited(solver, [...bases], holder.kind === "instance", name, to);
  if (!isEmpty) return;
  const hooks = memberOf(solver, of, "__getattr__", isGeneral(holder) ? "heirs" : "own");
  if (holder.kind === "instance")
    solver.watch(hooks, (hook) =>
      solver.rules.call(solver, hook, { result: to, args: given(solver, to, holder, solver.text(name)) }),
    );
  if (bases.size > 0 || (to.values.length > 0 && solver.purpose !== "loads")) return;
  for (const { body } of ancestorsOf(solver, of)) {
    const node = body.unit.all(body.node, Role.Field).find((field) => body.unit.name(field) === name);
    if (node === undefined) continue;
    addOutside(solver, { frame: body, node }, to);
    return;
  }
  solver.add(to, OUTSIDE);
}

function addInherited(solver: Solver, bases: Value[], isOnObject: boolean, name: string, to: Cell): void {
  for (const base of bases) {
    const holder = base.kind === "external" && isOnObject ? extend(solver, to, base, "()") : base;
    const found = holder.kind === "external" ? extend(solver, to, holder, name) : OUTSIDE;
    solver.add(to, found);
    // A library's class may keep anything of the project in an attribute.
    if (found.kind === "external" && found.calls === 0) solver.add(to, extend(solver, to, found, "()"));
  }
}

export function superAttribute(solver: Solver, receiver: Value, name: string, to: Cell): void {
  const around = classAround(solver, to);
  if (around === undefined || classOf(receiver) === undefined) {
    solver.add(to, OUTSIDE);
    return;
  }
  const holder = receiver as Receiver;
  const members = memberOf(solver, around, name, "after");
  const isOnObject = to.frame.unit.has(to.frame.node, Flag.TakesInstance) || holder.kind === "instance";
  const out = partOf(solver, holder, `super ${around.frame.unit.place(around.node)} ${name}`, (cell) =>
    solver.watch(members, (member) => addBound(solver, member, holder, cell, members, isOnObject)),
  );
  solver.flow(out, to);
  solver.whenSettled(to, () => {
    if (members.sources !== undefined) return;
    const foreign = heirsOf(solver, around).flatMap(foreignBasesOf);
    const root = isMetaclass(around);
    if (foreign.length > 0 && !root) addInherited(solver, foreign, true, name, to);
    else solver.add(to, externalAt(solver, to, `builtins.${root ? "type" : "object"}.${name}`));
  });
}

/** Calls a method that Python calls by itself, such as `__getitem__`. */
export function callSpecial(solver: Solver, holder: Value, name: string, result: Cell, args: Cell[]): void {
  const methods = solver.cell(result);
  solver.rules.attribute(solver, holder, name, methods);
  const call = { result, args: args.map(positional) };
  solver.each(methods, (method) => solver.rules.call(solver, method, call));
}
