import { realpathSync } from "node:fs";
import { causeOf } from "../../source/disk.ts";
import { FileError } from "../../source/errors.ts";
import type { Problem } from "../../source/model.ts";
import type { FileResult } from "../model.ts";
import { ensureStateFolder, STATE_FOLDER } from "../state/state-folder.ts";
import {
  closeJournal,
  digestOf,
  type JournalEntry,
  OPEN_JOURNAL,
  recoverKilledWrites,
  saveJournal,
  trimJournal,
} from "./journal.ts";
import { type ProjectFile, readProjectFile, refuseReadOnly, replaceProjectFile } from "./project-file.ts";

/** Writes each file that still is as it was read, after journalling it for `undo`. */
export function writeFiles(root: string, files: FileResult[]): { written: string[]; problems: Problem[] } {
  const realRoot = realpathSync.native(root);
  const problems: Problem[] = [];
  const succeeds = (path: string, failure: string, action: () => unknown): boolean => {
    try {
      action();
      return true;
    } catch (error) {
      problems.push({ severity: "error", path, message: `${failure}: ${causeOf(error)}` });
      return false;
    }
  };

  const writable = files
    .filter((file) => Buffer.compare(file.before, file.after) !== 0)
    .filter((file) => succeeds(file.path, "not written", () => readUnchanged(realRoot, file)));
  const journalled =
    writable.length > 0 &&
    succeeds(STATE_FOLDER, "no file was written, as the journal for undo cannot be saved", () => {
      ensureStateFolder(realRoot);
      recoverKilledWrites(realRoot);
      saveJournal(realRoot, OPEN_JOURNAL, writable.map(toEntry));
    });
  if (!journalled) return { written: [], problems };

  // Each file is checked again just before it is replaced: an editor may have saved it in the meantime.
  const written = writable.filter((file) =>
    succeeds(file.path, "not written", () => replaceProjectFile(readUnchanged(realRoot, file), file.after)),
  );
  succeeds(STATE_FOLDER, "the journal for undo cannot be closed", () => {
    closeJournal(realRoot, OPEN_JOURNAL, written.length > 0);
    if (written.length > 0 && written.length < writable.length) trimJournal(realRoot, written.map(toEntry));
  });
  return { written: written.map((file) => file.path), problems };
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
