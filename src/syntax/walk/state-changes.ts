import { stringValue } from "../parser/strings.ts";
import { argumentsOf, kid, NOTHING } from "../parser/tree.ts";
import { bindsRoot, boundName, importedPath } from "../records/summary.ts";
import {
  ENVIRONMENT,
  IMPORT_PATH,
  MODULE_TABLE,
  OWN_NAME,
  type StateChange,
  WORKING_FOLDER,
} from "../records/timing-notes.ts";
import type { Reference } from "./scopes.ts";
import type { Walk } from "./walk.ts";

const ADDERS = new Set(["append", "insert", "extend", "add"]);
const MUTATORS = new Set(["pop", "popitem", "setdefault", "update", "remove", "discard", "clear"]);
const STORERS = new Set(["store", "setattr", "delattr", "object", "spy"]);
const PATCHERS = new Set(["patch", "setattr", "delattr"]);
/** Calls that change the process, by their last name: those of `os`, `site`, `contextlib` and pytest. */
const SETTERS = new Map<string, [target: string, how: StateChange]>([
  ["chdir", [WORKING_FOLDER, "alters"]],
  ["addsitedir", [IMPORT_PATH, "adds"]],
  ["syspath_prepend", [IMPORT_PATH, "adds"]],
  ["putenv", [ENVIRONMENT, "alters"]],
  ["unsetenv", [ENVIRONMENT, "alters"]],
  ["load_dotenv", [ENVIRONMENT, "alters"]],
]);

/** The dotted name that a reference means, if it starts at an import or at a name of the module. */
export function targetOf(walk: Walk, { variable, path }: Pick<Reference, "variable" | "path">): string | undefined {
  const record = walk.summary.imports[variable?.imports[0] ?? -1];
  if (record === undefined) return variable?.scope === walk.module ? OWN_NAME + path.join(".") : undefined;
  return [bindsRoot(record) ? boundName(record) : importedPath(record), ...path.slice(1)].join(".");
}

/** What a reference changes, if anything. An entry of `sys.modules` is a target of its own. */
export function changeBy(walk: Walk, reference: Reference): [target: string, how: StateChange] | undefined {
  const { path, use, taken } = reference;
  if (taken !== undefined) {
    const target = STORERS.has(taken.by) ? targetOf(walk, reference) : undefined;
    return target === undefined ? undefined : [target, "binds"];
  }
  if (use === undefined || use.role === "item" || use.role === "decorator") return undefined;
  const last = path.at(-1) ?? "";
  const first = use.isCall ? (argumentsOf(use.node)[0] ?? NOTHING) : kid(use.node, 1);
  if (use.isCall) {
    const patched = PATCHERS.has(last) || (last === "dict" && path.at(-2) === "patch") ? stringValue(first) : undefined;
    if (patched?.includes(".")) return [patched, last === "dict" ? "alters" : "binds"];
    if (last === "dict" && path.at(-2) === "patch") return [walk.text.slice(first.start, first.end), "alters"];
    if (SETTERS.has(last)) return SETTERS.get(last);
    if (path.length === 1 || (use.role === "call" && !MUTATORS.has(last) && !ADDERS.has(last))) return undefined;
  }
  const target = targetOf(walk, use.isCall ? { ...reference, path: path.slice(0, -1) } : reference);
  if (target === undefined) return undefined;
  const key = target === MODULE_TABLE ? stringValue(first) : undefined;
  return [key === undefined ? target : `${target}.${key}`, use.isCall && ADDERS.has(last) ? "adds" : "alters"];
}

/** Whether a target decides what an import finds, or what the module then sees. */
export function isImportSetup(target: string): boolean {
  return /^(?:sys\.(?:path|meta_path|path_hooks|modules)|os\.(?:environ|getcwd)|builtins\.__import__)(?:\.|$)/.test(
    target,
  );
}
