import { ANY_NAME, MODULE, Op } from "../../../../syntax/records/constraints.ts";
import { close } from "../../../modules/components.ts";
import type { Unit } from "../../link/unit.ts";
import { mayBe } from "../state/namesakes.ts";
import type { Solver } from "../state/solver.ts";
import {
  ANY_MEMBER,
  type Cell,
  classOf,
  gather,
  isGeneral,
  isOpaque,
  made,
  type Namespace,
  OUTSIDE,
  PLAIN,
  type Receiver,
  type Value,
  type Values,
} from "../state/values.ts";
import { storedOn } from "./objects.ts";

export function namespaceOf(solver: Solver, of: Value): Namespace {
  const namespaces = made(solver, "namespaces", () => ({}));
  return made(namespaces, of, (): Namespace => ({ kind: "namespace", of }));
}

/** The attributes of a value whose names a string may spell, as `getattr` and `vars` give them. */
export function membersNamed(solver: Solver, holder: Value, key: Value, at: Cell): Values {
  if (key.kind === "nothing") return [];
  const pattern = key.kind === "text" ? key : PLAIN;
  const take = (names: Iterable<string>): Values =>
    solver.fork(
      [...new Set(names)].filter((name) => mayBe(pattern, name) && name !== ANY_NAME),
      (name) => solver.rules.attribute(solver, holder, name, at),
    );
  const of = classOf(holder);
  if (pattern.form === "exact") return take([pattern.text]);
  if (holder.kind === "module") return take(namesOfModule(solver, holder.unit));
  if (of === undefined) {
    if (pattern.form === "piece") return take(pattern.text.split(/\W/));
    return [pattern === PLAIN && isOpaque(holder) ? ANY_MEMBER : OUTSIDE];
  }
  const { hierarchy } = solver;
  const names = (isGeneral(holder) ? hierarchy.kinOf(of) : hierarchy.ancestorsOf(of)).flatMap(({ unit, node }) => [
    ...unit.members(node).keys(),
    ...[...unit.onReceiver(node)].flatMap(([name, nodes]) =>
      nodes.some((each) => unit.op(each) === Op.Store) ? name : [],
    ),
  ]);
  // Other code may store names that the class does not show.
  const isWhole = pattern === PLAIN && hierarchy.foreignBasesOf(of).length === 0;
  const outer = solver.program.namesStoredOnOthers().filter((name) => mayBe(pattern, name) && !names.includes(name));
  const stored = (name: string): Values => storedOn(solver, holder as Receiver, name) ?? [];
  const unshown = isWhole
    ? strangers(solver, holder as Receiver)
    : pattern === PLAIN
      ? [OUTSIDE]
      : gather(outer, stored);
  return [...take(names), ...stored(ANY_NAME), ...unshown];
}

/** What is stored on an object under any name, as far as the object can be followed. */
function strangers(solver: Solver, holder: Receiver): Values {
  const find = (): Values =>
    gather(solver.usesOf(holder), (use) => {
      if (use.kind === "store") return solver.valuesOf(use.value);
      return holder.kind === "instance" && (use.kind === "exit" || use.kind === "unknown") ? [OUTSIDE] : [];
    });
  return solver.hop(1, find) ?? [OUTSIDE];
}

function namesOfModule({ program }: Solver, start: Unit): string[] {
  const starred = (unit: Unit): Unit[] =>
    unit.module.importsOf("*").flatMap((star) => program.targetsOf(unit, star).map((module) => program.unit(module)));
  return [...close(new Set([start]), starred)].flatMap((unit) => [...unit.members(MODULE).keys()]);
}
