import { createHash } from "node:crypto";
import { readFileSync, renameSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { causeOf, isFile, namesIn, statOf } from "../../source/disk.ts";
import { UsageError } from "../../source/errors.ts";
import { STATE_FOLDER, statePath, temporaryFileOwner, writeAtomically } from "../state/state-folder.ts";
import { type ProjectFile, readProjectFile } from "./project-file.ts";

/** What it takes to restore one file. */
export interface JournalEntry {
  path: string;
  before: Uint8Array;
  /** The digest of what was written, to tell whether the file has been edited since. */
  afterDigest: string;
}

/** A journal is one line of JSON that lists these, and then each file's old bytes in the same order. */
interface Listed {
  path: string;
  size: number;
  before: string;
  after: string;
}

const FORMAT = 1;

/** The journal of the last write that changed something. */
export const LAST_JOURNAL = "journal";

/** The journal of this process's write while it goes on. It replaces the last only once a file has changed. */
export const OPEN_JOURNAL = `journal-${process.pid}.open`;

export function digestOf(bytes: Uint8Array): string {
  return createHash("sha256").update(bytes).digest("hex");
}

export function saveJournal(root: string, name: string, entries: JournalEntry[]): void {
  const files = entries.map(
    ({ path, before, afterDigest }): Listed => ({
      path,
      size: before.length,
      before: digestOf(before),
      after: afterDigest,
    }),
  );
  const header = Buffer.from(`${JSON.stringify({ format: FORMAT, files })}\n`);
  const bytes = Buffer.concat([header, ...entries.map((entry) => entry.before)]);
  // It holds copies of files that others may not be allowed to read.
  writeAtomically(statePath(root, name), bytes, 0o600, { durable: true });
}

/** Drops the entries that are no longer needed, if there is room to. */
export function trimJournal(root: string, entries: JournalEntry[]): void {
  try {
    saveJournal(root, LAST_JOURNAL, entries);
  } catch {
    // The longer journal serves too: undo passes over a file that has its old bytes.
  }
}

/** Undefined when there is none. Throws UsageError for one that is damaged or of another format. */
export function loadJournal(root: string, name: string): JournalEntry[] | undefined {
  if (!isFile(statePath(root, name))) return undefined;
  const refuse = (cause: string): never => {
    throw new UsageError(`${STATE_FOLDER}/${name} ${cause}`);
  };
  let bytes: Buffer;
  try {
    bytes = readFileSync(statePath(root, name));
  } catch (error) {
    return refuse(`cannot be read: ${causeOf(error)}`);
  }
  let offset = bytes.indexOf("\n") + 1;
  const { format, files } = parseHeader(bytes.toString("utf8", 0, offset));
  if (typeof format === "number" && format !== FORMAT) {
    return refuse(`has format ${format}: undo with the version of hintshift that wrote it`);
  }
  if (format !== FORMAT || !Array.isArray(files) || !files.every(isListed)) return refuse("is damaged");
  return files.map((file) => {
    const before = bytes.subarray(offset, offset + file.size);
    offset += file.size;
    if (digestOf(before) !== file.before) refuse(`is damaged: its copy of ${file.path} is not whole`);
    return { path: file.path, before, afterDigest: file.after };
  });
}

function parseHeader(line: string): { format?: unknown; files?: unknown } {
  try {
    return JSON.parse(line) ?? {};
  } catch {
    return {};
  }
}

function isListed(value: unknown): value is Listed {
  const { path, size, before, after } = (value ?? {}) as Partial<Listed>;
  return [path, before, after].every((field) => typeof field === "string") && Number.isSafeInteger(size);
}

/** Makes an open journal the last one if its write changed anything, and drops it otherwise. */
export function closeJournal(root: string, name: string, changedAnything: boolean): void {
  if (changedAnything) renameSync(statePath(root, name), statePath(root, LAST_JOURNAL));
  else rmSync(statePath(root, name), { force: true });
}

/** Closes the journals of writes that were killed, and removes their temporary files. */
export function recoverKilledWrites(realRoot: string, isOver: (pid: number) => boolean = hasEnded): void {
  const stateFolder = join(realRoot, STATE_FOLDER);
  const modified = (name: string): number => statOf(join(stateFolder, name))?.mtimeMs ?? 0;
  const killed = namesIn(stateFolder).filter((name) => {
    const pid = /^journal-(\d+)\.open$/.exec(name)?.[1];
    return pid !== undefined && isOver(Number(pid));
  });
  const folders = new Set([stateFolder]);
  for (const name of killed.sort((a, b) => modified(a) - modified(b))) {
    let changedAnything = false;
    for (const entry of loadJournal(realRoot, name) ?? []) {
      const file = readIfPossible(realRoot, entry.path);
      if (file) folders.add(dirname(file.realPath));
      changedAnything ||= file !== undefined && !file.bytes.equals(entry.before);
    }
    closeJournal(realRoot, name, changedAnything && modified(name) >= modified(LAST_JOURNAL));
  }
  for (const folder of folders) {
    for (const name of namesIn(folder)) {
      const pid = temporaryFileOwner(name);
      if (pid !== undefined && isOver(pid)) rmSync(join(folder, name), { force: true });
    }
  }
}

function readIfPossible(realRoot: string, path: string): ProjectFile | undefined {
  try {
    return readProjectFile(realRoot, path);
  } catch {
    return undefined;
  }
}

/** pre-commit runs several writes at once, which must leave each other's journals alone. */
function hasEnded(pid: number): boolean {
  if (pid === process.pid) return true;
  try {
    process.kill(pid, 0);
    return false;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== "EPERM";
  }
}
