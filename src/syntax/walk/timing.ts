import { append, rootName } from "../../source/collections.ts";
import { stringValue } from "../parser/strings.ts";
import { argumentsOf, dottedPath, kid, NOTHING, type Node } from "../parser/tree.ts";
import {
  type ImportNote,
  type OpenNotes,
  OWN_NAME,
  processStateOf,
  type TimingNotes,
  WORKING_FOLDER,
} from "../records/timing-notes.ts";
import { CallReach, functionOf } from "./call-reach.ts";
import type { Reference, Scope } from "./scopes.ts";
import { changeBy, isImportSetup, targetOf } from "./state-changes.ts";
import type { Walk } from "./walk.ts";
import { noteFetchOrTry, watcher } from "./watched-imports.ts";

/** Methods that run while Python shuts down, or in the middle of an import. */
const HOOK_METHOD = /^(?:__del__|find_(?:spec|module)|(?:create|exec|load)_module|source_to_code|get_(?:code|data))$/;
const HOOK_SETTER = /^(?:atexit\.register|weakref\.finalize|signal\.signal|sys\.addaudithook|os\.register_at_fork)$/;
const ANNOTATIONS_KEY =
  /(?:\[|\.(?:get|pop|setdefault)\()\s*["']__annotations__["']|["']__annotations__["'] (?:not )?in /;
const FILE_READER = /^(?:open|Path|abspath|realpath|exists|isfile|isdir|glob)$/;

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
  const [reads, called, hooked] = [new Map<string, number>(), new Map<number, number>(), new Map<number, number>()];
  for (const reference of walk.references) {
    if (reference.timing === "typing" || reference.evaluation !== "code") continue;
    const within = functionOf(reference.scope) ?? walk.module;
    const isEarly = reference.atLoad || atLoad.has(within);
    const line = (): number => walk.lines.lineOf(reference.at);
    if (reference.use !== undefined) noteFetchOrTry(walk, reference, notes, watchOf);
    if (isEarly && opensRelativePath(reference)) reads.set(WORKING_FOLDER, line());
    for (const index of reference.variable?.imports ?? []) {
      const at = walk.summary.imports[index]?.at ?? -1;
      if (inHooks.has(within) && !hooked.has(at)) hooked.set(at, line());
      if (atLoad.has(within) && !called.has(at)) called.set(at, line());
      if (isEarly && !(reference.atLoad && reference.timing === "runtime"))
        reads.set(targetOf(walk, reference) ?? "", line());
    }
  }
  for (const [record, scope] of walk.importScopes) {
    const watch = record.timing === "typing" ? undefined : watchOf(record.at, scope);
    if (watch !== undefined) notes.watched.push([record.at, watch]);
    if (atLoad.has(functionOf(scope) ?? walk.module)) called.set(record.at, record.line);
  }
  notes.reads = [...reads];
  notes.calledAtLoad = [...called];
  notes.usedInHooks = [...hooked];
  for (const [scope, line] of walk.raises)
    if (scope === undefined || atLoad.has(functionOf(scope) ?? walk.module)) notes.mayRaise ??= line;
  noteStateReaders(walk, reach, notes);
  noteNamespaces(walk, notes);
  if (walk.facts.guards.length > 0) noteHandedAtLoad(walk, reach, notes);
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
  const variable = walk.meanings.get(node.type === "attribute" ? kid(node, 0) : node);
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
  for (const reference of walk.references) {
    const change = reference.timing === "typing" ? undefined : changeBy(walk, reference);
    // What a module does to its own names while it loads is done before anybody reads them.
    if (change === undefined || (reference.atLoad && change[0].startsWith(OWN_NAME))) continue;
    const [target, how] = change;
    const place: ImportNote = [reference.at, walk.lines.lineOf(reference.at)];
    if (!changes.has(`${how} ${target}`)) changes.set(`${how} ${target}`, [target, place[1], how]);
    if (!isImportSetup(target)) continue;
    append(setups, functionOf(reference.scope), reference.at);
    if (runsAtLoad(reference)) notes.lastSetup = place;
  }
  for (const { name, at, place } of walk.facts.bindings)
    if (place === "function")
      changes.set(`binds ${OWN_NAME}${name}`, [OWN_NAME + name, walk.lines.lineOf(at), "binds"]);
  notes.changes = [...changes.values()];
  return setups;
}

function opensRelativePath({ use, path }: Reference): boolean {
  if (use?.isCall !== true || use.role === "decorator" || !FILE_READER.test(path.at(-1) ?? "")) return false;
  return /^[^/]/.test(stringValue(argumentsOf(use.node)[0] ?? NOTHING) ?? "");
}

function noteStateReaders(walk: Walk, reach: CallReach, notes: OpenNotes): void {
  const changed = new Set(notes.changes.map(([target]) => rootName(target)));
  const readers = new Map<Scope, string>();
  for (const reference of walk.references) {
    const { variable, name, scope, atLoad, evaluation } = reference;
    if (atLoad || evaluation !== "code" || variable === undefined) continue;
    const imported = walk.summary.imports[variable.imports[0] ?? -1];
    if (imported === undefined && (variable.scope !== walk.module || !changed.has(OWN_NAME + name))) continue;
    const target = targetOf(walk, reference) ?? "";
    const within = functionOf(scope);
    if (within !== undefined && !readers.has(within) && (imported === undefined || processStateOf(target)))
      readers.set(within, target);
  }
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

function noteNamespaces(walk: Walk, notes: OpenNotes): void {
  const { text, looseNames, references } = walk;
  const listsSomething = (): boolean => looseNames.has("__dict__") || references.some(({ name }) => name === "vars");
  for (const { path, use, at, name, variable } of references) {
    const last = path.at(-1);
    const key = use?.role === "item" ? stringValue(kid(use.node, 1)) : undefined;
    const isNamespace = (last === "__globals__" || last === "f_globals") && key === undefined;
    const isModule =
      (last === "modules" && use?.role === "item" && key === undefined) ||
      last === "getmodule" ||
      (last === "get" && path.at(-2) === "modules");
    if (notes.opensNamespaces === undefined && (isNamespace || (isModule && listsSomething())))
      notes.opensNamespaces = walk.lines.lineOf(at);
    if (name === "__annotations__" && variable === undefined) notes.rawAnnotations ??= walk.lines.lineOf(at);
  }
  const key = looseNames.has("__annotations__") ? text.search(ANNOTATIONS_KEY) : -1;
  if (key >= 0) notes.rawAnnotations ??= walk.lines.lineOf(key);
}

function noteHandedAtLoad(walk: Walk, reach: CallReach, notes: OpenNotes): void {
  const handed = walk.references.filter(({ atLoad, use, typeName }) => atLoad && !use?.isCall && !typeName);
  const names = handed.flatMap((reference) =>
    reach.meantBy(reference).flatMap((scope) => reach.names.get(scope) ?? []),
  );
  notes.handedAtLoad = [...new Set(names)];
}
