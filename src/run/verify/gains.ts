import type { FileResult, ModuleAddress, Plan } from "../model.ts";
import { importProbe } from "./import-probe.ts";
import type { ImportCost, PackageGain, Verification } from "./model.ts";
import type { Probe } from "./probe.ts";
import type { Workbench } from "./workbench.ts";

const ROUNDS = 3;
const COSTLIEST_SHOWN = 3;

/** The top-level packages among `modules`, or in a project without any, its top-level modules. */
export function topLevelOf(modules: ModuleAddress[], plan: Plan): ModuleAddress[] {
  const topName = ({ importRoot, name }: ModuleAddress): string => `${importRoot}/${name.split(".")[0]}`;
  const touched = new Set(modules.map(topName));
  const isTopLevel = ({ name }: ModuleAddress): boolean => !name.includes(".");
  const packages = plan
    .modules()
    .filter((module) => isTopLevel(module) && module.path.endsWith("__init__.py") && touched.has(topName(module)));
  return packages.length > 0 ? packages : modules.filter(isTopLevel);
}

/** Where a program starts. */
export interface Start {
  name: string;
  module: ModuleAddress;
  /** The function of a console script. */
  entry?: string;
}

/** The console scripts whose modules are the project's own. */
export function scriptsOf(plan: Plan): Start[] {
  const modules = plan.modules();
  return plan.settings.consoleScripts.flatMap(({ name, target }) => {
    const [dotted, entry] = target.replace(/\s|\[.*/g, "").split(":");
    const module = modules.find((each) => each.name === dotted && each.path.endsWith(".py"));
    return module === undefined ? [] : [{ name, module, ...(entry && { entry }) }];
  });
}

export async function measureStarts(
  bench: Workbench,
  starts: Start[],
  files: FileResult[],
  timeout: number,
): Promise<PackageGain[]> {
  if (starts.length === 0) return [];
  const timings = starts.map((start) => ({
    ...start,
    probe: importProbe(bench, start.module, start, timeout),
    before: [] as ImportCost[],
    after: [] as ImportCost[],
  }));
  // The sides take turns, so that a busy spell of the machine does not pass for a gain.
  for (let round = 0; round < ROUNDS; round++) {
    for (const side of ["before", "after"] as const) {
      bench.copy.reset(side === "before" ? [] : files);
      // What fails once would cost its timeout in every round.
      for (const timing of timings.filter((each) => round === 0 || each[side].length > 0))
        timing[side].push(...(await costsOf(timing.probe)));
    }
  }
  const gains: PackageGain[] = [];
  for (const { name, module, entry, before, after } of timings) {
    if (before.length === 0 || after.length === 0) continue;
    const { imports = [] } = await importProbe(bench, module, { entry, profiles: true }, timeout).run();
    const costliest = imports.toSorted((a, b) => b.milliseconds - a.milliseconds).slice(0, COSTLIEST_SHOWN);
    gains.push({ name, before: fastest(before), after: fastest(after), costliest });
  }
  return gains;
}

/** Two runs, because the first after a reset also compiles the changed files. */
async function costsOf(probe: Probe): Promise<ImportCost[]> {
  const runs = [await probe.run(), await probe.run()];
  return runs.flatMap(({ checks, cost }) => (checks[probe.subject] === null && cost ? [cost] : []));
}

/** Noise only ever adds time. */
function fastest(costs: ImportCost[]): ImportCost {
  return costs.reduce((least, cost) => (cost.milliseconds < least.milliseconds ? cost : least));
}

export function countCycles(plan: Plan, files: FileResult[]): Verification["cycles"] {
  const [before, after] = [plan.importCycles([]), plan.importCycles(files)];
  return {
    before: before.length,
    after: after.length,
    modulesBefore: before.flat().length,
    modulesAfter: after.flat().length,
  };
}
