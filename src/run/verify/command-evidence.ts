import { join } from "node:path";
import type { ModuleAddress } from "../model.ts";
import type { Inconclusive } from "./model.ts";
import { type CommandRun, newFailure, type Probe, type ProbeResult } from "./probe.ts";
import type { Workbench } from "./workbench.ts";

const TEST_FILE = /(^|\/)(tests?\/|tests\.py$|test_|conftest\.py$)|_test\.py$/;
const BROKEN = Buffer.from('raise RuntimeError("broken on purpose by hintshift")\n');

/** What the command, as it ran without the changes, is able to show about them. */
export type CommandEvidence =
  | { kind: "useless"; why: Inconclusive }
  /** It loads changed files. */
  | { kind: "loads"; paths: Set<string> }
  /** It runs out of sight, as in a container, but fails once the changed files are broken. */
  | { kind: "depends" }
  | { kind: "unrelated" };

export async function weighCommand(
  bench: Workbench,
  probe: Probe,
  baseline: ProbeResult,
  changed: ModuleAddress[],
): Promise<CommandEvidence> {
  if (baseline.command === undefined) return { kind: "unrelated" };
  const { testsPassed, ending, loaded } = baseline.command;
  const useless = (why: string): CommandEvidence => ({
    kind: "useless",
    why: { reason: `${probe.subject} ${why}`, output: bench.withProjectPaths(ending) },
  });
  if (!testsPassed && baseline.checks[probe.subject] !== null)
    return useless("fails without the changes too, and reports no passing test to compare");
  if (testsPassed === 0) return useless("ran no test that passed");

  const shadowed = changed.find((module) => isShadowed(bench, module, loaded));
  if (shadowed)
    return useless(`imports ${shadowed.name} from ${loaded.fromElsewhere.get(shadowed.name)}, not from the copy`);
  if (changed.some(({ path }) => loaded.fromCopy.has(path))) return { kind: "loads", paths: loaded.fromCopy };
  if (loaded.fromCopy.size > 0) return { kind: "unrelated" };

  // A broken test would fail whichever copy of the package it imports.
  const sources = changed.filter(({ path }) => !TEST_FILE.test(path));
  bench.copy.reset((sources.length > 0 ? sources : changed).map(({ path }) => ({ path, after: BROKEN })));
  if (newFailure(baseline, await probe.run(baseline))) return { kind: "depends" };
  return testsPassed === undefined
    ? { kind: "unrelated" }
    : useless("passes even when the changed files are broken, so it tests other code or another copy");
}

function isShadowed(bench: Workbench, module: ModuleAddress, loaded: CommandRun["loaded"]): boolean {
  const { path, name, importRoot } = module;
  // A script in a folder of tools may be the mere namesake of a library.
  const isImportedByName =
    name.includes(".") ||
    path.endsWith("__init__.py") ||
    bench.packageRoots.includes(join(bench.copy.root, importRoot));
  const isModule = path.endsWith(".py") && name !== "__main__";
  return isModule && isImportedByName && loaded.fromElsewhere.has(name) && !loaded.fromCopy.has(path);
}
