import { join } from "node:path";
import { CHECKOUT, guarded, hintshift, moduleThatMoves, project, read } from "../support/cli.ts";

const EXAMPLE = join(CHECKOUT, "examples/spell-out-none.js");
const SOURCE = `${moduleThatMoves("decimal.Decimal")}def f() -> type(None): ...\ndef g() -> type(None): ...\n`;

test("the example runs alone under --transform, by a relative path", () => {
  const root = project({ "a.py": SOURCE, "tools/mine.mjs": read(CHECKOUT, "examples/spell-out-none.js") });
  const { changes } = JSON.parse(hintshift(root, ["-t", "./tools/mine.mjs", "--write", "--format", "json"]).stdout);
  expect(new Set(changes.map(({ id }) => id)).size).toBe(2);
  expect(read(root, "a.py")).toBe(SOURCE.replaceAll("type(None)", "None"));
});

test("--also runs it with the default transforms", () => {
  const root = project({ "a.py": SOURCE });
  expect(hintshift(root, ["--also", EXAMPLE, "--write"]).stderr).toContain("2  spell-out-none");
  expect(guarded(root, "a.py")).toEqual(["Decimal"]);
});

test("a module that is no transform is refused", () => {
  const root = project({ "a.py": SOURCE, "mine.mjs": "export default 1;\n" });
  expect(hintshift(root, ["-t", "./mine.mjs"])).toMatchObject({ code: 2, stderr: expect.stringContaining("mine.mjs") });
});
