import { append, rootName } from "../../source/collections.ts";
import { argumentsOf, dottedPath, kid, type Node } from "../parser/tree.ts";
import {
  FILES,
  type ImportNote,
  type OpenNotes,
  OWN_NAME,
  processStateOf,
  type TimingNotes,
} from "../records/timing-notes.ts";
import { CallReach, functionOf } from "./call-reach.ts";
import { noteRawNamespaces } from "./raw-namespaces.ts";
import type { Reference, Scope } from "./scopes.ts";
import { changeBy, firstImportOf, isImportSetup, targetOf } from "./state-changes.ts";
import type { Walk } from "./walk.ts";
import { noteFetchOrTry, watcher } from "./watched-imports.ts";

/** Methods that run while Python shuts down, or in the middle of an import. */
const HOOK_METHOD = /^(?:__del__|find_(?:spec|module)|(?:create|exec|load)_module|source_to_code|get_(?:code|data))$/;
const HOOK_SETTER = /^(?:atexit\.register|weakref\.finalize|signal\.signal|sys\.addaudithook|os\.register_at_fork)$/;

/** Notes what makes it matter when this module, or one that it imports, is loaded. */
export function timingNotesOf(walk: Walk): TimingNotes {
  const reach = new CallReach(walk);
  const notes: OpenNotes = { ...walk.timing, changes: [], reads: [], watched: [], fetched: [], tried: [] };
  const atLoad = reach.from(reach.callsIn().flatMap((call) => (call.atLoad ? reach.meantBy(call) : [])));
  const inHooks = reach.from(hooksOf(walk, reach));
  const runsAtLoad = (reference: Reference): boolean =>
    reference.atLoad || atLoad.has(functionOf(reference.scope) ?? walk.module);
  const setups = noteChanges(walk, notes, runsAtLoad);
  const watchOf = watcher(walk, reach, setups);
  const [reads, calls] = [new Map<string, number>(), new Map<string, number>()];
  const [called, hooked] = [new Map<number, number>(), new Map<number, number>()];
  for (const reference of walk.references) {
    if (reference.timing === "typing" || reference.evaluation !== "code") continue;
    const within = functionOf(reference.scope) ?? walk.module;
    const isEarly = reference.atLoad || atLoad.has(within);
    if (reference.use !== undefined) noteFetchOrTry(walk, reference, notes, watchOf);
    if (!isEarly && !inHooks.has(within)) continue;
    const line = walk.lines.lineOf(reference.at);
    if (isEarly && reference.use?.isCall && reference.variable?.imports.length)
      calls.set(targetOf(walk, reference) ?? "", line);
    for (const index of reference.variable?.imports ?? []) {
      const at = walk.summary.imports[index]?.at ?? -1;
      if (inHooks.has(within) && !hooked.has(at)) hooked.set(at, line);
      if (atLoad.has(within) && !called.has(at)) called.set(at, line);
      if (isEarly && !(reference.atLoad && reference.timing === "runtime"))
        reads.set(targetOf(walk, reference) ?? "", line);
    }
  }
  for (const [record, scope] of walk.importScopes) {
    const watch = record.timing === "typing" ? undefined : watchOf(record.at, scope);
    if (watch !== undefined) notes.watched.push([record.at, watch]);
    if (atLoad.has(functionOf(scope) ?? walk.module)) called.set(record.at, record.line);
  }
  for (const [scope, line] of walk.fileReads)
    if (scope === undefined || atLoad.has(functionOf(scope) ?? walk.module)) reads.set(FILES, line);
  notes.reads = [...reads];
  notes.calls = [...calls];
  notes.calledAtLoad = [...called];
  notes.usedInHooks = [...hooked];
  noteStateReaders(walk, reach, notes);
  noteRawNamespaces(walk, notes);
  if (walk.facts.guards.length > 0 || walk.facts.hasFutureImport) noteHandedAtLoad(walk, notes);
  return Object.fromEntries(Object.entries(notes).filter(([, note]) => !Array.isArray(note) || note.length > 0));
}

function hooksOf(walk: Walk, reach: CallReach): Scope[] {
  const hooks = [...reach.names].flatMap(([scope, name]) => (HOOK_METHOD.test(name) ? scope : []));
  for (const reference of walk.references) {
    const { use, variable } = reference;
    if (!use?.isCall || !variable?.imports.length || !HOOK_SETTER.test(targetOf(walk, reference) ?? "")) continue;
    for (const argument of use.role === "decorator" ? [use.node] : argumentsOf(use.node))
      hooks.push(...functionsIn(walk, reach, argument));
  }
  return hooks;
}

