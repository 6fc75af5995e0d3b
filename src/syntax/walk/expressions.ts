import { stringValue } from "../parser/strings.ts";
import { dottedPath, kid, lastName, type Node } from "../parser/tree.ts";
import { ANNOTATIONS_KEY, type Term } from "../records/flow.ts";
import { knownValue } from "./branches.ts";
import { recordCall, visitCall } from "./calls.ts";
import { visitLambda } from "./definitions.ts";
import { noteDotted, visitString } from "./literals.ts";
import { isOwnModule, isOwnNamespace, noteExposure, noteLookup } from "./own-namespace.ts";
import { Scope, type Taken } from "./scopes.ts";
import { assign } from "./targets.ts";
import { visitForwardReference } from "./type-sites.ts";
import type { Walk } from "./walk.ts";

/** Attributes that give out annotations, or subclasses, without a call that the index would see. */
const PROBED = new Set([
  ANNOTATIONS_KEY,
  "__annotations__",
  "__annotate__",
  "__subclasses__",
  "__type_params__",
  "__value__",
  "annotation",
  "annotations",
  "return_annotation",
  "type",
]);

const PIPE_METHODS: Record<string, string> = { "|": "__or__", ">>": "__rshift__", "<<": "__lshift__" };

export const NAMESPACE_LENDERS = new Set(["model_rebuild", "update_forward_refs", "rebuild_dataclass"]);

/** Bases whose subscript holds types, so that a string in it is a name. */
export const GENERIC_NAME = /^(?:_*[A-Z]\w*[a-z]\w*|IO|list|dict|set|frozenset|tuple|type|deque|defaultdict)$/;

export const ownNamespace = (): Term => ["attr", ["name", "__module__"], "__dict__"];

export function anyOf(terms: Term[]): Term {
  const live = terms.filter((term) => term !== 0);
  return live.length > 1 ? ["any", live] : (live[0] ?? 0);
}

export function bagOf(terms: Term[]): Term {
  return ["bag", terms.filter((term) => term !== 0)];
}

export function itemOf(container: Term): Term {
  return container === 0 ? 0 : ["item", container];
}

export function attributeOf(walk: Walk, base: Term, name: string, node: Node): Term {
  if (base === 0) return 0;
  const term: Term = ["attr", base, name];
  const lends = NAMESPACE_LENDERS.has(name);
  if (lends) walk.summary.lendsNamespace = true;
  if (lends || PROBED.has(name)) walk.flow.probes.push({ term, ...walk.locate(node) });
  return term;
}

/** Reads a dotted name. `taken` is one more attribute that the surrounding call takes from it. */
export function visitPath(walk: Walk, path: string[], node: Node, taken?: Taken): Term {
  if (path[0] === "__annotations__") noteOwnAnnotations(walk, node);
  let term: Term = walk.refer(taken === undefined ? path : [...path, taken.name], node, undefined, taken);
  for (let index = 1; index < path.length; index++) term = attributeOf(walk, term, path[index] ?? "", node);
  return term;
}

function noteOwnAnnotations(walk: Walk, node: Node): void {
  const { scope, definition } = walk.context;
  const holder: Term = scope.kind === "class" ? ["def", definition] : ["name", "__module__"];
  attributeOf(walk, holder, "__annotations__", node);
}

export function visitAll(walk: Walk, nodes: Node[]): Term[] {
  // Not `map`, whose two more frames a level would take the deepest allowed nesting near the stack's end.
  const terms: Term[] = [];
  for (const node of nodes) terms.push(visitExpression(walk, node));
  return terms;
}

/** Records what an expression reads, binds and calls, and returns what it may evaluate to. */
export function visitExpression(walk: Walk, node: Node): Term {
  switch (node.type) {
    case "identifier":
      return visitPath(walk, [node.text], node);
    case "attribute": {
      const path = dottedPath(node);
      if (path !== undefined) return visitPath(walk, path, node);
      walk.looseNames.add(kid(node, 1).text);
      return attributeOf(walk, visitExpression(walk, kid(node, 0)), kid(node, 1).text, node);
    }
    case "call":
      return visitCall(walk, node, false);
    case "string":
    case "concatenated_string":
      return visitString(walk, node);
    case "subscript":
      return visitSubscript(walk, node);
    case "parenthesized_expression":
    case "await":
    case "type":
      return anyOf(visitAll(walk, node.kids));
    case "boolean_operator": {
      let dead = false;
      return anyOf(
        node.kids.map((operand, index) => {
          const value = index === 0 ? visitExpression(walk, operand) : visitBranch(walk, operand, dead);
          dead ||= knownValue(walk, operand) === (node.text === "or");
          return value;
        }),
      );
    }
    case "binary_operator": {
      const operands = visitAll(walk, node.kids);
      notePipe(walk, node, operands);
      return node.text === "|" || node.text === "+"
        ? anyOf(operands.filter((term) => term === 0 || term[0] !== "text"))
        : 0;
    }
    case "conditional_expression": {
      const known = knownValue(walk, kid(node, 1));
      const chosen = visitBranch(walk, kid(node, 0), known === false);
      visitExpression(walk, kid(node, 1));
      return anyOf([chosen, visitBranch(walk, kid(node, 2), known === true)]);
    }
    case "list":
    case "tuple":
    case "set":
    case "dictionary":
    case "expression_list":
      return bagOf(visitAll(walk, node.kids).filter((term) => term === 0 || term[0] !== "text"));
    case "pair":
      return anyOf(visitAll(walk, node.kids).filter((term) => term === 0 || term[0] !== "text"));
    case "list_splat":
    case "dictionary_splat":
    case "parenthesized_list_splat":
      return itemOf(visitExpression(walk, kid(node, 0)));
    case "list_comprehension":
    case "set_comprehension":
    case "dictionary_comprehension":
    case "generator_expression":
      return visitComprehension(walk, node);
    case "lambda":
      return visitLambda(walk, node);
    case "named_expression":
      return visitWalrus(walk, node);
    case "yield":
      addResult(walk, bagOf(visitAll(walk, node.kids)));
      return 0;
    case "interpolation": {
      // A signature that is put in a text shows its annotations.
      const [shown = 0] = visitAll(walk, node.kids);
      if (/sig/i.test(lastName(kid(node, 0)))) recordCall(walk, node, ["name", "format"], [shown], false);
      return 0;
    }
    case "comparison_operator":
      if (node.kids.length === 2 && isOwnNamespace(walk, kid(node, 1))) {
        visitExpression(walk, kid(node, 0));
        noteLookup(walk, node, kid(node, 0));
      } else visitAll(walk, node.kids);
      return 0;
    case "keyword_argument":
      return visitExpression(walk, kid(node, 1));
    case "as_pattern": {
      const value = visitExpression(walk, kid(node, 0));
      assign(walk, kid(node, 1), "other", value, node.end);
      return value;
    }
    default:
      for (const child of node.kids) visitExpression(walk, child);
      return 0;
  }
}

