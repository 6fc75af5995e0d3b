import type { FileResult, ModuleAddress, Plan } from "../model.ts";
import { importProbe } from "./import-probe.ts";
import type { ImportCost, PackageGain, Verification } from "./model.ts";
import type { Workbench } from "./workbench.ts";

const TIMED_RUNS = 5;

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
  const gains: PackageGain[] = [];
  for (const module of packages) {
    const measure = (applied: FileResult[]): Promise<ImportCost | undefined> => {
      bench.copy.reset(applied);
      return leastCost(bench, module, timeout);
    };
    const before = await measure([]);
    const after = before && (await measure(files));
    if (before && after) gains.push({ name: module.name, before, after });
  }
  return gains;
}

/** The fastest run: the first also compiles, and noise only ever adds time. */
async function leastCost(bench: Workbench, module: ModuleAddress, timeout: number): Promise<ImportCost | undefined> {
  const probe = importProbe(bench, module, [], timeout);
  let least: ImportCost | undefined;
  for (let run = 0; run <= TIMED_RUNS; run++) {
    const { checks, cost } = await probe.run();
    if (cost === undefined || checks[probe.subject] !== null) return undefined;
    if (least === undefined || cost.milliseconds < least.milliseconds) least = cost;
  }
  return least;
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
