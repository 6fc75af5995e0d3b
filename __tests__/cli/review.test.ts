import { join } from "node:path";
import { guarded, hintshift, moduleThatMoves, mustRun, project, read, snapshot, writeTree } from "../support/cli.ts";
import { inTerminal } from "./terminal-session.ts";

const FILES = {
  "a.py": moduleThatMoves("decimal.Decimal", "fractions.Fraction"),
  "b.py": moduleThatMoves("pathlib.Path", "uuid.UUID"),
};
const CTRL_C = "\x03";
const CTRL_D = "\x04";

const moved = (root) => [...guarded(root, "a.py"), ...guarded(root, "b.py")];

async function reviewWith(root, keys, args = []) {
  const session = inTerminal(root, ["-i", ...args]);
  for (const key of keys) await session.press(key);
  return { code: await session.exited, text: session.text() };
}

test.each([
  ["ynny", ["Decimal", "UUID"]],
  ["nyd", ["Fraction"]],
  ["ad", ["Decimal", "Fraction"]],
  ["nad", ["Fraction"]],
  ["nA", ["Fraction", "Path", "UUID"]],
  ["ybnyq", ["Fraction"]],
  ["nnbbyq", ["Decimal"]],
  ["dd", []],
  ["sA", ["Fraction", "Path", "UUID"]],
  ["sbyq", ["Decimal"]],
  ["ybsq", []],
  ["gb\ryq", ["Path"]],
  ["gb\rnyyn", ["Decimal", "UUID"]],
])("the keys %s move %j, and the result runs", async (keys, names) => {
  const root = project(FILES);
  expect((await reviewWith(root, keys)).code).toBe(0);
  expect(moved(root)).toEqual(names);
  expect(mustRun("python3", ["-B", "-c", "import a, b; print('ok')"], { cwd: root })).toBe("ok\n");
});

test("a file whose moves are all rejected keeps every byte", async () => {
  const root = project(FILES);
  await reviewWith(root, "nnyy");
  expect(read(root, "a.py")).toBe(FILES["a.py"]);
});

test("keys typed ahead all count, and other keys do nothing", async () => {
  const root = project(FILES);
  await reviewWith(root, ["yz\x1b[A\rnnyyy"]);
  expect(moved(root)).toEqual(["Decimal", "UUID"]);
});

test("the screens show position, reason, diff, evidence and help within 80 columns", async () => {
  const session = inTerminal(project(FILES), ["-i"]);
  expect(await session.press("b")).toContain("This is the first change.");
  expect(session.text()).toMatch(/change 1 of 4, file 1 of 2\na\.py:1:\d+ {2}type-checking-imports\n.*Decimal/);
  expect(session.raw).toContain("\x1b[31m-from decimal import Decimal");
  expect(await session.press("e")).toContain("Decimal moves");
  expect(await session.press("?")).toContain("A  accept everything that is left");

  // The guard came with the first move, so the second only adds to it.
  const second = await session.press("y");
  expect(second).toContain("\n if TYPE_CHECKING:\n");
  expect(second.match(/^\+.+/gm)).toEqual(["+    from fractions import Fraction"]);
  expect(await session.press("b")).toContain("change 1 of 4, file 1 of 2 (accepted earlier)");
  expect(await session.press("d")).toContain("change 3 of 4, file 2 of 2");
  await session.press("q");
  expect(await session.exited).toBe(0);
  expect(
    session
      .text()
      .split(/[\r\n]/)
      .filter((line) => line.length > 80),
  ).toEqual([]);
});

test("the file and the question stay in view however long the change and its path, and the diff scrolls", async () => {
  const names = Array.from({ length: 60 }, (_, index) => `Name${index}`);
  const path = `${"长的文件夹/".repeat(12)}orders.py`;
  const signature = names.map((name) => `\t${name.toLowerCase()}: ${name},  # ${"宽".repeat(50)}\n`).join("");
  const root = project({
    "names.py": names.map((name) => `class ${name}: ...\n`).join(""),
    [path]: `from names import ${names.join(", ")}\n\n\ndef f(\n${signature}): ...\n`,
  });
  const session = inTerminal(root, ["-i", "--strategy", "quote"]);
  const statuses = [];
  for (const key of ["k", "j", " ", "\x1b[A", "\x1b[F", "e"]) {
    await session.press(key);
    const screen = session.screen();
    expect(screen).toHaveLength(24);
    expect(screen.filter((row) => row.replace(/\p{Script=Han}/gu, "..").length > 80)).toEqual([]);
    expect([screen[1], screen[23]]).toEqual([
      expect.stringMatching(/….*orders\.py:1:19$/),
      expect.stringMatching(/^Accept/),
    ]);
    statuses.push(screen[22].match(/\d+/g).map(Number));
  }
  expect(statuses.map(([first]) => first)).toEqual([1, 2, 19, 18, statuses[4][2] - 16, 1]);
  await session.press("q");
});

test("g lists the files, narrows them, and returns on Escape", async () => {
  const session = inTerminal(project(FILES), ["-i"]);
  const after = async (...keys) => {
    for (const key of keys) await session.press(key);
    return session.screen();
  };
  expect((await after("y", "g")).slice(1)).toEqual(["> a.py  (1 open)", "  b.py  (2 open)", "Go to file: "]);
  expect((await after("q", "\r")).slice(1)).toEqual(["Go to file: q"]);
  expect((await after("\x1b"))[0]).toBe("change 2 of 4, file 1 of 2");
  expect((await after("g", "\x1b[B", "\r"))[0]).toBe("change 3 of 4, file 2 of 2");
  await session.press("q");
});

