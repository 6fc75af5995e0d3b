import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { type Command, output } from "../support/command.ts";
import { DJANGO, type Files, PYTEST, pythonFilesOf, SPHINX, SQLALCHEMY } from "../support/corpus.ts";
import { writeFile } from "../support/files.ts";
import { bundledScript } from "../support/locations.ts";
import type { Contender } from "../support/stopwatch.ts";
import { type Distribution, executable, type Workshop } from "../support/workshop.ts";
import { EDITED_FILE, folderOf, millionLines, sample, thousandFiles } from "./corpora.ts";
import { afterRealEdits, type Checkout } from "./real-edits.ts";
import type { Setting } from "./setting.ts";

export interface SpeedCase {
  name: string;
  kind: "cold" | "bump-pydantic" | "warm" | "one-file" | "real-edits" | "help";
  files(workshop: Workshop): Promise<Files>;
  /** hintshift and its floor. */
  ours(setting: Setting): Promise<Contender[]>;
  peers?(setting: Setting): Promise<Contender[]>;
}

/** What takes milliseconds can afford the runs that its noise calls for. */
const SHORT_RUNS = 4;
const BUMP_PYDANTIC_CAP = { seconds: 150, bytes: 8 * 2 ** 30 };
const OTHER_BUMP_RULES = ["BP002", "BP003", "BP004", "BP005", "BP006", "BP007", "BP008", "BP009"];
const ONE_MOVE = "from decimal import Decimal\n\n\ndef halve(price: Decimal): ...\n";
const A_STATEMENT = "        self.statuscode = 0\n";
const A_DIFF = /^@@ /m;
/** bump-pydantic's console takes `[str]` for markup and drops it. */
const A_NEW_DEFAULT = /note: Optional(\[str\])? = None/;
const A_FINDING = /^\S+\.py:\d+:\d+: /m;

export const SPEED_CASES: SpeedCase[] = [
  coldCase("sphinx", (workshop) => pythonFilesOf(workshop, SPHINX)),
  // Nothing moves in django, and a run has to show that it did its job.
  coldCase(
    "django",
    async (workshop) => new Map([...(await pythonFilesOf(workshop, DJANGO)), ["prices.py", Buffer.from(ONE_MOVE)]]),
  ),
  coldCase("sqlalchemy", (workshop) => pythonFilesOf(workshop, SQLALCHEMY)),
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
    ours: async (setting) => afterOneEdit(setting, ".", setting.runs),
    peers: async (setting) => [await ruff(setting)],
  },
  {
    name: "one-file",
    kind: "one-file",
    files: thousandFiles,
    ours: async (setting) => [...afterOneEdit(setting, EDITED_FILE, SHORT_RUNS * setting.runs), bareNode(setting)],
  },
  hookCase(SPHINX),
  hookCase(PYTEST),
  {
    name: "real-edits",
    kind: "real-edits",
    files: thousandFiles,
    ours: (setting) =>
      besideNode(
        setting,
        [SPHINX, PYTEST].map((release) => [release, folderOf(release)]),
      ),
  },
  {
    name: "help",
    kind: "help",
    files: async () => new Map(),
    ours: async (setting) => [
      {
        name: "hintshift",
        command: setting.product.command("--help"),
        runs: SHORT_RUNS * setting.runs,
        evidence: /--write/,
      },
      bareNode(setting),
    ],
  },
];

function coldCase(name: string, files: SpeedCase["files"]): SpeedCase {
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
    peers: async (setting) => [await flake8(setting), await lifeguard(setting), await ruff(setting)],
  };
}

/** A project that has been migrated, as one is that runs hintshift before each commit. */
function hookCase(release: Distribution): SpeedCase {
  return {
    name: `hook-${release.name}`,
    kind: "real-edits",
    files: (workshop) => pythonFilesOf(workshop, release),
    ours: async (setting) => {
      const { product, venv, corpus } = setting;
      await output(product.command("--write", "--python", venv), { cwd: corpus.folder });
      return besideNode(setting, [[release, ""]]);
    },
  };
}

