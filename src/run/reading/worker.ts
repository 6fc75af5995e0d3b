import { parentPort } from "node:worker_threads";
import { loadReader } from "../../syntax/read.ts";
import { type Job, makeRecord } from "./records.ts";

const reader = await loadReader();

parentPort?.on("message", (jobs: Job[]) => {
  const records = jobs.map((job) => makeRecord(reader, job));
  parentPort?.postMessage(
    records,
    records.map(({ buffer }) => buffer as ArrayBuffer),
  );
});
parentPort?.postMessage([]);
