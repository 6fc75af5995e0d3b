import { hintshift, moduleThatMoves, project, snapshot } from "../support/cli.ts";

const SOURCE = moduleThatMoves("decimal.Decimal", "uuid.UUID");
const moved = (text) => [...text.matchAll(/^ {4}from \S+ import (\w+)/gm)].map(([, name]) => name);
const piped = (root, path, input, ...args) => hintshift(root, [...args, "--stdin-filename", path, "-"], {}, input);

test.each([
  ["a saved file", { "pkg/a.py": "saved = 1\n" }],
  ["a file in a folder that does not exist yet", {}],
])("the text stands in for %s, and nothing is written", (_, files) => {
  const root = project({ ...files, "user.py": "from pkg.a import UUID\nUUID(int=1)\n" });
  const before = snapshot(root);
  const { code, stdout } = piped(root, "pkg/a.py", SOURCE, "--write");
  expect([code, moved(stdout)]).toEqual([0, ["Decimal"]]);
  expect(snapshot(root)).toEqual(before);
});

test("the encoding and the line ends come back as they came", () => {
  const input = Buffer.from(`# coding: latin-1\n${SOURCE}# é`.replaceAll("\n", "\r\n"), "latin1");
  const text = piped(project({}), "a.py", input, "--write").bytes.toString("latin1");
  expect(moved(text)).toEqual(["Decimal", "UUID"]);
  expect(text).toMatch(/^([^\n]*\r\n)+# é$/);
});

test.each([
  ["has nothing to change", "a.py", "x = 1\n", 0],
  ["is empty", "a.py", "", 0],
  ["is excluded", "skipped.py", SOURCE, 0],
  ["is no Python", "notes.md", SOURCE, 0],
  ["is invalid", "a.py", "def (\n", 2],
])("a text that %s comes back as it was", (_, path, input, code) => {
  expect(piped(project({}), path, input, "--write", "--exclude", "skipped.py")).toMatchObject({ code, stdout: input });
});

test("--check reports on the text, and on no other file", () => {
  const { code, stdout } = piped(project({ "a.py": "", "b.py": SOURCE }), "a.py", SOURCE, "--check");
  expect([code, stdout.match(/^\S+/gm)]).toEqual([1, ["a.py:1:21:", "a.py:2:18:"]]);
});

test.each([
  [["-"], "--stdin-filename PATH -"],
  [["--stdin-filename", "a.py", "b.py"], "no other path"],
  [["--stdin-filename", ".", "-"], "is a folder"],
  [["--stdin-filename", "a.py", "-", "--verify"], "give either it or --verify"],
  [["--stdin-filename", "a.py", "-", "--write", "--format", "json"], "leave out --format"],
])("%j is an error", (args, message) => {
  const stderr = expect.stringContaining(message);
  expect(hintshift(project({}), args, {}, SOURCE)).toMatchObject({ code: 2, stdout: "", stderr });
});
