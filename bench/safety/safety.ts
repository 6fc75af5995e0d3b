import { existsSync } from "node:fs";
import { join } from "node:path";
import { readJson, writeJson } from "../support/files.ts";
import { log } from "../support/log.ts";
import { type Bench, describeError, type PartReport, select } from "../support/part.ts";
import { mapInPool } from "../support/pool.ts";
import { PROJECTS, type Project } from "./projects.ts";
import { didHarm, type Measured, type ProjectResult } from "./results.ts";
import { projectFolder, requiredOnlyEnvironment, withSite } from "./site.ts";
import { safetyTables } from "./tables.ts";
import { Trial, type TrialOptions } from "./trial.ts";

export interface SafetyOptions extends TrialOptions {
  whole: boolean;
  jobs: number;
  /** Run nothing, and report what earlier runs saved. */
  saved: boolean;
}

/** Measures the chosen projects, and reports the latest result of every project. */
export async function runSafety(bench: Bench, options: SafetyOptions): Promise<PartReport> {
  const chosen = select(PROJECTS, bench.only);
  const peers = await bench.workshop.environment("peers");
  const variant = `${options.strict ? "-strict" : ""}${options.whole ? "-whole" : ""}`;
  const resultFile = (project: Project): string =>
    join(projectFolder(bench.workshop, project), `result${variant}.json`);

  await mapInPool(options.saved ? [] : chosen, options.jobs, async (listed) => {
    const project = options.whole ? { ...listed, cutDown: undefined } : listed;
    const result: ProjectResult = { project, build: bench.product.fingerprint() };
    try {
      result.measured = await measure(bench, project, peers, options);
    } catch (error) {
      // One project's trouble must not end the others' runs.
      result.error = describeError(error);
    }
    log(`${project.name}: ${result.error ?? "done"}`);
    writeJson(resultFile(project), result);
  });

  const results = PROJECTS.map(resultFile)
    .filter(existsSync)
    .map(readJson<ProjectResult>);
  const sound = chosen.every(({ name }) => {
    const measured = results.find(({ project }) => project.name === name)?.measured;
    return measured !== undefined && !didHarm(measured.ours);
  });
  return { markdown: safetyTables(results), data: results, sound };
}

function measure(
  { workshop, product }: Bench,
  project: Project,
  peers: string,
  options: TrialOptions,
): Promise<Measured> {
  return withSite(workshop, project, async (site) => {
    const requiredOnly = await requiredOnlyEnvironment(workshop, site);
    return new Trial(site, { product, peers, requiredOnly }, options).measure();
  });
}
