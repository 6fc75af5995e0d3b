import { join } from "node:path";
import fc from "fast-check";
import { plan } from "../../src/run/index.ts";
import { ORDER_STYLES } from "../../src/source/model.ts";
import { CHECKOUT, mustRun, PYPROJECT, project, read, run, snapshot, writeTree } from "../support/cli.ts";
import { pythonWith } from "../support/python.ts";

const MODULES = ["shop.Zone", "shop.cart", "shop.web.api", "shop.web.v1.a10", "shop.web.v1.a9", "acme.pay", "tool.kit"];
const IMPORTS = [
  ...["import decimal", "import uuid", "import tool.kit", "import shop.cart", "from typing import Any"],
  ...["from typing import cast", "from fractions import Fraction", "from collections import OrderedDict"],
  ...["from collections import deque", "from acme.pay import Item", "from tool.kit import KIND"],
  ...["from shop.Zone import item", "from ...cart import Basket", "from ...cart import MAX", "from ..api import Route"],
  ...["from .a10 import Ten", "from .a9 import Nine"],
];
const CLASSES = "Item KIND item Basket MAX Route Ten Nine Thing".split(" ");

/** Writes each file's imports in the order and groups of the plugin's own style. */
const ARRANGE = `
import ast, pathlib, sys
from flake8_import_order import ImportVisitor
from flake8_import_order.styles import lookup_entry_point
style = lookup_entry_point(sys.argv[1]).load()
for path in pathlib.Path("shop/web/v1").glob("use*.py"):
    head, body = path.read_text().split("\\n\\n\\n", 1)
    visitor = ImportVisitor(["shop"], ["acme"] if style.accepts_application_package_names else [])
    visitor.visit(ast.parse(head))
    text, last = "", None
    for each in sorted(visitor.imports, key=style.import_key):
        text += "\\n" * (last is not None and not style.same_section(last, each)) + head.split("\\n")[each.lineno - 1] + "\\n"
        last = each
    path.write_text(text + "\\n\\n" + body)
`;

function userOf(picks) {
  const used = (wanted) =>
    picks
      .filter(([, isType]) => isType === wanted)
      .map(([line]) => line.split(" ").at(-1) + (line.startsWith("import") ? ".Thing" : ""));
  const parameters = used(true).map((name, index) => `p${index}: ${name}`);
  return `${picks.map(([line]) => line).join("\n")}\n\n\ndef use(${parameters.join(", ")}):\n    return [${used(false).join(", ")}]\n`;
}

function sample(style, tools) {
  const picks = fc.uniqueArray(fc.tuple(fc.constantFrom(...IMPORTS), fc.boolean()), {
    selector: ([line]) => line,
    minLength: 2,
    maxLength: 12,
  });
  const root = project({
    "pyproject.toml": `${PYPROJECT}[dependency-groups]\nlint = ${JSON.stringify(tools)}\n[tool.hintshift]\nstrict = true\n`,
    "setup.cfg": `[flake8]\nimport-order-style = ${style}\napplication-import-names = shop\napplication-package-names = acme\n`,
    ...Object.fromEntries([
      ...["shop", "shop/web", "shop/web/v1", "acme", "tool"].map((folder) => [`${folder}/__init__.py`, ""]),
      ...MODULES.map((name) => [
        `${name.replaceAll(".", "/")}.py`,
        CLASSES.map((each) => `class ${each}: ...\n`).join(""),
      ]),
      ...fc.sample(picks, { seed: 5, numRuns: 30 }).map((each, index) => [`shop/web/v1/use${index}.py`, userOf(each)]),
    ]),
  });
  mustRun(pythonWith("import-order"), ["-c", ARRANGE, style], { cwd: root });
  return root;
}

async function migrate(root) {
  const { files } = await plan({ cwd: root, options: { python: pythonWith(), cache: false } });
  expect(files.length).toBeGreaterThan(15);
  expect(files.filter(({ afterText }) => afterText.includes("noqa"))).toEqual([]);
  writeTree(root, Object.fromEntries(files.map(({ path, after }) => [path, after])));
}

function findings(root, ...flags) {
  const { stdout, stderr } = run(pythonWith("import-order"), ["-m", "flake8", "--jobs=1", ...flags], { cwd: root });
  return stdout + stderr;
}

test.each(ORDER_STYLES)("flake8-import-order accepts a migration in the style %s", async (style) => {
  const root = sample(style, []);
  expect(findings(root, "--select=I1,I2,I3")).toBe("");
  await migrate(root);
  expect(findings(root, "--select=I1,I2,I3")).toBe("");
});

test("flake8-import-single accepts a migration", async () => {
  const root = sample("google", ["flake8-import-single"]);
  await migrate(root);
  expect(findings(root, "--select=I")).toBe("");
});

test("zimports has nothing to sort after a migration", async () => {
  const root = sample("google", []);
  writeTree(root, {
    "setup.cfg": "[flake8]\napplication-import-names = shop\n",
    "pyproject.toml": `${PYPROJECT}[tool.zimports]\n`,
  });
  const sort = () => mustRun(pythonWith("import-order"), ["-m", "zimports", "-W", "1", "shop"], { cwd: root });
  sort();
  await migrate(root);
  const migrated = snapshot(root);
  sort();
  expect(snapshot(root)).toEqual(migrated);
});

test("flake8-import-order accepts the excuses for what cannot be in order", () => {
  const fixture = join(CHECKOUT, "__fixtures__/follow-ups/import-order-plugins");
  const root = project(snapshot(join(fixture, "before")));
  expect(findings(root)).toBe("");
  writeTree(root, snapshot(join(fixture, "after")));
  expect(findings(root)).toBe("");
  writeTree(root, { "shop/rates.py": read(root, "shop/rates.py").replace("  # noqa: I300", "") });
  expect(findings(root)).toContain("I300");
});
