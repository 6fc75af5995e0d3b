import { existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { buildOnce, digest, hashTree, remove, replaceTree, writeFile } from "../support/files.ts";
import type { Workshop } from "../support/workshop.ts";
import type { Project } from "./projects.ts";

/** One project, installed and ready to be migrated and tested. */
export interface Site {
  project: Project;
  folder: string;
  /** The tree before any migration. */
  original: string;
  /**
   * Where each version in turn is laid out. The project is installed from here in editable mode,
   * so subprocesses and console scripts import the version under test too.
   */
  liveTree: string;
  venv: string;
  /** The environment variables of an activated venv, with a home folder that tests may write to. */
  env: Record<string, string>;
  /** Where a result is kept that depends only on the environment, `recipe`, and a tree that no longer changes. */
  cacheFile(tree: string, kind: string, recipe: unknown): string;
}

/** Runs `work` with the project's site, which only one process may use at a time. */
export async function withSite<T>(workshop: Workshop, project: Project, work: (site: Site) => Promise<T>): Promise<T> {
  const folder = projectFolder(workshop, project);
  const ownerFile = join(folder, "owner.pid");
  const owner = existsSync(ownerFile) ? Number(readFileSync(ownerFile, "utf8")) : undefined;
  if (owner && isRunning(owner)) throw new Error(`${project.name} is in use by another run, process ${owner}`);
  writeFile(ownerFile, String(process.pid));
  try {
    return await work(await prepare(workshop, project, folder));
  } finally {
    remove(ownerFile);
  }
}

export function projectFolder(workshop: Workshop, project: Project): string {
  return workshop.path("projects", project.name);
}

async function prepare(workshop: Workshop, project: Project, folder: string): Promise<Site> {
  const original = await workshop.source(project);
  const liveTree = join(folder, "live");
  const venv = await workshop.environment(project.name, async (created) => {
    replaceTree(original, liveTree);
    await workshop.uv(["pip", "install", "--python", created, "--no-deps", "--editable", liveTree], {
      env: project.env,
    });
  });
  const env = {
    VIRTUAL_ENV: venv,
    PATH: [join(venv, "bin"), process.env.PATH].join(delimiter),
    HOME: join(folder, "home"),
    PYTHONHASHSEED: "0",
    // Containers often set this, and then every subprocess of a test compiles all that it imports.
    PYTHONDONTWRITEBYTECODE: "",
    // Cloud libraries would otherwise ask the machine's metadata service for credentials.
    AWS_EC2_METADATA_DISABLED: "true",
    NO_GCE_CHECK: "true",
  };
  const installed = workshop.environmentRecipe(project.name);
  const hashes = new Map<string, string>();
  const cacheFile: Site["cacheFile"] = (tree, kind, recipe) => {
    const hash = hashes.get(tree) ?? hashTree(tree);
    hashes.set(tree, hash);
    return join(folder, "cache", `${hash}-${kind}-${digest(JSON.stringify([installed, recipe]))}.json`);
  };
  return { project, folder, original, liveTree, venv, env, cacheFile };
}

/** A second environment, as a user gets it who asks for no extras. */
export async function requiredOnlyEnvironment(workshop: Workshop, site: Site): Promise<string> {
  const { name, env } = site.project;
  const venv = workshop.path("venvs", `${name}-required`);
  await buildOnce(venv, workshop.environmentRecipe(name), async () => {
    replaceTree(site.original, site.liveTree);
    await workshop.uv(["venv", "--python", workshop.python, venv]);
    const install = ["--constraints", workshop.lockFile(name), "--editable", site.liveTree];
    await workshop.uv(["pip", "install", "--python", venv, ...install], { env });
  });
  return venv;
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}
