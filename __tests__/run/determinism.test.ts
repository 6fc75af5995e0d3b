import { readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { hintshift, moduleThatMoves, project, writeTree } from "../support/cli.ts";

const ORDER = `from decimal import Decimal

from base import Base


class Order(Base):
    total: Decimal
`;

/** Enough source for worker threads to start. */
function largeProject() {
  const padding = (index) =>
    Array.from({ length: 400 }, (_, line) => `VALUE_${line} = ${index} + ${line}  # ${"x".repeat(30)}\n`).join("");
  const modules = Array.from({ length: 60 }, (_, index) => [
    `part_${index}.py`,
    `${moduleThatMoves("decimal.Decimal")}\n\n${padding(index)}`,
  ]);
  return project({
    ...Object.fromEntries(modules),
    "base.py": "class Base: ...\n",
    "order.py": ORDER,
    "bad.py": "def (:\n",
  });
}

const outputOf = (root, ...args) => {
  const { code, stdout } = hintshift(root, ["--format", "json", ...args]);
  return { code, stdout };
};

test("threads and the cache change no byte of the output", () => {
  const root = largeProject();
  const plain = outputOf(root, "--jobs", "1", "--no-cache");
  expect(plain.code).toBe(2);
  expect(JSON.parse(plain.stdout).changes).toHaveLength(61);
  expect(outputOf(root, "--jobs", "3", "--no-cache")).toEqual(plain);
  expect(outputOf(root, "--jobs", "2")).toEqual(plain);
  expect(statSync(join(root, ".hintshift/cache")).size).toBeGreaterThan(10_000);
  expect(outputOf(root)).toEqual(plain);
});

describe("the cache", () => {
  const files = { "base.py": "class Base: ...\n", "order.py": ORDER };

  test("lets an edit to a base class change the result for other files", () => {
    const root = project(files);
    expect(hintshift(root, ["--check"]).stdout).toContain("order.py");
    writeTree(root, { "base.py": "from pydantic import BaseModel\n\n\nclass Base(BaseModel): ...\n" });
    expect(hintshift(root, ["--check"])).toMatchObject({ code: 0, stdout: "" });
  });

  test.each([
    ["cut short", (bytes) => bytes.subarray(0, bytes.length - 40)],
    [
      "changed inside a record",
      (bytes) => bytes.map((byte, at) => (at === bytes.indexOf("source ") + 60 ? ~byte : byte)),
    ],
    ["of another build", (bytes) => Buffer.concat([Buffer.from("hintshift 0\n"), bytes])],
    ["full of noise", (bytes) => bytes.fill(0xfe, 40)],
  ])("is rebuilt in silence when it is %s", (_, damage) => {
    const root = project(files);
    const { stdout, stderr } = hintshift(root);
    const path = join(root, ".hintshift/cache");
    const damaged = Buffer.from(damage(readFileSync(path)));
    writeFileSync(path, damaged);
    expect(hintshift(root)).toMatchObject({ code: 0, stdout, stderr });
    expect(readFileSync(path).equals(damaged)).toBe(false);
  });
});