/** `pipeline | step` hands the step to the pipeline. A capitalised name on the left makes it a union instead. */
function notePipe(walk: Walk, node: Node, [receiver = 0, ...steps]: Term[]): void {
  const method = PIPE_METHODS[node.text];
  const left = kid(node, 0);
  const isObject = left.type === "call" || (/^[a-z]/.test(lastName(left)) && !GENERIC_NAME.test(lastName(left)));
  if (method === undefined || receiver === 0 || !isObject || walk.context.typeNames !== undefined) return;
  for (const [index, step] of steps.entries()) {
    if (step !== 0 && /^[a-z_]/.test(lastName(kid(node, index + 1))))
      recordCall(walk, node, ["attr", receiver, method], [step], false);
  }
}

/** An operand that may be skipped. One that a guard's constant cuts off never fails on a missing name. */
function visitBranch(walk: Walk, node: Node, dead: boolean): Term {
  return walk.inside(dead ? { catchesNameError: true } : { unsure: true }, () => visitExpression(walk, node));
}

export function addResult(walk: Walk, value: Term): void {
  const enclosing = walk.flow.definitions[walk.context.within];
  if (enclosing?.kind === "function" && value !== 0) enclosing.results.push(value);
}

function visitWalrus(walk: Walk, node: Node): Term {
  const value = visitExpression(walk, kid(node, 1));
  let scope = walk.context.scope;
  while (scope.kind === "comprehension" && scope.parent !== undefined) scope = scope.parent;
  const place = walk.context.place === "top" ? "conditional" : walk.context.place;
  walk.inside({ place, bound: undefined }, () => walk.bind(kid(node, 0), "other", value, node.end, scope));
  return value;
}

function visitComprehension(walk: Walk, node: Node): Term {
  const [element, first, ...clauses] = node.kids;
  if (element === undefined || first === undefined) return 0;
  const iterate = (clause: Node): Term => itemOf(anyOf(visitAll(walk, clause.kids.slice(1))));
  // The first iterable alone belongs to the scope outside.
  const firstItem = iterate(first);
  return walk.inside({ scope: new Scope("comprehension", walk.context.scope) }, () => {
    assign(walk, kid(first, 0), "other", firstItem, node.start);
    if (first.kids.length === 2) walk.give(kid(first, 0), kid(first, 1), true);
    for (const clause of clauses) {
      if (clause.type === "for_in_clause") assign(walk, kid(clause, 0), "other", iterate(clause), node.start);
      else {
        visitExpression(walk, clause);
        walk.context.scope.mayHaveEnded = true;
      }
    }
    return bagOf([visitExpression(walk, element)]);
  });
}

function visitSubscript(walk: Walk, node: Node): Term {
  const holder = kid(node, 0);
  const items = node.kids.slice(1);
  const key = stringValue(kid(node, 1));
  if (isOwnNamespace(walk, holder)) {
    noteLookup(walk, node, kid(node, 1));
    if (key !== undefined) return ["name", key];
    visitAll(walk, items);
    return itemOf(ownNamespace());
  }
  const name = walk.original(lastName(holder));
  if (name === "modules" && holder.type === "attribute") return visitModuleLookup(walk, node, key);
  if (name === "__globals__" || name === "f_globals") {
    if (key === undefined) noteLookup(walk, node, kid(node, 1));
    else noteDotted(walk, `*.${key}`, node);
  }
  const base = visitExpression(walk, holder);
  if (key === "__annotations__") return attributeOf(walk, base, ANNOTATIONS_KEY, node);
  if (
    holder.type === "call" ||
    !GENERIC_NAME.test(name) ||
    name === "Literal" ||
    walk.context.typeNames !== undefined
  ) {
    const terms = visitAll(walk, items).filter((term) => term !== 0 && term[0] !== "text");
    return terms.length === 0 || base === 0 ? itemOf(base) : ["index", base, terms];
  }
  const terms = items.map((item, index) =>
    name === "Annotated" && index > 0 ? visitExpression(walk, item) : visitForwardReference(walk, item),
  );
  return ["index", base, terms];
}

/** `sys.modules[...]` gives a module without an import. */
function visitModuleLookup(walk: Walk, node: Node, key: string | undefined): Term {
  const [holder = 0] = visitAll(walk, node.kids);
  if (isOwnModule(node)) {
    noteExposure(walk, node);
    return ["name", "__module__"];
  }
  if (key !== undefined) walk.strings.set(key, walk.locate(node).line);
  return itemOf(holder);
}