async function besideNode(setting: Setting, checkouts: Checkout[]): Promise<Contender[]> {
  const edited = await afterRealEdits(setting, checkouts);
  return [edited, { ...bareNode(setting), runs: edited.runs }];
}

/** A ratio means nothing unless every tool has the same files. This also brings them into the system's cache. */
async function requireEveryFile({ product, venv, corpus }: Setting): Promise<void> {
  const { fileCount } = await product.plan(corpus.folder, { python: venv, cache: false, transform: ["empty-guards"] });
  if (fileCount !== corpus.files) throw new Error(`hintshift takes ${fileCount} of the ${corpus.files} files`);
}

/**
 * `hintshift --check` cold, unchanged, and then after each of three edits to a file that has an import to judge and an empty
 * guard to report. A comment at its top moves every line and changes nothing else. A statement stores a field that
 * the analysis never asks for. An annotated function is new to it.
 */
function afterOneEdit({ product, venv, corpus }: Setting, path: string, runs: number): Contender[] {
  const command = product.command("--check", "--python", venv, path);
  const file = join(corpus.folder, EDITED_FILE);
  const edit = (change: (text: string) => string): void => writeFile(file, change(readFileSync(file, "utf8")));
  let count = 0;
  const addComment = (): void => edit((text) => `# Note ${++count}.\n${text}`);
  const addStatement = (): void =>
    edit((text) => {
      if (!text.includes(A_STATEMENT)) throw new Error(`${EDITED_FILE} lacks ${A_STATEMENT}`);
      return text.replace(A_STATEMENT, `${A_STATEMENT}        self.count_${++count} = len(outdir)\n`);
    });
  const addFunction = (): void => edit((text) => `${text}\n\ndef added_${++count}(share: Fraction) -> None: ...\n`);
  edit(
    (text) =>
      `${text.replace(/^import /m, "from fractions import Fraction\nimport ")}\n\nif TYPE_CHECKING:\n    pass\n`,
  );
  addFunction();
  const shared = { command, exitCodes: [1], evidence: /application\.py:.*empty-guards/ };
  return [
    // It comes first, and fills the cache.
    { ...shared, name: "cold", runs: 1 },
    { ...shared, name: "unchanged", runs },
    { ...shared, name: "comment added", runs, prepare: addComment },
    { ...shared, name: "statement added", runs, prepare: addStatement },
    { ...shared, name: "function added", runs: 1, prepare: addFunction },
  ];
}

function bareNode({ runs }: Setting): Contender {
  return { name: "node", command: [process.execPath, "--eval", ""], runs: SHORT_RUNS * runs, evidence: /^$/ };
}

async function ruff({ workshop, runs }: Setting): Promise<Contender> {
  const program = executable(await workshop.environment("peers"), "ruff");
  const command: Command = [program, "check", "--no-cache", "--output-format", "concise"];
  return { name: "ruff", command, runs, exitCodes: [1], evidence: A_FINDING };
}

/** It takes up to a minute, and runs once. */
async function flake8({ workshop }: Setting): Promise<Contender> {
  const program = executable(await workshop.environment("peers"), "flake8");
  const args = ["--isolated", "--select", "TC", "--jobs", String(availableParallelism()), "."];
  return { name: "flake8", command: [program, ...args], runs: 1, exitCodes: [1], evidence: /: TC\d+ / };
}

async function lifeguard({ workshop, venv, runs }: Setting): Promise<Contender> {
  const program = executable(await workshop.environment("lifeguard"), "lifeguard");
  const site = await output([executable(venv, "python"), "-c", "import site; print(site.getsitepackages()[0])"]);
  const args = ["run-tree", "--site-packages", site.trim(), ".", workshop.path("output", "lifeguard.json")];
  return { name: "Lifeguard", command: [program, ...args], runs, evidence: /^Num of passing files: [1-9]/m };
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
