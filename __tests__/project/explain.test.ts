import { hintshift, project } from "../support/cli.ts";
import { pythonWith } from "../support/python.ts";

const SHOP = {
  "shop/__init__.py": "",
  "shop/base.py": "from pydantic import BaseModel\n\n\nclass Base(BaseModel): ...\n",
  "shop/money.py": `from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction


@dataclass
class Money:
    amount: Decimal

    def split(self, part: Fraction): ...
`,
  "shop/orders.py": `from shop.base import Base
from shop.money import Money


class Order(Base):
    total: Money


class Refund(Order): ...
`,
  "shop/jobs.py": `from datetime import date
from uuid import UUID

import vendor
from shop.hints import describe


@describe
def nightly(day: date): ...


@vendor.task
def purge(key: UUID): ...
`,
  "shop/hints.py": "import typing\n\n\ndef describe(target):\n    return typing.get_type_hints(target)\n",
};

const root = project(SHOP);
const ask = (...args) => hintshift(root, [...args, "--no-cache", "--python", pythonWith()]);

test("explain leads from a dataclass's field to the model that names it", () => {
  expect(ask("explain", "shop/money.py:2").stdout).toMatch(
    /Decimal stays: Money\.amount \(shop\/money\.py:8\) is a field of Order \(shop\/orders\.py:5\), a pydantic model through shop\.base\.Base/,
  );
});

test("explain says that an ordinary method's import moves", () => {
  expect(ask("explain", "shop/money.py:3").stdout).toMatch(/^shop\/money\.py:3: Fraction moves/);
});

test("explain names the reader at the end of the project's own decorator", () => {
  expect(ask("explain", "shop/jobs.py:1").stdout).toMatch(
    /date stays: nightly\(day\) \(shop\/jobs\.py:9\) is read by typing\.get_type_hints \(shop\/hints\.py:5\)/,
  );
});

test("explain names what could not be resolved", () => {
  expect(ask("explain", "shop/jobs.py:2").stdout).toMatch(/UUID stays: .*vendor\.task \(shop\/jobs\.py:1[23]\)/);
});

test("the summary names the setting that settles a doubt, and that setting does", () => {
  expect(ask().stderr).toContain("--inert vendor.task");
  expect(ask("explain", "shop/jobs.py:2", "--inert", "vendor.task").stdout).toContain("UUID moves");
});

test("models lists each model with its whole chain, and no dataclass", () => {
  expect(ask("models").stdout.trimEnd().split("\n")).toEqual([
    "shop/base.py:4: shop.base.Base -> pydantic.BaseModel (pydantic model)",
    "shop/orders.py:5: shop.orders.Order -> shop.base.Base -> pydantic.BaseModel (pydantic model)",
    "shop/orders.py:9: shop.orders.Refund -> shop.orders.Order -> shop.base.Base -> pydantic.BaseModel (pydantic model)",
  ]);
});

test.each(["abcd", "dcba", "cadb"])("a chain of models is found whole when its files sort as %s", (order) => {
  const modules = [...order].map((name, depth) => {
    const base = depth === 0 ? "pydantic import BaseModel" : `${order[depth - 1]} import Model`;
    return [`${name}.py`, `from ${base} as Base\n\n\nclass Model(Base): ...\n`];
  });
  const { stdout } = hintshift(project(Object.fromEntries(modules)), ["models", "--python", pythonWith()]);
  expect(stdout.match(/^\w\.py/gm)).toEqual(["a.py", "b.py", "c.py", "d.py"]);
});
