import { plan, UsageError } from "../../src/run/index.ts";
import { matchesWildcards } from "../../src/source/wildcards.ts";
import { moduleThatMoves, project } from "../support/cli.ts";
import { pythonWith } from "../support/python.ts";

const APP = `import os\n${moduleThatMoves("decimal.Decimal")}os.sep\n`;

function planOf(files, paths = undefined) {
  return plan({ cwd: project({ "app.py": APP, ...files }), paths, options: { cache: false, python: pythonWith() } });
}

test.each([
  ["[tool.other]\nseed = 9007199254740993", undefined],
  ["[tool.isort]\nsections = []", undefined],
  ['[tool.ruff.lint.isort]\nsection-order = ["first-party"]\ndefault-section = "future"', undefined],
  ["[tool.isort]\nmulti_line_output = {}", "tool.isort.multi-line-output should be a whole number"],
  ["[tool.isort]\nlines_after_imports = 2000000000", "lines-after-imports should be a number up to 100"],
  ["[tool.isort]\nlines_between_types = -2", "lines-between-types should be a number up to 100"],
  ["[tool.ruff]\nline-length = 9007199254740993", "tool.ruff.line-length should be a whole number"],
])("%j still gives a sound migration", async (settings, warning) => {
  const { files, problems } = await planOf({ "pyproject.toml": settings });
  expect(files[0].afterText).toMatch(/^from __future__ import annotations\n\nimport os\nfrom typing import/);
  expect(problems.map(({ message }) => message)).toEqual(warning ? [expect.stringContaining(warning)] : []);
});

test("a table where a choice belongs is a wrong setting", async () => {
  await expect(planOf({ "pyproject.toml": "[tool.hintshift]\nstrategy = {}" })).rejects.toThrow(
    new UsageError('pyproject.toml: [tool.hintshift] strategy must be "future" or "quote" or "lazy", not {}'),
  );
});

test.each([
  ["a*", "a.b", true],
  ["*.b?", "a.b.bc", true],
  ["a*b", "a.bc", false],
  [`${"*a".repeat(40)}b`, "a".repeat(80), false],
])("the wildcards %s on %s give %s", (pattern, text, expected) => {
  expect(matchesWildcards(pattern, text)).toBe(expected);
});

test("a notebook whose JSON is broken inside an output is left as it is", async () => {
  const json = `{"cells": [{"cell_type": "code",\n"outputs": [{"a": ~}], "source": ${JSON.stringify(APP)}}]}`;
  const { files, problems } = await planOf({ "n.ipynb": json }, ["n.ipynb"]);
  expect(files).toEqual([]);
  expect(problems).toMatchObject([{ line: 2, message: "not valid JSON; the notebook is left as it is" }]);
});

test("a form feed before a body is not taken for the file's indentation", async () => {
  const { files } = await planOf({ "app.py": "from decimal import Decimal\ndef f(a: Decimal):\fpass\n" });
  expect(files[0].afterText).toContain("if TYPE_CHECKING:\n    from decimal import Decimal\n");
});

test("the future import goes above a tuple that looks like a docstring", async () => {
  const { files } = await planOf({ "app.py": `"a",\n${APP}` });
  expect(files[0].afterText).toMatch(/^from __future__ import annotations\n/);
});
