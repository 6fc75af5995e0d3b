import { kid, kidOfType, lastName, type Node, withoutParentheses } from "../parser/tree.ts";
import type { GlobalForm } from "../records/summary.ts";
import type { Walk } from "./walk.ts";

/** The form of a class whose subscript takes any number of arguments. */
export const ANY_COUNT = -1;

/** Bases whose subscript holds types, so that a string in it is a name. */
export const GENERIC_NAME = /^(?:_*[A-Z]\w*[a-z]\w*|IO|list|dict|set|frozenset|tuple|type|deque|defaultdict)$/;

const BUILTIN_GENERIC = /^(?:list|dict|set|frozenset|tuple|type)$/;
const BUILTIN_CLASS = /^(?:bool|bytearray|bytes|complex|float|int|memoryview|object|range|slice|str)$/;

/** Any other decorator may put an instance or a function in the class's place. */
const KEEPS_CLASS =
  /^(?:dataclass|dataclass_transform|final|total_ordering|runtime_checkable|unique|verify|deprecated|define|frozen|mutable|s|attrs|register\w*)$/;

function namesIn(node: Node): string[] {
  if (node.type === "identifier") return [node.text];
  return (node.type === "attribute" ? [kid(node, 0)] : node.kids).flatMap(namesIn);
}

function formOfName(walk: Walk, name: string): GlobalForm {
  const variable = walk.module.variables.get(name);
  if (variable === undefined) return BUILTIN_GENERIC.test(name) || BUILTIN_CLASS.test(name) ? "class" : "other";
  return (variable.lastBoundAt < variable.certainFrom ? walk.forms.get(variable.certainFrom) : undefined) ?? "other";
}

function mayBeAbsent(walk: Walk, name: string): boolean {
  const variable = walk.module.variables.get(name);
  return (
    variable?.certainFrom === Number.POSITIVE_INFINITY &&
    variable.imports.every((index) => walk.summary.imports[index]?.timing === "typing")
  );
}

function countVariables(walk: Walk, nodes: Node[]): number {
  return new Set(nodes.flatMap(namesIn).filter((name) => formOfName(walk, name) === "variable")).size;
}

function isBuiltinGeneric(node: Node): boolean {
  return node.type === "identifier" && BUILTIN_GENERIC.test(node.text);
}

/** Builtin generics and unions of classes count as classes: like those, they take no string beside a bar. */
function formOfExpression(walk: Walk, value: Node): GlobalForm {
  const node = withoutParentheses(value);
  if (node.type === "identifier") return formOfName(walk, node.text);
  if (node.type === "call") {
    const callee = walk.original(lastName(node));
    return /^(?:TypeVar|ParamSpec)$/.test(callee) ? "variable" : callee === "NewType" ? "type" : "other";
  }
  if (node.type === "subscript") {
    if (isBuiltinGeneric(kid(node, 0))) return "class";
    return GENERIC_NAME.test(walk.original(lastName(kid(node, 0)))) ? "type" : "other";
  }
  if (node.type !== "binary_operator" || node.text !== "|") return "other";
  return node.kids.every((each) => each.type === "none" || formOfExpression(walk, each) === "class") ? "class" : "type";
}

function joinsString(node: Node): boolean {
  const { type, kids } = withoutParentheses(node);
  return type.endsWith("string") || (type === "binary_operator" && kids.some(joinsString));
}

/** What the value of an assignment is when it is used in a type. */
export function formOfValue(walk: Walk, value: Node): GlobalForm {
  const form = formOfExpression(walk, value);
  if (form === "other" || withoutParentheses(value).type === "call") return form;
  // A value that fails as it stands may be made a string by this very run.
  if (joinsString(value) || namesIn(value).some((name) => mayBeAbsent(walk, name))) return "other";
  return form === "variable" ? form : countVariables(walk, [value]) || form;
}

export function formOfClass(walk: Walk, node: Node, decorators: Node[] = []): GlobalForm {
  if (!decorators.every((decorator) => KEEPS_CLASS.test(walk.original(lastName(decorator))))) return "other";
  const own = kidOfType(node, "type_parameter");
  if (own !== undefined) return own.kids.length;
  const bases = kidOfType(node, "argument_list")?.kids.filter(({ type }) => type === "subscript") ?? [];
  const declaring = bases.find((base) => /^(?:Generic|Protocol)$/.test(walk.original(lastName(kid(base, 0)))));
  if (declaring !== undefined) return declaring.kids.length - 1;
  const subscriptsItself = kidOfType(node, "block")?.kids.some(
    (member) => member.type === "function_definition" && kid(member, 0).text === "__class_getitem__",
  );
  if (subscriptsItself || (bases.length === 1 && bases.every((base) => isBuiltinGeneric(kid(base, 0)))))
    return ANY_COUNT;
  return countVariables(walk, bases) || "class";
}
