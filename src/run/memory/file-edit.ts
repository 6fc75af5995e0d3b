import type { Layout, ProjectFile } from "../../project/modules/layout.ts";
import { Module, type ModuleSource } from "../../project/modules/module.ts";
import { spelledBy } from "../../project/readers/link/company.ts";
import { Edit } from "../../project/readers/link/edits.ts";
import { Unit } from "../../project/readers/link/unit.ts";
import { lazily, remember } from "../../source/collections.ts";
import { linesIfAlike, movesOf, shapeOf } from "../../syntax/records/positions.ts";
import type { Summary } from "../../syntax/records/summary.ts";
import type { Trace } from "../../syntax/records/trace.ts";
import type { Parsed } from "../reading/record-format.ts";

type Lines = [was: number[], is: number[]];

/** What an edit does to constraints that look the same to a trace. */
export interface Unnoticed {
  lines: Lines;
  /** These two only where the code has changed. */
  owners?: number[];
  looks?: Int32Array;
}

export interface Seen {
  looks: Int32Array;
  names: Trace["names"];
}

/** Two versions of one file. What is found out about them serves every trace that they are held to. */
export class FileEdit {
  private readonly before: Module;
  private readonly after: Module;
  private readonly layout: () => Layout;
  private readonly verdicts = new Map<string, Unnoticed | undefined>();

  constructor(before: Parsed, { path, source }: ProjectFile, layout: () => Layout) {
    this.before = decodedOnce(path, before);
    this.after = decodedOnce(path, source);
    this.layout = layout;
  }

  private readonly linesIfAlike = lazily(() =>
    linesIfAlike(this.before.original.constraints(), this.after.original.constraints()),
  );

  private readonly ofCode = lazily(() => new Edit(new Unit(this.before), new Unit(this.after)));

  private readonly summaryLines = lazily(() => linesOf(this.before.summary, this.after.summary));

  /** Undefined if the trace of this key notices it. That is opened only where the code has changed. */
  unnoticedBy(traceKey: string, seen: () => Seen | undefined): Unnoticed | undefined {
    const lines = this.linesIfAlike();
    return lines ? { lines } : remember(this.verdicts, traceKey, () => this.heldTo(seen()));
  }

  private heldTo(seen: Seen | undefined): Unnoticed | undefined {
    if (seen === undefined) return undefined;
    const { looks, names } = seen;
    const edit = this.ofCode();
    const namesModule = (word: string): boolean => spelledBy(this.layout(), this.after, word) !== undefined;
    if (!edit.escapes(looks, names, namesModule)) return undefined;
    return { lines: edit.linesOf(looks), owners: edit.owners(), looks: edit.moved(looks) };
  }

  /** Where the lines of the summary and of some nodes have gone, if what is relied on of the summary is as it was. */
  movesBeside(ofNodes: Lines, asRelied: (summary: Summary) => Summary): Map<number, number> | undefined {
    const along = (lines: Lines | undefined): Map<number, number> | undefined =>
      lines && movesOf(lines[0].concat(ofNodes[0]), lines[1].concat(ofNodes[1]));
    // Where the whole summary is, that spares finding out what was relied on.
    return along(this.summaryLines()) ?? along(linesOf(asRelied(this.before.summary), asRelied(this.after.summary)));
  }
}

function decodedOnce(path: string, source: ModuleSource): Module {
  return new Module(path, { summary: source.summary, constraints: lazily(() => source.constraints()) }, [], false);
}

function linesOf(before: Summary, after: Summary): Lines | undefined {
  const [was, is] = [shapeOf(before), shapeOf(after)];
  return was.shape === is.shape ? [was.lines, is.lines] : undefined;
}
