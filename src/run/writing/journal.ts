import { createHash } from "node:crypto";
import { readFileSync, statSync, utimesSync } from "node:fs";
import { causeOf } from "../../source/disk.ts";
import { UsageError } from "../../source/errors.ts";
import { STATE_FOLDER, statePath, writeAtomically } from "../state/state-folder.ts";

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

/** Drops the entries that are no longer needed, if there is room to. The file's time stays that of the write. */
export function trimJournal(root: string, name: string, entries: JournalEntry[]): void {
  try {
    const { atime, mtime } = statSync(statePath(root, name));
    saveJournal(root, name, entries);
    utimesSync(statePath(root, name), atime, mtime);
  } catch {
    // The longer journal serves too: undo passes over a file that has its old bytes.
  }
}

/** Throws UsageError for one that is damaged or of another format. */
export function loadJournal(root: string, name: string): JournalEntry[] {
  const refuse = (cause: string): never => {
    throw new UsageError(`${STATE_FOLDER}/${name} ${cause}; delete it to give up on that write`);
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

export function loadJournalIfWhole(root: string, name: string): JournalEntry[] | undefined {
  try {
    return loadJournal(root, name);
  } catch {
    return undefined;
  }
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
