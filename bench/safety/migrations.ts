import { join } from "node:path";
import { type Command, output, run } from "../support/command.ts";
import { buildOnce, changedFiles, readJson, replaceTree, updateTree, writeFile, writeJson } from "../support/files.ts";
import { log } from "../support/log.ts";
import { RUFF_FUTURE_ANNOTATIONS } from "../support/peers.ts";
import type { Product } from "../support/product.ts";
import { executable } from "../support/workshop.ts";
import type { Site } from "./site.ts";

export const STRICT_FLAGS = ["--strict", "--future", "always", "--also", "unquote-annotations,quote-casts"];

interface Entry {
  path: string;
  line: number;
  transform: string;
  message: string;
  fullMessage: string;
}

export interface Kept extends Entry {
  name: string;
  cause: string;
}

/** What the benchmark needs of `--format json`. */
export interface Report {
  changes: (Entry & { names: string[] })[];
  kept: Kept[];
  problems: { severity: string; path?: string | null; message: string }[];
}

export interface Migration {
  tree: string;
  report: Report;
}

/** Leaves the tree that ruff's fixes make in `folder`, and returns its path. */
export async function migrateWithRuff(site: Site, peers: string, folder: string): Promise<string> {
  const tree = join(folder, "tree");
  const fix = ["check", "--select", "TC,FA", "--fix", "--unsafe-fixes", "--no-cache", "--exit-zero"];
  updateTree(site.original, tree);
  await output([executable(peers, "ruff"), ...fix, ...RUFF_FUTURE_ANNOTATIONS], { cwd: tree });
  await saveDiff(site.original, tree, join(folder, "migration.diff"));
  return tree;
}

/** Migrates a copy of `source` into `folder`, unless this build has done so already. */
export async function migrateWithHintshift(
  site: Site,
  product: Product,
  flags: string[],
  source: string,
  folder: string,
): Promise<Migration> {
  const [tree, reportFile] = [join(folder, "tree"), join(folder, "report.json")];
  await buildOnce(folder, [product.fingerprint(), flags, site.cacheFile(source, "", "")], async () => {
    updateTree(source, site.liveTree);
    const command: Command = product.command("--write", "--format", "json", "--python", site.venv, ...flags);
    const { exitCode, stdout, stderr, seconds } = await run(command, { cwd: site.liveTree, timeoutSeconds: 1200 });
    log(`${site.project.name}: hintshift took ${seconds.toFixed(1)} s`);
    writeFile(join(folder, "output.txt"), stderr);
    // Exit code 2 is also how hintshift names a file that is broken on purpose, and then it still migrates the rest.
    if ((exitCode !== 0 && exitCode !== 2) || !stdout.startsWith("{")) {
      throw new Error(`hintshift ended with ${exitCode}:\n${stderr.slice(-2000)}`);
    }
    writeJson(reportFile, JSON.parse(stdout));
    replaceTree(site.liveTree, tree);
    if (changedFiles(source, tree).length > 0) await saveDiff(source, tree, join(folder, "migration.diff"));
  });
  return { tree, report: readJson<Report>(reportFile) };
}

async function saveDiff(before: string, after: string, file: string): Promise<void> {
  writeFile(file, await output(["diff", "-ruN", before, after], {}, [0, 1]));
}
