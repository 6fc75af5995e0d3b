import { SyntaxFault } from "./fault.ts";
import { type Masked, markBefore } from "./masks.ts";
import { branch, kid, NOTHING, type Node, withoutParentheses } from "./tree.ts";

/** Gives a finished node the shape that Python gives it, where the grammar or a mask gave it another. */
export type Reshaper = (node: Node, source: Masked, parent: string) => Node;

const KEEPS_TYPE_WRAPPER = new Set(["assignment", "typed_parameter", "typed_default_parameter", "function_definition"]);
const PARAMETER_LISTS = new Set(["parameters", "lambda_parameters", "typed_parameter"]);
const TAKES_NO_STAR = /(?:assignment|keyword_argument|default_parameter)$/;
/** In these a star takes no operand that binds less tightly than `|`. */
const DISPLAY = /^(?:(?:list|set)(?:_comprehension)?|tuple|expression_list|expression_statement)$/;
const LOOSE = /^(?:(?:boolean|not|comparison)_operator|conditional_expression|lambda)$/;
const HOLDS_STARS = new Set(
  `argument_list list set tuple expression_list expression_statement pattern_list tuple_pattern list_pattern subscript
  type case_clause case_pattern match_statement with_item list_comprehension set_comprehension generator_expression`.split(
    /\s+/,
  ),
);

export const RESHAPERS: Record<string, Reshaper> = {
  type: (node, _, parent) => (KEEPS_TYPE_WRAPPER.has(parent) ? node : kid(node, 0)),
  integer: unmask,
  expression_statement: groupLoneItem,
  generic_type: (node) => branch("subscript", node.start, node.end, "", [kid(node, 0), ...kid(node, 1).kids]),
  type_parameter: attachDefaults,
  tuple_pattern: ungroupTarget,
  augmented_assignment: ungroupLeft,
  binary_operator: joinOperands,
  boolean_operator: (node) => liftAs(joinOperands(node)),
  conditional_expression: (node) => liftAs(liftWalrus(node)),
  not_operator: liftAs,
  lambda: liftAs,
};

/** Puts a hidden `*` back before the widest expression that starts after it. */
export function restoreStar(node: Node, { stars }: Masked, parent: string, isFirstKid: boolean): Node {
  const isParameter = PARAMETER_LISTS.has(parent);
  const isSubscripted = parent === "subscript" && isFirstKid;
  if (isSubscripted || TAKES_NO_STAR.test(node.type) || !(isParameter || HOLDS_STARS.has(parent))) return node;
  if (DISPLAY.test(parent) && LOOSE.test(node.type)) return node;
  const start = stars.get(node.start) ?? node.start;
  stars.delete(node.start);
  return branch(isParameter ? "list_splat_pattern" : "list_splat", start, node.end, "*", [node]);
}

/** A string, or a name before a bracket, was masked as a number. */
function unmask(node: Node): Node {
  const last = node.text.charAt(node.text.length - 1);
  if (last === '"' || last === "'") node.type = "string";
  else if (node.text.charAt(0) > "9") node.type = "identifier";
  return node;
}

/** The grammar gives `"a",` the shape of a docstring. */
function groupLoneItem(node: Node): Node {
  if (node.text !== "," || node.kids.length > 1) return node;
  return branch(node.type, node.start, node.end, "", [branch("expression_list", node.start, node.end, ",", node.kids)]);
}

/** A default was masked as a further parameter. It joins the name, after the bound if there is one. */
function attachDefaults(node: Node, source: Masked): Node {
  const parameters: Node[] = [];
  for (const item of node.kids) {
    const previous = parameters.length > 0 && markBefore(source, item.start) === "=" && parameters.pop();
    if (previous && previous.type === "defaulted_type") throw new SyntaxFault("invalid syntax", item.start);
    const parts = previous && (previous.type === "constrained_type" ? previous.kids : [previous]);
    parameters.push(parts ? branch("defaulted_type", previous.start, item.end, "=", [...parts, item]) : item);
  }
  node.kids = parameters;
  return node;
}

function ungroupLeft(node: Node): Node {
  node.kids[0] = withoutParentheses(kid(node, 0));
  return node;
}

/** The grammar takes the target `(a)` for a tuple. */
function ungroupTarget(node: Node, source: Masked, parent: string): Node {
  if (node.kids.length === 1 && parent !== "case_pattern" && markBefore(source, node.end - 1) !== ",")
    node.type = "parenthesized_expression";
  return node;
}

/** Keeps `a + b - c` flat, under its last operator, so that a long chain is no deep recursion. */
function joinOperands(node: Node): Node {
  const left = kid(node, 0);
  const right = kid(node, 1);
  const mustMatch = node.type === "boolean_operator" || node.text === "|" || left.text === "|";
  if (left.type !== node.type || (mustMatch && left.text !== node.text)) return node;
  left.kids.push(right);
  left.text = node.text;
  left.end = node.end;
  left.height = Math.max(left.height, right.height + 1);
  return left;
}

/** The grammar reads `with a or b as c` as `a or (b as c)`. */
function liftAs(node: Node): Node {
  const last = node.kids.at(-1) ?? NOTHING;
  if (last.type !== "as_pattern") return node;
  const value = branch(node.type, node.start, kid(last, 0).end, node.text, node.kids.with(-1, kid(last, 0)));
  return branch(last.type, node.start, last.end, last.text, [value, kid(last, 1)]);
}

/** The grammar reads `a := b if c else d` as `(a := b) if c else d`. */
function liftWalrus(node: Node): Node {
  const first = kid(node, 0);
  if (first.type !== "named_expression") return node;
  const value = branch(node.type, kid(first, 1).start, node.end, node.text, node.kids.with(0, kid(first, 1)));
  return branch(first.type, node.start, node.end, first.text, [kid(first, 0), value]);
}
