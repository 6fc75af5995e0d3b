import { expect, test } from "@jest/globals";
import { empty, open } from "./tree.ts";

test.each([
  [">=3.9", 9],
  [">= 3.8.1, <4", 8],
  ["<3.13,>3.8", 8],
  ["~=3.11.0", 11],
  ["==3.12.*", 12],
  [">=3.7,!=3.7.*,!=3.8.0", 8],
  [">=2.7, !=3.0.*, !=3.1.*", 7],
  [">=3", 7],
  [">=3.13.0rc1", 13],
  [">=3.20", 15],
  ["^3.9", 9],
  ["~3.12 || >=3.9 <3.11", 9],
  ["*", 7],
])("the floor of %s is 3.%i", (constraint, target) => {
  expect(open({ "pyproject.toml": `project.requires-python = "${constraint}"` }).settingsFor("m.py").target).toBe(
    target,
  );
});

test.each([
  ["pyproject.toml", '[tool.poetry.dependencies]\npython = "^3.8"'],
  ["pyproject.toml", 'project.requires-python = ">=3.8"\ntool.ruff.target-version = "py312"'],
  ["setup.cfg", "[options]\npython_requires = >=3.8"],
  ["setup.cfg", '[options]\npython_requires = ">=3.8"'],
  ["setup.py", "# python_requires='>=3.12'\nsetup(python_requires='>=3.8')"],
  ["setup.py", 'OLDEST = ">=3.8"\nsetup(\n    python_requires=OLDEST,\n)'],
  ["setup.py", 'setup(**{"python_requires": ">=3.8"})'],
  ["ruff.toml", 'target-version = "py38"'],
])("%s gives the target: %j", (name, text) => {
  expect(open({ [name]: text }).settingsFor("m.py").target).toBe(8);
  expect(open({ [name]: text }, { targetVersion: "3.14" }).settingsFor("m.py").target).toBe(14);
});

test("a constraint that cannot be read is a warning", () => {
  const { problems } = open({ "pyproject.toml": 'project.requires-python = "modern"' });
  expect(problems).toMatchObject([{ path: "pyproject.toml", message: expect.stringMatching(/requires-python/) }]);
});

test.each([
  ["pyproject.toml", 'tool.setuptools.package-dir = { "" = "lib" }'],
  ["pyproject.toml", 'tool.setuptools.package-dir = { pkg = "lib/pkg", renamed = "other" }'],
  ["pyproject.toml", 'tool.setuptools.packages.find.where = ["lib", "missing", "../../.."]'],
  ["pyproject.toml", 'tool.poetry.packages = [{ include = "pkg", from = "lib" }]'],
  ["pyproject.toml", 'tool.hatch.build.targets.wheel.packages = ["lib/pkg"]'],
  ["pyproject.toml", 'tool.hatch.build.sources = ["lib"]'],
  ["pyproject.toml", 'tool.pdm.build.package-dir = "lib"'],
  ["pyproject.toml", 'tool.pytest.ini_options.pythonpath = "./lib/"'],
  ["ruff.toml", 'src = ["l*", "lib/pkg"]'],
  ["setup.cfg", "[options]\npackage_dir =\n    =lib"],
  ["setup.cfg", "[options.packages.find]\nwhere = lib"],
  ["setup.py", 'setup(package_dir={"": "lib"})'],
  ["pytest.ini", "[pytest]\npythonpath = lib"],
])("%s gives a source root: %j", (name, text) => {
  const workspace = open({ [`p/${name}`]: text, ...empty("p/lib/pkg/__init__.py", "p/other/m.py") });
  expect(workspace.settings.sourceRoots).toEqual(["p/lib"]);
  expect(workspace.problems).toEqual([]);
});
