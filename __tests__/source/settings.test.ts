import { join } from "node:path";
import { describe, expect, test } from "@jest/globals";
import { UsageError } from "../../src/source/errors.ts";
import { openWorkspace } from "../../src/source/workspace.ts";
import { empty, open, tree } from "./tree.ts";

const ours = (text) => ({ "pyproject.toml": `[tool.hintshift]\n${text}`, "m.py": "" });

test("the defaults", () => {
  const workspace = open(empty("m.py"));
  expect(workspace.settings).toMatchObject({ transform: undefined, also: [], verify: false, cache: true });
  expect(workspace.settingsFor("m.py")).toMatchObject({
    target: 10,
    strategy: "future",
    future: "needed",
    strict: false,
    guardStyle: "typing",
    exemptModules: ["typing", "typing_extensions"],
    ignoredCodes: [],
  });
});

test("flags win, and the lists of names add up", () => {
  const files = ours(`strict = true\nstrategy = "quote"\nguard-style = "local"\nbase-model = ["a.B"]\njobs = 2`);
  const workspace = open(files, { strict: false, baseModel: ["c.D"], jobs: undefined });
  expect(workspace.settingsFor("m.py")).toMatchObject({ strict: false, strategy: "quote", guardStyle: "local" });
  expect(workspace.settings).toMatchObject({ baseModel: ["a.B", "c.D"], jobs: 2 });
});

test("--transform means just these, and --also brings back a skipped transform", () => {
  const files = ours(`also = ["quote-casts"]\nskip = ["TC001", "TC002"]`);
  expect(open(files, { transform: ["TC001,TC003"] }).settings).toMatchObject({
    transform: ["TC001", "TC003"],
    also: [],
    skip: [],
  });
  expect(open(files, { also: ["TC001"] }).settings).toMatchObject({ also: ["TC001"], skip: ["TC002"] });
});

test("a flag's path starts from the working folder, a setting's from its file", () => {
  const root = tree({ ...ours('python = "envs/a"'), "sub/m.py": "" });
  const settings = (options) => openWorkspace({ cwd: join(root, "sub"), paths: [], options }).settings;
  expect(settings({}).python).toBe(join(root, "envs/a"));
  expect(settings({ python: "python3.12" }).python).toBe("python3.12");
  expect(settings({ python: "v", also: ["./x.js"] })).toMatchObject({
    python: join(root, "sub/v"),
    also: [join(root, "sub/x.js")],
  });
});

test("verify-command in settings waits for --verify", () => {
  const files = ours('verify-command = "pytest"');
  expect(open(files).settings).toMatchObject({ verify: false, verifyCommand: undefined });
  expect(open(files, { verify: true }).settings).toMatchObject({ verify: true, verifyCommand: "pytest" });
  expect(open(files, { verifyCommand: "tox" }).settings).toMatchObject({ verify: true, verifyCommand: "tox" });
});

test.each([
  ["verify = true", /pass --verify/],
  ['transform = ["./x.js"]', /only a flag may/],
  ['also = "quote-casts,x.mjs"', /only a flag may/],
  ["stirct = true", /^pyproject.toml: .* no key "stirct". Did you mean "strict"/],
  ["runtime-evaluated-base-classes = []", /Did you mean "base-model"/],
  ["colour = 1", /The keys are transform, also/],
  ['strategy = "quotes"', /Did you mean "quote"/],
  ["target-version = 3.10", /in quotes/],
  ['target-version = "3.6"', /3.7 to 3.15/],
  ['strict = "yes"', /strict must be true or false/],
  ["exclude = [1]", /list of strings/],
  ["jobs = 0", /from 1 up/],
  ["strict = ", /^pyproject.toml:2: not valid TOML/],
])("refuses %s", (line, message) => {
  expect(() => open(ours(line))).toThrow(UsageError);
  expect(() => open(ours(line))).toThrow(message);
});

test("a wrong flag is named as a flag", () => {
  expect(() => open({}, { targetVersion: "3.16" })).toThrow(/^--target-version must be/);
});

test("a misspelt table is pointed out", () => {
  expect(open({ "pyproject.toml": "[tool.hint-shift]" }).problems[0].message).toMatch(/mean \[tool.hintshift\]/);
});

test("reads settings as Windows editors save them", () => {
  const text = "\ufeff[tool.hintshift]\r\nstrict = true # é\r\n";
  for (const bytes of [Buffer.from(text), Buffer.from(text, "utf16le"), Buffer.from(text.slice(1), "latin1")]) {
    expect(open({ "pyproject.toml": bytes }).settingsFor("m.py").strict).toBe(true);
  }
});

describe("several packages", () => {
  const files = {
    ...empty(".git/HEAD", "a/m.py", "b/m.py", "c/m.py"),
    "pyproject.toml": 'project.requires-python = ">=3.11"\ntool.hintshift.strict = true',
    "a/pyproject.toml": 'project.requires-python = ">=3.8"\ntool.hintshift = { inert = ["x.y"], skip = ["TC001"] }',
    "b/pyproject.toml": 'project.requires-python = ">=3.11"',
  };

  test("each has its own target, inherits the rest, and equal settings are one object", () => {
    const { settingsFor } = open(files);
    expect(settingsFor("a/m.py")).toMatchObject({ target: 8, strict: true });
    expect(settingsFor("b/m.py")).toBe(settingsFor("c/m.py"));
  });

  test("names are learnt from all of them, whichever is changed", () => {
    expect(open(files, {}, ["b/m.py"]).settings.inert).toEqual(["x.y"]);
  });

  test("a key for the whole run holds when the run is the package's, and is warned of otherwise", () => {
    expect(open(files, {}, ["a"]).settings.skip).toEqual(["TC001"]);
    expect(open(files).problems).toMatchObject([{ path: "a/pyproject.toml", severity: "warning" }]);
    expect(open({ ...files, "pyproject.toml": "" }).settings.skip).toEqual(["TC001"]);
  });

  test("wrong settings stop only a run that they would govern", () => {
    const broken = { ...files, "c/pyproject.toml": "tool.hintshift.nope = 1", "data/pyproject.toml": "{{" };
    expect(open(broken, {}, ["b"]).problems).toEqual([]);
    expect(() => open(broken)).toThrow(/^c\/pyproject.toml/);
  });
});
