import { BUILTIN_NAMES } from "../../src/project/libraries/standard-library-forms.ts";
import { append } from "../../src/source/collections.ts";
import type { Binding, ImportedName, ImportStatement, Use } from "../../src/syntax/records/facts.ts";
import type { TransformContext } from "../transform.ts";
import { perFile } from "./per-file.ts";
import { type Occurrence, occurrencesByName, rootOf } from "./types.ts";

/** One imported name of the module, and the uses that mean it. */
export interface Imported {
  statement: ImportStatement;
  statementIndex: number;
  name: ImportedName;
  nameIndex: number;
  uses: Use[];
  occurrences: Occurrence[];
}

const bindingsByName = perFile(({ facts }): Map<string, Binding[]> => {
  const byName = new Map<string, Binding[]>();
  for (const binding of facts.bindings) if (binding.kind !== "declaration") append(byName, binding.name, binding);
  return byName;
});

export function bindingsOf(context: TransformContext, name: string): Binding[] {
  return bindingsByName(context).get(name) ?? [];
}

/** Whether only type checkers ever see a module-level name. */
export function isGuardedOnly(context: TransformContext, name: string): boolean {
  const bindings = bindingsOf(context, name);
  const hidden = bindings.length > 0 && bindings.every(({ place }) => place === "guard");
  return hidden && !BUILTIN_NAMES.test(name) && !context.project.mayComeFromOutside(name);
}

/** Whether the statement that binds a name at `at` starts a line of a block that still lasts at `offset`. */
function sharesBlock({ text }: TransformContext, at: number, offset: number): boolean {
  const line = text.slice(text.lastIndexOf("\n", at) + 1, at);
  const indent = /^([ \t]+)(?:class |(?:from|import) [^:;]*)?$/.exec(line)?.[1];
  if (indent === undefined) return false;
  const blockEnd = new RegExp(`\\n(?!${indent}|\\r?\\n)`, "g");
  blockEnd.lastIndex = at;
  return (blockEnd.exec(text)?.index ?? text.length) > offset;
}

/** Whether a name is sure to be bound at an offset, on every path and outside any guard. */
export function isBoundAt(context: TransformContext, name: string, offset: number): boolean {
  const bindings = bindingsOf(context, name);
  if (bindings.length === 0) return BUILTIN_NAMES.test(name);
  const sure = bindings.some(
    ({ place, at, from }) =>
      from <= offset &&
      (place === "top" || place === "fallback" || (place === "conditional" && sharesBlock(context, at, offset))),
  );
  return sure && bindings.every(({ kind }) => kind !== "deletion");
}

/** `import a.b`, which binds `a`. */
export function bindsRoot({ statement, name }: Pick<Imported, "statement" | "name">): boolean {
  return statement.from === undefined && name.alias === undefined;
}

/** Every imported name by what it binds, each with the uses that are matched to it by their full dotted path. */
export const importsByName = perFile((context): Map<string, Imported[]> => {
  const byName = new Map<string, Imported[]>();
  for (const [statementIndex, statement] of context.facts.imports.entries()) {
    for (const [nameIndex, name] of statement.names.entries()) {
      append(byName, name.bound, { statement, statementIndex, name, nameIndex, uses: [], occurrences: [] });
    }
  }
  const byModule = new Map<string, Imported[]>();
  for (const imported of [...byName.values()].flat())
    if (bindsRoot(imported)) append(byModule, imported.name.name, imported);
  const meant = (path: string[]): Imported[] => {
    const candidates = byName.get(path[0] ?? "") ?? [];
    // The package as a value may lead to any of its submodules.
    if (candidates.length <= 1 || path.length === 1 || path.at(-1) === "*") return candidates;
    for (let length = path.length; length > 0; length--) {
      const exact = byModule.get(path.slice(0, length).join("."));
      if (exact !== undefined) return exact;
    }
    return candidates;
  };
  for (const use of context.facts.uses) for (const imported of meant(use.path)) imported.uses.push(use);
  for (const occurrence of [...occurrencesByName(context).values()].flat()) {
    if (byName.has(rootOf(occurrence.name)))
      for (const imported of meant(occurrence.name.path)) imported.occurrences.push(occurrence);
  }
  return byName;
});

/** How a person would name it: `a.b` for `import a.b`, else the name that it binds. */
export function displayName(imported: Pick<Imported, "statement" | "name">): string {
  return bindsRoot(imported) ? imported.name.name : imported.name.bound;
}

export function moduleOf({ statement, name }: Pick<Imported, "statement" | "name">): string {
  return statement.from ?? name.name;
}

/** Whether every binding of a name imports the same thing. */
export function hasOneMeaning(context: TransformContext, name: string): boolean {
  const imports = importsByName(context).get(name) ?? [];
  const sources = new Set(imports.map((imported) => `${imported.statement.from} ${imported.name.name}`));
  return sources.size === 1 && imports.length === bindingsOf(context, name).length;
}

/** The first of these names that a lazy import may bind. */
export function lazyNameIn(context: TransformContext, occurrences: Occurrence[]): string | undefined {
  const isLazy = ({ name }: Imported): boolean => context.project.importAt(name.start)?.lazy === true;
  return occurrences.map(({ name }) => rootOf(name)).find((root) => importsByName(context).get(root)?.some(isLazy));
}
