import {
  closeSync,
  fchmodSync,
  fchownSync,
  fstatSync,
  fsyncSync,
  lstatSync,
  mkdirSync,
  openSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { threadId } from "node:worker_threads";
import { UsageError } from "../../source/errors.ts";

export const STATE_FOLDER = ".hintshift";

export interface WriteOptions {
  /** Kept where the system allows it. */
  owner?: { uid: number; gid: number };
  /** Wait until the bytes are on the disk, to outlast a power cut as well as a kill. */
  durable?: boolean;
}

export function statePath(root: string, name: string): string {
  return join(root, STATE_FOLDER, name);
}

/** Whether the folder exists. Throws UsageError when something else has its name. */
export function hasStateFolder(root: string): boolean {
  const stats = lstatSync(join(root, STATE_FOLDER), { throwIfNoEntry: false });
  if (stats === undefined || stats.isDirectory()) return stats !== undefined;
  // A repository could ship a link here, and have us write wherever it leads.
  const what = stats.isSymbolicLink() ? "a symbolic link" : "a file";
  throw new UsageError(`${STATE_FOLDER} is ${what}, but hintshift needs a folder of that name: remove it`);
}

export function ensureStateFolder(root: string): string {
  const folder = join(root, STATE_FOLDER);
  if (!hasStateFolder(root)) mkdirSync(folder, { recursive: true });
  const gitignore = join(folder, ".gitignore");
  if (!lstatSync(gitignore, { throwIfNoEntry: false })) writeAtomically(gitignore, Buffer.from("*\n"));
  return folder;
}

export function temporaryFileIn(folder: string): string {
  return join(folder, `.hintshift-${process.pid}-${threadId}.tmp`);
}

/** The process that made a temporary file of this name, or undefined for any other name. */
export function temporaryFileOwner(name: string): number | undefined {
  const pid = /^\.hintshift-(\d+)-\d+\.tmp$/.exec(name)?.[1];
  return pid === undefined ? undefined : Number(pid);
}

/** At every moment the file is wholly old or wholly new. A symlink at the path is replaced, not followed. */
export function writeAtomically(
  absolutePath: string,
  bytes: Uint8Array | Uint8Array[],
  mode?: number,
  { owner, durable }: WriteOptions = {},
): void {
  const temporary = temporaryFileIn(dirname(absolutePath));
  const descriptor = createAnew(temporary, mode === undefined ? 0o666 : 0o600);
  try {
    try {
      for (const part of Array.isArray(bytes) ? bytes : [bytes]) writeFileSync(descriptor, part);
      // A change of owner clears the set-id bits, so the mode comes after it.
      if (owner) keepOwner(descriptor, owner.uid, owner.gid);
      if (mode !== undefined) setMode(descriptor, mode & 0o7777);
      if (durable) fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    renameSync(temporary, absolutePath);
  } catch (error) {
    rmSync(temporary, { force: true });
    throw error;
  }
}

function createAnew(path: string, mode: number): number {
  try {
    return openSync(path, "wx", mode);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EEXIST") throw error;
    // Left by a killed process that had our id.
    rmSync(path);
    return openSync(path, "wx", mode);
  }
}

function setMode(descriptor: number, mode: number): void {
  try {
    fchmodSync(descriptor, mode);
  } catch (error) {
    // A file system without modes, such as FAT, refuses the call and gives every file the same one.
    if (!["EPERM", "ENOTSUP"].includes((error as NodeJS.ErrnoException).code ?? "")) throw error;
  }
}

function keepOwner(descriptor: number, uid: number, gid: number): void {
  const current = fstatSync(descriptor);
  if (current.uid === uid && current.gid === gid) return;
  for (const user of [uid, current.uid]) {
    try {
      fchownSync(descriptor, user, gid);
      return;
    } catch {
      // Only root may give a file away, but a member of its group may still keep the group.
    }
  }
}
