import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import {
  hintshift,
  moduleThatMoves,
  mustRun,
  project,
  read,
  snapshot,
  temporaryFolder,
  writeTree,
} from "../support/cli.ts";

const SOURCE = moduleThatMoves("decimal.Decimal");
const FILES = {
  "loose.py": SOURCE,
  "rest/a.py": SOURCE,
  "scripts/deep/a.py": `# coding: latin-1\r\n${SOURCE.replaceAll("\n", "\r\n")}`,
  "src/shop/__init__.py": "",
  "src/shop/cart/a.py": SOURCE,
  "src/till/__init__.py": "",
  // The move in one needs the repair in the other, so that the plugin is still loaded.
  "src/shop/order.py": `import till.sale\n${moduleThatMoves("plugin.Plugin")}`,
  "src/till/sale.py": "import typing\nif typing.TYPE_CHECKING:\n    from plugin import Plugin\nPlugin()\n",
  "src/plugin.py": "import builtins\nbuiltins.loaded = 1\nclass Plugin: ...\n",
};

test("there is a patch for each package or folder, and together they make what --write does", () => {
  const [root, out] = [project(FILES), join(temporaryFolder(), "new/patches")];
  const { code, stdout, stderr } = hintshift(root, ["--patch-dir", out]);
  expect([code, stdout, snapshot(root)]).toEqual([0, "", snapshot(project(FILES))]);
  const names = readdirSync(out);
  expect(names).toEqual(["rest-2.patch", "rest.patch", "scripts.patch", "src-shop+src-till.patch", "src-shop.patch"]);
  expect(stderr).toContain("src-shop+src-till.patch, for src/shop and src/till, whose changes here must be merged");

  const [byPatch, written] = [project(FILES), project(FILES)];
  for (const name of names) mustRun("git", ["apply", "--whitespace=nowarn", join(out, name)], { cwd: root });
  for (const name of names.toReversed()) mustRun("patch", ["-p1", "--binary", "-i", join(out, name)], { cwd: byPatch });
  hintshift(written, ["--write"]);
  expect([snapshot(root), snapshot(byPatch)]).toEqual([snapshot(written), snapshot(written)]);
});

test("by owner, an owner's name leads nowhere else, and the JSON says what each patch holds", () => {
  const root = project({ ...FILES, CODEOWNERS: "/src/ @acme/shop\n/scripts/ @../../up\n" });
  const { patches } = JSON.parse(
    hintshift(root, ["--patch-dir", "out", "--split", "owner", "--format", "json"]).stdout,
  );
  expect(patches).toEqual([
    {
      name: "acme-shop.patch",
      groups: ["@acme/shop"],
      paths: ["src/shop/cart/a.py", "src/shop/order.py", "src/till/sale.py"],
    },
    { name: "rest.patch", groups: [""], paths: ["loose.py", "rest/a.py"] },
    { name: "up.patch", groups: ["@../../up"], paths: ["scripts/deep/a.py"] },
  ]);
  expect(read(root, "out/acme-shop.patch")).toMatch(/^From hintshift, for @acme\/shop\.\n\ndiff --git/);
});

test("a new split replaces the last, and leaves other files", () => {
  const root = project({ ...FILES, "out/notes.txt": "mine" });
  hintshift(root, ["--patch-dir", "out"]);
  hintshift(root, ["--patch-dir", "out", "scripts"]);
  expect(readdirSync(join(root, "out"))).toEqual(["notes.txt", "scripts.patch"]);
});

test.each([
  [["--patch-dir", "out"], "it holds mine.patch, which is not from an earlier split"],
  [["--patch-dir", "loose.py"], "loose.py is a file"],
  [["--patch-dir", "loose.py/out"], "loose.py is a file"],
  [["--patch-dir", "rest", "--patch", "rest/all.patch"], "named for two outputs"],
  [["--split", "owner"], "--split needs --patch-dir"],
  [["--patch-dir", "new", "--split", "owner"], "--split owner needs one of"],
])("%j writes nothing", (args, message) => {
  const root = writeTree(project(FILES), { "out/mine.patch": "diff --git a/x b/x\n--- a/x\n+++ b/x\n@@ -1 +1 @@\n" });
  const before = snapshot(root);
  expect(hintshift(root, ["--write", ...args])).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
  expect([snapshot(root), existsSync(join(root, "new"))]).toEqual([before, false]);
});
