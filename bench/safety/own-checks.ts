import { existsSync } from "node:fs";
import { relative, resolve } from "node:path";
import { output, run } from "../support/command.ts";
import { cachedJson, changedFiles, updateTree } from "../support/files.ts";
import { PEER_REQUIREMENTS } from "../support/peers.ts";
import { executable } from "../support/workshop.ts";
import { type Finding, type FindingCounts, findingsIn, reportNew } from "./findings.ts";
import type { OwnCheck, Project } from "./projects/project.ts";
import type { Site } from "./site.ts";

const LINTER_LINE = /^(.*?):(\d+):\d+: ((?!TC)[A-Z]+\d+.*)$/gm;

/** The slow tools get only the changed files. The peers' flake8 has the TC plugin, which none of these projects runs. */
const PYTHON_TOOLS = {
  black: { args: ["--check"], pattern: /^would reformat (.*)$/gm, exitCodes: [0, 1] },
  isort: { args: ["--check", "--filter-files"], pattern: /^ERROR: (.*) Imports are incorrectly/gm, exitCodes: [0, 1] },
  zimports: { args: ["--diff"], pattern: /^\+\+\+ (\S+)/gm, exitCodes: [0] },
  flake8: { args: ["--jobs=1"], pattern: LINTER_LINE, exitCodes: [0, 1] },
  pylint: { args: ["--exit-zero"], pattern: LINTER_LINE, exitCodes: [0] },
};

export function ownChecksOf(project: Project): OwnCheck[] {
  return project.ownChecks ?? ["ruff check", "ruff format"];
}

/** The project's own pin of a tool, with its plugins, if it has one. */
export function toolOf(site: Site, peers: string, name: string): string {
  return executable(existsSync(executable(site.venv, name)) ? site.venv : peers, name);
}

/** Runs the project's own linters and formatters, with its settings, on the original and on a migrated tree. */
export async function compareOwnChecks(
  site: Site,
  peers: string,
  tree: string,
  reportFolder: string,
): Promise<FindingCounts> {
  const changed = changedFiles(site.original, tree).filter((path) => /\.pyi?$/.test(path));
  const counts: FindingCounts = {};
  for (const check of ownChecksOf(site.project)) {
    const findIn = (folder: string): Promise<Finding[]> =>
      cachedJson(site.cacheFile(folder, "lint", [check, changed, PEER_REQUIREMENTS.peers]), () => {
        updateTree(folder, site.liveTree);
        return find(site, peers, check, changed);
      });
    counts[check] = reportNew(check, await findIn(site.original), await findIn(tree), reportFolder);
  }
  return counts;
}

async function find(site: Site, peers: string, check: OwnCheck, files: string[]): Promise<Finding[]> {
  const tree = site.liveTree;
  if (check === "ruff check") return byRuff(peers, tree, ["check", "--no-fix"]);
  if (check === "ruff format") return byRuff(peers, tree, ["format", "--check"]);
  if (files.length === 0) return [];
  const { args, pattern, exitCodes } = PYTHON_TOOLS[check];
  const { exitCode, stdout, stderr } = await run([toolOf(site, peers, check), ...args, ...files], {
    cwd: tree,
    env: site.env,
  });
  if (!exitCodes.includes(exitCode ?? -1) || stderr.includes("Traceback"))
    throw new Error(`${check} ended with ${exitCode} in ${tree}:\n${stderr.slice(-2000)}`);
  return findingsIn(stdout + stderr, pattern).map((each) => ({
    ...each,
    path: relative(tree, resolve(tree, each.path)),
  }));
}

async function byRuff(peers: string, tree: string, args: string[]): Promise<Finding[]> {
  const flags = ["--no-cache", "--output-format", "json"];
  // Exit code 2 can mean only that one file does not parse. A real failure prints no JSON, and throws below.
  const report = await output([executable(peers, "ruff"), ...args, ...flags], { cwd: tree }, [0, 1, 2]);
  if (!report.startsWith("[")) throw new Error(`ruff ${args.join(" ")} gave no report in ${tree}`);
  const found = JSON.parse(report) as {
    filename: string;
    code: string | null;
    message: string;
    location: { row: number } | null;
  }[];
  return found.map(({ filename, code, message, location }) => ({
    path: relative(tree, filename),
    line: location?.row ?? 0,
    message: `${code} ${message}`,
  }));
}
