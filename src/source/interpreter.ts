import { spawnSync } from "node:child_process";
import { accessSync, constants } from "node:fs";
import { basename, delimiter, dirname, isAbsolute, join } from "node:path";
import { contains, isFile, readTextIfAny, realPathOf } from "./disk.ts";

const SHIM_TIMEOUT_MS = 10_000;

export function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return isFile(path);
  } catch {
    return false;
  }
}

export function interpreterIn(folder: string): string | undefined {
  const places = ["bin/python", "bin/python3", "Scripts/python.exe", "python.exe", "python", "python3"];
  return places.map((place) => join(folder, place)).find(isExecutable);
}

export function findOnPath(name: string): string | undefined {
  const file = process.platform === "win32" && !name.endsWith(".exe") ? `${name}.exe` : name;
  return pathFolders()
    .map((folder) => join(folder, file))
    .find(isExecutable);
}

/** The interpreter that a version manager's shim stands for. Anything else is its own answer and is not run. */
export function behindShim(executable: string, root: string): string {
  const shims = dirname(executable);
  if (basename(shims) !== "shims" || !/^(python|pypy)/.test(basename(executable))) return executable;
  if (isInProject(executable, root)) return executable;
  const version = process.env.PYENV_VERSION || pinnedVersion(root);
  // pyenv takes a tenth of a second to answer what its folders tell at once.
  const chosen = version ?? versionIn(join(shims, "..", "version"));
  const direct = chosen && join(shims, "..", "versions", chosen, "bin", basename(executable));
  return direct && isExecutable(direct) ? direct : (askShim(executable, version, root) ?? executable);
}

function askShim(shim: string, version: string | undefined, root: string): string | undefined {
  const path = pathFolders().filter((folder) => !isInProject(folder, root));
  const { status, stdout } = spawnSync(shim, ["-I", "-S", "-c", "import sys; print(sys.executable)"], {
    // Asked from inside the project, a version manager would obey files there that can name any program.
    cwd: dirname(shim),
    env: { ...process.env, PATH: path.join(delimiter), PYENV_VERSION: version },
    encoding: "utf8",
    stdio: ["ignore", "pipe", "ignore"],
    timeout: SHIM_TIMEOUT_MS,
  });
  return status === 0 && isExecutable(stdout.trim()) ? stdout.trim() : undefined;
}

function pinnedVersion(root: string): string | undefined {
  for (let folder = root; ; folder = dirname(folder)) {
    const version = versionIn(join(folder, ".python-version"));
    if (version !== undefined || dirname(folder) === folder) return version;
  }
}

/** Only a plain name: a path could lead back into the project. */
function versionIn(file: string): string | undefined {
  return /^(\w[\w.+-]*)[ \t]*$/m.exec(readTextIfAny(file) ?? "")?.[1];
}

function isInProject(path: string, root: string): boolean {
  return contains(root, path) || contains(realPathOf(root) ?? root, realPathOf(path) ?? path);
}

/** A relative entry would find programs in the project. */
function pathFolders(): string[] {
  return (process.env.PATH ?? "").split(delimiter).filter((folder) => isAbsolute(folder));
}
