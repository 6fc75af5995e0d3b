import { Pragmas } from "../../src/run/passes/pragmas.ts";
import { LineIndex } from "../../src/syntax/parser/lines.ts";
import { fileOf } from "../edit/harness.ts";

/** The names, of `a` to `e`, on whose lines TC003 is off. */
function silenced(text) {
  const pragmas = new Pragmas(fileOf(text), new LineIndex(text));
  const names = [...text.matchAll(/\b[a-e]\b/g)].filter(({ index }) => pragmas.silences("TC003", [index]));
  return names.join("");
}

test.each([
  ["import a\nimport b  # ruff: ignore[F401, TC003]\nimport c", "b"],
  ["import a  # ruff: ignore[TC002]\nimport b  # why # ruff:ignore[typing-only-standard-library-import]", "b"],
  ["import a\n# ruff: ignore[TC003]\n# why\nfrom m import (\n    b,\n    c,\n)\nimport d", "bc"],
  ["from m import (\n    a,\n    # ruff: ignore[TC003]\n    b,\n    c,\n)", "b"],
  ["# ruff: ignore[TC003]\nif a:\n    import b", "a"],
  ["import a\n# ruff: file-ignore[TC003]\nimport b", "ab"],
  ["import a\n# ruff: disable[TC003]\nimport b\nimport c\n# ruff: enable[TC003]\nimport d", "bc"],
  ["# ruff: disable[TC003]\nimport a\n# ruff: enable[F401]\nimport b", "ab"],
  ["if a:\n    # ruff: disable[TC003]\n    import b\nimport c", "b"],
  ["import a  # noqa: TC003 (hintshift: read at run time)\nimport b  # noqa: TCH003 (why)", "b"],
])("%j", (text, names) => {
  expect(silenced(text)).toBe(names);
});
