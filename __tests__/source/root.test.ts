import { join, relative } from "node:path";
import { expect, test } from "@jest/globals";
import { UsageError } from "../../src/source/errors.ts";
import { findRoot } from "../../src/source/workspace.ts";
import { empty, tree } from "./tree.ts";

const ignoring = (patterns) => ({ ".git/HEAD": "", ".gitignore": patterns });

test.each([
  ["the repository around a package", empty(".git/HEAD", "a/pyproject.toml", "a/m.py"), "a", "m.py", ""],
  ["a worktree, whose .git is a file", empty("w/.git", "w/a/m.py"), "", "w/a/m.py", "w"],
  ["the outermost packaged folder", empty("p/setup.cfg", "p/a/pyproject.toml", "p/a/m.py"), "p/a", ".", "p"],
  ["an sdist, whatever is above it", empty("setup.py", "s/PKG-INFO", "s/setup.py", "s/m.py"), "", "s/m.py", "s"],
  ["above the outermost package", empty("p/a/__init__.py", "p/a/b/__init__.py", "p/a/b/setup.py"), "p/a/b", ".", "p"],
  ["above a package with a plain subfolder", empty("p/a/__init__.py", "p/a/b/m.py"), "p/a/b", "m.py", "p"],
  ["above src", empty("p/src/a/__init__.py", "q/x"), "q", "../p/src/a", "p"],
  ["the working folder when it holds the paths", empty("p/a/b/m.py"), "p", "a/b/m.py", "p"],
  ["a loose file's folder", empty("p/m.py", "q/x"), "q", "../p/m.py", "p"],
  ["a project in an ignored folder", { ...ignoring("/tmp/"), "tmp/s/setup.py": "" }, "", "tmp/s", "tmp/s"],
  ["an ignored folder that one works in", { ...ignoring("tmp"), "tmp/s/m.py": "" }, "tmp/s", ".", "tmp/s"],
  [
    "the repository of an ignored subpackage",
    { ...ignoring("gen"), ...empty("a/__init__.py", "a/gen/m.py") },
    "a/gen",
    ".",
    "",
  ],
  ["the project that a link names", { "p/setup.py": "", link: { link: "p" } }, "", "link", "p"],
  [
    "the project of a link that leads out",
    { ...empty("p/setup.py", "q/m.py"), "p/l": { link: "../q" } },
    "p",
    "l",
    "p",
  ],
])("the root is %s", (_, files, cwd, path, expected) => {
  const base = tree(files);
  expect(relative(base, findRoot(join(base, cwd), [path]))).toBe(expected);
});

test("a missing path is a usage error", () => {
  expect(() => findRoot(tree(), ["nope.py"])).toThrow(new UsageError("nope.py: no such file or folder"));
});
