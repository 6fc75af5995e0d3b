import type { Exit } from "./child-process.ts";
import type { LoadedModules } from "./loaded-modules.ts";
import type { EagerImport, ImportCost } from "./model.ts";

/** One run of the user's code in the copy. */
export interface Probe {
  /** The check that stands for the whole run, such as `import shop.orders`. */
  subject: string;
  /** `baseline` is its run without any change, from which it may tell how long to wait. */
  run(baseline?: ProbeResult): Promise<ProbeResult>;
}

export interface ProbeResult {
  /** What was tried, each with its traceback, or null if it worked. */
  checks: Record<string, string | null>;
  /** Whether `checks` names only failures, so that a check missing from it has passed. */
  listsOnlyFailures?: boolean;
  seconds: number;
  cost?: ImportCost;
  imports?: EagerImport[];
  command?: CommandRun;
}

export interface CommandRun {
  /** Undefined if it gave no count, or did not finish. */
  testsPassed: number | undefined;
  /** The end of its output, and how it ended. */
  ending: string;
  loaded: LoadedModules;
}

export interface Failure {
  subject: string;
  traceback: string;
}

/** The first check that worked before and fails after. */
export function newFailure(before: ProbeResult, after: ProbeResult): Failure | undefined {
  for (const [subject, traceback] of Object.entries(after.checks)) {
    const workedBefore = before.checks[subject] === null || (before.listsOnlyFailures && !(subject in before.checks));
    if (traceback !== null && workedBefore) return { subject, traceback };
  }
  return undefined;
}

const OUTPUT_LINES_KEPT = 40;

/** How a process ended, after the end of what it printed. */
export function describeExit({ code, timedOut, output }: Exit, timeoutSeconds: number): string {
  const ending = code === null ? "ended by a signal" : `exit code ${code}`;
  const tail = output.trimEnd().split(/\r?\n/).slice(-OUTPUT_LINES_KEPT);
  return [...tail, timedOut ? `timed out after ${timeoutSeconds} s` : ending].join("\n").trimStart();
}

/** The line of a traceback that names the error, else the last words of a process and how it ended. */
export function errorLine(traceback: string): string {
  const lines = traceback.trimEnd().split("\n");
  return lines.findLast((line) => /^[\w.]+(Error|Exception|Exit)(:|$)/.test(line)) ?? lines.slice(-2).join("; ");
}
