import { kid, kidOfType, lastName, NOTHING, type Node } from "../../../syntax/parser/tree.ts";
import { Flag, Op, Role } from "../../../syntax/records/constraints.ts";
import { caughtNames, isMainCheck, knownValue } from "../../../syntax/walk/branches.ts";
import { lowerAssignment, lowerAugmentedAssignment, lowerTypeStatement } from "./assignments.ts";
import type { Builder } from "./builder.ts";
import { lowerCall, lowerKeys } from "./calls.ts";
import { lowerDefinition } from "./definitions.ts";
import { itemsOf } from "./expressions.ts";
import { assume, supposing } from "./narrowing.ts";
import { assign, bindName } from "./variables.ts";

const LEAVES = new Set(["return_statement", "raise_statement", "continue_statement", "break_statement"]);
const CATCHES_NAME_ERROR = /^(?:NameError|Exception|BaseException)$/;
const NEVER = Flag.Guarded | Flag.Dormant | Flag.Conditional;

function statementsOf(holder: Node): Node[] {
  return (holder.type === "module" ? holder : (kidOfType(holder, "block") ?? NOTHING)).kids;
}

export function lowerBlock(builder: Builder, holder: Node): void {
  const { flags, narrowed, enclosure } = builder;
  for (const node of statementsOf(holder)) {
    if (enclosure.mayHaveLeft) builder.flags |= Flag.Conditional;
    builder.locate(node);
    lowerStatement(builder, node);
    if (LEAVES.has(node.type) && builder.opOf(enclosure.node) === Op.Function) enclosure.mayHaveLeft = true;
  }
  builder.flags = flags;
  builder.narrowed = narrowed;
}

function lowerBranch(builder: Builder, holder: Node, flags: number = Flag.Conditional): void {
  builder.flagged(flags, () => lowerBlock(builder, holder));
}

function lowerStatement(builder: Builder, node: Node): void {
  switch (node.type) {
    case "expression_statement":
      for (const part of node.kids) lowerTopExpression(builder, part);
      break;
    case "return_statement": {
      const value = node.kids[0] ? builder.expression(node.kids[0]) : builder.nothing;
      if (builder.enclosure.yielded !== undefined) builder.escape(value);
      builder.link(builder.enclosure.node, Role.Result, value);
      break;
    }
    case "import_statement":
    case "import_from_statement":
      for (const item of node.kids.slice(node.type === "import_statement" ? 0 : 1)) lowerImport(builder, item);
      break;
    case "function_definition":
    case "class_definition":
    case "decorated_definition":
      lowerDefinition(builder, node);
      break;
    case "if_statement":
      lowerIf(builder, node);
      break;
    case "for_statement":
    case "while_statement":
      if (node.type === "for_statement") assign(builder, kid(node, 0), itemsOf(builder, kid(node, 1)));
      else lowerKeys(builder, kid(node, 0));
      for (const holder of [node, kidOfType(node, "else_clause") ?? NOTHING]) lowerBranch(builder, holder);
      break;
    case "try_statement":
      lowerTry(builder, node);
      break;
    case "with_statement":
      lowerWith(builder, node);
      break;
    case "match_statement":
      lowerMatch(builder, node);
      break;
    case "type_alias_statement":
      lowerTypeStatement(builder, node);
      break;
    case "delete_statement":
      for (const target of node.kids) assign(builder, target, builder.nothing);
      break;
    case "assert_statement":
      for (const operand of node.kids) lowerKeys(builder, operand);
      assume(builder, kid(node, 0), true);
      break;
    case "future_import_statement":
    case "global_statement":
    case "nonlocal_statement":
      break;
    default:
      for (const operand of node.kids) builder.flagged(Flag.Dormant, () => builder.escape(builder.expression(operand)));
  }
}

function lowerTopExpression(builder: Builder, node: Node): void {
  if (node.type === "assignment") lowerAssignment(builder, node);
  else if (node.type === "augmented_assignment") lowerAugmentedAssignment(builder, node);
  else if (node.type === "call") lowerCall(builder, node, Flag.Discarded);
  else builder.expression(node);
}

