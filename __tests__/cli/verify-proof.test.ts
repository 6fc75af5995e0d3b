import { join } from "node:path";
import { plan, verify } from "../../src/run/index.ts";
import {
  guarded,
  hintshift,
  moduleThatMoves,
  project,
  read,
  snapshot,
  temporaryFolder,
  writeTree,
} from "../support/cli.ts";
import { inTerminal } from "./terminal-session.ts";
import { HIDDEN_USE, hiddenUser, PACKAGE, PRICES, unitTests, verified, virtualEnvironment } from "./verify-support.ts";

const ONE_MOVE = moduleThatMoves("decimal.Decimal");
const NEEDS_LIBRARY = `${ONE_MOVE}import not_installed\n`;
const UNITTEST = ["--verify-command", "python -m unittest"];

function expectNothingProved(root, args, reason, output = "") {
  const before = snapshot(root);
  const { code, stderr, inconclusive } = verified(root, ["--write", ...args]);
  expect(inconclusive).toEqual({ reason: expect.stringContaining(reason), output: expect.stringContaining(output) });
  expect(stderr).toContain(`error: verification proved nothing, so no change is made: ${inconclusive.reason}`);
  expect(stderr).toContain(output);
  expect(code).toBe(2);
  expect(snapshot(root)).toEqual(before);
}

describe("nothing is written when the command", () => {
  test.each([
    ["fails with no tests", "echo no database; false", "reports no passing test", "no database"],
    ["names a runner that is not installed", "python -m no_runner", "reports no passing test", "No module named"],
    ["is killed", "kill -9 $$", "reports no passing test", "ended by a signal"],
    ["finds no test", "python -m unittest || true", "ran no test that passed", "Ran 0 tests"],
    ["is another runner that finds none", "echo No tests found", "ran no test that passed", "No tests found"],
  ])("%s", (_, command, reason, output) => {
    expectNothingProved(project(PACKAGE), ["--verify-command", command], reason, output);
  });

  test.each([
    ["skips every test", unitTests("self.skipTest('')"), "skipped=1"],
    ["fails every test", unitTests("self.fail()", "1 / 0"), "failures=1"],
    ["cannot import its tests", "import not_installed\n", "errors=1"],
  ])("%s", (_, tests, output) => {
    expectNothingProved(project({ ...PACKAGE, "test_it.py": tests }), UNITTEST, "test", output);
  });

  test("passes only its first time", () => {
    const command = `python -c 'import pkg.prices' && mkdir ${temporaryFolder()}/once`;
    expectNothingProved(project(PACKAGE), ["--verify-command", command], "fails only now and then", "exit code 1");
  });

  test.each([
    ["a Python that is redirected", "python -B -m unittest", "imports pkg.prices from /"],
    ["an isolated Python", "python -B -I -m unittest discover", "passes even when the changed files are broken"],
  ])("tests an installed copy in %s", (_, command, reason) => {
    const root = project({
      "lib/pkg/__init__.py": "",
      "lib/pkg/prices.py": PRICES,
      "test_it.py": unitTests(HIDDEN_USE),
    });
    writeTree(virtualEnvironment(join(root, ".venv"), "--without-pip").sitePackages, PACKAGE);
    expectNothingProved(root, ["--verify-command", command], reason);
  });
});

describe("nothing is written when no changed file runs:", () => {
  test("none imports, though a module that uses one does", () => {
    const root = project({ "a.py": NEEDS_LIBRARY, "b.py": "try:\n    import a\nexcept ImportError:\n    pass\n" });
    expectNothingProved(root, ["--verify-command", "python b.py"], "none of the changed files", "not_installed");
  });

  test("each import hangs", () => {
    const root = project({ "a.py": `${ONE_MOVE}import time\ntime.sleep(600)\n` });
    expectNothingProved(root, ["--verify-timeout", "1"], "none of the changed files", "timed out after 1 s");
  });

  test("only a program changes", () => {
    expectNothingProved(
      project({ "pkg/__init__.py": "", "pkg/__main__.py": ONE_MOVE }),
      [],
      "none of the changed files",
    );
  });
});

test("a run that proved nothing leaves an earlier patch, and tells a code host", () => {
  const root = project({ "a.py": NEEDS_LIBRARY, "old.patch": "" });
  hintshift(root, ["--patch", "old.patch"]);
  const earlier = read(root, "old.patch");
  const { code, stdout } = hintshift(root, ["--verify", "--patch", "old.patch", "--format", "sarif"]);
  expect([code, read(root, "old.patch")]).toEqual([2, earlier]);
  expect(earlier).toContain("TYPE_CHECKING");
  expect(JSON.parse(stdout).runs[0]).toMatchObject({
    invocations: [{ executionSuccessful: false }],
    results: [{ level: "error", message: { text: expect.stringContaining("Unproven: import a fails") } }],
  });
});

test("with nothing to change there is nothing to prove", () => {
  expect(verified(project({ "a.py": "" }), ["--verify-command", "false"])).toMatchObject({
    code: 0,
    inconclusive: null,
  });
});

