import type { ModuleSource } from "../../project/modules/module.ts";
import { decodeLoosely, decodeSource } from "../../source/encoding.ts";
import { FileError } from "../../source/errors.ts";
import type { Reader } from "../../syntax/read.ts";
import type { Facts } from "../../syntax/records/facts.ts";
import { roughSummary } from "../../syntax/walk/rough-summary.ts";

/** One file's bytes, to be turned into a record. */
export interface Job {
  bytes: Uint8Array;
  /** A `text` is only scanned for names. A `draft` is our own output, whose flow is never needed. */
  kind: "source" | "draft" | "text";
}

export interface Failure {
  message: string;
  line?: number | undefined;
}

/** A record, decoded part by part as it is needed. */
export interface Parsed extends ModuleSource {
  facts(): Facts | undefined;
  failure: Failure | undefined;
}

const PARTS = 4;
const HEADER = 4 * PARTS;

/** All that is learned from one file, as the bytes that threads hand over and the cache stores. */
export function makeRecord(reader: Reader, { bytes, kind }: Job): Uint8Array {
  if (kind === "text") return pack([roughSummary(decodeLoosely(bytes))]);
  try {
    const { summary, flow, facts } = reader.read(decodeSource(bytes).text);
    return pack([summary, kind === "source" ? flow() : undefined, facts]);
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    return pack([
      roughSummary(decodeLoosely(bytes)),
      undefined,
      undefined,
      { message: error.message, line: error.line },
    ]);
  }
}

function pack(parts: unknown[]): Uint8Array {
  const texts = Array.from({ length: PARTS }, (_, index) => JSON.stringify(parts[index]) ?? "");
  const record = Buffer.allocUnsafeSlow(texts.reduce((size, text) => size + Buffer.byteLength(text), HEADER));
  let end = HEADER;
  for (const [index, text] of texts.entries()) {
    end += record.write(text, end);
    record.writeUInt32LE(end, 4 * index);
  }
  return record;
}

export function openRecord(record: Uint8Array): Parsed {
  const bytes = Buffer.from(record.buffer, record.byteOffset, record.byteLength);
  const part = <T>(index: number): T | undefined => {
    const start = index === 0 ? HEADER : bytes.readUInt32LE(4 * index - 4);
    const end = bytes.readUInt32LE(4 * index);
    return start === end ? undefined : JSON.parse(bytes.toString("utf8", start, end));
  };
  return { summary: part(0) ?? roughSummary(""), flow: () => part(1), facts: () => part(2), failure: part(3) };
}
