import { join } from "node:path";
import { CHECKOUT, PYPROJECT, run, temporaryFolder, writeTree } from "../support/cli.ts";
import { casesUpTo } from "../syntax/valid-cases.ts";

const FLAKE8 = "[flake8]\nselect = E, TC  # ours\nper-file-ignores =\n    tests/*.py: TC001,TC002\nexclude = build\n";
const RUFF = 'line-length = 100\n[lint]\nselect = ["I", "TC"]\n[lint.isort]\nknown-first-party = ["vendor"]\n';

export const SETTINGS = {
  "pyproject.toml": `${PYPROJECT}[tool.hintshift]\nstrict = true\n[tool.isort]\nprofile = "black"\n`,
  "ruff.toml": RUFF,
  ".flake8": FLAKE8,
  "setup.cfg": `[options]\npython_requires = >=3.9\npackage_dir =\n    =src\n\n${FLAKE8}`,
  "tox.ini": "[testenv]\ndeps =\n    ruff==0.4.1\n\n[isort]\nprofile = google\n",
  "setup.py": 'setup(\n    name="a",\n    python_requires=">=3.8",\n    package_dir={"": "src"},\n)\n',
};

export function hardCases() {
  const short = casesUpTo(15).filter(([, text]) => text.length < 2000);
  return Object.fromEntries(short.map(([name, text]) => [`${name.replace(/\W/g, "_")}.py`, text]));
}

/** The caps are far off, since no test asserts on time. */
export function fuzz(files, args, env = {}) {
  const folder = writeTree(temporaryFolder(), files);
  return run(join(CHECKOUT, "tools/fuzz/run"), ["--seconds", "60", ...args, folder], { env });
}
