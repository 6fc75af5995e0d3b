import { execFileSync } from "node:child_process";
import { chmodSync, chownSync, lstatSync, readdirSync, rmSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { expect, test } from "@jest/globals";
import { writeFiles } from "../../src/run/writing/write.ts";
import { addTo, tree } from "../source/tree.ts";
import { contentOf, prepending } from "./results.ts";

test("writes, keeps mode and owner, and leaves nothing else for git to see", () => {
  const root = tree({ "m.py": "x\n" });
  const file = join(root, "m.py");
  if (process.getuid() === 0) chownSync(file, 1234, 5678);
  chmodSync(file, 0o775);
  const { mode, uid, gid } = statSync(file);
  expect(writeFiles(root, prepending(root, ["m.py"]))).toEqual({ written: ["m.py"], problems: [] });
  expect(contentOf(root, "m.py")).toBe("# new\nx\n");
  expect(statSync(file)).toMatchObject({ mode, uid, gid });
  execFileSync("git", ["init", "-q"], { cwd: root });
  expect(execFileSync("git", ["status", "--porcelain"], { cwd: root }).toString()).toBe("?? m.py\n");
});

test("writes through a link within the project", () => {
  const root = tree({ "real/m.in": "x\n", "m.py": { link: "real/m.in" } });
  writeFiles(root, prepending(root, ["m.py"]));
  expect(lstatSync(join(root, "m.py")).isSymbolicLink()).toBe(true);
  expect(contentOf(root, "real/m.in")).toBe("# new\nx\n");
});

test("refuses some files and goes on with the others", () => {
  const outside = tree({ "o.py": "x\n" });
  const root = tree({ "locked.py": "x\n", "edited.py": "x\n", "gone.py": "", "ok.py": "", out: { link: outside } });
  const files = prepending(root, [
    "locked.py",
    "edited.py",
    "gone.py",
    "out/o.py",
    `../${basename(outside)}/o.py`,
    "ok.py",
  ]);
  chmodSync(join(root, "locked.py"), 0o444);
  addTo(root, { "edited.py": "y\n" });
  rmSync(join(root, "gone.py"));
  const { written, problems } = writeFiles(root, files);
  expect(written).toEqual(["ok.py"]);
  expect(problems.map((problem) => problem.message)).toEqual(
    [/read-only/, /changed since/, /no such file/, /outside/, /outside/].map((cause) => expect.stringMatching(cause)),
  );
  expect(["locked.py", "edited.py", "out/o.py"].map((path) => contentOf(root, path))).toEqual(["x\n", "y\n", "x\n"]);
});

test("writes nothing when the state folder is a link", () => {
  const outside = tree();
  const root = tree({ "m.py": "x\n", ".hintshift": { link: outside } });
  expect(writeFiles(root, prepending(root, ["m.py"]))).toMatchObject({
    written: [],
    problems: [{ severity: "error", message: expect.stringMatching(/symbolic link/) }],
  });
  expect(readdirSync(outside)).toEqual([]);
});

test("a write of nothing makes no state folder", () => {
  const root = tree({ "m.py": "x\n" });
  writeFiles(root, prepending(root, ["m.py"], ""));
  expect(readdirSync(root)).toEqual(["m.py"]);
});
