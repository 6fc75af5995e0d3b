import type { FileResult, Plan, PlannedChange } from "../../run/model.ts";
import type { Verification } from "../../run/verify/model.ts";
import type { Problem } from "../../source/model.ts";
import type { Patch } from "../patches.ts";
import type { Colors } from "../terminal.ts";

/** What the main command came to. */
export interface Outcome {
  plan: Pick<Plan, "root" | "transforms" | "suggested" | "fileCount" | "changes" | "kept">;
  /** The plan's changes, less those that the review rejected or verification left out. */
  changes: PlannedChange[];
  files: FileResult[];
  /** Of planning and of writing. */
  problems: Problem[];
  /** Undefined unless the run was one that writes. */
  written?: string[];
  /** What `--patch-dir` got. */
  patches?: Patch[];
  verification?: Verification;
}

/** Returns all that stdout gets. `screen` is given when stdout is a terminal. */
export type Reporter = (outcome: Outcome, screen?: Colors) => string | Uint8Array;
