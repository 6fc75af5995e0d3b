import { readFileSync } from "node:fs";
import { FileError } from "../../source/errors.ts";
import type { Reader } from "../../syntax/read.ts";
import { type Cache, keyOf } from "./cache.ts";
import type { Pool } from "./pool.ts";
import { type Job, makeRecord, openRecord, type Parsed } from "./records.ts";

/** Gives the record of any bytes: from the cache, or by parsing them. */
export class Store {
  private readonly cache: Cache;
  private readonly pool: Pool;
  private readonly reader: Reader;

  constructor(cache: Cache, pool: Pool, reader: Reader) {
    this.cache = cache;
    this.pool = pool;
    this.reader = reader;
  }

  one(job: Job): Parsed {
    const key = keyOf(job);
    const known = this.cache.get(key);
    if (known !== undefined) return openRecord(known);
    return this.keep(key, makeRecord(this.reader, job));
  }

  async many(jobs: Job[], onProgress?: (done: number, total: number) => void): Promise<Parsed[]> {
    const keys = jobs.map(keyOf);
    const missing = new Map<string, Job>();
    for (const [index, job] of jobs.entries()) {
      const key = keys[index] ?? "";
      if (this.cache.get(key) === undefined) missing.set(key, job);
    }
    const made = await this.pool.run([...missing.values()], (done) => onProgress?.(done, missing.size));
    const fresh = new Map([...missing.keys()].map((key, index) => [key, made[index]]));
    return keys.map((key) => {
      const record = fresh.get(key);
      return record === undefined ? openRecord(this.cache.get(key) ?? new Uint8Array()) : this.keep(key, record);
    });
  }

  /** Throws for an installed file that cannot be read or parsed. */
  installed(path: string): Parsed {
    const parsed = this.one({ bytes: readFileSync(path), kind: "source" });
    if (parsed.failure !== undefined) throw new FileError(parsed.failure.message);
    return parsed;
  }

  /** A fault of ours may come from the moment, as a lack of memory does, and must not outlive it in the cache. */
  private keep(key: string, record: Uint8Array): Parsed {
    const parsed = openRecord(record);
    if (!parsed.failure?.isInternal) this.cache.set(key, record);
    return parsed;
  }
}
