import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { expect, test } from "@jest/globals";
import { digestOf, LAST_JOURNAL, saveJournal } from "../../src/run/writing/journal.ts";
import { undo } from "../../src/run/writing/undo.ts";
import { writeFiles } from "../../src/run/writing/write.ts";
import { UsageError } from "../../src/source/errors.ts";
import { addTo, tree } from "../source/tree.ts";
import { contentOf, prepending } from "./results.ts";

const FORMAT_1 = readFileSync(new URL("journal-format-1", import.meta.url));

test("restores the last write byte for byte, once", () => {
  const root = tree({ "a é.py": Buffer.from("'\xe9'\r\nx", "latin1"), "b.py": "" });
  writeFiles(root, prepending(root, ["b.py"], "# first\n"));
  writeFiles(root, prepending(root, ["a é.py", "b.py"]));
  writeFiles(root, []);
  expect(undo(root)).toEqual({ restored: ["a é.py", "b.py"], problems: [] });
  expect([contentOf(root, "a é.py"), contentOf(root, "b.py")]).toEqual(["'\xe9'\r\nx", "# first\n"]);
  expect(() => undo(root)).toThrow(UsageError);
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
  saveJournal(root, LAST_JOURNAL, entries);
  expect(undo(root).problems.map((problem) => problem.path)).toEqual(paths);
  expect([contentOf(outside, "o.py"), contentOf(root, ".git/config")]).toEqual(["x", "x"]);
});

test("reads a stored journal of format 1", () => {
  const root = tree({ ".hintshift/journal": FORMAT_1, "a.py": "# new\na = 1\n", "pkg/é.py": "# new\nb = 2\n" });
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
