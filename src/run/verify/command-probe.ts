import { stripVTControlCharacters } from "node:util";
import { UsageError } from "../../source/errors.ts";
import { recordLoads } from "./loaded-modules.ts";
import { describeExit, type Probe, type ProbeResult } from "./probe.ts";
import { readTestReport } from "./test-report.ts";
import type { Workbench } from "./workbench.ts";

const FIRST_RUN_SECONDS = 3600;
const SLOWDOWN_ALLOWED = 5;
const SHELL_CANNOT_RUN = [126, 127];

/** The user's own command. Where it reports on its tests, one that fails already does not hide the others. */
export function commandProbe(bench: Workbench, command: string, importTimeout: number): Probe {
  const subject = `the command "${command}"`;

  const run = async (baseline?: ProbeResult): Promise<ProbeResult> => {
    const timeout = baseline ? Math.ceil(importTimeout + SLOWDOWN_ALLOWED * baseline.seconds) : FIRST_RUN_SECONDS;
    const { exit, loaded } = await recordLoads(bench, (env) => bench.run(command, undefined, timeout, env));
    const output = stripVTControlCharacters(exit.output);
    const ending = describeExit({ ...exit, output }, timeout);
    if (baseline === undefined && SHELL_CANNOT_RUN.includes(exit.code ?? 0)) {
      throw new UsageError(`--verify-command cannot be run: ${ending}`);
    }

    const report = readTestReport(output);
    const testsPassed = exit.timedOut ? undefined : report.passed;
    const checks: ProbeResult["checks"] = { [subject]: exit.code === 0 ? null : ending };
    // A pipe into `tee` hides the exit code, but not the count.
    const fewerPass = (testsPassed ?? 0) < (baseline?.command?.testsPassed ?? 0);
    // After a success, a new line that looks like a failure is only a log.
    if (baseline === undefined || exit.code !== 0 || fewerPass)
      for (const name of report.failed) checks[`the test ${name}`] = ending;
    // A test that is now skipped, and a suite that now crashes or hangs, name no failure.
    checks[`passing as many tests with ${subject}`] = fewerPass ? ending : null;
    return { checks, listsOnlyFailures: true, seconds: exit.seconds, command: { testsPassed, ending, loaded } };
  };
  return { subject, run };
}
