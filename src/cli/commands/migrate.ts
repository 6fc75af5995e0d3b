import { writeFileSync } from "node:fs";
import type { FileResult, Plan, PlannedChange } from "../../run/model.ts";
import type { Verification } from "../../run/verify/model.ts";
import { diff } from "../../run/writing/plan-diff.ts";
import { UsageError } from "../../source/errors.ts";
import type { Action, Invocation } from "../arguments.ts";
import { EXIT, type ExitCode } from "../exit-codes.ts";
import type { Format } from "../flags.ts";
import { exitCodeFor } from "../problems.ts";
import { withProgress } from "../progress.ts";
import { REPORTERS } from "../reporters/index.ts";
import type { Outcome } from "../reporters/reporter.ts";
import { summaryLines } from "../summary.ts";
import { colorsFor, print, tell } from "../terminal.ts";
import { loadPlan } from "./load-plan.ts";

/** The main command: plan, review, verify, write, report. */
export async function migrate({ operands, action, options }: Invocation): Promise<ExitCode> {
  if (action.interactive && !(process.stdin.isTTY && process.stdout.isTTY)) {
    throw new UsageError("--interactive needs a terminal; without one, use --write, --check or --patch FILE");
  }
  const plan = await loadPlan(operands, options);

  const review = action.interactive ? await (await import("../review/review.ts")).review(plan) : undefined;
  if (review?.interrupted) return EXIT.interrupted;
  const wanted = review?.accepted ?? plan.changes;
  const verification = plan.settings.verify ? await verifyChanges(plan, wanted, action) : undefined;
  const changes = verification?.passed ?? wanted;
  const ids = new Set(changes.map(({ id }) => id));
  const files = changes.length === plan.changes.length ? plan.files : plan.select(({ id }) => ids.has(id));

  // Files are written before anything is printed, so that a closed pipe cannot stop a write halfway.
  const outcome: Outcome = { plan, changes, files, problems: [...plan.problems], verification };
  // A verification that proved nothing passes no change, and an empty patch must not replace an earlier one.
  const patch = verification?.inconclusive ? undefined : action.patch;
  if (patch !== undefined) writePatch(patch, files);
  if (action.write || (action.interactive && action.patch === undefined)) {
    const { written, problems } = (await import("../../run/writing/write.ts")).writeFiles(plan.root, files);
    outcome.written = written;
    outcome.problems.push(...problems);
    review?.forgetAcceptedIn(written);
  }

  const format = action.format ?? defaultFormat(action);
  const screen = process.stdout.isTTY ? colorsFor(process.stdout) : undefined;
  const stillRead = format === undefined || (await print(REPORTERS[format](outcome, screen)));
  if (stillRead) tell(summaryLines(outcome, { ...action, patch }, colorsFor(process.stderr)));
  if (review && verification?.inconclusive) tell(["The answers are saved for the next -i."]);
  return exitCode(outcome, action);
}

async function verifyChanges(plan: Plan, changes: PlannedChange[], { verifyTimeout }: Action): Promise<Verification> {
  const { verify } = await import("../../run/verify/verify.ts");
  // An orderly exit lets verify() end its child processes and remove its copy.
  const signals = ["SIGINT", "SIGTERM", "SIGHUP"];
  const leave = (): never => process.exit(EXIT.interrupted);
  for (const signal of signals) process.on(signal, leave);
  try {
    return await withProgress((onProgress) =>
      verify(plan, { changes, command: plan.settings.verifyCommand, timeoutSeconds: verifyTimeout, onProgress }),
    );
  } finally {
    for (const signal of signals) process.off(signal, leave);
  }
}

function writePatch(path: string, files: FileResult[]): void {
  try {
    writeFileSync(path, diff(files));
  } catch (error) {
    throw new UsageError(`cannot write the patch: ${(error as Error).message}`);
  }
}

function defaultFormat({ check, write, interactive, patch }: Action): Format | undefined {
  if (check) return "concise";
  return write || interactive || patch !== undefined ? undefined : "diff";
}

function exitCode({ verification, problems, changes }: Outcome, { check }: Action): ExitCode {
  if (verification !== undefined && verification.regressions.length > 0) return EXIT.regression;
  if (verification?.inconclusive) return EXIT.error;
  return exitCodeFor(problems) || (check && changes.length > 0 ? EXIT.changesPending : EXIT.done);
}
