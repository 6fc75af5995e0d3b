import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { output } from "../support/command.ts";
import { type Corpus, DJANGO, type Files, pythonFilesOf, SPHINX, SQLALCHEMY } from "../support/corpus.ts";
import { writeFile } from "../support/files.ts";
import { bundledScript } from "../support/locations.ts";
import { RUFF_FUTURE_ANNOTATIONS } from "../support/peers.ts";
import type { Product } from "../support/product.ts";
import type { Contender } from "../support/stopwatch.ts";
import { executable, type Workshop } from "../support/workshop.ts";
import { EDITED_FILE, millionLines, sample, thousandFiles } from "./corpora.ts";

export interface Setting {
  workshop: Workshop;
  product: Product;
  /** What hintshift gets as `--python`. */
  venv: string;
  corpus: Corpus;
  runs: number;
}

export interface SpeedCase {
  name: string;
  kind: "cold" | "bump-pydantic" | "warm" | "one-file" | "help";
  files(workshop: Workshop): Promise<Files>;
  /** hintshift and its floor. */
  ours(setting: Setting): Promise<Contender[]>;
  peers?(setting: Setting): Promise<Contender[]>;
}

const BUMP_PYDANTIC_CAP = { seconds: 150, bytes: 8 * 2 ** 30 };
const OTHER_BUMP_RULES = ["BP002", "BP003", "BP004", "BP005", "BP006", "BP007", "BP008", "BP009"];
const A_DIFF = /^@@ /m;
/** bump-pydantic's console takes `[str]` for markup and drops it. */
const A_NEW_DEFAULT = /note: Optional(\[str\])? = None/;
const A_FINDING = /^\S+\.py:\d+:\d+: /m;

export const SPEED_CASES: SpeedCase[] = [
  coldCase("django", (workshop) => pythonFilesOf(workshop, DJANGO), 1),
  coldCase("sphinx", (workshop) => pythonFilesOf(workshop, SPHINX), 3),
  coldCase("sqlalchemy", (workshop) => pythonFilesOf(workshop, SQLALCHEMY), 1),
  coldCase("million", millionLines, 1),
  {
    name: "bump-pydantic",
    kind: "bump-pydantic",
    files: sample,
    ours: async ({ product, venv, runs }) => {
      const command = product.command("--no-cache", "--python", venv, "--transform", "optional-defaults");
      return [{ name: "hintshift", command, runs, evidence: A_NEW_DEFAULT }];
    },
    peers: async (setting) => [await bumpPydantic(setting)],
  },
  {
    name: "warm",
    kind: "warm",
    files: millionLines,
    ours: async (setting) => [await afterOneEdit(setting, ".")],
    peers: ruff,
  },
  {
    name: "one-file",
    kind: "one-file",
    files: thousandFiles,
    ours: async (setting) => {
      const warm = await afterOneEdit(setting, EDITED_FILE);
      return [warm, { ...warm, name: "hintshift, no cache", command: [...warm.command, "--no-cache"] }];
    },
  },
  {
    name: "help",
    kind: "help",
    files: async () => new Map(),
    // These take milliseconds, so they can afford the runs that their noise calls for.
    ours: async ({ product, runs }) => [
      { name: "hintshift", command: product.command("--help"), runs: 4 * runs, evidence: /--write/ },
      { name: "node", command: [process.execPath, "--eval", ""], runs: 4 * runs, evidence: /^$/ },
    ],
  },
];

/** flake8 takes minutes on the large trees, so it gets at most `flake8Runs`. */
function coldCase(name: string, files: SpeedCase["files"], flake8Runs: number): SpeedCase {
  return {
    name,
    kind: "cold",
    files,
    ours: async (setting) => {
      const { product, venv, corpus, runs } = setting;
      await requireEveryFile(setting);
      const allParsed = new RegExp(`^parsed ${corpus.files} files`);
      return [
        { name: "hintshift", command: product.command("--no-cache", "--python", venv), runs, evidence: A_DIFF },
        { name: "parse only", command: [process.execPath, bundledScript("parse-only")], runs, evidence: allParsed },
      ];
    },
    peers: async (setting) => [...(await ruff(setting)), await flake8(setting, Math.min(flake8Runs, setting.runs))],
  };
}

/** A ratio means nothing unless every tool has the same files. This also brings them into the system's cache. */
async function requireEveryFile({ product, venv, corpus }: Setting): Promise<void> {
  const { fileCount } = await product.plan(corpus.folder, { python: venv, cache: false });
  if (fileCount !== corpus.files) throw new Error(`hintshift takes ${fileCount} of the ${corpus.files} files`);
}

/** `hintshift --check` with a full cache, after one file gained an import to judge and an empty guard to report. */
async function afterOneEdit({ product, venv, corpus, runs }: Setting, path: string): Promise<Contender> {
  const command = product.command("--check", "--python", venv, path);
  await output(command, { cwd: corpus.folder }, [0, 1]);
  const file = join(corpus.folder, EDITED_FILE);
  const withImport = readFileSync(file, "utf8").replace(/^import /m, "from fractions import Fraction\nimport ");
  let edits = 0;
  const prepare = (): void =>
    writeFile(
      file,
      `${withImport}\n\ndef added_${++edits}(share: Fraction) -> None: ...\n\n\nif TYPE_CHECKING:\n    pass\n`,
    );
  return { name: "hintshift", command, runs, exitCodes: [1], evidence: /application\.py:.*empty-guards/, prepare };
}

async function ruff({ workshop, runs }: Setting): Promise<Contender[]> {
  const program = executable(await workshop.environment("peers"), "ruff");
  const check = ["check", "--no-cache", "--output-format", "concise"];
  const sameJob = ["--select", "TC,FA", ...RUFF_FUTURE_ANNOTATIONS];
  const shared = { runs, exitCodes: [1], evidence: A_FINDING };
  return [
    { name: "ruff", command: [program, ...check], ...shared },
    { name: "ruff TC,FA", command: [program, ...check, ...sameJob], ...shared },
  ];
}

async function flake8({ workshop }: Setting, runs: number): Promise<Contender> {
  const program = executable(await workshop.environment("peers"), "flake8");
  const args = ["--isolated", "--select", "TC", "--jobs", String(availableParallelism()), "."];
  return { name: "flake8", command: [program, ...args], runs, exitCodes: [1], evidence: /: TC\d+ / };
}

async function bumpPydantic({ workshop }: Setting): Promise<Contender> {
  const program = executable(await workshop.environment("bump-pydantic"), "bump-pydantic");
  const onlyBp001 = OTHER_BUMP_RULES.flatMap((rule) => ["--disable", rule]);
  return {
    name: "bump-pydantic",
    command: [program, "--diff", ...onlyBp001, "."],
    runs: 1,
    exitCodes: [1],
    evidence: A_NEW_DEFAULT,
    cap: BUMP_PYDANTIC_CAP,
  };
}
