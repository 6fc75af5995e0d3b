import { expect, test } from "@jest/globals";
import { empty, open } from "./tree.ts";

const RUFF = `line-length = 100
format.quote-style = "single"
[lint.flake8-type-checking]
strict = true
quote-annotations = true
exempt-modules = []
runtime-evaluated-base-classes = ["a.Base"]
runtime-evaluated-decorators = ["a.task"]
[lint.isort]
force-single-line = true
lines-after-imports = -1
no-lines-before = ["local-folder"]
known-first-party = ["a"]
`;

test.each([
  ["ruff.toml", RUFF],
  [".ruff.toml", RUFF.replaceAll("[lint.", "[")],
  ["pyproject.toml", `[tool.ruff]\n${RUFF.replaceAll("[lint.", "[tool.ruff.lint.")}`],
])("reads ruff's settings from %s", (name, text) => {
  const workspace = open({ [name]: text });
  expect(workspace.settings).toMatchObject({ baseModel: ["a.Base"], runtimeDecorator: ["a.task"] });
  expect(workspace.settingsFor("m.py")).toMatchObject({
    strict: true,
    strategy: "quote",
    exemptModules: [],
    style: {
      lineLength: 100,
      quote: "'",
      forceSingleLine: true,
      linesAfterImports: undefined,
      noLinesBefore: ["local-folder"],
      knownFirstParty: ["a"],
    },
  });
});

test("our table is stronger than ruff's", () => {
  const { settingsFor } = open({ "ruff.toml": RUFF, "pyproject.toml": "tool.hintshift.strict = false" });
  expect(settingsFor("m.py").strict).toBe(false);
});

test("ruff's nearest file stands alone unless it extends another", () => {
  const { settingsFor } = open({
    "ruff.toml": RUFF,
    "alone/ruff.toml": "",
    "child/ruff.toml": 'extend = "../ruff.toml"\nline-length = 70\nlint.isort.order-by-type = false',
  });
  expect(settingsFor("alone/m.py").strict).toBe(false);
  expect(settingsFor("child/m.py")).toMatchObject({
    strict: true,
    style: { lineLength: 70, forceSingleLine: true, orderByType: false },
  });
});

test("ruff's per-file-ignores", () => {
  const { settingsFor } = open({
    "ruff.toml": `[lint.per-file-ignores]
"__init__.py" = ["TCH001", "F401"]
"tests/*" = ["TC"]
"**/gen/**/*.{py,pyi}" = ["ALL"]
[lint.extend-per-file-ignores]
"!{src,tests}/**" = ["FA100"]`,
  });
  expect(settingsFor("src/a/__init__.py").ignoredCodes).toEqual(["TC001"]);
  expect(settingsFor("tests/deep/.t.py").ignoredCodes).toEqual(["TC"]);
  expect(settingsFor("gen/m.pyi").ignoredCodes).toEqual(["ALL", "FA100"]);
  expect(settingsFor("src/tests/m.py").ignoredCodes).toEqual([]);
  expect(settingsFor("tests/a.py")).toBe(settingsFor("tests/b.py"));
});

test.each([".flake8", "setup.cfg", "tox.ini"])("reads flake8-type-checking's options from %s", (name) => {
  const { settingsFor } = open({
    [name]: `[flake8]
extend-select = TC, TC2
type_checking_strict: True
type-checking-force-future-annotation = true  # all files
type-checking-exempt-modules = a,
    b.*
per-file-ignores =
    # a comment
    a.py, tests/*.py: TC001, E501
    b.py:TC002,TC003 c.py:E1
`,
  });
  expect(settingsFor("tests/t.py")).toMatchObject({
    strict: true,
    strategy: "quote",
    future: "always",
    exemptModules: ["typing", "a", "b.*"],
    ignoredCodes: ["TC001"],
  });
  expect(settingsFor("x/b.py").ignoredCodes).toEqual(["TC002", "TC003"]);
});

test.each([
  ["pyproject.toml", 'tool.isort.profile = "black"', { lineLength: 88 }],
  ["pyproject.toml", 'tool.isort.profile = "black"\ntool.black.line-length = 99', { lineLength: 99 }],
  [
    "pyproject.toml",
    'tool.isort = { line_length = 60, known_first_party = "a,b" }',
    { lineLength: 60, knownFirstParty: ["a", "b"] },
  ],
  [".isort.cfg", "[settings]\nprofile = attrs", { lineLength: 79, linesAfterImports: 2, linesBetweenTypes: 1 }],
  [
    "setup.cfg",
    "[isort]\nno_lines_before = STDLIB,LOCALFOLDER",
    { noLinesBefore: ["standard-library", "local-folder"] },
  ],
  ["tox.ini", "[isort]\nprofile = google\nforce_single_line = False", { forceSingleLine: false, orderByType: false }],
])("import style from %s: %j", (name, text, style) => {
  expect(open({ [name]: text }).settingsFor("m.py").style).toMatchObject(style);
});

test.each([
  ["ruff.toml", "\nline-length = = 1", /not valid TOML/],
  ["ruff.toml", 'line-length = "wide"', /line-length should be a whole number/],
  ["ruff.toml", 'extend = "ruff.toml"', /circle/],
  ["ruff.toml", 'extend = "gone.toml"', /does not exist/],
  [".isort.cfg", "[settings]\nprofile = Black", /profile should be/],
  [".flake8", "max-line-length = 1", /\[section\]/],
  [".flake8", "[flake8]\nper-file-ignores = a.py", /per-file-ignores should be/],
  ["sub/pyproject.toml", "{{ template }}", /not valid TOML/],
])("a broken %s is a warning: %j", (path, text, message) => {
  expect(open({ ...empty("sub/m.py"), [path]: text }).problems).toMatchObject([
    { severity: "warning", path, message: expect.stringMatching(message) },
  ]);
});

const GOOGLE = '[tool.flake8]\nimport-order-style = "google"\napplication-import-names = "a, b"\n';
const named = (...tools) => `[dependency-groups]\nlint = ${JSON.stringify(tools)}\n`;

test.each([
  [GOOGLE, { style: "google", application: ["a", "b"] }, undefined],
  [`${GOOGLE}ignore = ["I2,I300"]`, { codes: ["I100", "I101"] }, undefined],
  [`${GOOGLE}select = ["E"]`, undefined, undefined],
  [`${GOOGLE}[tool.isort]`, undefined, undefined],
  [`${GOOGLE}[tool.isort]\n${named("flake8-import-order>=0.19")}`, { style: "google" }, undefined],
  [GOOGLE.replace("google", "ours") + named("flake8-import-order"), undefined, undefined],
  [named("flake8_import_order", "flake8-import-single==0.1.5"), { style: "cryptography" }, true],
  [`${named("flake8-import-single")}[tool.flake8]\nignore = "I"`, undefined, undefined],
  [named("zimports"), { style: "google" }, true],
  ["[tool.zimports]\nmulti-imports = true", { style: "google" }, undefined],
])("flake8's import plugins under %j", (text, rules, forceSingleLine) => {
  const { style } = open({ "pyproject.toml": text }).settingsFor("m.py");
  expect(style.orderRules).toEqual(rules && expect.objectContaining(rules));
  expect(style.forceSingleLine).toBe(forceSingleLine);
});
