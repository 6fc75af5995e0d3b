import { readFileSync } from "node:fs";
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
    const record = makeRecord(this.reader, job);
    this.cache.set(key, record);
    return openRecord(record);
  }

  async many(jobs: Job[], onProgress?: (done: number, total: number) => void): Promise<Parsed[]> {
    const keys = jobs.map(keyOf);
    const missing = new Map<string, Job>();
    for (const [index, job] of jobs.entries()) {
      const key = keys[index] ?? "";
      if (this.cache.get(key) === undefined) missing.set(key, job);
    }
    const made = await this.pool.run([...missing.values()], (done) => onProgress?.(done, missing.size));
    for (const [index, key] of [...missing.keys()].entries()) this.cache.set(key, made[index] ?? new Uint8Array());
    return keys.map((key) => openRecord(this.cache.get(key) ?? new Uint8Array()));
  }

  /** Undefined for an installed file that cannot be read, which makes what it defines unknown. */
  installed(path: string): Parsed | undefined {
    let bytes: Uint8Array;
    try {
      bytes = readFileSync(path);
    } catch {
      return undefined;
    }
    const parsed = this.one({ bytes, kind: "source" });
    return parsed.failure === undefined ? parsed : undefined;
  }
}
