import { hash } from "node:crypto";
import type { Reader } from "../../syntax/read.ts";
import type { Cache } from "./cache.ts";
import type { Pool } from "./pool.ts";
import { Parsed } from "./record-format.ts";
import { type Job, makeRecord } from "./records.ts";

/** With more source than this, memory comes before time: records are compressed, and texts and idle threads let go. */
export const LARGE_BYTES = 30_000_000;

export function digestOf(content: string | Uint8Array): string {
  return hash("sha1", content, "base64url");
}

export function kindOfKey(key: string): string {
  return key.slice(0, key.indexOf(" "));
}

/** Gives the record of any bytes: from the cache, or by parsing them. A record depends on nothing but its bytes. */
export class Store {
  readonly cache: Cache;
  readonly notesTiming: boolean;
  private readonly pool: Pool;
  private readonly reader: Reader;

  constructor(cache: Cache, pool: Pool, reader: Reader, notesTiming = false) {
    this.notesTiming = notesTiming;
    this.cache = cache;
    this.pool = pool;
    this.reader = reader;
  }

  keyOf({ bytes, kind }: Job): string {
    return `${kind} ${this.notesTiming && kind !== "text" ? "+" : ""}${digestOf(bytes)}`;
  }

  known(key: string): Parsed | undefined {
    const record = this.cache.get(key);
    return record && new Parsed(key, record);
  }

  one(job: Job, key = this.keyOf(job)): Parsed {
    return this.known(key) ?? this.keep(key, makeRecord(this.reader, this.prepared(job)));
  }

  /** Tells of jobs that are to come. */
  expect(size: number, count: number): void {
    this.pool.startFor(size, count);
  }

  async many(jobs: Job[], onProgress?: (done: number, total: number) => void): Promise<Parsed[]> {
    const keys = jobs.map((job) => this.keyOf(job));
    const missing = new Map<string, Job>();
    const isLarge = jobs.reduce((size, { bytes }) => size + bytes.length, 0) > LARGE_BYTES;
    for (const [index, job] of jobs.entries()) {
      const key = keys[index] ?? "";
      if (this.cache.get(key) === undefined) missing.set(key, this.prepared(job, isLarge));
    }
    const made = await this.pool.run([...missing.values()], (done) => onProgress?.(done, missing.size));
    const fresh = new Map([...missing.keys()].map((key, index) => [key, made[index]]));
    return keys.map((key) => this.keep(key, fresh.get(key)));
  }

  private prepared(job: Job, isLarge = false): Job {
    return { ...job, compresses: this.cache.isEnabled || isLarge, notesTiming: this.notesTiming };
  }

  /** A fault of ours may come from the moment, as a lack of memory does, and must not outlive it in the cache. */
  private keep(key: string, made: Uint8Array | undefined): Parsed {
    const parsed = new Parsed(key, made ?? this.cache.get(key) ?? new Uint8Array());
    if (made !== undefined && !parsed.failure?.isInternal) this.cache.set(key, made);
    return parsed;
  }
}
