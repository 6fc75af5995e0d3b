import { appendFileSync, lstatSync, readFileSync } from "node:fs";
import { crc32 } from "node:zlib";
import { ensureStateFolder, statePath, writeAtomically } from "../state/state-folder.ts";
import { expanded, shrunk } from "./compression.ts";

/** A hash of the sources, set by the build. Without a build there is no cache. */
declare const HINTSHIFT_BUILD: string | undefined;

/** An entry is its length, a checksum of what follows, the length of its key, its key and its value. */
const CHECKED_FROM = 8;
const KEY_AT = 9;
/** A rewrite leaves the rest of the room for later runs to append to. */
const FILL = 0.9;

/**
 * One file of values by key. Entries are appended, and a later one replaces an earlier one. Each is true by itself, so
 * any of them may be lost to damage, to another run or to a lack of room, and that costs only time.
 */
export class Cache {
  private readonly root: string;
  private readonly path: string;
  private readonly heading: Buffer | undefined;
  /** Of each checksum, because another version that runs at the same time may append to this one's file. */
  private readonly seed: number;
  /** The oldest first. */
  private readonly stored = new Map<string, Buffer>();
  private readonly checked = new Set<Buffer>();
  private readonly added = new Map<string, Uint8Array>();
  private size = 0;
  private intact = false;

  constructor(root: string, name: string, enabled: boolean) {
    this.root = root;
    this.path = statePath(root, name);
    // What counts as a letter depends on Node's version.
    if (enabled && typeof HINTSHIFT_BUILD === "string")
      this.heading = Buffer.from(`hintshift ${HINTSHIFT_BUILD} ${process.versions.unicode}\n`);
    this.seed = crc32(this.heading ?? "");
    if (this.heading !== undefined) this.load(this.heading);
  }

  get isEnabled(): boolean {
    return this.heading !== undefined;
  }

  private load(heading: Buffer): void {
    let file: Buffer;
    try {
      if (!lstatSync(this.path).isFile()) return;
      file = readFileSync(this.path);
    } catch {
      return;
    }
    if (!file.subarray(0, heading.length).equals(heading)) return;
    let at = heading.length;
    while (at + KEY_AT <= file.length) {
      const entry = file.subarray(at, at + file.readUInt32LE(at));
      if (entry.length < KEY_AT) return;
      const key = entry.toString("latin1", KEY_AT, valueAt(entry));
      this.stored.delete(key);
      this.stored.set(key, entry);
      at += entry.length;
    }
    this.size = file.length;
    this.intact = at === file.length;
  }

  get(key: string): Uint8Array | undefined {
    const entry = this.stored.get(key);
    if (entry === undefined) return this.added.get(key);
    if (!this.checked.has(entry) && crc32(entry.subarray(CHECKED_FROM), this.seed) !== entry.readUInt32LE(4)) {
      this.intact = false;
      this.stored.delete(key);
      return undefined;
    }
    this.checked.add(entry);
    return entry.subarray(valueAt(entry));
  }

  /** Counts an entry as used. */
  keep(key: string): void {
    this.get(key);
  }

  /** A key is ASCII, of at most 255 characters. */
  set(key: string, value: Uint8Array): void {
    this.stored.delete(key);
    this.added.set(key, value);
  }

  getData<T>(key: string): T | undefined {
    const value = this.get(key);
    return value && JSON.parse(expanded(value).toString());
  }

  setData(key: string, data: unknown): void {
    if (this.isEnabled) this.set(key, shrunk(Buffer.from(JSON.stringify(data))));
  }

  /** Stays within `room` bytes, unless what this run used and cannot spare takes more. */
  save(room: number, canSpare: (key: string) => boolean = () => false): void {
    if (this.heading === undefined || (this.added.size === 0 && this.intact)) return;
    const added = [...this.added].map(
      ([key, value]): Entry => ({ key, parts: [headerOf(key, value, this.seed), value] }),
    );
    try {
      ensureStateFolder(this.root);
      if (this.intact && this.size + sizeOf(added) <= room) appendFileSync(this.path, Buffer.concat(partsOf(added)));
      else writeAtomically(this.path, [this.heading, ...partsOf(this.fitting(added, room * FILL, canSpare))]);
    } catch {
      // A read-only tree or a full disk costs only speed.
    }
  }

  /** What is needed, then what can be spared, then what this run has not used; of each the newest first. */
  private fitting(added: Entry[], room: number, canSpare: (key: string) => boolean): Entry[] {
    const stored = [...this.stored].map(([key, entry]) => ({ key, parts: [entry], isUsed: this.checked.has(entry) }));
    const used = [...stored.filter(({ isUsed }) => isUsed), ...added];
    const needed = used.filter(({ key }) => !canSpare(key));
    const optional = [...stored.filter(({ isUsed }) => !isUsed), ...used.filter(({ key }) => canSpare(key))];
    let left = room - sizeOf(needed);
    const lastWithoutRoom = optional.findLastIndex((entry) => {
      left -= sizeOf([entry]);
      return left < 0;
    });
    return [...optional.slice(lastWithoutRoom + 1), ...needed];
  }
}

interface Entry {
  key: string;
  parts: Uint8Array[];
}

function valueAt(entry: Buffer): number {
  return KEY_AT + (entry[CHECKED_FROM] ?? 0);
}

function sizeOf(entries: Entry[]): number {
  return entries.reduce((sum, { parts }) => parts.reduce((more, { length }) => more + length, sum), 0);
}

function partsOf(entries: Entry[]): Uint8Array[] {
  return entries.flatMap(({ parts }) => parts);
}

function headerOf(key: string, value: Uint8Array, seed: number): Buffer {
  const header = Buffer.allocUnsafe(KEY_AT + key.length);
  header.writeUInt32LE(header.length + value.length, 0);
  header[CHECKED_FROM] = header.write(key, KEY_AT, "latin1");
  header.writeUInt32LE(crc32(value, crc32(header.subarray(CHECKED_FROM), seed)), 4);
  return header;
}
