import { statSync } from "node:fs";
import { join } from "node:path";
import { jest } from "@jest/globals";
import fc from "fast-check";
import { Builder } from "../../src/project/readers/lower/builder.ts";
import { deltaOf, withDelta } from "../../src/run/memory/delta.ts";
import { Clock } from "../../src/run/reading/stamps.ts";
import { moduleThatMoves, read, writeTree } from "../support/cli.ts";
import { resultOf, STATES, settle, shop, warmShop } from "./shop.ts";
import { workOf } from "./work.ts";

afterEach(() => jest.restoreAllMocks());

test("with nothing edited, only the files that change are read, and none is planned", async () => {
  const work = await workOf(await warmShop());
  expect(work).toMatchObject({ planned: [], solves: false, indexes: false });
  expect(work.read).toEqual(JSON.parse(work.result).files.map(([path]) => path));
});

test("when a reader's lines shift, nothing is solved, and the reasons that quote them follow", async () => {
  const root = await warmShop({ "shop/orders.py": STATES["shop/orders.py"][0].replace("base: Base", "a: Decimal") });
  writeTree(root, { "shop/tools.py": read(root, "shop/tools.py").replace("def show", "# One.\n# Two.\ndef show") });
  const work = await workOf(root);
  expect(work).toMatchObject({ solves: false, indexes: false });
  expect(work.planned).toContain("shop/orders.py");
  expect(work.planned).not.toContain("shop/prices.py");
  expect(work.result).toContain("shop/tools.py:7");
});

test("a comment in a file that changes has only that file planned", async () => {
  const root = await warmShop();
  writeTree(root, { "shop/prices.py": `# Prices.\n${read(root, "shop/prices.py")}` });
  expect(await workOf(root)).toMatchObject({ planned: ["shop/prices.py"], solves: false, indexes: false });
});

test("once many files have been edited, later runs do not plan them again", async () => {
  const root = await warmShop();
  const comment = (path) => writeTree(root, { [path]: `# A note.\n${read(root, path)}` });
  const paths = ["shop/prices.py", "shop/totals.py", "shop/right.py", "shop/tools.py"];
  paths.forEach(comment);
  expect((await workOf(root)).planned).toEqual(expect.arrayContaining(paths.slice(0, 3)));
  expect(await workOf(root)).toMatchObject({ planned: [], solves: false });
  comment("shop/prices.py");
  expect(await workOf(root)).toMatchObject({ planned: ["shop/prices.py"], solves: false, indexes: false });
});

test("a comment that keeps an import has the others planned too, with the answers as they were", async () => {
  const root = await warmShop();
  writeTree(root, { "shop/prices.py": STATES["shop/prices.py"][1] });
  const work = await workOf(root);
  expect(work.solves).toBe(false);
  expect(work.planned).toContain("shop/orders.py");
});

test("a run on one file takes its answers from a run on all", async () => {
  const work = await workOf(await warmShop(), { paths: ["shop/orders.py"] });
  expect(work).toMatchObject({ planned: ["shop/orders.py"], solves: false });
});

test("an installed package is searched again only when it has changed", async () => {
  const root = shop();
  await settle();
  expect((await workOf(root)).searches).toBe(true);
  writeTree(root, { "shop/base.py": STATES["shop/base.py"][1] });
  expect(await workOf(root)).toMatchObject({ solves: true, searches: false });
});

test("a file of this very instant is not known by its stamp", async () => {
  const root = shop();
  const clock = new Clock(root);
  await settle();
  expect(clock.hasSettled(statSync(join(root, "notes.md")))).toBe(true);
  writeTree(root, { "notes.md": "Later.\n" });
  expect(clock.hasSettled(statSync(join(root, "notes.md")))).toBe(false);
});

test("a file that is edited between its stamp and its reading is planned as it now is", async () => {
  const root = await warmShop();
  writeTree(root, { "shop/new.py": "x = 1\n" });
  let edits = 0;
  const onProgress = () => edits++ === 0 && writeTree(root, { "shop/prices.py": moduleThatMoves("uuid.UUID") });
  expect(await resultOf(root, { onProgress })).toBe(await resultOf(root, { cache: false }));
  expect(edits).toBeGreaterThan(0);
});

test("what was answered after a passing fault in reading is not reused", async () => {
  const root = shop();
  await settle();
  const { finish } = Builder.prototype;
  jest.spyOn(Builder.prototype, "finish").mockImplementation(function () {
    if (this.walk.text === STATES["shop/tools.py"][0]) throw new RangeError("out of memory");
    return finish.call(this);
  });
  const paths = ["shop/orders.py"];
  expect(await resultOf(root, { paths })).toContain("out of memory");
  jest.restoreAllMocks();
  expect((await workOf(root, { paths })).solves).toBe(true);
});

test("the cache stays smaller than the sources, run after run", async () => {
  const sources = (round) =>
    Array.from({ length: 30 }, (_, index) => [
      `part_${index}.py`,
      moduleThatMoves("decimal.Decimal") +
        Array.from(
          { length: 60 },
          (_, at) =>
            `\n\ndef add_${round}_${index}_${at}(amount: Decimal):\n    """Adds an amount to the total of the account."""\n    return total(amount) + 1\n`,
        ).join(""),
    ]);
  const root = shop();
  for (const round of [1, 2, 3]) {
    writeTree(root, Object.fromEntries(sources(round)));
    await resultOf(root);
    const size = sources(round).reduce((sum, [, text]) => sum + text.length, 0);
    expect(statSync(join(root, ".hintshift/cache")).size).toBeLessThan(size);
  }
}, 60_000);

test("a delta gives back any text", () => {
  const line = fc.constantFrom("\n", "a\n", "from decimal import Decimal\n", "def use(amount): ...\r\n", "\xff\0", "é");
  const text = fc.array(line).map((lines) => Buffer.from(lines.join(""), "latin1"));
  fc.assert(
    fc.property(text, text, (before, after) => after.equals(withDelta(before, deltaOf(before, after)))),
    { seed: 1 },
  );
});
