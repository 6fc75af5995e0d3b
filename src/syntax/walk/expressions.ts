import { stringValue } from "../parser/strings.ts";
import { dottedPath, kid, lastName, type Node } from "../parser/tree.ts";
import { knownValue } from "./branches.ts";
import { visitCall } from "./calls.ts";
import { visitLambda } from "./definitions.ts";
import { GENERIC_NAME } from "./forms.ts";
import { noteDotted, visitString } from "./literals.ts";
import { isOwnModule, isOwnNamespace, noteExposure, noteLookup } from "./own-namespace.ts";
import { noteLender, visitPath } from "./paths.ts";
import { Scope } from "./scopes.ts";
import { assign } from "./targets.ts";
import { visitForwardReference } from "./type-sites.ts";
import type { Walk } from "./walk.ts";

export function visitExpression(walk: Walk, node: Node): void {
  switch (node.type) {
    case "identifier":
      walk.refer([node.text], node);
      break;
    case "attribute":
      visitAttribute(walk, node);
      break;
    case "call":
      visitCall(walk, node, false);
      break;
    case "string":
    case "concatenated_string":
      visitString(walk, node);
      break;
    case "keyword_argument":
      visitExpression(walk, kid(node, 1));
      break;
    case "subscript":
      visitSubscript(walk, node);
      break;
    case "comparison_operator":
      if (node.kids.length === 2 && isOwnNamespace(walk, kid(node, 1))) {
        visitExpression(walk, kid(node, 0));
        noteLookup(walk, node, kid(node, 0));
      } else walk.visitAll(node.kids);
      break;
    case "boolean_operator":
      visitOperands(walk, node);
      break;
    case "conditional_expression": {
      const known = knownValue(walk, kid(node, 1));
      visitBranch(walk, kid(node, 0), known === false);
      visitExpression(walk, kid(node, 1));
      visitBranch(walk, kid(node, 2), known === true);
      break;
    }
    case "list_comprehension":
    case "set_comprehension":
    case "dictionary_comprehension":
    case "generator_expression":
      visitComprehension(walk, node);
      break;
    case "lambda":
      visitLambda(walk, node);
      break;
    case "named_expression":
      visitWalrus(walk, node);
      break;
    case "as_pattern":
      visitExpression(walk, kid(node, 0));
      assign(walk, kid(node, 1), "other", node.end);
      break;
    default:
      for (const child of node.kids) visitExpression(walk, child);
  }
}

function visitAttribute(walk: Walk, node: Node): void {
  const path = dottedPath(node);
  if (path !== undefined) visitPath(walk, path, node);
  else {
    walk.looseNames.add(kid(node, 1).text);
    noteLender(walk, kid(node, 1).text);
    visitExpression(walk, kid(node, 0));
  }
}

function visitOperands(walk: Walk, { kids, text }: Node): void {
  let dead = false;
  for (const operand of kids) {
    if (operand === kids[0]) visitExpression(walk, operand);
    else visitBranch(walk, operand, dead);
    dead ||= knownValue(walk, operand) === (text === "or");
  }
}

/** An operand that may be skipped. One that a guard's constant cuts off never fails on a missing name. */
function visitBranch(walk: Walk, node: Node, dead: boolean): void {
  walk.inside(dead ? { catchesNameError: true } : { unsure: true }, () => visitExpression(walk, node));
}

function visitWalrus(walk: Walk, node: Node): void {
  visitExpression(walk, kid(node, 1));
  let scope = walk.context.scope;
  while (scope.kind === "comprehension" && scope.parent !== undefined) scope = scope.parent;
  const place = walk.context.place === "top" ? "conditional" : walk.context.place;
  walk.inside({ place, bound: undefined }, () => walk.bind(kid(node, 0), "other", node.end, scope));
}

function visitComprehension(walk: Walk, node: Node): void {
  const [element, first, ...clauses] = node.kids;
  if (element === undefined || first === undefined) return;
  // The first iterable alone belongs to the scope outside.
  visitExpression(walk, kid(first, 1));
  walk.inside({ scope: new Scope("comprehension", walk.context.scope) }, () => {
    assign(walk, kid(first, 0), "other", node.start);
    walk.give(kid(first, 0), kid(first, 1), true);
    for (const clause of clauses) {
      if (clause.type === "for_in_clause") {
        visitExpression(walk, kid(clause, 1));
        assign(walk, kid(clause, 0), "other", node.start);
      } else {
        visitExpression(walk, clause);
        walk.context.scope.mayHaveEnded = true;
      }
    }
    visitExpression(walk, element);
  });
}

function visitSubscript(walk: Walk, node: Node): void {
  const holder = kid(node, 0);
  const items = node.kids.slice(1);
  if (isOwnNamespace(walk, holder)) {
    noteLookup(walk, node, kid(node, 1));
    if (stringValue(kid(node, 1)) === undefined) walk.visitAll(items);
    return;
  }
  const name = walk.original(lastName(holder));
  if (name === "modules" && holder.type === "attribute") {
    visitModuleLookup(walk, node);
    return;
  }
  if (name === "__globals__" || name === "f_globals") {
    const key = stringValue(kid(node, 1));
    if (key === undefined) noteLookup(walk, node, kid(node, 1));
    else noteDotted(walk, `*.${key}`, node);
  }
  visitExpression(walk, holder);
  walk.use(holder, "item", node);
  const holdsTypes =
    holder.type !== "call" && name !== "Literal" && walk.context.typeNames === undefined && GENERIC_NAME.test(name);
  for (const item of items) {
    if (holdsTypes && (name !== "Annotated" || item === items[0])) visitForwardReference(walk, item);
    else visitExpression(walk, item);
  }
}

/** `sys.modules[...]` gives a module without an import. */
function visitModuleLookup(walk: Walk, node: Node): void {
  walk.visit(kid(node, 0));
  walk.use(kid(node, 0), "item", node);
  walk.visitAll(node.kids.slice(1));
  const key = stringValue(kid(node, 1));
  if (isOwnModule(node)) noteExposure(walk, node);
  else if (key !== undefined) walk.strings.set(key, walk.lineOf(node));
}
