import { accessSync, constants, readFileSync, realpathSync, type Stats, statSync } from "node:fs";
import { relative, resolve, sep } from "node:path";
import { contains } from "../../source/disk.ts";
import { FileError } from "../../source/errors.ts";
import { VCS_MARKERS } from "../../source/kinds.ts";
import { writeAtomically } from "../state/state-folder.ts";

/** A source file as it is on the disk now. */
export interface ProjectFile {
  /** Absolute, with every symlink resolved. */
  realPath: string;
  stats: Stats;
  bytes: Buffer;
}

/** The one way to a file that will be replaced, so that no path or link leads out of the project. */
export function readProjectFile(realRoot: string, path: string): ProjectFile {
  const realPath = realpathSync.native(resolve(realRoot, path));
  if (!contains(realRoot, realPath)) throw new FileError("it lies outside the project");
  const parts = relative(realRoot, realPath).toLowerCase().split(sep);
  if (parts.some((part) => VCS_MARKERS.includes(part))) throw new FileError("it belongs to version control");
  const stats = statSync(realPath);
  if (!stats.isFile()) throw new FileError("it is not a regular file");
  return { realPath, stats, bytes: readFileSync(realPath) };
}

export function readProjectFileIfAny(realRoot: string, path: string): ProjectFile | undefined {
  try {
    return readProjectFile(realRoot, path);
  } catch {
    return undefined;
  }
}

export function refuseReadOnly({ realPath, stats }: ProjectFile): void {
  // Replacing needs only the folder's permission, and root passes every access check: ask the mode as well.
  if ((stats.mode & 0o222) === 0) throw new FileError("the file is read-only");
  accessSync(realPath, constants.W_OK);
}

export function replaceProjectFile({ realPath, stats }: ProjectFile, bytes: Uint8Array): void {
  writeAtomically(realPath, bytes, stats.mode, { owner: stats });
}
