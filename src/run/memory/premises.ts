import type { Layout, ProjectFile } from "../../project/modules/layout.ts";
import { Module } from "../../project/modules/module.ts";
import { spelledBy } from "../../project/readers/link/company.ts";
import { Edit } from "../../project/readers/link/edits.ts";
import { Unit } from "../../project/readers/link/unit.ts";
import { lazily, remember } from "../../source/collections.ts";
import { isNotebook } from "../../source/kinds.ts";
import { unpackLooks } from "../../syntax/packing/trace.ts";
import { linesIfAlike, movesOf, shapeOf } from "../../syntax/records/positions.ts";
import type { Summary } from "../../syntax/records/summary.ts";
import { asAnalysed, withSoughtNames } from "../../syntax/records/summary-parts.ts";
import type { InstalledFiles, Observation } from "../reading/installed-files.ts";
import { Parsed } from "../reading/record-format.ts";
import { digestOf, type Store } from "../reading/store.ts";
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

/** The `passes` go by all that the `analysis` does, and by more of each summary. */
export type Reliant = "analysis" | "passes";

/** An edit to a file that leaves its constraints as they were seen. */
interface QuietEdit {
  before: Parsed;
  lines: [was: number[], is: number[]];
  /** Where they have gone, if the whole summary is as it was. That spares finding out what was relied on. */
  moves: Map<number, number> | undefined;
  /** These two only where the code has changed. */
  owners?: number[];
  looks?: Int32Array;
}

/** The files and the installed packages of this run, to compare with those of an earlier one. */
export class Premises {
  readonly traces: Traces;
  readonly digest: string;
  private readonly files: ProjectFile[];
  private readonly layout: () => Layout;
  private readonly installed: InstalledFiles;
  private readonly store: Store;
  private readonly edits = new Map<string, QuietEdit | undefined>();

  constructor(files: ProjectFile[], layout: () => Layout, installed: InstalledFiles, store: Store) {
    this.files = files;
    this.layout = layout;
    this.installed = installed;
    this.store = store;
    this.digest = layoutDigestOf(files);
    this.traces = new Traces(files, store.cache);
  }

  /** Only once the run has asked all that it will. */
  readonly toStored = lazily(
    (): StoredPremises => ({
      layout: this.digest,
      keys: this.files.map(recordKeyOf),
      trace: this.traces.store(),
      observations: this.installed.observations,
    }),
  );

  /** Undefined if anything has changed that the earlier run relied on, apart from line numbers. */
  shiftsSince({ layout, keys, trace, observations }: StoredPremises, reliant: Reliant): Shifts | undefined {
    if (layout !== this.digest) return undefined;
    const asRelied = (summary: Summary): Summary =>
      reliant === "analysis" ? asAnalysed(summary) : withSoughtNames(summary, this.traces.earlier(trace)?.names());
    const shifts = new Map<string, Shift>();
    const looks = new Map<number, Int32Array>();
    for (const [index, file] of this.files.entries()) {
      const key = keys[index] ?? "";
      if (recordKeyOf(file) === key) continue;
      // A notebook has two records under one path, each with lines of its own.
      if (isNotebook(file.path) || isAmbiguous(file.path, this.files)) return undefined;
      const edit = remember(this.edits, `${index} ${key} ${trace}`, () => this.quietEdit(index, key, trace));
      const lines =
        edit?.moves ?? (edit && lineMovesOf(asRelied(edit.before.summary), asRelied(file.source.summary), edit.lines));
      if (edit === undefined || lines === undefined) return undefined;
      shifts.set(file.path, { lines, owners: edit.owners });
      if (edit.looks !== undefined) looks.set(index, edit.looks);
    }
    if (!this.installed.stillShows(observations)) return undefined;
    this.traces.inherit(trace, looks);
    return new Shifts(shifts, asRelied);
  }

  private quietEdit(index: number, earlierKey: string, traceKey: string): QuietEdit | undefined {
    const { path, source } = this.files[index] as ProjectFile;
    const before = this.store.known(earlierKey);
    if (before === undefined) return undefined;
    const along = (lines: QuietEdit["lines"]): QuietEdit => ({
      before,
      lines,
      moves: lineMovesOf(before.summary, source.summary, lines),
    });
    const lines = linesIfAlike(before.constraints(), source.constraints());
    if (lines !== undefined) return along(lines);
    const trace = this.traces.earlier(traceKey);
    if (trace === undefined) return undefined;
    const [was, is] = [new Module(path, before, [], false), new Module(path, source, [], false)];
    const edit = new Edit(new Unit(was), new Unit(is));
    const looks = unpackLooks(trace.looks[index] ?? "");
    const namesModule = (word: string): boolean => spelledBy(this.layout(), is, word) !== undefined;
    if (!edit.escapes(looks, trace.names(), namesModule)) return undefined;
    return { ...along(edit.linesOf(looks)), owners: edit.owners(), looks: edit.moved(looks) };
  }
}

function lineMovesOf(before: Summary, after: Summary, ofNodes: QuietEdit["lines"]): Map<number, number> | undefined {
  const [was, is] = [shapeOf(before), shapeOf(after)];
  return was.shape === is.shape ? movesOf(was.lines.concat(ofNodes[0]), is.lines.concat(ofNodes[1])) : undefined;
}

export function layoutDigestOf(files: ProjectFile[]): string {
  return digestOf(files.map(({ path, kind }) => `${kind} ${path}`).join("\0"));
}

/** What stands in for a file after a fault of ours is not the record of its bytes. */
export function recordKeyOf({ source }: ProjectFile): string {
  const isOfItsBytes = source instanceof Parsed && !source.failure?.isInternal;
  return isOfItsBytes ? source.key : digestOf(JSON.stringify(source.summary));
}
