// The library API. docs/api.md describes it.

import type { Problem } from "../source/model.ts";
import { type Checks, checkObject, satisfying, string } from "../source/settings/checks.ts";
import { findRoot } from "../source/workspace.ts";
import type { FileResult, Plan } from "./model.ts";
import type { Verification, VerifyRequest } from "./verify/model.ts";
import { verify as verifyChecked } from "./verify/verify.ts";
import { undo as undoInRoot } from "./writing/undo.ts";
import { writeFiles } from "./writing/write.ts";

export type { Transform, TransformContext } from "../../transforms/transform.ts";
export { UsageError } from "../source/errors.ts";
export type { FutureMode, GuardStyle, Options, Problem, Settings, Strategy } from "../source/model.ts";
export type * from "./model.ts";
export { plan } from "./planning/plan.ts";
export type * from "./verify/model.ts";
export { diff } from "./writing/plan-diff.ts";

const checkPlan = satisfying<Plan>("what plan() resolves to", (value) => typeof (value as Plan)?.root === "string");
const checkPath = satisfying<string>("a string", (value) => typeof value === "string");
const checkFiles = satisfying<FileResult[]>(
  "a list of the plan's files",
  (value) => Array.isArray(value) && value.every((file) => ArrayBuffer.isView(file?.after)),
);

const VERIFY_CHECKS: Checks<VerifyRequest> = {
  changes: satisfying(
    "a list of the plan's changes",
    (value) => Array.isArray(value) && value.every((change) => change?.id),
  ),
  command: string,
  timeoutSeconds: satisfying("a number above 0", (value) => typeof value === "number" && value > 0),
  onProgress: satisfying("a function", (value) => typeof value === "function"),
};

/** Runs the project's code in a scratch copy, without and with the changes. Writes nothing in the project. */
export async function verify(plan: Plan, request: VerifyRequest = {}): Promise<Verification> {
  return verifyChecked(checkPlan(plan, "plan"), checkObject(request, VERIFY_CHECKS, "the request to verify"));
}

/** Writes the plan's files, or those that `plan.select` gave. A file edited since it was read is refused. */
export function apply(plan: Plan, files?: FileResult[]): { written: string[]; problems: Problem[] } {
  return writeFiles(checkPlan(plan, "plan").root, checkFiles(files === undefined ? plan.files : files, "files"));
}

/** Takes back the last write in the project around `path`. */
export function undo(path = "."): { restored: string[]; problems: Problem[] } {
  return undoInRoot(findRoot(process.cwd(), [checkPath(path, "path")]));
}
