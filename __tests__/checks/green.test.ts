import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "smol-toml";
import { plan } from "../../src/run/index.ts";
import { CHECKOUT, project, run, snapshot, writeTree } from "../support/cli.ts";
import { pythonWith } from "../support/python.ts";

const FIXTURES = join(CHECKOUT, "__fixtures__/follow-ups");
const COMMANDS = {
  "ruff check": ["ruff", "check", "--no-cache"],
  "ruff format": ["ruff", "format", "--no-cache", "--diff"],
  black: ["black", "--check", "--diff", "."],
  isort: ["isort", "--check", "--diff", "."],
  flake8: ["flake8", "--jobs=1"],
};

function failures(root, checks) {
  return checks.flatMap((check) => {
    const { code, stdout, stderr } = run(pythonWith("checkers"), ["-m", ...COMMANDS[check]], { cwd: root });
    return code === 0 ? [] : `${check}: ${stdout}${stderr}`;
  });
}

function copyOf(name) {
  const root = project({});
  cpSync(join(FIXTURES, name, "before"), root, { recursive: true });
  return root;
}

const cases = readdirSync(FIXTURES)
  .map((name) => ({ name, ...parse(readFileSync(join(FIXTURES, name, "case.toml"), "utf8")) }))
  .filter(({ checks }) => checks !== undefined);

test.each(cases)("$name: the real tools accept all changes, and each alone", async ({ name, checks, options }) => {
  const root = copyOf(name);
  expect(failures(root, checks)).toEqual([]);
  const planned = await plan({ cwd: root, options: { python: pythonWith(), cache: false, ...options } });
  const alone =
    planned.changes.length > 1 ? planned.changes.map(({ id }) => planned.select((each) => each.id === id)) : [];
  for (const files of [planned.files, ...alone]) {
    const migrated = copyOf(name);
    writeTree(migrated, Object.fromEntries(files.map(({ path, after }) => [path, after])));
    expect(failures(migrated, checks)).toEqual([]);
  }
});

test("flake8-lazy accepts a written list, and would write no other", async () => {
  const root = copyOf("lazy-list");
  const lint = () => run(pythonWith("flake8-lazy"), ["-m", "flake8_lazy", "."], { cwd: root });
  expect(lint().stdout).toContain("LZY101");
  writeTree(root, snapshot(join(FIXTURES, "lazy-list/after")));
  expect(lint()).toMatchObject({ code: 0, stdout: "" });
});

test("follow-ups are not changes of their own, and a preview shows no mark on a move still to come", async () => {
  const planned = await plan({ cwd: copyOf("marks"), options: { python: pythonWith(), cache: false } });
  expect(planned.changes.map(({ names }) => names)).toEqual([["Iterator"], ["Fraction"]]);
  const [first] = planned.changes;
  const pending = "import Fraction  # noqa: TC003 (hintshift: not moved yet)";
  expect(planned.select((change) => change === first)[0].afterText).toContain(pending);
  expect(planned.preview(first.id).afterText).not.toContain(pending);
  expect(planned.preview(first.id).afterText).toContain("import Decimal  # noqa: TC003 (hintshift: read at run time)");
});
