import { writeCorpus } from "../support/corpus.ts";
import { log } from "../support/log.ts";
import { type Bench, describeError, type PartReport, select } from "../support/part.ts";
import { race } from "../support/stopwatch.ts";
import { SPEED_CASES, type SpeedCase } from "./cases.ts";
import { type SpeedResult, speedTables } from "./tables.ts";

export interface SpeedOptions {
  runs: number;
  peers: boolean;
}

export async function runSpeed(bench: Bench, options: SpeedOptions): Promise<PartReport> {
  const results: SpeedResult[] = [];
  for (const speedCase of select(SPEED_CASES, bench.only)) results.push(await runCase(bench, speedCase, options));
  return { markdown: speedTables(results), data: results, sound: results.every(({ errors }) => errors.length === 0) };
}

async function runCase(
  { workshop, product }: Bench,
  speedCase: SpeedCase,
  options: SpeedOptions,
): Promise<SpeedResult> {
  const { name, kind } = speedCase;
  const corpus = writeCorpus(workshop, name, await speedCase.files(workshop));
  const setting = { workshop, product, corpus, venv: await workshop.environment("dependencies"), runs: options.runs };
  const about = { name, kind, files: corpus.files, lines: corpus.lines };
  try {
    const ours = await speedCase.ours(setting);
    const peers = options.peers ? ((await speedCase.peers?.(setting)) ?? []) : [];
    return { ...about, ...(await race(workshop, name, corpus.folder, [...ours, ...peers])) };
  } catch (error) {
    log(`${name}: ${describeError(error)}`);
    return { ...about, timings: {}, errors: [`${name}: ${describeError(error)}`] };
  }
}
