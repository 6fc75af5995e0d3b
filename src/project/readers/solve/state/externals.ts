import { remember, rootName } from "../../../../source/collections.ts";
import { knowledgeOf } from "../../../libraries/index.ts";
import type { Behaviour } from "../../../libraries/library.ts";
import { BOUNDS } from "./bounds.ts";
import type { Solver } from "./solver.ts";
import { type Cell, type External, made } from "./values.ts";

/** A described path that repeats this many of its steps is going round in a loop. */
const MAX_REPEATS = 4;
const MAKES_DECORATOR = /^(?:passes|remembers|wraps|callsBack)$/;

export const ANY_OBJECT = "object_";
export const CALL = "()";

/** The value for a path outside the project. */
export function externalAt(solver: Solver, path: string, birth?: Cell, nature?: External["nature"]): External {
  const make = (): External => newExternal(path, birth, nature);
  if (birth === undefined && nature === undefined) return remember(solver.externals, path, make);
  return made(birth ?? solver, `${path} ${nature}`, make);
}

function newExternal(path: string, birth: Cell | undefined, nature: External["nature"]): External {
  const bare = path.replaceAll(CALL, "");
  const name = bare.replace(/^typing_extensions\./, "typing.");
  const calls = (path.length - bare.length) / CALL.length;
  return { kind: "external", path, name, calls, knowledge: knowledgeOf(name), birth, nature, made: undefined };
}

/** An attribute, or the result of a call. Where the path can tell no more, it is some object of its package. */
export function extend(solver: Solver, at: Cell, from: External, step: string, nature?: External["nature"]): External {
  const path = made(from, step, () => pathAfter(solver, from, step));
  const isBorn = step === CALL && (solver.purpose === "loads" || from.knowledge.reader?.defaultsToType === true);
  return externalAt(solver, path, from.birth ?? (isBorn ? at : undefined), nature);
}

function pathAfter(solver: Solver, from: External, step: string): string {
  const path = step === CALL ? from.path + CALL : `${from.path}.${step}`;
  const { library, isIdle, isData, behaviour } = knowledgeOf(step === CALL ? from.name : `${from.name}.${step}`);
  const steps = path.split(/[.(]/);
  const isLong = library === undefined ? steps.length > BOUNDS.path : steps.length > new Set(steps).size + MAX_REPEATS;
  if (solver.purpose === "loads" || !solver.program.taught.isEmpty) return isLong ? from.path : path;
  const isVague =
    from.calls > 0 && (library === undefined ? step === CALL : isIdle && (step === CALL || behaviour === undefined));
  return isVague || isLong ? `${isIdle && !isData ? "builtins" : rootName(from.name)}.${ANY_OBJECT}()` : path;
}

/** What calling it does with its arguments. What such a call gives behaves likewise only if it is a decorator. */
export function behaviourOf({ knowledge: { behaviour }, path, nature }: External): Behaviour | undefined {
  return !path.endsWith(CALL) || (nature !== "standIn" && MAKES_DECORATOR.test(behaviour ?? ""))
    ? behaviour
    : undefined;
}

/** Whether neither library data nor a setting says what it does, and its package may read what it is given. */
export function isSuspect({ program }: Solver, { name, knowledge }: External): boolean {
  const { inert, reader, behaviour, library } = knowledge;
  if (inert || reader !== undefined || behaviour !== undefined) return false;
  if (program.taught.about([name]) !== undefined) return false;
  return library === undefined ? program.installedReaders.mayRead(name) : !program.isOwnPackage(rootName(name));
}
