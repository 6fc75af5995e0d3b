import { createRequire } from "node:module";
import { relative, resolve, sep } from "node:path";
import type Picomatch from "picomatch";
import { nameOf } from "../paths.ts";

/** Takes a project path. */
export type PathMatcher = (path: string) => boolean;

/** Patterns as a settings file or a flag gives them, with the absolute folder that they start from. */
export interface Patterns {
  base: string;
  globs: string[];
}

let picomatch: typeof Picomatch | undefined;

/**
 * Matches as ruff and flake8 do: a pattern without a slash matches a name at any depth, any pattern matches the
 * path from its base, and `*` crosses folders.
 */
export function pathMatcher(root: string, { base, globs }: Patterns): PathMatcher {
  const given = globs.filter((glob) => glob !== "").map((glob) => (sep === "/" ? glob : glob.replaceAll(sep, "/")));
  const matchesName = anyOf(
    given.filter((glob) => !glob.includes("/")),
    true,
  );
  const matchesPath = anyOf(
    given.map((glob) => relative(base, resolve(base, glob)).replaceAll(sep, "/")),
    true,
  );
  const fromBase = rebaser(root, base);
  return (path) => matchesName(nameOf(path)) || matchesPath(fromBase(path));
}

/** The folders, of those given as project paths, that shell-like globs name. */
export function expandFolders(root: string, { base, globs }: Patterns, folders: string[]): string[] {
  const fromRoot = globs.map((glob) => relative(root, resolve(base, glob)).replaceAll(sep, "/"));
  return folders.filter(anyOf(fromRoot, false));
}

function rebaser(root: string, base: string): (path: string) => string {
  if (base === root) return (path) => path;
  const prefix = `${relative(root, base).replaceAll(sep, "/")}/`;
  return (path) =>
    path.startsWith(prefix) ? path.slice(prefix.length) : relative(base, resolve(root, path)).replaceAll(sep, "/");
}

function anyOf(globs: string[], starCrossesFolders: boolean): (text: string) => boolean {
  const literals = new Set(globs);
  const expressions = globs.filter((glob) => /[*?[{]/.test(glob)).map((glob) => compile(glob, starCrossesFolders));
  if (expressions.length === 0) return (text) => literals.has(text);
  return (text) => literals.has(text) || expressions.some((expression) => expression.test(text));
}

function compile(glob: string, starCrossesFolders: boolean): RegExp {
  // Most projects have only patterns like `tests/*` and `*_pb2.py`, and need not wait for picomatch to load.
  if (starCrossesFolders && /^[\w./-]*\*[\w./-]*$/.test(glob)) {
    const [start, end] = glob.replaceAll(".", "\\.").split("*");
    return new RegExp(start ? `^${start}.*${end}$` : `${end}$`, "s");
  }
  picomatch ??= createRequire(import.meta.url)("picomatch") as typeof Picomatch;
  return picomatch.makeRe(glob.replace(/[()|]/g, "\\$&"), {
    dot: true,
    bash: starCrossesFolders,
    nonegate: true,
    noextglob: true,
    posix: true,
    fastpaths: false,
  });
}
