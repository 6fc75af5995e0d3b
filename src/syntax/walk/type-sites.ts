import { parseExpression } from "../parser/parse.ts";
import { namesIn, stringValue } from "../parser/strings.ts";
import { dottedPath, kid, lastName, type Node } from "../parser/tree.ts";
import type { SiteRole, TypeCall, TypeExpression, TypeName, TypeSite } from "../records/facts.ts";
import { AT_LOAD, type Term } from "../records/flow.ts";
import { argumentsOf, keywordOf } from "./calls.ts";
import { anyOf, attributeOf, bagOf, visitExpression } from "./expressions.ts";
import { noteQuote } from "./literals.ts";
import type { Walk } from "./walk.ts";

interface Typed {
  type: TypeExpression;
  term: Term;
}

/** As many as there are kinds of quote. Each string may be deep, so without a limit they could fill the stack. */
const MAX_QUOTE_DEPTH = 4;
const CONSTANTS = new Set(["ellipsis", "integer", "float", "true", "false"]);
const ACTIVE = new Set(["call", "named_expression", "await", "yield"]);
const TYPE_COMMENT = /^#\s*type:(?!\s*ignore\b)/;

/** Records a place where a type is written, and returns what that type evaluates to. */
export function visitSite(walk: Walk, node: Node, role: SiteRole, name: string, owner?: number): Term {
  if (walk.context.typeNames !== undefined) return visitExpression(walk, node);
  const { guarded, within } = walk.context;
  const runs = role === "alias" || role === "cast" || role === "forward";
  const stored = role === "parameter" || role === "return" || role === "field" || role === "variable";
  const evaluation = runs ? "code" : stored && !walk.facts.hasFutureImport ? "annotation" : "never";
  const { type, term } = walk.inside({ typeNames: [], evaluation }, () => visitType(walk, node));
  const site: TypeSite = { role, name, type, guarded, nested: within !== AT_LOAD };
  if (!guarded && !walk.isSure) site.unsure = true;
  if (owner !== undefined) site.owner = owner;
  if (role === "alias" && walk.context.scope === walk.module) site.moduleLevel = true;
  walk.facts.sites.push(site);
  return term;
}

/** An argument of a generic or a TypeVar in ordinary code: a string there names a type. */
export function visitForwardReference(walk: Walk, node: Node): Term {
  if (stringValue(node) !== undefined) return visitSite(walk, node, "forward", "");
  if (
    node.type === "binary_operator" &&
    node.text === "|" &&
    node.kids.some((operand) => stringValue(operand) !== undefined)
  ) {
    // The site is for the strings; the other operands stay ordinary uses.
    visitExpression(walk, node);
    return visitSite(walk, node, "forward", "");
  }
  if (node.type === "pair")
    return anyOf([visitExpression(walk, kid(node, 0)), visitForwardReference(walk, kid(node, 1))]);
  if (node.type !== "list" && node.type !== "tuple" && node.type !== "dictionary") return visitExpression(walk, node);
  return bagOf(node.kids.map((item) => visitForwardReference(walk, item)));
}

export function visitTypeComments(walk: Walk): void {
  for (const { start, end } of walk.facts.comments) {
    const comment = walk.text.slice(start, end);
    const opening = TYPE_COMMENT.exec(comment)?.[0];
    if (opening === undefined) continue;
    const names: TypeName[] = [];
    walk.inside({ typeNames: names, evaluation: "never" }, () => {
      const node: Node = { type: "comment", start, end, text: comment, kids: [], height: 1 };
      for (const { path } of namesIn(comment.slice(opening.length).split("#")[0] ?? "")) walk.refer(path, node);
    });
    const type: TypeExpression = { kind: "code", names, active: false, start, end };
    walk.facts.sites.push({ role: "comment", name: "", type, guarded: false, nested: false });
  }
}

export function describeCall(node: Node): TypeCall | undefined {
  const callee = node.type === "call" && kid(node, 1).type === "argument_list" ? dottedPath(kid(node, 0)) : undefined;
  if (callee === undefined) return undefined;
  const described = argumentsOf(node).map((each) => ({ start: each.start, end: each.end, keyword: keywordOf(each) }));
  return { callee, open: kid(node, 1).start + 1, arguments: described };
}

