import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { delimiter, join, sep } from "node:path";
import { output, run } from "../support/command.ts";
import { cachedJson, parseJsonLines, remove, updateTree, writeJson } from "../support/files.ts";
import { pythonHelpersFolder } from "../support/locations.ts";
import { log } from "../support/log.ts";
import { executable } from "../support/workshop.ts";
import type { Site } from "./site.ts";

/** `network` is a failure after reaching for the outside network. An expected failure is `skipped`. */
export type Outcome = "passed" | "failed" | "skipped" | "network";

export interface SuiteRun {
  outcomes: Record<string, Outcome>;
  /** By test or file. */
  tracebacks: Record<string, string>;
  collectionErrors: string[];
  seconds: number;
  stoppedEarly: boolean;
  /** The end of pytest's output, which is all there is when it could not start. */
  outputTail: string;
}

/** The lines that python/record_outcomes.py writes. */
type Recorded =
  | { kind: "test"; id: string; outcome: Outcome; detail: string }
  | { kind: "collection-error"; id: string; detail: string }
  | { kind: "location"; path: string | null };

const TIME_LIMIT_SECONDS = 40 * 60;
const PYTEST = ["-m", "pytest", "-p", "record_outcomes", "-p", "no:sugar", "-q", "--continue-on-collection-errors"];

/** Runs the project's tests, or just those in `selection`, on a copy of `tree`, unless an equal tree was tested. */
export async function runSuite(site: Site, tree: string, selection?: string[]): Promise<SuiteRun> {
  const { testPaths, pytestArgs, env, cutDown } = site.project;
  const recorder = readFileSync(join(pythonHelpersFolder, "record_outcomes.py"), "utf8");
  const recipe = [testPaths, pytestArgs, env, cutDown, selection, recorder];
  const cacheFile = site.cacheFile(tree, selection ? "rerun" : "suite", recipe);
  const suite = await cachedJson(cacheFile, () => runPytest(site, tree, selection));
  // Against a baseline that stopped early, any migration would look harmless.
  if (tree === site.original && !selection && (suite.stoppedEarly || countOutcomes(suite).passed === 0)) {
    remove(cacheFile);
    throw new Error(`the suite does not run on the original tree:\n${suite.outputTail}`);
  }
  return suite;
}

async function runPytest(site: Site, tree: string, selection: string[] | undefined): Promise<SuiteRun> {
  const { project } = site;
  log(`${project.name}: running ${selection ? `${selection.length} tests again` : "the suite"}`);
  updateTree(tree, site.liveTree);
  const scratch = join(site.folder, "scratch");
  for (const folder of [scratch, join(site.folder, "home")]) {
    // Tests leave paths that are too long for Node to remove.
    await output(["rm", "-rf", folder]);
    mkdirSync(folder);
  }
  const outcomesFile = join(scratch, "outcomes.jsonl");
  const selectionFile = join(scratch, "selection.json");
  if (selection) writeJson(selectionFile, selection);

  // A rerun still collects everything, since what other test modules import may matter.
  const args = [
    ...PYTEST,
    "--tb=short",
    "--durations=15",
    `--basetemp=${join(scratch, "tmp")}`,
    ...(project.pytestArgs ?? []),
  ];
  const paths = project.cutDown?.paths ?? project.testPaths;
  const result = await run([executable(site.venv, "python"), ...args, ...paths], {
    cwd: site.liveTree,
    timeoutSeconds: TIME_LIMIT_SECONDS,
    env: {
      ...site.env,
      ...project.env,
      PYTHONPATH: [pythonHelpersFolder, project.env?.PYTHONPATH ?? []].flat().join(delimiter),
      BENCH_OUTCOMES: outcomesFile,
      BENCH_PACKAGE: project.importName,
      BENCH_ONE_IN: String(project.cutDown?.oneIn ?? 1),
      BENCH_SELECTION: selection ? selectionFile : "",
    },
  });
  if (result.exitCode === null) throw new Error(`pytest was killed after ${Math.round(result.seconds)} s`);

  const records = existsSync(outcomesFile) ? parseJsonLines<Recorded>(readFileSync(outcomesFile, "utf8")) : [];
  requireLiveImport(site, records);
  const outputTail = (result.stdout + result.stderr).slice(-6000);
  return { ...gather(records), seconds: result.seconds, outputTail, stoppedEarly: result.exitCode > 1 };
}

/** Tests that passed against some other copy of the package would prove nothing. */
function requireLiveImport(site: Site, records: Recorded[]): void {
  const locations = records.flatMap((record) => (record.kind === "location" && record.path ? [record.path] : []));
  const foreign = locations.find((path) => !path.startsWith(site.liveTree + sep));
  if (foreign) throw new Error(`the tests imported ${foreign}, not the tree under test`);
  // With collection errors it may be the package itself that failed to load, which is a result.
  const allCollected = !records.some((record) => record.kind === "collection-error");
  if (locations.length === 0 && allCollected && records.some((record) => record.kind === "test")) {
    throw new Error(`the tests never imported ${site.project.importName}`);
  }
}

function gather(records: Recorded[]): Pick<SuiteRun, "outcomes" | "tracebacks" | "collectionErrors"> {
  const outcomes: SuiteRun["outcomes"] = {};
  const tracebacks: SuiteRun["tracebacks"] = {};
  const collectionErrors = new Set<string>();
  for (const record of records) {
    if (record.kind === "location") continue;
    if (record.detail) tracebacks[record.id] ??= record.detail;
    if (record.kind === "collection-error") collectionErrors.add(record.id);
    // A test reports once for each phase and subtest, and a failure in any of them stands.
    else if (outcomes[record.id] !== "failed" && outcomes[record.id] !== "network") {
      outcomes[record.id] = record.outcome;
    }
  }
  return { outcomes, tracebacks, collectionErrors: [...collectionErrors].sort() };
}

export function countOutcomes({ outcomes }: SuiteRun): Record<Outcome, number> {
  const counts = { passed: 0, failed: 0, skipped: 0, network: 0 };
  for (const outcome of Object.values(outcomes)) counts[outcome] += 1;
  return counts;
}

/** Everything that went wrong in a run, for a person to read. */
export function describeFailures(suite: SuiteRun, ids = Object.keys(suite.tracebacks)): string[] {
  const failures = ids.map((id) => `===== ${id}\n${suite.tracebacks[id] ?? ""}\n`);
  return [...failures, `===== the end of pytest's output\n${suite.outputTail}`];
}
