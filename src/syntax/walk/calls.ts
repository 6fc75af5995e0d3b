import { namesIn, stringValue } from "../parser/strings.ts";
import { dottedPath, kid, lastName, type Node } from "../parser/tree.ts";
import { ANNOTATIONS_KEY, type Call, type Term } from "../records/flow.ts";
import { ANY_NAME } from "../records/name-patterns.ts";
import { attributeOf, NAMESPACE_LENDERS, ownNamespace, visitAll, visitExpression, visitPath } from "./expressions.ts";
import { noteDotted, noteMentions } from "./literals.ts";
import { isOwnModule, isOwnName, isOwnNamespace, noteExposure, noteFill, noteLookup } from "./own-namespace.ts";
import type { Taken } from "./scopes.ts";
import { visitForwardReference, visitSite } from "./type-sites.ts";
import type { Walk } from "./walk.ts";

/** Calls that reach an attribute of their first argument by a name that may be computed. */
const GETTERS = new Set(["getattr", "hasattr", "getattr_static"]);
const LISTERS = new Set(["vars", "dir", "getmembers", "getmembers_static"]);
/** Calls that leave a namespace which they are given as it is. */
const NAMESPACE_READERS = new Set(["eval", "get_type_hints", "get_annotations"]);
/** Calls after which the rest of a test or program may not run. */
const ENDERS = /^(?:importorskip|skip|skipTest|exit)$/;
const PATCHERS = new Set(["patch", "setattr", "delattr", "object", "spy"]);
/** Calls that take a module and leave its imported names alone. */
const NAMELESS_USES = new Set(["testmod", "DocTestSuite", "reload", "getsource", "getfile", "files", "get_type_hints"]);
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
const IDENTIFIER = /^[\p{ID_Start}_]\p{ID_Continue}*$/u;

export function argumentsOf(call: Node): Node[] {
  const list = kid(call, 1);
  return list.type === "argument_list" ? list.kids : [list];
}

export function keywordOf(argument: Node): string {
  if (argument.type === "keyword_argument") return kid(argument, 0).text;
  return argument.type === "list_splat" ? "*" : argument.type === "dictionary_splat" ? "**" : "";
}

export function recordCall(walk: Walk, node: Node, callee: Term, args: Term[], discarded: boolean): Call {
  const { within, dormant, catchesNameError, evaluation } = walk.context;
  const call: Call = { callee, args, line: walk.locate(node).line, within };
  if (discarded) call.discarded = true;
  if (dormant || evaluation !== "code") call.dormant = true;
  if (catchesNameError) call.tolerant = true;
  walk.flow.calls.push(call);
  return call;
}

export function visitCall(walk: Walk, node: Node, discarded: boolean): Term {
  const target = kid(node, 0);
  const name = target.type === "call" ? "" : walk.original(lastName(target));
  const nodes = argumentsOf(node);
  if (visitNamespaceUse(walk, node, name, nodes)) return ownNamespace();
  const callee = visitExpression(walk, target);
  const args = nodes.map((_, index) => visitArgument(walk, name, target, nodes, index));
  noteStringTarget(walk, name, nodes);
  if (name === "ForwardRef") noteForwardRef(walk, nodes);
  if (ENDERS.test(name) && (discarded || name === "importorskip")) walk.context.scope.mayHaveEnded = true;
  // A helper that is told the module's name, or that stands in for a guard, may put names in the module.
  if (discarded && walk.context.scope === walk.module && (nodes.some(isOwnName) || walk.context.place === "fallback"))
    noteFill(walk);
  const [first = 0, second = 0] = args;
  if (name === "getattr" && second !== 0 && second[0] === "text") attributeOf(walk, first, second[1], node);
  if (name === "get" && first !== 0 && first[1] === "__annotations__" && callee !== 0 && callee[0] === "attr") {
    return attributeOf(walk, callee[1], ANNOTATIONS_KEY, node);
  }
  if (callee === 0) return 0;
  const call = recordCall(walk, node, callee, args, discarded);
  const keywords = nodes.map(keywordOf);
  if (keywords.some((keyword) => keyword !== "")) call.keywords = keywords;
  return ["call", walk.flow.calls.length - 1];
}

