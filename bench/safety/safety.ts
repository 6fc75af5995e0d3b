import { availableParallelism } from "node:os";
import { join } from "node:path";
import { remove, writeJson } from "../support/files.ts";
import { log } from "../support/log.ts";
import { type Bench, describeError, type PartReport, select } from "../support/part.ts";
import { mapInPool } from "../support/pool.ts";
import { MODES, type Mode } from "./migrations.ts";
import { PROJECTS, type Project } from "./projects.ts";
import { didHarm, type ProjectResults, resultFile, savedResult } from "./results.ts";
import { projectFolder, withSite } from "./site.ts";
import { safetyTables } from "./tables.ts";
import { type Checks, Trial } from "./trial.ts";

export interface SafetyOptions extends Checks {
  modes: string[] | undefined;
  /** Run nothing, and report what earlier runs saved. */
  saved: boolean;
}

export async function runSafety(bench: Bench, options: SafetyOptions): Promise<PartReport> {
  const projects = select(PROJECTS, bench.only);
  const allModes = MODES.map((name) => ({ name }));
  const modes = select(allModes, options.modes).map(({ name }) => name);
  const peers = await bench.workshop.environment("peers");

  const results = await mapInPool(projects, availableParallelism(), async (project) => {
    const errors = options.saved ? [] : await measure(bench, project, modes, peers, options);
    return collect(projectFolder(bench.workshop, project), project, modes, errors);
  });
  const ours = results.flatMap((result) => [result.default ?? [], result.strict ?? []].flat());
  const sound = results.every(({ errors }) => errors.length === 0) && !ours.some(didHarm);
  return { markdown: safetyTables(results), data: results, sound };
}

/** Saves each mode's result, and returns what went wrong: one project's trouble must not end the others' runs. */
async function measure(
  bench: Bench,
  project: Project,
  modes: Mode[],
  peers: string,
  checks: Checks,
): Promise<string[]> {
  const errors: string[] = [];
  const fail = (step: string, error: unknown): void => {
    errors.push(`${step}: ${describeError(error)}`);
    log(`${project.name}: ${errors.at(-1)}`);
  };
  await withSite(bench.workshop, project, async (site) => {
    const trial = new Trial(site, bench.product, peers, checks);
    for (const mode of modes) {
      remove(join(site.folder, mode));
      try {
        const result = mode === "baseline" ? await trial.baseline() : await trial.migrate(mode);
        writeJson(resultFile(site.folder, mode), result);
        log(`${project.name}: ${mode} done`);
      } catch (error) {
        fail(mode, error);
      }
    }
  }).catch((error: unknown) => fail("set-up", error));
  return errors;
}

/** The baseline and ruff do not depend on hintshift, so their saved results are shown whichever modes ran. */
function collect(folder: string, project: Project, modes: Mode[], errors: string[]): ProjectResults {
  const { name, version, cutDown } = project;
  const isCurrent = (mode: Mode): boolean => modes.includes(mode) && !errors.some((text) => text.startsWith("set-up"));
  return {
    name,
    version,
    cutDown,
    errors,
    baseline: savedResult(folder, "baseline"),
    ruff: savedResult(folder, "ruff"),
    default: isCurrent("default") ? savedResult(folder, "default") : undefined,
    strict: isCurrent("strict") ? savedResult(folder, "strict") : undefined,
  };
}
