import { availableParallelism, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { runLazy } from "./lazy/lazy.ts";
import { LAZY_PEERS, LAZY_PROJECTS } from "./lazy/projects.ts";
import { writeLocks } from "./lock.ts";
import { PROJECTS } from "./safety/projects.ts";
import { runSafety } from "./safety/safety.ts";
import { runScale } from "./scale/scale.ts";
import { runSpeed } from "./speed/speed.ts";
import { writeFile, writeJson } from "./support/files.ts";
import { describeHardware } from "./support/hardware.ts";
import { checkoutFolder } from "./support/locations.ts";
import { log } from "./support/log.ts";
import { type Bench, describeError, type PartReport, select } from "./support/part.ts";
import { PEER_REQUIREMENTS } from "./support/peers.ts";
import { Product } from "./support/product.ts";
import { Workshop } from "./support/workshop.ts";

const USAGE = `Usage: node bench/run.js [safety] [speed] [scale] [lazy] [options]

Runs the named parts, or all four, on the built hintshift. Prints Markdown tables and saves them, with
the JSON behind them, under results/ in the work folder. Needs Python 3.12 (for lazy, 3.15), tar and diff.
Exits with 1 if hintshift broke something or a measurement could not be made.

  --only A,B       safety, lazy: projects; speed: corpora and cases; scale: shapes
  --strict         safety: with --strict, --future always, unquote-annotations and quote-casts
  --whole          safety: the whole of each suite that is usually cut down, which takes hours
  --jobs N         safety: projects at a time (default: one for each core)
  --no-tests       safety, lazy: leave out the projects' test suites
  --no-types       safety: leave out the type checkers
  --saved          safety: run nothing, print the latest result of each project
  --no-peers       speed: only hintshift and the floors, for tuning
  --runs N         speed, scale: runs for each median (default 5 for speed, 3 for scale)
  --work FOLDER    the work folder (default: hintshift-bench in the temporary folder)
  --python PATH    a Python 3.12 (default: found on PATH)
  --lazy-python PATH  a Python 3.15 (default: found on PATH)
  --product FOLDER a built checkout of hintshift to measure (default: this one)

node bench/run.js lock [lazy] [--only A,B] resolves the pinned dependencies in bench/locks/ again.`;

const FLAGS = {
  only: { type: "string" },
  strict: { type: "boolean", default: false },
  whole: { type: "boolean", default: false },
  jobs: { type: "string" },
  "no-tests": { type: "boolean", default: false },
  "no-types": { type: "boolean", default: false },
  saved: { type: "boolean", default: false },
  "no-peers": { type: "boolean", default: false },
  runs: { type: "string" },
  work: { type: "string", default: join(tmpdir(), "hintshift-bench") },
  python: { type: "string" },
  "lazy-python": { type: "string" },
  product: { type: "string", default: checkoutFolder },
  help: { type: "boolean", short: "h", default: false },
} as const;

function positiveNumber(flag: string, text: string | undefined): number | undefined {
  if (text !== undefined && !/^[1-9]\d*$/.test(text)) throw new Error(`--${flag} takes a positive number.`);
  return text === undefined ? undefined : Number(text);
}

async function main(): Promise<void> {
  const { values: flags, positionals } = parseArgs({ options: FLAGS, allowPositionals: true });
  if (flags.help) return console.log(USAGE);
  const runs = positiveNumber("runs", flags.runs);
  const only = flags.only?.split(",");
  const openWorkshop = (part: string | undefined): Promise<Workshop> =>
    part === "lazy"
      ? Workshop.open(resolve(flags.work, "lazy"), flags["lazy-python"], "3.15")
      : Workshop.open(resolve(flags.work), flags.python);
  if (positionals[0] === "lock") {
    const [peers, projects] = positionals[1] === "lazy" ? [LAZY_PEERS, LAZY_PROJECTS] : [PEER_REQUIREMENTS, PROJECTS];
    return writeLocks(await openWorkshop(positionals[1]), only, peers, projects);
  }

  const safety = {
    strict: flags.strict,
    whole: flags.whole,
    jobs: positiveNumber("jobs", flags.jobs) ?? availableParallelism(),
    tests: !flags["no-tests"],
    types: !flags["no-types"],
    saved: flags.saved,
  };
  const parts = select<{ name: string; run: (bench: Bench) => Promise<PartReport> }>(
    [
      { name: "safety", run: (bench) => runSafety(bench, safety) },
      { name: "speed", run: (bench) => runSpeed(bench, { runs: runs ?? 5, peers: !flags["no-peers"] }) },
      { name: "scale", run: (bench) => runScale(bench, runs ?? 3) },
      { name: "lazy", run: (bench) => runLazy(bench, !flags["no-tests"]) },
    ],
    positionals.length > 0 ? positionals : undefined,
  );

  for (const part of parts) {
    const workshop = await openWorkshop(part.name);
    const hardware = describeHardware(workshop.pythonVersion);
    const { markdown, data, sound } = await part.run({ workshop, product: new Product(resolve(flags.product)), only });
    const command = ["node bench/run.js", ...process.argv.slice(2)].join(" ");
    const page = `${markdown}\n\n\`${command}\` on ${hardware}.\n`;
    console.log(page);
    writeFile(workshop.path("results", `${part.name}.md`), page);
    writeJson(workshop.path("results", `${part.name}.json`), { command, hardware, date: new Date(), results: data });
    log(`saved ${workshop.path("results", part.name)}.md and .json`);
    if (!sound) process.exitCode = 1;
  }
}

await main().catch((error: unknown) => {
  console.error(describeError(error));
  process.exitCode = 2;
});
