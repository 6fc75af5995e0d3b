import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { jest } from "@jest/globals";
import fc from "fast-check";
import { parse } from "smol-toml";
import { BOUNDS } from "../../src/project/readers/solve/state/bounds.ts";
import { Solver } from "../../src/project/readers/solve/state/solver.ts";
import { apply, plan } from "../../src/run/index.ts";
import { CHECKOUT, guarded, moduleThatMoves, project, writeTree } from "../support/cli.ts";
import { pythonWith, runMain } from "../support/python.ts";
import { chains, programOf } from "./chains.ts";

const numRuns = Number(process.env.PROPERTY_RUNS ?? 80);
const seed = Number(process.env.PROPERTY_SEED ?? 1);
const LONG = 600_000;

const planOf = (cwd, options = {}) => plan({ cwd, options: { python: pythonWith(), cache: false, ...options } });
const movesOf = ({ changes }) =>
  changes.flatMap(({ path, transform, names }) =>
    transform === "type-checking-imports" ? names.map((name) => `${path} ${name}`) : [],
  );

const FIXTURES = ["readers", "whole-project"].flatMap((group) =>
  readdirSync(join(CHECKOUT, "__fixtures__", group)).flatMap((name) => {
    const folder = join(CHECKOUT, "__fixtures__", group, name);
    const { options, environment, paths } = parse(readFileSync(join(folder, "case.toml"), "utf8"));
    return environment === undefined && paths === undefined ? { name, folder, options } : [];
  }),
);

function copyOf({ folder }) {
  const root = project({});
  cpSync(join(folder, "before"), root, { recursive: true });
  return root;
}

afterEach(() => jest.restoreAllMocks());

test(
  "no chain of everyday constructs hides a reader, and none holds back what is not on it",
  async () => {
    const check = async (chain) => {
      const root = project(programOf(chain));
      const printed = runMain(pythonWith(), root);
      expect(printed.stdout).toContain("datetime.date");
      const planned = await planOf(root);
      expect([...planned.problems, ...apply(planned).problems]).toEqual([]);
      expect(runMain(pythonWith(), root)).toEqual(printed);
      expect(guarded(root, "things.py")).toEqual(["Fraction"]);
    };
    // A bound method is gone before its weak reference is called.
    const working = chains.filter(({ thing, links }) => thing !== "method" || !links.includes("weak"));
    await fc.assert(fc.asyncProperty(working, check), { numRuns, seed, includeErrorInReport: true });
  },
  LONG,
);

const UNRELATED = {
  "elsewhere/__init__.py": "",
  "elsewhere/parts/__init__.py": "",
  "elsewhere/parts/echo.py": "def run(text: str): ...\n",
  "elsewhere/finder.py": `import importlib, inspect, pkgutil, typing
from elsewhere import parts
class Catalogue:
    def add(self, thing): return typing.get_type_hints(thing)
    def run(self, thing): return thing.__annotations__["text"]
    def __call__(self, thing): return typing.get_type_hints(type(thing))
def scan(anything):
    for found in pkgutil.iter_modules(parts.__path__, "elsewhere.parts."):
        for _, member in inspect.getmembers(importlib.import_module(found.name)):
            Catalogue().add(member)
    return typing.get_type_hints(getattr(anything, anything.name))
`,
};

test(
  "unrelated code changes none of a fixture's edits",
  async () => {
    const editsOf = ({ files }) =>
      files.filter(({ path }) => !path.startsWith("elsewhere/")).map(({ path, after }) => [path, after]);
    expect(FIXTURES.length).toBeGreaterThan(40);
    for (const fixture of FIXTURES) {
      const root = copyOf(fixture);
      const alone = editsOf(await planOf(root, fixture.options));
      expect([fixture.name, editsOf(await planOf(writeTree(root, UNRELATED), fixture.options))]).toEqual([
        fixture.name,
        alone,
      ]);
    }
  },
  LONG,
);

test(
  "lowering a bound only ever keeps more",
  async () => {
    const programs = fc
      .sample(chains, { numRuns: 10, seed })
      .map((chain) => ({ name: JSON.stringify(chain), root: project(programOf(chain)) }));
    const cases = [...FIXTURES.map((fixture) => ({ ...fixture, root: copyOf(fixture) })), ...programs];
    const gained = [];
    let lost = 0;
    for (const { name, root, options } of cases) {
      const usual = movesOf(await planOf(root, options));
      for (const bound of Object.keys(BOUNDS)) {
        const replaced = jest.replaceProperty(BOUNDS, bound, 1);
        const moves = movesOf(await planOf(root, options));
        replaced.restore();
        gained.push(...moves.filter((move) => !usual.includes(move)).map((move) => `${bound}: ${name}: ${move}`));
        lost += usual.length - moves.length;
      }
    }
    expect(gained).toEqual([]);
    expect(lost).toBeGreaterThan(0);
  },
  LONG,
);

test("a fault in the analysis is told once, with its place, and holds only what may be loaded beside it", async () => {
  const { text } = Solver.prototype;
  jest.spyOn(Solver.prototype, "text").mockImplementation(function (word, form) {
    if (word === "cursed") throw new RangeError("too deep");
    return text.call(this, word, form);
  });
  const source = moduleThatMoves("decimal.Decimal");
  const cursed = 'import typing\nimport near\n\ntyping.get_type_hints("cursed")\n';
  const planned = await planOf(project({ "near.py": source, "far.py": source, "one.py": cursed, "two.py": cursed }));
  expect(movesOf(planned)).toEqual(["far.py Decimal"]);
  expect(planned.problems).toEqual([
    {
      severity: "error",
      path: "one.py",
      line: 4,
      message: expect.stringMatching(/bug.*too deep.*The same in two\.py$/),
    },
  ]);
});
