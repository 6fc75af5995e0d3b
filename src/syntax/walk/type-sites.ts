import { parseExpression } from "../parser/parse.ts";
import { namesIn, stringValue } from "../parser/strings.ts";
import { argumentsOf, branch, dottedPath, keywordOf, kid, lastName, type Node } from "../parser/tree.ts";
import type { SiteRole, TypeCall, TypeExpression, TypeName, TypeSite } from "../records/facts.ts";
import { noteQuote } from "./literals.ts";
import type { Walk } from "./walk.ts";

/** As many as there are kinds of quote. Each string may be deep, so without a limit they could fill the stack. */
const MAX_QUOTE_DEPTH = 4;
const CONSTANTS = new Set(["ellipsis", "integer", "float", "true", "false"]);
const ACTIVE = new Set(["call", "named_expression", "await", "yield"]);
const TYPE_COMMENT = /^#\s*type:(?!\s*ignore\b)/;

/** Records a place where a type is written. */
export function visitSite(walk: Walk, node: Node, role: SiteRole, name: string, owner?: number): void {
  if (walk.context.typeNames !== undefined) {
    walk.visit(node);
    return;
  }
  const { guarded, inFunction } = walk.context;
  const runs = role === "alias" || role === "cast" || role === "forward";
  const stored = role === "parameter" || role === "return" || role === "field" || role === "variable";
  const evaluation = runs ? "code" : stored && !walk.facts.hasFutureImport ? "annotation" : "never";
  const type = walk.inside({ typeNames: [], evaluation }, () => visitType(walk, node));
  const site: TypeSite = { role, name, type, guarded, nested: inFunction };
  if (!guarded && !walk.isSure) site.unsure = true;
  if (owner !== undefined) site.owner = owner;
  if (role === "alias" && walk.context.scope === walk.module) site.moduleLevel = true;
  walk.facts.sites.push(site);
}

/** An argument of a generic or a TypeVar in ordinary code: a string there names a type. */
export function visitForwardReference(walk: Walk, node: Node): void {
  const { type, text, kids } = node;
  if (stringValue(node) !== undefined) visitSite(walk, node, "forward", "");
  else if (type === "binary_operator" && text === "|" && kids.some((operand) => stringValue(operand) !== undefined)) {
    // The site is for the strings; the other operands stay ordinary uses.
    walk.visit(node);
    visitSite(walk, node, "forward", "");
  } else if (type === "pair") {
    walk.visit(kid(node, 0));
    visitForwardReference(walk, kid(node, 1));
  } else if (type === "list" || type === "tuple" || type === "dictionary") {
    for (const item of kids) visitForwardReference(walk, item);
  } else walk.visit(node);
}

export function visitTypeComments(walk: Walk): void {
  for (const { start, end } of walk.facts.comments) {
    const comment = walk.text.slice(start, end);
    const opening = TYPE_COMMENT.exec(comment)?.[0];
    if (opening === undefined) continue;
    const names: TypeName[] = [];
    walk.inside({ typeNames: names, evaluation: "never" }, () => {
      const node = branch("comment", start, end, comment, []);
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

function visitType(walk: Walk, node: Node): TypeExpression {
  const { start, end } = node;
  const path = dottedPath(node);
  if (path !== undefined) {
    const type: TypeName = { kind: "name", path, scope: "module", start, end };
    walk.refer(path, node, type);
    return type;
  }
  const value = stringValue(node);
  if (value !== undefined) return visitQuoted(walk, node, value);
  switch (node.type) {
    case "type":
      return visitType(walk, kid(node, 0));
    case "parenthesized_expression": {
      const inner = visitType(walk, kid(node, 0));
      inner.parenthesized = { start, end };
      return inner;
    }
    case "none":
      return { kind: "none", start, end };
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

function visitItems(walk: Walk, node: Node, kind: "union" | "list" | "starred"): TypeExpression {
  const parts = node.kids.map((item) => visitType(walk, item));
  const items = parts.flatMap((type) =>
    kind === "union" && type.kind === kind && !type.parenthesized ? type.items : [type],
  );
  return { kind, items, start: node.start, end: node.end };
}

function visitSubscript(walk: Walk, node: Node): TypeExpression {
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
    base,
    items,
    start: node.start,
    end: node.end,
  };
  if (form !== undefined) type.form = form;
  return type;
}

function isActive(node: Node): boolean {
  return ACTIVE.has(node.type) || node.kids.some(isActive);
}

function visitCode(walk: Walk, node: Node): TypeExpression {
  const { start, end } = node;
  const names: TypeName[] = [];
  walk.inside({ typeNames: names }, () => walk.visit(node));
  if (CONSTANTS.has(node.type) || (names.length === 0 && node.type === "string"))
    return { kind: "constant", start, end };
  const type: TypeExpression = { kind: "code", names, active: isActive(node), start, end };
  const call = describeCall(node);
  if (call !== undefined) type.call = call;
  return type;
}

function visitQuoted(walk: Walk, node: Node, value: string): TypeExpression {
  const type: TypeExpression = { kind: "string", value, start: node.start, end: node.end };
  noteQuote(walk, node);
  const parsed = walk.quoteDepth < MAX_QUOTE_DEPTH ? parseExpression(walk.parser, value) : undefined;
  if (parsed === undefined) return type;
  walk.quotedTypes.set(node, parsed);
  walk.quoteDepth++;
  type.inner = walk.inside({ stringAt: walk.offsetOf(node), evaluation: "never" }, () => visitType(walk, parsed));
  walk.quoteDepth--;
  return type;
}
