import { existsSync } from "node:fs";
import { availableParallelism } from "node:os";
import { setImmediate as nextTurn } from "node:timers/promises";
import type { Reader } from "../../syntax/read.ts";
import { faultRecord, type Job, makeRecord } from "./records.ts";
import { WorkerHandle } from "./worker-handle.ts";

/** A thread pays for its start only with this much source to parse. */
const BYTES_PER_THREAD = 400_000;
const BYTES_PER_BATCH = 60_000;
/** The main thread hands out work only between its own batches, so each worker holds several. */
const BATCHES_AHEAD = 4;
const MAX_DEFAULT_THREADS = 8;
const WORKER = new URL("./worker.js", import.meta.url);

/** Makes records on the main thread and, for large inputs, on workers. The results keep the jobs' order. */
export class Pool {
  private workers: WorkerHandle[] = [];
  private readonly reader: Reader;
  private readonly threads: number;
  private readonly script: URL;

  constructor(reader: Reader, jobs: number | undefined, script: URL = WORKER) {
    this.script = script;
    this.reader = reader;
    this.threads = jobs ?? Math.min(availableParallelism(), MAX_DEFAULT_THREADS);
  }

  /** Starts the workers that so much source is worth. They take a while, so it pays to say so early. */
  startFor(size: number, batches: number): void {
    const wanted = Math.min(this.threads, batches, Math.ceil(size / BYTES_PER_THREAD)) - 1;
    this.workers = this.workers.filter((worker) => !worker.isDead);
    while (this.workers.length < wanted && existsSync(this.script)) this.workers.push(new WorkerHandle(this.script));
  }

  async run(jobs: Job[], onProgress: (done: number) => void): Promise<Uint8Array[]> {
    const records: Uint8Array[] = [];
    const batches = batchesOf(jobs);
    let done = 0;
    const finish = (batch: number[], made: Uint8Array[]): void => {
      for (const [at, record] of made.entries()) records[batch[at] ?? 0] = record;
      done += made.length;
      onProgress(done);
    };
    const jobsOf = (batch: number[]): Job[] => batch.flatMap((index) => jobs[index] ?? []);
    this.startFor(
      jobs.reduce((sum, { bytes }) => sum + bytes.length, 0),
      batches.length,
    );
    const lost: number[] = [];
    // The last batches are not queued behind others, or the main thread would wait for them with nothing to do.
    const feed = async (worker: WorkerHandle, ahead: number): Promise<void> => {
      await worker.started;
      while (!worker.isDead && batches.length > ahead * this.workers.length) {
        const batch = batches.pop() ?? [];
        const made = await worker.recordsOf(jobsOf(batch)).catch(() => undefined);
        if (made === undefined) lost.push(...batch);
        else finish(batch, made);
      }
    };
    const lanes = Array.from({ length: BATCHES_AHEAD }).flatMap((_, ahead) =>
      this.workers.map((worker) => feed(worker, ahead)),
    );
    const own = async (): Promise<void> => {
      for (let batch = batches.pop(); batch !== undefined; batch = batches.pop()) {
        finish(
          batch,
          jobsOf(batch).map((job) => makeRecord(this.reader, job)),
        );
        await nextTurn();
      }
    };
    await Promise.all([own(), ...lanes]);
    for (const index of lost) for (const job of jobsOf([index])) finish([index], [await this.retry(job)]);
    return records;
  }

  /** Tries a job of a worker that died by itself, and not on the main thread, which it might take down too. */
  private async retry(job: Job): Promise<Uint8Array> {
    const worker = this.workers.find(({ isDead }) => !isDead) ?? new WorkerHandle(this.script);
    if (!this.workers.includes(worker)) this.workers.push(worker);
    if (!(await worker.started)) return makeRecord(this.reader, job);
    try {
      const [record = new Uint8Array()] = await worker.recordsOf([job]);
      return record;
    } catch (error) {
      return faultRecord(job, error);
    }
  }

  async close(): Promise<void> {
    await Promise.all(this.workers.splice(0).map((worker) => worker.close()));
  }
}

/** Indexes of jobs, with the largest files last, so that they are taken first. */
function batchesOf(jobs: Job[]): number[][] {
  const sizes = jobs.map(({ bytes }) => bytes.length);
  const batches: number[][] = [];
  let filled = BYTES_PER_BATCH;
  for (const index of [...sizes.keys()].sort((a, b) => (sizes[a] ?? 0) - (sizes[b] ?? 0))) {
    if (filled >= BYTES_PER_BATCH) [filled, batches[batches.length]] = [0, []];
    batches.at(-1)?.push(index);
    filled += sizes[index] ?? 0;
  }
  return batches;
}
