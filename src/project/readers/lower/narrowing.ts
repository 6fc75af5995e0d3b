import { kid, lastName, type Node, withoutParentheses } from "../../../syntax/parser/tree.ts";
import { Op, Role } from "../../../syntax/records/constraints.ts";
import { KIND_TESTS } from "../../libraries/standard-library-forms.ts";
import type { Builder } from "./builder.ts";
import { builtinName, readName } from "./variables.ts";

/** Notes what a variable must be for a test to have this outcome. The caller puts `builder.narrowed` back. */
export function assume(builder: Builder, test: Node, outcome: boolean): void {
  const node = withoutParentheses(test);
  if (node.type === "not_operator") assume(builder, kid(node, 0), !outcome);
  else if (node.type === "boolean_operator" && (node.text === "and") === outcome)
    for (const operand of node.kids) assume(builder, operand, outcome);
  else if (node.type === "call" && outcome) narrow(builder, node);
}

function narrow(builder: Builder, call: Node): void {
  const [subject, other] = kid(call, 1).kids;
  const variable = subject && builder.walk.meaningOf(subject);
  if (subject?.type !== "identifier" || variable?.timesBound !== 1) return;
  const test = builder.walk.original(lastName(call));
  const isClass = test === "isinstance" && other !== undefined && builtinName(builder, other) === "type";
  const kind = isClass ? "classes" : KIND_TESTS.get(test);
  if (kind === undefined) return;
  const narrowed = builder.over(Op.Narrowed, [readName(builder, subject)], kind);
  if (test === "issubclass" && other?.type === "identifier")
    builder.link(narrowed, Role.Base, readName(builder, other));
  builder.narrowed = new Map(builder.narrowed).set(variable, narrowed);
}

/** Runs an action, and then forgets what it assumed. */
export function supposing<T>(builder: Builder, action: () => T): T {
  const { narrowed } = builder;
  const result = action();
  builder.narrowed = narrowed;
  return result;
}
