import { textEdits } from "../../edit/diffs/diff.ts";
import type { Kept, PlannedChange } from "../../run/model.ts";
import type { Verification } from "../../run/verify/model.ts";
import { printableJson } from "../text.ts";
import type { Reporter } from "./reporter.ts";

/** Goes up when a key is removed or changes its meaning. New keys may come at any time. */
const FORMAT_VERSION = 1;

// Keys are listed one by one, so that nothing internal slips into the format.

function changeJson({ id, path, line, column, transform, code, message, names }: PlannedChange): object {
  return { id, path, line, column, transform, code: code ?? null, message, names };
}

function keptJson({ path, line, column, transform, name, cause, message, settledBy }: Kept): object {
  return { path, line, column, transform, name, cause, message, settledBy: settledBy ?? null };
}

function verificationJson(verification: Verification): object {
  const { python, modulesImported, commandPassed, inconclusive, unproven, packages, cycles } = verification;
  const regressions = verification.regressions.map(({ change, subject, traceback, keepOut }) => ({
    change: changeJson(change),
    subject,
    traceback,
    keepOut,
  }));
  const unprovenChanges = verification.unprovenChanges.map(({ change, reason }) => ({
    change: changeJson(change),
    reason,
  }));
  return {
    python,
    modulesImported,
    commandPassed,
    inconclusive,
    unprovenChanges,
    regressions,
    unproven,
    packages,
    cycles,
  };
}

export const jsonReporter: Reporter = ({ plan, changes, files, problems, written, verification }) =>
  printableJson({
    version: FORMAT_VERSION,
    root: plan.root,
    transforms: plan.transforms,
    fileCount: plan.fileCount,
    changes: changes.map(changeJson),
    files: files.map(({ path, beforeText, afterText }) => ({ path, edits: textEdits(beforeText, afterText) })),
    written: written ?? [],
    kept: plan.kept.map(keptJson),
    problems: problems.map(({ severity, path, line, message }) => ({ severity, path, line: line ?? null, message })),
    verification: verification ? verificationJson(verification) : null,
  });
