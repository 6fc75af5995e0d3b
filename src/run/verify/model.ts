import type { PlannedChange } from "../model.ts";

export interface VerifyRequest {
  /** Default: all of the plan's changes. */
  changes?: PlannedChange[];
  /** A shell command to run in the copy's root, such as `pytest -q`. */
  command?: string;
  /** For one import. Default 30. */
  timeoutSeconds?: number;
  onProgress?: (progress: { phase: string; done: number; total: number }) => void;
}

/** The comment that keeps a change out of later runs. */
export interface KeepOut {
  comment: string;
  /** The line that it must end, in the file as it was read. Null: it gets a line of its own at the end. */
  line: number | null;
  /** The same line once the changes that passed are written. */
  lineAfter: number | null;
}

/** A change that makes something fail that worked before. */
export interface Regression {
  change: PlannedChange;
  /** Such as `import shop.orders`. */
  subject: string;
  traceback: string;
  keepOut: KeepOut;
}

/** A change in a file that no working check ran. */
export interface UnprovenChange {
  change: PlannedChange;
  reason: string;
}

/** Why a verification proved nothing. */
export interface Inconclusive {
  reason: string;
  /** The end of what the command or the import printed. */
  output: string;
}

/** Something that says nothing about the changes, because it fails without them too. */
export interface Unproven {
  subject: string;
  reason: string;
}

/** What importing a module costs a fresh interpreter. */
export interface ImportCost {
  modules: number;
  milliseconds: number;
}

/** An import statement that still runs, and what it costs apart from the project's further ones. */
export interface EagerImport extends ImportCost {
  path: string;
  /** Once the changes are written. */
  line: number;
  module: string;
}

/** Of a top-level package, or of a console script up to the call of its function. */
export interface PackageGain {
  name: string;
  before: ImportCost;
  after: ImportCost;
  /** The slowest first. */
  costliest: EagerImport[];
}

export interface Verification {
  /** The interpreter that ran. */
  python: string;
  /** The changes without those at fault. Together they pass every check. Empty if nothing was proved. */
  passed: PlannedChange[];
  inconclusive: Inconclusive | null;
  /** Those of `passed` that no check ran, or every change that is not at fault if nothing was proved. */
  unprovenChanges: UnprovenChange[];
  regressions: Regression[];
  unproven: Unproven[];
  /** How many modules import both before and after. */
  modulesImported: number;
  /** Whether there is a command, and it succeeds both before and after. */
  commandPassed: boolean;
  packages: PackageGain[];
  scripts: PackageGain[];
  /** The groups of modules that import each other, and how many modules they hold. */
  cycles: { before: number; after: number; modulesBefore: number; modulesAfter: number };
}
