import { stringValue } from "../../../syntax/parser/strings.ts";
import { argumentsOf, kid, type Node } from "../../../syntax/parser/tree.ts";
import { ANY_NAME, Flag, MODULE, Op, Role } from "../../../syntax/records/constraints.ts";
import { ANNOTATION_ATTRIBUTES, KEY_BUILTINS, PLAIN_BUILTINS } from "../../libraries/standard-library-forms.ts";
import type { Builder } from "./builder.ts";
import { lowerUnparsed } from "./texts.ts";
import { builtinName, namespaceOwner, storeAttribute } from "./variables.ts";

const SOURCE_RUNNERS = new Set(["exec_module", "run_path", "load_module"]);

/** Lowers something that is only iterated or searched, which leaves the values of `__annotations__` alone. */
export function lowerKeys(builder: Builder, node: Node): number {
  const value = builder.expression(node);
  if (builder.opOf(value) === Op.Attribute && node.type !== "identifier") builder.flag(value, Flag.KeysOnly);
  return value;
}

/** The label and value of each argument of a call or a class. */
export function lowerArguments(builder: Builder, nodes: Node[]): [label: number, value: number][] {
  const { flags } = builder;
  // Arguments are values, even inside a type.
  builder.flags &= ~Flag.InType;
  const given = nodes.map((node): [number, number] => {
    if (node.type === "keyword_argument") return [builder.name(kid(node, 0).text), builder.expression(kid(node, 1))];
    if (node.type === "dictionary_splat") return [Role.DoubleStar, builder.expression(kid(node, 0))];
    return [node.type === "list_splat" ? Role.Star : Role.Value, builder.expression(node)];
  });
  builder.flags = flags;
  return given;
}

export function lowerCall(builder: Builder, node: Node, flags = 0): number {
  const target = kid(node, 0);
  const nodes = argumentsOf(node);
  const name = builtinName(builder, target);
  const method = target.type === "attribute" ? kid(target, 1).text : "";
  if (SOURCE_RUNNERS.has(method) || name === "exec" || name === "compile") builder.flag(MODULE, Flag.RunsSource);
  const isPlainBuiltin = name !== "" && nodes.every(({ type }) => !type.endsWith("_splat"));
  const special = isPlainBuiltin ? lowerBuiltin(builder, node, name, nodes) : undefined;
  const result = special ?? lowerNamespaceCall(builder, kid(target, 0), method, nodes);
  if (result !== undefined) return result;

  const callee =
    method === "keys"
      ? builder.on(Op.Attribute, lowerKeys(builder, kid(target, 0)), method)
      : builder.expression(target);
  const given =
    KEY_BUILTINS.has(name) && nodes.length === 1 && isPlainBuiltin && nodes[0]?.type !== "keyword_argument"
      ? [[Role.Value, lowerKeys(builder, nodes[0] as Node)] as const]
      : lowerArguments(builder, nodes);
  if (builder.isData(callee)) return builder.plain;
  builder.locate(target.type === "attribute" ? kid(target, 1) : node);
  const call = builder.on(Op.Call, callee, "", undefined, flags);
  for (const [label, value] of given) builder.link(call, label, value);
  return call;
}

/** The builtins that are Python's own way to spell an attribute, or that give plain data. */
function lowerBuiltin(builder: Builder, call: Node, name: string, nodes: Node[]): number | undefined {
  const [first, second, third] = nodes;
  if (PLAIN_BUILTINS.has(name)) {
    for (const node of nodes) lowerKeys(builder, node);
    return builder.plain;
  }
  const owner = namespaceOwner(builder, call);
  if (owner !== undefined) return builder.on(Op.Attribute, owner, "__dict__");
  if (name === "locals" || name === "vars") return lowerLocals(builder);
  if (first === undefined) return undefined;
  if (name === "type" && second === undefined) return builder.on(Op.Attribute, builder.expression(first), "__class__");
  if (name === "eval" || name === "exec") {
    const code = stringValue(first);
    if (code !== undefined) lowerUnparsed(builder, code);
    for (const node of nodes) builder.escape(builder.expression(node));
    return name === "exec" ? builder.nothing : builder.unknown;
  }
  if (second === undefined) return undefined;
  if (name === "getattr") {
    const holder = builder.expression(first);
    const word = stringValue(second);
    const found =
      word === undefined
        ? builder.item(builder.on(Op.Attribute, holder, "__dict__"), builder.expression(second))
        : builder.on(Op.Attribute, holder, word);
    return third === undefined ? found : builder.either([found, builder.expression(third)]);
  }
  if (name !== "setattr" && name !== "delattr") return undefined;
  storeAttribute(builder, builder.expression(first), second, third ? builder.expression(third) : builder.nothing);
  return builder.nothing;
}

function lowerLocals(builder: Builder): number {
  builder.enclosure.showsLocals = true;
  return builder.unknown;
}

/** `namespace.get("__annotations__")`, `object.__setattr__(...)` and `self.__dict__.update(...)`. */
function lowerNamespaceCall(builder: Builder, holder: Node, method: string, nodes: Node[]): number | undefined {
  const key = method === "get" || method === "pop" || method === "setdefault" ? nodes[0] && stringValue(nodes[0]) : "";
  if (ANNOTATION_ATTRIBUTES.has(key ?? "")) {
    for (const node of nodes.slice(1)) builder.escape(builder.expression(node));
    return builder.on(Op.Attribute, builder.expression(holder), key);
  }
  if (method === "__setattr__" && nodes.length >= 2) {
    const [name, value] = nodes.slice(-2) as [Node, Node];
    const isSuper = holder.type === "call" && builtinName(builder, kid(holder, 0)) === "super";
    const target = isSuper ? builder.enclosure.receiver : builder.expression(nodes.at(-3) ?? holder);
    storeAttribute(builder, target ?? builder.unknown, name, builder.expression(value));
    return builder.nothing;
  }
  const owner = method === "update" ? namespaceOwner(builder, holder) : undefined;
  if (owner === undefined) return undefined;
  for (const [label, value] of lowerArguments(builder, nodes))
    builder.on(Op.Store, owner, ANY_NAME, label >= 0 ? value : builder.item(value, builder.plain));
  return builder.nothing;
}
