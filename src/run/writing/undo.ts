import { realpathSync, rmSync } from "node:fs";
import { causeOf } from "../../source/disk.ts";
import { FileError, UsageError } from "../../source/errors.ts";
import type { Problem } from "../../source/model.ts";
import { hasStateFolder, statePath } from "../state/state-folder.ts";
import { digestOf, type JournalEntry, LAST_JOURNAL, loadJournal, recoverKilledWrites, trimJournal } from "./journal.ts";
import { readProjectFile, refuseReadOnly, replaceProjectFile } from "./project-file.ts";

/** Takes back the last write. A file that is refused stays in the journal, for another try. */
export function undo(root: string): { restored: string[]; problems: Problem[] } {
  const realRoot = realpathSync.native(root);
  const entries = lastWrite(realRoot);
  if (entries === undefined) throw new UsageError(`nothing to undo: no write is recorded in ${root}`);

  const restored: string[] = [];
  const problems: Problem[] = [];
  const refused: JournalEntry[] = [];
  for (const entry of entries) {
    try {
      if (restore(realRoot, entry)) restored.push(entry.path);
    } catch (error) {
      refused.push(entry);
      problems.push({ severity: "error", path: entry.path, message: `not restored: ${causeOf(error)}` });
    }
  }
  if (refused.length === 0) rmSync(statePath(realRoot, LAST_JOURNAL), { force: true });
  else if (refused.length < entries.length) trimJournal(realRoot, refused);
  return { restored, problems };
}

function lastWrite(realRoot: string): JournalEntry[] | undefined {
  if (!hasStateFolder(realRoot)) return undefined;
  // Every open journal counts as killed: by now its process id may belong to another program.
  recoverKilledWrites(realRoot, () => true);
  return loadJournal(realRoot, LAST_JOURNAL);
}

/** False when the file already has its old bytes. */
function restore(realRoot: string, { path, before, afterDigest }: JournalEntry): boolean {
  const file = readProjectFile(realRoot, path);
  if (file.bytes.equals(before)) return false;
  if (digestOf(file.bytes) !== afterDigest) {
    throw new FileError("the file was edited since hintshift wrote it; take that edit back and undo again");
  }
  refuseReadOnly(file);
  replaceProjectFile(file, before);
  return true;
}
