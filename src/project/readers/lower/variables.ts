import { remember } from "../../../source/collections.ts";
import { stringValue } from "../../../syntax/parser/strings.ts";
import { kid, type Node } from "../../../syntax/parser/tree.ts";
import { ANY_NAME, Flag, MODULE, Op, Role } from "../../../syntax/records/constraints.ts";
import type { Scope, Variable } from "../../../syntax/walk/scopes.ts";
import type { Builder } from "./builder.ts";

function ownerOf(builder: Builder, variable: Variable): number {
  let scope: Scope | undefined = variable.scope;
  while (scope !== undefined && !builder.owners.has(scope)) scope = scope.parent;
  return (scope && builder.owners.get(scope)) ?? MODULE;
}

function nodeOf(builder: Builder, variable: Variable, name: string): number {
  return remember(builder.variables, variable, () => {
    const owner = ownerOf(builder, variable);
    const node = builder.emit(Op.Variable, name, 0, owner);
    const { kind } = variable.scope;
    if (kind === "module" || kind === "class") builder.link(owner, Role.Member, node);
    return node;
  });
}

export function readName(builder: Builder, node: Node): number {
  builder.spelled?.add(node.text);
  const variable = builder.walk.meaningOf(node);
  if (variable !== undefined) return builder.narrowed.get(variable) ?? nodeOf(builder, variable, node.text);
  if (node.text !== "__annotations__") return builder.global(node.text);
  return builder.on(Op.Attribute, builder.enclosure.node, node.text);
}

/** The name of a builtin that a node spells, or "". */
export function builtinName(builder: Builder, node: Node): string {
  return node.type === "identifier" && builder.walk.meaningOf(node) === undefined ? node.text : "";
}

export function bindName(builder: Builder, node: Node, value: number): void {
  const variable = builder.walk.meaningOf(node);
  if (variable === undefined) return;
  const { kind } = variable.scope;
  const owner = ownerOf(builder, variable);
  const here = builder.enclosure.node;
  if (owner !== here) builder.flag(here, Flag.Rebinds);
  // A local that is bound once needs no node of its own.
  const isAlias = kind !== "module" && kind !== "class" && variable.timesBound === 1 && owner === here;
  if (isAlias && builder.scopeOf(value) === here && !builder.variables.has(variable))
    builder.variables.set(variable, value);
  else builder.link(nodeOf(builder, variable, node.text), Role.Value, value);
}

/** The object whose namespace a node is, as `x.__dict__`, `vars(x)` and `globals()` are. */
export function namespaceOwner(builder: Builder, node: Node): number | undefined {
  if (node.type === "attribute") return kid(node, 1).text === "__dict__" ? builder.expression(kid(node, 0)) : undefined;
  const name = node.type === "call" ? builtinName(builder, kid(node, 0)) : "";
  const [argument] = kid(node, 1).kids;
  if (name === "vars" && argument !== undefined) return builder.expression(argument);
  const isOwn = (name === "vars" || name === "locals") && builder.opOf(builder.enclosure.node) !== Op.Function;
  return name === "globals" ? MODULE : isOwn ? builder.enclosure.node : undefined;
}

export function storeAttribute(builder: Builder, holder: number, name: Node, value: number): void {
  const word = stringValue(name);
  if (word === undefined) builder.expression(name);
  builder.on(Op.Store, holder, word ?? ANY_NAME, value);
}

/** Binds or stores a value in the target of an assignment, a loop, a `with` or a `del`. */
export function assign(builder: Builder, target: Node, value: number): void {
  const first = target.kids.length > 0 ? kid(target, 0) : target;
  if (target.type === "attribute" && kid(target, 1).text === "__dict__")
    builder.on(Op.Store, builder.expression(first), ANY_NAME, builder.item(value, builder.plain));
  else if (target.type === "attribute") builder.on(Op.Store, builder.expression(first), kid(target, 1).text, value);
  else if (target.type === "subscript") {
    const owner = namespaceOwner(builder, first);
    if (owner !== undefined) storeAttribute(builder, owner, kid(target, 1), value);
    else {
      const keys = target.kids.slice(1).map((key) => builder.expression(key));
      const stored = kid(target, 1).type === "slice" ? builder.on(Op.Each, value) : value;
      const store = builder.on(Op.StoreItem, builder.expression(first), "", stored);
      builder.link(store, Role.Key, keys.length === 1 ? builder.either(keys) : builder.over(Op.Tuple, keys));
    }
  } else if (first === target) bindName(builder, target, value);
  else if (target.type === "parenthesized_expression" || target.type === "as_pattern_target")
    assign(builder, first, value);
  else unpack(builder, target, value);
}

function unpack(builder: Builder, target: Node, value: number): void {
  let isCounted = true;
  for (const [position, part] of target.kids.entries()) {
    const isRest = part.type.startsWith("list_splat");
    isCounted &&= !isRest;
    const item = builder.item(value, isCounted ? builder.text(String(position)) : builder.plain, Flag.Unpacks);
    if (isRest) assign(builder, kid(part, 0), builder.over(Op.List, [item]));
    else assign(builder, part, item);
  }
}
