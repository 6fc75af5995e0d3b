import { closeSync, openSync, readSync } from "node:fs";
import { onDisk } from "./file-names.ts";
import type { SourceEntry } from "./model.ts";

export const VCS_MARKERS: readonly string[] = [".git", ".hg", ".jj", ".svn", ".bzr"];
export const PACKAGING_FILES: readonly string[] = ["pyproject.toml", "setup.cfg", "setup.py"];
/** By it a package declares that its interface is what the typing specification says. */
export const TYPED_MARKER = "py.typed";
/** A folder with one of these is a virtual environment, a conda environment or a cache. */
export const FOREIGN_MARKERS: readonly string[] = ["pyvenv.cfg", "conda-meta", "CACHEDIR.TAG"];

const FOREIGN_FOLDERS = new Set([
  ...VCS_MARKERS,
  ..."node_modules site-packages dist-packages __pypackages__ __pycache__ __MACOSX".split(" "),
  ...".venv .tox .nox .eggs .direnv .pixi .pants.d .hintshift .cache .ipynb_checkpoints".split(" "),
  ...".mypy_cache .pytest_cache .ruff_cache .pytype .pyre .hypothesis".split(" "),
]);

const KIND_BY_EXTENSION = new Map<string, SourceEntry["kind"]>([
  ["py", "module"],
  ["pyw", "module"],
  ["pyi", "stub"],
  ..."toml cfg ini yaml yml ipynb pyx pxd pxi rst md txt".split(" ").map((name) => [name, "text"] as const),
]);

/** Never the project's own source, wherever it lies. */
export function isForeignFolder(name: string): boolean {
  return FOREIGN_FOLDERS.has(name) || name.endsWith(".egg-info") || name.endsWith(".dist-info");
}

export function kindByName(name: string): SourceEntry["kind"] | undefined {
  // macOS leaves a binary `._name.py` beside each file on other file systems.
  if (name.startsWith("._")) return undefined;
  const dot = name.lastIndexOf(".");
  const kind = dot > 0 ? KIND_BY_EXTENSION.get(name.slice(dot + 1)) : undefined;
  if (kind === "text") return /(^|[-.])lock\./.test(name) || name.startsWith("pylock.") ? undefined : kind;
  return (
    kind ??
    (name === TYPED_MARKER || /^(Procfile|Dockerfile|Containerfile)(\.|$)|\.Dockerfile$/.test(name)
      ? "text"
      : undefined)
  );
}

/** Such a file says something by being there, as `__init__.py`, `py.typed` and `.gitkeep` do. */
export function mattersWhenEmpty(name: string): boolean {
  return /\.(py[wi]?|typed|toml|cfg|ini)$|^\.[^.]+$/.test(name);
}

export function isNotebook(path: string): boolean {
  return path.endsWith(".ipynb");
}

/** Also true for a file that cannot be read, so that the run tells of it. */
export function mayHavePythonShebang(absolutePath: string): boolean {
  const head = Buffer.alloc(256);
  try {
    const descriptor = openSync(onDisk(absolutePath), "r");
    try {
      readSync(descriptor, head);
    } finally {
      closeSync(descriptor);
    }
  } catch {
    return true;
  }
  return /^#![^\r\n]*\b((python|pypy)(3[\d.]*)?(?![^\s\0])|uv run\b)/.test(head.toString("latin1"));
}
