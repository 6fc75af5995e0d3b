import { jest } from "@jest/globals";
import { Analysis } from "../../src/project/readers/judge/analysis.ts";
import { Findings } from "../../src/project/readers/solve/reading/findings.ts";
import { plan } from "../../src/run/index.ts";
import { Draft } from "../../src/run/passes/file-version.ts";
import { moduleThatMoves, PYPROJECT, read, writeTree } from "../support/cli.ts";
import { resultOf, settle, shop } from "./shop.ts";

afterEach(() => jest.restoreAllMocks());

const service = (name) => ({
  [`services/${name}/pyproject.toml`]: PYPROJECT,
  [`services/${name}/${name}/__init__.py`]: "",
  [`services/${name}/${name}/api.py`]: moduleThatMoves("decimal.Decimal"),
});
const [BILLING, MAIL] = ["billing", "mail"].map((name) => `services/${name}/${name}/api.py`);

async function monorepo() {
  const root = shop({ ...service("billing"), ...service("mail") });
  await settle();
  await resultOf(root);
  return root;
}

const causesIn = (result, path) => JSON.parse(result).kept.flatMap((hold) => (hold.path === path ? hold.cause : []));

test("an edit to code has only its own distribution analysed and planned", async () => {
  const root = await monorepo();
  writeTree(root, { [MAIL]: `${read(root, MAIL)}\n\ndef more(amount: Decimal): ...\n` });
  const [solved, planned] = [jest.spyOn(Analysis.prototype, "solveEach"), jest.spyOn(Draft.prototype, "context")];
  const warm = await resultOf(root);
  const units = solved.mock.contexts.flatMap(({ program }) => program.units.map(({ module }) => module.path));
  expect([...new Set(units)]).toEqual(["services/mail/mail/__init__.py", MAIL]);
  expect([...new Set(planned.mock.contexts.map(({ original }) => original.module.path))]).toEqual([MAIL]);
  expect(warm).toBe(await resultOf(root, { cache: false }));
});

test.each([
  ["an import", MAIL, "import typing, billing.api\ntyping.get_type_hints(billing.api.use)\n", "read-at-run-time"],
  ["a string", MAIL, 'TYPE = "billing.api.Decimal"\n', "taken-elsewhere"],
  [
    "a package's name",
    MAIL,
    'import importlib, typing\ntyping.get_type_hints(importlib.import_module("billing").api.use)\n',
    "read-at-run-time",
  ],
  ["a document", "notes.md", "See `billing.api.Decimal` and `mail.api`.\n", "taken-elsewhere"],
])("%s reaches into another distribution, for as long as it stands", async (_, path, text, cause) => {
  const root = await monorepo();
  const before = read(root, path);
  for (const [state, causes] of [
    [text, [cause]],
    [before, []],
  ]) {
    writeTree(root, { [path]: state });
    const warm = await resultOf(root);
    expect(causesIn(warm, BILLING)).toEqual(causes);
    expect(warm).toBe(await resultOf(root, { cache: false }));
  }
});

test("a document of the root keeps a name in a distribution's package, however common its name", async () => {
  const path = "services/mail/tools/report.py";
  const root = await monorepo();
  writeTree(root, { [path]: moduleThatMoves("decimal.Decimal"), "notes.md": "See `tools.report.Decimal`.\n" });
  writeTree(root, { "services/mail/tools/__init__.py": "" });
  expect(causesIn(await resultOf(root), path)).toEqual(["taken-elsewhere"]);
});

test("some changes of several distributions can be chosen, and each import explained", async () => {
  const planned = await plan({ cwd: await monorepo(), options: { python: ".venv" } });
  const chosen = planned.select(({ path }) => path.startsWith("services/"));
  expect(chosen).toEqual(planned.files.filter(({ path }) => path.startsWith("services/")));
  expect(chosen.map(({ path }) => path)).toEqual([BILLING, MAIL]);
  expect(planned.explain(MAIL)).toMatchObject([{ name: "Decimal", moves: true }]);
  expect(planned.split((path) => path.split("/")[1]).length).toBeGreaterThan(2);
});

test("a file whose imports are all guarded waits only for what is sure to fail", async () => {
  const guard =
    "from __future__ import annotations\nimport typing\nif typing.TYPE_CHECKING:\n    from uuid import UUID\n";
  const root = shop({ "shop/keys.py": `${guard}def find(key: UUID): ...\ntyping.get_type_hints(find)\n` });
  writeTree(root, { "shop/locks.py": `${guard}def lock(key: UUID): ...\n` });
  const settled = jest.spyOn(Findings.prototype, "settle");
  expect(JSON.parse(await resultOf(root, { paths: ["shop/locks.py"] })).changes).toEqual([]);
  expect([...new Set(settled.mock.contexts.map(({ concern }) => concern))]).toEqual(["fails"]);
  const { changes } = JSON.parse(await resultOf(root, { paths: ["shop/keys.py"] }));
  expect(changes).toMatchObject([{ transform: "runtime-imports", names: ["UUID"] }]);
});
