import { existsSync } from "node:fs";
import { availableParallelism } from "node:os";
import { setImmediate as nextTurn } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import type { Reader } from "../../syntax/read.ts";
import { type Job, makeRecord } from "./records.ts";

/** A thread pays for its start only with this much source to parse. */
const BYTES_PER_THREAD = 400_000;
const BYTES_PER_BATCH = 60_000;
/** The main thread hands out work only between its own batches, so each worker holds several. */
const BATCHES_AHEAD = 4;
const MAX_DEFAULT_THREADS = 8;
const WORKER = new URL("./worker.js", import.meta.url);

/** Makes records on the main thread and, for large inputs, on workers. The results keep the jobs' order. */
export class Pool {
  private readonly workers: Worker[] = [];
  private readonly reader: Reader;
  private readonly threads: number;

  constructor(reader: Reader, jobs: number | undefined) {
    this.reader = reader;
    this.threads = jobs ?? Math.min(availableParallelism(), MAX_DEFAULT_THREADS);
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
    const size = jobs.reduce((sum, { bytes }) => sum + bytes.length, 0);
    const wanted = existsSync(WORKER) ? Math.min(this.threads, Math.ceil(size / BYTES_PER_THREAD)) - 1 : 0;
    const running = this.workers.length;
    while (this.workers.length < wanted) this.workers.push(new Worker(WORKER));
    const lanes = this.workers.map((worker, index) => serve(worker, index < running, batches, jobsOf, finish));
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
    return records;
  }

  async close(): Promise<void> {
    await Promise.all(this.workers.splice(0).map((worker) => worker.terminate()));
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

function serve(
  worker: Worker,
  isReady: boolean,
  batches: number[][],
  jobsOf: (batch: number[]) => Job[],
  finish: (batch: number[], made: Uint8Array[]) => void,
): Promise<void> {
  return new Promise((resolve, reject) => {
    const sent: number[][] = [];
    const feed = (made: Uint8Array[]): void => {
      finish(sent.shift() ?? [], made);
      while (sent.length < Math.min(BATCHES_AHEAD, batches.length)) {
        const batch = batches.pop() ?? [];
        sent.push(batch);
        worker.postMessage(jobsOf(batch));
      }
      if (sent.length > 0) return;
      worker.off("message", feed).off("error", reject);
      resolve();
    };
    // A new worker sends an empty list when it is ready.
    worker.on("message", feed).on("error", reject);
    if (isReady) feed([]);
  });
}
