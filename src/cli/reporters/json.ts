import { textEdits } from "../../edit/diffs/diff.ts";
import type { Explanation, Kept, ModelClass, Plan, PlannedChange } from "../../run/model.ts";
import type { Verification } from "../../run/verify/model.ts";
import type { Problem } from "../../source/model.ts";
import { fitted } from "../one-line.ts";
import { printableJson } from "../text.ts";
import type { Reporter } from "./reporter.ts";

/** Goes up when a key is removed or changes its meaning. New keys may come at any time. */
const FORMAT_VERSION = 1;

// Keys are listed one by one, so that nothing internal slips into the format.

function messageJson(message: string): object {
  return { message: fitted(message), fullMessage: message };
}

function reasonJson({ cause, message, settledBy, steps }: Kept | Explanation): object {
  return { cause: cause ?? null, ...messageJson(message), settledBy: settledBy ?? null, steps: steps ?? [] };
}

function problemJson({ severity, path, line, message }: Problem): object {
  return { severity, path, line: line ?? null, message };
}

function changeJson({ id, path, line, column, transform, code, message, names }: PlannedChange): object {
  return { id, path, line, column, transform, code: code ?? null, ...messageJson(message), names };
}

function keptJson(kept: Kept): object {
  const { path, line, column, transform, name } = kept;
  return { path, line, column, transform, name, ...reasonJson(kept) };
}

function verificationJson(verification: Verification): object {
  const { python, modulesImported, commandPassed, inconclusive, unproven, packages, scripts, cycles } = verification;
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
    scripts,
    cycles,
  };
}

export const jsonReporter: Reporter = ({ plan, changes, files, problems, written, patches, verification }) =>
  printableJson({
    version: FORMAT_VERSION,
    root: plan.root,
    transforms: plan.transforms,
    fileCount: plan.fileCount,
    changes: changes.map(changeJson),
    files: files.map(({ path, beforeText, afterText }) => ({ path, edits: textEdits(beforeText, afterText) })),
    written: written ?? [],
    patches: patches?.map(({ name, groups, files }) => ({ name, groups, paths: files.map(({ path }) => path) })),
    kept: plan.kept.map(keptJson),
    problems: problems.map(problemJson),
    verification: verification ? verificationJson(verification) : null,
  });

function answerJson({ root, problems }: Plan, answer: object): string {
  return printableJson({ version: FORMAT_VERSION, root, ...answer, problems: problems.map(problemJson) });
}

export function explanationsJson(plan: Plan, explanations: Explanation[]): string {
  const imports = explanations.map((explanation) => {
    const { path, line, column, name, moves } = explanation;
    return { path, line, column, name, moves, ...reasonJson(explanation) };
  });
  return answerJson(plan, { imports });
}

export function modelsJson(plan: Plan, found: ModelClass[]): string {
  const models = found.map(({ path, line, column, name, kind, bases }) => ({ path, line, column, name, kind, bases }));
  return answerJson(plan, { models });
}
