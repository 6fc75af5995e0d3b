import { stringValue } from "../parser/strings.ts";
import { dottedPath, kid, lastName, type Node } from "../parser/tree.ts";
import type { Binding } from "../records/facts.ts";
import { noteDotted } from "./literals.ts";
import { isOwnModule, isOwnNamespace, noteFill, noteLookup } from "./own-namespace.ts";
import { visitPath } from "./paths.ts";
import type { Walk } from "./walk.ts";

const FOREIGN_NAMESPACE = /^(?:__globals__|f_globals|__builtins__)$/;

/** Binds or stores in the target of an assignment, a loop, a `with` or a `del`. */
export function assign(walk: Walk, target: Node, kind: Binding["kind"], from: number): void {
  switch (target.type) {
    case "identifier":
      walk.bind(target, kind, from);
      return;
    case "attribute":
      storeAttribute(walk, target);
      return;
    case "subscript":
      storeItem(walk, target, kind);
      return;
    case "parenthesized_expression":
    case "as_pattern_target":
      if (target.kids.length === 0) {
        target.text = walk.text.slice(target.start, target.end);
        walk.bind(target, kind, from);
      } else assign(walk, kid(target, 0), kind, from);
      return;
    case "pattern_list":
    case "tuple_pattern":
    case "list_pattern":
    case "expression_list":
    case "tuple":
    case "list":
    case "list_splat_pattern":
    case "list_splat":
      for (const part of target.kids) assign(walk, part, kind === "assignment" ? "other" : kind, from);
      return;
    default:
      walk.reject(target, "cannot assign to this expression");
  }
}

function storeAttribute(walk: Walk, target: Node): void {
  const holder = kid(target, 0);
  const name = kid(target, 1).text;
  const path = dottedPath(holder);
  // Replacing `module.name` relies on that name as much as reading it does.
  if (path === undefined) walk.visit(holder);
  else visitPath(walk, path, holder, { name, by: "store" });
  if (path === undefined) walk.changeWithin(holder);
  if (path?.[0] !== "self" && path?.[0] !== "cls") walk.summary.storedNames.push(name);
}

function storeItem(walk: Walk, target: Node, kind: Binding["kind"]): void {
  const [holder = target, ...items] = target.kids;
  walk.visitAll(items);
  if (isOwnNamespace(walk, holder)) {
    if (kind === "deletion") noteLookup(walk, target, items[0]);
    else noteFill(walk, items[0]);
    walk.summary.servesAnyName = true;
    return;
  }
  const key = stringValue(items[0] ?? target);
  if (key !== undefined && FOREIGN_NAMESPACE.test(lastName(holder))) {
    walk.summary.storedNames.push(key);
    noteDotted(walk, `*.${key}`, target);
  }
  // Another object takes the module's place.
  if (isOwnModule(target)) walk.summary.servesAnyName = true;
  walk.visit(holder);
  walk.use(holder, "item-change", target);
  walk.changeWithin(holder);
}

/** Binds the captures of a `case` pattern, and reads its classes and dotted values. */
export function visitPattern(walk: Walk, pattern: Node): void {
  const capture = (name: Node): void => {
    if (name.text !== "_") walk.bind(name, "other", pattern.end);
  };
  const read = (name: Node): void => {
    const path = name.kids.map((part) => part.text);
    visitPath(walk, path, name);
  };
  let parts = pattern.kids;
  if (pattern.type === "identifier") capture(pattern);
  else if (pattern.type === "dotted_name") {
    if (parts.length === 1) capture(kid(pattern, 0));
    else read(pattern);
    return;
  } else if (pattern.type === "class_pattern" || pattern.type === "keyword_pattern") {
    if (pattern.type === "class_pattern") read(kid(pattern, 0));
    parts = parts.slice(1);
  }
  for (const part of parts) visitPattern(walk, part);
}
