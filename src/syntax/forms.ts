import { GENERIC_NAME } from "./expressions.ts";
import type { GlobalForm } from "./summary.ts";
import { kid, kidOfType, lastName, type Node, withoutParentheses } from "./tree.ts";
import type { Walk } from "./walk.ts";

/** What the value of an assignment is when it is used in a type. */
export function formOfValue(walk: Walk, value: Node): GlobalForm {
  const node = withoutParentheses(value);
  if (node.type === "call")
    return /^(?:TypeVar|ParamSpec|NewType)$/.test(walk.original(lastName(node))) ? "variable" : "other";
  if (node.type === "subscript") return GENERIC_NAME.test(walk.original(lastName(kid(node, 0)))) ? "type" : "other";
  return node.type === "binary_operator" && node.text === "|" ? "type" : "other";
}

export function formOfClass(walk: Walk, node: Node): GlobalForm {
  const own = kidOfType(node, "type_parameter");
  if (own !== undefined) return own.kids.length;
  const declares = (base: Node): boolean =>
    base.type === "subscript" && /^(?:Generic|Protocol)$/.test(walk.original(lastName(kid(base, 0))));
  const generic = kidOfType(node, "argument_list")?.kids.find(declares);
  return generic === undefined ? "class" : generic.kids.length - 1;
}