function visitArgument(walk: Walk, name: string, target: Node, nodes: Node[], index: number): Term {
  const node = nodes[index] ?? target;
  if (name === "cast" && nodes.length === 2 && isTypingCast(walk, target)) {
    const keyword = keywordOf(node);
    const type = keyword === "typ" ? kid(node, 1) : keyword === "" && index === 0 ? node : undefined;
    if (type !== undefined) return visitSite(walk, type, "cast", dottedPath(target)?.join(".") ?? "");
  }
  // hypothesis takes an ellipsis as the order to read the annotation.
  if (name === "given" && (node.kids[1] ?? node).type === "ellipsis") return ["name", "Ellipsis"];
  // `__import__` takes nothing from the namespace but the name of its package.
  if (name === "__import__" && isOwnNamespace(walk, node.type === "keyword_argument" ? kid(node, 1) : node)) return 0;
  if (NAMESPACE_READERS.has(name) && isOwnNamespace(walk, node.type === "keyword_argument" ? kid(node, 1) : node)) {
    noteLookup(walk, node);
    return ownNamespace();
  }
  if (index === 0) {
    if (GETTERS.has(name) && node.type === "subscript" && isOwnModule(node)) {
      visitAll(walk, node.kids);
      noteLookup(walk, node, nodes[1]);
      return ["name", "__module__"];
    }
    if (name === "ForwardRef") return visitForwardReference(walk, node);
    const path = dottedPath(node);
    const taken = path && takenAttribute(name, nodes[1]);
    if (path !== undefined && taken !== undefined) return visitPath(walk, path, node, taken);
  } else if (TYPE_DECLARERS.has(name)) {
    return visitForwardReference(walk, node.type === "keyword_argument" ? kid(node, 1) : node);
  }
  return visitExpression(walk, node);
}

/** SQLAlchemy and ctypes have a `cast` too, whose first argument is a value. */
function isTypingCast(walk: Walk, target: Node): boolean {
  const [head, ...rest] = dottedPath(target) ?? [];
  const variable = (walk.context.scope.owner(head ?? "") ?? walk.module).variables.get(head ?? "");
  const imports = variable?.values.length === variable?.imports.length ? (variable?.imports ?? []) : [];
  return (
    rest.length <= 1 &&
    imports.some((index) => /^typing(_extensions)?$/.test(walk.summary.imports[index]?.module ?? ""))
  );
}

/** The attribute that `getattr(x, "a")` or `patch.object(x, "a")` takes from `x`; `*` when it is computed. */
function takenAttribute(by: string, second: Node | undefined): Taken | undefined {
  if (NAMELESS_USES.has(by)) return { name: "__name__", by };
  if (LISTERS.has(by)) return { name: by === "vars" ? "__dict__" : ANY_NAME, by };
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

function noteStringTarget(walk: Walk, name: string, nodes: Node[]): void {
  const first = nodes[0];
  if (first === undefined) return;
  if (NAMESPACE_LENDERS.has(name)) walk.summary.lendsNamespace = true;
  const patches = PATCHERS.has(name) || name === "multiple";
  if (!patches && !IMPORTERS.has(name)) return;
  const value = stringValue(first);
  if (value !== undefined) noteDotted(walk, value, first);
  if (!patches) return;
  const stored = name === "setattr" && nodes[1] ? stringValue(nodes[1]) : undefined;
  if (stored !== undefined) walk.summary.storedNames.push(stored);
  // The module part of `f"{PREFIX}.Name"` is unknown, so the name is taken from every module.
  const tail = value === undefined ? /\.([\w.]+)["']/.exec(walk.text.slice(first.start, first.end))?.[1] : undefined;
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
    for (const argument of nodes) visitExpression(walk, argument);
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
