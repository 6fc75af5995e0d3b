import { stringValue } from "../parser/strings.ts";
import { argumentsOf, kid, kidOfType, lastName, NOTHING, type Node, withoutParentheses } from "../parser/tree.ts";
import type { Statement } from "../records/facts.ts";
import { noteListingCall, visitAssignment, visitAugmentedAssignment } from "./assignments.ts";
import { catching, conditionally, endsRunTime, isExit, noteWatched, visitIf, visitTry } from "./branches.ts";
import { visitCall } from "./calls.ts";
import { visitDefinition, visitTypeParameters } from "./definitions.ts";
import { visitImport } from "./imports.ts";
import { assign, visitPattern } from "./targets.ts";
import { visitSite } from "./type-sites.ts";
import type { Walk } from "./walk.ts";

/** The blank text before a node on its line, or undefined when something else stands before it. */
function indentOf(walk: Walk, node: Node): string | undefined {
  const { text } = walk;
  let start = node.start;
  while (text[start - 1] === " " || text[start - 1] === "\t") start--;
  // A form feed starts the indentation anew, but not the line.
  let line = start;
  while (text[line - 1] === " " || text[line - 1] === "\t" || text[line - 1] === "\f") line--;
  const before = text[line - 1];
  if (before !== undefined && before !== "\n" && before !== "\r") return undefined;
  const continued = text[line - 2] === "\\" || (text[line - 2] === "\r" && text[line - 3] === "\\");
  return continued ? undefined : text.slice(start, node.start);
}

export function visitBlock(walk: Walk, holder: Node, listed?: Statement[]): void {
  const block = kidOfType(holder, "block") ?? NOTHING;
  const indent = indentOf(walk, kid(block, 0));
  if (indent !== undefined && walk.lines.columnOf(holder.start) === 1)
    walk.indents.set(indent, (walk.indents.get(indent) ?? 0) + 1);
  visitStatements(walk, block, listed);
}

export function visitStatements(walk: Walk, block: Node, listed?: Statement[]): void {
  const alone = block.kids.length === 1 && block.type !== "module";
  let dead = false;
  for (const node of block.kids) {
    const index = dead
      ? walk.inside({ catchesNameError: true }, () => visitStatement(walk, node, alone))
      : visitStatement(walk, node, alone);
    dead ||= endsRunTime(walk, node);
    // A module that raises has not loaded at all.
    if (isExit(node) && walk.context.scope !== walk.module) walk.context.scope.mayHaveEnded = true;
    if (listed === undefined) continue;
    const statement: Statement = {
      kind: kindOf(node, index, node === block.kids[0] && block.type === "module"),
      start: node.start,
      end: node.end,
    };
    if (index !== undefined) statement.index = index;
    listed.push(statement);
  }
}

function kindOf(node: Node, index: number | undefined, first: boolean): Statement["kind"] {
  if (node.type.includes("import")) return "import";
  if (index !== undefined) return "guard";
  if (node.type.endsWith("_definition")) return "definition";
  if (node.type === "pass_statement") return "filler";
  if (node.type !== "expression_statement" || node.kids.length > 1)
    return kidOfType(node, "block") ? "compound" : "simple";
  const value = withoutParentheses(kid(node, 0));
  return value.type === "ellipsis" ? "filler" : first && stringValue(value) !== undefined ? "docstring" : "simple";
}

