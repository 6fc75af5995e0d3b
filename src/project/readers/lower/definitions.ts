import { kid, kidOfType, lastName, type Node } from "../../../syntax/parser/tree.ts";
import { Flag, Op, Role } from "../../../syntax/records/constraints.ts";
import type { Builder, Enclosure } from "./builder.ts";
import { lowerArguments } from "./calls.ts";
import { bindName } from "./variables.ts";

const IMPLICIT_CLASS_METHODS = new Set(["__new__", "__init_subclass__", "__class_getitem__"]);
/** Decorators that only say how a method is bound. */
const BINDING_DECORATOR = /^(?:(?:class|static)method|(?:cached_|abstract)?property|[sg]etter|deleter)$/;
const PROPERTY_DECORATOR = /property$|^(?:declared_attr|reify|[sg]etter)$/i;

export function lowerType(builder: Builder, node: Node): number {
  return builder.flagged(Flag.InType, () => builder.expression(node));
}

/** A type parameter stands for its bound and its default. */
export function lowerTypeParameters(builder: Builder, parameters: Node[]): void {
  for (const parameter of parameters) {
    let name = parameter;
    while (name.kids[0] !== undefined) name = name.kids[0];
    const types = parameter.kids.slice(1).map((type) => lowerType(builder, type));
    bindName(builder, name, builder.either(types));
  }
}

function open(builder: Builder, node: Node, op: Op, name: string, flags: number): number {
  builder.locate(node);
  const definition = builder.emit(op, name, flags);
  const body = builder.walk.bodies.get(node);
  if (body !== undefined) builder.owners.set(body.scope, definition);
  if (body?.definition !== undefined) builder.definitions[body.definition] = definition;
  return definition;
}

/** A function's body starts afresh: what catches or skips the definition does not catch or skip a call. */
function inside(builder: Builder, enclosure: Enclosure, action: () => void): void {
  const outer = { enclosure: builder.enclosure, flags: builder.flags, narrowed: builder.narrowed };
  builder.enclosure = enclosure;
  if (builder.opOf(enclosure.node) === Op.Function) builder.flags &= Flag.Guarded;
  action();
  for (const node of enclosure.showsLocals ? [...builder.variables.values()] : [])
    if (builder.scopeOf(node) === enclosure.node) builder.escape(node);
  Object.assign(builder, outer);
}

export function lowerDefinition(builder: Builder, statement: Node): void {
  const node = statement.type === "decorated_definition" ? kid(statement, statement.kids.length - 1) : statement;
  const written = node === statement ? [] : statement.kids.slice(0, -1).map((decorator) => kid(decorator, 0));
  const isMethod = node.type !== "class_definition" && builder.opOf(builder.enclosure.node) === Op.Class;
  const decorators = written
    .filter((decorator) => !isMethod || decorator.type === "call" || !BINDING_DECORATOR.test(lastName(decorator)))
    .map((decorator) => ({ decorator, callee: builder.expression(decorator) }));
  lowerTypeParameters(builder, kidOfType(node, "type_parameter")?.kids ?? []);
  const flags = decorators.length > 0 ? Flag.Decorated : 0;
  let value =
    node.type === "class_definition"
      ? lowerClass(builder, node, flags)
      : lowerFunction(builder, node, flags | (isMethod ? bindingOf(kid(node, 0).text, written.map(lastName)) : 0));
  for (const { decorator, callee } of decorators.reverse()) {
    builder.locate(decorator);
    if (builder.opOf(callee) === Op.Call) builder.flag(callee, Flag.MakesDecorator);
    value = builder.on(Op.Call, callee, "", value, Flag.Decorates);
  }
  // What a wrapped property gives is not followed.
  const isWrappedProperty =
    isMethod && decorators.length > 0 && written.some((each) => PROPERTY_DECORATOR.test(lastName(each)));
  bindName(builder, kid(node, 0), isWrappedProperty ? builder.either([value, builder.unknown]) : value);
}

function bindingOf(name: string, decorators: string[]): number {
  const takesClass = IMPLICIT_CLASS_METHODS.has(name) || decorators.includes("classmethod");
  const receiver = takesClass ? Flag.TakesClass : decorators.includes("staticmethod") ? 0 : Flag.TakesInstance;
  return receiver | (decorators.some((decorator) => PROPERTY_DECORATOR.test(decorator)) ? Flag.Property : 0);
}

