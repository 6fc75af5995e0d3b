import { type Chain, type ImportRecord, NEVER_RUNS, RUNS_LATER } from "../records/summary.ts";
import type { Reference, Variable } from "./scopes.ts";
import type { Walk } from "./walk.ts";

const USAGE_RANK: Record<ImportRecord["usage"], number> = { none: 0, typing: 1, call: 2, load: 3 };

/** Joins each name that is read to its variable, once the walk has seen every binding. */
export function resolveReferences(walk: Walk): void {
  for (const { scope, name, node, value } of walk.outerAssignments) {
    const variable = scope.owner(name)?.variables.get(name);
    if (variable === undefined) continue;
    walk.meanings.set(node, variable);
    variable.timesBound++;
    if (value !== 0) variable.values.push(value);
  }
  const guardedNames = new Set(walk.facts.bindings.filter(({ place }) => place === "guard").map(({ name }) => name));
  const tracked = new Set([
    ...guardedNames,
    ...walk.guardConstants.keys(),
    ...walk.facts.sites.filter((site) => site.moduleLevel).map(({ name }) => name),
  ]);
  const free = walk.summary.imports.some(({ name }) => name === "*") ? new Map<string, boolean>() : undefined;
  const missing = new Set<string>();
  const counts = new Map<string, number>();
  const seenUses = new Set<string>();
  const chains = new Map<string, Chain>();
  for (const reference of walk.references) {
    const variable = variableOf(walk, reference);
    const { name, path, at, timing, typeName } = reference;
    if (variable !== undefined) reference.term[1] = variable.index;
    if (variable !== undefined) walk.meanings.set(reference.node, variable);
    if (free !== undefined && (variable === undefined || variable.scope === walk.module)) {
      const isNeeded = variable === undefined && timing === "runtime" && reference.evaluation !== "never";
      free.set(path.join("."), isNeeded || free.get(path.join(".")) === true);
    }
    if (typeName !== undefined && (variable === undefined ? /^[A-Z]/.test(name) : guardedNames.has(name)))
      missing.add(name);
    if (variable === undefined || variable.imports.length === 0) {
      for (let index = 1; index < path.length; index++) walk.looseNames.add(path[index] ?? "");
    } else noteImportUse(walk, reference, variable, chains);
    if (variable?.scope !== walk.module || (variable.imports.length === 0 && !tracked.has(name))) continue;
    counts.set(name, (counts.get(name) ?? 0) + 1);
    if (typeName !== undefined) continue;
    const key = `${path.join(".")} ${timing}`;
    if (seenUses.has(key)) continue;
    seenUses.add(key);
    walk.facts.uses.push({ path, at, timing });
  }
  for (const name of walk.summary.exported?.names ?? []) counts.set(name, (counts.get(name) ?? 0) + 1);
  walk.facts.referenceCounts = [...counts];
  walk.summary.missingNames = [...missing];
  if (free !== undefined)
    walk.summary.freeNames = [...free, ...walk.facts.mentions.map(({ name }): [string, boolean] => [name, false])];
}

function variableOf(walk: Walk, reference: Reference): Variable | undefined {
  const { name, typeName } = reference;
  const owner = reference.scope.owner(name);
  const variable = owner?.variables.get(name);
  const global = walk.module.variables.get(name);
  if (owner === undefined || variable === undefined) return global;
  // A class body falls back to the module for a name that it has not bound yet.
  if (
    owner.kind === "class" &&
    variable.certainFrom > reference.at &&
    (global !== undefined || variable.lastBoundAt < 0 || variable.lastBoundAt > reference.at)
  ) {
    if (typeName !== undefined && variable.lastBoundAt >= 0) typeName.shadowed = true;
    return global;
  }
  if (typeName !== undefined)
    typeName.scope =
      owner.kind === "class" ? "class" : owner.kind === "type-parameters" ? "type-parameter" : "function";
  return variable;
}

function noteImportUse(walk: Walk, reference: Reference, variable: Variable, chains: Map<string, Chain>): void {
  const { path, at, timing, atLoad, evaluation } = reference;
  const runs = timing !== "typing" && evaluation !== "never";
  const usage = !runs || evaluation === "annotation" ? "typing" : atLoad ? "load" : "call";
  const loadedAt = !runs ? NEVER_RUNS : atLoad && timing === "runtime" ? at : RUNS_LATER;
  const attributes = path.slice(1).join(".");
  for (const index of variable.imports) {
    const record = walk.summary.imports[index];
    if (record === undefined) continue;
    if (USAGE_RANK[usage] > USAGE_RANK[record.usage]) record.usage = usage;
    const key = `${index} ${attributes}`;
    const known = chains.get(key);
    if (known === undefined) {
      const chain: Chain = [attributes, walk.lines.lineOf(at), loadedAt];
      chains.set(key, chain);
      record.chains.push(chain);
    } else if (known[2] < 0 && loadedAt > known[2]) known[2] = loadedAt;
  }
}
