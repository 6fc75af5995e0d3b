import { stringValue } from "../parser/strings.ts";
import { dottedPath, kid, kidOfType, lastName, type Node, withoutParentheses } from "../parser/tree.ts";
import type { Guard, Statement } from "../records/facts.ts";
import type { Context, Walk } from "./walk.ts";

const EXITS = new Set(["return_statement", "raise_statement", "continue_statement", "break_statement"]);
/** What a missing name, attribute or package raises. */
const ABSENCE = /^(?:(?:Base)?Exception|(?:Name|Attribute|Import|ModuleNotFound)Error)$/;

export function isGuardName(name: string): boolean {
  return name === "TYPE_CHECKING" || name === "MYPY";
}

function isGuardConstant(walk: Walk, node: Node): boolean {
  if (node.type === "attribute") return lastName(node) === "TYPE_CHECKING" && dottedPath(node) !== undefined;
  if (node.type !== "identifier") return false;
  const last = node.text;
  const name = walk.original(last);
  return (
    walk.guardConstants.get(last) ?? (name === "TYPE_CHECKING" || (name === "MYPY" && walk.module.variables.has(last)))
  );
}

/** What a test is known to be at run time because of a guard's constant. */
export function knownValue(walk: Walk, test: Node): boolean | undefined {
  const node = withoutParentheses(test);
  if (isGuardConstant(walk, node)) return false;
  if (node.type === "not_operator") {
    const inner = knownValue(walk, kid(node, 0));
    return inner === undefined ? undefined : !inner;
  }
  if (node.type !== "boolean_operator") return undefined;
  const deciding = node.text === "or";
  return node.kids.some((operand) => knownValue(walk, operand) === deciding) ? deciding : undefined;
}

export function isMainCheck(test: Node): boolean {
  return (
    test.text === "==" &&
    test.kids.some((side) => side.text === "__name__") &&
    test.kids.some((side) => stringValue(side) === "__main__")
  );
}

/** The context of a block that may not run. */
export function conditionally(walk: Walk): Partial<Context> {
  return { place: walk.context.guarded ? "guard" : "conditional", guard: undefined, bound: undefined };
}

/** Walks an `if` statement, and returns its index among the guards, if it is one. */
export function visitIf(walk: Walk, node: Node, alone: boolean): number | undefined {
  const clauses = [node, ...node.kids.slice(2)];
  const guard = openGuard(walk, node, alone);
  const index = guard && walk.facts.guards.push(guard) - 1;
  let settled = false;
  let certain = true;
  const branches: Set<string>[] = [];
  for (const clause of clauses) {
    const test = clause.type === "else_clause" ? undefined : kid(clause, 0);
    const value = test === undefined || knownValue(walk, test);
    const hidden: Partial<Context> = {
      place: "guard",
      guarded: true,
      dormant: true,
      guard: undefined,
      bound: undefined,
    };
    if (test !== undefined) walk.inside(settled ? hidden : { unsure: !certain }, () => walk.visit(test));
    let context = conditionally(walk);
    const isBody = guard !== undefined && clause === (guard.negated ? clauses[1] : node);
    if (settled || value === false) context = isBody ? { ...hidden, guard: index } : hidden;
    else if (certain && value && ["top", "fallback"].includes(walk.context.place)) context.place = "fallback";
    else if (test !== undefined && isMainCheck(test)) context.dormant = true;
    context.unsure = !certain || (value === undefined && !(test !== undefined && isMainCheck(test)));
    if (!settled && value !== false) context.bound = branch(branches);
    const statements: Statement[] = [];
    walk.inside(context, () => walk.visitBlock(clause, guard && statements));
    if (isBody) guard.body = statements;
    else if (guard?.otherwise !== undefined && guard.otherwise.keyword !== "elif") guard.otherwise.body = statements;
    settled ||= value === true;
    certain &&= value === false;
  }
  if (settled && branches.length > 1) merge(walk, node, branches);
  return index;
}

