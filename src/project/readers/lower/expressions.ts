import { stringValue } from "../../../syntax/parser/strings.ts";
import { kid, lastName, type Node } from "../../../syntax/parser/tree.ts";
import { Flag, MODULE, Op, Role } from "../../../syntax/records/constraints.ts";
import { ANNOTATION_ATTRIBUTES } from "../../libraries/standard-library-forms.ts";
import type { Builder } from "./builder.ts";
import { lowerCall, lowerKeys } from "./calls.ts";
import { assume, supposing } from "./narrowing.ts";
import { lowerString } from "./texts.ts";
import { assign, bindName, builtinName, readName } from "./variables.ts";

/** The node of what an expression evaluates to. In a construct that is not modelled, every operand escapes. */
export function lowerExpression(builder: Builder, node: Node): number {
  switch (node.type) {
    case "identifier":
      return readName(builder, node);
    case "attribute":
      return lowerAttribute(builder, node);
    case "call":
      return lowerCall(builder, node);
    case "string":
    case "concatenated_string":
      return lowerString(builder, node);
    case "none":
    case "true":
    case "false":
      return builder.nothing;
    case "ellipsis":
      return builder.global("Ellipsis");
    case "integer":
    case "float":
      return builder.plain;
    case "subscript":
      return lowerSubscript(builder, node);
    case "parenthesized_expression":
    case "await":
    case "type":
      return lowerExpression(builder, kid(node, 0));
    case "keyword_argument":
      return lowerExpression(builder, kid(node, 1));
    case "not_operator":
    case "slice":
    case "format_specifier":
    case "format_expression":
      for (const operand of node.kids) lowerKeys(builder, operand);
      return builder.plain;
    case "comparison_operator":
      return lowerComparison(builder, node);
    case "boolean_operator":
      return supposing(builder, () => lowerAlternatives(builder, node));
    case "conditional_expression":
      return lowerChoice(builder, node);
    case "unary_operator":
    case "binary_operator":
      return lowerOperator(builder, node);
    case "tuple":
    case "expression_list":
      return lowerSequence(
        builder,
        node.kids.some(({ type }) => type === "list_splat") ? Op.List : Op.Tuple,
        node.kids,
      );
    case "list":
    case "set":
      return lowerSequence(builder, Op.List, node.kids);
    case "dictionary":
      return lowerDictionary(builder, node.kids);
    case "list_splat":
    case "parenthesized_list_splat":
      return itemsOf(builder, kid(node, 0));
    case "list_comprehension":
    case "set_comprehension":
    case "dictionary_comprehension":
    case "generator_expression":
      return supposing(builder, () => lowerComprehension(builder, node));
    case "lambda":
      return builder.lambda(node);
    case "named_expression": {
      const value = lowerExpression(builder, kid(node, 1));
      bindName(builder, kid(node, 0), value);
      return value;
    }
    case "yield":
      return lowerYield(builder, node);
    default:
      for (const operand of node.kids) builder.escape(lowerExpression(builder, operand));
      return builder.unknown;
  }
}

export function itemsOf(builder: Builder, node: Node): number {
  const source = lowerKeys(builder, node);
  return builder.isData(source) ? builder.plain : builder.on(Op.Each, source);
}

function lowerAttribute(builder: Builder, node: Node): number {
  const holder = kid(node, 0);
  const name = kid(node, 1).text;
  const { receiver } = builder.enclosure;
  if (holder.type === "call" && builtinName(builder, kid(holder, 0)) === "super" && receiver !== undefined)
    return builder.on(Op.Attribute, receiver, name, undefined, Flag.Super);
  const base = lowerExpression(builder, holder);
  if (base === builder.plain) return base;
  builder.locate(kid(node, 1));
  return builder.on(Op.Attribute, base, name);
}

function lowerSubscript(builder: Builder, node: Node): number {
  const [holder = node, ...keys] = node.kids;
  const [key = node] = keys;
  if (lastName(holder) === "modules" && builtinName(builder, key) === "__name__") return MODULE;
  const base = lowerExpression(builder, holder);
  const word = stringValue(key) ?? "";
  if (ANNOTATION_ATTRIBUTES.has(word)) return builder.on(Op.Attribute, base, word);
  if (keys.length > 1) return builder.item(base, lowerSequence(builder, Op.Tuple, keys));
  if (key.type === "integer") return builder.item(base, builder.text(key.text));
  const value = lowerExpression(builder, key);
  // A slice moves the items of a tuple, and cuts a string.
  return key.type === "slice" ? builder.over(Op.Operator, [base], ":") : builder.item(base, value);
}

