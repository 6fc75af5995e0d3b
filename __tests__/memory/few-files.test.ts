import { jest } from "@jest/globals";
import { FileEdit } from "../../src/run/memory/file-edit.ts";
import { hintshift, read, writeTree } from "../support/cli.ts";
import { resultOf, shop, warmShop } from "./shop.ts";
import { workOf } from "./work.ts";

afterEach(() => jest.restoreAllMocks());

const CART = "shop/cart.py";
const cart = `from __future__ import annotations

from decimal import Context, Decimal
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from fractions import Fraction


class Cart:
    def total(self, how: Context, share: Fraction):
        return Decimal(0)


def split(share: Fraction): ...
`;
const HOOK = { paths: [CART], brief: true };
const withMethod = (text) => text.replace("    def total", "    def clear(self, keep: int) -> None: ...\n\n$&");
const holdsIn = ({ result }) => JSON.parse(result).kept.map(({ name, cause }) => `${name} ${cause}`);
const changesIn = ({ result }) => JSON.parse(result).changes.map(({ transform, names }) => `${transform} ${names}`);

const warmCart = (changes) => warmShop({ [CART]: cart, ...changes });

test("an import whose module stays imported needs no search for readers", async () => {
  const work = await workOf(shop({ [CART]: cart }), HOOK);
  expect(work.evaluates).toBe(false);
  expect(holdsIn(work)).toEqual(["Context module-stays-loaded"]);
});

test("nor does one that is surely read", async () => {
  const model =
    "from decimal import Decimal\n\nfrom shop.base import Base\n\n\nclass Cart(Base):\n    total: Decimal\n";
  const work = await workOf(shop({ [CART]: model }), HOOK);
  expect(work.evaluates).toBe(false);
  expect(holdsIn(work)).toEqual(["Decimal read-at-run-time"]);
});

test("one that may move does", async () => {
  const work = await workOf(shop({ [CART]: cart.replace(", Decimal", "").replace("Decimal(0)", "0") }), HOOK);
  expect(work.evaluates).toBe(true);
  expect(changesIn(work)).toEqual(["type-checking-imports Context"]);
});

test("the JSON output, and the summary of a folder, give the weightiest cause all the same", () => {
  const root = shop({ [CART]: `${cart}\n\nimport vendor\n\nvendor.task(Cart.total)\n`, "shop/refunds.py": "" });
  const run = (...args) => hintshift(root, ["--check", "--python", ".venv", ...args]);
  expect(run(CART).stderr).toMatch(/1 {2}its module stays imported/);
  expect(JSON.parse(run("--format", "json", CART).stdout).kept).toMatchObject([
    { name: "Context", cause: "read-at-run-time" },
  ]);
  expect(run("shop").stderr).not.toMatch(/its module stays imported/);
});

test("a new annotated method leaves the proof and the answers about names standing", async () => {
  const root = await warmCart();
  writeTree(root, { [CART]: withMethod(cart) });
  expect(await workOf(root, HOOK)).toMatchObject({ solves: false, indexes: false });
  expect(await workOf(root)).toMatchObject({ evaluates: true });
});

test("a new reader of a guarded name is found", async () => {
  const root = await warmCart();
  writeTree(root, { [CART]: withMethod(cart) });
  await resultOf(root, HOOK);
  const tools = `${read(root, "shop/tools.py")}\n\nfrom shop.cart import split\n\ntyping.get_type_hints(split)\n`;
  writeTree(root, { "shop/tools.py": tools });
  expect(changesIn(await workOf(root, HOOK))).toEqual(["runtime-imports Fraction"]);
});

test("what a run took from the proof of an earlier one still counts in the next", async () => {
  const caller = "from typing import get_type_hints\n\nfrom shop.cart import split\n\nget_type_hints(int)\nsplit(1)\n";
  const root = await warmCart({ "shop/caller.py": caller });
  writeTree(root, { [CART]: withMethod(cart) });
  expect(await workOf(root, HOOK)).toMatchObject({ solves: false });
  writeTree(root, { "shop/caller.py": `${caller}get_type_hints(split)\n` });
  expect(changesIn(await workOf(root, HOOK))).toEqual(["runtime-imports Fraction"]);
});

test("edits to many files are compared once, and not in every later run", async () => {
  const others = ["a", "b", "c", "d"].map((name) => `shop/${name}.py`);
  const root = await warmCart(Object.fromEntries(others.map((path) => [path, "x = 1\n"])));
  writeTree(root, Object.fromEntries(others.map((path) => [path, "x = 1 + 1\n"])));
  await resultOf(root, HOOK);
  writeTree(root, { [CART]: withMethod(cart) });
  await resultOf(root, HOOK);
  writeTree(root, { [CART]: `# A cart.\n${withMethod(cart)}` });
  const compared = jest.spyOn(FileEdit.prototype, "movesBeside");
  expect(await workOf(root, HOOK)).toMatchObject({ solves: false, indexes: false });
  expect(compared.mock.contexts.map(({ after }) => after.path)).not.toContain("shop/a.py");
});