function functionsIn(walk: Walk, reach: CallReach, argument: Node): Scope[] {
  const node = argument.type === "keyword_argument" ? kid(argument, 1) : argument;
  const written = walk.bodies.get(node)?.scope;
  if (written !== undefined) return [written];
  const variable = walk.meaningOf(node.type === "attribute" ? kid(node, 0) : node);
  return reach.meantBy({ path: dottedPath(node) ?? [], variable });
}

/** Returns where each function, or the module, changes what imports depend on. */
function noteChanges(
  walk: Walk,
  notes: OpenNotes,
  runsAtLoad: (reference: Reference) => boolean,
): Map<Scope | undefined, number[]> {
  const changes = new Map<string, OpenNotes["changes"][number]>();
  const setups = new Map<Scope | undefined, number[]>();
  const firstBound = new Map(walk.facts.bindings.toReversed().map(({ name, from }) => [name, from]));
  const noteSettling = (name: string, at: number): void => {
    const from = firstBound.get(name) ?? at;
    if (from < at && walk.facts.imports.some(({ start, end, place }) => from <= start && end < at && place !== "guard"))
      changes.set(`settles ${name}`, [OWN_NAME + name, walk.lines.lineOf(at), "settles"]);
  };
  for (const reference of walk.references) {
    const change = reference.timing === "typing" ? undefined : changeBy(walk, reference);
    if (change === undefined) continue;
    const [target, how] = change;
    if (reference.atLoad && target.startsWith(OWN_NAME)) {
      noteSettling(rootName(target).slice(OWN_NAME.length), reference.at);
      continue;
    }
    const place: ImportNote = [reference.at, walk.lines.lineOf(reference.at)];
    if (!changes.has(`${how} ${target}`)) changes.set(`${how} ${target}`, [target, place[1], how]);
    if (!isImportSetup(target)) continue;
    append(setups, functionOf(reference.scope), reference.at);
    if (runsAtLoad(reference)) notes.lastSetup = place;
  }
  for (const { name, at, place, kind } of walk.facts.bindings)
    if (place === "function")
      changes.set(`binds ${OWN_NAME}${name}`, [OWN_NAME + name, walk.lines.lineOf(at), "binds"]);
    else if (place !== "guard" && kind !== "import" && kind !== "merged") noteSettling(name, at);
  for (const [name, line] of walk.lateFills) changes.set(`binds ${OWN_NAME}${name}`, [OWN_NAME + name, line, "binds"]);
  notes.changes = [...changes.values()];
  return setups;
}

function noteStateReaders(walk: Walk, reach: CallReach, notes: OpenNotes): void {
  const changed = new Set(notes.changes.map(([target]) => rootName(target)));
  const readers = new Map<Scope, string>();
  const variables = new Set<string>();
  for (const reference of walk.references) {
    const { variable, name, scope, atLoad, evaluation } = reference;
    if (atLoad || evaluation !== "code" || variable === undefined) continue;
    if (variable.scope === walk.module && variable.given.length > 0) variables.add(name);
    const imported = firstImportOf(walk, variable);
    if (imported === undefined && (variable.scope !== walk.module || !changed.has(OWN_NAME + name))) continue;
    const within = functionOf(scope);
    if (within === undefined || readers.has(within)) continue;
    const target = targetOf(walk, reference) ?? "";
    if (imported === undefined || processStateOf(target)) readers.set(within, target);
  }
  notes.variables = [...variables];
  for (const scope of walk.fileReads.keys()) if (scope !== undefined) readers.set(functionOf(scope) ?? scope, FILES);
  if (readers.size === 0) return;
  const callers = reach.callers();
  for (const [scope, target] of readers)
    for (const caller of callers.get(scope) ?? []) if (!readers.has(caller)) readers.set(caller, target);
  const named = [...readers].flatMap(([scope, target]): [string, string][] => {
    const name = reach.names.get(scope);
    return name === undefined
      ? []
      : [[/^__(?:init|new|post_init)__$/.test(name) ? `${scope.className}` : name, target]];
  });
  notes.stateReaders = [...new Map(named)];
  const early = reach.callsIn().filter(({ atLoad }) => atLoad);
  for (const call of early) {
    const target = reach.meantBy(call).flatMap((callee) => readers.get(callee) ?? [])[0];
    if (target?.startsWith(OWN_NAME) === false) notes.reads.push([target, walk.lines.lineOf(call.at)]);
  }
}

function noteHandedAtLoad(walk: Walk, notes: OpenNotes): void {
  const handed = walk.references.filter(({ atLoad, use, typeName }) => atLoad && !use?.isCall && !typeName);
  const defined = new Set(
    walk.facts.bindings.flatMap(({ kind, name }) => (kind === "function" || kind === "class" ? name : [])),
  );
  notes.handedAtLoad = [...new Set(handed.map(({ name }) => name))].filter((name) => defined.has(name));
}
