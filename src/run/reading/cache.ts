import { hash } from "node:crypto";
import { appendFileSync, lstatSync, readFileSync } from "node:fs";
import { crc32 } from "node:zlib";
import { ensureStateFolder, statePath, writeAtomically } from "../state/state-folder.ts";
import type { Job } from "./records.ts";

/** A hash of the sources, set by the build. Without a build there is no cache. */
declare const HINTSHIFT_BUILD: string | undefined;

const FILE = "cache";
const KEY_LENGTH = 41;
/** Each entry is its length, a checksum of what follows, its key and its record. */
const ENTRY_HEADER = 8 + KEY_LENGTH;
const SLACK_BYTES = 4_000_000;

export function keyOf({ bytes, kind }: Job): string {
  return hash("sha1", bytes) + kind[0];
}

/**
 * Records by the hash of the file that they came from. They depend on no setting and no other file, so nothing
 * in here goes stale. New entries are appended; whatever does not check out is dropped in silence.
 */
export class Cache {
  private readonly root: string;
  private readonly stamp: Buffer | undefined;
  private readonly stored = new Map<string, Buffer>();
  private readonly used = new Set<Buffer>();
  private readonly added = new Map<string, Uint8Array>();
  private size = 0;
  private intact = false;

  constructor(root: string, enabled: boolean) {
    this.root = root;
    this.stamp =
      enabled && typeof HINTSHIFT_BUILD === "string" ? Buffer.from(`hintshift ${HINTSHIFT_BUILD}\n`) : undefined;
    if (this.stamp !== undefined) this.load(this.stamp);
  }

  private load(stamp: Buffer): void {
    let file: Buffer;
    try {
      if (!lstatSync(statePath(this.root, FILE)).isFile()) return;
      file = readFileSync(statePath(this.root, FILE));
    } catch {
      return;
    }
    if (!file.subarray(0, stamp.length).equals(stamp)) return;
    let at = stamp.length;
    while (at + ENTRY_HEADER <= file.length) {
      const entry = file.subarray(at, at + file.readUInt32LE(at));
      if (entry.length < ENTRY_HEADER) return;
      this.stored.set(entry.toString("latin1", 8, ENTRY_HEADER), entry);
      at += entry.length;
    }
    this.size = file.length;
    this.intact = at === file.length;
  }

  get(key: string): Uint8Array | undefined {
    const entry = this.stored.get(key);
    if (entry === undefined) return this.added.get(key);
    if (!this.used.has(entry) && crc32(entry.subarray(8)) !== entry.readUInt32LE(4)) {
      this.intact = false;
      this.stored.delete(key);
      return undefined;
    }
    this.used.add(entry);
    return entry.subarray(ENTRY_HEADER);
  }

  set(key: string, record: Uint8Array): void {
    this.added.set(key, record);
  }

  save(): void {
    if (this.stamp === undefined || (this.added.size === 0 && this.intact)) return;
    const entries = [...this.added].flatMap(([key, record]) => [headerOf(key, record), record]);
    const live = [...this.used].reduce((sum, entry) => sum + entry.length, 0);
    try {
      ensureStateFolder(this.root);
      const path = statePath(this.root, FILE);
      if (this.intact && this.size <= 2 * live + SLACK_BYTES) appendFileSync(path, Buffer.concat(entries));
      else writeAtomically(path, Buffer.concat([this.stamp, ...this.used, ...entries]));
    } catch {
      // A read-only tree or a full disk costs only speed.
    }
  }
}

function headerOf(key: string, record: Uint8Array): Buffer {
  const header = Buffer.alloc(ENTRY_HEADER);
  header.writeUInt32LE(ENTRY_HEADER + record.length, 0);
  header.write(key, 8, "latin1");
  header.writeUInt32LE(crc32(record, crc32(header.subarray(8))), 4);
  return header;
}