export function lowerFunction(builder: Builder, node: Node, flags = 0): number {
  const isLambda = node.type === "lambda";
  const definition = open(builder, node, Op.Function, isLambda ? "<lambda>" : kid(node, 0).text, flags);
  const parameters = lowerParameters(builder, node, definition);
  const returnType = kidOfType(node, "type");
  if (returnType !== undefined) annotate(builder, definition, definition, returnType);
  const isBound = (flags & (Flag.TakesClass | Flag.TakesInstance)) !== 0;
  inside(builder, { node: definition, receiver: isBound ? parameters[0]?.[1] : builder.enclosure.receiver }, () => {
    for (const [name, parameter] of parameters) bindName(builder, name, parameter);
    if (isLambda) builder.link(definition, Role.Result, builder.expression(kid(node, node.kids.length - 1)));
    else builder.block(node);
  });
  return definition;
}

function annotate(builder: Builder, definition: number, holder: number, type: Node): void {
  builder.flag(definition, Flag.Annotated);
  builder.link(holder, Role.Type, lowerType(builder, type));
}

function lowerParameters(builder: Builder, node: Node, definition: number): [name: Node, parameter: number][] {
  const parameters: [Node, number][] = [];
  let byKeyword = 0;
  for (const written of (kidOfType(node, "parameters") ?? kidOfType(node, "lambda_parameters"))?.kids ?? []) {
    if (written.type === "keyword_separator") byKeyword = Flag.ByKeyword;
    if (written.type.endsWith("_separator")) continue;
    const head = written.type.endsWith("_parameter") ? kid(written, 0) : written;
    const name = head.type.endsWith("splat_pattern") ? kid(head, 0) : head;
    const kind = head === name ? byKeyword : head.type === "list_splat_pattern" ? Flag.Rest : Flag.Keywords;
    if (kind === Flag.Rest) byKeyword = Flag.ByKeyword;
    const parameter = builder.emit(Op.Parameter, name.text, kind, definition);
    builder.link(definition, Role.Parameter, parameter);
    const type = kidOfType(written, "type");
    if (type !== undefined) annotate(builder, definition, parameter, type);
    if (written.type.endsWith("default_parameter"))
      builder.link(parameter, Role.Default, builder.expression(kid(written, written.kids.length - 1)));
    parameters.push([name, parameter]);
  }
  return parameters;
}

function lowerClass(builder: Builder, node: Node, flags: number): number {
  const written = kidOfType(node, "argument_list")?.kids ?? [];
  const given = lowerArguments(builder, written);
  const definition = open(builder, node, Op.Class, kid(node, 0).text, flags);
  for (const [label, value] of given) {
    const isBase = label === Role.Value || label === Role.Star;
    builder.link(definition, isBase ? Role.Base : label === builder.name("metaclass") ? Role.Metaclass : label, value);
  }
  const fields: string[] = [];
  inside(builder, { node: definition, fields }, () => {
    builder.block(node);
    const hasOwn = builder.walk.bodies.get(node)?.scope.variables.has("__init__");
    if (fields.length > 0 && !hasOwn && (flags !== 0 || written.length > 0))
      implyConstructor(builder, fields, written.length === 0);
  });
  return definition;
}

/** The `__init__` that a dataclass, a model or the like gets. With bases, a field's position is not known. */
function implyConstructor(builder: Builder, fields: string[], isOrdered: boolean): void {
  const member = builder.emit(Op.Variable, "__init__");
  const definition = builder.emit(Op.Function, "__init__", Flag.TakesInstance | Flag.Implied);
  builder.link(builder.enclosure.node, Role.Member, builder.link(member, Role.Value, definition));
  inside(builder, { node: definition }, () => {
    const [self = 0, rest = 0, keywords = 0] = [0, Flag.Rest, Flag.Keywords].map((kind) => {
      const parameter = builder.emit(Op.Parameter, "", kind);
      builder.link(definition, Role.Parameter, parameter);
      return parameter;
    });
    const positional = builder.on(Op.Each, rest);
    for (const [position, name] of fields.entries()) {
      const given = isOrdered ? builder.item(rest, builder.text(String(position))) : positional;
      builder.on(Op.Store, self, name, builder.either([given, builder.item(keywords, builder.text(name))]));
    }
    if (isOrdered) return;
    const call = builder.on(Op.Call, builder.on(Op.Attribute, self, "__init__", undefined, Flag.Super));
    builder.link(builder.link(call, Role.Star, positional), Role.DoubleStar, keywords);
  });
}
