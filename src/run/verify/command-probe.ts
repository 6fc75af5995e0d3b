import { stripVTControlCharacters } from "node:util";
import { UsageError } from "../../source/errors.ts";
import { describeExit, type Probe, type ProbeResult } from "./probe.ts";
import type { Workbench } from "./workbench.ts";

const FIRST_RUN_SECONDS = 3600;
const SLOWDOWN_ALLOWED = 5;
const SHELL_CANNOT_RUN = [126, 127];

/** pytest's `FAILED tests/a.py::test_b - why` and unittest's `FAIL: test_b (tests.a.Case)`. */
const FAILED_TEST = /^(?:FAILED|ERROR) (\S+\.py\b.*?)(?: - .*)?$|^(?:FAIL|ERROR): (\S+ \(.*)$/gm;

/** The user's own command. Where it names its failed tests, one that fails already does not hide the others. */
export function commandProbe(bench: Workbench, command: string, importTimeout: number): Probe {
  const subject = `the command "${command}"`;

  const run = async (baseline?: ProbeResult): Promise<ProbeResult> => {
    const timeout = baseline ? Math.ceil(importTimeout + SLOWDOWN_ALLOWED * baseline.seconds) : FIRST_RUN_SECONDS;
    const raw = await bench.run(command, undefined, timeout);
    const exit = { ...raw, output: stripVTControlCharacters(raw.output) };
    if (baseline === undefined && SHELL_CANNOT_RUN.includes(exit.code ?? 0)) {
      throw new UsageError(`--verify-command cannot be run: ${exit.output.trim()}`);
    }

    const failure = exit.code === 0 ? null : describeExit(exit, timeout);
    const checks: ProbeResult["checks"] = { [subject]: failure };
    const failedTests = failure === null ? [] : [...exit.output.matchAll(FAILED_TEST)];
    for (const [, pytestName, unittestName] of failedTests) checks[`the test ${pytestName ?? unittestName}`] = failure;
    // A suite that ran to its end before, and now crashes or hangs, names no test at all.
    const reportedOnTests = failure === null || failedTests.length > 0;
    checks[`running ${subject} to its end`] = reportedOnTests ? null : failure;
    return { checks, listsOnlyFailures: failedTests.length > 0, seconds: exit.seconds };
  };
  return { subject, run };
}