test("partly unproven changes are written, counted and named", () => {
  const root = project({ "a.py": `${PRICES}import not_installed\n`, "b.py": ONE_MOVE, "c/__main__.py": ONE_MOVE });
  const { code, stderr, inconclusive, unprovenChanges } = verified(root, ["--write"]);
  expect({ code, inconclusive }).toEqual({ code: 0, inconclusive: null });
  expect(unprovenChanges.map(({ change }) => change.path)).toEqual(["a.py", "a.py", "a.py", "c/__main__.py"]);
  expect(stderr).toContain("4 of 5 changes are unproven, and not left out:\n  a.py:1,2,3: import a fails without");
  expect(stderr).toContain("  c/__main__.py:1: it is a program");
  expect(guarded(root, "c/__main__.py")).toEqual(["Decimal"]);
});

test("the API passes no change on no proof", async () => {
  const planned = await plan({ cwd: project({ "a.py": NEEDS_LIBRARY }) });
  expect(await verify(planned)).toMatchObject({
    passed: [],
    inconclusive: { output: expect.stringContaining("not_installed") },
    unprovenChanges: [{ change: planned.changes[0] }],
  });
});

describe("a module that does not import alone is proven by a command that", () => {
  const NEEDS_SETTINGS = `${ONE_MOVE}import os\nos.environ["SETTINGS"]\n`;
  test.each([
    ["imports it", "python -c 'import a'", 0],
    ["runs it as a script", "python a.py", 0],
    ["runs it as a module", "python -m a", 0],
    ["runs it out of sight, though not file by file", "python -I a.py", 1],
  ])("%s", (_, command, unprovenCount) => {
    const result = verified(project({ "a.py": NEEDS_SETTINGS }), ["--verify-command", `SETTINGS=1 ${command}`]);
    expect(result).toMatchObject({ code: 0, modulesImported: 0, commandPassed: true });
    expect(result.unprovenChanges).toHaveLength(unprovenCount);
  });
});

test("tests that load no changed file are said to prove nothing about them", () => {
  const root = project({
    "a.py": ONE_MOVE,
    "pkg/__init__.py": "",
    "pkg/prices.py": "",
    "test_it.py": unitTests("pass"),
  });
  const { code, unproven } = verified(root, UNITTEST);
  expect(code).toBe(0);
  expect(unproven).toMatchObject([{ reason: expect.stringContaining("loads none of the changed files") }]);
});

test.each([
  ["is now skipped", "self.skipTest('')", "python -m unittest"],
  ["now fails behind a pipe", "raise", "python -m unittest 2>&1 | cat"],
  ["now hangs", "import time; time.sleep(600)", "python -m unittest"],
])("a test that %s is a regression", (_, reaction, command) => {
  const body = `try: ${HIDDEN_USE}\n        except AttributeError: ${reaction}`;
  const files = { "pkg/__init__.py": "", "pkg/prices.py": moduleThatMoves("fractions.Fraction") };
  const root = project({ ...files, "test_it.py": unitTests(body, "pass") });
  const result = verified(root, ["--verify-command", command, "--verify-timeout", "5"]);
  expect(result).toMatchObject({ code: 3, blamed: ["Fraction"], inconclusive: null });
});

test("what remains beside a regression is not written without proof", () => {
  const files = { "pkg/__init__.py": "", "pkg/prices.py": moduleThatMoves("fractions.Fraction") };
  const root = project({ ...files, "use.py": hiddenUser(), "a.py": NEEDS_LIBRARY });
  expect(verified(root, ["--write"])).toMatchObject({
    code: 3,
    blamed: ["Fraction"],
    inconclusive: expect.any(Object),
  });
  expect(read(root, "a.py")).toBe(NEEDS_LIBRARY);
});

test("a command's output stays text", () => {
  const { stderr } = hintshift(project(PACKAGE), ["--verify-command", "printf 'a\\bb'; false"]);
  expect(stderr).toContain("    a\\x08b");
});

describe("after a review", () => {
  async function reviewed(root, keys) {
    const session = inTerminal(root, ["-i", "--verify"]);
    for (const key of keys) await session.press(key);
    return { code: await session.exited, text: session.text() };
  }
  const FILES = { "a.py": NEEDS_LIBRARY, "b.py": ONE_MOVE };

  test("only the accepted changes count, and the answers outlast a failed proof", async () => {
    const root = project(FILES);
    expect(await reviewed(root, "yn")).toEqual({ code: 2, text: expect.stringContaining("The answers are saved") });
    expect(read(root, "a.py")).toBe(NEEDS_LIBRARY);
    writeTree(root, { "not_installed.py": "" });
    expect(await reviewed(root, "q")).toEqual({ code: 0, text: expect.stringContaining("2 changes answered earlier") });
    expect([guarded(root, "a.py"), guarded(root, "b.py")]).toEqual([["Decimal"], []]);
  });

  test.each([["nn"], ["ny"]])("a rejected change is not called unproven (%s)", async (keys) => {
    expect(await reviewed(project(FILES), keys)).toEqual({
      code: 0,
      text: expect.not.stringMatching(/unproven|proved/),
    });
  });
});
