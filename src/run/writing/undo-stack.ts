import { realpathSync, renameSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { namesIn, statOf } from "../../source/disk.ts";
import { hasEnded, type Lock, takeLock } from "../state/lock.ts";
import { STATE_FOLDER, statePath, temporaryFileOwner } from "../state/state-folder.ts";
import { type JournalEntry, loadJournalIfWhole, saveJournal } from "./journal.ts";
import { readProjectFileIfAny } from "./project-file.ts";

export const WRITES_KEPT = 50;

/** The journal of a write while it goes on. It joins the stack only once a file has changed. */
const OPEN_JOURNAL = `journal-${process.pid}.open`;
/** Version 0.1.0 kept one journal, under this name. */
const SOLE_JOURNAL = "journal";

const numberOf = (name: string): number => Number(/^journal-([1-9]\d*)$/.exec(name)?.[1] ?? 0);

/** The journals of a project's last writes. Whoever has one holds the project's lock. */
export class UndoStack {
  /** With every symlink resolved. */
  readonly root: string;
  readonly lock: Lock;

  /** Waits for the lock, and clears up after runs that were killed. */
  static use<Result>(root: string, action: (stack: UndoStack) => Result, onWait?: () => void): Result {
    const realRoot = realpathSync.native(root);
    const stack = new UndoStack(realRoot, takeLock(realRoot, onWait));
    try {
      stack.recover();
      return action(stack);
    } finally {
      stack.lock.release();
    }
  }

  private constructor(root: string, lock: Lock) {
    this.root = root;
    this.lock = lock;
  }

  /** The journals' file names, the newest first. */
  names(): string[] {
    return namesIn(join(this.root, STATE_FOLDER))
      .filter((name) => numberOf(name) > 0)
      .sort((a, b) => numberOf(b) - numberOf(a));
  }

  /** Whether there were writes before the oldest that is kept. */
  hasForgotten(): boolean {
    return numberOf(this.names().at(-1) ?? "") > 1;
  }

  /** To be called before any file is touched. */
  begin(entries: JournalEntry[]): void {
    saveJournal(this.root, OPEN_JOURNAL, entries);
  }

  /** Returns the name of the write's journal, if it changed anything. */
  end(changedAnything: boolean): string | undefined {
    return this.close(OPEN_JOURNAL, changedAnything);
  }

  remove(name: string): void {
    rmSync(statePath(this.root, name), { force: true });
  }

  private close(name: string, changedAnything: boolean): string | undefined {
    if (!changedAnything) return void this.remove(name);
    const earlier = this.names();
    const top = `journal-${numberOf(earlier[0] ?? "") + 1}`;
    renameSync(statePath(this.root, name), statePath(this.root, top));
    for (const oldest of earlier.slice(WRITES_KEPT - 1)) this.remove(oldest);
    return top;
  }

  /** Under the lock, a journal that is open belongs to a killed write. */
  private recover(): void {
    const stateFolder = join(this.root, STATE_FOLDER);
    const modified = (name: string): number => statOf(join(stateFolder, name))?.mtimeMs ?? 0;
    const loose = namesIn(stateFolder).filter((name) => name === SOLE_JOURNAL || /^journal-\d+\.open$/.test(name));
    const folders = new Set([stateFolder]);
    for (const name of loose.sort((a, b) => modified(a) - modified(b))) {
      const entries = name === SOLE_JOURNAL ? undefined : loadJournalIfWhole(this.root, name);
      // A damaged journal is kept, for undo to tell of it.
      let changedAnything = entries === undefined;
      for (const { path, before } of entries ?? []) {
        const file = readProjectFileIfAny(this.root, path);
        if (file) folders.add(dirname(file.realPath));
        changedAnything ||= file !== undefined && !file.bytes.equals(before);
      }
      this.close(name, changedAnything);
    }
    for (const folder of folders) removeTemporaryFiles(folder);
  }
}

/** Runs that hold no lock write the cache and the decisions through such files too. */
function removeTemporaryFiles(folder: string): void {
  for (const name of namesIn(folder)) {
    const pid = temporaryFileOwner(name);
    if (pid !== undefined && hasEnded(pid)) rmSync(join(folder, name), { force: true });
  }
}
