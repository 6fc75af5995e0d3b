import { mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { output } from "../support/command.ts";
import { updateTree } from "../support/files.ts";
import { pythonHelpersFolder } from "../support/locations.ts";
import { executable } from "../support/workshop.ts";
import type { Project } from "./projects/project.ts";
import type { Site } from "./site.ts";

/** What the Python helpers need to know of a project to import from it. */
export function importRequest({ importName, otherPackages = [], beforeImport = "" }: Project): object {
  return { packages: [importName, ...otherPackages], beforeImport };
}

/** Runs a helper that imports from `tree`. It answers in a file, since the project's modules may print. */
export async function askPython(
  site: Site,
  venv: string,
  tree: string,
  script: string,
  question: object,
): Promise<string> {
  updateTree(tree, site.liveTree);
  mkdirSync(join(site.folder, "home"), { recursive: true });
  const answer = join(site.folder, "home", "answer");
  const input = JSON.stringify({ ...importRequest(site.project), ...question });
  const options = { cwd: site.liveTree, env: site.env, input, timeoutSeconds: 1200 };
  await output([executable(venv, "python"), join(pythonHelpersFolder, script), answer], options);
  return readFileSync(answer, "utf8");
}
