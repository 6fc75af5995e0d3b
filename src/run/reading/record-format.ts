import type { ModuleSource } from "../../project/modules/module.ts";
import { packConstraints, unpackConstraints } from "../../syntax/packing/constraints.ts";
import { packData, unpackData } from "../../syntax/packing/data.ts";
import type { Constraints } from "../../syntax/records/constraints.ts";
import type { Facts } from "../../syntax/records/facts.ts";
import type { Summary } from "../../syntax/records/summary.ts";
import { expanded, shrunk } from "./compression.ts";

export interface Failure {
  message: string;
  line?: number | undefined;
  /** The fault is ours, not the file's. */
  isInternal?: true;
}

export interface Parts {
  summary: Summary;
  constraints?: Constraints | undefined;
  facts?: Facts | undefined;
  failure?: Failure | undefined;
}

/** A record is its flags, the end of each part, and the parts. */
const [SUMMARY, CONSTRAINTS, FACTS, FAILURE] = [1, 2, 3, 4];
const HEADER = 4 * (FAILURE + 1);
/** The flags. The bit of a part's number says that it is compressed. */
const TYPED = 1 << 8;
const SKIPPED = 1 << 9;
const WORTH_COMPRESSING = 150;

export function packRecord({ summary, constraints, facts, failure }: Parts, compresses = false): Uint8Array {
  let flags = (summary.typed ? TYPED : 0) | (summary.skipped ? SKIPPED : 0);
  const packed = [
    packData(summary),
    constraints && packConstraints(constraints),
    facts && packData(facts),
    failure && packData(failure),
  ].map((bytes = new Uint8Array(), index) => {
    if (!compresses || bytes.length < WORTH_COMPRESSING) return bytes;
    flags |= 1 << (index + 1);
    return shrunk(bytes);
  });
  // With a buffer of its own, which a thread can hand over.
  const record = Buffer.allocUnsafeSlow(packed.reduce((size, { length }) => size + length, HEADER));
  record.writeUInt32LE(flags, 0);
  let end = HEADER;
  for (const [index, part] of packed.entries()) {
    record.set(part, end);
    end += part.length;
    record.writeUInt32LE(end, 4 * (index + 1));
  }
  return record;
}

/** A record, decoded part by part as it is needed. */
export class Parsed implements ModuleSource {
  /** Of the bytes that it was made from. */
  readonly key: string;
  private readonly record: Uint8Array;
  private knownSummary: Summary | undefined;

  constructor(key: string, record: Uint8Array) {
    this.key = key;
    this.record = record;
  }

  get summary(): Summary {
    this.knownSummary ??= unpackData<Summary>(this.part(SUMMARY));
    return this.knownSummary;
  }

  get isTyped(): boolean {
    return (this.word(0) & TYPED) !== 0;
  }

  get isSkipped(): boolean {
    return (this.word(0) & SKIPPED) !== 0;
  }

  get hasFacts(): boolean {
    return this.has(FACTS);
  }

  get failure(): Failure | undefined {
    return this.has(FAILURE) ? unpackData(this.part(FAILURE)) : undefined;
  }

  constraints(): Constraints | undefined {
    return this.has(CONSTRAINTS) ? unpackConstraints(this.part(CONSTRAINTS)) : undefined;
  }

  facts(): Facts | undefined {
    return this.has(FACTS) ? unpackData(this.part(FACTS)) : undefined;
  }

  private word(index: number): number {
    let word = 0;
    for (let at = 4 * index + 3; at >= 4 * index; at--) word = word * 256 + (this.record[at] ?? 0);
    return word;
  }

  private has(part: number): boolean {
    return this.word(part) > this.word(part - 1);
  }

  private part(part: number): Uint8Array {
    const bytes = this.record.subarray(part === SUMMARY ? HEADER : this.word(part - 1), this.word(part));
    return this.word(0) & (1 << part) ? expanded(bytes) : bytes;
  }
}
