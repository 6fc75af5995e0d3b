import { dottedPath, kid, kidOfType, lastName, type Node } from "../parser/tree.ts";
import type { ClassDefinition, Definition, FunctionDefinition, Parameter, Term } from "../records/flow.ts";
import { keywordOf } from "./calls.ts";
import { addResult, visitExpression } from "./expressions.ts";
import { formOfClass } from "./forms.ts";
import { Scope } from "./scopes.ts";
import { visitBlock } from "./statements.ts";
import { visitSite } from "./type-sites.ts";
import type { Context, Walk } from "./walk.ts";

const MODULE_HOOKS = new Set(["__getattr__", "__dir__"]);
const IMPLICIT_CLASS_METHODS = new Set(["__new__", "__init_subclass__", "__class_getitem__"]);

/** A body starts afresh: what catches or skips the definition does not catch or skip a later call. */
function functionBody(walk: Walk, scope: Scope, index: number): Partial<Context> {
  return {
    scope,
    definition: index,
    within: index,
    place: "top",
    guard: undefined,
    dormant: walk.context.guarded,
    catchesImportError: false,
    catchesNameError: false,
  };
}

export function visitDefinition(walk: Walk, statement: Node): void {
  const decorated = statement.type === "decorated_definition";
  const node = decorated ? kid(statement, statement.kids.length - 1) : statement;
  const decoratorNodes = decorated ? statement.kids.slice(0, -1).map((decorator) => kid(decorator, 0)) : [];
  const decorators = decoratorNodes.map((decorator) => visitExpression(walk, decorator));
  const { definition: parent, scope, dormant } = walk.context;
  const name = kid(node, 0).text;
  const { line, within } = walk.locate(node);
  const definition: Definition =
    node.type === "class_definition"
      ? { kind: "class", name, parent, decorators, line, within, bases: [], members: [], fields: [] }
      : { kind: "function", name, parent, decorators, line, within, parameters: [], results: [] };
  if (dormant) definition.dormant = true;
  const index = walk.flow.definitions.push(definition) - 1;
  const className = definition.kind === "class" ? definition.name : undefined;
  const header = visitTypeParameters(walk, kidOfType(node, "type_parameter"), className, index);
  if (definition.kind === "class") {
    noteClassDecorators(walk, decoratorNodes, index);
    walk.inside({ scope: header }, () => visitClass(walk, node, definition, index));
  } else {
    if (scope.kind === "class") describeMethod(definition, decoratorNodes.map(lastName));
    visitFunction(walk, node, definition, index, header);
  }
  if (definition.kind === "class" && walk.context.scope === walk.module)
    walk.forms.set(node.end, formOfClass(walk, node, decoratorNodes));
  walk.bind(kid(node, 0), definition.kind, ["def", index], node.end);
}

function noteClassDecorators(walk: Walk, decorators: Node[], owner: number): void {
  for (const decorator of decorators) {
    const path = dottedPath(decorator.type === "call" ? kid(decorator, 0) : decorator);
    if (path !== undefined && walk.context.scope.owner(path[0] ?? "") === undefined)
      walk.facts.classDecorators.push([owner, path]);
  }
}

function describeMethod(method: FunctionDefinition, decorators: string[]): void {
  const takesClass = IMPLICIT_CLASS_METHODS.has(method.name) || decorators.includes("classmethod");
  method.receiver = takesClass ? "class" : decorators.includes("staticmethod") ? "none" : "instance";
  if (decorators.some((name) => /property$|^declared_attr$|^reify$/i.test(name))) method.isProperty = true;
}

/** Binds `[T: Bound = Default]`, and returns the scope in which bases and annotations are then evaluated. */
export function visitTypeParameters(walk: Walk, list: Node | undefined, className?: string, owner?: number): Scope {
  if (list === undefined) return walk.context.scope;
  const scope = new Scope("type-parameters", walk.context.scope, className);
  const names = list.kids.map((parameter) => typeParameterName(walk, parameter));
  scope.typeParameters = names.map(({ text }) => text);
  walk.inside({ scope }, () => {
    for (const name of names) walk.bind(name, "other", 0, list.start);
    for (const parameter of list.kids) {
      for (const type of parameter.kids.slice(1)) visitSite(walk, type, "bound", "", owner);
      const last = walk.facts.sites.at(-1);
      if (className !== undefined && parameter.type === "defaulted_type" && last) last.isClassDefault = true;
    }
  });
  return scope;
}

