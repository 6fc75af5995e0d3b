import { join, resolve } from "node:path";
import { isFile, isFolder, namesIn, realPathOf } from "../disk.ts";
import type { FutureMode, ImportStyle, PythonMinor, Strategy } from "../model.ts";
import { byCodePoint } from "../order.ts";
import type { Patterns } from "./globs.ts";

/** The files that one entry of a per-file table is about. */
export interface FilePatterns extends Patterns {
  /** It is about every file that the pattern does not match. */
  negated: boolean;
}

export interface PerFileIgnore extends FilePatterns {
  /** As written: codes, prefixes of codes, or ruff's names. */
  codes: string[];
}

/** What one linter's settings mean for hintshift. */
export interface LinterSettings {
  target: PythonMinor | undefined;
  strategy: Strategy | undefined;
  future: FutureMode | undefined;
  strict: boolean | undefined;
  exemptModules: string[] | undefined;
  baseModel: string[];
  runtimeDecorator: string[];
  excludes: Patterns[];
  ignores: PerFileIgnore[];
  sourceRoots: Patterns | undefined;
  style: Partial<ImportStyle>;
}

export const DEFAULT_EXEMPT_MODULES: readonly string[] = ["typing", "typing_extensions"];

/** The first value that `read` finds in the sources, which come strongest first. */
export function firstOf<Source, Value>(
  sources: readonly (Source | undefined)[],
  read: (source: Source) => Value | undefined,
): Value | undefined {
  for (const source of sources) {
    const value = source === undefined ? undefined : read(source);
    if (value !== undefined) return value;
  }
  return undefined;
}

/** Linters take a module for the project's own when one of these folders has an entry of its name. */
export function modulesIn(roots: Patterns): string[] {
  return [...new Set(foldersOf(roots).flatMap(importableIn))].sort(byCodePoint);
}

/** The dotted names that lie under those of the roots that are packages, and that Python therefore does not find there. */
export function modulesInPackages(roots: Patterns): string[] {
  const below = (folder: string): string[] =>
    importableIn(folder).flatMap((name) => {
      const path = join(folder, name);
      // A link may lead in a circle.
      const inner = isFolder(path) && realPathOf(path) === path ? below(path) : [];
      return [name, ...inner.map((rest) => `${name}.${rest}`)];
    });
  const packages = foldersOf(roots).filter((folder) => isFile(join(folder, "__init__.py")));
  return [...new Set(packages.flatMap((folder) => below(realPathOf(folder) ?? folder)))].sort(byCodePoint);
}

function foldersOf({ base, globs }: Patterns): string[] {
  return globs.flatMap((glob) => {
    const [parent = "", rest] = glob.split("*", 2);
    if (rest === undefined) return resolve(base, glob);
    return namesIn(resolve(base, parent)).map((name) => resolve(base, parent + name + rest));
  });
}

function importableIn(folder: string): string[] {
  const names = namesIn(folder).map((name) => name.replace(/\.pyi?$/, ""));
  return names.filter((name) => /^\w+$/.test(name) && name !== "__pycache__");
}
