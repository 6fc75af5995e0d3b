import { join } from "node:path";
import { hintshift, moduleThatMoves, mustRun } from "../support/cli.ts";

export const PRICES = moduleThatMoves("decimal.Decimal", "fractions.Fraction", "uuid.UUID");
export const PACKAGE = { "pkg/__init__.py": "", "pkg/prices.py": PRICES };
/** Reaches Fraction through pkg.prices in a way that no analysis can see. */
export const HIDDEN_USE = 'sys.modules[".".join(["pkg", "prices"])].__getattribute__("noitcarF"[::-1])';
export const hiddenUser = (statement = HIDDEN_USE) => `import sys\n\nimport pkg.prices\n\n${statement}\n`;
export const HIDDEN_CHECK = `python -c 'import sys, pkg.prices; ${HIDDEN_USE}'`;

export function verified(root, args = [], env = {}) {
  const { code, stdout, stderr } = hintshift(root, ["--verify", "--format", "json", ...args], env);
  if (stdout === "") throw new Error(stderr);
  const { verification } = JSON.parse(stdout);
  return { code, stderr, ...verification, blamed: verification.regressions.flatMap(({ change }) => change.names) };
}

export function virtualEnvironment(folder, ...flags) {
  mustRun("python3", ["-m", "venv", ...flags, folder]);
  const python = join(folder, "bin/python");
  const sitePackages = mustRun(python, ["-c", "import sysconfig; print(sysconfig.get_path('purelib'), end='')"]);
  return { python, sitePackages };
}

export const unitTests = (...bodies) =>
  `import sys\nimport unittest\n\nimport pkg.prices\n\n\nclass Case(unittest.TestCase):\n${bodies
    .map((body, index) => `    def test_${index}(self):\n        ${body}\n`)
    .join("")}`;
