import { readFileSync } from "node:fs";
import { join } from "node:path";
import { output } from "../support/command.ts";
import { buildOnce, changedFiles, listFiles, replaceTree, updateTree } from "../support/files.ts";
import { pythonHelpersFolder } from "../support/locations.ts";
import { log } from "../support/log.ts";
import { executable } from "../support/workshop.ts";
import { importRequest } from "./ask-python.ts";
import { ownChecksOf, toolOf } from "./own-checks.ts";
import type { OwnCheck } from "./projects/project.ts";
import type { Site } from "./site.ts";

const GUARD = /^if (?:\w+\.)?TYPE_CHECKING\b/m;
const SCRIPTS = ["unguard.py", "import_graph.py", "try_imports.py", "import_request.py"];

/** How each tool tidies a file, in the order to run them. */
const TIDYING: [OwnCheck, tool: string, ...args: string[]][] = [
  ["ruff check", "ruff", "check", "--select", "I001", "--fix", "--exit-zero", "--no-cache", "--force-exclude"],
  ["ruff format", "ruff", "format", "--no-cache", "--force-exclude"],
  ["isort", "isort"],
  ["zimports", "zimports"],
  ["black", "black"],
];

/** Whether a quarter of a tree's Python files have a guard. */
export function hasMigrated(tree: string): boolean {
  const modules = listFiles(tree).filter((path) => path.endsWith(".py"));
  return 4 * modules.filter((path) => GUARD.test(readFileSync(join(tree, path), "utf8"))).length >= modules.length;
}

/** The project as it might have been before its people guarded its imports, tidied by its own tools. */
export async function unguardedTree(site: Site, peers: string, requiredOnly: string): Promise<string> {
  const { project, original, liveTree } = site;
  const tree = join(site.folder, "unguarded");
  const request = {
    ...importRequest(project),
    keep: project.keepGuards ?? [],
    requiredOnly: executable(requiredOnly, "python"),
  };
  const tidying = TIDYING.filter(([check]) => ownChecksOf(project).includes(check));
  const scripts = SCRIPTS.map((name) => readFileSync(join(pythonHelpersFolder, name), "utf8"));
  await buildOnce(tree, site.cacheFile(original, "", [request, tidying, scripts]), async () => {
    log(`${project.name}: taking imports out of their guards`);
    updateTree(original, liveTree);
    const options = { cwd: liveTree, env: site.env };
    const script = join(pythonHelpersFolder, "unguard.py");
    await output([executable(site.venv, "python"), script], { ...options, input: JSON.stringify(request) });
    const changed = changedFiles(original, liveTree).filter((path) => path.endsWith(".py"));
    for (const [, tool, ...args] of tidying) {
      await output(
        [tool === "ruff" ? executable(peers, tool) : toolOf(site, peers, tool), ...args, ...changed],
        options,
      );
    }
    // Importing may have left files behind.
    replaceTree(original, tree);
    for (const path of changed) replaceTree(join(liveTree, path), join(tree, path));
  });
  return tree;
}
