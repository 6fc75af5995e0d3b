import { existsSync } from "node:fs";
import { join } from "node:path";
import { readJson } from "../support/files.ts";
import type { MigrationMode, Mode } from "./migrations.ts";
import type { HeldBack, Move } from "./moves.ts";
import type { CheckCounts } from "./own-checks.ts";
import { isBroken, type Regressions } from "./regressions.ts";
import type { Outcome } from "./suite.ts";
import type { ErrorCounts } from "./type-errors.ts";

export interface BaselineResult {
  pythonFiles: number;
  filesWithGuards: number;
  ruffReports: number;
  /** This and the like are undefined when their check was switched off. */
  tests?: Record<Outcome, number> & { collectionErrors: number; seconds: number };
  typeErrors?: ErrorCounts;
}

export interface MigrationResult {
  exitCode: number | null;
  changedFiles: number;
  unparsableFiles: number;
  changedBySecondRun: number;
  moves: Move[];
  /** Undefined for ruff. */
  heldBack?: HeldBack[];
  /** Undefined in a result that was saved without them. */
  ownChecks?: CheckCounts;
  tests?: Regressions;
  newTypeErrors?: ErrorCounts;
}

export interface ProjectResults extends Partial<Record<MigrationMode, MigrationResult>> {
  name: string;
  version: string;
  cutDown?: string;
  baseline?: BaselineResult;
  /** What kept a mode from being measured. */
  errors: string[];
}

export function resultFile(projectFolder: string, mode: Mode): string {
  return join(projectFolder, mode, "result.json");
}

export function savedResult<T extends BaselineResult | MigrationResult>(folder: string, mode: Mode): T | undefined {
  return existsSync(resultFile(folder, mode)) ? readJson<T>(resultFile(folder, mode)) : undefined;
}

/** Whether a migration did any harm that was looked for. */
export function didHarm({
  tests,
  newTypeErrors,
  ownChecks,
  unparsableFiles,
  changedBySecondRun,
}: MigrationResult): boolean {
  const findings = Object.values(ownChecks ?? {}).map(({ added }) => added);
  const counts = [unparsableFiles, changedBySecondRun, ...findings, ...Object.values(newTypeErrors ?? {})];
  return counts.some((count) => count > 0) || (tests !== undefined && isBroken(tests));
}
