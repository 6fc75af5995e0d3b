// A script, and the floor for hintshift's time: parses every Python file under the current folder and does no more.
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { availableParallelism } from "node:os";
import { isMainThread, Worker, workerData } from "node:worker_threads";
import { Language, Parser } from "web-tree-sitter";

interface Job {
  paths: string[];
  /** Shared by the threads: the next file to take, and how many are parsed. */
  counters: Int32Array;
}

const NEXT = 0;
const PARSED = 1;

async function parseShare({ paths, counters }: Job): Promise<void> {
  await Parser.init();
  const grammar = createRequire(import.meta.url).resolve("tree-sitter-python/tree-sitter-python.wasm");
  const parser = new Parser().setLanguage(await Language.load(grammar));
  const take = (): string | undefined => paths[Atomics.add(counters, NEXT, 1)];
  for (let path = take(); path !== undefined; path = take()) {
    const tree = parser.parse(readFileSync(path, "utf8"));
    if (tree) Atomics.add(counters, PARSED, 1);
    tree?.delete();
  }
}

if (isMainThread) {
  const paths = readdirSync(".", { recursive: true, encoding: "utf8" }).filter((path) => path.endsWith(".py"));
  const job: Job = { paths, counters: new Int32Array(new SharedArrayBuffer(8)) };
  for (let core = 1; core < availableParallelism(); core++) new Worker(new URL(import.meta.url), { workerData: job });
  process.on("exit", () => console.log(`parsed ${Atomics.load(job.counters, PARSED)} files`));
  await parseShare(job);
} else {
  await parseShare(workerData as Job);
}
