import { guarded, moduleThatMoves, mustRun, PYPROJECT, project, read, temporaryFolder } from "../support/cli.ts";
import { HIDDEN_USE, hiddenUser, PACKAGE, PRICES, verified, virtualEnvironment } from "./verify-support.ts";

describe("with real pip, pytest, pydantic and SQLAlchemy", () => {
  let python = "";
  beforeAll(() => {
    ({ python } = virtualEnvironment(temporaryFolder()));
    mustRun(python, [
      "-m",
      "pip",
      "install",
      "-q",
      "--no-compile",
      "pydantic>=2",
      "sqlalchemy>=2",
      "pytest",
      "setuptools>=70.1",
    ]);
  });

  test("a model that imports but cannot be built is a regression", () => {
    const root = project({
      "base.py": 'import importlib\n\nBase = getattr(importlib.import_module("pyd" + "antic"), "Base" + "Model")\n',
      "orders.py": `${moduleThatMoves("decimal.Decimal", "uuid.UUID")}from base import Base\nclass Order(Base):\n    price: Decimal\n`,
    });
    const { code, regressions } = verified(root, ["--python", python, "--inert", "base.Base"]);
    expect(code).toBe(3);
    expect(regressions).toMatchObject([{ subject: "resolving orders.Order", change: { names: ["Decimal"] } }]);
  });

  test("what a model never reads is no regression", () => {
    const source = [
      "from decimal import Decimal\nfrom uuid import UUID\n\nfrom pydantic import BaseModel\n",
      "class Mixin:\n    price: Decimal\n",
      "class Order(Mixin, BaseModel):\n    def key(self) -> UUID: ...\n",
    ];
    const root = project({ "orders.py": source.join("\n") });
    expect(verified(root, ["--python", python, "--write"])).toMatchObject({ code: 0, modulesImported: 1 });
    expect(guarded(root, "orders.py")).toEqual(["UUID"]);
  });

  test("a relationship's target may stay unresolved, in a mixin too", () => {
    const columns = "    id: Mapped[int] = mapped_column(primary_key=True)\n";
    const imports =
      "from sqlalchemy import ForeignKey\nfrom sqlalchemy.orm import DeclarativeBase, Mapped, mapped_column, relationship\n";
    const root = project({
      "users.py": `${imports}class Base(DeclarativeBase): ...\nclass User(Base):\n    __tablename__ = "users"\n${columns}`,
      "posts.py":
        `from __future__ import annotations\n${imports}from users import Base, User\n` +
        'class Owned:\n    owner_id: Mapped[int] = mapped_column(ForeignKey("users.id"))\n    owner: Mapped[User] = relationship()\n' +
        `class Post(Owned, Base):\n    __tablename__ = "posts"\n${columns}`,
    });
    expect(verified(root, ["--python", python, "--strict"])).toMatchObject({ code: 0, unproven: [] });
  });

  test.each([
    ["finds no test", "", "pytest -q"],
    ["skips every test", "import pytest\n@pytest.mark.skip\ndef test_a(): ...\n", "pytest"],
    ["skips every test, and prints no summary", "import pytest\ndef test_a(): pytest.skip()\n", "pytest -qq"],
    ["cannot collect", "import not_installed\n", "pytest -q"],
    ["fails every test behind a pipe", "def test_a(): assert False\n", "pytest -q | cat"],
    ["only collects", "def test_a(): ...\n", "pytest --collect-only -q"],
  ])("pytest proves nothing when it %s", (_, tests, command) => {
    const root = project({ ...PACKAGE, "test_it.py": `import pkg.prices\n${tests}` });
    const { code, inconclusive } = verified(root, ["--write", "--python", python, "--verify-command", command]);
    expect({ code, reason: inconclusive.reason }).toEqual({
      code: 2,
      reason: expect.stringMatching(/no (passing )?test/),
    });
    expect(read(root, "pkg/prices.py")).toBe(PRICES);
  });

  test("pytest tests the copy of a package that pip installed as editable", () => {
    const root = project({
      "pyproject.toml": `${PYPROJECT}[tool.setuptools.package-dir]\npkg = "code/pkg"\n`,
      "code/pkg/__init__.py": "",
      "code/pkg/prices.py": PRICES,
      "tests/test_it.py": hiddenUser(`def test_old():\n    assert False\n\n\ndef test_new():\n    ${HIDDEN_USE}`),
    });
    mustRun(python, ["-m", "pip", "install", "-q", "--no-build-isolation", "-e", root]);
    const { regressions } = verified(root, ["--python", python, "--verify-command", "pytest -q"]);
    expect(regressions).toMatchObject([
      { subject: "the test tests/test_it.py::test_new", change: { names: ["Fraction"] } },
    ]);
  });
});
