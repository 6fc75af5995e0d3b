import { hintshift, PYPROJECT, project } from "../support/cli.ts";
import { newPython, testOn } from "../support/new-pythons.ts";
import { pythonWith } from "../support/python.ts";
import { verified } from "./verify-support.ts";

const APP = "import csv\nimport fractions\n\nDIALECT = csv.excel\n\n\ndef main():\n    return fractions.Fraction(1)\n";
const FILES = { "pkg/__init__.py": "", "pkg/app.py": APP };
const LAZY = ["--also", "lazy-imports"];
const onNewPython = testOn("3.15", "--verify with lazy imports");

test.each([
  ["3.13", [], undefined],
  ["3.14", [], "--also lazy-imports,drop-future-annotations; --strategy lazy writes no guards."],
  ["3.15", LAZY, "--also guards-to-lazy,drop-future-annotations."],
])("on a %s target with %j the summary points to what is new", (target, args, pointer) => {
  const { stderr } = hintshift(project(FILES), ["--target-version", target, ...args]);
  expect(/^This target Python also allows (.*)/m.exec(stderr)?.[1]).toBe(pointer);
});

test("explain says which import becomes lazy, and why another stays eager", () => {
  expect(hintshift(project(FILES), ["explain", "pkg/app.py", ...LAZY]).stdout).toBe(
    "pkg/app.py:1: csv stays: pkg/app.py:4 uses it while the module loads\n" +
      "pkg/app.py:2: fractions becomes lazy: loading the module does not need it\n",
  );
});

onNewPython("--verify resolves each lazy name", () => {
  // The module is blocked in a way that no analysis sees.
  const root = project({
    "pkg/__init__.py": "",
    "pkg/gone.py":
      'import sys\nimport colorsys\n\nvars(sys)["modul" + "es"]["color" + "sys"] = None\n\n\ndef main():\n    return colorsys\n',
  });
  const { code, regressions } = verified(root, [...LAZY, "--python", newPython("3.15")]);
  expect(regressions).toMatchObject([
    { change: { names: ["colorsys"] }, subject: "resolving the lazy pkg.gone.colorsys" },
  ]);
  expect(code).toBe(3);
});

onNewPython.each([
  ["pyproject.toml", `${PYPROJECT}[project.scripts]\ntool = "pkg.app:main"\n`],
  ["setup.cfg", "[options.entry_points]\nconsole_scripts =\n    tool = pkg.app:main\n"],
  ["setup.py", 'setup(entry_points={"console_scripts": ["tool=pkg.app:main"]})\n'],
])("the gains of a console script in %s name the costliest eager import", (path, text) => {
  const { code, stderr, scripts } = verified(project({ ...FILES, [path]: text }), [
    ...LAZY,
    "--python",
    newPython("3.15"),
  ]);
  expect(code).toBe(0);
  const [{ name, before, after, costliest }] = scripts;
  expect(name).toBe("tool");
  expect(before.modules - after.modules).toBeGreaterThan(1);
  expect(costliest).toMatchObject([{ path: "pkg/app.py", line: 3, module: "csv" }]);
  expect(stderr).toContain(`script tool: ${before.modules} -> ${after.modules} modules loaded`);
  expect(stderr).toContain("still eager: csv at pkg/app.py:3 (");
});

test("an older Python proves nothing about a list, and cannot check the keyword", () => {
  const args = [...LAZY, "--python", pythonWith()];
  expect(verified(project(FILES), args).unproven).toMatchObject([{ subject: "lazy imports" }]);
  const { code, stderr } = hintshift(project(FILES), ["--verify", "--target-version", "3.15", ...args]);
  expect([code, stderr]).toEqual([2, expect.stringContaining("the lazy keyword needs Python 3.15")]);
});
