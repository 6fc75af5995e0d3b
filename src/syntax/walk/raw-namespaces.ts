import { stringValue } from "../parser/strings.ts";
import { argumentsOf, kid, lastName, NOTHING, type Node } from "../parser/tree.ts";
import type { TimingNotes } from "../records/timing-notes.ts";
import type { Walk } from "./walk.ts";

const MAY_HAVE_ANY = /__dict__|\bvars\(|__globals__|f_globals|_static\(/;
const ANNOTATIONS_KEY =
  /(?:\[|\.(?:get|pop|setdefault)\()\s*["']__annotations__["']|["']__annotations__["'] (?:not )?in /;
const RAW_READER = /^(?:vars|getattr_static|getmembers_static)$/;
/** These resolve a lazy name of the namespace that they are given. */
const EVALUATOR = /^(?:eval|exec|get_type_hints|get_annotations|_eval_type|_?evaluate)$/;
const HOME_OF_SOMETHING = /__module__|\bgetmodule\(/;
const NO_MODULE = /^(?:self|cls|mcs|klass|type|__class__|super)$/;

/** Notes code that handles a namespace as it is stored, where a lazy name is a stand-in and annotations are absent. */
export function noteRawNamespaces(walk: Walk, notes: TimingNotes): void {
  const { text, lines } = walk;
  if (text.includes("__annotations__")) {
    const bare = walk.references.find(({ name, variable }) => name === "__annotations__" && variable === undefined);
    const at = bare?.at ?? text.search(ANNOTATIONS_KEY);
    if (at >= 0) notes.rawAnnotations = lines.lineOf(at);
  }
  noteSetters(walk, notes);
  if (!MAY_HAVE_ANY.test(text) || !holdsNamespace(walk, walk.root)) return;
  const listers = new Map<string, number>();
  const parents = new Map<Node, Node>([[walk.root, NOTHING]]);
  for (const [node] of parents) for (const each of node.kids) parents.set(each, node);
  for (const [node] of parents) {
    if (!mayBeNamespace(walk, node)) continue;
    const holder = holderOf(node);
    const isGlobals = holder === undefined;
    if (!isRead(walk, parents, node, !isGlobals)) continue;
    const sources = holder === undefined ? [] : [holder, ...givenTo(walk, holder)];
    if (isGlobals || sources.some(({ start, end }) => HOME_OF_SOMETHING.test(text.slice(start, end))))
      notes.opensNamespaces ??= lines.lineOf(node.start);
    else listers.set(definitionAround(walk, node.start), lines.lineOf(node.start));
  }
  notes.listers = withTheirUsers(walk, listers);
}

function mayBeNamespace(walk: Walk, node: Node): boolean {
  const holder = holderOf(node);
  if (holder !== undefined) return mayBeModule(walk, holder);
  return node.type === "attribute" && (lastName(node) === "__globals__" || lastName(node) === "f_globals");
}

/** Spares most files the map of their nodes' parents. */
function holdsNamespace(walk: Walk, node: Node): boolean {
  return mayBeNamespace(walk, node) || node.kids.some((each) => holdsNamespace(walk, each));
}

/** Notes code that may store any name in a module that it is given. */
function noteSetters(walk: Walk, notes: TimingNotes): void {
  const setters = new Map<string, number>();
  for (const { name, path, use, at, variable } of walk.references) {
    if (name !== "setattr" && path.length < 3) continue;
    const [holder, key] = name === "setattr" && use?.isCall ? argumentsOf(use.node) : [];
    const setsAny = holder !== undefined && mayBeModule(walk, holder) && stringValue(key ?? NOTHING) === undefined;
    const updates =
      path[1] === "__dict__" && path[2] === "update" && !NO_MODULE.test(name) && !variable?.imports.length;
    if (setsAny || updates) setters.set(definitionAround(walk, at), walk.lines.lineOf(at));
  }
  notes.setters = withTheirUsers(walk, setters);
}

/** Whatever names a definition may call it. */
function withTheirUsers(walk: Walk, definitions: Map<string, number>): [string, number][] {
  for (const [definition, line] of definitions)
    for (const { name, at, variable } of walk.references)
      if (name === definition && variable?.scope === walk.module) definitions.set(definitionAround(walk, at), line);
  return [...definitions];
}

function definitionAround({ root }: Walk, offset: number): string {
  const statement = root.kids.find(({ end }) => end > offset) ?? NOTHING;
  const definition = statement.type === "decorated_definition" ? (statement.kids.at(-1) ?? NOTHING) : statement;
  return definition.type.endsWith("_definition") ? kid(definition, 0).text : "";
}

/** `x` for `x.__dict__` and `vars(x)`. */
function holderOf(node: Node): Node | undefined {
  if (node.type === "attribute") return lastName(node) === "__dict__" ? kid(node, 0) : undefined;
  return node.type === "call" && RAW_READER.test(lastName(node)) ? argumentsOf(node)[0] : undefined;
}

function givenTo(walk: Walk, node: Node): Node[] {
  return walk.meaningOf(node)?.given.map(({ value }) => value) ?? [];
}

/** What an import names is followed by its chains. */
function mayBeModule(walk: Walk, holder: Node): boolean {
  return !NO_MODULE.test(lastName(holder)) && !walk.meaningOf(holder)?.imports.length;
}

/** Whether the values of a namespace are read. `whenHandedOn` is the answer where it goes out of sight. */
function isRead(walk: Walk, parents: Map<Node, Node>, node: Node, whenHandedOn: boolean): boolean {
  const parent = parents.get(node) ?? NOTHING;
  const outer = parents.get(parent) ?? NOTHING;
  const mayBeImport = (key: Node | undefined): boolean => !stringValue(key ?? NOTHING)?.startsWith("_");
  if (parent.type === "subscript" && kid(parent, 0) === node)
    return (
      mayBeImport(kid(parent, 1)) &&
      outer.type !== "delete_statement" &&
      !(outer.type === "assignment" && kid(outer, 0) === parent)
    );
  if (parent.type === "attribute")
    return lastName(parent) === "get"
      ? mayBeImport(argumentsOf(outer)[0])
      : /^(?:items|values|copy)$/.test(lastName(parent));
  if (parent.type === "comparison_operator" || (parent.type === "assignment" && kid(parent, 0) === node)) return false;
  if (parent.type === "argument_list" && EVALUATOR.test(lastName(outer))) return false;
  if (parent.type === "conditional_expression" || parent.type === "boolean_operator")
    return isRead(walk, parents, parent, whenHandedOn);
  const alias = parent.type === "assignment" && node.type !== "identifier" && walk.meaningOf(kid(parent, 0));
  if (!alias || alias.timesBound > 1) return whenHandedOn;
  const uses = walk.references.filter(({ variable }) => variable === alias);
  return uses.some(
    (use) => parents.get(use.node)?.type === "assignment" || isRead(walk, parents, use.node, whenHandedOn),
  );
}
