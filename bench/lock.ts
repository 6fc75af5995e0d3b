import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Project } from "./safety/projects.ts";
import { replaceTree, writeFile } from "./support/files.ts";
import { log } from "./support/log.ts";
import type { Workshop } from "./support/workshop.ts";

/** Rewrites the files in locks/, for when a pinned version has changed. */
export async function writeLocks(
  workshop: Workshop,
  only: string[] | undefined,
  peers: Record<string, string[]>,
  projects: Project[],
): Promise<void> {
  const wanted = (name: string): boolean => only?.includes(name) ?? true;
  for (const [name, requirements] of Object.entries(peers)) {
    if (wanted(name)) writeFile(workshop.lockFile(name), await resolve(workshop, requirements, []));
  }
  for (const project of projects) {
    if (wanted(project.name)) writeFile(workshop.lockFile(project.name), await resolveProject(workshop, project));
  }
}

async function resolveProject(workshop: Workshop, project: Project): Promise<string> {
  log(`resolving ${project.name}`);
  const { extras = [], groups = [], requirements = [] } = project.needs;
  const tree = workshop.path("locking");
  replaceTree(await workshop.source(project), tree);
  const args = ["--no-emit-package", project.name, ...groups.flatMap((group) => ["--group", group])];
  // A project's own lock holds the versions that its tests are known to pass with.
  if (existsSync(join(tree, "uv.lock"))) {
    const exported = ["--frozen", "--all-groups", "--all-extras", "--no-hashes", "--no-emit-project"];
    // Any set of certificates will do, and an index may lack the newest.
    exported.push("--no-emit-package", "certifi");
    await workshop.uv(["export", ...exported, "--python", workshop.python, "-o", "known.txt"], { cwd: tree });
    args.push("--constraints", "known.txt");
  }
  const pins = await resolve(workshop, [`-e .[${extras.join(",")}]`, ...requirements], args, tree);
  return `# For ${project.name} ${project.version}\n${pins}`;
}

async function resolve(workshop: Workshop, requirements: string[], args: string[], cwd?: string): Promise<string> {
  const compile = ["pip", "compile", "-", "--python", workshop.python, "--no-header", "--no-annotate", ...args];
  const resolved = await workshop.uv(compile, { cwd, input: requirements.join("\n") });
  return resolved.replace(/^(#.*)?\n/gm, "");
}
