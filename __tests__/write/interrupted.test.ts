import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "@jest/globals";
import { buildSync } from "esbuild";
import { undo } from "../../src/run/writing/undo.ts";
import { writeFiles } from "../../src/run/writing/write.ts";
import { tree } from "../source/tree.ts";
import { contentOf, prepending } from "./results.ts";

const writer = join(tree(), "writer.mjs");
const entry = fileURLToPath(new URL("doomed-writer.ts", import.meta.url));
buildSync({ entryPoints: [entry], outfile: writer, bundle: true, platform: "node", format: "esm" });

const PATHS = ["a.py", "b.py", "c.py"];
const contents = (root) => PATHS.map((path) => contentOf(root, path));
const leftovers = (root) => readdirSync(root, { recursive: true }).filter((name) => /\.(tmp|open)$|lock-/.test(name));

/** A project whose last write, still to be undone, changed earlier.py. */
function project(sources = ["a", "b", "c"]) {
  const root = tree({ ...Object.fromEntries(PATHS.map((path, index) => [path, sources[index]])), "earlier.py": "" });
  writeFiles(root, prepending(root, ["earlier.py"]));
  return root;
}

/** No file may grow past 8 KiB, which fails a write halfway as a full disk does. */
function writeOnSmallDisk(root, lineLength) {
  const command = ["-c", 'ulimit -f 8; exec "$@"', "bash", process.execPath, writer, root, "0", lineLength, ...PATHS];
  return JSON.parse(spawnSync("bash", command, { encoding: "utf8" }).stdout);
}

test.each([
  ["the journal is in place", 1, ["a", "b", "c"], ["earlier.py"]],
  ["the first file", 2, ["a", "b", "c"], ["earlier.py"]],
  ["the second file", 3, ["#a", "b", "c"], ["a.py"]],
  ["the journal is closed", 5, ["#a", "#b", "#c"], PATHS],
])("a kill before %s loses nothing", (_, rename, afterKill, restored) => {
  const root = project();
  expect(spawnSync(process.execPath, [writer, root, `${rename}`, "1", ...PATHS]).signal).toBe("SIGKILL");
  expect(contents(root)).toEqual(afterKill);
  expect(undo(root)).toEqual({ restored, problems: [] });
  expect(contents(root)).toEqual(["a", "b", "c"]);
  expect(leftovers(root)).toEqual([]);
});

test("the next write takes over the lock of a killed one, and both can be undone", () => {
  const root = project();
  spawnSync(process.execPath, [writer, root, "3", "1", ...PATHS]);
  expect(leftovers(root)).toHaveLength(3);
  writeFiles(root, prepending(root, ["c.py"]));
  expect(leftovers(root)).toEqual([]);
  expect([1, 2, 3].map(() => undo(root).restored)).toEqual([["c.py"], ["a.py"], ["earlier.py"]]);
});

test("a file that does not fit stays wholly old, and the others can be undone", () => {
  const sources = ["a", "b".repeat(5000), "c"];
  const root = project(sources);
  expect(writeOnSmallDisk(root, "5000")).toMatchObject({
    written: ["a.py", "c.py"],
    problems: [{ path: "b.py", message: "not written: file too large" }],
  });
  expect(contents(root).map((text) => text.length)).toEqual([5001, 5000, 5001]);
  expect(leftovers(root)).toEqual([]);
  expect(undo(root)).toEqual({ restored: ["a.py", "c.py"], problems: [] });
  expect(contents(root)).toEqual(sources);
});

test.each([
  ["the journal does not fit", "x".repeat(5000), "1"],
  ["no file fits", "x", "9000"],
])("when %s, nothing changes and the write before can still be undone", (_, source, lineLength) => {
  const root = project([source, source, source]);
  expect(writeOnSmallDisk(root, lineLength).written).toEqual([]);
  expect(contents(root)).toEqual([source, source, source]);
  expect(undo(root).restored).toEqual(["earlier.py"]);
});
