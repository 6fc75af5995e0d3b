import { rootName } from "../../source/collections.ts";
import type { Binding, Guard, ImportedName, ImportStatement, Span } from "../../syntax/records/facts.ts";
import type { EditableFile } from "../changes/change.ts";
import { rowIndexAt, type Source } from "../structure/block.ts";
import { outlineOf } from "../structure/outline.ts";
import { firstIndexWhere } from "../text/spans.ts";
import { matchAt } from "../text/text.ts";

export const CONSTANT = "TYPE_CHECKING";

/** A top-level statement that binds the first name of a guard's spelling. */
export interface Provider extends Span {
  /** Into the module's rows. */
  row: number;
  /** Absent for `TYPE_CHECKING = False`, and for a block that binds it in every branch. */
  imported?: Imported;
}

export interface Imported {
  statement: ImportStatement;
  name: ImportedName;
}

export function importBehind({ facts: { imports } }: Source, binding: Binding): Imported | undefined {
  const statement = imports[firstIndexWhere(imports, ({ end }) => end > binding.at)];
  const name = statement?.names.find(({ start, end }) => start <= binding.at && binding.at < end);
  return statement && name && { statement, name };
}

/** Whether a binding gives its name the constant, by import or as a plain `False`. */
export function bindsConstant(source: Source, binding: Binding): boolean {
  // The branches that it follows have bindings of their own.
  if (binding.kind === "merged") return true;
  if (binding.kind === "import") return importBehind(source, binding)?.name.name === CONSTANT;
  const assignment = /\w+[ \t]*(?::[ \t]*[\w.[\]]+[ \t]*)?=[ \t]*False[ \t]*(?![^\r\n#;])/y;
  return binding.kind === "assignment" && matchAt(assignment, source.text, binding.at) !== null;
}

export function providerOf(source: Source, binding: Binding): Provider | undefined {
  if (binding.place !== "top") return undefined;
  const { module } = outlineOf(source);
  const row = rowIndexAt(module, binding.kind === "merged" ? binding.from - 1 : binding.at);
  const statement = module.rows[row]?.statement;
  if (binding.kind === "merged") return statement && { start: statement.start, end: statement.end, row };
  const imported = binding.kind === "import" ? importBehind(source, binding) : undefined;
  if (imported) return { start: imported.name.start, end: imported.name.end, row, imported };
  const isLocalConstant =
    statement?.kind === "simple" && statement.start === binding.at && bindsConstant(source, binding);
  return isLocalConstant ? { start: statement.start, end: statement.end, row } : undefined;
}

/** The statement that binds a name, when only one does. */
export function soleProviderOf(source: Source, name: string): Provider | undefined {
  const [binding, another] = outlineOf(source).bindings.get(name) ?? [];
  return binding && !another ? providerOf(source, binding) : undefined;
}

/** The statements that served only these guards, and can go with them. A repair changes the list of names anyway. */
export function providersFreedBy(file: EditableFile, removed: Set<Guard>, isRepair: boolean): Provider[] {
  const { facts } = file;
  const roots = new Set(Array.from(removed, (guard) => rootName(guard.spelling)));
  return [...roots].sort().flatMap((root) => {
    const provider = soleProviderOf(file, root);
    const guards = facts.guards.filter((guard) => rootName(guard.spelling) === root);
    if (!provider || !guards.every((guard) => removed.has(guard)) || !losesNoModule(provider)) return [];
    const isUsed =
      referenceCount(file, root, provider) > guards.length || facts.mentions.some(({ name }) => name === root);
    const isWanted = file.isOffered(root) && !(isRepair && file.isOnlyListed?.(root));
    return isUsed || isWanted ? [] : [provider];
  });
}

/** Loading a project's own compatibility module may do more than define the constant. */
function losesNoModule({ imported }: Provider): boolean {
  if (!imported) return true;
  const { statement, name } = imported;
  const staysLoaded = statement.from !== undefined && statement.names.length > 1;
  return staysLoaded || ["typing", "typing_extensions"].includes(statement.from ?? name.name);
}

/** The facts count only imported names. For a local constant, every other mention outside comments counts. */
function referenceCount({ text, facts }: Source, name: string, provider: Provider): number {
  if (provider.imported) return facts.referenceCounts.find(([counted]) => counted === name)?.[1] ?? 0;
  const mentions = Array.from(text.matchAll(new RegExp(`\\b${name}\\b`, "g"))).filter(({ index }) => {
    const comment = facts.comments[firstIndexWhere(facts.comments, ({ end }) => end > index)];
    return !comment || comment.start > index;
  });
  return mentions.length - 1;
}
