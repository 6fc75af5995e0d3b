import fc from "fast-check";
import { CATALOG } from "../../transforms/catalog.ts";
import { coins, programs, settings } from "./designs.ts";
import { trial } from "./trial.ts";

const numRuns = Number(process.env.PROPERTY_RUNS ?? 60);
const seed = Number(process.env.PROPERTY_SEED ?? 1);
const NO_TIMEOUT = 2 ** 31 - 1;

test(
  "any changes of any transforms keep what a program prints, settle, and ignore the order of files",
  async () => {
    const made = [];
    let compared = 0;
    await fc.assert(
      fc.asyncProperty(programs, settings, coins, coins, async (...choices) => {
        const result = await trial(...choices);
        made.push(...result.changes.map(({ transform }) => transform));
        compared += result.compared;
      }),
      { numRuns, seed, unbiased: true, includeErrorInReport: true },
    );
    if (process.env.PROPERTY_RUNS) console.log(`${numRuns} programs, ${made.length} changes, ${compared} outputs`);

    // The programs must work often enough, and give work to every transform that needs no library or new Python.
    expect(compared).toBeGreaterThan(numRuns);
    expect(CATALOG.map(({ name }) => name).filter((name) => !made.includes(name))).toEqual([
      "guards-to-lazy",
      "drop-future-annotations",
      "optional-defaults",
    ]);
  },
  NO_TIMEOUT,
);
