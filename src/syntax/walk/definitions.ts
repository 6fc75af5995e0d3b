import { dottedPath, kid, kidOfType, type Node } from "../parser/tree.ts";
import { formOfClass } from "./forms.ts";
import { Scope } from "./scopes.ts";
import { visitSite } from "./type-sites.ts";
import type { Context, Walk } from "./walk.ts";

const MODULE_HOOKS = new Set(["__getattr__", "__dir__"]);

/** A body starts afresh: what catches or skips the definition does not catch or skip a later call. */
function functionBody(walk: Walk, scope: Scope, index: number): Partial<Context> {
  return {
    scope,
    definition: index,
    inFunction: true,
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
  const decorators = decorated ? statement.kids.slice(0, -1).map((decorator) => kid(decorator, 0)) : [];
  for (const decorator of decorators) {
    walk.visit(decorator);
    walk.use(decorator, "decorator", node);
  }
  const index = walk.definitionCount++;
  const name = kid(node, 0);
  const isClass = node.type === "class_definition";
  const header = visitTypeParameters(walk, kidOfType(node, "type_parameter"), isClass ? name.text : undefined, index);
  if (isClass) {
    noteClassDecorators(walk, decorators, index);
    walk.inside({ scope: header }, () => visitClass(walk, node, index));
    if (walk.context.scope === walk.module) walk.forms.set(node.end, formOfClass(walk, node, decorators));
  }
  // A test's decorator may skip it, as on a Python where its body would fail.
  else if (decorated && name.text.startsWith("test"))
    walk.inside({ unsure: true }, () => visitFunction(walk, node, index, header));
  else visitFunction(walk, node, index, header);
  walk.bind(name, isClass ? "class" : "function", node.end);
}

function noteClassDecorators(walk: Walk, decorators: Node[], owner: number): void {
  for (const decorator of decorators) {
    const path = dottedPath(decorator.type === "call" ? kid(decorator, 0) : decorator);
    if (path !== undefined && walk.context.scope.owner(path[0] ?? "") === undefined)
      walk.facts.classDecorators.push([owner, path]);
  }
}

/** Binds `[T: Bound = Default]`, and returns the scope in which bases and annotations are then evaluated. */
export function visitTypeParameters(walk: Walk, list: Node | undefined, className?: string, owner?: number): Scope {
  if (list === undefined) return walk.context.scope;
  const scope = new Scope("type-parameters", walk.context.scope, className);
  const names = list.kids.map((parameter) => typeParameterName(walk, parameter));
  scope.typeParameters = names.map(({ text }) => text);
  walk.inside({ scope }, () => {
    for (const name of names) walk.bind(name, "other", list.start);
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

function visitClass(walk: Walk, node: Node, index: number): void {
  walk.visitAll(kidOfType(node, "argument_list")?.kids ?? []);
  const scope = new Scope("class", walk.context.scope, kid(node, 0).text);
  walk.bodies.set(node, { scope, definition: index });
  walk.inside({ scope, definition: index, place: "top", guard: undefined }, () => walk.visitBlock(node));
}

function visitFunction(walk: Walk, node: Node, index: number, header: Scope): void {
  const scope = new Scope("function", header);
  const { text: name } = kid(node, 0);
  if (walk.context.scope === walk.module && MODULE_HOOKS.has(name)) scope.hook = name;
  walk.bodies.set(node, { scope, definition: index });
  const annotate = (type: Node, role: "parameter" | "return", label: string): void =>
    header === walk.context.scope
      ? visitSite(walk, type, role, label, index)
      : walk.inside({ scope: header }, () => visitSite(walk, type, role, label, index));
  visitParameters(walk, kidOfType(node, "parameters"), scope, (type, label) => annotate(type, "parameter", label));
  const returnType = kidOfType(node, "type");
  if (returnType !== undefined) annotate(returnType, "return", "return");
  walk.inside(functionBody(walk, scope, index), () => walk.visitBlock(node));
}

function visitParameters(
  walk: Walk,
  list: Node | undefined,
  scope: Scope,
  annotate?: (type: Node, name: string) => void,
): void {
  for (const node of list?.kids ?? []) {
    if (node.type.endsWith("_separator")) continue;
    const head = node.type.endsWith("_parameter") ? kid(node, 0) : node;
    const name = head.type.endsWith("splat_pattern") ? kid(head, 0) : head;
    if (name.type !== "identifier") walk.reject(node, "a Python 2 tuple parameter");
    const type = kidOfType(node, "type");
    if (type !== undefined) annotate?.(type, name.text);
    if (node.type.endsWith("default_parameter")) walk.visit(kid(node, node.kids.length - 1));
    walk.bind(name, "other", node.start, scope);
  }
}

export function visitLambda(walk: Walk, node: Node): void {
  const scope = new Scope("function", walk.context.scope);
  // Quoting a type must not renumber the definitions, so a lambda inside one gets no number.
  const index = walk.context.typeNames === undefined ? walk.definitionCount++ : undefined;
  walk.bodies.set(node, { scope, definition: index });
  visitParameters(walk, kidOfType(node, "lambda_parameters"), scope);
  const body = kid(node, node.kids.length - 1);
  walk.inside(index === undefined ? { scope } : functionBody(walk, scope, index), () => walk.visit(body));
}
