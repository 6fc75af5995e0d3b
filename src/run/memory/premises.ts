import type { Reliant } from "../../project/memo.ts";
import type { Layout, ProjectFile } from "../../project/modules/layout.ts";
import { remember } from "../../source/collections.ts";
import { isNotebook } from "../../source/kinds.ts";
import { unpackLooks } from "../../syntax/packing/trace.ts";
import type { Summary } from "../../syntax/records/summary.ts";
import { asAnalysed, asProven, withSoughtNames } from "../../syntax/records/summary-parts.ts";
import type { InstalledFiles, Observation } from "../reading/installed-files.ts";
import { Parsed } from "../reading/record-format.ts";
import { digestOf, type Store } from "../reading/store.ts";
import { FileEdit, type Seen, type Unnoticed } from "./file-edit.ts";
import { isAmbiguous, type Shift, Shifts } from "./shifts.ts";
import { Traces } from "./traces.ts";

/** What a remembered result was made from, apart from the settings, which are in its key. */
export interface StoredPremises {
  /** A digest of the paths and their kinds. */
  layout: string;
  /** Of each file's record. */
  keys: string[];
  /** The key of what was looked at in them. */
  trace: string;
  observations: Observation[];
}

const NO_NODES: Unnoticed = { lines: [[], []] };

/** The files and the installed packages of this run, to compare with those of an earlier one. */
export class Premises {
  readonly traces: Traces;
  readonly digest: string;
  private readonly files: ProjectFile[];
  private readonly layout: () => Layout;
  private readonly installed: InstalledFiles;
  private readonly store: Store;
  private readonly edits = new Map<string, FileEdit | undefined>();

  constructor(files: ProjectFile[], layout: () => Layout, installed: InstalledFiles, store: Store) {
    this.files = files;
    this.layout = layout;
    this.installed = installed;
    this.store = store;
    this.digest = layoutDigestOf(files);
    this.traces = new Traces(files, store.cache);
  }

  /** Only once the run has asked all that it will. */
  toStored(reliant: Reliant): StoredPremises {
    return {
      layout: this.digest,
      keys: this.files.map(recordKeyOf),
      trace: this.traces.store(reliant),
      observations: this.installed.observations,
    };
  }

  /** Undefined if anything has changed that the earlier run relied on, apart from line numbers. */
  shiftsSince({ layout, keys, trace, observations }: StoredPremises, reliant: Reliant): Shifts | undefined {
    if (layout !== this.digest) return undefined;
    const asSought = (summary: Summary): Summary => withSoughtNames(summary, this.traces.earlier(trace)?.names());
    const asRelied = { names: asSought, proof: asProven, analysis: asAnalysed, passes: asSought }[reliant];
    const shifts = new Map<string, Shift>();
    const edited = new Map<number, Int32Array>();
    for (const [index, file] of this.files.entries()) {
      const key = keys[index] ?? "";
      if (recordKeyOf(file) === key) continue;
      const edit = remember(this.edits, `${index} ${key}`, () => this.editOf(file, key));
      const unnoticed = reliant === "names" ? NO_NODES : edit?.unnoticedBy(trace, () => this.seenIn(trace, index));
      const lines = unnoticed && edit?.movesBeside(unnoticed.lines, asRelied);
      if (unnoticed === undefined || lines === undefined) return undefined;
      shifts.set(file.path, { lines, owners: unnoticed.owners });
      if (unnoticed.looks !== undefined) edited.set(index, unnoticed.looks);
    }
    if (!this.installed.stillShows(observations)) return undefined;
    this.traces.inherit({ key: trace, reliant, edited });
    return new Shifts(shifts, asRelied);
  }

  private editOf(file: ProjectFile, earlierKey: string): FileEdit | undefined {
    // A notebook has two records under one path, each with lines of its own.
    if (isNotebook(file.path) || isAmbiguous(file.path, this.files)) return undefined;
    const before = this.store.known(earlierKey);
    return before && new FileEdit(before, file, this.layout);
  }

  private seenIn(traceKey: string, index: number): Seen | undefined {
    const trace = this.traces.earlier(traceKey);
    return trace && { looks: unpackLooks(trace.looks[index] ?? ""), names: trace.names() };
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
