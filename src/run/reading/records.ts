import type { ModuleSource } from "../../project/modules/module.ts";
import { constraintsOf } from "../../project/readers/lower/lower.ts";
import { decodeLoosely, decodeSource } from "../../source/encoding.ts";
import { FileError } from "../../source/errors.ts";
import type { Notebook } from "../../source/notebooks/cells.ts";
import { codeOf, type NotebookCode } from "../../source/notebooks/python.ts";
import type { Reader } from "../../syntax/read.ts";
import { decodeConstraints, encodeConstraints } from "../../syntax/records/constraints.ts";
import type { Facts } from "../../syntax/records/facts.ts";
import type { Summary } from "../../syntax/records/summary.ts";
import { roughCodeSummary, roughSummary, unreadSummary } from "../../syntax/walk/rough-summary.ts";
import { describeFault, lineOfFault } from "./faults.ts";

/** One file's bytes, to be turned into a record. */
export interface Job {
  bytes: Uint8Array;
  /**
   * A `text` is only scanned for names. A `draft` is our own output, whose constraints are never needed.
   * The bytes of a `notebook` are the JSON of a Notebook.
   */
  kind: "source" | "draft" | "text" | "notebook";
}

export interface Failure {
  message: string;
  line?: number | undefined;
  /** The fault is ours, not the file's. */
  isInternal?: true;
}

/** A record, decoded part by part as it is needed. */
export interface Parsed extends ModuleSource {
  facts(): Facts | undefined;
  failure: Failure | undefined;
}

const PARTS = 4;
const HEADER = 4 * PARTS;

/** All that is learned from one file, as the bytes that threads hand over and the cache stores. Never throws. */
export function makeRecord(reader: Reader, job: Job): Uint8Array {
  let text = "";
  try {
    if (job.kind === "text") return pack([roughSummary(decodeLoosely(job.bytes))]);
    const notebook = notebookIn(job);
    if (notebook?.isPython === false) return roughRecord(job, undefined);
    text = notebook?.python ?? decodeSource(job.bytes).text;
    const reading = reader.read(text);
    const { summary, facts } = reading;
    const constraints = job.kind === "draft" ? undefined : encodeConstraints(constraintsOf(reading));
    if (notebook) return pack([withNamesOfMagics(summary, notebook), constraints]);
    return pack([summary, constraints, facts]);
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
    return pack([notebook ? withNamesOfMagics(summary, notebook) : summary, undefined, undefined, failure]);
  } catch (error) {
    const last: Failure = { message: describeFault("searching it for names", error), isInternal: true };
    return pack([unreadSummary(""), undefined, undefined, last]);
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

/** A part that is bytes already is stored as it is, and any other as JSON. */
function pack(parts: unknown[]): Uint8Array {
  const encoded = Array.from({ length: PARTS }, (_, index): Uint8Array => {
    const part = parts[index];
    return part instanceof Uint8Array ? part : Buffer.from(JSON.stringify(part) ?? "");
  });
  const record = Buffer.allocUnsafeSlow(encoded.reduce((size, { length }) => size + length, HEADER));
  let end = HEADER;
  for (const [index, part] of encoded.entries()) {
    record.set(part, end);
    end += part.length;
    record.writeUInt32LE(end, 4 * index);
  }
  return record;
}

export function openRecord(record: Uint8Array): Parsed {
  const bytes = Buffer.from(record.buffer, record.byteOffset, record.byteLength);
  const part = <T>(index: number, decode: (part: Buffer) => T): T | undefined => {
    const start = index === 0 ? HEADER : bytes.readUInt32LE(4 * index - 4);
    const end = bytes.readUInt32LE(4 * index);
    return start === end ? undefined : decode(bytes.subarray(start, end));
  };
  const json = <T>(index: number): T | undefined => part(index, (text) => JSON.parse(text.toString()));
  return {
    summary: json(0) ?? roughSummary(""),
    constraints: () => part(1, decodeConstraints),
    facts: () => json(2),
    failure: json(3),
  };
}
