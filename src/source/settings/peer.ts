import type { FutureMode, ImportStyle, PythonMinor, Strategy } from "../model.ts";
import type { Patterns } from "./globs.ts";

export interface PerFileIgnore extends Patterns {
  /** The codes are off in every file that the pattern does not match. */
  negated: boolean;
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
