import { plan } from "../../src/run/index.ts";
import { project, temporaryFolder, writeTree } from "../support/cli.ts";

/** `moves`, or the cause for which a name of a file stays. `installed` has the environment's sources. */
async function outcome(files, path, name, installed = {}) {
  const sources = Object.entries(installed).map(([file, text]) => [`lib/python3.11/site-packages/${file}`, text]);
  const python = writeTree(temporaryFolder(), {
    "pyvenv.cfg": "version = 3.11.0\n",
    "lib/python3.11/site-packages/nothing.txt": "",
    ...Object.fromEntries(sources),
  });
  const { changes, kept, problems } = await plan({ cwd: project(files), options: { python, cache: false } });
  expect(problems).toEqual([]);
  if (changes.some((change) => change.path === path && change.names.includes(name))) return "moves";
  return kept.find((hold) => hold.path === path && hold.name === name).cause;
}

const PRICES = "from decimal import Decimal\ndef price(amount: Decimal): ...\n";
const ORDER = "class Order: ...\n";

describe("another file", () => {
  const HANDLES = "from shop import prices\nimport json\njson.dumps(prices)\n";
  const PATCHES = (constant) => `from unittest.mock import patch\n${constant}\npatch(HOME + ".Decimal")\n`;
  test.each([
    ["lists the module as lazy", "moves", { "a.py": '__lazy_modules__ = ["shop.prices", "Decimal"]\n' }],
    ["names the module and the name", "taken-elsewhere", { "a.py": 'PLUGIN = ["shop.prices", "Decimal"]\n' }],
    [
      "names the module and exports the name",
      "taken-elsewhere",
      { "a.py": '__all__ = ["Decimal"]\nHOME = "shop.prices"\n' },
    ],
    ["exports a namesake", "moves", { "a.py": HANDLES, "b.py": '__all__ = ["Decimal"]\nclass Decimal: ...\n' }],
    ["handles the module and exports the name", "taken-elsewhere", { "a.py": `__all__ = ["Decimal"]\n${HANDLES}` }],
    ["patches the name in another module", "moves", { "a.py": PATCHES('HOME = "shop.other"') }],
    ["patches it through a constant", "taken-elsewhere", { "a.py": PATCHES('HOME = "shop.prices"') }],
    ["patches it in any module", "taken-elsewhere", { "a.py": PATCHES('HOME = "shop.other"\nHOME = input()') }],
    [
      "calls a function that has the module's name",
      "moves",
      {
        "shop/__init__.py": "from .prices import price as prices\n",
        "a.py": "from shop import prices\nprices(input().Decimal)\n",
      },
    ],
  ])("that %s: %s", async (_, expected, others) => {
    const files = { "shop/__init__.py": "", "shop/prices.py": PRICES, ...others };
    expect(await outcome(files, "shop/prices.py", "Decimal")).toBe(expected);
  });
});

describe("a package's __init__.py", () => {
  const USE = "def first() -> Order: ...\n";
  test.each([
    ["from elsewhere", "moves", "shop/pay/__init__.py", `from shop.orders import Order\n${USE}`],
    ["from its own module", "public", "shop/pay/__init__.py", `from .orders import Order\n${USE}`],
    ["from a private module", "public", "shop/pay/__init__.py", `from shop._orders import Order\n${USE}`],
    ["beside one that it hands on", "public", "shop/pay/__init__.py", `from shop.orders import Line, Order\n${USE}`],
    ["at the top", "public", "shop/__init__.py", `from vendor import Order\n${USE}`],
  ])("imports a name %s: %s", async (_, expected, path, code) => {
    const modules = {
      "shop/orders.py": `${ORDER}class Line: ...\n`,
      "shop/_orders.py": ORDER,
      "shop/pay/orders.py": ORDER,
    };
    const files = { "shop/py.typed": "", "shop/__init__.py": "", "shop/pay/__init__.py": "", ...modules, [path]: code };
    expect(await outcome(files, path, "Order")).toBe(expected);
    delete files["shop/py.typed"];
    expect(await outcome(files, path, "Order")).toBe("public");
  });
});

test.each([
  ["from shop import orders\norders.Order()", "moves"],
  ["from shop.orders import Line\nLine()", "module-stays-loaded"],
])("beside %j, a name of that module: %s", async (other, expected) => {
  const app = `${other}\nfrom shop.orders import Order\ndef first() -> Order: ...\n`;
  const files = { "shop/__init__.py": "", "shop/orders.py": `${ORDER}class Line: ...\n`, "app.py": app };
  expect(await outcome(files, "app.py", "Order")).toBe(expected);
});

