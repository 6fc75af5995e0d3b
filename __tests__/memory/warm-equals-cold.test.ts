import { execFile, execFileSync } from "node:child_process";
import { existsSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { commandPath, environment, hintshift, read, temporaryFolder, writeTree } from "../support/cli.ts";
import { resultOf, STATES, settle, shop } from "./shop.ts";

const PATHS = Object.keys(STATES);

/** Each takes the root, a path that exists and a number to choose by. */
const EDITS = {
  rewrite: (root, path, pick) => writeTree(root, { [path]: STATES[path][pick % STATES[path].length] }),
  rewriteKeepingTheTime(root, path, pick) {
    const times = join(temporaryFolder(), "times");
    execFileSync("touch", ["-r", join(root, path), times]);
    EDITS.rewrite(root, path, pick);
    execFileSync("touch", ["-r", times, join(root, path)]);
  },
  addComment(root, path, pick) {
    const lines = read(root, path).split("\n");
    writeTree(root, { [path]: lines.toSpliced(pick % lines.length, 0, "# note").join("\n") });
  },
  dropComments: (root, path) => writeTree(root, { [path]: read(root, path).replaceAll("# note\n", "") }),
  remove: (root, path) => path.endsWith(".py") && rmSync(join(root, path)),
  rename: (root, path) =>
    path.endsWith(".py") && renameSync(join(root, path), join(root, path.replace(".py", "_2.py"))),
  damageCache(root, _, pick) {
    const path = join(root, ".hintshift", pick % 3 === 0 ? "cache-of-packages" : "cache");
    const bytes = readFileSync(path);
    bytes[(pick * 7919) % bytes.length] ^= 1 << (pick % 8);
    writeFileSync(path, pick % 5 === 0 ? bytes.subarray(0, pick * 13) : bytes);
  },
};

const step = fc.record({
  edit: fc.constantFrom(...Object.keys(EDITS), "rewrite", "addComment", "addComment", "addComment", "addComment"),
  path: fc.constantFrom(...PATHS),
  pick: fc.nat(999),
  waits: fc.constantFrom(true, true, false),
  paths: fc.constantFrom(undefined, undefined, undefined, ["shop/prices.py"], ["shop/orders.py", "shop/totals.py"]),
});

test.each([...STATES["pyproject.toml"].keys()])(
  "after each random edit, a warm run gives what a cold one does (seed %i)",
  async (seed) => {
    const root = shop({ "pyproject.toml": STATES["pyproject.toml"][seed] });
    const seen = new Set([await resultOf(root)]);
    for (const { edit, path, pick, waits, paths: named } of fc.sample(step, { seed, numRuns: 40, unbiased: true })) {
      EDITS[existsSync(join(root, path)) ? edit : "rewrite"](root, path, pick);
      if (waits) await settle();
      const paths = named?.every((each) => existsSync(join(root, each))) ? named : undefined;
      const request = { paths, brief: pick % 2 === 0 };
      const warm = await resultOf(root, request);
      expect(`${edit} ${path}\n${warm}`).toBe(`${edit} ${path}\n${await resultOf(root, { ...request, cache: false })}`);
      seen.add(warm);
    }
    expect(seen.size).toBeGreaterThan(10);
  },
  120_000,
);

test("runs at once, with and without a cache to start from, all give the cold result", async () => {
  const root = shop();
  const args = ["--format", "json", "--python", ".venv"];
  const start = (more) =>
    new Promise((resolve) =>
      execFile(process.execPath, [commandPath(), ...args, ...more], { cwd: root, env: environment() }, (_, stdout) =>
        resolve(stdout),
      ),
    );
  const variants = [[], [], ["--strategy", "quote"]];
  for (const base of STATES["shop/base.py"]) {
    writeTree(root, { "shop/base.py": base });
    const cold = variants.map((more) => hintshift(root, [...args, ...more, "--no-cache"]).stdout);
    expect(JSON.parse(cold[0]).changes).not.toEqual([]);
    expect(await Promise.all(variants.map(start))).toEqual(cold);
    expect(await Promise.all(variants.map(start))).toEqual(cold);
  }
}, 120_000);
