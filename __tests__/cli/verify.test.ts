import { spawn } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import {
  commandPath,
  environment,
  eventually,
  guarded,
  hintshift,
  moduleThatMoves,
  PYPROJECT,
  project,
  read,
  run,
  snapshot,
  temporaryFolder,
  writeTree,
} from "../support/cli.ts";
import {
  HIDDEN_CHECK,
  HIDDEN_USE,
  hiddenUser,
  PACKAGE,
  PRICES,
  unitTests,
  verified,
  virtualEnvironment,
} from "./verify-support.ts";

test("the project's code runs only when asked", () => {
  const mark = join(temporaryFolder(), "ran");
  const root = project({
    "pyproject.toml": `${PYPROJECT}[tool.hintshift]\nverify-command = "touch ${mark}-command"\n`,
    "a.py": `${PRICES}open("${mark}-import", "w")\n`,
  });
  const ran = () => [existsSync(`${mark}-import`), existsSync(`${mark}-command`)];
  expect(hintshift(root).code).toBe(0);
  expect(ran()).toEqual([false, false]);
  expect(hintshift(root, ["--verify"]).code).toBe(0);
  expect(ran()).toEqual([true, true]);
});

test("a sound migration passes, reports its gains, and leaves no trace", () => {
  const [root, scratch] = [temporaryFolder(), temporaryFolder()];
  writeTree(root, {
    "pyproject.toml": PYPROJECT,
    "pkg/__init__.py": 'import pkg.a\n\nopen("litter.txt", "w")\n',
    "pkg/a.py": `import pkg.b\n${moduleThatMoves("argparse.Namespace")}class A: ...\n`,
    "pkg/b.py": 'import pkg.a\n\n\ndef f(a: "pkg.a.A") -> None: ...\n',
    "pkg/__main__.py": "import pkg.a\nraise RuntimeError\n",
  });
  const before = snapshot(root);
  const { code, stderr, packages, ...rest } = verified(root, [], { TMPDIR: scratch });
  expect(code).toBe(0);
  expect(rest).toMatchObject({ modulesImported: 3, unproven: [], blamed: [], cycles: { before: 1, after: 0 } });
  expect(packages).toMatchObject([{ name: "pkg", before: { milliseconds: expect.any(Number) } }]);
  expect(stderr).toContain(`import pkg: ${packages[0].before.modules} -> ${packages[0].after.modules} modules loaded`);
  expect(snapshot(root)).toEqual(before);
  expect(readdirSync(scratch)).toEqual([]);
});

test("the count of loaded modules is exact", () => {
  const { packages } = verified(
    project({
      "pkg/__init__.py": "from __future__ import annotations\nimport typing\nfrom heavy import _H\ndef f(h: _H): ...\n",
      "heavy.py": "import heavier\nclass _H: ...\n",
      "heavier.py": "",
    }),
  );
  expect(packages[0].before.modules - packages[0].after.modules).toBe(2);
});

test("a change that breaks an unchanged dependent is named and left out, and the rest is written", () => {
  const root = project({ ...PACKAGE, "pkg/report.py": hiddenUser(), "pkg/other.py": hiddenUser() });
  const { code, stderr, blamed } = verified(root, ["--write"]);
  expect({ code, blamed }).toEqual({ code: 3, blamed: ["Fraction"] });
  expect(stderr).toMatch(/^pkg\/prices\.py:2:\d+: left out: /);
  expect(stderr).toContain(`File "${root}/pkg/other.py", line 5`);
  expect(guarded(root, "pkg/prices.py")).toEqual(["Decimal", "UUID"]);
});

test("several changes at fault are all found", () => {
  const both = `${HIDDEN_USE}\n${HIDDEN_USE.replace("noitcarF", "DIUU")}`;
  expect(verified(project({ ...PACKAGE, "use.py": hiddenUser(both) })).blamed).toEqual(["Fraction", "UUID"]);
});

test("what fails without the changes is no regression, and is not called verified", () => {
  const { code, stderr, modulesImported } = verified(
    project({ "a.py": `${PRICES}import not_installed\n`, "b.py": PRICES }),
  );
  expect({ code, modulesImported }).toEqual({ code: 0, modulesImported: 1 });
  expect(stderr).toContain("not verified: import a: fails without the changes too (ModuleNotFoundError");
});

test.each([
  ["hangs", "import time; time.sleep(600)", "timed out after 5 s"],
  ["crashes the interpreter", "import os; os._exit(7)", "exit code 7"],
])("an import that now %s is a regression", (_, reaction, traceback) => {
  const root = project({
    "pkg/__init__.py": "",
    "pkg/prices.py": moduleThatMoves("fractions.Fraction"),
    "use.py": hiddenUser(`try:\n    ${HIDDEN_USE}\nexcept AttributeError:\n    ${reaction}`),
  });
  expect(verified(root, ["--verify-timeout", "5"]).regressions).toMatchObject([{ subject: "import use", traceback }]);
});