function lowerImport(builder: Builder, item: Node): void {
  const index = builder.importsByOffset.get(item.start) ?? -1;
  const record = builder.walk.summary.imports[index];
  if (record === undefined || record.name === "*") return;
  const bindsRoot = record.name === undefined && record.alias === undefined;
  const node = builder.emit(Op.Import, record.name, bindsRoot ? Flag.BindsRoot : 0);
  builder.link(node, index, builder.nothing);
  bindName(builder, item.type === "aliased_import" ? kid(item, 1) : kid(item, 0), node);
}

function lowerIf(builder: Builder, node: Node): void {
  const clauses = [node, ...node.kids.slice(2)];
  let isSettled = false;
  let isSure = true;
  supposing(builder, () => {
    for (const clause of clauses) {
      const test = clause.type === "else_clause" ? undefined : kid(clause, 0);
      const known = test === undefined || knownValue(builder.walk, test);
      if (test !== undefined) builder.flagged(isSure ? 0 : Flag.Conditional, () => lowerKeys(builder, test));
      const dormant = test !== undefined && isMainCheck(test) ? Flag.Dormant : 0;
      const flags = isSettled || known === false ? NEVER : isSure && known ? 0 : Flag.Conditional | dormant;
      supposing(builder, () => {
        if (test !== undefined) assume(builder, test, true);
        lowerBranch(builder, clause, flags);
      });
      if (test !== undefined) assume(builder, test, false);
      isSettled ||= known === true;
      isSure &&= known === false;
    }
  });
  if (LEAVES.has(statementsOf(node).at(-1)?.type ?? "")) assume(builder, kid(node, 0), false);
}

function toleranceOf(caught: string[]): number {
  return caught.some((name) => CATCHES_NAME_ERROR.test(name)) ? Flag.Tolerant : 0;
}

function lowerTry(builder: Builder, node: Node): void {
  const clauses = node.kids.slice(1);
  lowerBranch(builder, node, toleranceOf(clauses.filter(({ type }) => type.startsWith("except")).flatMap(caughtNames)));
  for (const clause of clauses) {
    for (const part of clause.kids.slice(0, -1)) {
      builder.expression(part.type === "as_pattern" ? kid(part, 0) : part);
      if (part.type === "as_pattern") assign(builder, kid(part, 1), builder.unknown);
    }
    lowerBranch(builder, clause);
  }
}

function lowerWith(builder: Builder, node: Node): void {
  const caught: string[] = [];
  for (const item of kid(node, 0).kids) {
    const written = kid(item, 0);
    const source = written.type === "as_pattern" ? kid(written, 0) : written;
    const manager = builder.expression(source);
    const method = node.text === "async" ? "__aenter__" : "__enter__";
    const entered = builder.on(Op.Call, builder.on(Op.Attribute, manager, method));
    if (source !== written) assign(builder, kid(written, 1), entered);
    if (source.type === "call") caught.push(...kid(source, 1).kids.map(lastName));
  }
  lowerBranch(builder, node, toleranceOf(caught));
}

/** Patterns are not followed: the subject escapes, and a capture may be it or anything. */
function lowerMatch(builder: Builder, node: Node): void {
  const subjects = node.kids.slice(0, -1).map((subject) => builder.expression(subject));
  const captured = builder.either([...subjects, builder.unknown]);
  const visit = (pattern: Node): void => {
    const isCapture = pattern.type === "identifier" || (pattern.type === "dotted_name" && pattern.kids.length === 1);
    if (pattern.type === "keyword_pattern")
      builder.escape(builder.on(Op.Attribute, builder.unknown, kid(pattern, 0).text));
    if (isCapture) bindName(builder, pattern.kids[0] ?? pattern, captured);
    else if (pattern.type !== "dotted_name")
      for (const part of pattern.kids.slice(/^(?:class|keyword)_/.test(pattern.type) ? 1 : 0)) visit(part);
  };
  for (const subject of subjects) builder.escape(subject);
  for (const clause of kid(node, node.kids.length - 1).kids) {
    for (const part of clause.kids) {
      if (part.type === "case_pattern") visit(part);
      else if (part.type === "if_clause") lowerKeys(builder, kid(part, 0));
    }
    lowerBranch(builder, clause);
  }
}
