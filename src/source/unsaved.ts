import { basename, dirname, join, resolve } from "node:path";
import { isFolder, realPathOf } from "./disk.ts";
import { UsageError } from "./errors.ts";
import { isNotebook, kindByName } from "./kinds.ts";
import type { SourceEntry } from "./model.ts";
import { byCodePoint } from "./order.ts";
import { nameOf } from "./paths.ts";
import { locatePaths } from "./root.ts";

/** As `locatePaths` does, for a file that may never have been saved, in a folder that may not exist yet. */
export function locateUnsaved(cwd: string, path: string): string {
  const absolute = resolve(cwd, path);
  if (isFolder(absolute)) throw new UsageError(`${path} is a folder; the unsaved text needs the name of a file`);
  return realPathOf(absolute) === undefined ? toBe(absolute) : (locatePaths(cwd, [path])[0] ?? absolute);
}

function toBe(path: string): string {
  return realPathOf(path) ?? join(toBe(dirname(path)), basename(path));
}

/** The project's files with these bytes in place of what the disk has at `path`, if it has anything. */
export function withUnsaved(files: SourceEntry[], path: string, unsaved: Uint8Array): SourceEntry[] {
  const kind = kindByName(nameOf(path)) ?? "module";
  const entry = files.find((file) => file.path === path) ?? {
    path,
    kind,
    selected: kind !== "text" || isNotebook(path),
  };
  return [...files.filter((file) => file !== entry), { ...entry, unsaved }].sort((a, b) => byCodePoint(a.path, b.path));
}
