import { CAUSES } from "../project/modules/causes.ts";
import type { PlannedChange } from "../run/model.ts";
import { byCodePoint } from "../source/order.ts";
import { type Action, formatOf } from "./arguments.ts";
import { oneLine } from "./one-line.ts";
import { recipientsOf } from "./patches.ts";
import { isFaultInUserCode, problemLines, worthTelling } from "./problems.ts";
import type { Outcome } from "./reporters/reporter.ts";
import type { Colors } from "./terminal.ts";
import { counted, location, pathFromCwd, printable } from "./text.ts";
import { verificationLines } from "./verification-summary.ts";

const SETTINGS_SHOWN = 5;

/** What stderr gets at the end of the main command. */
export function summaryLines(outcome: Outcome, action: Action, colors: Colors): string[] {
  const { plan, problems, verification } = outcome;
  const faults = plan.kept.filter(isFaultInUserCode).map((kept) => {
    const [place, label] = [location(plan.root, kept), "needs a manual fix:"];
    return `${place}: ${colors.yellow(label)} ${oneLine(kept.message, `${place}: ${label} `)}`;
  });
  const errors = [
    ...problemLines(plan.root, worthTelling(problems, action), colors),
    ...faults,
    ...(verification ? verificationLines(plan.root, verification, colors, action.quiet) : []),
  ];
  if (action.quiet) return errors;
  return [
    ...errors,
    ...changeLines(outcome, colors),
    ...keptLines(outcome, colors),
    ...patchLines(outcome, action, colors),
    ...suggestionLines(outcome),
    ...nextSteps(outcome, action),
  ];
}

function changesMade({ changes, written }: Outcome): PlannedChange[] {
  const writtenPaths = written && new Set(written);
  return changes.filter(({ path }) => writtenPaths?.has(path) ?? true);
}

export function headline(outcome: Outcome): string {
  const { plan, files, written } = outcome;
  const total = counted(plan.fileCount, "file");
  if (plan.changes.length === 0) return `Nothing to change in ${total}.`;
  const made = counted(changesMade(outcome).length, "change");
  return `${made} ${written ? "written to" : "in"} ${(written ?? files).length} of ${total}`;
}

function changeLines(outcome: Outcome, { bold }: Colors): string[] {
  return [bold(headline(outcome)), ...table(tally(changesMade(outcome).map(({ transform }) => transform)))];
}

function keptLines({ plan: { kept } }: Outcome, { bold }: Colors): string[] {
  if (kept.length === 0) return [];
  const lines = [
    `${bold(`${kept.length} left unchanged`)} (hintshift explain FILE says why)`,
    ...table(tally(kept.map(({ cause }) => CAUSES[cause] ?? cause))),
  ];
  const settings = tally(kept.flatMap(({ settledBy }) => settledBy ?? []));
  if (settings.length === 0) return lines;
  const hidden = settings.length - SETTINGS_SHOWN;
  return [
    ...lines,
    bold("Settings that would settle the doubt, where they are true"),
    ...table(settings.slice(0, SETTINGS_SHOWN)),
    ...(hidden > 0 ? [`        and ${hidden} more, which --format json lists`] : []),
  ];
}

function patchLines({ patches, changes }: Outcome, { patchDir = "" }: Action, { bold }: Colors): string[] {
  if (patches === undefined) return [];
  if (patches.length === 0) return [`No patch is in ${printable(patchDir)}.`];
  const counts = new Map(tally(changes.map(({ path }) => path)));
  const rows = patches.map((patch): [string, number] => [
    patch.groups.length > 1 ? `${patch.name}, for ${recipientsOf(patch)}` : patch.name,
    patch.files.reduce((sum, { path }) => sum + (counts.get(path) ?? 0), 0),
  ]);
  const total = patches.length === 1 ? "1 patch" : `${patches.length} patches`;
  return [`${bold(`${total} in ${printable(patchDir)}`)} (git apply takes them in any order)`, ...table(rows)];
}

function suggestionLines({ plan: { suggested, transforms } }: Outcome): string[] {
  if (suggested.length === 0) return [];
  const isLazy = !suggested.includes("lazy-imports") || !transforms.includes("type-checking-imports");
  const strategy = isLazy ? "" : "; --strategy lazy writes no guards";
  return [`This target Python also allows --also ${suggested.join(",")}${strategy}.`];
}

function nextSteps({ plan, files, written, patches }: Outcome, action: Action): string[] {
  const { patch, report, staged, stdinFilename } = action;
  const root = pathFromCwd(plan.root, "");
  const fromRoot = root === "." ? "" : ` ${printable(root)}`;
  const lines = patch === undefined ? [] : [`The patch is in ${printable(patch)}.`];
  if (report !== undefined) lines.push(`The report is in ${printable(report)}.`);
  if (files.length === 0 || written?.length === 0 || stdinFilename !== undefined) return lines;
  if (written && staged) lines.push("The changes are not staged: git add the files to commit them.");
  if (written) return [...lines, `To take it back: hintshift undo${fromRoot}`];
  const showsDiff = (patch ?? patches) !== undefined || formatOf(action) === "diff";
  if (showsDiff && fromRoot) lines.push(`Paths in the diff are relative to${fromRoot}`);
  return [...lines, "No source file was changed: --write applies the changes, -i asks about each."];
}

/** The most frequent first. */
function tally(labels: string[]): [string, number][] {
  const counts = new Map<string, number>();
  for (const label of labels) counts.set(label, (counts.get(label) ?? 0) + 1);
  return [...counts].sort(([a, countA], [b, countB]) => countB - countA || byCodePoint(a, b));
}

function table(rows: [string, number][]): string[] {
  return rows.map(([label, count]) => `${String(count).padStart(6)}  ${printable(label)}`);
}