describe("x rejects for good", () => {
  const pending = (root) => hintshift(root, ["--check"]).stdout.match(/(?<=Move )\w+/g);

  test("by a comment that is written with the accepted changes, and undone with them", async () => {
    const crlf = FILES["b.py"].replaceAll("\n", "\r\n");
    const root = project({ ...FILES, "b.py": crlf });
    const before = snapshot(root);
    expect((await reviewWith(root, "yxxn")).text).toContain("1 accepted, 3 rejected (2 for good), 0 left");
    expect(read(root, "a.py")).toContain("\nfrom fractions import Fraction  # hintshift: ignore\n");
    expect(read(root, "b.py")).toBe(crlf.replace("Path\r", "Path  # hintshift: ignore\r"));
    expect([moved(root), pending(root)]).toEqual([["Decimal"], ["UUID"]]);
    hintshift(root, ["undo"]);
    expect(snapshot(root)).toEqual(before);
  });

  test("also when the review was interrupted in between", async () => {
    const root = project(FILES);
    await reviewWith(root, `x${CTRL_C}`);
    expect(read(root, "a.py")).toBe(FILES["a.py"]);
    await reviewWith(root, "q");
    expect(pending(root)).toEqual(["Fraction", "Path", "UUID"]);
  });

  test("unless no comment would do", async () => {
    const root = project({ "a.py": "def f(x: Later): ...\nclass Later: ...\n" });
    const before = snapshot(root);
    expect((await reviewWith(root, "xq")).text).toContain("No comment can keep out just this change");
    expect(snapshot(root)).toEqual(before);
  });
});

describe("a long review survives", () => {
  test("q: what was accepted is written, and what was rejected is not asked again", async () => {
    const root = project(FILES);
    await reviewWith(root, "ynq");
    expect(moved(root)).toEqual(["Decimal"]);
    const { text } = await reviewWith(root, "A");
    expect(text).toContain("change 2 of 3, file 2 of 2");
    expect(moved(root)).toEqual(["Decimal", "Path", "UUID"]);
    expect(await reviewWith(root, "")).toMatchObject({ code: 0, text: expect.not.stringContaining("Accept?") });
  });

  test.each([
    ["Ctrl-C", (session) => session.press(CTRL_C)],
    ["Ctrl-D", (session) => session.press(CTRL_D)],
    ["a closed terminal", (session) => session.closeTerminal()],
  ])("%s: nothing is written, and the next review goes on", async (_, interrupt) => {
    const root = project(FILES);
    const before = snapshot(root);
    const session = inTerminal(root, ["-i"]);
    await session.press("n");
    await session.press("y");
    await interrupt(session);
    expect(await session.exited).toBeGreaterThan(128);
    expect(snapshot(root)).toEqual(before);

    const { text } = await reviewWith(root, "yn");
    expect(text.match(/change \d of \d/g)).toEqual(["change 3 of 4", "change 4 of 4"]);
    expect(moved(root)).toEqual(["Fraction", "Path"]);
  });

  test("s: the next review asks again", async () => {
    const root = project(FILES);
    expect((await reviewWith(root, "sA")).text).toContain("3 accepted, 0 rejected, 1 left for the next -i.");
    await reviewWith(root, "y");
    expect(moved(root)).toEqual(["Decimal", "Fraction", "Path", "UUID"]);
  });

  test("an edit that moves the lines", async () => {
    const root = project(FILES);
    await reviewWith(root, "dq");
    writeTree(root, { "a.py": `"""Now with a docstring."""\n\n${FILES["a.py"]}` });
    await reviewWith(root, "A");
    expect(moved(root)).toEqual(["Path", "UUID"]);
  });
});

test("after an undo, the changes are asked about again", async () => {
  const root = project(FILES);
  await reviewWith(root, "A");
  hintshift(root, ["undo"]);
  await reviewWith(root, "dd");
  expect(moved(root)).toEqual([]);
});

test("with --patch, the accepted changes go to the patch and no source is written", async () => {
  const root = project(FILES);
  await reviewWith(root, "ynd", ["--patch", "review.patch"]);
  expect(moved(root)).toEqual([]);

  // Every change has its answer, but a later review still asks before it writes.
  expect((await reviewWith(root, CTRL_C)).text).toContain("(accepted earlier)");
  mustRun("git", ["apply", join(root, "review.patch")], { cwd: root });
  expect(moved(root)).toEqual(["Decimal"]);
});

test("with --patch-dir, the accepted changes and the comments go to the patches", async () => {
  const root = project({ "one/a.py": FILES["a.py"], "two/b.py": FILES["b.py"] });
  await reviewWith(root, "ynxn", ["--patch-dir", "out"]);
  expect([read(root, "one/a.py"), read(root, "two/b.py")]).toEqual(Object.values(FILES));
  expect(read(root, "out/one.patch").match(/^\+ {4}.*/gm)).toEqual(["+    from decimal import Decimal"]);
  expect(read(root, "out/two.patch").match(/^\+from.*/gm)).toEqual(["+from pathlib import Path  # hintshift: ignore"]);
});
