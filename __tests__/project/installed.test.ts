import { existsSync } from "node:fs";
import { join } from "node:path";
import { plan } from "../../src/run/index.ts";
import { project, temporaryFolder, writeTree } from "../support/cli.ts";

/** An environment with no interpreter: its sources can only be read. */
function environmentWith(files) {
  const installed = Object.entries(files).map(([path, text]) => [`lib/python3.11/site-packages/${path}`, text]);
  return writeTree(temporaryFolder(), { "pyvenv.cfg": "version = 3.11.0\n", ...Object.fromEntries(installed) });
}

async function planWith(python, code, options = {}) {
  const cwd = project({ "app.py": `from decimal import Decimal\n\nimport vendor\n\n\n${code}` });
  const planned = await plan({ cwd, options: { python, cache: false, ...options } });
  expect(planned.problems).toEqual([]);
  return planned;
}

/** `moves`, or the cause for which `Decimal` stays. */
async function outcome(files, code, options) {
  const planned = await planWith(environmentWith(files), code, options);
  if (planned.changes.some(({ names }) => names.includes("Decimal"))) return "moves";
  return planned.kept.find(({ name }) => name === "Decimal").cause;
}

const SUBCLASS = "class Payment(vendor.Base):\n    amount: Decimal\n";
const DECORATED = "@vendor.task\ndef pay(amount: Decimal): ...\n";
const MODEL = "import pydantic\nclass Base(pydantic.BaseModel): ...\n";
const READER = "import typing\ndef task(f):\n    f.hints = typing.get_type_hints(f)\n    return f\n";

describe("an installed base", () => {
  test.each([
    ["a model", { "vendor.py": MODEL }],
    [
      "a model behind relative and star imports",
      {
        "vendor/__init__.py": "from .api import *\n",
        "vendor/api/__init__.py": "from .._core import Base as Root\nclass Base(Root): ...\n",
        "vendor/_core.py": MODEL,
      },
    ],
    ["a model from a namespace package", { "vendor.py": "from space.part import Base\n", "space/part.py": MODEL }],
    ["a model in a folder that a .pth file adds", { "editable.pth": "checkout\n", "checkout/vendor.py": MODEL }],
    [
      "a class that reads its subclasses",
      { "vendor.py": "import typing\nclass Base:\n    def __init_subclass__(cls): typing.get_type_hints(cls)\n" },
    ],
    [
      "a class whose metaclass reads the namespace",
      {
        "vendor.py": `class Meta(type):
    def __init__(cls, name, bases, body):
        cls.kinds = list(body.get("__annotations__", {}).values())
class Base(metaclass=Meta): ...
`,
      },
    ],
  ])("keeps the import when it is %s", async (_, files) => {
    expect(await outcome(files, SUBCLASS)).toBe("read-at-run-time");
  });

  test("lets the import move when it is a plain class", async () => {
    expect(await outcome({ "vendor.py": "class Base: ...\n" }, SUBCLASS)).toBe("moves");
  });

  test.each([
    ["is not installed", {}],
    ["is compiled", { "vendor.cpython-311-x86_64-linux-gnu.so": "" }],
    ["only imports itself", { "vendor.py": "from other import Base\n", "other.py": "from vendor import Base\n" }],
  ])("is doubt when its package %s", async (_, files) => {
    expect(await outcome(files, SUBCLASS)).toBe("doubt");
  });

  test("is doubt, with a warning, when its package does not parse", async () => {
    const python = environmentWith({ "vendor.py": "class Base(:\n" });
    const cwd = project({ "app.py": `from decimal import Decimal\n\nimport vendor\n\n\n${SUBCLASS}` });
    const { kept, problems } = await plan({ cwd, options: { python, cache: false } });
    expect(kept).toMatchObject([{ name: "Decimal", cause: "doubt" }]);
    expect(problems).toMatchObject([{ severity: "warning", path: expect.stringMatching(/vendor\.py$/) }]);
  });

  test("is listed in its subclass's chain", async () => {
    const planned = await planWith(environmentWith({ "vendor.py": MODEL }), SUBCLASS);
    expect(planned.models()).toMatchObject([{ name: "app.Payment", bases: ["vendor.Base", "pydantic.BaseModel"] }]);
  });
});

describe("an installed decorator", () => {
  test("keeps the import when it reads annotations in another module", async () => {
    const files = {
      "vendor/__init__.py": "from . import schema\ndef task(f):\n    return schema.task(f)\n",
      "vendor/schema.py": READER,
    };
    expect(await outcome(files, DECORATED)).toBe("read-at-run-time");
  });

  test("keeps the import when it stores the function for a reader", async () => {
    const source = `import typing
TASKS = []
def task(f):
    TASKS.append(f)
    return f
def serve():
    return [typing.get_type_hints(f) for f in TASKS]
`;
    expect(["doubt", "read-at-run-time"]).toContain(await outcome({ "vendor.py": source }, DECORATED));
  });

  test("lets the import move when it only wraps", async () => {
    const source = "def task(f):\n    def wrapper(*args):\n        return f(*args)\n    return wrapper\n";
    expect(await outcome({ "vendor.py": source }, DECORATED)).toBe("moves");
  });

  test("is overruled by the settings", async () => {
    const harmless = { "vendor.py": "def task(f):\n    return f\n" };
    expect(await outcome({ "vendor.py": READER }, DECORATED, { inert: ["vendor.*"] })).toBe("moves");
    expect(await outcome(harmless, DECORATED, { runtimeDecorator: ["vendor.task"] })).toBe("read-at-run-time");
  });
});

test("installed sources are read, and never run", async () => {
  const trace = join(temporaryFolder(), "ran");
  const leaveTrace = `import os; os.mkdir(${JSON.stringify(trace)})\n`;
  const files = { "vendor.py": leaveTrace + MODEL, "hook.pth": leaveTrace, "sitecustomize.py": leaveTrace };
  expect(await outcome(files, SUBCLASS)).toBe("read-at-run-time");
  expect(existsSync(trace)).toBe(false);
});

test("a recursive alias in a parameter's type does not keep the search going", async () => {
  const source = `import typing
Tree = typing.Union[typing.Callable, typing.Dict[str, "Tree"]]
def hints(tree: Tree):
    return [hints(branch) for branch in tree.values()] if isinstance(tree, dict) else typing.get_type_hints(tree)
def task(f):
    return [hints][0](f)
`;
  expect(["doubt", "read-at-run-time"]).toContain(await outcome({ "vendor.py": source }, DECORATED));
  expect(await outcome({ "vendor.py": "" }, `${source}print(hints)\ndef pay(amount: Decimal): ...\n`)).toBe("moves");
});
