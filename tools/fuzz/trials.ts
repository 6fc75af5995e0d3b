// The process in which mutants are made and judged. main.ts starts another if this one hangs or dies.
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { shrunk } from "./mutate.ts";
import { Random } from "./random.ts";
import type { Result, Target, TargetName, Trial, Verdict } from "./target.ts";
import { migration } from "./targets/migration.ts";
import { notebooks } from "./targets/notebooks.ts";
import { settings } from "./targets/settings.ts";
import { syntax } from "./targets/syntax.ts";

const TARGETS: Record<TargetName, Target> = { syntax, migration, notebooks, settings };
const MAX_CPU_SECONDS = Number(process.env.FUZZ_SECONDS);
const MAX_MEGABYTES = Number(process.env.FUZZ_MEGABYTES);
const MAX_SHRUNK_OF_A_KIND = 10;

const timesShrunk = new Map<string | undefined, number>();
const kindOf = ({ fault }: Verdict): string | undefined => fault?.split(":")[0];

async function resultOf({ target: targetName, path, seed }: Trial): Promise<Result> {
  const [target, name, random] = [TARGETS[targetName], basename(path), new Random(seed)];
  // Through UTF-8, as a file goes.
  const mutant = Buffer.from(target.mutantOf(readFileSync(path, "utf8"), random, name)).toString();
  const variant = random.below(2 ** 30);
  const judge = (text: string): Promise<Verdict> =>
    target
      .judge(text, name, variant)
      .catch((error: Error) => ({ outcome: "crashed", fault: `crashed: ${error.stack}` }));
  process.send?.(mutant);

  const started = process.cpuUsage();
  const verdict = await judge(mutant);
  const { user, system } = process.cpuUsage(started);
  const [seconds, megabytes] = [(user + system) / 1e6, process.memoryUsage.rss() / 2 ** 20];
  if (seconds > MAX_CPU_SECONDS) return { outcome: "over a cap", fault: `too slow: ${seconds.toFixed(1)} s` };
  if (megabytes > MAX_MEGABYTES) return { outcome: "over a cap", fault: `too large: ${megabytes.toFixed()} MB` };
  if (verdict.fault === undefined) return verdict;
  const kind = kindOf(verdict);
  timesShrunk.set(kind, (timesShrunk.get(kind) ?? 0) + 1);
  if ((timesShrunk.get(kind) ?? 0) > MAX_SHRUNK_OF_A_KIND) return verdict;
  const example = await shrunk(mutant, async (text) => kindOf(await judge(text)) === kind);
  return { ...verdict, fault: (await judge(example)).fault ?? verdict.fault, example };
}

process.on("message", async (trial: Trial) => process.send?.(await resultOf(trial)));
process.on("disconnect", () => process.exit());
