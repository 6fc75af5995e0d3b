import { stringValue } from "../parser/strings.ts";
import { argumentsOf, dottedPath, kid, NOTHING, type Node } from "../parser/tree.ts";
import { ANY_NAME } from "../records/name-patterns.ts";
import { bindsRoot, boundName, type ImportRecord, importedPath } from "../records/summary.ts";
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
const CONTAINER = /^(?:list|dictionary|set)(?:_comprehension)?$/;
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

export function firstImportOf(walk: Walk, variable: Reference["variable"]): ImportRecord | undefined {
  return variable?.imports.length ? walk.summary.imports[variable.imports[0] ?? 0] : undefined;
}

/** The dotted name that a reference means, if it starts at an import or at a name of the module. */
export function targetOf(walk: Walk, { variable, path }: Pick<Reference, "variable" | "path">): string | undefined {
  const record = firstImportOf(walk, variable);
  if (record === undefined) return variable?.scope === walk.module ? OWN_NAME + path.join(".") : undefined;
  return [bindsRoot(record) ? boundName(record) : importedPath(record), ...path.slice(1)].join(".");
}

/** What a reference changes, if anything. An entry of `sys.modules` is a target of its own. */
export function changeBy(walk: Walk, reference: Reference): [target: string, how: StateChange] | undefined {
  const { path, use, taken } = reference;
  // `reload(x)`, `x.__dict__.update(...)` and `x.__dict__[key] = ...` may replace any name.
  const namespace = path.indexOf("__dict__");
  const isFilled = namespace > 0 && (use?.role === "item-change" || path[namespace + 1] === "update");
  if (taken?.by === "reload" || isFilled)
    return anyNameOf(walk, reference, isFilled ? path.slice(0, namespace) : path.slice(0, -1));
  if (taken !== undefined) {
    const target = STORERS.has(taken.by) ? changedTarget(walk, reference) : undefined;
    return target === undefined ? undefined : [target, "binds"];
  }
  if (use === undefined || use.role === "item" || use.role === "decorator") return undefined;
  if (use.role === "result") {
    // Whoever is handed a container of the module may change it.
    const { variable } = reference;
    const isContainer =
      variable?.scope === walk.module && variable.given.some(({ value }) => CONTAINER.test(value.type));
    return isContainer && path.length === 1 ? [OWN_NAME + reference.name, "alters"] : undefined;
  }
  const last = path.at(-1) ?? "";
  const first = use.isCall ? (argumentsOf(use.node)[0] ?? NOTHING) : kid(use.node, 1);
  if (use.isCall) {
    const patched = PATCHERS.has(last) || (last === "dict" && path.at(-2) === "patch") ? stringValue(first) : undefined;
    if (patched?.includes(".")) return [patched, last === "dict" ? "alters" : "binds"];
    if (last === "dict" && path.at(-2) === "patch") return [walk.text.slice(first.start, first.end), "alters"];
    const holder = last === "setattr" && path.length === 1 ? dottedPath(first) : undefined;
    if (holder !== undefined && stringValue(argumentsOf(use.node)[1] ?? NOTHING) === undefined)
      return anyNameOf(walk, { variable: walk.meaningOf(rootOf(first)) }, holder);
    if (last === "setitem" || last === "delitem") {
      const [table, key] = [walk.text.slice(first.start, first.end), stringValue(argumentsOf(use.node)[1] ?? NOTHING)];
      return [table === MODULE_TABLE && key !== undefined ? `${table}.${key}` : table, "alters"];
    }
    if (SETTERS.has(last)) return SETTERS.get(last);
    if (path.length === 1 || (use.role === "call" && !MUTATORS.has(last) && !ADDERS.has(last))) return undefined;
  }
  const target = changedTarget(walk, use.isCall ? { ...reference, path: path.slice(0, -1) } : reference);
  if (target === undefined) return undefined;
  const key = target === MODULE_TABLE ? stringValue(first) : undefined;
  return [key === undefined ? target : `${target}.${key}`, use.isCall && ADDERS.has(last) ? "adds" : "alters"];
}

/** The same as `targetOf`, also through a variable that is given one dotted name. */
function changedTarget(walk: Walk, reference: Pick<Reference, "variable" | "path">): string | undefined {
  const [given, another] = reference.variable?.given ?? [];
  const alias = given && !given.iterated && !another ? dottedPath(given.value) : undefined;
  const path = [...(alias ?? []), ...reference.path.slice(1)];
  return (
    (given && alias && targetOf(walk, { variable: walk.meaningOf(rootOf(given.value)), path })) ??
    targetOf(walk, reference)
  );
}

function anyNameOf(
  walk: Walk,
  { variable }: Pick<Reference, "variable">,
  path: string[],
): [string, StateChange] | undefined {
  const target = targetOf(walk, { variable, path });
  return target === undefined ? undefined : [`${target}.${ANY_NAME}`, "binds"];
}

function rootOf(node: Node): Node {
  return node.type === "attribute" ? rootOf(kid(node, 0)) : node;
}

/** Whether a target decides what an import finds, or what the module then sees. */
export function isImportSetup(target: string): boolean {
  return /^(?:sys\.(?:path|meta_path|path_hooks|modules)|os\.(?:environ|getcwd)|builtins\.__import__)(?:\.|$)/.test(
    target,
  );
}
