import type { TimingNotes } from "./timing-notes.ts";

/** What the project index needs of one file. Plain data. */
export interface Summary {
  /** One record for each imported name, at any depth, in order. */
  imports: ImportRecord[];
  globals: GlobalName[];
  /** The names in `__all__`; `open` when it is also built in a way that cannot be read. */
  exported?: { names: string[]; open: boolean };
  /** Dotted names in strings. A last part `*` is a star import, a first part `*` is any module. */
  strings: [dotted: string, line: number][];
  /** The entries of `pytest_plugins`. */
  pytestPlugins?: string[];
  /** Attributes taken from values that are not imports, and words in strings outside `__all__`, joined by spaces. */
  looseNames: string;
  /** For a file with a star import: the dotted names that it reads and may get that way, and whether it must. */
  freeNames?: [dotted: string, isNeeded: boolean][];
  /** Names that its types spell and that it does not have at run time. */
  missingNames: string[];
  /** Attributes that it assigns on anything but `self` and `cls`. */
  storedNames: string[];
  /** Patterns of the names that it may bind other than by a statement, as through `globals()`. */
  filledNames: string[];
  /** It has a `__getattr__` or writes to `globals()`, so any name may exist. */
  servesAnyName: boolean;
  /** It calls `model_rebuild` or the like, which resolves other modules' annotations in this one. */
  lendsNamespace: boolean;
  /** It has an annotation, a guard or a cast, so that a transform may have work here. */
  typed: boolean;
  /** It holds `# hintshift: skip-file`, or its opening comment says that it is generated and not to be edited. */
  skipped: boolean;
  timing: TimingNotes;
}

export interface ImportRecord {
  /** With its leading dots. */
  module: string;
  /** The name after `from ... import`, or `*`. */
  name?: string;
  alias?: string;
  /** The offset of the imported name. */
  at: number;
  line: number;
  timing: "load" | "call" | "typing";
  /** Under a `try` that catches its failure. */
  tolerant?: true;
  /** Under an `if` or another block that may not run. */
  conditional?: true;
  /** Something else may keep it from running, such as an early exit or a condition around its function. */
  unsure?: true;
  /** Written `lazy`, or listed in `__lazy_modules__`, which only Python 3.15 and later honour. */
  lazy?: true;
  /** It binds a name of a function or class, not of the module. */
  local?: true;
  /** How the file uses the name: not at all, only in types, in functions, or while it loads. */
  usage: "none" | "typing" | "call" | "load";
  /** It is guarded, and yet a use of it is sure to run while the module loads. */
  neededAtLoad?: true;
  chains: Chain[];
}

/**
 * Attributes taken from an imported name, joined by dots: "" is the name itself, and the last may be a pattern.
 * `loadedAt` is the offset of the first such use while the module loads, else -1, or -2 when it never runs.
 * `neededBy` is set where a use is sure to fail without the last attribute.
 */
export type Chain = [path: string, line: number, loadedAt: number, neededBy?: "code" | "annotation" | undefined];

export const RUNS_LATER = -1;
export const NEVER_RUNS = -2;

/** `boundAt` is the offset from which the name exists at run time, or `NEVER_RUNS` under a guard. */
export type GlobalName = [name: string, boundAt: number, certain: 0 | 1, form: GlobalForm];

/** What a name is in a type: a `class`, one with that many type parameters, a built `type`, or a type `variable`. */
export type GlobalForm = "class" | number | "type" | "variable" | "other";

export function emptySummary(): Summary {
  return {
    imports: [],
    globals: [],
    strings: [],
    looseNames: "",
    missingNames: [],
    storedNames: [],
    filledNames: [],
    servesAnyName: false,
    lendsNamespace: false,
    typed: false,
    skipped: false,
    timing: {},
  };
}

export function boundName(record: ImportRecord): string {
  return record.alias ?? record.name ?? record.module.split(".")[0] ?? "";
}

/** A plain `import a.b`, which binds `a` and not the module that it names. */
export function bindsRoot({ name, alias }: ImportRecord): boolean {
  return name === undefined && alias === undefined;
}

/** `a.b.c` for `import a.b.c` and for `from a.b import c`. */
export function importedPath({ module, name }: ImportRecord): string {
  return name === undefined ? module : module.endsWith(".") ? module + name : `${module}.${name}`;
}

/** An import that always binds its name when its module loads. */
export function alwaysBinds({ timing, conditional, tolerant }: ImportRecord): boolean {
  return timing === "load" && !conditional && !tolerant;
}
