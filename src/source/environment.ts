import { basename, dirname, isAbsolute, join, resolve } from "node:path";
import { isFile, isFolder, realPathOf } from "./disk.ts";
import { UsageError } from "./errors.ts";
import { behindShim, findOnPath, interpreterIn, isExecutable } from "./interpreter.ts";
import type { Environment } from "./model.ts";
import { importPathsOf, isEnvironmentFolder, prefixOf } from "./site-packages.ts";

/** What pipx, `uv tool install` and pre-commit leave in the environments that they make. */
const TOOL_MARKS = ["pipx_metadata.json", "uv-receipt.toml", ".install_state_v1", ".install_state_v2"];
/** Where `uvx` and `uv run --with` keep theirs. */
const UV_CACHE = /^(archive|builds|environments)-v\d+$/;

interface Installation {
  executable: string | undefined;
  /** Known without an interpreter when a folder was named, so a copied or broken environment still gives sources. */
  prefix?: string;
}

/** A wrong `python` throws UsageError at once; all else is looked up on first use. */
export function findEnvironment(python: string | undefined, root: string): Environment {
  const chosen = python === undefined ? undefined : namedInstallation(python, root);
  const installation = once((): Installation => {
    const found = chosen ?? defaultInstallation(root);
    return { ...found, executable: found.executable && behindShim(found.executable, root) };
  });
  return {
    executable: () => installation().executable,
    importPaths: once(() => importPathsOf(installation().executable, installation().prefix)),
  };
}

function namedInstallation(python: string, root: string): Installation {
  const path = resolve(root, python);
  if (isFolder(path)) {
    const prefix = [path, dirname(path)].find((folder) => isEnvironmentFolder(folder) && interpreterIn(path));
    if (prefix || isEnvironmentFolder(path)) return { executable: interpreterIn(path), prefix: prefix ?? path };
  }
  const isBareName = !isAbsolute(python) && !/[\\/]/.test(python);
  const executable = (isBareName ? findOnPath(python) : undefined) ?? path;
  if (isExecutable(executable)) return { executable };
  let cause = isBareName ? "is not on PATH" : "does not exist";
  if (isFolder(path)) cause = "is a folder with no Python environment in it";
  if (isFile(path)) cause = "is not executable";
  throw new UsageError(`--python ${python} ${cause}: give an interpreter or the folder of a virtual environment`);
}

function defaultInstallation(root: string): Installation {
  const host = wheelHost();
  if (host && isFile(join(prefixOf(host), "pyvenv.cfg"))) return { executable: host, prefix: prefixOf(host) };
  const active = process.env.VIRTUAL_ENV ? [resolve(process.env.VIRTUAL_ENV)] : [];
  // `uv run --with` and pre-commit activate an environment of their own.
  const prefix = [...active.filter((each) => !isForTool(each)), join(root, ".venv"), ...active].find(
    isEnvironmentFolder,
  );
  if (prefix) return { executable: interpreterIn(prefix), prefix };
  return { executable: host ?? findOnPath("python3") ?? findOnPath("python") };
}

/** The Python that the wheel is installed for, unless its environment was made only to hold hintshift. */
function wheelHost(): string | undefined {
  const python = process.env.HINTSHIFT_INSTALLED_FOR;
  return python && isExecutable(python) && !isForTool(prefixOf(python)) ? python : undefined;
}

function isForTool(prefix: string): boolean {
  const holder = basename(dirname(realPathOf(prefix) ?? prefix));
  return UV_CACHE.test(holder) || TOOL_MARKS.some((mark) => isFile(join(prefix, mark)));
}

function once<Value>(compute: () => Value): () => Value {
  let result: { value: Value } | undefined;
  return () => {
    result ??= { value: compute() };
    return result.value;
  };
}
