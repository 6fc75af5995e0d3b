import { causeOf } from "../../source/disk.ts";
import { FileError } from "../../source/errors.ts";
import type { Problem } from "../../source/model.ts";
import type { FileResult } from "../model.ts";
import { STATE_FOLDER } from "../state/state-folder.ts";
import { digestOf, type JournalEntry, loadJournalIfWhole, trimJournal } from "./journal.ts";
import {
  type ProjectFile,
  readProjectFile,
  readProjectFileIfAny,
  refuseReadOnly,
  replaceProjectFile,
} from "./project-file.ts";
import { UndoStack } from "./undo-stack.ts";

export interface Written {
  written: string[];
  problems: Problem[];
}

const NO_JOURNAL = "no file was written, as the journal for undo cannot be saved";

/** Writes each file that still is as it was read, after journalling it for `undo`. */
export function writeFiles(root: string, files: FileResult[], onWait?: () => void): Written {
  return underLock(root, files, replaceFiles, onWait);
}

/** Writes nothing, and gives undefined, if another run has written one of the files since they were read. */
export function writeUnlessOvertaken(root: string, files: FileResult[], onWait?: () => void): Written | undefined {
  return underLock(
    root,
    files,
    (stack, changed) => (isOvertaken(stack, changed) ? undefined : replaceFiles(stack, changed)),
    onWait,
  );
}

function underLock<Result>(
  root: string,
  files: FileResult[],
  write: (stack: UndoStack, changed: FileResult[]) => Result,
  onWait: (() => void) | undefined,
): Result | Written {
  const changed = files.filter((file) => Buffer.compare(file.before, file.after) !== 0);
  if (changed.length === 0) return { written: [], problems: [] };
  try {
    return UndoStack.use(root, (stack) => write(stack, changed), onWait);
  } catch (error) {
    return { written: [], problems: [failure(STATE_FOLDER, NO_JOURNAL, error)] };
  }
}

function isOvertaken(stack: UndoStack, files: FileResult[]): boolean {
  const digests = new Map<string, string>();
  for (const { path, before } of files) {
    const bytes = readProjectFileIfAny(stack.root, path)?.bytes;
    if (bytes?.equals(before) === false) digests.set(path, digestOf(bytes));
  }
  const wroteOne = (name: string): boolean | undefined =>
    loadJournalIfWhole(stack.root, name)?.some(({ path, afterDigest }) => digests.get(path) === afterDigest);
  return digests.size > 0 && stack.names().some(wroteOne);
}

function replaceFiles(stack: UndoStack, files: FileResult[]): Written {
  const problems: Problem[] = [];
  const succeeds = (path: string, what: string, action: () => unknown): boolean => {
    try {
      stack.lock.renew();
      action();
      return true;
    } catch (error) {
      problems.push(failure(path, what, error));
      return false;
    }
  };

  const writable = files.filter((file) => succeeds(file.path, "not written", () => readUnchanged(stack.root, file)));
  const journalled =
    writable.length > 0 && succeeds(STATE_FOLDER, NO_JOURNAL, () => stack.begin(writable.map(toEntry)));
  if (!journalled) return { written: [], problems };

  // Each file is checked again just before it is replaced: an editor may have saved it in the meantime.
  const written = writable.filter((file) =>
    succeeds(file.path, "not written", () => replaceProjectFile(readUnchanged(stack.root, file), file.after)),
  );
  succeeds(STATE_FOLDER, "the journal for undo cannot be closed", () => {
    const name = stack.end(written.length > 0);
    if (name !== undefined && written.length < writable.length) trimJournal(stack.root, name, written.map(toEntry));
  });
  return { written: written.map((file) => file.path), problems };
}

function failure(path: string, what: string, error: unknown): Problem {
  return { severity: "error", path, message: `${what}: ${causeOf(error)}` };
}

function readUnchanged(realRoot: string, { path, before }: FileResult): ProjectFile {
  const file = readProjectFile(realRoot, path);
  refuseReadOnly(file);
  if (!file.bytes.equals(before)) throw new FileError("the file changed since it was read; run hintshift again");
  return file;
}

function toEntry({ path, before, after }: FileResult): JournalEntry {
  return { path, before, afterDigest: digestOf(after) };
}