function visitType(walk: Walk, node: Node): Typed {
  const { start, end } = node;
  const path = dottedPath(node);
  if (path !== undefined) {
    const type: TypeName = { kind: "name", path, scope: "module", start, end };
    const root: Term = walk.refer(path, node, type);
    return { type, term: path.slice(1).reduce((base: Term, name) => attributeOf(walk, base, name, node), root) };
  }
  const value = stringValue(node);
  if (value !== undefined) return visitQuoted(walk, node, value);
  switch (node.type) {
    case "type":
      return visitType(walk, kid(node, 0));
    case "parenthesized_expression": {
      const inner = visitType(walk, kid(node, 0));
      inner.type.parenthesized = { start, end };
      return inner;
    }
    case "none":
      return { type: { kind: "none", start, end }, term: 0 };
    case "subscript":
      return visitSubscript(walk, node);
    case "list":
    case "tuple":
      return visitItems(walk, node, "list");
    case "list_splat":
      return visitItems(walk, node, "starred");
    default:
      return node.type === "binary_operator" && node.text === "|"
        ? visitItems(walk, node, "union")
        : visitCode(walk, node);
  }
}

function visitItems(walk: Walk, node: Node, kind: "union" | "list" | "starred"): Typed {
  const parts = node.kids.map((item) => visitType(walk, item));
  const items = parts.flatMap(({ type }) =>
    kind === "union" && type.kind === kind && !type.parenthesized ? type.items : [type],
  );
  return { type: { kind, items, start: node.start, end: node.end }, term: anyOf(parts.map(({ term }) => term)) };
}

function visitSubscript(walk: Walk, node: Node): Typed {
  const [holder = node, ...nodes] = node.kids;
  const base = visitType(walk, holder);
  const name = walk.original(lastName(holder));
  const form = name === "Literal" || name === "Annotated" ? name : undefined;
  const items = nodes.map((item, index) => {
    const isValue = form === "Annotated" ? index > 0 : form === "Literal" && item.type !== "subscript";
    return isValue && item.type !== "none" ? visitCode(walk, item) : visitType(walk, item);
  });
  const type: TypeExpression = {
    kind: "subscript",
    base: base.type,
    items: items.map((item) => item.type),
    start: node.start,
    end: node.end,
  };
  if (form !== undefined) type.form = form;
  const terms = items.map(({ term }) => term).filter((term) => term !== 0 && term[0] !== "text");
  return { type, term: ["index", base.term, terms] };
}

function isActive(node: Node): boolean {
  return ACTIVE.has(node.type) || node.kids.some(isActive);
}

function visitCode(walk: Walk, node: Node): Typed {
  const { start, end } = node;
  const names: TypeName[] = [];
  const term = walk.inside({ typeNames: names }, () => visitExpression(walk, node));
  if (CONSTANTS.has(node.type) || (names.length === 0 && node.type === "string"))
    return { type: { kind: "constant", start, end }, term: 0 };
  const type: TypeExpression = { kind: "code", names, active: isActive(node), start, end };
  const call = describeCall(node);
  if (call !== undefined) type.call = call;
  return { type, term };
}

function visitQuoted(walk: Walk, node: Node, value: string): Typed {
  const type: TypeExpression = { kind: "string", value, start: node.start, end: node.end };
  noteQuote(walk, node);
  const parsed = walk.quoteDepth < MAX_QUOTE_DEPTH ? parseExpression(walk.parser, value) : undefined;
  if (parsed === undefined) return { type, term: 0 };
  walk.quotedTypes.set(node, parsed);
  const first = walk.references.length;
  walk.quoteDepth++;
  const inner = walk.inside({ stringAt: walk.offsetOf(node), evaluation: "never" }, () => visitType(walk, parsed));
  walk.quoteDepth--;
  type.inner = inner.type;
  return { type, term: ["quoted", inner.term, walk.references.slice(first).map(({ name }) => name)] };
}
