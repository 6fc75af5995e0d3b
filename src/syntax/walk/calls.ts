import { namesIn, stringValue } from "../parser/strings.ts";
import { argumentsOf, dottedPath, keywordOf, kid, lastName, type Node } from "../parser/tree.ts";
import { ANY_NAME } from "../records/name-patterns.ts";
import { noteDotted, noteMentions } from "./literals.ts";
import { isOwnModule, isOwnName, isOwnNamespace, noteExposure, noteFill, noteLookup } from "./own-namespace.ts";
import { noteLender, visitPath } from "./paths.ts";
import type { Taken } from "./scopes.ts";
import { visitForwardReference, visitSite } from "./type-sites.ts";
import type { Walk } from "./walk.ts";

/** Calls that reach an attribute of their first argument by a name that may be computed. */
const GETTERS = new Set(["getattr", "hasattr", "getattr_static"]);
const LISTERS = new Set(["vars", "dir", "getmembers", "getmembers_static"]);
/** Those among them that go to the `__dict__`, where a lazy name has a stand-in. */
const RAW_READERS = new Set(["vars", "getattr_static", "getmembers_static"]);
/** Calls that leave a namespace which they are given as it is. */
const NAMESPACE_READERS = new Set(["eval", "get_type_hints", "get_annotations"]);
/** Calls after which the rest of a test or program may not run. */
const ENDERS = /^(?:importorskip|skip|skipTest|exit)$/;
const PATCHERS = new Set(["patch", "setattr", "delattr", "object", "spy"]);
/** Calls that take a module and leave its imported names alone. */
const NAMELESS_USES = new Set(["testmod", "DocTestSuite", "reload", "getsource", "getfile", "files", "get_type_hints"]);
const FILE_READERS = new Set(
  "open read_text read_bytes listdir scandir iterdir glob exists is_file isfile is_dir isdir abspath realpath".split(
    " ",
  ),
);
const IMPORTERS = new Set(["import_module", "__import__", "importorskip", "run_module"]);
const TYPE_DECLARERS = new Set([
  "TypeVar",
  "ParamSpec",
  "TypeVarTuple",
  "NewType",
  "TypeAliasType",
  "NamedTuple",
  "TypedDict",
]);
/** The calls whose arguments are more than values. */
const TAKES_NAMES = new Set([
  "cast",
  "ForwardRef",
  "__import__",
  ...[GETTERS, LISTERS, NAMESPACE_READERS, PATCHERS, NAMELESS_USES, TYPE_DECLARERS].flatMap((names) => [...names]),
]);
/** `f"{PREFIX}.Name"` or `PREFIX + ".Name"`. */
const AFTER_CONSTANT = /^(?:f["']\{(\w+)\}|(\w+)\s*\+\s*["'])\.([\w.]+)["']$/;
const IDENTIFIER = /^[\p{ID_Start}_]\p{ID_Continue}*$/u;

/** `discarded` is set where the call is a statement. */
export function visitCall(walk: Walk, node: Node, discarded: boolean): void {
  const target = kid(node, 0);
  const name = target.type === "call" ? "" : walk.original(lastName(target));
  const nodes = argumentsOf(node);
  if (visitNamespaceUse(walk, node, name, nodes)) return;
  walk.visit(target);
  walk.use(target, discarded ? "statement" : "call", node);
  if (discarded) walk.changeWithin(target);
  if (FILE_READERS.has(name)) noteFileRead(walk, node, nodes);
  if (!TAKES_NAMES.has(name)) walk.visitAll(nodes);
  else for (const argument of nodes) visitArgument(walk, name, target, nodes, argument);
  noteStringTarget(walk, name, nodes);
  if (name === "ForwardRef") noteForwardRef(walk, nodes);
  if (ENDERS.test(name) && (discarded || name === "importorskip")) walk.context.scope.mayHaveEnded = true;
  // A helper that is told the module's name, or that stands in for a guard, may put names in the module.
  if (discarded && walk.context.scope === walk.module && (nodes.some(isOwnName) || walk.context.place === "fallback"))
    noteFill(walk);
}

function visitArgument(walk: Walk, name: string, target: Node, nodes: Node[], node: Node): void {
  const isFirst = node === nodes[0];
  const value = node.type === "keyword_argument" ? kid(node, 1) : node;
  // `__import__` takes nothing from the namespace but the name of its package.
  if (name === "__import__" && isOwnNamespace(walk, value)) return;
  const keyword = keywordOf(node);
  const isCast = name === "cast" && nodes.length === 2 && isTypingCast(walk, target);
  const path = isFirst ? dottedPath(node) : undefined;
  const taken = path && takenAttribute(name, nodes[1]);
  if (isCast && (keyword === "typ" || (keyword === "" && isFirst)))
    visitSite(walk, value, "cast", dottedPath(target)?.join(".") ?? "");
  else if (NAMESPACE_READERS.has(name) && isOwnNamespace(walk, value)) noteLookup(walk, node);
  else if (isFirst && GETTERS.has(name) && node.type === "subscript" && isOwnModule(node)) {
    walk.visitAll(node.kids);
    noteLookup(walk, node, nodes[1]);
  } else if (isFirst ? name === "ForwardRef" : TYPE_DECLARERS.has(name))
    visitForwardReference(walk, isFirst ? node : value);
  else if (path !== undefined && taken !== undefined) visitPath(walk, path, node, taken);
  else walk.visit(node);
}

/** A module that knows its own place is taken to read what came with it, which stays as it is. */
function noteFileRead(walk: Walk, call: Node, [first]: Node[]): void {
  const scope = walk.atLoad ? undefined : walk.context.scope;
  if (walk.fileReads.has(scope) || walk.context.guarded) return;
  const isWrittenOut = first !== undefined && stringValue(first) !== undefined && kid(call, 0).type === "identifier";
  if (isWrittenOut || !walk.knowsItsPlace) walk.fileReads.set(scope, walk.lineOf(call));
}

/** SQLAlchemy and ctypes have a `cast` too, whose first argument is a value. */
function isTypingCast(walk: Walk, target: Node): boolean {
  const [head, ...rest] = dottedPath(target) ?? [];
  const variable = (walk.context.scope.owner(head ?? "") ?? walk.module).variables.get(head ?? "");
  const imports = variable?.timesBound === variable?.imports.length ? (variable?.imports ?? []) : [];
  return (
    rest.length <= 1 &&
    imports.some((index) => /^typing(_extensions)?$/.test(walk.summary.imports[index]?.module ?? ""))
  );
}

/** The attribute that `getattr(x, "a")` or `patch.object(x, "a")` takes from `x`; `*` when it is computed. */
function takenAttribute(by: string, second: Node | undefined): Taken | undefined {
  if (NAMELESS_USES.has(by)) return { name: "__name__", by };
  if (RAW_READERS.has(by)) return { name: "__dict__", by };
  if (LISTERS.has(by)) return { name: ANY_NAME, by };
  if (!GETTERS.has(by) && !PATCHERS.has(by)) return undefined;
  const word = second && stringValue(second);
  if (word !== undefined && IDENTIFIER.test(word)) return { name: word, by };
  return GETTERS.has(by) ? { name: ANY_NAME, by, key: second } : undefined;
}

/** A `ForwardRef` is made in order to be evaluated, here or in the module that it is told. */
function noteForwardRef(walk: Walk, [first, ...others]: Node[]): void {
  const code = first && stringValue(first);
  if (first === undefined || code === undefined || walk.context.guarded) return;
  noteMentions(walk, first, code, "eval");
  const home = others.find((argument) => /^(?:module|owner)$/.test(keywordOf(argument)))?.kids[1];
  if (home === undefined || isOwnName(home)) return;
  for (const { path } of namesIn(code)) noteDotted(walk, `${stringValue(home) ?? ANY_NAME}.${path[0]}`, first);
}

/** The string that a constant of the module has been given so far, once and for sure. */
function constantText(walk: Walk, name: string): string | undefined {
  const variable = walk.module.variables.get(name);
  const [given] = variable?.timesBound === 1 && name === name.toUpperCase() ? variable.given : [];
  const isShadowed = (walk.context.scope.owner(name) ?? walk.module) !== walk.module;
  return given === undefined || given.iterated || isShadowed ? undefined : stringValue(given.value);
}

function noteStringTarget(walk: Walk, name: string, nodes: Node[]): void {
  const first = nodes[0];
  if (first === undefined) return;
  noteLender(walk, (name === "getattr" && nodes[1] && stringValue(nodes[1])) || name);
  const patches = PATCHERS.has(name) || name === "multiple";
  if (!patches && !IMPORTERS.has(name)) return;
  const value = stringValue(first);
  if (value !== undefined) noteDotted(walk, value, first);
  if (!patches) return;
  const stored = name === "setattr" && nodes[1] ? stringValue(nodes[1]) : undefined;
  if (stored !== undefined) walk.summary.storedNames.push(stored);
  const written = value === undefined ? walk.text.slice(first.start, first.end) : "";
  const [, formatted, added, rest] = AFTER_CONSTANT.exec(written) ?? [];
  const prefix = rest === undefined ? undefined : constantText(walk, formatted ?? added ?? "");
  if (prefix !== undefined) noteDotted(walk, `${prefix}.${rest}`, first);
  // Where the module part is unknown, the name is taken from every module.
  const tail = prefix === undefined ? /\.([\w.]+)["']/.exec(written)?.[1] : undefined;
  const keywords = name === "multiple" ? nodes.map(keywordOf).filter((keyword) => keyword !== "") : [];
  for (const part of [...(tail?.split(".") ?? []), ...keywords]) noteDotted(walk, `*.${part}`, first);
}

/** Notes `globals()`, `eval` and their kin. True when the call gives the module's namespace and needs no more. */
function visitNamespaceUse(walk: Walk, node: Node, name: string, nodes: Node[]): boolean {
  const { facts } = walk;
  const target = kid(node, 0);
  const at = walk.offsetOf(node);
  const code = nodes[0] && stringValue(nodes[0]);
  if (isOwnNamespace(walk, node)) {
    noteExposure(walk, node);
    return true;
  }
  if (isOwnModule(node)) noteExposure(walk, node);
  if (target.type === "attribute" && isOwnNamespace(walk, kid(target, 0))) {
    const writes = name === "update" || name === "setdefault";
    if (!writes && name !== "get") return false;
    walk.summary.servesAnyName ||= writes;
    if (writes) noteFill(walk, nodes[0]);
    if (name !== "update") noteLookup(walk, node, nodes[0]);
    walk.visitAll(nodes);
    return true;
  }
  if (target.type !== "identifier") return false;
  if (name === "exec" || (name === "compile" && !walk.module.variables.has(name))) facts.inheritsFlags ??= at;
  if ((name === "eval" || name === "exec") && nodes.length === 1) {
    if (code === undefined) noteLookup(walk, node);
    else noteMentions(walk, node, code, "eval");
    walk.summary.servesAnyName ||= name === "exec";
    if (name === "exec") noteFill(walk);
  }
  return false;
}
