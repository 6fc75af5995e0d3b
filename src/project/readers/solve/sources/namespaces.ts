import { gather } from "../../../../source/collections.ts";
import { ANY_NAME, MODULE } from "../../../../syntax/records/constraints.ts";
import { close } from "../../../modules/components.ts";
import type { Unit } from "../../link/unit.ts";
import { BOUNDS, SEARCH_COST } from "../state/bounds.ts";
import { membersOf } from "../state/frames.ts";
import { mayBe } from "../state/namesakes.ts";
import type { Solver } from "../state/solver.ts";
import {
  ANY_MEMBER,
  type Cell,
  classOf,
  isGeneral,
  isLost,
  isOpaque,
  made,
  type Namespace,
  newMaker,
  OUTSIDE,
  PLAIN,
  type Receiver,
  unknown,
  type Value,
  type Values,
} from "../state/values.ts";
import { isOwnLibrary, ownSourceOf } from "./modules.ts";
import { storedOn } from "./objects.ts";

export function namespaceOf(solver: Solver, of: Value): Namespace {
  const namespaces = made(solver, "namespaces", newMaker);
  return made(namespaces, of, (): Namespace => ({ kind: "namespace", of }));
}

/** The attributes of a value whose names a string may spell, as `getattr` and `vars` give them. */
export function membersNamed(solver: Solver, holder: Value, key: Value, at: Cell): Values {
  if (key.kind === "nothing") return [];
  const pattern = key.kind === "text" ? key : PLAIN;
  const take = (names: Iterable<string>): Values => {
    const matching = [...new Set(names)].filter((name) => mayBe(pattern, name) && name !== ANY_NAME);
    const all = (): Values => solver.fork(matching, (name) => solver.rules.attribute(solver, holder, name, at));
    // Only a reader's argument is worth going through many.
    return (
      (matching.length > BOUNDS.width ? solver.hop(SEARCH_COST, all) : all()) ?? declared(solver, holder, matching)
    );
  };
  const of = classOf(holder);
  if (pattern.form === "exact") return take([pattern.text]);
  if (holder.kind === "module") return take(namesOfModule(solver, holder.unit));
  if (of === undefined) {
    if (pattern.form === "piece") return take(pattern.text.split(/\W/));
    const sources = holder.kind === "external" && isOwnLibrary(solver, holder) ? ownSourceOf(solver, holder, at) : [];
    if (sources.length > 0 && !isOpaque(holder))
      return [OUTSIDE, ...gather(sources, (source) => membersNamed(solver, source, key, at))];
    return [pattern === PLAIN && (isOpaque(holder) || isOwnLibrary(solver, holder)) ? ANY_MEMBER : OUTSIDE];
  }
  const { hierarchy, program } = solver;
  const classes = isGeneral(holder) ? [...hierarchy.kinOf(of)] : hierarchy.ancestorsOf(of);
  if (pattern === PLAIN && classes.length > BOUNDS.fieldReads) return [ANY_MEMBER, OUTSIDE];
  const find = (): Values => {
    const names = classes.flatMap(({ unit, node }) => [...unit.members(node).keys(), ...unit.storedOnReceiver(node)]);
    const stored = (name: string): Values => storedOn(solver, holder as Receiver, name) ?? [];
    // Other code may store names that the class does not show.
    const unshown = (): Values => {
      if (pattern !== PLAIN)
        return gather(
          program.namesStoredOnOthers(at.unit).filter((name) => mayBe(pattern, name)),
          stored,
        );
      return hierarchy.foreignBasesOf(of).length === 0 ? strangers(solver, holder as Receiver) : [OUTSIDE];
    };
    return [...take(names), ...stored(ANY_NAME), ...unshown()];
  };
  return solver.valuesOf(solver.part(holder, `named ${pattern.form} ${pattern.text}`, at, find));
}

/** The definitions that a known class has under some names. What else it may have is not sought. */
function declared(solver: Solver, holder: Value, names: string[]): Values {
  const of = classOf(holder);
  if (of === undefined || solver.hierarchy.metaclassesOf(of).some(({ unit }) => !unit.module.installed))
    return [ANY_MEMBER];
  const members = gather(names, (name) => membersOf(solver, of, name, isGeneral(holder) ? "heirs" : "own"));
  if (members.length > BOUNDS.namesakes) return [ANY_MEMBER];
  const definitions = gather(members, (cell) => solver.glance(cell, 0));
  return definitions.includes(ANY_MEMBER) ? [ANY_MEMBER] : [...definitions, unknown("field")];
}

/** What is stored on an object under any name, as far as the object can be followed. */
function strangers(solver: Solver, holder: Receiver): Values {
  const find = (): Values =>
    gather(solver.usesOf(holder), (use) => {
      if (use.kind === "store") return solver.valuesOf(use.value);
      return holder.kind === "instance" && isLost(use) ? [OUTSIDE] : [];
    });
  return solver.hop(1, find) ?? [OUTSIDE];
}

function namesOfModule({ program }: Solver, start: Unit): string[] {
  const starred = (unit: Unit): Unit[] =>
    unit.module.importsOf("*").flatMap((star) => program.targetsOf(unit, star).map((module) => program.unit(module)));
  return [...close(new Set([start]), starred)].flatMap((unit) => [...unit.members(MODULE).keys()]);
}
