import { SyntaxFault } from "./fault.ts";
import { type Masked, markBefore } from "./masks.ts";
import { kid, type Node, withoutParentheses } from "./tree.ts";

/** Finds what the grammar lets pass in a node and Python's parser does not. */
export type Rule = (node: Node, source: Masked, parent: string, previous: Node) => SyntaxFault | undefined;

const SINGLE_TARGETS = new Set(["identifier", "attribute", "subscript"]);
const DISPLAYS = new Set(["tuple", "list", "set"]);
const BYTES = /^r?b/i;
const TEMPLATE = /^r?t/i;
const HOLDS_LINES = /^(?:block|decorator|\w+_definition|(?:elif|else|except|finally|case)_clause)$/;

function faultIf(broken: boolean, cause: string, node: Node): SyntaxFault | undefined {
  return broken ? new SyntaxFault(cause, node.start) : undefined;
}

export const RULES: Record<string, Rule> = {
  argument_list: argumentOrder,
  parameters: parameterOrder,
  lambda_parameters: parameterOrder,
  import_statement: importedNames,
  import_from_statement: importedNames,
  assignment: (node, _, parent) =>
    kid(node, 1).type === "type"
      ? (singleTarget(node, parent) ?? bareWalrus(kid(kid(node, 1), 0)))
      : bareWalrus(kid(node, 1)),
  list_splat: singleStar,
  list_splat_pattern: singleStar,
  type: starredType,
  augmented_assignment: (node, _, parent) => singleTarget(node, parent),
  expression_statement: (node) => bareWalrus(kid(node, 0)),
  assert_statement: (node) =>
    faultIf(node.kids.length > 2, "assert takes a test and one message", node) ??
    bareWalrus(kid(node, 0)) ??
    bareWalrus(kid(node, 1)),
  for_in_clause: (node) => faultIf(node.kids.length > 2, "a tuple after 'in' needs parentheses here", node),
  constrained_type: (node, source) => faultIf(!/[[,]/.test(markBefore(source, node.start)), "invalid syntax", node),
  concatenated_string: (node) =>
    faultIf(mixes(node, BYTES), "bytes and text cannot be joined", node) ??
    faultIf(mixes(node, TEMPLATE), "a template can only be joined to a template", node),
  yield: (node, _, parent) => faultIf(DISPLAYS.has(parent), "'yield' needs parentheses here", node),
  as_pattern: (node) =>
    faultIf(kid(node, 0).type === node.type || kid(kid(node, 1), 0).type === node.type, "'as' stands twice", node),
  await: (node) =>
    faultIf(/^(?:await|unary_operator)$/.test(kid(node, 0).type), "this needs parentheses after 'await'", node),
  dict_pattern: (node) => faultIf(node.kids.some(isBadKey), "a pattern's key must be a literal or a dotted name", node),
  class_pattern: patternOrder,
  match_statement: starredSubject,
  try_statement: clausesOfTry,
  except_clause: handlerKind,
  identifier: (node) =>
    faultIf(node.text === "async" || node.text === "await", "'async' and 'await' are keywords since Python 3.7", node),
};

function bareWalrus(node: Node): SyntaxFault | undefined {
  return faultIf(node.type === "named_expression", "':=' needs parentheses here", node);
}

/** Where `**` has no place the grammar reads it as two stars. */
function singleStar(node: Node, { text }: Masked): SyntaxFault | undefined {
  return faultIf(text.startsWith("**", node.start), "'**' is not allowed here", node);
}

function starredType(node: Node, _: Masked, parent: string, previous: Node): SyntaxFault | undefined {
  const { type } = kid(node, 0);
  if (parent === "type_parameter" || (type !== "list_splat" && type !== "splat_type")) return undefined;
  const unpacksArguments = type === "list_splat" && previous.type === "list_splat_pattern";
  return faultIf(!unpacksArguments, "a starred expression is not allowed here", node);
}

function mixes({ kids }: Node, prefix: RegExp): boolean {
  return kids.some(({ text }) => prefix.test(text)) && !kids.every(({ text }) => prefix.test(text));
}

/** The values are wrapped in a `case_pattern`, and the keys are not. */
function isBadKey({ type, kids }: Node): boolean {
  return type === "dotted_name" ? kids.length === 1 : /^(?:union|list|tuple|dict|class)_pattern$/.test(type);
}

function patternOrder({ kids }: Node): SyntaxFault | undefined {
  const isKeyword = (pattern: Node): boolean => {
    const inner = kid(pattern, 0);
    return inner.type === "as_pattern" ? isKeyword(kid(inner, 0)) : inner.type === "keyword_pattern";
  };
  const late = kids.find((each, index) => index > 0 && isKeyword(kids[index - 1] as Node) && !isKeyword(each));
  return late && new SyntaxFault("a positional pattern follows a keyword pattern", late.start);
}

function starredSubject(node: Node, { masked }: Masked): SyntaxFault | undefined {
  const subject = kid(node, 0);
  const isAlone = subject.type === "list_splat" && !masked.subarray(subject.end, kid(node, 1).start).includes(",");
  return faultIf(isAlone, "a starred expression is not allowed here", node);
}

function clausesOfTry(node: Node): SyntaxFault | undefined {
  const { type, start } = kid(node, 1);
  if (type === "except_clause" || type === "finally_clause") return undefined;
  return new SyntaxFault("expected 'except' or 'finally'", node.kids.length > 1 ? start : node.end - 1);
}

const GROUP_HANDLER = /except[\s\\]*\*[\s\\]*([*:]?)/y;

function handlerKind(node: Node, { text }: Masked, _: string, previous: Node): SyntaxFault | undefined {
  const groupAt = ({ start }: Node): RegExpExecArray | null => {
    GROUP_HANDLER.lastIndex = start;
    return GROUP_HANDLER.exec(text);
  };
  const group = groupAt(node);
  const isMixed = previous.type === node.type && (group === null) !== (groupAt(previous) === null);
  return (
    faultIf(Boolean(group?.[1]), "'except*' needs a type", node) ??
    faultIf(isMixed, "'except' and 'except*' cannot be mixed", node)
  );
}

function singleTarget(node: Node, parent: string): SyntaxFault | undefined {
  const isChained = parent !== "expression_statement" || node.kids.at(-1)?.type === "assignment";
  const isSingle = SINGLE_TARGETS.has(withoutParentheses(kid(node, 0)).type);
  return faultIf(isChained || !isSingle, "this assignment takes a single target", node);
}

function argumentOrder(list: Node): SyntaxFault | undefined {
  let afterKeyword = false;
  let afterMapping = false;
  for (const { type } of list.kids) {
    if (type === "keyword_argument") afterKeyword = true;
    else if (type === "dictionary_splat") afterMapping = true;
    else if (afterMapping || (afterKeyword && type !== "list_splat"))
      return new SyntaxFault("a positional argument follows a keyword argument", list.end - 1);
  }
  return undefined;
}

function parameterOrder(list: Node): SyntaxFault | undefined {
  let afterDefault = false;
  let afterStar = false;
  let afterMapping = false;
  let lacksKeyword = false;
  for (const node of list.kids) {
    const { type } = node.type === "typed_parameter" ? kid(node, 0) : node;
    const isStar = type === "list_splat_pattern" || type === "keyword_separator";
    if (afterMapping || (afterStar && (isStar || type === "positional_separator")))
      return new SyntaxFault("parameters are out of order", node.start);
    if (type === "identifier" && afterDefault && !afterStar)
      return new SyntaxFault("a parameter without a default follows one with a default", node.start);
    afterDefault ||= type === "default_parameter" || type === "typed_default_parameter";
    afterStar ||= isStar;
    afterMapping = type === "dictionary_splat_pattern";
    if (!afterMapping) lacksKeyword = type === "keyword_separator";
  }
  return faultIf(lacksKeyword, "a parameter must follow a bare *", list);
}

function importedNames(node: Node, source: Masked): SyntaxFault | undefined {
  if (source.text[node.end - 1] === ",") return new SyntaxFault("a trailing comma needs parentheses", node.end - 1);
  if (node.type === "import_statement") return undefined;
  const names = node.kids.slice(1).map((name) => (name.type === "aliased_import" ? kid(name, 0) : name));
  const dotted = names.find((name) => name.kids.length > 1);
  return dotted && new SyntaxFault("a dotted name cannot be imported from a module", dotted.start);
}

/**
 * The grammar reads on past the end of an unfinished line, such as `x =`. Returns the index of the first logical
 * line, from `next` on, that opens no statement or clause in `holder`.
 */
export function linesOpened(holder: Node, lineStarts: number[], next: number): number {
  let line = next;
  const holdsStatements = holder.type === "module" || holder.type === "block";
  for (const node of holder.kids) {
    if (!holdsStatements && !HOLDS_LINES.test(node.type)) continue;
    if (node.start === lineStarts[line]) line++;
    if (node.end > (lineStarts[line] ?? node.end)) line = linesOpened(node, lineStarts, line);
  }
  return line;
}
