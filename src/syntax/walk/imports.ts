import { kid, type Node } from "../parser/tree.ts";
import type { ImportedName, ImportStatement } from "../records/facts.ts";
import type { ImportRecord } from "../records/summary.ts";
import { mayBeListed } from "./lazy-list.ts";
import type { Walk } from "./walk.ts";

function moduleName(node: Node): string {
  if (node.type === "import_prefix") return node.text.replace(/[^.]/g, "");
  return node.type === "relative_import"
    ? node.kids.map(moduleName).join("")
    : node.kids.map((part) => part.text).join(".");
}

/** Records an import statement, and returns its index among the module's own, if it is one of them. */
export function visitImport(walk: Walk, node: Node): number | undefined {
  const { scope, place, guard, guarded } = walk.context;
  const hasModule = node.type === "import_from_statement";
  const from = hasModule ? moduleName(kid(node, 0)) : node.type === "import_statement" ? undefined : "__future__";
  const lazy = walk.text.startsWith("lazy", node.start);
  const names = node.kids.slice(hasModule ? 1 : 0).map((item) => visitName(walk, node, item, from, lazy));
  if (from === "__future__" && names.some(({ name }) => name === "annotations")) walk.facts.hasFutureImport = true;
  const statement: ImportStatement = { start: node.start, end: node.end, names, lazy, place };
  if (from !== undefined) statement.from = from;
  if (guard !== undefined) statement.guard = guard;
  if (scope === walk.module) return walk.facts.imports.push(statement) - 1;
  const firstRecord = walk.summary.imports.length - names.length;
  if (scope.kind === "function" && guarded)
    for (const name of names.keys()) walk.guardedLocals.set(firstRecord + name, { statement, name });
  return undefined;
}

function visitName(walk: Walk, statement: Node, item: Node, from: string | undefined, lazy: boolean): ImportedName {
  const { scope, place, guarded, dormant, inFunction, catchesImportError } = walk.context;
  const renamed = item.type === "aliased_import";
  const dotted = renamed ? kid(item, 0) : item;
  const name = item.type === "wildcard_import" ? "*" : moduleName(dotted);
  const target = renamed ? kid(item, 1) : kid(dotted, 0);
  const imported: ImportedName = { start: item.start, end: item.end, name, bound: name === "*" ? name : target.text };
  const record: ImportRecord = {
    module: from ?? name,
    at: item.start,
    line: walk.lineOf(item),
    timing: guarded ? "typing" : !inFunction && !lazy && !dormant ? "load" : "call",
    usage: "none",
    chains: [],
  };
  if (from !== undefined) record.name = name;
  if (renamed) {
    imported.alias = record.alias = target.text;
    walk.originalNames.set(target.text, name);
  }
  if (catchesImportError) record.tolerant = true;
  if (place !== "top" && place !== "fallback") record.conditional = true;
  if (!guarded && !walk.isSure) record.unsure = true;
  if (lazy || (record.timing === "load" && name !== "*" && mayBeListed(walk, record.module))) record.lazy = true;
  walk.hasStarImport ||= name === "*";
  const index = walk.summary.imports.push(record) - 1;
  walk.importScopes.set(record, scope);
  if (name === "*") return imported;
  const variable = walk.bind(target, "import", statement.end);
  variable?.imports.push(index);
  if ((variable?.scope ?? scope) !== walk.module) record.local = true;
  return imported;
}
