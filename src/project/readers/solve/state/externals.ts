import { rootName } from "../../../../source/collections.ts";
import { knowledgeOf } from "../../../libraries/index.ts";
import { BOUNDS } from "./bounds.ts";
import { made } from "./frames.ts";
import type { Solver } from "./solver.ts";
import { type Cell, type External, Tracking, tracer } from "./values.ts";

/** A described path that repeats this many of its steps is going round in a loop. */
const MAX_REPEATS = 4;

export const ANY_OBJECT = "object_";

/** The value for a path outside the project. One that may lead to a reader is tracked from the start. */
export function externalAt(solver: Solver, cell: Cell, path: string, from?: External, isStandIn = false): External {
  const name = path.replaceAll("()", "").replace(/^typing_extensions\./, "typing.");
  const knowledge = knowledgeOf(name);
  // What remembers nothing of its call is told apart by its path alone, wherever it is made.
  const isOwn =
    solver.purpose === "loads" ||
    (path.endsWith("()") && (knowledge.reader !== undefined || knowledge.behaviour === "wraps"));
  const value = made(isOwn ? cell : solver.commons(cell), `${path} ${isStandIn}`, (): External => {
    const calls = (path.length - path.replaceAll("()", "").length) / 2;
    const birth = from?.birth ?? (calls > 0 ? cell.frame : undefined);
    return { kind: "external", ...tracer(cell), path, name, calls, knowledge, birth, isStandIn };
  });
  if (value.tracking === Tracking.Off && !cell.frame.unit.module.installed) {
    value.leadsToReader ??= solver.purpose !== "loads" && mayLeadToReader(solver, value);
    if (value.leadsToReader) solver.track(value, Tracking.Flow);
  }
  if (value.leadsToReader && knowledge.library === undefined) solver.findings.watched.add(cell.frame.unit);
  return value;
}

/** An attribute, or for `()` the result of a call. Where the path can tell no more, it is some object of its package. */
export function extend(solver: Solver, cell: Cell, from: External, step: string, isStandIn = false): External {
  const key = isStandIn ? "stand-in" : step;
  const known = from.extensions?.get(key);
  if (known !== undefined) return known;
  const extended = extendAnew(solver, cell, from, step, isStandIn);
  if (extended.leadsToReader === false && solver.purpose !== "loads" && extended.knowledge.isIdle) {
    from.extensions ??= new Map();
    from.extensions.set(key, extended);
  }
  return extended;
}

function extendAnew(solver: Solver, cell: Cell, from: External, step: string, isStandIn: boolean): External {
  const path = step === "()" ? `${from.path}()` : `${from.path}.${step}`;
  const { library, isIdle, behaviour } = knowledgeOf(step === "()" ? from.name : `${from.name}.${step}`);
  const steps = path.split(/[.(]/);
  const isLong = library === undefined ? steps.length > BOUNDS.path : steps.length > new Set(steps).size + MAX_REPEATS;
  if (solver.purpose === "loads" || !solver.program.taught.isEmpty)
    return isLong ? from : externalAt(solver, cell, path, from, isStandIn);
  const isVague =
    from.calls > 0 && (library === undefined ? step === "()" : isIdle && (step === "()" || behaviour === undefined));
  const vague = `${isIdle ? "builtins" : rootName(from.name)}.${ANY_OBJECT}()`;
  return externalAt(solver, cell, isVague || isLong ? vague : path, from, isStandIn);
}

/** Whether setting an attribute or an item of it reads the value. */
export function setsByReading({ name, calls }: External, method: string): boolean {
  return calls > 0 && knowledgeOf(`${name}.${method}`).reader !== undefined;
}

/** Whether neither library data nor a setting says what it does, and its package may read what it is given. */
export function isSuspect(solver: Solver, { name, knowledge }: External): boolean {
  const { inert, reader, behaviour, library } = knowledge;
  const { taught, installedReaders } = solver.program;
  if (inert || reader !== undefined || behaviour !== undefined || taught.about([name]) !== undefined) return false;
  if (library !== undefined) return !solver.program.isOwnPackage(rootName(name));
  return installedReaders.mayRead(name);
}

function mayLeadToReader(solver: Solver, value: External): boolean {
  const { knowledge, calls } = value;
  const { reader, behaviour, library, hasReaders } = knowledge;
  if (
    (calls > 2 && library !== undefined) ||
    (calls > 0 && knowledge.isStandard && !value.name.includes("singledispatch"))
  )
    return false;
  if (
    reader !== undefined ||
    hasReaders ||
    behaviour === "imports" ||
    behaviour === "listsFields" ||
    behaviour === "listsMembers" ||
    behaviour === "makesClass" ||
    (solver.purpose === "inspects" && /^(?:wraps|rewraps)$/.test(behaviour ?? ""))
  )
    return true;
  if (knowledge.isStandard) return false;
  return library === undefined ? isSuspect(solver, value) : calls === 0 && library.readers !== undefined;
}