/** Returns the statement's index among the module's imports or the guards, if it is one. */
function visitStatement(walk: Walk, node: Node, alone: boolean): number | undefined {
  switch (node.type) {
    case "import_statement":
    case "import_from_statement":
    case "future_import_statement":
      return visitImport(walk, node);
    case "if_statement":
      return visitIf(walk, node, alone);
    case "expression_statement":
      for (const part of node.kids) visitTopExpression(walk, part);
      break;
    case "function_definition":
    case "class_definition":
    case "decorated_definition":
      visitDefinition(walk, node);
      break;
    case "try_statement":
      visitTry(walk, node);
      break;
    case "for_statement":
    case "while_statement":
      visitLoop(walk, node);
      break;
    case "with_statement":
      visitWith(walk, node);
      break;
    case "match_statement":
      visitMatch(walk, node);
      break;
    case "delete_statement":
      for (const target of node.kids) assign(walk, target, "deletion", node.end);
      break;
    case "global_statement":
    case "nonlocal_statement":
      declare(walk, node);
      break;
    case "type_alias_statement":
      visitTypeStatement(walk, node);
      break;
    default:
      if (node.type === "raise_statement" && kid(node, 0).type === "expression_list")
        walk.reject(node, "a Python 2 raise statement");
      if (node.type === "raise_statement" || node.type === "assert_statement") noteRaise(walk, node);
      walk.visitAll(node.kids);
      if (node.type === "return_statement") walk.use(kid(node, 0), "result", node);
  }
  return undefined;
}

function noteRaise(walk: Walk, node: Node): void {
  if (walk.atLoad) walk.timing.mayRaise ??= walk.lineOf(node);
  else if (/^(?:Import|ModuleNotFound)Error$/.test(lastName(kid(node, 0))))
    walk.timing.raisesImportError ??= walk.lineOf(node);
}

function visitTopExpression(walk: Walk, node: Node): void {
  if (node.type === "assignment") visitAssignment(walk, node);
  else if (node.type === "augmented_assignment") visitAugmentedAssignment(walk, node);
  else if (node.type === "call") {
    noteListingCall(walk, node);
    visitCall(walk, node, true);
  } else walk.visit(node);
}

function visitLoop(walk: Walk, node: Node): void {
  const isFor = node.type === "for_statement";
  const source = kid(node, isFor ? 1 : 0);
  walk.visit(source);
  walk.inside(conditionally(walk), () => {
    if (isFor) {
      assign(walk, kid(node, 0), "other", source.end);
      walk.give(kid(node, 0), source, true);
    }
    walk.inside({ unsure: !isFor && source.type !== "true" }, () => visitBlock(walk, node));
    const otherwise = kidOfType(node, "else_clause");
    if (otherwise !== undefined) visitBlock(walk, otherwise);
  });
}

function visitWith(walk: Walk, node: Node): void {
  const caught: string[] = [];
  for (const item of kid(node, 0).kids) {
    const value = kid(item, 0);
    walk.visit(value);
    const manager = value.type === "as_pattern" ? kid(value, 0) : value;
    if (manager.type === "call" && /^(?:suppress|raises|assertRaises\w*)$/.test(lastName(manager))) {
      for (const argument of argumentsOf(manager)) caught.push(lastName(argument));
    }
  }
  noteWatched(walk, node, caught);
  walk.inside(catching(walk, caught), () => visitBlock(walk, node));
}

function visitMatch(walk: Walk, node: Node): void {
  walk.visitAll(node.kids.slice(0, -1));
  walk.inside({ ...conditionally(walk), unsure: true }, () => {
    for (const clause of kid(node, node.kids.length - 1).kids) {
      for (const part of clause.kids) {
        if (part.type === "case_pattern") visitPattern(walk, part);
        else if (part.type === "if_clause") walk.visit(part);
      }
      visitBlock(walk, clause);
    }
  });
}

function declare(walk: Walk, node: Node): void {
  const { scope } = walk.context;
  if (scope === walk.module) return;
  scope.declared ??= new Map();
  for (const name of node.kids)
    scope.declared.set(scope.mangle(name.text), node.type === "global_statement" ? "global" : "nonlocal");
}

function visitTypeStatement(walk: Walk, node: Node): void {
  const left = kid(node, 0);
  const name = left.type === "subscript" ? kid(left, 0) : left;
  if (name.type !== "identifier") walk.reject(name, "a type alias needs a plain name");
  const scope = visitTypeParameters(walk, left === name ? undefined : { ...left, kids: left.kids.slice(1) });
  walk.inside({ scope }, () => visitSite(walk, kid(node, 1), "lazy-alias", name.text));
  walk.forms.set(node.end, left === name ? "type" : left.kids.length - 1);
  walk.bind(name, "assignment", node.end);
}
