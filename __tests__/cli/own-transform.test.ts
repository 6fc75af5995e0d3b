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

test.each([
  ["mine.mjs", "export default 1;", ": cannot load the transform: the default export must be { name, run(context) }"],
  ["gone.mjs", undefined, ": cannot load the transform: no such file"],
  ["mine.mjs", "\n\nexport default {;", ":3: cannot load the transform: invalid JavaScript: Unexpected token ';'"],
  ["mine.mjs", "import 'absent';", ": cannot load the transform: it imports absent, which is not found"],
  ["mine.mjs", "\nthrow new RangeError('no');", ":2: cannot load the transform: it throws RangeError: no"],
  [
    "mine.cjs",
    "export default 1;",
    ":1: cannot load the transform: Node takes it for CommonJS; give it the extension .mjs",
  ],
  ["mine.txt", "", ": cannot load the transform: Node runs only JavaScript here; name a .js or .mjs file"],
])("%s with %j is refused, with the cause", (name, text, message) => {
  const root = project(text === undefined ? {} : { [name]: text });
  const { code, stderr } = hintshift(root, ["-t", `./${name}`], { NODE_NO_WARNINGS: "1" });
  expect({ code, stderr }).toEqual({ code: 2, stderr: `error: ${join(root, name)}${message}\n` });
});
