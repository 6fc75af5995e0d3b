import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { plan } from "../../src/run/index.ts";
import { PYPROJECT, temporaryFolder, writeTree } from "../support/cli.ts";

// What the build defines. Without it there is no cache.
globalThis.HINTSHIFT_BUILD = "test";

export const SITE = ".venv/lib/python3.12/site-packages";

const order = (name, type, decorator = "") => `from ${type.replace(".", " import ")}

from shop.base import Base
from shop.formats import Csv
from shop.tools import show
from vendor import task


class ${name}(Base):
    total: ${type.split(".")[1]}


${decorator}def export(how: Csv, base: Base) -> None: ...


show(export)
`;

/** The states that each file may be in. Those of one length can replace each other without a change of size. */
export const STATES = {
  "pyproject.toml": [
    PYPROJECT,
    `${PYPROJECT}[tool.hintshift]\nstrategy = "quote"\n`,
    `${PYPROJECT}[tool.hintshift]\nstrategy = "lazy"\n`,
    `${PYPROJECT}[tool.hintshift]\nalso = ["lazy-imports"]\ntarget-version = "3.15"\n`,
    `${PYPROJECT}[tool.hintshift]\nstrict = true\n`,
    `${PYPROJECT}[tool.hintshift]\ninert = ["vendor.task"]\n`,
    `${PYPROJECT}[tool.hintshift]\nalso = ["noqa-kept"]\n[tool.ruff.lint]\nselect = ["TC"]\n`,
  ],
  "shop/__init__.py": ["", "from shop import orders\n"],
  "shop/base.py": [
    "from pydantic import BaseModel\n\n\nclass Base(BaseModel): ...\n",
    "from pydantic import BaseModel\n\n\nclass Base(Exception): ...\n",
  ],
  "shop/tools.py": [
    "import typing\n\n\ndef show(thing):\n    return typing.get_type_hints(thing)\n",
    "import typing\n\n\ndef show(thing):\n    return typing.no_type_check (thing)\n",
  ],
  "shop/formats.py": [
    "from shop.base import Base\n\n\nclass Csv: ...\n",
    "from shop.base import Base\n\n\nclass Csv: ...\n\n\nBase.format = Csv\n",
    "class Csv(:\n",
  ],
  "shop/orders.py": [order("Order", "decimal.Decimal"), order("Order", "decimal.Context", "@task\n")],
  "shop/refunds.py": [order("Refund", "fractions.Fraction", "@task\n"), order("Refund", "uuid.UUID")],
  "shop/prices.py": [
    "from decimal import Decimal\nfrom pathlib import Path\n\nfrom shop.formats import Csv\n\n\ndef load(a: Path, b: Decimal, c: Csv): ...\n",
    "from decimal import Decimal\nfrom pathlib import Path  # noqa: TC003\n\nfrom shop.formats import Csv\n\n\ndef load(a: Path, b: Decimal, c: Csv): ...\n",
  ],
  "shop/totals.py": [
    "from fractions import Fraction\n\nfrom shop.prices import Decimal\n\n\ndef add(a: Fraction, b: Decimal): ...\n",
    "from fractions import Fraction\n\nfrom shop.prices import Path\n\n\ndef add(a: Fraction):\n    return Path()\n",
  ],
  "shop/left.py": ["import shop.right\nfrom shop.prices import load\n\n\nclass Left:\n    other: load\n"],
  "shop/right.py": [
    "from shop.left import Left\n\n\ndef turn(a: Left): ...\n",
    "from shop.left import Left\n\nLeft()\n",
  ],
  "notes.md": ["Nothing.\n", "See `shop.prices.Decimal`.\n"],
  [`${SITE}/vendor/__init__.py`]: [
    "import typing\n\n\ndef task(f):\n    typing.get_type_hints(f)\n    return f\n",
    "import typing\n\n\ndef task(f):\n    typing.no_type_check (f)\n    return f\n",
    "from vendor.core import task\n",
  ],
  [`${SITE}/vendor/core.py`]: ["def task(f):\n    return f\n", "def task(f):\n    return f.__annotations__ and f\n"],
};

export function withEnvironment(files) {
  const root = temporaryFolder();
  mkdirSync(join(root, SITE), { recursive: true });
  return writeTree(root, { ".venv/pyvenv.cfg": "version = 3.12.1\n", ...files });
}

export function shop(changes = {}) {
  const files = Object.fromEntries(Object.entries(STATES).map(([path, [first]]) => [path, first]));
  return withEnvironment({ ...files, ...changes });
}

/** Until what has been written can be known by its stamp. */
export const settle = () => sleep(35);

export async function resultOf(cwd, { cache = true, paths, brief, onProgress } = {}) {
  const { changes, kept, problems, files } = await plan({
    cwd,
    paths,
    brief,
    onProgress,
    options: { cache, python: ".venv" },
  });
  // As text, because the order of keys reaches the JSON output.
  return JSON.stringify(
    { changes, kept, problems, files: files.map(({ path, afterText }) => [path, afterText]) },
    null,
    1,
  );
}

/** A shop whose cache a whole run has filled. */
export async function warmShop(changes) {
  const root = shop(changes);
  await settle();
  await resultOf(root);
  return root;
}
