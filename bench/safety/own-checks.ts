import { join, relative, resolve } from "node:path";
import { run } from "../support/command.ts";
import { writeLines } from "../support/files.ts";
import { executable } from "../support/workshop.ts";
import { ruffFindings } from "./ruff-findings.ts";

export type OwnCheck = "ruff check" | "ruff format" | "black" | "isort" | "flake8";

export const RUFF_CHECKS: OwnCheck[] = ["ruff check", "ruff format"];

/** How many findings each of a project's checks has. A formatter or sorter has one for each file that it would change. */
export type CheckCounts = Partial<Record<OwnCheck, { before: number; after: number; added: number }>>;

/** A finding is a path and a code, without a line, so that it can be known again in the migrated tree. */
type Finder = (peers: string, tree: string) => Promise<string[]>;

const FINDERS: Record<OwnCheck, Finder> = {
  "ruff check": (peers, tree) => byRuff(peers, tree, ["check", "--no-fix"]),
  "ruff format": (peers, tree) => byRuff(peers, tree, ["format", "--check"]),
  black: (peers, tree) => byPattern(peers, tree, ["black", "--check", "."], /^would reformat (.*)$/gm),
  isort: (peers, tree) => byPattern(peers, tree, ["isort", "--check", "."], /^ERROR: (.*) Imports are incorrectly/gm),
  // The peers' flake8 has the type-checking plugin, which none of these projects runs.
  flake8: (peers, tree) => byPattern(peers, tree, ["flake8"], /^(.*?):\d+:\d+: (?!TC)(\w+)/gm),
};

/** Runs the project's own linters and formatters, with its settings, on the original and on a migrated tree. */
export async function compareOwnChecks(
  checks: OwnCheck[],
  peers: string,
  { original, tree }: { original: string; tree: string },
  reportFolder: string,
): Promise<CheckCounts> {
  const counts: CheckCounts = {};
  for (const check of checks) {
    const before = await FINDERS[check](peers, original);
    const after = await FINDERS[check](peers, tree);
    const unmatched = new Map<string, string[]>();
    for (const finding of before) unmatched.set(finding, [...(unmatched.get(finding) ?? []), finding]);
    const added = after.filter((finding) => unmatched.get(finding)?.pop() === undefined);
    if (added.length > 0) writeLines(join(reportFolder, `new-${check.replace(" ", "-")}.txt`), added);
    counts[check] = { before: before.length, after: after.length, added: added.length };
  }
  return counts;
}

async function byRuff(peers: string, tree: string, args: string[]): Promise<string[]> {
  return (await ruffFindings(peers, tree, args)).map(({ path, code }) => `${path} ${code}`);
}

async function byPattern(
  peers: string,
  tree: string,
  [tool = "", ...args]: string[],
  pattern: RegExp,
): Promise<string[]> {
  const { exitCode, stdout, stderr } = await run([executable(peers, tool), ...args], { cwd: tree });
  const found = [...(stdout + stderr).matchAll(pattern)];
  // Black ends with 123 when one file does not parse, and still checks the others.
  if (![0, 1, 123].includes(exitCode ?? -1) || stderr.includes("Traceback"))
    throw new Error(`${tool} ended with ${exitCode} in ${tree}:\n${stderr.slice(-2000)}`);
  return found.map(([, path = "", code = tool]) => `${relative(tree, resolve(tree, path))} ${code}`);
}
