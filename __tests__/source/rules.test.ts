import { expect, test } from "@jest/globals";
import { withScriptMetadata } from "../../src/source/settings/script.ts";
import { open } from "./tree.ts";

const of = (files, path = "m.py", options = {}) => open(files, options).settingsFor(path);
const among = (codes, pattern) => codes.filter((code) => pattern.test(code)).join(" ");

test.each([
  ["", "TC004 UP006 UP007 UP037 UP045 F401"],
  ['lint.select = ["F", "T"]', "F401"],
  ['select = ["TCH"]', "TC001 TC002 TC003 TC004"],
  ['lint = { select = ["ALL"], ignore = ["TC", "UP00"] }', "UP037 UP045 F401"],
  ['lint = { select = ["UP037", "F"], ignore = ["UP", "F"] }', "UP037"],
  ['lint = { extend-select = ["TC001"], ignore = ["UP"] }', "TC001 TC004 F401"],
  ['lint = { select = ["pedantic", "quoted-annotation"], ignore = ["TC002"] }', "TC001 TC003 UP037"],
  [
    'extend = "base.toml"\nlint = { extend-select = ["UP"], ignore = ["TC001"] }',
    "TC002 TC003 TC004 UP006 UP007 UP037 UP045",
  ],
  ['extend = "base.toml"\nlint.select = ["F4"]', "F401"],
])("ruff's rules under %j", (settings, codes) => {
  const { ruff } = of({ "ruff.toml": settings, "base.toml": 'lint = { select = ["TC"], ignore = ["UP037"] }' });
  expect(among(ruff.codes, /^(TC00[1-4]|UP|F4)/)).toBe(codes);
});

test.each([
  ["pyproject.toml", "", ""],
  ["pyproject.toml", 'dependency-groups.dev = ["ruff-lsp", "pytest"]', ""],
  ["pyproject.toml", 'dependency-groups.dev = ["ruff>=0.5"]', "UP037 F401"],
  ["pyproject.toml", 'project.optional-dependencies.dev = ["ruff==0.15.2"]', "F401"],
  ["pyproject.toml", 'tool.poetry.group.lint.dependencies.ruff = "*"', "UP037 F401"],
  [
    ".pre-commit-config.yaml",
    "- repo: https://example.com/ruff-pre-commit\n  rev: v0.9.1\n  hooks:\n  - id: ruff",
    "F401",
  ],
  [".pre-commit-config.yaml", "  - id: ruff-check", "UP037 F401"],
  [".pre-commit-config.yaml", "#  - id: ruff-check", ""],
])("ruff without settings, from %s: %j", (name, text, codes) => {
  expect(among(of({ [name]: text }).ruff.codes, /UP037|F401/)).toBe(codes);
});

test.each([
  ["", "E501 F401 F811"],
  ["extend-select = TC\nextend-ignore = E", "TC001 TC002 TC003 TC004 F401 F811"],
  ["select = TC1, TC001", "TC001 TC100 TC101"],
  ["type-checking-strict = true\nignore = TC002, F\nenable-extensions = TC200", "TC001 TC003 TC004 TC200 E501"],
])("flake8's rules under %j", (settings, codes) => {
  expect(of({ ".flake8": `[flake8]\n${settings}` }).flake8.codes.join(" ")).toBe(codes);
});

test("flake8 reads one settings file, not the nearest", () => {
  const inner = { "sub/.flake8": "[flake8]\ntype-checking-strict = true" };
  expect(of({ ...inner, "setup.cfg": "[flake8]\n" }, "sub/m.py").strict).toBe(false);
  expect(of(inner, "sub/m.py").strict).toBe(true);
});

test("per-file-ignores takes the names of rules, and turns off only its own linter's", () => {
  const { ignoredCodes, ruff, flake8 } = of({
    "ruff.toml": '[lint]\nselect = ["TC", "E501"]\nper-file-ignores."m.py" = ["typing-only-third-party-import", "E"]',
    ".flake8": "[flake8]",
  });
  expect(ignoredCodes).toEqual(["TC002"]);
  expect(among(ruff.codes, /TC00[1-3]|E/)).toBe("TC001 TC003");
  expect(flake8.codes).toContain("E501");
});

test("ruff's runtime-evaluated names may be a table", () => {
  const workspace = open({
    "ruff.toml": '[lint.flake8-type-checking.runtime-evaluated-base-classes]\n"a.Base" = "ambiguous"',
  });
  expect(workspace.problems).toEqual([]);
  expect(workspace.settings.baseModel).toEqual([]);
  expect(workspace.settingsFor("m.py").ruff.bases).toEqual({ "a.Base": "ambiguous" });
});

test("a module that the linter wants guarded is not exempt", () => {
  const table = "[lint.flake8-type-checking]\nstrict = true";
  expect(of({ "ruff.toml": `lint.select = ["TC"]\n${table}` }).exemptModules).toEqual(["typing"]);
  expect(of({ "ruff.toml": table }).exemptModules).toEqual(["typing", "typing_extensions"]);
});

test.each([
  ["", { tool: undefined, lineLength: undefined }],
  ["[tool.ruff]\nline-length = 70", { tool: "ruff", lineLength: 70 }],
  [
    "[tool.ruff]\nline-length = 70\n[tool.black]\nskip-magic-trailing-comma = true",
    { tool: "black", lineLength: 88, magicTrailingComma: false },
  ],
  ["[tool.ruff.format]\n[tool.black]\nline-length = 70", { tool: "ruff", lineLength: 88 }],
])("the formatter under %j", (settings, formatter) => {
  expect(of({ "pyproject.toml": settings }).formatter).toMatchObject(formatter);
});

test("of two declared floors the lower holds", () => {
  const files = {
    "pyproject.toml": `project.requires-python = ">=3.12"
[tool.ruff]
target-version = "py311"
per-file-target-version = { "old/*.py" = "py38", "new/*.py" = "py314" }`,
  };
  expect(of(files)).toMatchObject({ target: 11 });
  expect(of(files, "old/m.py")).toMatchObject({ target: 8, ruff: { target: 8 } });
  expect(of(files, "new/m.py")).toMatchObject({ target: 11, ruff: { target: 14 } });
  expect(of(files, "old/m.py", { targetVersion: "3.13" })).toMatchObject({ target: 8 });
});

test("a script's own metadata lowers a declared floor, and replaces the default", () => {
  const script = (floor) => `# /// script\r\n# dependencies = []\r\n#\r\n# requires-python = '>=${floor}'\r\n# ///\r\n`;
  const declared = of({ "pyproject.toml": 'project.requires-python = ">=3.12"' });
  expect(withScriptMetadata(declared, script("3.9")).target).toBe(9);
  expect(withScriptMetadata(declared, script("3.14")).target).toBe(12);
  expect(withScriptMetadata(of({}), script("3.14")).target).toBe(14);
  expect(withScriptMetadata(declared, '# requires-python = ">=3.9"\n').target).toBe(12);
});
