import { remember } from "../../../source/collections.ts";
import { Flag, MODULE, Op, Role } from "../../../syntax/records/constraints.ts";
import type { Unit } from "../link/unit.ts";
import { keyOf, readModule, readThing } from "./reading/readings.ts";
import { nameDescriptors } from "./rules/classes.ts";
import { definitionAt, moduleAt, ownerOf } from "./state/frames.ts";
import { ancestorsOf, heirsOf, isRecord } from "./state/hierarchy.ts";
import type { Opening, Solver } from "./state/solver.ts";
import { type ClassValue, type FunctionValue, type Reading, type Site, Tracking } from "./state/values.ts";

type Thing = ClassValue | FunctionValue;

/** Follows a module's classes and annotated functions forwards, to see who gets them and whether they escape. */
export function trackThings(solver: Solver, unit: Unit): Thing[] {
  const hasDescriptors = solver.program.find(Op.Function, "__set_name__", unit).length > 0;
  const things = [...unit.constraints.definitions]
    .filter((node) => !unit.has(node, Flag.Guarded) && (unit.op(node) === Op.Class || unit.has(node, Flag.Annotated)))
    .map((node) => definitionAt(solver, { unit, node }));
  for (const thing of things) {
    solver.track(thing, Tracking.Uses);
    if (hasDescriptors && thing.kind === "class") nameDescriptors(solver, thing);
  }
  if (unit.operand(MODULE, Role.Field) !== undefined) solver.track(moduleAt(solver, unit), Tracking.Flow);
  return things;
}

/** Where a thing went so that an open reader may get it. */
function roadTo(solver: Solver, { reading, source, unit }: Opening, thing: Thing): Site | undefined {
  const { program } = solver;
  // A library that only may read holds just what escapes in the module that calls it, or was dropped at a bound.
  const isNarrow = reading.mode === "doubt" && !(source.source === "lost" && thing.isDropped);
  const isNear = ({ frame }: Site): boolean => (isNarrow ? frame.unit === unit : program.meet(frame.unit, unit));
  const escapeOf = ({ escapes }: Thing): Site | undefined => escapes.find(isNear);
  if (source.only === (thing.kind === "class" ? "functions" : "classes")) return undefined;
  if (source.only === "records" && (thing.kind !== "class" || !isRecord(solver, thing))) return undefined;
  if (source.source === "module" || (source.source === "class" && thing.kind !== "class")) return undefined;
  const escaped = escapeOf(thing) ?? (reading.mode === "inspects" && thing.isLoose ? thing : undefined);
  if (
    escaped !== undefined ||
    reading.mode === "doubt" ||
    (reading.takes === "all" && reading.mode === "inspects") ||
    !program.meet(thing.frame.unit, unit)
  )
    return escaped;
  const owner = thing.kind === "function" ? ownerOf(solver, thing) : undefined;
  const isCalledAs =
    thing.frame.unit.name(thing.node) === "__call__" && reading.takes !== "fields" && reading.takes !== "classes";
  if (source.source === "member" || (owner !== undefined && isCalledAs)) {
    const isAbroad = (heir: ClassValue): boolean => heir.isInstantiated || escapeOf(heir) !== undefined;
    if (owner === undefined ? thing.isOffered : heirsOf(solver, owner).some(isAbroad)) return thing;
  }
  if (thing.kind !== "class") return undefined;
  // Objects are not followed, so any of them may have escaped, and with it its class.
  const takesObjects = source.source === "class" || (source.only !== "classes" && reading.takes !== "call");
  if (thing.isInstantiated && takesObjects) return thing;
  return source.source === "class" ? ancestorsOf(solver, thing).map(escapeOf).find(Boolean) : undefined;
}

/** An open reader holds, as doubt, what has escaped and could come to it. */
export function holdFor(solver: Solver, opening: Opening, unit: Unit, things: Thing[]): void {
  const { reading, source } = opening;
  const held = (road: Site): Reading => ({
    ...reading,
    spreads: reading.mode === "doubt" ? "records" : reading.spreads,
    isStrict: false,
    via: undefined,
    cause: { ...reading.cause, escape: road },
  });
  opening.holds ??= remember(solver.findings.held, keyOf(reading), () => new Set());
  for (const thing of things) {
    const road = opening.holds.has(thing) ? undefined : roadTo(solver, opening, thing);
    if (road === undefined) continue;
    opening.holds.add(thing);
    readThing(solver, thing, held(road));
  }
  const [road] = moduleAt(solver, unit).escapes;
  const takesModules =
    source.only === undefined &&
    source.source !== "class" &&
    (reading.takes === "fields" || source.source === "module");
  if (road !== undefined && takesModules && !reading.asType) readModule(solver, unit, held(road));
}
