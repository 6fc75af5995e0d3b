import { existsSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { FLAGS } from "../../src/cli/flags.ts";
import { OUTPUT_FLAGS } from "../../src/cli/outputs.ts";
import { commandPath, hintshift, moduleThatMoves, project, read, run, snapshot } from "../support/cli.ts";

const SOURCE = moduleThatMoves("decimal.Decimal");
const GITS_PATCH = "diff --git a/x b/x\nindex 587be6b..975fbec 100644\n--- a/x\n+++ b/x\n@@ -1 +1 @@\n-x\n+y\n";

test.each(["a.py", "pkg/__init__.py", "pkg/py.typed", "notes.patch", "my-work.patch", "link.patch", "pkg"])(
  "--patch does not replace %s, and nothing else is done",
  (path) => {
    const root = project({
      "a.py": SOURCE,
      "b.py": SOURCE,
      "pkg/__init__.py": "",
      "pkg/py.typed": "",
      "notes.patch": "remember\n",
      "my-work.patch": GITS_PATCH,
    });
    symlinkSync("pkg/__init__.py", join(root, "link.patch"));
    const before = snapshot(root);
    const { code, stderr } = hintshift(root, ["--write", "--patch", path, "b.py"]);
    expect({ code, stderr }).toEqual({
      code: 2,
      stderr: expect.stringContaining(`cannot write the patch to ${path}:`),
    });
    expect(snapshot(root)).toEqual(before);
    expect(existsSync(join(root, ".hintshift"))).toBe(false);
  },
);

test("--patch replaces an empty file, and its own earlier output", () => {
  const root = project({ "a.py": SOURCE, "b.py": SOURCE, out: "" });
  for (const path of ["a.py", "b.py"]) {
    expect(hintshift(root, ["--patch", "out", path]).code).toBe(0);
    expect(read(root, "out")).toBe(hintshift(root, [path]).stdout);
  }
});

test("--patch writes to a pipe", () => {
  const cwd = project({ "a.py": SOURCE });
  const { stdout } = run("sh", ["-c", '"$0" "$1" --patch /dev/stdout | cat', process.execPath, commandPath()], { cwd });
  expect(stdout).toBe(hintshift(cwd).stdout);
});

test("every flag that takes a FILE or DIR is guarded", () => {
  const named = Object.keys(FLAGS).filter((name) => /^(FILE|DIR)$/.test(FLAGS[name].placeholder));
  const keys = named.map((name) => name.replace(/-(.)/g, (_, letter) => letter.toUpperCase()));
  expect(keys.sort()).toEqual(Object.keys(OUTPUT_FLAGS).sort());
});
