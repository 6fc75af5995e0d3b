import type { Comparison, Environment, Options, Problem, Ruff, Settings, Unsaved } from "../source/model.ts";

export interface PlanRequest extends Comparison {
  /** Files or folders to change, relative to `cwd`. Default: `cwd` itself. */
  paths?: string[];
  /** The one file to change, in place of `paths`. */
  unsaved?: Unsaved;
  /** The same changes, sooner: `kept` may give the first reason that is found instead of the weightiest. */
  brief?: boolean;
  cwd?: string;
  options?: Options;
  onProgress?: (progress: Progress) => void;
}

export interface Progress {
  phase: "reading" | "planning";
  done: number;
  total: number;
}

/** A place in a file as it was read: the path is root-relative, line and column count from 1. */
export interface Position {
  path: string;
  line: number;
  column: number;
}

/** One thing that a person accepts or rejects. */
export interface PlannedChange extends Position {
  /** The same for the same change in every run, wherever its line has moved. */
  id: string;
  transform: string;
  /** The peers' rule code, where there is one. */
  code?: string;
  message: string;
  /** For a repair: the clause of the message that says what needs it. */
  evidence?: string;
  /** The imported names that it moves, if any. */
  names: string[];
  /** How it makes them lazy, if it does. */
  lazy?: "keyword" | "list";
}

/** Something that a transform left as it is, and why. */
export interface Kept extends Position {
  transform: string;
  name: string;
  /** A stable key of `CAUSES`. */
  cause: string;
  /** One sentence: the name, the verdict and the evidence. */
  message: string;
  /** For doubt: the setting that would settle it, such as `--inert vendor.task`. */
  settledBy?: string;
  /** The chain that leads to the evidence, one step a line. */
  steps?: string[];
}

export interface FileResult {
  path: string;
  /** Decoded, without a BOM, line ends as in the file. */
  beforeText: string;
  afterText: string;
  before: Uint8Array;
  after: Uint8Array;
  /** For a notebook: its code cells as a person reads them. */
  cells?: { beforeText: string; afterText: string };
}

/** Changed files that are right whichever other pieces are applied. */
export interface Piece {
  /** Several where files of different groups are only right together. */
  groups: string[];
  files: FileResult[];
}

/** Why one imported name moves or stays. */
export interface Explanation extends Position, Partial<Pick<Kept, "cause" | "settledBy" | "steps">> {
  name: string;
  moves: boolean;
  /** A whole sentence that starts with the name. */
  message: string;
}

export interface ModelClass extends Position {
  /** Dotted: `shop.orders.Order`. */
  name: string;
  /** Such as `pydantic model`. */
  kind: string;
  /** From its direct base up to the library's class. */
  bases: string[];
}

/** The `flake8-type-checking` table that keeps ruff from guarding what is read at run time. */
export interface RuffSettings extends Pick<Ruff, "bases" | "decorators" | "exemptModules" | "strict"> {
  quoteAnnotations: boolean;
  /** The imports that must stay and that no such setting covers. */
  uncovered: (Position & { names: string[]; why: string })[];
}

/** How Python imports a file: `name`, with `importRoot` (root-relative, "" for the root) on `sys.path`. */
export interface ModuleAddress {
  path: string;
  name: string;
  importRoot: string;
}

/** A class or function of a module whose annotations something reads at run time. */
export interface ReadDefinition {
  /** Such as `Order.total`; never a function's local. */
  qualifiedName: string;
  kind: "class" | "function";
}

/** The changes that a run would make. Nothing has been written. */
export interface Plan {
  /** Absolute. */
  root: string;
  settings: Settings;
  environment: Environment;
  /** The names of the transforms that ran. */
  transforms: string[];
  /** Transforms that did not run, and that the target Python of some file is new enough for. */
  suggested: string[];
  /** How many files could have been changed. */
  fileCount: number;
  /** In queue order: by path, then position. */
  changes: PlannedChange[];
  kept: Kept[];
  problems: Problem[];
  /** The changed files when every change is accepted, by path. */
  files: FileResult[];
  /** The changed files for a subset of the changes. Every subset is a correct program. */
  select(accept: (change: PlannedChange) => boolean): FileResult[];
  /** The files of `select(accept)` in pieces that can be applied in any order, as far as may be one for each group. */
  split(groupOf: (path: string) => string, accept?: (change: PlannedChange) => boolean): Piece[];
  /** One file without and with a change, on top of the other changes that `accept` takes. */
  preview(id: string, accept?: (change: PlannedChange) => boolean): { beforeText: string; afterText: string };
  /** Every module-level import of a root-relative file, or those of the statement on `line`. */
  explain(path: string, line?: number): Explanation[];
  models(): ModelClass[];
  ruffSettings(): RuffSettings;
  /** Every Python module of the project, by path. */
  modules(): ModuleAddress[];
  /** The given files and all that import them at run time, directly or not, by path. */
  dependents(paths: string[]): string[];
  readDefinitions(path: string): ReadDefinition[];
  /** The groups of modules that import each other while they load, once `files` are applied. */
  importCycles(files: FileResult[]): string[][];
}
