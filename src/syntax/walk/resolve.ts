import type { Use } from "../records/facts.ts";
import { ANY_NAME, ASKED_NAME } from "../records/name-patterns.ts";
import { type Chain, type ImportRecord, NEVER_RUNS, RUNS_LATER } from "../records/summary.ts";
import { namesSpelledBy } from "./computed-names.ts";
import { resolveLookups } from "./own-namespace.ts";
import type { Reference, Variable } from "./scopes.ts";
import type { Walk } from "./walk.ts";

const USAGE_RANK: Record<ImportRecord["usage"], number> = { none: 0, typing: 1, call: 2, load: 3 };

/** Joins each name that is read to its variable, once the walk has seen every binding. */
export function resolveReferences(walk: Walk): void {
  for (const { scope, name, node } of walk.outerAssignments) {
    const variable = scope.owner(name)?.variables.get(name);
    if (variable === undefined) continue;
    walk.mean(node, variable);
    variable.timesBound++;
  }
  for (const reference of walk.references) {
    const variable = variableOf(walk, reference);
    reference.variable = variable;
    if (variable !== undefined) walk.mean(reference.node, variable);
  }
  const lookedUp = resolveLookups(walk);
  noteAttributes(walk);
  noteUses(walk);
  if (walk.guardedLocals.size > 0) noteHiddenLocals(walk);
  if (walk.hasStarImport) noteFreeNames(walk, lookedUp);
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

/** The module's uses of its imported and guarded names and of its aliases, and the names that its types lack. */
function noteUses(walk: Walk): void {
  const { facts, summary } = walk;
  const guardedNames = new Set(facts.bindings.filter(({ place }) => place === "guard").map(({ name }) => name));
  const tracked = new Set([
    ...guardedNames,
    ...walk.guardConstants.keys(),
    ...facts.sites.filter((site) => site.moduleLevel).map(({ name }) => name),
  ]);
  const missing = new Set<string>();
  const counts = new Map<string, number>();
  const uses = new Map<string, Use>();
  for (const { name, path, at, timing, typeName, variable, sure } of walk.references) {
    if (typeName !== undefined && (variable === undefined ? /^[A-Z]/.test(name) : guardedNames.has(name)))
      missing.add(name);
    if (variable?.scope !== walk.module || (variable.imports.length === 0 && !tracked.has(name))) continue;
    counts.set(name, (counts.get(name) ?? 0) + 1);
    if (typeName !== undefined) continue;
    const key = `${path.length === 1 ? path[0] : path.join(".")} ${timing}`;
    const use = uses.get(key) ?? { path, at, timing };
    uses.set(key, use);
    if (sure && guardedNames.has(name)) use.sureAt ??= at;
  }
  for (const name of summary.exported?.names ?? []) counts.set(name, (counts.get(name) ?? 0) + 1);
  facts.uses = [...uses.values()];
  facts.referenceCounts = [...counts];
  summary.missingNames = [...missing];
}

function noteHiddenLocals(walk: Walk): void {
  const seen = new Set<Variable>();
  for (const { variable, at, sure, evaluation } of walk.references) {
    if (!sure || evaluation !== "code" || variable?.timesBound !== 1 || variable.scope === walk.module) continue;
    const imported = walk.guardedLocals.get(variable.imports[0] ?? -1);
    if (imported === undefined || at < imported.statement.end || seen.has(variable)) continue;
    seen.add(variable);
    walk.facts.hiddenLocals.push({ ...imported, usedAt: at });
  }
}

function noteFreeNames(walk: Walk, lookedUp: string[]): void {
  const free = new Map<string, boolean>();
  for (const reference of walk.references) {
    const { variable, path } = reference;
    if (variable !== undefined && variable.scope !== walk.module) continue;
    const isNeeded = variable === undefined && needOf(reference) === "code";
    free.set(path.join("."), isNeeded || free.get(path.join(".")) === true);
  }
  for (const name of [...walk.facts.mentions.map((mention) => mention.name), ...lookedUp])
    if (!free.has(name)) free.set(name, false);
  walk.summary.freeNames = [...free];
}

/** Gives each import the chains of attributes that are taken from it. Any other attribute is a loose name. */
function noteAttributes(walk: Walk): void {
  const chains = new Map<string, Chain>();
  for (const reference of walk.references) {
    const { variable, path } = reference;
    if (variable === undefined || variable.imports.length === 0) {
      for (let index = 1; index < path.length; index++) walk.looseNames.add(path[index] ?? "");
    } else {
      const tails = path.at(-1) === ANY_NAME ? computedAttributes(walk, reference) : undefined;
      for (const attributes of tails?.map((tail) => [...path.slice(1, -1), tail]) ?? [path.slice(1)])
        noteImportUse(walk, reference, variable, attributes.join("."), chains);
    }
  }
}

function computedAttributes(walk: Walk, { taken, scope, atLoad }: Reference): string[] {
  const key = taken?.key;
  const hook = scope.hook;
  if (hook !== undefined && !walk.references.some(({ name }) => name === hook)) {
    const [parameter] = scope.variables.values();
    const isAsked = key !== undefined && walk.meaningOf(key) === parameter && parameter?.timesBound === 1;
    if (hook === "__dir__" ? taken?.by === "dir" : isAsked) return [ASKED_NAME];
  }
  return key === undefined ? [ANY_NAME] : namesSpelledBy(walk, key, atLoad);
}

/** What is sure to fail if the last attribute of a reference is missing. */
function needOf({ sure, evaluation, taken }: Reference): Chain[3] {
  return sure && evaluation !== "never" && taken === undefined ? evaluation : undefined;
}

function noteImportUse(
  walk: Walk,
  reference: Reference,
  variable: Variable,
  attributes: string,
  chains: Map<string, Chain>,
): void {
  const { at, timing, atLoad, evaluation } = reference;
  const runs = timing !== "typing" && evaluation !== "never";
  const usage = !runs || evaluation === "annotation" ? "typing" : atLoad ? "load" : "call";
  const loadedAt = !runs ? NEVER_RUNS : atLoad && timing === "runtime" ? at : RUNS_LATER;
  const need = attributes !== "" && variable.timesBound === variable.imports.length ? needOf(reference) : undefined;
  for (const index of variable.imports) {
    const record = walk.summary.imports[index];
    if (record === undefined) continue;
    if (USAGE_RANK[usage] > USAGE_RANK[record.usage]) record.usage = usage;
    if (record.timing === "typing" && usage === "load" && reference.sure) record.neededAtLoad = true;
    const key = `${index} ${attributes}`;
    let chain = chains.get(key);
    if (chain === undefined) {
      chain = [attributes, walk.lines.lineOf(at), loadedAt];
      chains.set(key, chain);
      record.chains.push(chain);
    } else if (chain[2] < 0 && loadedAt > chain[2]) chain[2] = loadedAt;
    if (need !== undefined && chain[3] !== "code") chain[3] = need;
  }
}
