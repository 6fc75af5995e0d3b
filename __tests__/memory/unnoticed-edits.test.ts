import { cpSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { jest } from "@jest/globals";
import fc from "fast-check";
import { effectOf } from "../../src/project/loading/effects.ts";
import { Memo } from "../../src/project/memo.ts";
import { Project } from "../../src/project/project.ts";
import { Edit } from "../../src/project/readers/link/edits.ts";
import { plan } from "../../src/run/index.ts";
import { Traces } from "../../src/run/memory/traces.ts";
import { Parsed } from "../../src/run/reading/record-format.ts";
import { asAnalysed, asProven } from "../../src/syntax/records/summary-parts.ts";
import { CHECKOUT, PYPROJECT, read, writeTree } from "../support/cli.ts";
import { withCodeEdited } from "./code-edits.ts";
import { resultOf, settle, shop, withEnvironment } from "./shop.ts";
import { workOf } from "./work.ts";

afterEach(() => jest.restoreAllMocks());

const TILL = "shop/till.py";
const till = `import os
from decimal import Decimal
from fractions import Fraction

from shop import prices
from shop.tools import show


def rounded(amount: Decimal):
    return amount  # ROUNDED


def shown(share: Fraction): ...


class Till:
    def add(self, amount: Decimal):
        self.total = rounded(amount)  # ADD

    def close(self, other):
        self.add(os.sep)  # CLOSE


def relay(first, second):
    show(first)  # RELAY


relay(shown, rounded)
prices.load(1, 2, 3)  # END
`;

const edited = (text, mark, code) =>
  text.replace(new RegExp(`^( *).*# ${mark}$`, "m"), (line, indent) => `${indent}${code}\n${line}`);

/** The work of a warm run, and the names that it keeps in the till. */
async function tillWorkOf(root) {
  const { solves, planned, result } = await workOf(root);
  return { solves, planned, kept: JSON.parse(result).kept.flatMap(({ path, name }) => (path === TILL ? name : [])) };
}

async function warmTill() {
  const root = shop({ [TILL]: till });
  await settle();
  expect(await tillWorkOf(root)).toMatchObject({ solves: true, kept: ["Fraction"] });
  return root;
}

test.each([
  ["arithmetic", "ROUNDED", "amount = amount * 2 + len(str(amount))"],
  ["an early return", "ROUNDED", "if not amount: return 0"],
  ["a field", "ADD", "self.count = self.count + 1"],
  ["another call of a function", "CLOSE", "rounded(other.total)"],
  ["another call of a method", "CLOSE", "self.add(2); other.add(3)"],
  ["a constant", "END", 'LIMIT = "none"'],
])("%s has nothing solved, and only its file planned", async (_, mark, code) => {
  const root = await warmTill();
  writeTree(root, { [TILL]: edited(till, mark, code) });
  expect(await tillWorkOf(root)).toEqual({ solves: false, planned: [TILL], kept: ["Fraction"] });
});

test("each definition keeps its own answers when one is put before it", async () => {
  const root = await warmTill();
  writeTree(root, { [TILL]: till.replace("def rounded", "def first(a): ...\n\n\ndef rounded") });
  expect(await tillWorkOf(root)).toEqual({ solves: false, planned: [TILL], kept: ["Fraction"] });
});

test("a new use of an import has the others planned too, with nothing solved", async () => {
  const root = await warmTill();
  writeTree(root, { [TILL]: edited(till, "CLOSE", "os.getcwd()") });
  expect(await tillWorkOf(root)).toMatchObject({ solves: false, planned: expect.arrayContaining(["shop/orders.py"]) });
});

test.each([
  ["a reader's new call", "RELAY", "show(second)"],
  ["a new value of its argument", "RELAY", "first = second"],
  ["a new caller of its function", "CLOSE", "relay(self.add, None)"],
  ["a reader by its name", "CLOSE", "other.__annotations__.values(); self.close(rounded)"],
  ["a new value of a global", "END", "shown = rounded"],
])("%s is noticed", async (_, mark, code) => {
  const root = await warmTill();
  writeTree(root, { [TILL]: edited(till, mark, code) });
  expect(await tillWorkOf(root)).toMatchObject({ solves: true, kept: ["Decimal", "Fraction"] });
});

test("what an earlier run looked at still counts after one that took its answers", async () => {
  const root = await warmTill();
  const once = edited(till, "ROUNDED", "os.getcwd(); amount = [amount]");
  writeTree(root, { [TILL]: once });
  expect((await tillWorkOf(root)).solves).toBe(false);
  writeTree(root, { [TILL]: edited(once, "ADD", "self.count = 1") });
  expect((await tillWorkOf(root)).solves).toBe(false);
  writeTree(root, { [TILL]: edited(once, "RELAY", "first = second") });
  expect(await tillWorkOf(root)).toMatchObject({ solves: true, kept: ["Decimal", "Fraction"] });
});

test("without its trace, each edit to code counts", async () => {
  const root = await warmTill();
  jest.spyOn(Traces.prototype, "earlier").mockReturnValue(undefined);
  writeTree(root, { [TILL]: edited(till, "ADD", "self.count = 1") });
  expect((await tillWorkOf(root)).solves).toBe(true);
});

const FIXTURES = join(CHECKOUT, "__fixtures__");
const programs = readdirSync(FIXTURES)
  .filter((group) => group !== "README.md")
  .flatMap((group) => readdirSync(join(FIXTURES, group)).map((name) => join(FIXTURES, group, name, "before")))
  .sort();

function copyOf(program) {
  const root = withEnvironment({ "pyproject.toml": PYPROJECT });
  cpSync(program, root, { recursive: true });
  return root;
}

const seed = Number(process.env.PROPERTY_SEED ?? 1);
const numRuns = Number(process.env.PROPERTY_RUNS ?? 40);

test("after random edits to the code of the fixtures, a warm run gives what a cold one does", async () => {
  const escapes = jest.spyOn(Edit.prototype, "escapes");
  const picks = fc.sample(fc.nat(), { seed, numRuns: 100 * numRuns, unbiased: true });
  const choose = (list) => list[picks.pop() % list.length];
  for (let run = 0; run < numRuns; run++) {
    const program = choose(programs);
    const root = copyOf(program);
    const paths = readdirSync(program, { recursive: true })
      .filter((path) => path.endsWith(".py"))
      .sort();
    const texts = paths.map((path) => read(root, path));
    await settle();
    await resultOf(root);
    for (let edit = 0; edit < 5 && paths.length > 0; edit++) {
      const path = choose(paths);
      const [before, after] = [read(root, path), withCodeEdited(read(root, path), texts, choose)];
      writeTree(root, { [path]: after });
      const request = choose([{}, {}, { paths: [choose(paths)], brief: true }]);
      const warm = await resultOf(root, request);
      const about = `${program}/${path}\n${before}\n${after}\n`;
      expect(about + warm).toBe(about + (await resultOf(root, { ...request, cache: false })));
      if (JSON.parse(warm).problems.length > 0) writeTree(root, { [path]: before });
    }
  }
  const verdicts = escapes.mock.results.map(({ value }) => value);
  for (const verdict of [true, false])
    expect(verdicts.filter((each) => each === verdict).length).toBeGreaterThan(numRuns / 2);
});

const analysed = (planned, { readers, layout }) => [
  planned.models(),
  planned.modules().map(({ path }) => planned.readDefinitions(path)),
  layout.modules.map((module) => effectOf(readers.analysis, module)?.action),
];
const proven = (_, { readers }) => readers.provenPaths;

test.each([
  ["analysis", asAnalysed, analysed],
  ["proof", asProven, proven],
])("the %s goes by no more of a summary than is compared", async (_, asRelied, findingsOf) => {
  const { get } = Object.getOwnPropertyDescriptor(Parsed.prototype, "summary");
  const verdictsOf = async (cwd) => {
    const made = jest.spyOn(Project, "of");
    const planned = await plan({ cwd, options: { cache: false, python: ".venv", transform: ["empty-guards"] } });
    planned.modules();
    return JSON.stringify(findingsOf(planned, made.mock.results.at(-1).value));
  };
  const seen = new Set();
  for (const program of fc.sample(fc.constantFrom(...programs), { seed, numRuns })) {
    const root = copyOf(program);
    const whole = await verdictsOf(root);
    const bare = new WeakMap();
    jest.spyOn(Parsed.prototype, "summary", "get").mockImplementation(function () {
      if (!bare.has(this)) bare.set(this, asRelied(get.call(this)));
      return bare.get(this);
    });
    expect(await verdictsOf(root)).toBe(whole);
    jest.restoreAllMocks();
    seen.add(whole);
  }
  expect(seen.size).toBeGreaterThan(5);
});

test("the answers about names go by no constraints", async () => {
  const { recall } = Memo.prototype;
  const made = jest.spyOn(Project, "of");
  const linked = jest.spyOn(Project.prototype, "readers", "get");
  const kinds = new Set();
  let depth = 0;
  jest.spyOn(Memo.prototype, "recall").mockImplementation(function (module, question, workOut) {
    const isOfNames = made.mock.results.some(({ value }) => value.memos.names === this);
    expect({ question, isOfNames: isOfNames || depth === 0 }).toEqual({ question, isOfNames: true });
    if (!isOfNames) return recall.call(this, module, question, workOut);
    const before = linked.mock.calls.length;
    kinds.add(/^\w*/.exec(question)[0]);
    depth++;
    const answer = recall.call(this, module, question, workOut);
    depth--;
    expect({ question, links: linked.mock.calls.length - before }).toEqual({ question, links: 0 });
    return answer;
  });
  for (const program of programs.filter((path) => /runtime-imports|unquote-aliases|future-annotations/.test(path))) {
    made.mockClear();
    const { problems } = await plan({ cwd: copyOf(program), options: { cache: false, python: ".venv" } });
    expect(problems).toEqual([]);
  }
  expect([...kinds]).toEqual(expect.arrayContaining(["taker", "origin", "loaded", "importable", "unseen", "lister"]));
});