function typeParameterName(walk: Walk, parameter: Node): Node {
  let name = parameter;
  while (/^(?:constrained_type|defaulted_type|list_splat|splat_type)$/.test(name.type)) name = kid(name, 0);
  return name.type === "identifier" ? name : walk.reject(name, "a type parameter must be a name");
}

function visitClass(walk: Walk, node: Node, definition: ClassDefinition, index: number): void {
  for (const argument of kidOfType(node, "argument_list")?.kids ?? []) {
    const term = visitExpression(walk, argument);
    const keyword = keywordOf(argument);
    if (keyword === "metaclass") definition.metaclass = term;
    else if (keyword === "" || keyword === "*") definition.bases.push(term);
  }
  const scope = new Scope("class", walk.context.scope, definition.name);
  walk.bodies.set(node, { scope, definition: index });
  walk.inside({ scope, definition: index, place: "top", guard: undefined }, () => visitBlock(walk, node));
  definition.members = Array.from(scope.variables, ([name, variable]) => [name, variable.index]);
}

function visitFunction(walk: Walk, node: Node, definition: FunctionDefinition, index: number, header: Scope): void {
  const scope = new Scope("function", header);
  if (walk.context.scope === walk.module && MODULE_HOOKS.has(definition.name)) scope.hook = definition.name;
  walk.bodies.set(node, { scope, definition: index });
  const annotate = (type: Node, role: "parameter" | "return", name: string): Term =>
    header === walk.context.scope
      ? visitSite(walk, type, role, name, index)
      : walk.inside({ scope: header }, () => visitSite(walk, type, role, name, index));
  definition.parameters = visitParameters(walk, kidOfType(node, "parameters"), scope, index, (type, name) =>
    annotate(type, "parameter", name),
  );
  const returnType = kidOfType(node, "type");
  if (returnType !== undefined) definition.returnType = annotate(returnType, "return", "return");
  walk.inside(functionBody(walk, scope, index), () => visitBlock(walk, node));
}

function visitParameters(
  walk: Walk,
  list: Node | undefined,
  scope: Scope,
  index: number | undefined,
  annotate?: (type: Node, name: string) => Term,
): Parameter[] {
  const parameters: Parameter[] = [];
  let keywordOnly = false;
  for (const node of list?.kids ?? []) {
    if (node.type === "keyword_separator") keywordOnly = true;
    if (node.type.endsWith("_separator")) continue;
    const head = node.type.endsWith("_parameter") ? kid(node, 0) : node;
    const name = head.type.endsWith("splat_pattern") ? kid(head, 0) : head;
    if (name.type !== "identifier") walk.reject(node, "a Python 2 tuple parameter");
    const parameter: Parameter = { name: name.text };
    if (head !== name) parameter.kind = head.type === "list_splat_pattern" ? "*" : "**";
    else if (keywordOnly) parameter.kind = "keyword";
    keywordOnly ||= parameter.kind === "*";
    const type = kidOfType(node, "type");
    if (type !== undefined && annotate !== undefined) parameter.type = annotate(type, name.text);
    const fallback = node.type.endsWith("default_parameter")
      ? visitExpression(walk, kid(node, node.kids.length - 1))
      : 0;
    if (fallback !== 0 && fallback[0] !== "text") parameter.default = fallback;
    walk.bind(name, "other", index === undefined ? 0 : ["param", index, parameters.length], node.start, scope);
    parameters.push(parameter);
  }
  return parameters;
}

export function visitLambda(walk: Walk, node: Node): Term {
  const scope = new Scope("function", walk.context.scope);
  const list = kidOfType(node, "lambda_parameters");
  const body = kid(node, node.kids.length - 1);
  // Quoting a type must not renumber the definitions, so a lambda inside one gets none.
  if (walk.context.typeNames !== undefined) {
    walk.bodies.set(node, { scope, definition: undefined });
    visitParameters(walk, list, scope, undefined);
    walk.inside({ scope }, () => visitExpression(walk, body));
    return 0;
  }
  const definition: FunctionDefinition = {
    kind: "function",
    name: "<lambda>",
    parent: walk.context.definition,
    decorators: [],
    parameters: [],
    results: [],
    ...walk.locate(node),
  };
  const index = walk.flow.definitions.push(definition) - 1;
  walk.bodies.set(node, { scope, definition: index });
  definition.parameters = visitParameters(walk, list, scope, index);
  walk.inside(functionBody(walk, scope, index), () => addResult(walk, visitExpression(walk, body)));
  return ["def", index];
}
