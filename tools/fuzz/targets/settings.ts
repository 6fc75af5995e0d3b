import { isDeepStrictEqual } from "node:util";
import { UsageError } from "../../../src/source/errors.ts";
import { parseIni } from "../../../src/source/settings/ini.ts";
import { declaredTarget } from "../../../src/source/settings/packaging.ts";
import { oldestAllowed } from "../../../src/source/settings/versions.ts";
import { linesOf, mutated } from "../mutate.ts";
import { askPython } from "../python.ts";
import type { Random } from "../random.ts";
import { bugIn, planOf } from "../scratch-project.ts";
import type { Target } from "../target.ts";

const MODULE = `import os
from collections.abc import Iterator, Mapping
from decimal import Decimal

from vendor import Client, connect


def total(prices: Mapping[str, Decimal], client: Client) -> Iterator[Decimal]:
    return connect(os.name)
`;

/** Keys that are read, by their table. Few projects set most of them. */
const KEYS: Record<string, string> = {
  "tool.hintshift": "target-version exclude strategy also base-model source-roots inert exempt-modules guard",
  "tool.ruff": "line-length target-version src exclude extend-exclude extend per-file-target-version",
  "tool.ruff.lint": "select ignore per-file-ignores",
  "tool.ruff.lint.isort": `lines-after-imports lines-between-types section-order sections default-section
    known-first-party required-imports forced-separate`,
  "tool.ruff.lint.flake8-type-checking": "exempt-modules runtime-evaluated-base-classes runtime-evaluated-decorators",
  "tool.isort": `line_length lines_after_imports lines_between_types multi_line_output sections default_section profile
    known_first_party known_third_party add_imports`,
  "tool.black": "line-length",
  flake8: "max-line-length exclude per-file-ignores select type-checking-exempt-modules",
  options: "python_requires package_dir",
  project: "requires-python scripts",
};
const NUMBERS = ["0", "-2", "1", "3", "2000000000", "9007199254740993", "1.5", "true", "1979-05-27", "[]", "{}"];
const TEXTS = [
  "",
  "*",
  "**",
  "[",
  "[z-a]*",
  "{a,",
  "(*",
  "a\\",
  "\0",
  "a\nb",
  "constructor",
  "__proto__",
  ">=3.",
  "py3",
];

function withOddValue(text: string, name: string, random: Random): string {
  const table = random.pick(Object.keys(KEYS));
  const key = random.pick(KEYS[table]?.split(/\s+/) ?? []);
  const word = JSON.stringify(mutated(random.pick(TEXTS), random.pick(TEXTS), random, 15));
  const odd = random.oneIn(2) ? word : JSON.stringify(random.pick(TEXTS));
  const value = random.pick([random.pick(NUMBERS), odd, `[${odd}]`, `{ ${odd} = [${odd}] }`]);
  const header = `[${name === "pyproject.toml" ? table : table.replace(/^tool\.(ruff\.)?/, "")}]\n`;
  const lines = random.oneIn(2) ? [] : linesOf(text).filter((line) => !line.startsWith(`${key} =`));
  if (!lines.includes(header)) lines.push("\n", header);
  return lines.toSpliced(lines.indexOf(header) + 1, 0, `${key} = ${value}\n`).join("");
}

/** Where Python can read the file, how hintshift's reading differs. */
async function misreading(text: string, name: string, complaints: string): Promise<string | undefined> {
  if (name === "setup.py") {
    const constraint = await askPython<string | null>("python_requires", text);
    const target = declaredTarget({ pyproject: undefined, setupCfg: undefined, setupPy: text, pytestSections: [] });
    return constraint === null || target === oldestAllowed(constraint) ? undefined : `another target: 3.${target}`;
  }
  if (name.endsWith(".toml")) {
    const refusal = /not valid TOML.*/.exec(complaints)?.[0];
    return refusal && (await askPython<boolean>("is_toml", text)) ? `valid TOML is refused: ${refusal}` : undefined;
  }
  const sections = await askPython<object | null>("ini_sections", text);
  if (sections === null) return undefined;
  if (complaints.includes("not a valid INI file")) return "valid INI is refused";
  const words = (_: string, value: unknown): unknown =>
    typeof value === "string" ? value.match(/[\w.*/]+/g)?.join(" ") : value;
  const [ours, theirs] = [parseIni(text.replace(/^\ufeff/, "")), sections].map((each) =>
    JSON.parse(JSON.stringify(each, words)),
  );
  return isDeepStrictEqual(ours, theirs) ? undefined : "the sections are not those that Python reads";
}

export const settings: Target = {
  mutantOf: (text, random, name) =>
    name !== "setup.py" && random.oneIn(2) ? withOddValue(text, name, random) : mutated(text, text, random, 10),

  async judge(text, name) {
    try {
      const planned = await planOf({ [name]: text, "app.py": MODULE });
      const after = planned.files.find(({ path }) => path === "app.py")?.afterText;
      const fault =
        bugIn(planned) ??
        (await misreading(text, name, planned.problems.map(({ message }) => message).join("\n"))) ??
        (after && (await askPython<string | null>("difference", MODULE, after)));
      return { outcome: planned.problems.length > 0 ? "used with a message" : "used", fault: fault ?? undefined };
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      return { outcome: "refused", fault: await misreading(text, name, error.message) };
    }
  },
};
