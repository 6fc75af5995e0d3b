import { isNotebook } from "../../source/kinds.ts";
import type { CommandEvidence } from "./command-evidence.ts";
import type { Inconclusive, Unproven, UnprovenChange, Verification } from "./model.ts";
import { errorLine, type Probe, type ProbeResult } from "./probe.ts";
import type { Trial } from "./trial.ts";

export interface TriedCommand {
  probe: Probe;
  baseline: ProbeResult;
  evidence: CommandEvidence;
}

type Proof = Pick<Verification, "inconclusive" | "unprovenChanges" | "unproven">;

/** What a finished trial has shown. A change is proven if a check that worked ran its file. `imports` go by path. */
export function proofOf(trial: Trial, imports: Map<string, Probe>, command: TriedCommand | undefined): Proof {
  const unproven = [
    ...(command ? limitsOf(trial, command) : []),
    ...[...trial.discarded.values()].map(({ subject, reason }) => ({ subject, reason })),
  ];
  const wasted = command && whyWasted(trial, command);
  if (wasted) {
    const unprovenChanges = trial.changes.map((change) => ({ change, reason: wasted.reason }));
    return { inconclusive: wasted, unprovenChanges, unproven };
  }

  const evidence = command?.evidence;
  const failedImport = (path: string): (Unproven & { output: string }) | undefined => {
    const probe = imports.get(path);
    return probe && trial.discarded.get(probe);
  };
  const unprovenChanges = trial.changes.flatMap((change): UnprovenChange[] => {
    if (evidence?.kind === "loads" && evidence.paths.has(change.path)) return [];
    if (!imports.has(change.path)) return [{ change, reason: whyNotImported(change.path) }];
    const failure = failedImport(change.path);
    return failure ? [{ change, reason: `${failure.subject} ${failure.reason}` }] : [];
  });
  const [first] = unprovenChanges;
  if (first === undefined || unprovenChanges.length < trial.changes.length || evidence?.kind === "depends")
    return { inconclusive: null, unprovenChanges, unproven };
  const reason = `none of the changed files could be imported${command ? ", and the command loads none" : ""}`;
  const output = unprovenChanges.map(({ change }) => failedImport(change.path)).find(Boolean)?.output ?? "";
  return { inconclusive: { reason, output }, unprovenChanges, unproven };
}

/** Imports do not make up for a command that shows nothing: whoever gave it relies on it. */
function whyWasted(trial: Trial, { probe, evidence }: TriedCommand): Inconclusive | undefined {
  if (evidence.kind === "useless") return evidence.why;
  const flaky = trial.discarded.get(probe);
  return flaky && { reason: `${flaky.subject} ${flaky.reason}`, output: flaky.output };
}

function limitsOf(trial: Trial, { probe, baseline, evidence }: TriedCommand): Unproven[] {
  if (trial.discarded.has(probe)) return [];
  const failure = baseline.checks[probe.subject];
  const reasons = [
    ...(failure ? [`fails without the changes too (${errorLine(failure)}); only tests that newly fail count`] : []),
    ...(evidence.kind === "unrelated" ? ["loads none of the changed files, so only the imports prove them"] : []),
  ];
  return reasons.map((reason) => ({ subject: probe.subject, reason }));
}

function whyNotImported(path: string): string {
  if (isNotebook(path)) return "a notebook cannot be imported";
  return path.endsWith(".pyi") ? "nothing in a stub runs" : "it is a program, which importing would start";
}