test("an annotation that is read only after the import is resolved too", () => {
  const root = project({
    "a.py": `import typing\n${moduleThatMoves("decimal.Decimal")}def later():\n    return typing.get_type_hints(use)\n`,
    "mine.mjs": `export default { name: "careless", run: ({ text }) => ({ changes: text.includes(": Decimal") ? [{
      key: "", at: 0, message: "Misspell", edits: [{ start: text.indexOf(": Decimal"), end: text.indexOf(") ->"), text: ': "Decimel"' }],
    }] : [] }) };`,
  });
  expect(verified(root, ["-t", "./mine.mjs"]).regressions).toMatchObject([
    { subject: "resolving a.use", traceback: expect.stringContaining("Decimel") },
  ]);
});

test("a module that prints, reads input or leaves a thread running does not disturb the check", () => {
  const noise = "import sys, threading\nprint('{')\nsys.stdin.read()\nthreading.Timer(600, print).start()\n";
  expect(verified(project({ "a.py": PRICES + noise }))).toMatchObject({ code: 0, modulesImported: 1 });
});

test("an interrupt ends the project's processes and removes the copy", async () => {
  const [scratch, notes] = [temporaryFolder(), temporaryFolder()];
  const command = `echo $$ > ${notes}/new; mv ${notes}/new ${notes}/pid; exec sleep 600`;
  const child = spawn(process.execPath, [commandPath(), "--verify-command", command], {
    cwd: project(PACKAGE),
    env: environment({ TMPDIR: scratch }),
  });
  await eventually(() => existsSync(join(notes, "pid")));
  child.kill("SIGINT");
  expect(await new Promise((resolve) => child.on("close", resolve))).toBe(130);
  expect(readdirSync(scratch)).toEqual([]);
  await eventually(() => /^Z?$/.test(run("ps", ["-o", "state=", "-p", read(notes, "pid").trim()]).stdout.trim()));
});

describe("--verify-command", () => {
  test("narrows a failure that only the tests show", () => {
    const root = project({ ...PACKAGE, "test_it.py": unitTests(HIDDEN_USE) });
    const result = verified(root, ["--verify-command", "python -m unittest"]);
    expect(result).toMatchObject({ code: 3, blamed: ["Fraction"], commandPassed: true });
  });

  test("a test that failed before does not hide one that fails now", () => {
    const root = project({ ...PACKAGE, "test_it.py": unitTests("self.fail()", HIDDEN_USE, "pass") });
    const result = verified(root, ["--verify-command", "python -m unittest"]);
    expect(result).toMatchObject({ code: 3, blamed: ["Fraction"], commandPassed: false });
    expect(result.regressions[0].subject).toMatch(/^the test test_1 /);
  });

  test("each run starts from a clean copy", () => {
    const command =
      "mkdir made && rm data.txt && test ! -s log.txt && echo ran > log.txt && python -c 'import pkg.prices'";
    const root = project({ ...PACKAGE, "data.txt": "", "log.txt": "" });
    expect(verified(root, ["--verify-command", command])).toMatchObject({ code: 0, commandPassed: true, unproven: [] });
  });

  test("a command that does not exist stops the run before anything is written", () => {
    const root = project(PACKAGE);
    const { code, stderr } = hintshift(root, ["--write", "--verify-command", "no-such-runner -q"]);
    expect({ code, stderr }).toEqual({ code: 2, stderr: expect.stringContaining("no-such-runner") });
    expect(read(root, "pkg/prices.py")).toBe(PRICES);
  });

  const firstFinder = (root) =>
    "import importlib.util, sys\nclass Finder:\n    @staticmethod\n    def find_spec(name, path=None, target=None):\n" +
    `        if name == "pkg":\n            return importlib.util.spec_from_file_location(name, "${root}/lib/pkg/__init__.py")\n` +
    "sys.meta_path.insert(0, Finder)\n";

  test.each([
    ["a path file", (root) => ({ "editable.pth": `${root}/lib\n` })],
    ["a finder that comes first", (root) => ({ "editable.pth": "import finder\n", "finder.py": firstFinder(root) })],
  ])("imports the copy under an editable install through %s", (_, installed) => {
    const root = project({ "lib/pkg/__init__.py": "", "lib/pkg/prices.py": PRICES });
    writeTree(virtualEnvironment(join(root, ".venv"), "--without-pip").sitePackages, installed(root));
    const result = verified(root, ["--verify-command", `.venv/bin/${HIDDEN_CHECK}`]);
    expect(result).toMatchObject({ code: 3, blamed: ["Fraction"] });
  });
});

const oldestPython = ["python3.7", "python3.8"].find(
  (name) => run("sh", ["-c", `${name} -c pass`], { env: { PYENV_VERSION: name.slice("python".length) } }).code === 0,
);

(oldestPython ? test : test.skip)("the driver runs on the oldest Python", () => {
  const reader =
    "import typing\nclass Row:\n    size: int\ndef f(a: Row): ...\ntyping.get_type_hints(Row)\ntyping.get_type_hints(f)\n";
  const root = project({ ...PACKAGE, "reader.py": reader + PRICES, "use.py": hiddenUser() });
  const flags = ["--python", oldestPython, "--target-version", "3.7"];
  const result = verified(root, flags, { PYENV_VERSION: oldestPython.slice("python".length) });
  expect(result).toMatchObject({ code: 3, blamed: ["Fraction"], modulesImported: 3, unproven: [] });
});
