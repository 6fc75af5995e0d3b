import { stringValue } from "../parser/strings.ts";
import { kid, type Node, withoutParentheses } from "../parser/tree.ts";
import { ANY_NAME } from "../records/name-patterns.ts";
import type { Variable } from "./scopes.ts";
import type { Walk } from "./walk.ts";

/** Past either bound a name may be anything, which only keeps more. */
const MAX_PATTERNS = 200;
const MAX_STEPS = 2000;
const MAX_DEPTH = 12;

const ANYTHING = [ANY_NAME];
const NAME_PART = /^[\p{ID_Continue}*]*$/u;
const F_STRING = /^[rR]?[fF][rR]?("""|'''|"|')/;
const PERCENT_FIELD = /%[sd]/g;
const FORMAT_FIELD = /\{[^{}]*\}/g;

/**
 * The patterns of the names that a string expression may spell. To be asked once every name has its meaning.
 * `atLoad` lets the module's variables count: later, another module may have replaced them.
 */
export function namesSpelledBy(walk: Walk, expression: Node, atLoad: boolean): string[] {
  let steps = 0;

  /** Every value that a variable is ever given, if all are known. */
  function valuesOf(identifier: Node): Variable["given"] | undefined {
    const variable = walk.meaningOf(identifier);
    if (variable === undefined || variable.given.length !== variable.timesBound || variable.timesBound === 0)
      return undefined;
    const { kind } = variable.scope;
    const isSettled = atLoad && !walk.hasStarImport && walk.summary.filledNames.length === 0;
    return kind === "function" || kind === "comprehension" || (kind === "module" && isSettled)
      ? variable.given
      : undefined;
  }

  /** A list counts only where it is written in place, since one that has a name may grow. */
  function itemsOf(container: Node, depth: number): string[] {
    const node = withoutParentheses(container);
    if (/^(?:tuple|expression_list|list|set)$/.test(node.type)) return node.kids.flatMap((item) => spell(item, depth));
    const isTuple = (value: Node): boolean => /^(?:tuple|expression_list)$/.test(withoutParentheses(value).type);
    const values = node.type === "identifier" ? valuesOf(node) : undefined;
    return values?.every(({ value, iterated }) => !iterated && isTuple(value))
      ? values.flatMap(({ value }) => itemsOf(value, depth))
      : ANYTHING;
  }

  function formatted(node: Node, depth: number): string[] {
    const [opening, quote = ""] = F_STRING.exec(node.text) ?? [];
    if (opening === undefined) return ANYTHING;
    const parts: string[][] = [];
    let from = opening.length;
    for (const field of node.kids.filter(({ type }) => type === "interpolation")) {
      parts.push([node.text.slice(from, field.start - node.start)]);
      parts.push(field.kids.length === 1 ? spell(kid(field, 0), depth) : ANYTHING);
      from = field.end - node.start;
    }
    return joined([...parts, [node.text.slice(from, -quote.length)]]);
  }

  function spell(value: Node, outerDepth: number): string[] {
    const depth = outerDepth + 1;
    if (depth > MAX_DEPTH || steps++ > MAX_STEPS) return ANYTHING;
    const node = withoutParentheses(value);
    const literal = stringValue(node);
    if (literal !== undefined) return [literal];
    const first = kid(node, 0);
    switch (node.type) {
      case "string":
        return formatted(node, depth);
      case "identifier":
        return valuesOf(node)?.flatMap((each) => (each.iterated ? itemsOf : spell)(each.value, depth)) ?? ANYTHING;
      case "conditional_expression":
        return [...spell(first, depth), ...spell(kid(node, 2), depth)];
      case "binary_operator":
        if (node.text === "+") return joined(node.kids.map((operand) => spell(operand, depth)));
        return node.text === "%" && node.kids.length === 2 ? filledIn(first, PERCENT_FIELD) : ANYTHING;
      case "call":
        return first.type === "attribute" && kid(first, 1).text === "format"
          ? filledIn(kid(first, 0), FORMAT_FIELD)
          : ANYTHING;
      default:
        return ANYTHING;
    }
  }

  const patterns = new Set(spell(expression, 0).map(asPattern));
  return patterns.size === 0 || patterns.size > MAX_PATTERNS || patterns.has(ANY_NAME) ? ANYTHING : [...patterns];
}

function filledIn(template: Node, field: RegExp): string[] {
  return [stringValue(template)?.replace(field, ANY_NAME) ?? ANY_NAME];
}

function joined(parts: string[][]): string[] {
  return parts.reduce(
    (starts, ends) =>
      starts.length * ends.length > MAX_PATTERNS ? ANYTHING : starts.flatMap((start) => ends.map((end) => start + end)),
    [""],
  );
}

function asPattern(text: string): string {
  return text !== "" && NAME_PART.test(text) ? text.replace(/\*.*\*/, ANY_NAME) : ANY_NAME;
}