function lowerComparison(builder: Builder, node: Node): number {
  const [subject = builder.plain, holder = builder.plain] = node.kids.map((operand) => lowerKeys(builder, operand));
  if (node.text.endsWith("in") && !builder.isData(subject) && !builder.isData(holder))
    builder.on(Op.Call, builder.on(Op.Attribute, holder, "__contains__"), "", subject);
  return builder.nothing;
}

function lowerAlternatives(builder: Builder, node: Node): number {
  const values = node.kids.map((operand, index) => {
    const value = builder.flagged(index > 0 ? Flag.Conditional : 0, () => lowerExpression(builder, operand));
    assume(builder, operand, node.text === "and");
    return value;
  });
  return builder.over(Op.Either, values);
}

function lowerChoice(builder: Builder, node: Node): number {
  lowerKeys(builder, kid(node, 1));
  const branch = (index: number): number =>
    supposing(builder, () => {
      assume(builder, kid(node, 1), index === 0);
      return builder.flagged(Flag.Conditional, () => lowerExpression(builder, kid(node, index)));
    });
  return builder.either([branch(0), branch(2)]);
}

function lowerOperator(builder: Builder, node: Node): number {
  const literals = node.text === "+" && node.kids.length > 1 ? node.kids.map(stringValue) : [undefined];
  if (!literals.includes(undefined) && literals.every((part) => /^[\w.]*$/.test(part ?? "")))
    return builder.text(literals.join(""));
  const operands = node.kids.map((operand) => lowerExpression(builder, operand));
  const [first = builder.plain] = operands;
  const isText = builder.isData(first) && first !== builder.nothing;
  if (isText && node.text === "+") return first === builder.plain ? first : builder.over(Op.Prefixed, [first]);
  if ((isText && node.text === "%") || operands.every((operand) => builder.isData(operand))) return builder.plain;
  return builder.over(Op.Operator, operands, node.text);
}

function lowerSequence(builder: Builder, op: Op, items: Node[]): number {
  const values: number[] = [];
  for (const item of items) values.push(lowerExpression(builder, item));
  return builder.over(op, op === Op.Tuple ? values : [...new Set(values)]);
}

function lowerDictionary(builder: Builder, entries: Node[]): number {
  const dictionary = builder.emit(Op.Dict);
  for (const entry of entries) {
    const key = lowerExpression(builder, kid(entry, 0));
    if (entry.type !== "pair") builder.link(dictionary, Role.DoubleStar, key);
    else {
      const word = builder.opOf(key) === Op.Text ? stringValue(kid(entry, 0)) : undefined;
      builder.link(dictionary, Role.Key, key);
      builder.link(dictionary, word ? builder.name(word) : Role.Value, lowerExpression(builder, kid(entry, 1)));
    }
  }
  return dictionary;
}

function lowerComprehension(builder: Builder, node: Node): number {
  const [element = node, ...clauses] = node.kids;
  return builder.flagged(Flag.Conditional, () => {
    for (const clause of clauses) {
      if (clause.type === "for_in_clause")
        assign(builder, kid(clause, 0), builder.either(clause.kids.slice(1).map((source) => itemsOf(builder, source))));
      else {
        lowerKeys(builder, kid(clause, 0));
        assume(builder, kid(clause, 0), true);
      }
    }
    return element.type === "pair" ? lowerDictionary(builder, [element]) : lowerSequence(builder, Op.List, [element]);
  });
}

function lowerYield(builder: Builder, node: Node): number {
  const { enclosure } = builder;
  const [operand] = node.kids;
  const delegates =
    operand !== undefined && /^yield[\s\\]+from/.test(builder.walk.text.slice(node.start, operand.start));
  const value = operand && (delegates ? itemsOf(builder, operand) : lowerExpression(builder, operand));
  if (enclosure.yielded === undefined) {
    enclosure.yielded = builder.emit(Op.List);
    builder.link(enclosure.node, Role.Result, enclosure.yielded);
  }
  builder.link(enclosure.yielded, Role.Value, value ?? builder.nothing);
  // What is sent in, or what a generator returns, comes from where it escaped.
  return builder.unknown;
}
