// The library API. docs/api.md describes it.

import type { Problem } from "../source/model.ts";
import { findRoot } from "../source/workspace.ts";
import type { FileResult, Plan } from "./model.ts";
import { undo as undoInRoot } from "./writing/undo.ts";
import { writeFiles } from "./writing/write.ts";

export type { Transform, TransformContext } from "../../transforms/transform.ts";
export { UsageError } from "../source/errors.ts";
export type { FutureMode, GuardStyle, Options, Problem, Settings, Strategy } from "../source/model.ts";
export type * from "./model.ts";
export { plan } from "./planning/plan.ts";
export type * from "./verify/model.ts";
export { verify } from "./verify/verify.ts";
export { diff } from "./writing/plan-diff.ts";

/** Writes the plan's files, or those that `plan.select` gave. A file edited since it was read is refused. */
export function apply(plan: Plan, files: FileResult[] = plan.files): { written: string[]; problems: Problem[] } {
  return writeFiles(plan.root, files);
}

/** Takes back the last write in the project around `path`. */
export function undo(path = "."): { restored: string[]; problems: Problem[] } {
  return undoInRoot(findRoot(process.cwd(), [path]));
}
