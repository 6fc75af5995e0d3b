import { kid, lastName, type Node, withoutParentheses } from "../../../syntax/parser/tree.ts";
import { Flag, Op, Role } from "../../../syntax/records/constraints.ts";
import type { Builder } from "./builder.ts";
import { lowerKeys } from "./calls.ts";
import { lowerType, lowerTypeParameters } from "./definitions.ts";
import { lowerDeferred } from "./texts.ts";
import { assign, bindName } from "./variables.ts";

const ALIAS_MARKER = /\bTypeAlias["']?$/;
const CLASS_VARIABLE = /^["']?(?:\w+\.)?ClassVar\b/;

function isAnnotationsOf(node: Node): boolean {
  return node.type === "attribute" && lastName(node) === "__annotations__";
}

export function lowerAssignment(builder: Builder, node: Node): number {
  const target = kid(node, 0);
  const annotation = kid(node, 1).type === "type" ? kid(node, 1) : undefined;
  const right = node.kids[annotation === undefined ? 1 : 2];
  if (right !== undefined && isAnnotationsOf(target) && isAnnotationsOf(right)) {
    // Whoever reads the copy reads the original, as with `functools.wraps`.
    lowerKeys(builder, right);
    builder.on(Op.Store, builder.expression(kid(target, 0)), "__wrapped__", builder.expression(kid(right, 0)));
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
