import { stringValue } from "../parser/strings.ts";
import { argumentsOf, dottedPath, kid, lastName, type Node, withoutParentheses } from "../parser/tree.ts";
import { ANY_NAME } from "../records/name-patterns.ts";
import { isGuardName } from "./branches.ts";
import { formOfValue } from "./forms.ts";
import { LAZY_LIST, noteLazyModules } from "./lazy-list.ts";
import { noteQuote } from "./literals.ts";
import { assign } from "./targets.ts";
import { describeCall, visitSite } from "./type-sites.ts";
import type { Walk } from "./walk.ts";

const LIST_FORM = /^(?:list|tuple|set|expression_list|binary_operator|parenthesized_expression)$/;

export function visitAssignment(walk: Walk, node: Node): void {
  const target = kid(node, 0);
  const annotation = kid(node, 1).type === "type" ? kid(node, 1) : undefined;
  const right = node.kids[annotation === undefined ? 1 : 2];
  if (right !== undefined) {
    const isAlias = annotation !== undefined && target.type === "identifier" && isAliasMarker(walk, annotation);
    if (isAlias) visitSite(walk, right, "alias", target.text);
    else if (right.type === "assignment") visitAssignment(walk, right);
    else if (isListing(walk, target)) visitListing(walk, right);
    else walk.visit(right);
    if (target.type === "identifier") noteSpecialName(walk, target.text, right);
    if (walk.context.scope === walk.module) walk.forms.set(node.end, formOfValue(walk, right));
  }
  if (annotation !== undefined) visitAnnotation(walk, target, annotation, right);
  if (right !== undefined) {
    assign(walk, target, "assignment", node.end);
    walk.give(target, right, false);
  } else if (target.type === "identifier") walk.bind(target, "declaration", node.end);
  else if (withoutParentheses(target).type !== "identifier") walk.visit(target);
}

function isListing(walk: Walk, { type, text }: Node): boolean {
  return type === "identifier" && (text === "__all__" || text === LAZY_LIST) && walk.context.scope === walk.module;
}

/** The strings of these lists speak of the module's own names and imports, and take nothing from another. */
function visitListing(walk: Walk, node: Node): void {
  if (stringValue(node) !== undefined) noteQuote(walk, node);
  else if (LIST_FORM.test(node.type)) for (const each of node.kids) visitListing(walk, each);
  else walk.visit(node);
}

function isAliasMarker(walk: Walk, annotation: Node): boolean {
  const marker = withoutParentheses(annotation);
  return walk.original(stringValue(marker)?.split(".").at(-1) ?? lastName(marker)) === "TypeAlias";
}

function visitAnnotation(walk: Walk, target: Node, annotation: Node, right: Node | undefined): void {
  const { scope, definition } = walk.context;
  const name = dottedPath(target)?.join(".") ?? "";
  if (scope.kind !== "class") {
    if (scope === walk.module) visitSite(walk, annotation, "variable", name);
    else visitSite(walk, annotation, "local", name, definition);
    return;
  }
  visitSite(walk, annotation, "field", name, definition);
  const site = walk.facts.sites.at(-1);
  if (site === undefined || right === undefined) return;
  site.value = { start: right.start, end: right.end };
  const call = describeCall(withoutParentheses(right));
  if (call !== undefined) site.value.call = call;
}

function noteSpecialName(walk: Walk, name: string, right: Node): void {
  if (walk.context.scope !== walk.module) return;
  noteListing(walk, name, right, true);
  if (name === "pytest_plugins" && walk.context.place === "top") walk.summary.pytestPlugins = listedNames(right);
  // `if MYPY: TYPE_CHECKING = True` and the like do not make the constant true at run time.
  if (!isGuardName(name) || walk.context.guarded) return;
  const isFalse = right.type === "false" || right.text === "0" || lastName(right) === "TYPE_CHECKING";
  walk.guardConstants.set(name, isFalse && walk.guardConstants.get(name) !== false);
}

/** The strings of a list, tuple or sum of such, with `*` for each part that is computed. */
function listedNames(node: Node): string[] {
  return LIST_FORM.test(node.type) ? node.kids.flatMap(listedNames) : [stringValue(node) ?? ANY_NAME];
}

/** Notes what is put in `__all__` or `__lazy_modules__`. */
function noteListing(walk: Walk, list: string, node: Node, isAssigned = false): void {
  if (list === LAZY_LIST) noteLazyModules(walk, node, isAssigned);
  if (list !== "__all__") return;
  walk.summary.exported ??= { names: [], open: false };
  for (const name of listedNames(node)) {
    if (name === ANY_NAME) walk.summary.exported.open = true;
    else walk.summary.exported.names.push(name);
  }
}

export function visitAugmentedAssignment(walk: Walk, node: Node): void {
  const target = kid(node, 0);
  if (target.type === "identifier") noteListing(walk, target.text, kid(node, 1));
  if (target.type === "identifier") walk.visit(target);
  walk.visit(kid(node, 1));
  assign(walk, target, "other", node.end);
}

/** `__all__.append(...)` and the like. */
export function noteListingCall(walk: Walk, call: Node): void {
  const target = kid(call, 0);
  if (target.type !== "attribute") return;
  for (const argument of argumentsOf(call)) noteListing(walk, kid(target, 0).text, argument);
}