describe("loading a module", () => {
  const IMPORTER = "from importlib import import_module\n";
  const SETS_UP = 'import os\nos.environ["MODE"] = "test"\n';
  const MIXINS = `SEEN = []
class Base: ...
class Noting(Base):
    def __init__(self): SEEN.append(self)
class Plain(Base):
    def __init__(self): super().__init__()
class Both(Plain, Noting): ...
`;
  const VENDOR = `import collections
Key = collections.namedtuple("Key", "name")
SEEN = []
class Media:
    @classmethod
    def names(cls): return ["title"]
    @classmethod
    def note(cls): SEEN.append(cls)
`;
  test.each([
    ["that imports its own package by name", "moves", `${IMPORTER}V = import_module("shop").__name__`],
    ["that imports a library by name", "moves", `${IMPORTER}V = import_module("json").dumps`],
    ["that imports another of the project by name", "import-effect", `${IMPORTER}V = import_module("shop.mixins")`],
    ["that imports a library for its effect", "import-effect", `${IMPORTER}import_module("vendor")`],
    ["that makes a library's named tuple", "moves", 'import vendor\nV = vendor.Key("a")'],
    ["that calls a quiet class method", "moves", "import vendor\nV = vendor.Media.names()"],
    ["that calls one with an effect", "import-effect", "import vendor\nV = vendor.Media.note()"],
    ["whose object has no noting base", "moves", "from shop.mixins import Plain\nV = Plain()"],
    ["whose object has one", "import-effect", "from shop.mixins import Both\nV = Both()"],
    ["that pytest loads first as a plugin", "moves", SETS_UP, 'pytest_plugins = "shop.orders"\n'],
    ["that it does not", "import-effect", SETS_UP, 'pytest_plugins = ["shop.mixins"]\n'],
  ])("%s: %s", async (...[_, expected, code, conftest = ""]) => {
    const files = {
      "shop/__init__.py": "",
      "shop/mixins.py": MIXINS,
      "shop/orders.py": `${code}\n${ORDER}`,
      "tests/conftest.py": conftest,
      "tests/test_it.py": "from shop.orders import Order\ndef test_it(order: Order): ...\n",
    };
    expect(await outcome(files, "tests/test_it.py", "Order", { "vendor.py": VENDOR })).toBe(expected);
  });
});

describe("a function", () => {
  const DISPATCHER =
    "import functools\n@functools.singledispatch\ndef show(x): ...\n@show.register\ndef _(x: int): ...\n";
  const KEEPS = "ALL = []\ndef keep(f):\n    ALL.append(f)\n";
  const READS = "import typing\ndef keep(f): ...\ndef read(f): return typing.get_type_hints(f)\n";
  const LOOSE = "import absent, json\njson.dumps(absent.Client())\ndef start(pool):\n";
  const OPEN = "import heapq, os, typing\nheapq.heappush([], price)\n";
  test.each([
    [
      "handed to a package that dispatches",
      "moves",
      "import vendor\nvendor.keep([price])",
      { "vendor.py": DISPATCHER + KEEPS },
    ],
    [
      "registered with its dispatcher",
      "doubt",
      "import vendor\nvendor.show.register(price)",
      { "vendor.py": DISPATCHER },
    ],
    [
      "handed to one that registers what it gets",
      "doubt",
      "import vendor\nvendor.on([price])",
      {
        "vendor/__init__.py": "from .core import show\ndef on(fs): show.register(fs[0])\n",
        "vendor/core.py": DISPATCHER,
      },
    ],
    ["handed to an absent package that reads nothing", "moves", "import blinker\nblinker.keep([price])", {}],
    ["handed to it where its source reads", "doubt", "import blinker\nblinker.keep([price])", { "blinker.py": READS }],
    ["handed to another absent package", "doubt", "import absent\nabsent.keep([price])", {}],
    ["handed to a method that a loose object may have", "doubt", `${LOOSE}    pool.add_listener(price)`, {}],
    ["handed to a method of the standard library", "moves", `${LOOSE}    pool.apply_async(price)`, {}],
    [
      "handed to a method of an installed library",
      "moves",
      `import twisted\n${LOOSE}    pool.add_listener(price)`,
      { "twisted.py": "class Pool:\n    def add_listener(self, f): ...\n" },
    ],
    ["that has escaped beside a reader of data", "moves", `${OPEN}typing.get_type_hints(os.environ.get("A"))`, {}],
    ["that has escaped beside a reader of anything", "doubt", `${OPEN}typing.get_type_hints(heapq.heappop([]))`, {}],
    [
      "whose annotation is copied to what nothing reads",
      "moves",
      'def wrapper(): ...\nwrapper.__annotations__["amount"] = price.__annotations__.get("amount")',
      {},
    ],
  ])("%s: %s", async (_, expected, code, installed) => {
    expect(await outcome({ "app.py": `${PRICES}${code}\n` }, "app.py", "Decimal", installed)).toBe(expected);
  });
});

test("a reader of one large class's members holds those, and no other class's", async () => {
  const methods = Array.from({ length: 30 }, (_, index) => `    def method_${index}(self): ...\n`).join("");
  const files = {
    "app.py": `import typing
from decimal import Decimal
from fractions import Fraction
from uuid import UUID
class Api:
    def pay(self, amount: Decimal): ...
${methods}class Other:
    def share(self, part: Fraction): ...
    def find(self, key: UUID): ...
Api.finder = Other().find
def show(member): typing.get_type_hints(member)
def pass_on(member): show(member)
def hand_on(member): pass_on(member)
for name in dir(Api): hand_on(getattr(Api, name))
`,
  };
  const outcomes = await Promise.all(["Decimal", "UUID", "Fraction"].map((name) => outcome(files, "app.py", name)));
  expect(outcomes.map((each) => each === "moves")).toEqual([false, false, true]);
});
