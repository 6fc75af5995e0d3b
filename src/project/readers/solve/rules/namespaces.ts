import { ANY_NAME, MODULE, Op } from "../../../../syntax/records/constraints.ts";
import { close } from "../../../modules/components.ts";
import { read, readingBy } from "../reading/readings.ts";
import { moduleAt } from "../state/frames.ts";
import { ancestorsOf, classOf, foreignBasesOf, kinOf } from "../state/hierarchy.ts";
import { isOnReceiver, isStored, mayBe } from "../state/namesakes.ts";
import type { Solver } from "../state/solver.ts";
import {
  type Cell,
  type ClassValue,
  isOpaque,
  isSingle,
  isTraced,
  type ModuleValue,
  OUTSIDE,
  PLAIN,
  type Text,
  Tracking,
  unknown,
  type Value,
} from "../state/values.ts";
import { accept } from "./attributes.ts";
import { addStored, mayShare, type Offer } from "./fields.ts";

/** The attributes of a value whose names a string may spell, as `getattr` and `vars` give them. */
export function addMembers(solver: Solver, holder: Value, key: Value, to: Cell): void {
  if (key.kind === "nothing") return;
  const pattern = key.kind === "text" ? key : PLAIN;
  if (!solver.isFirst(to, holder, pattern)) return;
  const take = (name: string): void => {
    if (mayBe(pattern, name) && solver.isFirst(to, holder, name)) solver.rules.attribute(solver, holder, name, to);
  };
  const of = classOf(holder);
  if (pattern.form !== "prefix" && (pattern.form === "exact" || of === undefined) && holder.kind !== "module")
    for (const name of pattern.text.split(/\W/)) take(name);
  else if (pattern.form === "exact") take(pattern.text);
  else if (holder.kind === "module") namesOfModule(solver, holder).forEach(take);
  else if (isOpaque(holder)) searchBlindly(solver, holder, pattern, to);
  else if (of === undefined) {
    // One of a function's attributes is its annotations.
    if (mayBe(pattern, "__annotations__"))
      read(solver, solver.constant(to, holder), readingBy(to, "getattr", { mode: "inspects" }));
    solver.add(to, OUTSIDE);
  } else {
    const isOne = holder.kind === "class" || isSingle(holder);
    for (const each of isOne ? ancestorsOf(solver, of) : kinOf(solver, of))
      namesOfClass(each, holder.kind === "instance").forEach(take);
    if (foreignBasesOf(of).length > 0 && pattern === PLAIN) solver.add(to, OUTSIDE);
    solver.feed<string>("fields", holder).listen(take);
    if (isTraced(holder)) addStored(solver, holder, ANY_NAME, to);
    if (holder.kind === "instance" && isOne && holder.frame.of === undefined)
      solver.onDemand(to, () => solver.track(holder, Tracking.Flow));
    for (const name of pattern === PLAIN ? [] : solver.program.names())
      if (mayBe(pattern, name) && isStored(solver, name, to.frame.unit)) take(name);
    // Other code may store names that the class does not show. Following its values forwards finds them.
    solver.findings.watched.add(to.frame.unit);
    solver.feed<Offer>("offers").listen((offered) => {
      if (!offered.isMember && mayShare(solver, holder, offered.holder)) take(offered.name);
    });
  }
}

function namesOfModule(solver: Solver, start: ModuleValue): string[] {
  const starred = ({ frame: { unit } }: ModuleValue): ModuleValue[] =>
    unit.module
      .importsOf("*")
      .flatMap((star) => solver.program.targetsOf(unit, star))
      .map((module) => moduleAt(solver, solver.program.unit(module)));
  return [...close(new Set([start]), starred)].flatMap(({ frame }) => [...frame.unit.members(MODULE).keys()]);
}

function namesOfClass({ frame: { unit }, node: definition }: ClassValue, withFields: boolean): string[] {
  const stores = withFields ? unit.nodes(Op.Store) : [];
  const own = stores.filter((node) => unit.scope(unit.scope(node)) === definition && isOnReceiver({ unit, node }));
  return [...unit.members(definition).keys(), ...own.map((node) => unit.name(node))];
}

function searchBlindly(solver: Solver, holder: Value, pattern: Text, to: Cell): void {
  solver.add(to, pattern === PLAIN ? unknown("member") : OUTSIDE);
  if (pattern === PLAIN) return;
  solver.feed<Offer>("offers").listen((offered) => mayBe(pattern, offered.name) && accept(solver, offered, to));
  if (holder.kind !== "unknown" || holder.source !== "module") return;
  for (const name of solver.program.names()) if (mayBe(pattern, name)) solver.rules.attribute(solver, holder, name, to);
}
