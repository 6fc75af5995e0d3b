import { statSync } from "node:fs";
import { causeOf } from "../../source/disk.ts";
import { FileError, UsageError } from "../../source/errors.ts";
import type { Problem } from "../../source/model.ts";
import { hasStateFolder, STATE_FOLDER, statePath } from "../state/state-folder.ts";
import { digestOf, type JournalEntry, loadJournal, loadJournalIfWhole, trimJournal } from "./journal.ts";
import { readProjectFile, refuseReadOnly, replaceProjectFile } from "./project-file.ts";
import { UndoStack, WRITES_KEPT } from "./undo-stack.ts";

export interface Undone {
  restored: string[];
  problems: Problem[];
}

export interface RecordedWrite {
  time: Date;
  /** The files that are still to be restored. Undefined when the journal is damaged. */
  paths: string[] | undefined;
}

/** Takes back the last write. A file that is refused stays in the journal, for another try. */
export function undo(root: string, onWait?: () => void): Undone {
  const undone = hasStateFolder(root) ? UndoStack.use(root, undoNewest, onWait) : undefined;
  if (undone === undefined) throw new UsageError(`nothing to undo: no write is recorded in ${root}`);
  return undone;
}

/** What can be undone, the newest first, and whether there were writes before those. */
export function recordedWrites(root: string, onWait?: () => void): { writes: RecordedWrite[]; hasForgotten: boolean } {
  if (!hasStateFolder(root)) return { writes: [], hasForgotten: false };
  const describe = (name: string): RecordedWrite => ({
    time: statSync(statePath(root, name)).mtime,
    paths: loadJournalIfWhole(root, name)?.map(({ path }) => path),
  });
  return UndoStack.use(
    root,
    (stack) => ({ writes: stack.names().map(describe), hasForgotten: stack.hasForgotten() }),
    onWait,
  );
}

function undoNewest(stack: UndoStack): Undone | undefined {
  const [name, ...earlier] = stack.names();
  if (name === undefined) return undefined;
  const entries = loadJournal(stack.root, name);
  const restored: string[] = [];
  const problems: Problem[] = [];
  const refused: JournalEntry[] = [];
  for (const entry of entries) {
    try {
      stack.lock.renew();
      if (restore(stack.root, entry)) restored.push(entry.path);
    } catch (error) {
      refused.push(entry);
      problems.push({ severity: "error", path: entry.path, message: `not restored: ${causeOf(error)}` });
    }
  }
  const warn = (message: string): void =>
    void problems.push({ severity: "warning", path: `${STATE_FOLDER}/${name}`, message });
  if (refused.length > 0) {
    if (refused.length < entries.length) trimJournal(stack.root, name, refused);
    if (earlier.length > 0) warn("earlier writes wait behind this one; to give up on its files, delete this journal");
  } else {
    if (earlier.length === 0 && stack.hasForgotten()) {
      warn(`the writes before this one cannot be undone: only the last ${WRITES_KEPT} are kept`);
    }
    stack.remove(name);
  }
  return { restored, problems };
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
