import { join } from "node:path";
import { CHECKOUT, mustRun, snapshot } from "../support/cli.ts";
import { fuzz, hardCases, SETTINGS } from "./mutants.ts";

const MODULES = snapshot(join(CHECKOUT, "examples/shop/shop"));

test.each([
  ["syntax", hardCases(), 15, /\d{3,} syntax mutants: valid/],
  ["settings", SETTINGS, 6, /\d{2,} settings mutants: used\n/],
  ["migration", MODULES, 400, /\d{2,} migration mutants: migrated/],
  ["notebooks", MODULES, 400, /\d+ notebooks mutants: migrated/],
])("seeded mutants show no fault in %s", (target, files, rounds, enough) => {
  const { code, stdout } = fuzz(files, ["--only", target, "--rounds", `${rounds}`]);
  expect(stdout).toMatch(/^ +\d.* 0 faults\n$/s);
  expect(stdout).toMatch(enough);
  expect(code).toBe(0);
});

test("a mutant over a cap is a fault, and the run goes on", () => {
  const { code, stdout } = fuzz({ "a.py": "a = 1\n" }, ["--only", "syntax", "--rounds", "2", "--megabytes", "20"]);
  expect(stdout).toMatch(/ 2 syntax mutants: over a cap\n +2 faults\n$/);
  expect(code).toBe(1);
});

test("a migration that changes the meaning is noticed", () => {
  const before = "import a  # why\nimport b\ndef f(x: a.A): b.g()\n";
  const guarding = (name, other) =>
    `from __future__ import annotations\nimport ${other}\nif TYPE_CHECKING:\n  import ${name}  # why\ndef f(x: a.A): b.g()\n`;
  const afters = [
    guarding("a", "b"),
    guarding("b", "a"),
    guarding("a", "b").replace("  # why", ""),
    guarding("c", "b"),
    before.replace("g()", "h()"),
    `${before}from __future__ import annotations\n`,
  ];
  const program = "import sys, meaning\nfor after in sys.argv[2:]: print(meaning.difference(sys.argv[1], after))";
  const printed = mustRun("python3", ["-B", "-c", program, before, ...afters], { cwd: join(CHECKOUT, "tools/fuzz") });
  expect(printed.trim().split("\n")).toEqual([
    "None",
    "run time lacks a name: ['b']",
    "a comment is lost: # why",
    "imports came or went: [' a', ' c']",
    "other code changed",
    "the result does not compile",
  ]);
});
