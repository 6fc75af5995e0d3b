import { appendFileSync } from "node:fs";
import { join } from "node:path";
import { hintshift, project, run } from "../support/cli.ts";
import { pythonWith } from "../support/python.ts";

const FUTURE = "from __future__ import annotations\n";
const FILES = {
  "shop/__init__.py": "",
  "shop/base.py": "from pydantic import BaseModel\n\nclass Base(BaseModel): ...\n\nclass Mixin: ...\n",
  "shop/orders.py": `${FUTURE}from decimal import Decimal
from .base import Base, Mixin

class Priced(Mixin, Base): ...

class Order(Priced):
    price: Decimal

class Plain(Mixin):
    size: int
`,
  "shop/routes.py": `${FUTURE}from uuid import UUID
from fastapi import FastAPI

app = FastAPI()

@app.get("/")
def find(key: UUID): ...
`,
  "shop/hints.py": `${FUTURE}from fractions import Fraction
from typing import get_type_hints

def half(share: Fraction): ...

HINTS = get_type_hints(half)
`,
};

function ruffOn(root) {
  const args = ["check", "--no-cache", "--quiet", "--select", "TC", "--output-format", "concise"];
  return run(pythonWith("checkers"), ["-m", "ruff", ...args], { cwd: root }).stdout;
}

test("ruff-settings names the bases and decorators as ruff knows them, and tells what they leave", () => {
  const root = project(FILES);
  const { code, stdout, stderr } = hintshift(root, ["ruff-settings", "--python", pythonWith()]);
  expect(code).toBe(0);
  expect(stdout).toBe(`[tool.ruff.lint.flake8-type-checking]
exempt-modules = ["typing", "typing_extensions"]
runtime-evaluated-base-classes = [
    "shop.base.Base",
]
runtime-evaluated-decorators = [
    "fastapi.FastAPI.get",
]
`);
  expect(stderr).toMatch(/^shop\/hints\.py:2:1: Fraction: read at run time\n.*1 import .*--also noqa-kept/);

  appendFileSync(join(root, "pyproject.toml"), stdout);
  expect(ruffOn(root)).toMatch(/^shop\/hints\.py:2:.*\n$/);
  expect(hintshift(root, ["ruff-settings", "--python", pythonWith()]).stdout).toBe(stdout);
  hintshift(root, ["--write", "--also", "noqa-kept", "--python", pythonWith()]);
  expect(ruffOn(root)).toBe("");
});

test("a base is ambiguous where a model names what only a guard imports", () => {
  const root = project({
    "tables.py": `${FUTURE}from datetime import date
from typing import TYPE_CHECKING
from sqlalchemy.orm import DeclarativeBase, Mapped, relationship

if TYPE_CHECKING:
    from people import Person

class Base(DeclarativeBase): ...

class Visit(Base):
    day: Mapped[date]
    person: Mapped[Person] = relationship()
`,
  });
  const { stdout } = hintshift(root, ["ruff-settings", "--python", pythonWith()]);
  expect(stdout).toContain('.runtime-evaluated-base-classes]\n"sqlalchemy.orm.DeclarativeBase" = "ambiguous"\n');
  appendFileSync(join(root, "pyproject.toml"), stdout);
  expect(ruffOn(root)).toBe("");
});
