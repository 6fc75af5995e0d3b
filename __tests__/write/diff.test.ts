import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "@jest/globals";
import fc from "fast-check";
import { textEdits, textHunks, unifiedDiff } from "../../src/edit/diffs/diff.ts";
import { tree } from "../source/tree.ts";

const raw = (text) => Buffer.from(text, "latin1");
const applyEdits = (text, edits) => {
  const kept = edits.map((edit, index) => text.slice(edits[index - 1]?.end ?? 0, edit.start) + edit.text);
  return kept.join("") + text.slice(edits.at(-1)?.end ?? 0);
};
const text = fc
  .array(fc.constantFrom("a\n", "b\n", "\n", "c\r\n", "d\r", "-- e\n", "\\\n", "f"), { maxLength: 40 })
  .map((parts) => parts.join(""));

describe.each([
  ["git", ["apply", "--whitespace=nowarn"]],
  ["patch", ["-p1", "--batch", "--fuzz=0"]],
])("%s applies the patch", (tool, args) => {
  const check = (cases) => {
    const root = tree(Object.fromEntries(cases.map(([path, before]) => [path, raw(before)])));
    execFileSync("git", ["init", "-q"], { cwd: root });
    const input = Buffer.concat(cases.map(([path, before, after]) => unifiedDiff(path, raw(before), raw(after))));
    execFileSync(tool, args, { cwd: root, input });
    for (const [path, , after] of cases) expect(readFileSync(join(root, path), "latin1")).toBe(after);
  };

  test.each([
    ["CRLF", "a\r\nb\r\n", "x\r\na\r\nc\r\n"],
    ["CR", "a\rb\r", "a\rx\rb\r"],
    ["mixed ends", "a\r\nb\nc\rd\n", "a\r\nx\r\nb\nc\re\n"],
    ["a BOM", "\xef\xbb\xbfa\nb\n", "\xef\xbb\xbfx\na\nb\n"],
    ["legacy bytes", "'\xe9'\n'\x95\x5c\x85'\n", "'\xe9'\nx\n'\x95\x5c\x85'\n"],
    ["no final newline", "a\nb", "x\na\nb"],
    ["a final newline that comes", "a", "a\nb\n"],
    ["a final newline that goes", "a\r\nb\r\n", "a"],
    ["an empty file that fills", "", "a\n"],
    ["a file that empties", "a\n", ""],
  ])("with %s", (_, before, after) => check([["p/m.py", before, after]]));

  test("with unusual paths", () => {
    const paths = ["my dir/a b.py", "é/表.py", "é t.py", 'q"uote.py', "back\\slash.py", "t\tab c.py", "-dash.py"];
    check(paths.map((path) => [path, "a\n", "b\n"]));
  });

  test("with generated files", () => {
    check(fc.sample(fc.tuple(text, text), { seed: 1, numRuns: 150 }).map((pair, index) => [`${index}.py`, ...pair]));
  });
});

test("the patch has git's form, and is empty for equal files", () => {
  expect(unifiedDiff("m.py", raw("a\n"), raw("a\nb\n")).toString()).toBe(
    "diff --git a/m.py b/m.py\n--- a/m.py\n+++ b/m.py\n@@ -1 +1,2 @@\n a\n+b\n",
  );
  expect(unifiedDiff("m.py", raw("a\n"), raw("a\n"))).toHaveLength(0);
});

test("hunks for a screen have Python's lines, without their ends", () => {
  expect(textHunks("a\rb\r\nc\nd\ne\nf", "a\rB\r\nc\nd\ne\nf\ng", 1)).toEqual([
    { oldStart: 1, oldLines: 3, newStart: 1, newLines: 3, lines: [" a", "-b", "+B", " c"] },
    { oldStart: 5, oldLines: 2, newStart: 5, newLines: 3, lines: [" e", "-f", "+f", "+g"] },
  ]);
});

test("edits turn the one text into the other", () => {
  fc.assert(
    fc.property(text, text, (before, after) => applyEdits(before, textEdits(before, after)) === after),
    { seed: 1, numRuns: 500 },
  );
});

test.each([
  ["new lines", (line) => `    ${line}`],
  ["lines that the file already has", () => "x = 1\n"],
])("5,000 changes to %s in 100,000 lines stay small edits", (_, change) => {
  const lines = Array.from({ length: 100_000 }, (_, index) => (index % 3 ? `x = ${index}\n` : "pass\n"));
  const before = lines.join("");
  const after = lines.map((line, index) => (index % 20 === 10 ? change(line) : line)).join("");
  const edits = textEdits(before, after);
  expect(edits).toHaveLength(5000);
  expect(applyEdits(before, edits) === after).toBe(true);
});
