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

/** A change that makes something fail that worked before. */
export interface Regression {
  change: PlannedChange;
  /** Such as `import shop.orders`. */
  subject: string;
  traceback: string;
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

export interface PackageGain {
  name: string;
  before: ImportCost;
  after: ImportCost;
}

export interface Verification {
  /** The interpreter that ran. */
  python: string;
  /** The changes without those at fault. Together they pass every check. */
  passed: PlannedChange[];
  regressions: Regression[];
  unproven: Unproven[];
  /** How many modules import both before and after. */
  modulesImported: number;
  /** Whether there is a command, and it succeeds both before and after. */
  commandPassed: boolean;
  packages: PackageGain[];
  /** The groups of modules that import each other, and how many modules they hold. */
  cycles: { before: number; after: number; modulesBefore: number; modulesAfter: number };
}
