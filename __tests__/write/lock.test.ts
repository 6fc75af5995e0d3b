import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, rmSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { takeLock } from "../../src/run/state/lock.ts";
import { recordedWrites } from "../../src/run/writing/undo.ts";
import {
  commandPath,
  eventually,
  guarded,
  hintshift,
  moduleThatMoves,
  project,
  read,
  snapshot,
} from "../support/cli.ts";

const SOURCE = moduleThatMoves("decimal.Decimal");
const claims = (root) => readdirSync(join(root, ".hintshift")).filter((name) => name.startsWith("lock-"));

/** Starts the runs, lets them all go at once when each waits for the lock, and gives their exit codes. */
async function runTogether(root, runs) {
  const command = commandPath();
  const lock = takeLock(root);
  const before = snapshot(root);
  let said = "";
  const children = runs.map((args) => spawn(process.execPath, [command, ...args], { cwd: root }));
  const exits = children.map(async (child) => (await once(child, "exit"))[0]);
  for (const { stderr } of children) stderr.on("data", (text) => (said += text));
  await eventually(() => {
    lock.renew();
    return said.split("Waiting for another run").length > runs.length;
  });
  expect(snapshot(root)).toEqual(before);
  lock.release();
  return Promise.all(exits);
}

test("writes at once wait for each other, and so do their undos", async () => {
  const paths = ["a.py", "b.py", "c.py", "d.py"];
  const root = project(Object.fromEntries(paths.map((path) => [path, SOURCE])));
  const before = snapshot(root);
  const writes = paths.map((path) => ["--write", path]);
  expect(await runTogether(root, writes)).toEqual([0, 0, 0, 0]);
  expect(paths.flatMap((path) => guarded(root, path))).toHaveLength(4);
  expect(await runTogether(root, Array(4).fill(["undo"]))).toEqual([0, 0, 0, 0]);
  expect(snapshot(root)).toEqual(before);
  expect(claims(root)).toEqual([]);
});

test("of two writes to one file, the later is planned again", async () => {
  const root = project({ "a.py": `from typing import cast\n${SOURCE}x = cast(int, 1)\n` });
  const writes = ["quote-casts", "type-checking-imports"].map((name) => ["--write", "-t", name]);
  expect(await runTogether(root, writes)).toEqual([0, 0]);
  expect(guarded(root, "a.py")).toEqual(["Decimal"]);
  expect(read(root, "a.py")).toContain('cast("int", 1)');
  expect(recordedWrites(root).writes).toHaveLength(2);
});

test("a lock that is not renewed is taken over, though its process id is in use", () => {
  const root = project({ "a.py": SOURCE });
  takeLock(root);
  utimesSync(join(root, ".hintshift", claims(root)[0]), 1, 1);
  expect(hintshift(root, ["--write"])).toMatchObject({ code: 0, stderr: expect.not.stringContaining("Waiting") });
  expect(claims(root)).toEqual([]);
});

test("a holder learns that it has lost the lock", () => {
  const root = project({});
  const lock = takeLock(root);
  rmSync(join(root, ".hintshift", claims(root)[0]));
  expect(() => lock.renew()).toThrow("another run took over the lock");
});
