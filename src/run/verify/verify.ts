import type { ModuleAddress, Plan } from "../model.ts";
import { weighCommand } from "./command-evidence.ts";
import { commandProbe } from "./command-probe.ts";
import { countCycles, measureStarts, scriptsOf, topLevelOf } from "./gains.ts";
import { importProbe } from "./import-probe.ts";
import { keepOut } from "./keep-out.ts";
import { lazyNamesIn, limitsOfPython } from "./lazy-names.ts";
import type { Verification, VerifyRequest } from "./model.ts";
import type { Probe } from "./probe.ts";
import { proofOf, type TriedCommand } from "./proof.ts";
import { Trial } from "./trial.ts";
import { Workbench } from "./workbench.ts";

const DEFAULT_TIMEOUT_SECONDS = 30;
/** Importing one of these runs a program. */
const PROGRAM = /(^|\/)__main__\.py$|^setup\.py$/;

/** Runs the project's code in a scratch copy, without and with the changes. Writes nothing in the project. */
export function verify(plan: Plan, request: VerifyRequest = {}): Promise<Verification> {
  return Workbench.use(plan, (bench) => verifyOn(bench, plan, request));
}

async function verifyOn(bench: Workbench, plan: Plan, request: VerifyRequest): Promise<Verification> {
  const { timeoutSeconds = DEFAULT_TIMEOUT_SECONDS } = request;
  const trial = new Trial(plan, bench, request);
  const limits = limitsOfPython(bench, trial.changes);
  const changedPaths = trial.files().map(({ path }) => path);
  const command =
    request.command && changedPaths.length > 0
      ? await tryCommand(
          bench,
          trial,
          commandProbe(bench, request.command, timeoutSeconds),
          modulesAt(plan, changedPaths),
        )
      : undefined;

  // Once the command has proved useless nothing will be written, and imports would only keep the user waiting.
  const isHopeless = command?.evidence.kind === "useless";
  const modules = modulesAt(plan, isHopeless ? [] : plan.dependents(changedPaths)).filter(
    ({ path }) => path.endsWith(".py") && !PROGRAM.test(path),
  );
  const importsByPath = new Map(
    modules.map((module) => {
      const definitions = plan.readDefinitions(module.path).map(({ qualifiedName }) => qualifiedName);
      const lazyNames = lazyNamesIn(module.path, trial.changes);
      return [module.path, importProbe(bench, module, { definitions, lazyNames }, timeoutSeconds)];
    }),
  );
  const imports = [...importsByPath.values()];
  const commands = command && !isHopeless ? [command.probe] : [];
  await trial.recordBaselines(imports, "importing before");
  await trial.leaveOutFaults(imports, commands);

  const { inconclusive, unprovenChanges, unproven } = proofOf(trial, importsByPath, command);
  const passed = inconclusive ? [] : trial.changes;
  const files = trial.files(passed);
  // A package that hangs would cost its timeout in every timed run.
  const failing = new Set(unproven.map(({ subject }) => subject));
  const packages = topLevelOf(inconclusive ? [] : modules, plan).filter(({ name }) => !failing.has(`import ${name}`));
  const starts = packages.map((module) => ({ name: module.name, module }));
  const scripts =
    passed.length === 0 ? [] : scriptsOf(plan).filter(({ module }) => !failing.has(`import ${module.name}`));
  request.onProgress?.({ phase: "timing imports", done: 0, total: 1 });
  return {
    python: bench.python,
    passed,
    inconclusive,
    unprovenChanges,
    regressions: trial.faults.map((fault) => ({ ...fault, keepOut: keepOut(plan, fault.change, files) })),
    unproven: [...bench.copy.gaps, ...limits, ...unproven],
    modulesImported: imports.filter((probe) => trial.worked(probe)).length,
    commandPassed: commands.some((probe) => trial.worked(probe)),
    packages: await measureStarts(bench, starts, files, timeoutSeconds),
    scripts: await measureStarts(bench, scripts, files, timeoutSeconds),
    cycles: countCycles(plan, files),
  };
}

async function tryCommand(
  bench: Workbench,
  trial: Trial,
  probe: Probe,
  changed: ModuleAddress[],
): Promise<TriedCommand | undefined> {
  const [baseline] = await trial.recordBaselines([probe], "running the command before");
  return baseline && { probe, baseline, evidence: await weighCommand(bench, probe, baseline, changed) };
}

function modulesAt(plan: Plan, paths: string[]): ModuleAddress[] {
  const wanted = new Set(paths);
  return plan.modules().filter(({ path }) => wanted.has(path));
}
