import type { ProjectFile } from "../../project/modules/layout.ts";
import { remember } from "../../source/collections.ts";
import { isNotebook } from "../../source/kinds.ts";
import { lineMovesBetween } from "../../syntax/records/positions.ts";
import type { InstalledFiles, Observation } from "../reading/installed-files.ts";
import { Parsed } from "../reading/record-format.ts";
import { digestOf, type Store } from "../reading/store.ts";
import { isAmbiguous, Shifts } from "./shifts.ts";

/** What a remembered result was made from, apart from the settings, which are in its key. */
export interface StoredPremises {
  /** A digest of the paths and their kinds. */
  layout: string;
  /** Of each file's record. */
  keys: string[];
  observations: Observation[];
}

/** The files and the installed packages of this run, to compare with those of an earlier one. */
export class Premises {
  private readonly files: ProjectFile[];
  private readonly installed: InstalledFiles;
  private readonly store: Store;
  readonly layout: string;
  private readonly lineMoves = new Map<string, Map<number, number> | undefined>();

  constructor(files: ProjectFile[], installed: InstalledFiles, store: Store) {
    this.files = files;
    this.installed = installed;
    this.store = store;
    this.layout = layoutDigestOf(files);
  }

  toStored(): StoredPremises {
    return { layout: this.layout, keys: this.files.map(recordKeyOf), observations: this.installed.observations };
  }

  /** Undefined if anything has changed that one file can know of another, apart from its line numbers. */
  shiftsSince({ layout, keys, observations }: StoredPremises): Shifts | undefined {
    if (layout !== this.layout) return undefined;
    const moves = new Map<string, Map<number, number>>();
    for (const [index, file] of this.files.entries()) {
      if (recordKeyOf(file) === keys[index]) continue;
      const lines = this.lineMovesOf(file, keys[index] ?? "");
      // A notebook has two records under one path, each with lines of its own.
      if (lines === undefined || isNotebook(file.path) || isAmbiguous(file.path, this.files)) return undefined;
      moves.set(file.path, lines);
    }
    return this.installed.stillShows(observations) ? new Shifts(moves) : undefined;
  }

  private lineMovesOf(file: ProjectFile, earlierKey: string): Map<number, number> | undefined {
    return remember(this.lineMoves, `${earlierKey} ${file.path}`, () => {
      const before = this.store.known(earlierKey);
      return before && lineMovesBetween(before, file.source);
    });
  }
}

export function layoutDigestOf(files: ProjectFile[]): string {
  return digestOf(files.map(({ path, kind }) => `${kind} ${path}`).join("\0"));
}

/** What stands in for a file after a fault of ours is not the record of its bytes. */
export function recordKeyOf({ source }: ProjectFile): string {
  const isOfItsBytes = source instanceof Parsed && !source.failure?.isInternal;
  return isOfItsBytes ? source.key : digestOf(JSON.stringify(source.summary));
}
