import { constraintsOf } from "../../project/readers/lower/lower.ts";
import { decodeLoosely, decodeSource } from "../../source/encoding.ts";
import { FileError } from "../../source/errors.ts";
import type { Notebook } from "../../source/notebooks/cells.ts";
import { codeOf, type NotebookCode } from "../../source/notebooks/python.ts";
import type { Reader } from "../../syntax/read.ts";
import type { Summary } from "../../syntax/records/summary.ts";
import { roughCodeSummary, roughSummary, unreadSummary } from "../../syntax/walk/rough-summary.ts";
import { describeFault, lineOfFault } from "./faults.ts";
import { type Failure, packRecord } from "./record-format.ts";

/** One file's bytes, to be turned into a record. */
export interface Job {
  bytes: Uint8Array;
  /**
   * A `text` is only scanned for names. A `draft` is our own output, whose constraints are never needed.
   * The bytes of a `notebook` are the JSON of a Notebook.
   */
  kind: "source" | "draft" | "text" | "notebook";
  /** Whether a `source` is worth its facts: always, or if it has types. They can be had later, as those of a draft. */
  facts?: "always" | "if-typed" | undefined;
  /** The record is to be stored, or kept among many. */
  compresses?: boolean;
  notesTiming?: boolean;
}

/** All that is learned from one file, as the bytes that threads hand over and the cache stores. Never throws. */
export function makeRecord(reader: Reader, job: Job): Uint8Array {
  let text = "";
  try {
    if (job.kind === "text") return packRecord({ summary: roughSummary(decodeLoosely(job.bytes)) });
    const notebook = notebookIn(job);
    if (notebook?.isPython === false) return roughRecord(job, undefined);
    text = notebook?.python ?? decodeSource(job.bytes).text;
    const reading = reader.read(text, job.notesTiming);
    const summary = notebook ? withNamesOfMagics(reading.summary, notebook) : reading.summary;
    const constraints = job.kind === "draft" ? undefined : constraintsOf(reading);
    const mayChange = job.kind === "draft" || job.facts === "always" || (job.facts === "if-typed" && summary.typed);
    return packRecord({ summary, constraints, facts: mayChange ? reading.facts : undefined }, job.compresses);
  } catch (error) {
    if (error instanceof FileError) return roughRecord(job, { message: error.message, line: error.line });
    return faultRecord(job, error, lineOfFault(reader, text));
  }
}

export function faultRecord(job: Job, error: unknown, line?: number): Uint8Array {
  return roughRecord(job, { message: describeFault("reading this file", error), line, isInternal: true });
}

function roughRecord(job: Job, failure: Failure | undefined): Uint8Array {
  try {
    const notebook = notebookIn(job);
    const summary = roughCodeSummary(notebook?.written ?? decodeLoosely(job.bytes));
    return packRecord({ summary: notebook ? withNamesOfMagics(summary, notebook) : summary, failure });
  } catch (error) {
    const last: Failure = { message: describeFault("searching it for names", error), isInternal: true };
    return packRecord({ summary: unreadSummary(""), failure: last });
  }
}

function notebookIn({ bytes, kind }: Job): (NotebookCode & Pick<Notebook, "isPython">) | undefined {
  if (kind !== "notebook") return undefined;
  const { cells, isPython }: Notebook = JSON.parse(new TextDecoder().decode(bytes));
  return { ...codeOf(cells), isPython };
}

/** A line that was blanked may take names as well. */
function withNamesOfMagics(summary: Summary, { written, python, runs }: NotebookCode): Summary {
  if (written === python) return summary;
  const starred = runs.map(([dotted, line]): [string, number] => [`${dotted}.*`, line]);
  return { ...summary, strings: [...summary.strings, ...roughSummary(written).strings, ...starred] };
}
