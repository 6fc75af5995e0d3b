import { execFileSync } from "node:child_process";
import { expect, test } from "@jest/globals";
import { openWorkspace } from "../../src/source/workspace.ts";
import { empty, onlyRead, open, selected, tree } from "./tree.ts";

test("gives each file its kind, in code point order", () => {
  const script = "#!/usr/bin/env python3\n";
  const { files } = open({
    ...empty(
      "a.py",
      "a/b.pyi",
      "a-b.pyw",
      "Z.md",
      "Dockerfile",
      "n.ipynb",
      "uv.lock",
      "pnpm-lock.yaml",
      "._a.py",
      "x.c",
    ),
    "bin/tool": script,
    "bin/shell": "#!/bin/sh\npython x\n",
    "other/tool": script,
  });
  expect(files.map(({ path, kind }) => `${path} ${kind}`)).toEqual([
    "Dockerfile text",
    "Z.md text",
    "a-b.pyw module",
    "a.py module",
    "a/b.pyi stub",
    "bin/tool module",
    "n.ipynb text",
  ]);
  expect(selected(open({ "other/tool": script }, {}, ["other/tool"]))).toEqual(["other/tool"]);
});

test("paths limit what is selected, not what is listed", () => {
  const workspace = open(empty("setup.py", "a/m.py", "ab/m.py", "b/m.py", "b/n.py"), {}, ["a/", "./b/n.py", "a/m.py"]);
  expect(selected(workspace)).toEqual(["a/m.py", "b/n.py"]);
  expect(onlyRead(workspace)).toEqual(["ab/m.py", "b/m.py", "setup.py"]);
});

test("skips environments, caches and build output, but not packages with their names", () => {
  const source = ["env/__init__.py", "pkg/__init__.py", "pkg/dist/m.py", "src/build/__init__.py", "tests/build/t.py"];
  const workspace = open(
    empty(
      ...source,
      ...["any/pyvenv.cfg", "any/m.py", "c/conda-meta/x", "c/m.py", "old-env/bin/activate", "old-env/m.py"],
      ...["node_modules/m.py", "lib/site-packages/m.py", ".tox/m.py", "build/lib/m.py", "docs/_build/m.py"],
      ...["p.egg-info/SOURCES.txt", ".trees/w/.git", ".trees/w/m.py"],
    ),
  );
  expect(workspace.files.map((file) => file.path)).toEqual(source);
});

test("selects just the files that git does not ignore", () => {
  const names = ["a.py", "b.py", "A.py", "x_pb2.py", "keep_pb2.py", "#h.py", "s p.py", "c1.py", "d+(e).py"];
  const folders = ["", "gen/", "sub/", "sub/gen/", "sub/deep/", "lib/", "sub/lib/", "only/", "only/in/", "doc/x/y/"];
  const root = tree({
    ...empty(...folders.flatMap((folder) => names.map((name) => folder + name))),
    ".gitignore":
      "\ufeff# note\r\ngen/\r\n/lib\r\n*_pb2.py\n!keep*\n*.py[cod]\n\\#h.py\nc[0-9].py  \nonly/*\n!only/b.py\ndoc/**/a.py\n",
    "sub/.gitignore": "!gen\n/a.py\n!x_pb?.py\ndeep/s p.py\nd+(e).py\n",
    ".git/info/exclude": "A.py\n",
  });
  const git = (...args) => execFileSync("git", ["-c", "core.excludesFile=", ...args], { cwd: root }).toString();
  git("init", "-q");
  const expected = git("ls-files", "-z", "--others", "--exclude-standard", "*.py").split("\0").filter(Boolean);
  expect(expected.length).toBeGreaterThan(20);
  expect(selected(openWorkspace({ cwd: root, paths: [], options: {} }))).toEqual(expected);
});

test("reads ignored modules and subpackages, which run with the rest, and changes them only by name", () => {
  const files = {
    ...empty(".git/HEAD", "p/__init__.py", "p/_version.py", "p/gen/__init__.py", "scratch/m.py"),
    ".gitignore": "_version.py\ngen/\nscratch/\n",
  };
  expect(onlyRead(open(files))).toEqual(["p/_version.py", "p/gen/__init__.py"]);
  const named = open(files, {}, ["p/_version.py", "p/gen", "scratch"]);
  expect(selected(named)).toEqual(["p/_version.py", "p/gen/__init__.py", "scratch/m.py"]);
});

test("reads a submodule without changing it", () => {
  expect(onlyRead(open(empty(".git/HEAD", "m.py", "vendor/.git", "vendor/v.py")))).toEqual(["vendor/v.py"]);
});

test("changes nothing behind a link out of the project, and lists no file twice", () => {
  const outside = tree(empty("o.py"));
  const files = {
    ...empty("setup.py", "real/m.py", "real/template.in"),
    "alias.py": { link: "real/m.py" },
    "made.py": { link: "real/template.in" },
    "out.py": { link: `${outside}/o.py` },
    "broken.py": { link: "nothing" },
    folder: { link: outside },
    loop: { link: "." },
  };
  const whole = open(files);
  expect(selected(whole)).toEqual(["made.py", "real/m.py", "setup.py"]);
  expect(onlyRead(whole)).toEqual(["folder/o.py", "out.py"]);
  expect(whole.problems).toMatchObject([{ path: "broken.py", severity: "warning" }]);
  const named = open(files, {}, ["alias.py", "out.py", "folder"]);
  expect(selected(named)).toEqual(["real/m.py"]);
  expect(named.problems.map((problem) => problem.path)).toEqual(["broken.py", "out.py", "folder"]);
});

test("excluded files are read but never selected, even by name", () => {
  const files = {
    ...empty("a/migrations/m.py", "gen/x/y.py", "a/gen/k.py", "a/x_pb2.py", "old.py", "legacy/m.py", "m.py"),
    "pyproject.toml": `tool.hintshift.exclude = ["migrations"]
tool.ruff = { exclude = ["gen/*.py"], extend-exclude = ["*_pb2.py"], lint.exclude = ["./old.py"] }`,
    ".flake8": "[flake8]\nextend-exclude =\n  # why\n  legacy/,\n",
  };
  expect(selected(open(files))).toEqual(["a/gen/k.py", "m.py"]);
  const named = open(files, {}, ["a/migrations/m.py"]);
  expect(onlyRead(named)).toHaveLength(7);
  expect(named.problems).toMatchObject([{ severity: "warning", message: expect.stringMatching(/exclude/) }]);
});

test("a package's excludes start from its own folder", () => {
  const workspace = open({ ...empty("gen/m.py", "p/gen/m.py", "p/m.py"), "p/ruff.toml": 'exclude = ["gen"]' });
  expect(onlyRead(workspace)).toEqual(["p/gen/m.py"]);
});
