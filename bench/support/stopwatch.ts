import { mkdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { type Command, output } from "./command.ts";
import { pythonHelpersFolder } from "./locations.ts";
import { log } from "./log.ts";
import { seconds } from "./markdown.ts";
import { describeError } from "./part.ts";
import type { Workshop } from "./workshop.ts";

export interface Contender {
  name: string;
  command: Command;
  runs: number;
  /** Default: only 0. */
  exitCodes?: number[];
  /** What its output has to hold. A tool that gave up at once must not count as fast. */
  evidence: RegExp;
  /** Called before each run, off the clock. It may give further arguments. */
  prepare?: (() => void) | (() => string[]);
  /** For a slow peer: at the time limit it is stopped, and its time is a lower bound. */
  cap?: { seconds: number; bytes: number };
}

export interface Timing {
  /** The median of `samples`. */
  seconds: number;
  samples: number[];
  /** The largest resident set of any run. Threads count together, child processes each by itself. */
  peakBytes: number;
  capped: boolean;
}

export interface Race {
  /** By contender. One that failed has an error instead. */
  timings: Record<string, Timing | undefined>;
  errors: string[];
}

interface Sample {
  seconds: number;
  peakBytes: number;
  exitCode: number;
  timedOut: boolean;
}

const TIME_LIMIT_SECONDS = 600;

/** Times whole processes in `cwd`, one at a time and taking turns, so that a drift in the machine touches all alike. */
export async function race(workshop: Workshop, title: string, cwd: string, contenders: Contender[]): Promise<Race> {
  const samples = new Map<Contender, Sample[]>(contenders.map((contender) => [contender, []]));
  const errors: string[] = [];
  for (let round = 0; contenders.some(({ runs }) => round < runs); round++) {
    for (const [contender, taken] of samples) {
      if (round >= contender.runs) continue;
      try {
        taken.push(await measure(workshop, title, cwd, contender));
      } catch (error) {
        samples.delete(contender);
        errors.push(`${title}, ${contender.name}: ${describeError(error)}`);
      }
    }
  }
  const timings = [...samples].map(([{ name }, taken]) => [name, summarize(taken)] as const);
  log(`${title}: ${timings.map(([name, timing]) => `${name} ${seconds(timing.seconds)}`).join(", ")}`);
  for (const error of errors) log(error);
  return { timings: Object.fromEntries(timings), errors };
}

async function measure(workshop: Workshop, title: string, cwd: string, contender: Contender): Promise<Sample> {
  const { name, exitCodes = [0], evidence, cap } = contender;
  const prefix = workshop.path("output", `${title} ${name}`.replace(/\W+/g, "-"));
  mkdirSync(dirname(prefix), { recursive: true });
  const command = [...contender.command, ...(contender.prepare?.() || [])];
  const limits = [cap?.seconds ?? TIME_LIMIT_SECONDS, cap?.bytes ?? 0].map(String);
  const script = join(pythonHelpersFolder, "measure.py");
  // Either variable would flatter hintshift: one doubles a bare Node's start, the other slows the Python peers'.
  const options = { cwd, env: { NODE_EXTRA_CA_CERTS: "", PYTHONDONTWRITEBYTECODE: "" } };
  const sample = JSON.parse(await output([workshop.python, script, prefix, ...limits, ...command], options)) as Sample;

  if (sample.timedOut && cap) return sample;
  if (sample.timedOut) throw new Error(`stopped after ${TIME_LIMIT_SECONDS} s`);
  if (!exitCodes.includes(sample.exitCode)) throw new Error(`exit code ${sample.exitCode}; see ${prefix}.err`);
  if (!evidence.test(readFileSync(`${prefix}.out`, "utf8"))) throw new Error(`${prefix}.out lacks ${evidence}`);
  return sample;
}

function summarize(taken: Sample[]): Timing {
  const samples = taken.map((sample) => sample.seconds);
  const sorted = samples.toSorted((a, b) => a - b);
  const middle = sorted.slice((sorted.length - 1) >> 1, (sorted.length >> 1) + 1);
  return {
    seconds: middle.reduce((sum, value) => sum + value) / middle.length,
    samples,
    peakBytes: Math.max(...taken.map((sample) => sample.peakBytes)),
    capped: taken.some((sample) => sample.timedOut),
  };
}
