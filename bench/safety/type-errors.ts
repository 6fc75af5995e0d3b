import { join, relative } from "node:path";
import { type Command, output } from "../support/command.ts";
import { cachedJson, hashTree, updateTree } from "../support/files.ts";
import { log } from "../support/log.ts";
import { executable } from "../support/workshop.ts";
import { type Finding, type FindingCounts, findingsIn, reportNew } from "./findings.ts";
import type { Checker } from "./projects/project.ts";
import type { Site } from "./site.ts";

interface PyrightReport {
  summary: { filesAnalyzed: number };
  generalDiagnostics: { file: string; severity: string; message: string; range?: { start: { line: number } } }[];
}

const CHECKERS = { mypy: runMypy, pyright: runPyright, ty: runTy };

/** Runs the project's own type checkers on the original and on a migrated tree. */
export async function compareTypeErrors(
  site: Site,
  peers: string,
  tree: string,
  reportFolder: string,
): Promise<FindingCounts> {
  const counts: FindingCounts = {};
  for (const checker of Object.keys(site.project.typeCheckers ?? {}) as Checker[]) {
    const before = await check(site, peers, checker, site.original);
    counts[checker] = reportNew(checker, before, await check(site, peers, checker, tree), reportFolder);
  }
  return counts;
}

function check(site: Site, peers: string, checker: Checker, tree: string): Promise<Finding[]> {
  const args = site.project.typeCheckers?.[checker] ?? [];
  return cachedJson(site.cacheFile(tree, checker, args), () => {
    log(`${site.project.name}: running ${checker}`);
    updateTree(tree, site.liveTree);
    return CHECKERS[checker](site, args, peers);
  });
}

async function runMypy(site: Site, args: string[]): Promise<Finding[]> {
  const flags = ["--no-pretty", "--no-color-output", "--cache-dir", join(site.folder, "mypy-cache")];
  const options = { cwd: site.liveTree, env: site.env };
  const report = await output([executable(site.venv, "mypy"), ...flags, ...args], options, [0, 1, 2]);
  const errors = findingsIn(report, /^([^:\n]+)(?::(\d+))?(?::\d+)*: error: (.*)$/gm);
  // A syntax error stops mypy early. That is a finding, unless the original has it too: then nothing is checked.
  const finished = /^(Success: |Found .*\(checked )/m.test(report);
  if (!finished && (errors.length === 0 || hashTree(site.liveTree) === hashTree(site.original))) {
    throw new Error(`mypy did not finish:\n${report.slice(-2000)}`);
  }
  return errors;
}

async function runPyright(site: Site, args: string[], peers: string): Promise<Finding[]> {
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

async function runTy(site: Site, args: string[]): Promise<Finding[]> {
  const command: Command = [executable(site.venv, "ty"), "check", "--output-format", "concise", ...args];
  const report = await output(command, { cwd: site.liveTree, env: site.env }, [0, 1]);
  if (!/^(All checks passed|Found \d+ diagnostic)/m.test(report)) throw new Error(`ty did not finish:\n${report}`);
  return findingsIn(report, /^(.*?):(\d+):\d+: ((?:error|warning)\[.*)$/gm);
}
