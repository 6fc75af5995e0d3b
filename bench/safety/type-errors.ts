import { join, relative } from "node:path";
import { output } from "../support/command.ts";
import { cachedJson, hashTree, replaceTree, writeLines } from "../support/files.ts";
import { log } from "../support/log.ts";
import { executable } from "../support/workshop.ts";
import type { Site } from "./site.ts";

export type Checker = "mypy" | "pyright";
export type ErrorCounts = Partial<Record<Checker, number>>;

interface TypeCheckError {
  path: string;
  line: number;
  message: string;
}

interface PyrightReport {
  summary: { filesAnalyzed: number };
  generalDiagnostics: { file: string; severity: string; message: string; range?: { start: { line: number } } }[];
}

const CHECKERS = { mypy: runMypy, pyright: runPyright };

/** How many errors each of the project's type checkers finds in the original tree. */
export async function countBaselineErrors(site: Site, peers: string): Promise<ErrorCounts> {
  const counts: ErrorCounts = {};
  for (const checker of checkersOf(site)) counts[checker] = (await check(site, peers, checker, site.original)).length;
  return counts;
}

/** How many errors `tree` has that the original has not. The errors go to `reportFolder`. */
export async function countNewErrors(
  site: Site,
  peers: string,
  tree: string,
  reportFolder: string,
): Promise<ErrorCounts> {
  const counts: ErrorCounts = {};
  for (const checker of checkersOf(site)) {
    const added = subtract(await check(site, peers, checker, tree), await check(site, peers, checker, site.original));
    const lines = added.map(({ path, line, message }) => `${path}:${line}: ${message}`);
    if (lines.length > 0) writeLines(join(reportFolder, `new-${checker}-errors.txt`), lines);
    counts[checker] = added.length;
  }
  return counts;
}

function checkersOf(site: Site): Checker[] {
  return Object.keys(site.project.typeCheckers ?? {}) as Checker[];
}

function check(site: Site, peers: string, checker: Checker, tree: string): Promise<TypeCheckError[]> {
  const args = site.project.typeCheckers?.[checker] ?? [];
  return cachedJson(site.cacheFile(hashTree(tree), checker, args), () => {
    log(`${site.project.name}: running ${checker}`);
    replaceTree(tree, site.liveTree);
    return CHECKERS[checker](site, args, peers);
  });
}

async function runMypy(site: Site, args: string[]): Promise<TypeCheckError[]> {
  const flags = ["--no-pretty", "--no-color-output", "--cache-dir", join(site.folder, "mypy-cache")];
  const options = { cwd: site.liveTree, env: site.env };
  const report = await output([executable(site.venv, "mypy"), ...flags, ...args], options, [0, 1, 2]);
  const errors = [...report.matchAll(/^([^:\n]+)(?::(\d+))?(?::\d+)*: error: (.*)$/gm)].map(
    ([, path = "", line = "0", message = ""]) => ({ path, line: Number(line), message }),
  );
  // A syntax error stops mypy early. That is a finding, unless the original has it too: then nothing is checked.
  const finished = /^(Success: |Found .*\(checked )/m.test(report);
  if (!finished && (errors.length === 0 || hashTree(site.liveTree) === hashTree(site.original))) {
    throw new Error(`mypy did not finish:\n${report.slice(-2000)}`);
  }
  return errors;
}

async function runPyright(site: Site, args: string[], peers: string): Promise<TypeCheckError[]> {
  // The wheel's own launcher looks for updates on the network, so start the bundled program directly.
  const locate = "import importlib.util; print(importlib.util.find_spec('pyright').submodule_search_locations[0])";
  const program = join((await output([executable(peers, "python"), "-c", locate])).trim(), "dist", "index.js");
  const flags = ["--outputjson", "--pythonpath", executable(site.venv, "python")];
  const options = { cwd: site.liveTree, env: site.env };
  const report = JSON.parse(await output([process.execPath, program, ...flags, ...args], options, [0, 1]));
  const { summary, generalDiagnostics } = report as PyrightReport;
  if (summary.filesAnalyzed === 0) throw new Error("pyright checked no file");
  return generalDiagnostics
    .filter(({ severity }) => severity === "error")
    .map(({ file, range, message }) => ({
      path: relative(site.liveTree, file),
      line: (range?.start.line ?? 0) + 1,
      message: message.replace(/\s+/g, " "),
    }));
}

/** A difference of multisets that ignores line numbers, in messages too, since a migration shifts them. */
function subtract(after: TypeCheckError[], before: TypeCheckError[]): TypeCheckError[] {
  const keyOf = ({ path, message }: TypeCheckError): string => `${path} ${message.replace(/(line |@)\d+/g, "$1N")}`;
  const known = new Map<string, number>();
  for (const key of before.map(keyOf)) known.set(key, (known.get(key) ?? 0) + 1);
  return after.filter((error) => {
    const left = known.get(keyOf(error)) ?? 0;
    known.set(keyOf(error), left - 1);
    return left <= 0;
  });
}