/** `if not TYPE_CHECKING: return`, after which only type checkers read on. */
export function endsRunTime(walk: Walk, node: Node): boolean {
  if (node.type !== "if_statement" || knownValue(walk, kid(node, 0)) !== true) return false;
  return isExit(kid(node, 1).kids.at(-1) ?? node);
}

export function isExit({ type }: Node): boolean {
  return EXITS.has(type);
}

function openGuard(walk: Walk, node: Node, alone: boolean): Guard | undefined {
  const test = withoutParentheses(kid(node, 0));
  const negated = test.type === "not_operator";
  const constant = negated ? withoutParentheses(kid(test, 0)) : test;
  const next = node.kids[2];
  if (!isGuardConstant(walk, constant) || (negated && next?.type !== "else_clause")) return undefined;
  const first = { start: node.start, end: kid(node, 1).end };
  const rest = next && { start: next.start, end: node.end };
  const guard: Guard = {
    start: node.start,
    end: node.end,
    test: { start: constant.start, end: constant.end },
    spelling: dottedPath(constant)?.join(".") ?? "",
    negated,
    body: [],
    clause: negated && rest ? rest : first,
    topLevel: walk.context.scope === walk.module && walk.context.place === "top",
    alone,
  };
  if (negated) guard.otherwise = { ...first, keyword: "if", body: [] };
  else if (rest) guard.otherwise = { ...rest, keyword: next.type === "else_clause" ? "else" : "elif", body: [] };
  return guard;
}

export function caughtNames(handler: Node): string[] {
  const caught = handler.kids
    .slice(0, -1)
    .map((part) => withoutParentheses(part.type === "as_pattern" ? kid(part, 0) : part));
  return caught.length === 0
    ? ["Exception"]
    : caught.flatMap((part) => (part.type === "tuple" ? part.kids : [part])).map(lastName);
}

/** The context of a block whose exceptions of these classes are caught. */
export function catching(walk: Walk, names: string[]): Partial<Context> {
  const all = names.includes("Exception") || names.includes("BaseException");
  return {
    place: conditionally(walk).place,
    guard: undefined,
    bound: undefined,
    unsure: names.some((name) => ABSENCE.test(name)),
    catchesImportError:
      walk.context.catchesImportError || all || names.includes("ImportError") || names.includes("ModuleNotFoundError"),
    catchesNameError: walk.context.catchesNameError || all || names.includes("NameError"),
  };
}

export function noteWatched(walk: Walk, holder: Node, caught: string[]): void {
  const { start, end } = kidOfType(holder, "block") ?? holder;
  walk.watchedBlocks.push({ start, end, scope: walk.context.scope, caught });
}

export function visitTry(walk: Walk, node: Node): void {
  const clauses = node.kids.slice(1);
  if (clauses.length === 0) walk.reject(node, "expected 'except' or 'finally'");
  const names = clauses.filter((clause) => clause.type.startsWith("except")).flatMap(caughtNames);
  const branches: Set<string>[] = [];
  if (names.length > 0) noteWatched(walk, node, names);
  walk.inside({ ...catching(walk, names), bound: branch(branches) }, () => walk.visitBlock(node));
  for (const clause of clauses) {
    walk.inside(
      {
        ...conditionally(walk),
        unsure: clause.type !== "finally_clause",
        bound: clause.type.startsWith("except") ? branch(branches) : undefined,
      },
      () => {
        for (const part of clause.kids.slice(0, -1)) walk.visit(part);
        walk.visitBlock(clause);
      },
    );
  }
  merge(walk, node, branches);
}

function branch(branches: Set<string>[]): Set<string> {
  const bound = new Set<string>();
  branches.push(bound);
  return bound;
}

/** A module-level name that every branch binds is sure to be bound after them. */
function merge(walk: Walk, node: Node, [first, ...others]: Set<string>[]): void {
  const { place, bound } = walk.context;
  for (const name of first ?? []) {
    if (!others.every((names) => names.has(name))) continue;
    bound?.add(name);
    if (place === "top") walk.facts.bindings.push({ name, kind: "merged", at: node.start, from: node.end, place });
  }
}
