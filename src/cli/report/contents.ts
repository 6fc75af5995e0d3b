import { basename } from "node:path";
import { textHunks } from "../../edit/diffs/diff.ts";
import { CAUSES } from "../../project/modules/causes.ts";
import { remember } from "../../source/collections.ts";
import { byCodePoint } from "../../source/order.ts";
import { isFaultInUserCode } from "../problems.ts";
import type { Outcome } from "../reporters/reporter.ts";
import { headline } from "../summary.ts";
import { printable } from "../text.ts";
import type { Alert, Cause, Report, ReportFile } from "./page/model.ts";

/** The causes that one setting settles everywhere. Doubt names a setting for each import. */
const SETTLED_BY: Record<string, string> = { "module-stays-loaded": "--strict" };

/** Nothing in it depends on the time, or on where the project lies. */
export function reportOf(outcome: Outcome): Report {
  const { plan, changes, files } = outcome;
  const byPath = new Map<string, ReportFile>();
  const fileAt = (path: string): ReportFile =>
    remember(byPath, path, () => ({ path: printable(path), changes: [], kept: [], hunks: [] }));
  for (const { path, line, transform, message } of changes)
    fileAt(path).changes.push({ line, transform: printable(transform), message: printable(message) });
  for (const { path, line, cause, message, steps = [], settledBy } of plan.kept) {
    const texts = {
      message: printable(message),
      steps: steps.map(printable),
      settledBy: settledBy && printable(settledBy),
    };
    fileAt(path).kept.push({ line, cause, ...texts });
  }
  for (const file of files) {
    const { beforeText, afterText } = file.cells ?? file;
    fileAt(file.path).hunks = textHunks(beforeText, afterText).map(({ oldStart, newStart, lines }) => ({
      oldStart,
      newStart,
      lines: lines.map(printable),
    }));
  }
  const causes = Object.entries(CAUSES).map(([cause, description]): [string, Cause] => [
    cause,
    { description, settledBy: SETTLED_BY[cause] },
  ]);
  return {
    project: printable(basename(plan.root)),
    headline: headline(outcome),
    alerts: alertsOf(outcome),
    causes: Object.fromEntries(causes),
    files: [...byPath.values()].sort((a, b) => byCodePoint(a.path, b.path)),
  };
}

function alertsOf({ plan, problems, verification }: Outcome): Alert[] {
  const alert = ({ path, line }: { path: string; line?: number }, message: string): Alert => ({
    place: printable(line === undefined ? path : `${path}:${line}`),
    message: printable(message),
  });
  const { inconclusive, regressions = [], unprovenChanges = [] } = verification ?? {};
  return [
    ...(inconclusive ? [alert({ path: "." }, `Verification proved nothing: ${inconclusive.reason}`)] : []),
    ...problems.map((problem) => alert(problem, `${problem.severity}: ${problem.message}`)),
    ...plan.kept.filter(isFaultInUserCode).map((kept) => alert(kept, `Needs a manual fix: ${kept.message}`)),
    ...regressions.map(({ change, subject }) => alert(change, `Left out, as ${subject} fails: ${change.message}`)),
    ...unprovenChanges.map(({ change, reason }) => alert(change, `Unproven: ${reason}`)),
  ];
}
