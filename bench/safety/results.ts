import type { Claim } from "./claims.ts";
import type { FindingCounts } from "./findings.ts";
import type { ModuleImports } from "./module-imports.ts";
import type { HeldBack, Move } from "./moves.ts";
import type { Project } from "./projects/project.ts";
import { isBroken, type Regressions } from "./regressions.ts";

/** A check that was switched off, or for which the project has no suite, is undefined. */
export interface RuffResult {
  moves: Move[];
  tests?: Regressions;
  /** Undefined where the tests already show harm. */
  imports?: ModuleImports;
}

export interface OurResult {
  moves: Move[];
  /** Ruff's moves that hintshift does not make. */
  heldBack: HeldBack[];
  /** Files that it fails on although Python reads them, or that Python cannot read afterwards. */
  failedFiles: number;
  changedBySecondRun: number;
  claims: Claim[];
  imports: ModuleImports;
  ownChecks: FindingCounts;
  typeErrors?: FindingCounts;
  tests?: Regressions;
}

export interface Measured {
  passingTests?: number;
  /** What its people had guarded, of the names that could be taken out. Undefined if the project was left as it is. */
  guardedByAuthors?: Move[];
  ruff: RuffResult;
  ours: OurResult;
}

export interface ProjectResult {
  project: Project;
  /** The fingerprint of the hintshift that was measured. */
  build: string;
  measured?: Measured;
  error?: string;
}

/** Undefined if nothing is seen to fail, but no test has run. */
export function leavesWorking({ tests, imports }: RuffResult): boolean | undefined {
  return imports?.lost ? false : tests && !isBroken(tests);
}

/** Whether hintshift did any harm that was looked for. */
export function didHarm(ours: OurResult): boolean {
  const findings = Object.values({ ...ours.ownChecks, ...ours.typeErrors });
  const counts = [ours.failedFiles, ours.changedBySecondRun, ...findings];
  return counts.some((count) => count > 0) || leavesWorking(ours) === false || ours.claims.some(({ proof }) => !proof);
}
