import { readFileSync } from "node:fs";
import { loadDecisions, saveDecisions } from "../../src/run/state/decisions.ts";
import { project, read } from "../support/cli.ts";

const FILE = ".hintshift/decisions.json";
// Users have such files on disk: never edit the sample, add one for each new format.
const FORMAT_1 = readFileSync(new URL("./stored/decisions-format-1.json", import.meta.url), "utf8");
const DECISIONS = new Map([
  ["3f9a1c0b7e42", "accepted"],
  ["b81d55e09a6c", "rejected"],
]);

test("format 1 is read", () => {
  expect(loadDecisions(project({ [FILE]: FORMAT_1 }))).toEqual(DECISIONS);
});

test("format 1 is written, in a folder that git ignores", () => {
  const root = project({});
  saveDecisions(root, DECISIONS);
  expect(read(root, FILE)).toBe(FORMAT_1);
  expect(read(root, ".hintshift/.gitignore")).toBe("*\n");
});

test("a rejection for good is a plain rejection to an earlier reader of format 1", () => {
  const root = project({});
  const decisions = new Map([["b81d55e09a6c", "ignored"]]);
  saveDecisions(root, decisions);
  expect(JSON.parse(read(root, FILE))).toMatchObject({ version: 1, decisions: { b81d55e09a6c: "rejected" } });
  expect(loadDecisions(root)).toEqual(decisions);
});

test("another file in its place is not saved over", () => {
  const root = project({ [FILE]: "my notes" });
  expect(() => saveDecisions(root, DECISIONS)).toThrow("would replace a file");
  expect(read(root, FILE)).toBe("my notes");
});

test("no file means no decisions", () => {
  expect(loadDecisions(project({})).size).toBe(0);
});

test.each([
  ['{"version": 2, "answers": []}', "has format 2, from a newer hintshift"],
  ['{"version": 1, "decis', "cannot be read"],
  ['{"version": 1, "decisions": {"a": "maybe"}}', "is damaged"],
  ["null", "is damaged"],
])("%s is refused, with the way out", (text, why) => {
  expect(() => loadDecisions(project({ [FILE]: text }))).toThrow(new RegExp(`${why}.*delete it`));
});
