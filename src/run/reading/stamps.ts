import { closeSync, fstatSync, openSync, type Stats, unlinkSync } from "node:fs";
import { ensureStateFolder, temporaryFileIn } from "../state/state-folder.ts";

/** More than a tick of the clock by which files are dated. FAT, the coarsest, counts in twos of seconds. */
const TICK_MS = 20;
const COARSE_TICK_MS = 2000;

/** Tells one state of a file from every other without reading it. No program can set the change time back. */
export function stampOf({ size, mtimeMs, ctimeMs, ino }: Stats): string {
  return `${size} ${Math.round(mtimeMs * 1000)} ${Math.round(ctimeMs * 1000)} ${ino}`;
}

/** A file that was written within the current tick could be written again and keep its stamp. */
export class Clock {
  private readonly root: string;
  private start: number | undefined;

  constructor(root: string) {
    this.root = root;
  }

  /** Whether any later write must change the file's stamp. Ask before the file is read. */
  hasSettled({ mtimeMs, ctimeMs }: Stats): boolean {
    this.start ??= Math.min(Date.now(), this.timeOfANewFile());
    const isCoarse = mtimeMs % 1000 === 0 && ctimeMs % 10 === 0;
    return Math.max(mtimeMs, ctimeMs) < this.start - (isCoarse ? COARSE_TICK_MS : TICK_MS);
  }

  /** A file server goes by a clock of its own. */
  private timeOfANewFile(): number {
    try {
      const path = temporaryFileIn(ensureStateFolder(this.root));
      const descriptor = openSync(path, "wx");
      const { mtimeMs } = fstatSync(descriptor);
      closeSync(descriptor);
      unlinkSync(path);
      return mtimeMs;
    } catch {
      return 0;
    }
  }
}
