import type { Plan, PlannedChange } from "../../run/model.ts";
import type { Verification } from "../../run/verify/model.ts";
import { diff } from "../../run/writing/plan-diff.ts";
import { writeFiles, writeUnlessOvertaken } from "../../run/writing/write.ts";
import { isFolder } from "../../source/disk.ts";
import { UsageError } from "../../source/errors.ts";
import { type Action, formatOf, type Invocation } from "../arguments.ts";
import { EXIT, type ExitCode } from "../exit-codes.ts";
import { checkOutputs, writeOutputOf, writePatches } from "../outputs.ts";
import { groupingFor, patchesOf } from "../patches.ts";
import { exitCodeFor } from "../problems.ts";
import { withProgress } from "../progress.ts";
import { reportOf } from "../report/contents.ts";
import { htmlOf } from "../report/html.ts";
import { REPORTERS } from "../reporters/index.ts";
import type { Outcome } from "../reporters/reporter.ts";
import { summaryLines } from "../summary.ts";
import { colorsFor, print, tell, tellOfWaiting } from "../terminal.ts";
import { loadPlan } from "./load-plan.ts";
import { readUnsaved } from "./stdin.ts";

/** The main command: plan, review, verify, write, report. */
export async function migrate(invocation: Invocation): Promise<ExitCode> {
  const { operands, action, options } = invocation;
  if (action.interactive && !(process.stdin.isTTY && process.stdout.isTTY)) {
    throw new UsageError("--interactive needs a terminal; without one, use --write, --check or --patch FILE");
  }
  checkOutputs(action);
  const unsaved = await readUnsaved(action);
  const plan = await loadPlan(operands, options, action, { unsaved, brief: isBrief(invocation) });
  // Before the review, which a faulty CODEOWNERS must not waste.
  const groupOf = action.patchDir === undefined ? undefined : groupingFor(plan.root, action);

  const review = action.interactive ? await (await import("../review/review.ts")).review(plan) : undefined;
  if (review?.interrupted) return EXIT.interrupted;
  const wanted = review?.accepted ?? plan.changes;
  const verification = plan.settings.verify ? await verifyChanges(plan, wanted, action) : undefined;
  const changes = verification?.passed ?? wanted;
  const ids = new Set(changes.map(({ id }) => id));
  const selected = plan.select(({ id }) => ids.has(id));
  const marked = verification?.inconclusive ? undefined : review?.withComments(selected);
  const files = marked?.files ?? selected;

  // Files are written before anything is printed, so that a closed pipe cannot stop a write halfway.
  const outcome: Outcome = {
    plan,
    changes,
    files,
    problems: [...plan.problems, ...(marked?.problems ?? [])],
    verification,
  };
  // A verification that proved nothing passes no change, and an empty patch must not replace an earlier one.
  const { patch, patchDir }: Action = verification?.inconclusive ? {} : action;
  writeOutputOf({ patch }, "patch", () => diff(files));
  if (patchDir !== undefined && groupOf !== undefined) {
    outcome.patches = patchesOf(plan, changes, files, groupOf);
    writePatches(patchDir, outcome.patches);
  }
  if (unsaved && action.write) {
    // An editor puts this in place of its buffer, so a text that cannot be changed comes back as it was.
    await print(files[0]?.after ?? unsaved.bytes);
  } else if (action.write || (action.interactive && (action.patch ?? action.patchDir) === undefined)) {
    // A person's answers were for this plan. Any other run can simply start again.
    const result = (review ? writeFiles : writeUnlessOvertaken)(plan.root, files, tellOfWaiting);
    if (result === undefined) {
      tell(["Another run of hintshift has just changed some of these files, so they are read again."]);
      return migrate(invocation);
    }
    const { written, problems } = result;
    outcome.written = written;
    outcome.problems.push(...problems);
    review?.forgetWrittenIn(written);
  }

  writeOutputOf(action, "report", () => htmlOf(reportOf(outcome)));

  const format = formatOf(action);
  const screen = process.stdout.isTTY ? colorsFor(process.stdout) : undefined;
  const stillRead = format === undefined || (await print(REPORTERS[format](outcome, screen)));
  if (stillRead) tell(summaryLines(outcome, { ...action, patch }, colorsFor(process.stderr)));
  if (review && verification?.inconclusive) tell(["The answers are saved for the next -i."]);
  return exitCode(outcome, action);
}

/** The causes of what stays are at most counted, in a run that is to be quick, as a hook's or an editor's is. */
function isBrief({ operands, action }: Invocation): boolean {
  const { quiet, staged, since, format, report } = action;
  const isOnFiles = staged || since !== undefined || (operands.length > 0 && !operands.some(isFolder));
  return (quiet || isOnFiles) && format !== "json" && report === undefined;
}

async function verifyChanges(plan: Plan, changes: PlannedChange[], action: Action): Promise<Verification> {
  const { verify } = await import("../../run/verify/verify.ts");
  // An orderly exit lets verify() end its child processes and remove its copy.
  const signals = ["SIGINT", "SIGTERM", "SIGHUP"];
  const leave = (): never => process.exit(EXIT.interrupted);
  for (const signal of signals) process.on(signal, leave);
  try {
    return await withProgress(action, (onProgress) =>
      verify(plan, { changes, command: plan.settings.verifyCommand, timeoutSeconds: action.verifyTimeout, onProgress }),
    );
  } finally {
    for (const signal of signals) process.off(signal, leave);
  }
}

function exitCode({ verification, problems, changes }: Outcome, { check }: Action): ExitCode {
  if (verification !== undefined && verification.regressions.length > 0) return EXIT.regression;
  if (verification?.inconclusive) return EXIT.error;
  return exitCodeFor(problems) || (check && changes.length > 0 ? EXIT.changesPending : EXIT.done);
}
