import { getHeapStatistics, setFlagsFromString } from "node:v8";
import type { Step } from "./progress.ts";

/**
 * Left alone, the V8 of Node 20 spends as much processor time on optimising this program as on running it, and takes
 * that from the threads that parse. Other versions have other flags, and complain of those that they lack.
 */
const NODE_20_FLAGS = [
  "--interrupt-budget=400000",
  "--max-inlined-bytecode-size-cumulative=100",
  "--max-inlined-bytecode-size-absolute=400",
  "--no-turbo-loop-peeling",
  // Optimising tree-sitter pays only after many files.
  "--wasm-tiering-budget=100000000",
  "--semi-space-growth-factor=16",
  // It takes a file's tree for long-lived, and so makes every later one where it is dear to collect.
  "--no-allocation-site-pretenuring",
  // Or the heap grows to four times what is alive before it is collected.
  "--heap-growing-percent=40",
];

/** With this many files, or this much taken by reading a few, memory is dearer than the time to collect it more often. */
const MANY_FILES = 8000;
const LARGE_HEAP_BYTES = 200e6;

function setFlags(flags: string[]): void {
  if (process.versions.v8.startsWith("11.")) setFlagsFromString(flags.join(" "));
}

/** Only the command does this. The library leaves the process of its caller as it is. */
export function tuneEngine(): void {
  setFlags(NODE_20_FLAGS);
}

export function tuneEngineFor({ phase, done, total }: Step): void {
  if (phase !== "reading" || done < total) return;
  if (total > MANY_FILES || getHeapStatistics().total_heap_size > LARGE_HEAP_BYTES)
    setFlags(["--heap-growing-percent=8"]);
}
