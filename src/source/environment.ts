import { dirname, isAbsolute, join, resolve } from "node:path";
import { isFile, isFolder } from "./disk.ts";
import { UsageError } from "./errors.ts";
import { behindShim, findOnPath, interpreterIn, isExecutable } from "./interpreter.ts";
import type { Environment } from "./model.ts";
import { importPathsOf, isEnvironmentFolder } from "./site-packages.ts";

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
  const active = process.env.VIRTUAL_ENV;
  const prefix = [...(active ? [resolve(active)] : []), join(root, ".venv")].find(isEnvironmentFolder);
  if (prefix) return { executable: interpreterIn(prefix), prefix };
  return { executable: findOnPath("python3") ?? findOnPath("python") };
}

function once<Value>(compute: () => Value): () => Value {
  let result: { value: Value } | undefined;
  return () => {
    result ??= { value: compute() };
    return result.value;
  };
}
