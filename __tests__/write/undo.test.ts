import { readFileSync, rmSync } from "node:fs";
import { basename, join } from "node:path";
import { expect, test } from "@jest/globals";
import { digestOf, saveJournal } from "../../src/run/writing/journal.ts";
import { recordedWrites, undo } from "../../src/run/writing/undo.ts";
import { WRITES_KEPT } from "../../src/run/writing/undo-stack.ts";
import { writeFiles } from "../../src/run/writing/write.ts";
import { UsageError } from "../../src/source/errors.ts";
import { addTo, tree } from "../source/tree.ts";
import { contentOf, prepending } from "./results.ts";

const FORMAT_1 = readFileSync(new URL("journal-format-1", import.meta.url));

test("goes back write by write, byte for byte", () => {
  const root = tree({ "a é.py": Buffer.from("'\xe9'\r\nx", "latin1"), "b.py": "" });
  writeFiles(root, prepending(root, ["b.py"], "# first\n"));
  writeFiles(root, prepending(root, ["a é.py", "b.py"]));
  writeFiles(root, []);
  expect(undo(root)).toEqual({ restored: ["a é.py", "b.py"], problems: [] });
  expect([contentOf(root, "a é.py"), contentOf(root, "b.py")]).toEqual(["'\xe9'\r\nx", "# first\n"]);
  expect(undo(root)).toEqual({ restored: ["b.py"], problems: [] });
  expect(contentOf(root, "b.py")).toBe("");
  expect(() => undo(root)).toThrow(UsageError);
});

test("keeps the last writes, and says when it has dropped earlier ones", () => {
  const root = tree({ "a.py": "" });
  for (let count = 0; count < WRITES_KEPT + 2; count++) writeFiles(root, prepending(root, ["a.py"], "#"));
  expect(recordedWrites(root)).toMatchObject({ writes: { length: 50 }, hasForgotten: true });
  const problems = Array.from({ length: WRITES_KEPT }, () => undo(root).problems).flat();
  expect(problems).toMatchObject([{ severity: "warning", message: expect.stringContaining("only the last 50") }]);
  expect(contentOf(root, "a.py")).toBe("##");
});

test("a write that cannot be taken back says how to reach those before it", () => {
  const root = tree({ "a.py": "", "b.py": "" });
  for (const path of ["a.py", "b.py"]) writeFiles(root, prepending(root, [path]));
  addTo(root, { "b.py": "mine\n" });
  const [, advice] = undo(root).problems;
  expect(advice.message).toContain("delete this journal");
  rmSync(join(root, advice.path));
  expect(undo(root)).toEqual({ restored: ["a.py"], problems: [] });
});

test("an undo of a write that was taken back by hand leaves the one before it", () => {
  const root = tree({ "a.py": "", "b.py": "" });
  for (const path of ["a.py", "b.py"]) writeFiles(root, prepending(root, [path]));
  addTo(root, { "b.py": "" });
  expect(undo(root).restored).toEqual([]);
  expect(contentOf(root, "a.py")).toBe("# new\n");
});

test("there is nothing to undo before a write", () => {
  expect(() => undo(tree())).toThrow(/nothing to undo/);
});

test("refuses a file edited since, and can be tried again for it alone", () => {
  const root = tree({ "a.py": "a\n", "b.py": "b\n" });
  writeFiles(root, prepending(root, ["a.py", "b.py"]));
  addTo(root, { "a.py": "mine\n" });
  expect(undo(root)).toMatchObject({ restored: ["b.py"], problems: [{ path: "a.py", severity: "error" }] });
  expect(contentOf(root, "a.py")).toBe("mine\n");
  addTo(root, { "a.py": "# new\na\n", "b.py": "later work\n" });
  expect(undo(root)).toEqual({ restored: ["a.py"], problems: [] });
});

test("a journal cannot write outside the project or into .git", () => {
  const outside = tree({ "o.py": "x" });
  const root = tree({ ".hintshift/.gitignore": "*", ".git/config": "x", out: { link: outside } });
  const paths = [`../${basename(outside)}/o.py`, join(outside, "o.py"), "out/o.py", ".git/config"];
  const entries = paths.map((path) => ({ path, before: Buffer.from("y"), afterDigest: digestOf(Buffer.from("x")) }));
  saveJournal(root, "journal-1", entries);
  expect(undo(root).problems.map((problem) => problem.path)).toEqual(paths);
  expect([contentOf(outside, "o.py"), contentOf(root, ".git/config")]).toEqual(["x", "x"]);
});

test.each([
  ["journal", 0],
  ["journal", 1],
  ["journal-4242.open", 1],
])("undoes the %s that version 0.1.0 left, below %i later writes", (name, later) => {
  const root = tree({ [`.hintshift/${name}`]: FORMAT_1, "a.py": "# new\na = 1\n", "pkg/é.py": "# new\nb = 2\n" });
  for (let count = 0; count < later; count++) writeFiles(root, prepending(root, ["a.py"]));
  for (let count = 0; count < later; count++) undo(root);
  expect(undo(root).restored).toEqual(["a.py", "pkg/é.py"]);
  expect([contentOf(root, "a.py"), contentOf(root, "pkg/é.py")]).toEqual(["a = 1\n", "b = 2\n"]);
});

test.each([
  ["cut short", FORMAT_1.subarray(0, -2), /damaged/],
  ["empty", "", /damaged/],
  ["of a later format", '{"format":2}\n', /format 2/],
])("a journal that is %s restores nothing", (_, journal, message) => {
  const root = tree({ ".hintshift/journal": journal, "a.py": "# new\na = 1\n" });
  expect(() => undo(root)).toThrow(message);
  expect(contentOf(root, "a.py")).toBe("# new\na = 1\n");
});
