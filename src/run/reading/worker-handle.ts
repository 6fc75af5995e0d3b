import { Worker } from "node:worker_threads";
import type { Job } from "./records.ts";

/** A worker thread that answers batches of jobs in order. When it dies, every open and later question is rejected. */
export class WorkerHandle {
  /** False if it died while it started. */
  readonly started: Promise<boolean>;
  private readonly worker: Worker;
  private readonly waiting: { resolve(records: Uint8Array[]): void; reject(cause: Error): void }[] = [];
  private death: Error | undefined;

  constructor(script: URL) {
    this.worker = new Worker(script)
      .on("message", (records: Uint8Array[]) => this.waiting.shift()?.resolve(records))
      .on("error", (error) => this.die(error))
      .on("exit", (code) => this.die(new Error(`its thread ended with code ${code}`)));
    // A new worker sends an empty list when it is ready.
    this.started = this.nextAnswer().then(
      () => true,
      () => false,
    );
  }

  get isDead(): boolean {
    return this.death !== undefined;
  }

  recordsOf(jobs: Job[]): Promise<Uint8Array[]> {
    this.worker.postMessage(jobs);
    return this.nextAnswer();
  }

  async close(): Promise<void> {
    await this.worker.terminate();
  }

  private nextAnswer(): Promise<Uint8Array[]> {
    return new Promise((resolve, reject) => (this.death ? reject(this.death) : this.waiting.push({ resolve, reject })));
  }

  private die(cause: Error): void {
    this.death ??= cause;
    for (const { reject } of this.waiting.splice(0)) reject(this.death);
  }
}
