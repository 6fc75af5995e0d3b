import { existsSync, realpathSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { basename, dirname, join, resolve } from "node:path";
import { causeOf, contains, isFile, isFolder, realPathOf } from "./disk.ts";
import { UsageError } from "./errors.ts";
import { LOST_BYTE } from "./file-names.ts";
import { isIgnored, repositoryIgnores, withGitignore } from "./gitignore.ts";
import { FOREIGN_MARKERS, isForeignFolder, PACKAGING_FILES, VCS_MARKERS } from "./kinds.ts";
import { childOf, toProjectPath } from "./paths.ts";

/** The real, absolute folder of the whole project around the paths. Throws UsageError for a missing path. */
export function findRoot(cwd: string, paths: string[]): string {
  return rootAround(cwd, locatePaths(cwd, paths));
}

/** Why a path that the user gave leads nowhere. Undefined if it exists. */
export function whyMissing(cwd: string, path: string): string | undefined {
  try {
    return void realpathSync.native(resolve(cwd, path));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ENOENT") return causeOf(error);
    const orUnnameable = ", or its name is not UTF-8: such a file is read with its project, but never changed";
    return `no such file or folder${path.includes(LOST_BYTE) ? orUnnameable : ""}`;
  }
}

/** Absolute and real, except that a symlink which leads out of its project stays the link that it is. */
export function locatePaths(cwd: string, paths: string[]): string[] {
  const realParents = new Map<string, string>();
  return (paths.length > 0 ? paths : ["."]).map((path) => {
    const absolute = resolve(cwd, path);
    const real = realPathOf(absolute);
    if (real === undefined) throw new UsageError(`${path}: ${whyMissing(cwd, path)}`);
    if (real === absolute || absolute === resolve(cwd)) return real;
    const parent = realParents.get(dirname(absolute)) ?? realPathOf(dirname(absolute)) ?? dirname(absolute);
    realParents.set(dirname(absolute), parent);
    const link = join(parent, basename(absolute));
    if (link === real) return real;
    const folders = ancestry(parent);
    const project = folders.find(isRepository) ?? outermostPackaged(folders);
    return project === undefined || contains(project, real) ? real : link;
  });
}

/** `located` comes from `locatePaths`. */
export function rootAround(cwd: string, located: string[]): string {
  const start = commonFolder(located);
  const realCwd = realPathOf(cwd) ?? resolve(cwd);
  const folders = ancestry(start);
  const repository = folders.find(isRepository);
  if (repository === undefined) return outermostPackaged(folders) ?? unmarkedRoot(start, realCwd);

  const foreign = outermostForeignFolder(repository, start);
  if (foreign === undefined || isPackage(dirname(foreign))) return repository;
  const packaged = outermostPackaged(folders.filter((folder) => contains(foreign, folder)));
  return packaged ?? (contains(foreign, realCwd) ? unmarkedRoot(start, realCwd) : repository);
}

export function commonFolder(located: string[]): string {
  let common = located[0] as string;
  for (const path of located) {
    while (!contains(common, path)) {
      if (dirname(common) === common) throw new UsageError("the paths are on different drives: give one at a time");
      common = dirname(common);
    }
  }
  return isFolder(common) && realPathOf(common) === common ? common : dirname(common);
}

export function isRepository(folder: string): boolean {
  return VCS_MARKERS.some((marker) => existsSync(join(folder, marker)));
}

/** A home, temporary or file-system root, or a folder above one: it holds much that is not the project. */
export function isSharedFolder(folder: string): boolean {
  const shared = [homedir(), tmpdir(), "/tmp", "/var/tmp"];
  return dirname(folder) === folder || shared.some((path) => path !== "" && contains(folder, realPathOf(path) ?? path));
}

export function isPackaged(folder: string): boolean {
  // In a package, setup.py is just a module.
  return PACKAGING_FILES.some((name) => isFile(join(folder, name)) && !(name === "setup.py" && isPackage(folder)));
}

function isPackage(folder: string): boolean {
  return isFile(join(folder, "__init__.py"));
}

/** `start` and the folders above it, innermost first, as far as it is safe to climb. */
function ancestry(start: string): string[] {
  const folders = [start];
  for (let folder = dirname(start); !isSharedFolder(folder); folder = dirname(folder)) folders.push(folder);
  return folders;
}

function outermostPackaged(folders: string[]): string | undefined {
  const packaged = folders.filter(isPackaged);
  // An unpacked source distribution is whole, whatever lies around it.
  return packaged.find((folder) => isFile(join(folder, "PKG-INFO"))) ?? packaged.at(-1);
}

function unmarkedRoot(start: string, cwd: string): string {
  const base = contains(cwd, start) && !isSharedFolder(cwd) ? cwd : start;
  const outermostPackage = ancestry(base).findLast(
    (folder, index, folders) => isPackage(folder) && folders.slice(1, index).every(isPackage),
  );
  const root = outermostPackage === undefined ? base : dirname(outermostPackage);
  // The tests beside a src folder use its names.
  return basename(root) === "src" && !isSharedFolder(dirname(root)) ? dirname(root) : root;
}

/** The first folder on the way down to `start` that the repository ignores or that holds installed code. */
function outermostForeignFolder(repository: string, start: string): string | undefined {
  if (start === repository) return undefined;
  let ignores = repositoryIgnores(repository);
  let folder = "";
  for (const name of toProjectPath(repository, start).split("/")) {
    ignores = withGitignore(ignores, repository, folder);
    folder = childOf(folder, name);
    const absolute = join(repository, folder);
    const installed = isForeignFolder(name) || FOREIGN_MARKERS.some((marker) => existsSync(join(absolute, marker)));
    if (installed || isIgnored(ignores, folder, name, true)) return absolute;
  }
  return undefined;
}
