import { readdirSync, readFileSync, realpathSync, type Stats, statSync } from "node:fs";
import { sep } from "node:path";
import { getSystemErrorMap } from "node:util";
import { decodeLoosely } from "./encoding.ts";
import { onDisk } from "./file-names.ts";

/** Follows symlinks. Undefined for whatever is missing or cannot be reached. */
export function statOf(path: string): Stats | undefined {
  try {
    return statSync(onDisk(path), { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export function isFolder(path: string): boolean {
  return statOf(path)?.isDirectory() ?? false;
}

export function isFile(path: string): boolean {
  return statOf(path)?.isFile() ?? false;
}

export function realPathOf(path: string): string | undefined {
  try {
    return realpathSync.native(path);
  } catch {
    return undefined;
  }
}

/** Empty when the folder cannot be read. */
export function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

/** A small file's text, however an editor saved it, with LF line ends. */
export function readText(path: string): string {
  return decodeLoosely(readFileSync(onDisk(path))).replace(/\r\n?/g, "\n");
}

export function readTextIfAny(path: string): string | undefined {
  try {
    return isFile(path) ? readText(path) : undefined;
  } catch {
    return undefined;
  }
}

/** Both are absolute and normalised. A folder contains itself. */
export function contains(folder: string, path: string): boolean {
  return path === folder || path.startsWith(folder.endsWith(sep) ? folder : folder + sep);
}

/** A system error in words, without the call and the absolute path that Node adds. */
export function causeOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const { errno } = error as NodeJS.ErrnoException;
  return (errno === undefined ? undefined : getSystemErrorMap().get(errno)?.[1]) ?? error.message;
}
