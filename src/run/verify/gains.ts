import type { FileResult, ModuleAddress, Plan } from "../model.ts";
import { importProbe } from "./import-probe.ts";
import type { ImportCost, PackageGain, Verification } from "./model.ts";
import type { Probe } from "./probe.ts";
import type { Workbench } from "./workbench.ts";

const ROUNDS = 3;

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

export async function measurePackages(
  bench: Workbench,
  packages: ModuleAddress[],
  files: FileResult[],
  timeout: number,
): Promise<PackageGain[]> {
  if (packages.length === 0) return [];
  const timings = packages.map((module) => ({
    name: module.name,
    probe: importProbe(bench, module, [], timeout),
    before: [] as ImportCost[],
    after: [] as ImportCost[],
  }));
  // The sides take turns, so that a busy spell of the machine does not pass for a gain.
  for (let round = 0; round < ROUNDS; round++) {
    for (const side of ["before", "after"] as const) {
      bench.copy.reset(side === "before" ? [] : files);
      for (const timing of timings) timing[side].push(...(await costsOf(timing.probe)));
    }
  }
  return timings
    .filter(({ before, after }) => before.length > 0 && after.length > 0)
    .map(({ name, before, after }) => ({ name, before: fastest(before), after: fastest(after) }));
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
