import { existsSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import {
  CHECKOUT,
  commandPath,
  guarded,
  hintshift,
  moduleThatMoves,
  mustRun,
  PYPROJECT,
  project,
  read,
  run,
  snapshot,
  temporaryFolder,
  writeTree,
} from "../support/cli.ts";
import { inTerminal } from "./terminal-session.ts";

const SOURCE = moduleThatMoves("decimal.Decimal");

describe("a dry run", () => {
  test("prints a diff and a summary, and changes nothing", () => {
    const root = project({ "a.py": SOURCE, "b.py": "x = 1\n" });
    const before = snapshot(root);
    const { code, stdout, stderr } = hintshift(root);
    expect(code).toBe(0);
    expect(stdout).toContain("+if TYPE_CHECKING:\n+    from decimal import Decimal\n");
    expect(stderr).toMatch(/ in 1 of 2 files\n(.*\n)? +1 {2}type-checking-imports\n/);
    expect(stdout + stderr).not.toContain("\x1b");
    expect(snapshot(root)).toEqual(before);
  });

  test("of the bundled example moves what no model reads", () => {
    const script = join(dirname(commandPath()), "../scripts/run-example.js");
    const { changes, kept } = JSON.parse(mustRun(process.execPath, [script, "--format", "json"], { cwd: CHECKOUT }));
    expect(changes.flatMap(({ names }) => names)).toEqual(["Iterator", "Path", "Order"]);
    expect(kept).toMatchObject([{ path: "shop/orders.py", name: "Decimal" }]);
  });

  test("ends quietly when its reader goes away", () => {
    const root = project({ "a.py": `# ${"long ".repeat(60_000)}\n${SOURCE}` });
    const pipeline = 'set -o pipefail; "$0" "$1" | head -c 4';
    const { code, stdout, stderr } = run("bash", ["-c", pipeline, process.execPath, commandPath()], { cwd: root });
    expect({ code, length: stdout.length, stderr }).toEqual({ code: 0, length: 4, stderr: "" });
  });

  (existsSync("/dev/full") ? test : test.skip)("says so when its output cannot be stored", () => {
    const cwd = project({ "a.py": SOURCE });
    const { code, stderr } = run("sh", ["-c", '"$0" "$1" > /dev/full', process.execPath, commandPath()], { cwd });
    expect({ code, stderr }).toEqual({ code: 2, stderr: expect.stringMatching(/^error: ENOSPC.*\n$/) });
  });
});

describe("the diff gives the same bytes as --write", () => {
  const FILES = {
    "crlf.py": SOURCE.replaceAll("\n", "\r\n"),
    "latin.py": Buffer.from(`# coding: latin-1\n# café\n${SOURCE}`, "latin1"),
    "bom.py": `\ufeff${SOURCE}`,
    "no_final_newline.py": "from decimal import Decimal\ndef f(a: Decimal): pass",
    "my scripts/déjà vu.py": SOURCE,
  };
  let written = {};
  beforeAll(() => {
    const root = project(FILES);
    expect(hintshift(root, ["--write"])).toMatchObject({ code: 0, stdout: "" });
    written = snapshot(root);
    for (const path of Object.keys(FILES)) expect(written[path]).toContain("TYPE_CHECKING");
  });

  test.each(["git apply", "patch -p1"])("through %s", (command) => {
    const root = project(FILES);
    mustRun("sh", ["-c", command], { cwd: root, input: hintshift(root).bytes });
    expect(snapshot(root)).toEqual(written);
  });

  test("from --patch", () => {
    const [root, patch] = [project(FILES), join(temporaryFolder(), "all.patch")];
    expect(hintshift(root, ["--patch", patch])).toMatchObject({ code: 0, stdout: "" });
    mustRun("git", ["apply", patch], { cwd: root });
    expect(snapshot(root)).toEqual(written);
  });

  test("in a project that is one folder of a repository", () => {
    const repository = temporaryFolder();
    mustRun("git", ["init", "-q"], { cwd: repository });
    const root = writeTree(join(repository, "service"), { "pyproject.toml": PYPROJECT, ...FILES });
    mustRun("git", ["apply"], { cwd: root, input: hintshift(root).bytes });
    expect(snapshot(root)).toEqual(written);
  });
});

describe("--check", () => {
  test("exits 1 with a line for each change, and 0 once they are written", () => {
    const root = project({ "pkg/a.py": SOURCE });
    const pending = hintshift(root, ["--check"]);
    expect(pending.code).toBe(1);
    expect(pending.stdout).toMatch(/^pkg\/a\.py:1:\d+: type-checking-imports .*Decimal/m);
    hintshift(root, ["--write"]);
    expect(hintshift(root, ["--check"])).toMatchObject({ code: 0, stdout: "" });
  });

  test("names files as seen from the working folder", () => {
    const root = project({ "pkg/__init__.py": "", "pkg/a.py": SOURCE });
    expect(hintshift(join(root, "pkg"), ["--check"]).stdout).toMatch(/^a\.py:1:/);
  });

  test.each(["json", "sarif", "github"])("keeps its exit code with --format %s", (format) => {
    const { code, stdout } = hintshift(project({ "a.py": SOURCE }), ["--check", "--format", format]);
    expect({ code, stdout }).toEqual({ code: 1, stdout: expect.stringContaining("type-checking-imports") });
  });
});

describe("exit code 2", () => {
  test("a file that does not parse is named, and the others go on", () => {
    const root = project({ "a.py": SOURCE, "bad.py": "x = 1\ndef (:\n" });
    const { code, stderr } = hintshift(root, ["--write"]);
    expect({ code, stderr }).toEqual({ code: 2, stderr: expect.stringMatching(/^bad\.py:2: error: /) });
    expect(guarded(root, "a.py")).toEqual(["Decimal"]);
  });

  test("a path that is gone is named, and the others go on", () => {
    const root = project({ "a.py": SOURCE, "b.py": SOURCE });
    const { code, stderr } = hintshift(root, ["--write", "gone.py", "a.py"]);
    expect({ code, stderr }).toEqual({ code: 2, stderr: expect.stringMatching(/^gone\.py: error: no such file/) });
    expect([guarded(root, "a.py"), guarded(root, "b.py")]).toEqual([["Decimal"], []]);
  });

  test.each([
    [["--list"], "only the undo command takes --list"],
    [["caf\ufffd.py"], "or its name is not UTF-8"],
    [["--wirte"], "did you mean --write?"],
    [["missing.py"], "missing.py: no such file"],
    [["-t", "empty-gaurds"], "empty-guards"],
    [["--target-version", "2.7"], "2.7"],
    [["--patch", "no/such/folder.patch"], "cannot write the patch"],
    [["-i"], "--interactive needs a terminal"],
    [["explain"], "takes one FILE"],
    [["undo"], "nothing to undo"],
  ])("%j gets one line and no stack trace", (args, message) => {
    const { code, stdout, stderr } = hintshift(project({ "a.py": SOURCE }), args);
    expect({ code, stdout, stderr }).toEqual({ code: 2, stdout: "", stderr: expect.stringMatching(/^error: .*\n$/) });
    expect(stderr).toContain(message);
  });
});

describe("on a terminal", () => {
  async function screenOf(env) {
    const session = inTerminal(project({ "a.py": `# \x1b]0;title\x07\n${SOURCE}` }), [], env);
    expect(await session.exited).toBe(0);
    return session.raw;
  }

  test("the diff has colour, and a file's control characters are spelled out", async () => {
    const screen = await screenOf({});
    expect(screen).toContain("\x1b[32m+if TYPE_CHECKING:");
    expect(screen).toContain("# \\x1b]0;title\\x07");
    expect(screen).not.toContain("\x07");
  });

  test.each([{ NO_COLOR: "1" }, { TERM: "dumb" }])("%j turns colour off", async (env) => {
    expect(await screenOf(env)).toContain("\r\n+if TYPE_CHECKING:\r\n");
  });
});

describe("undo", () => {
  test("restores the last write", () => {
    const root = project({ "a.py": SOURCE.replaceAll("\n", "\r\n") });
    const before = snapshot(root);
    expect(hintshift(root, ["--write"]).stderr).toContain("hintshift undo");
    expect(hintshift(root, ["undo"])).toMatchObject({ code: 0, stderr: "Restored 1 file.\n" });
    expect(snapshot(root)).toEqual(before);
  });

  test("--list shows the writes, the newest first, and changes nothing", () => {
    const root = project({ "a.py": SOURCE, "b\x07.py": SOURCE, "c.py": SOURCE });
    expect(hintshift(root, ["undo", "--list"])).toMatchObject({ code: 0, stdout: "" });
    for (const paths of [["a.py"], []]) hintshift(root, ["--write", ...paths]);
    const before = snapshot(root);
    const listed = hintshift(root, ["undo", "--list"]).stdout.replace(/\d{4}-\d\d-\d\d \d\d:\d\d:\d\d/g, "TIME");
    expect(listed).toBe("1  TIME  2 files: b\\x07.py, c.py\n2  TIME  1 file: a.py\n");
    expect(snapshot(root)).toEqual(before);
  });

  test("refuses a file edited since, and restores the others", () => {
    const root = project({ "a.py": SOURCE, "b.py": SOURCE });
    hintshift(root, ["--write"]);
    writeFileSync(join(root, "a.py"), "mine = 1\n");
    expect(hintshift(root, ["undo"])).toMatchObject({ code: 2, stderr: expect.stringContaining("a.py: error:") });
    expect([read(root, "a.py"), read(root, "b.py")]).toEqual(["mine = 1\n", SOURCE]);
  });
});
