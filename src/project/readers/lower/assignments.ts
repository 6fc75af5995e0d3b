import { stringValue } from "../../../syntax/parser/strings.ts";
import { argumentsOf, kid, lastName, type Node, withoutParentheses } from "../../../syntax/parser/tree.ts";
import { Flag, Op, Role } from "../../../syntax/records/constraints.ts";
import type { Builder } from "./builder.ts";
import { lowerType, lowerTypeParameters } from "./definitions.ts";
import { lowerDeferred } from "./texts.ts";
import { assign, bindName } from "./variables.ts";

const ALIAS_MARKER = /\bTypeAlias["']?$/;
const CLASS_VARIABLE = /^["']?(?:\w+\.)?ClassVar\b/;

/** `x`, where an expression is `x.__annotations__`, a copy of that, or an entry under a key that is written out. */
function ownerOfAnnotations(node: Node): Node | undefined {
  const target = kid(node, 0);
  if (node.type === "attribute") return lastName(node) === "__annotations__" ? target : undefined;
  if (node.type === "subscript") return node.kids.slice(1).every(isInert) ? ownerOfAnnotations(target) : undefined;
  if (node.type !== "call") return undefined;
  const [first, name, ...rest] = argumentsOf(node);
  if (target.type === "identifier")
    return target.text === "getattr" && name && stringValue(name) === "__annotations__" && rest.every(isInert)
      ? first
      : undefined;
  const isTaking = target.type === "attribute" && /^(?:get|copy)$/.test(lastName(target));
  return isTaking && argumentsOf(node).every(isInert) ? ownerOfAnnotations(kid(target, 0)) : undefined;
}

/** A key or a default that brings nothing of the project with it. */
function isInert(node: Node): boolean {
  const isEmpty = node.type === "none" || (node.type === "dictionary" && node.kids.length === 0);
  return isEmpty || stringValue(node) !== undefined || lastName(node) === "Any";
}

export function lowerAssignment(builder: Builder, node: Node): number {
  const target = kid(node, 0);
  const annotation = kid(node, 1).type === "type" ? kid(node, 1) : undefined;
  const right = node.kids[annotation === undefined ? 1 : 2];
  const copy = ownerOfAnnotations(target);
  const original = copy && right && ownerOfAnnotations(right);
  if (copy !== undefined && original !== undefined) {
    // Whoever reads the copy reads the original, as with `functools.wraps`.
    const source = builder.expression(original);
    builder.on(Op.Attribute, source, "__annotations__", undefined, Flag.KeysOnly);
    builder.on(Op.Store, builder.expression(copy), "__wrapped__", source);
    return builder.unknown;
  }
  let value = right && (right.type === "assignment" ? lowerAssignment(builder, right) : builder.expression(right));
  if (annotation !== undefined) {
    const written = builder.walk.text.slice(annotation.start, annotation.end);
    // The empty quoted type tells when a reader has passed through the alias.
    if (value !== undefined && ALIAS_MARKER.test(builder.walk.original(written)))
      value = builder.over(Op.Operator, [value, builder.over(Op.Quoted, [], `type ${target.text}`)], "|");
    if (builder.opOf(builder.enclosure.node) !== Op.Function) lowerField(builder, target, annotation, written, value);
  }
  if (value !== undefined) assign(builder, target, value);
  return value ?? builder.nothing;
}

function lowerField(builder: Builder, target: Node, annotation: Node, written: string, value?: number): void {
  const { enclosure } = builder;
  const isShared = CLASS_VARIABLE.test(written);
  const type = lowerType(builder, annotation);
  const field = builder.link(builder.emit(Op.Field, target.text, isShared ? Flag.Shared : 0), Role.Type, type);
  if (value !== undefined) builder.link(field, Role.Default, value);
  builder.link(enclosure.node, Role.Field, field);
  builder.flag(enclosure.node, Flag.Annotated);
  if (!isShared && !written.endsWith("KW_ONLY")) enclosure.fields?.push(target.text);
}

export function lowerAugmentedAssignment(builder: Builder, node: Node): void {
  const target = withoutParentheses(kid(node, 0));
  const operand = builder.expression(kid(node, 1));
  if (builder.isData(operand)) {
    assign(builder, target, builder.plain);
    return;
  }
  // A container grows in place, even one that was imported.
  const current = builder.expression(target);
  const method = node.text === "+=" ? "__iadd__" : node.text === "|=" ? "__ior__" : undefined;
  const grown = method && builder.on(Op.Call, builder.on(Op.Attribute, current, method), "", operand, Flag.Discarded);
  assign(builder, target, grown ?? builder.over(Op.Operator, [current, operand], node.text));
}

export function lowerTypeStatement(builder: Builder, node: Node): void {
  const left = kid(node, 0);
  const name = left.type === "subscript" ? kid(left, 0) : left;
  lowerTypeParameters(builder, left.kids.slice(1));
  bindName(builder, name, lowerDeferred(builder, kid(node, 1), [`type ${name.text}`]));
}
