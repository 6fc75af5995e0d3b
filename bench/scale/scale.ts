import { join } from "node:path";
import { emptyEnvironment, writeCorpus } from "../support/corpus.ts";
import { remove } from "../support/files.ts";
import { type Cell, errorSection, NOT_MEASURED, seconds, section, table, times, verdict } from "../support/markdown.ts";
import { type Bench, type PartReport, select } from "../support/part.ts";
import { race, type Timing } from "../support/stopwatch.ts";
import { SHAPES, type Shape } from "./shapes.ts";

interface SizeResult {
  size: number;
  files: number;
  lines: number;
  timing: Timing | undefined;
  errors: string[];
}

interface ShapeResult {
  title: string;
  maxBytes: number;
  small: SizeResult;
  large: SizeResult;
}

const GROWTH = 10;
const TARGET_TIME_GROWTH = 12;
const DEFAULT_MAX_BYTES = 1e9;

export async function runScale(bench: Bench, runs: number): Promise<PartReport> {
  const results: ShapeResult[] = [];
  for (const shape of select(SHAPES, bench.only)) {
    const small = await measure(bench, shape, shape.size, runs);
    const large = await measure(bench, shape, shape.size * GROWTH, runs);
    results.push({ title: shape.title, maxBytes: shape.maxBytes ?? DEFAULT_MAX_BYTES, small, large });
  }
  const errors = results.flatMap(({ small, large }) => [...small.errors, ...large.errors]);
  const markdown = [scaleSection(results, runs), ...errorSection(errors)].join("\n\n");
  return { markdown, data: results, sound: errors.length === 0 };
}

async function measure({ workshop, product }: Bench, shape: Shape, size: number, runs: number): Promise<SizeResult> {
  const name = `${shape.name}-${size}`;
  const { folder, files, lines } = writeCorpus(workshop, name, await shape.files(size, workshop));
  const command = product.command("--python", await emptyEnvironment(workshop));
  const prepare = (): void => remove(join(folder, ".hintshift"));
  const contender = { name: "hintshift", command, runs, evidence: shape.evidence, prepare };
  const { timings, errors } = await race(workshop, name, folder, [contender]);
  return { size, files, lines, timing: timings.hintshift, errors };
}

function scaleSection(results: ShapeResult[], runs: number): string {
  const header = ["shape, at 10×", "files", "lines", "time at 1×", "at 10×", `growth (target ≤ ${TARGET_TIME_GROWTH})`];
  header.push("peak memory at 1×", "at 10×");
  const note = `A first \`hintshift\`, which fills its cache, whole process: the median time and the highest peak of ${runs} runs.`;
  return section("Scale", table(header, results.map(row)), note);
}

function row({ title, maxBytes, small, large }: ShapeResult): Cell[] {
  const [before, after] = [small.timing, large.timing];
  const growth = before && after && after.seconds / before.seconds;
  return [
    `${large.size.toLocaleString("en-US")} ${title}`,
    large.files,
    large.lines,
    before && seconds(before.seconds),
    after && seconds(after.seconds),
    growth && `${times(growth)}, ${verdict(growth <= TARGET_TIME_GROWTH)}`,
    before && megabytes(before.peakBytes),
    after && `${megabytes(after.peakBytes)}, target < ${megabytes(maxBytes)} ${verdict(after.peakBytes < maxBytes)}`,
  ].map((cell) => cell ?? NOT_MEASURED);
}

function megabytes(bytes: number): string {
  return `${Math.round(bytes / 1e6).toLocaleString("en-US")} MB`;
}
