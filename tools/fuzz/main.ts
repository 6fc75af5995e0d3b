// Walks the folders, has each file's mutants judged, and prints the faults and the totals.
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, relative } from "node:path";
import { parseArgs } from "node:util";
import { Random } from "./random.ts";
import { Supervisor } from "./supervisor.ts";
import { DIETS, type TargetName, type Trial } from "./target.ts";

const SHOWN_LENGTH = 300;

const { values, positionals: folders } = parseArgs({
  allowPositionals: true,
  options: {
    seed: { type: "string", default: "1" },
    rounds: { type: "string", default: "5" },
    only: { type: "string", default: Object.keys(DIETS).join() },
    seconds: { type: "string", default: "5" },
    megabytes: { type: "string", default: "1024" },
    keep: { type: "string" },
  },
});
const targets = values.only.split(",") as TargetName[];
const [rounds, seconds, megabytes] = [Number(values.rounds), Number(values.seconds), Number(values.megabytes)];
if (folders.length === 0 || !targets.every((name) => name in DIETS) || !(rounds > 0 && seconds > 0 && megabytes > 0)) {
  console.error(
    "usage: run [--seed N] [--rounds N] [--only TARGETS] [--seconds N] [--megabytes N] [--keep DIR] FOLDER...",
  );
  process.exit(2);
}

function* trialsIn(folder: string): Generator<Trial> {
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  for (const path of entries.map(({ parentPath, name }) => join(parentPath, name)).sort()) {
    for (const target of targets.filter((each) => DIETS[each].takes.test(basename(path)))) {
      const name = `${values.seed} ${target} ${relative(folder, path)}`;
      const count = Math.floor(rounds * DIETS[target].share + new Random(name).below(1000) / 1000);
      for (let round = 0; round < count; round++) yield { target, path, seed: `${name} ${round}` };
    }
  }
}

const scratch = mkdtempSync(join(tmpdir(), "hintshift-fuzz-"));
const supervisor = new Supervisor({ seconds, megabytes }, scratch);
const totals = new Map<string, number>();
const count = (what: string): unknown => totals.set(what, (totals.get(what) ?? 0) + 1);
let faults = 0;
try {
  for (const folder of folders) {
    for (const trial of trialsIn(folder)) {
      const { outcome, fault, example = "" } = await supervisor.run(trial);
      if (trial.seed.endsWith(" 0")) count(`${trial.target} files`);
      count(`${trial.target} mutants`);
      count(`${trial.target} mutants: ${outcome}`);
      if (fault === undefined) continue;
      faults++;
      console.log(`${faults}. ${trial.target}, ${JSON.stringify(trial.path)}`);
      for (const text of [fault, example]) console.log(`    ${JSON.stringify(text.slice(0, SHOWN_LENGTH))}`);
      if (values.keep === undefined) continue;
      mkdirSync(values.keep, { recursive: true });
      writeFileSync(join(values.keep, `${faults}-${trial.target}-${basename(trial.path)}`), example);
    }
  }
} finally {
  supervisor.stop();
  rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
}

for (const what of [...totals.keys()].sort()) console.log(`${String(totals.get(what)).padStart(9)} ${what}`);
console.log(`${String(faults).padStart(9)} faults`);
process.exitCode = faults > 0 || totals.size === 0 ? 1 : 0;
