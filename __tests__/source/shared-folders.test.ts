import * as os from "node:os";
import { join } from "node:path";
import { expect, jest, test } from "@jest/globals";

let home = "";
jest.unstable_mockModule("node:os", () => ({ ...os, homedir: () => home }));
const { empty, tree } = await import("./tree.ts");
const { findRoot, openWorkspace } = await import("../../src/source/workspace.ts");

test("dotfiles under version control do not make the home folder a project", () => {
  home = tree(empty(".git/HEAD", "setup.cfg", "work/m.py"));
  expect(findRoot(home, ["work/m.py"])).toBe(join(home, "work"));
});

test("a loose file in the home folder brings its neighbours, not the folders beside it", () => {
  home = tree(empty("m.py", "n.py", "pkg/__init__.py", "pkg/data/m.py", "other/m.py"));
  const listed = (path) => openWorkspace({ cwd: home, paths: [path], options: {} }).files.map((file) => file.path);
  expect(listed("m.py")).toEqual(["m.py", "n.py"]);
  expect(listed("pkg")).toEqual(["m.py", "n.py", "pkg/__init__.py", "pkg/data/m.py"]);
});
