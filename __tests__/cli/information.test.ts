import { cpSync } from "node:fs";
import { join } from "node:path";
import { FLAGS } from "../../src/cli/flags.ts";
import { CATALOG } from "../../transforms/catalog.ts";
import { CHECKOUT, hintshift, read, temporaryFolder } from "../support/cli.ts";

const root = temporaryFolder();
cpSync(join(CHECKOUT, "examples/shop"), root, { recursive: true });

test("--help fits 80 columns, and is the same whether it is stored or rendered", () => {
  const { code, stdout } = hintshift(root, ["--help"]);
  expect(code).toBe(0);
  expect(stdout.split("\n").filter((line) => line.length > 80)).toEqual([]);
  expect(hintshift(root, ["explain", "-h"]).stdout).toBe(stdout);
});

test("the help and the manual name every flag", () => {
  for (const text of [hintshift(root, ["--help"]).stdout, read(CHECKOUT, "docs/command-line.md")]) {
    expect(Object.keys(FLAGS).filter((name) => !new RegExp(`--(no-)?${name}(?![\\w-])`).test(text))).toEqual([]);
  }
});

test("--version", () => {
  const { version } = JSON.parse(read(CHECKOUT, "package.json"));
  expect(hintshift(root, ["--version"])).toMatchObject({ code: 0, stdout: `hintshift ${version}\n` });
});

test("list shows each transform with its default and codes", () => {
  const { stdout } = hintshift(root, ["list"]);
  expect(stdout.match(/^\S+/gm)).toEqual(CATALOG.map(({ name }) => name));
  expect(stdout).toMatch(/^type-checking-imports +on +TC001 TC002 TC003$/m);
  expect(stdout).toMatch(/^quote-casts +off +TC006$/m);
});

test("models shows the chain of bases across files", () => {
  expect(hintshift(root, ["models"]).stdout).toContain(
    "shop/orders.py:7: shop.orders.Order -> shop.base.Base -> pydantic.BaseModel (pydantic model)\n",
  );
});

describe("explain", () => {
  test("covers every import of a file", () => {
    expect(hintshift(root, ["explain", "shop/orders.py"]).stdout.match(/^\S+ \w+ \w+/gm)).toEqual([
      "shop/orders.py:1: Iterator moves",
      "shop/orders.py:2: Decimal stays",
      "shop/orders.py:4: Base stays",
    ]);
  });

  test.each(["orders.py:2", "orders.py:2:21:"])("takes %s, from any folder", (target) => {
    const { stdout } = hintshift(join(root, "shop"), ["explain", target]);
    expect(stdout).toMatch(/^orders\.py:2: Decimal stays.*shop\.base\.Base.*\n$/);
  });

  test("says so when a line has no import", () => {
    const { stdout, stderr } = hintshift(root, ["explain", "shop/orders.py:9"]);
    expect({ stdout, stderr }).toEqual({ stdout: "", stderr: "shop/orders.py:9: no module-level import to explain\n" });
  });
});

test("explain and models give JSON", () => {
  const json = (...args) => JSON.parse(hintshift(root, [...args, "--format", "json"]).stdout);
  expect(json("explain", "shop/orders.py")).toMatchObject({
    version: 1,
    root,
    imports: [
      { path: "shop/orders.py", line: 1, column: 29, name: "Iterator", moves: true, cause: null, steps: [] },
      { name: "Decimal", moves: false, cause: "read-at-run-time", settledBy: null },
      { name: "Base", moves: false, cause: "used" },
    ],
    problems: [],
  });
  expect(json("models").models).toContainEqual({
    path: "shop/orders.py",
    line: 7,
    column: 1,
    name: "shop.orders.Order",
    kind: "pydantic model",
    bases: ["shop.base.Base", "pydantic.BaseModel"],
  });
  expect(hintshift(root, ["models", "--format", "sarif"]).stderr).toContain("takes --format json or concise");
});
