import { DJANGO, type Files, PYTEST, pythonFilesOf, SPHINX } from "../support/corpus.ts";
import type { Workshop } from "../support/workshop.ts";

export interface Shape {
  name: string;
  title: string;
  /** The size at 1×. */
  size: number;
  files(size: number, workshop: Workshop): Files | Promise<Files>;
  /** What hintshift's diff has to hold at either size. */
  evidence: RegExp;
  /** The memory that it should stay under at 10×, if that is less than usual. */
  maxBytes?: number;
}

const MOVES_DECIMAL = /^\+ {4}from decimal import Decimal$/m;
/** Where a model's field is a Fraction, only following the whole chain shows that it has to stay. */
const MOVES_DECIMAL_BUT_NOT_FRACTION = /^(?!.*\n-from fractions ).*\n\+ {4}from decimal import Decimal/s;
const LINES_PER_CLASS = 10;

export const SHAPES: Shape[] = [
  { name: "files", title: "copies of three real packages", size: 1, files: copies, evidence: /^\+.*TYPE_CHECKING/m },
  {
    name: "long-file",
    title: "lines in one file",
    size: 10_000,
    files: longFile,
    evidence: MOVES_DECIMAL,
    maxBytes: 5e8,
  },
  {
    name: "imports",
    title: "imports in one file",
    size: 500,
    files: manyImports,
    evidence: /^\+ {4}from parts\.part_499 import Part499$/m,
  },
  {
    name: "subclasses",
    title: "subclasses in a chain",
    size: 200,
    files: subclassChain,
    evidence: MOVES_DECIMAL_BUT_NOT_FRACTION,
  },
  {
    name: "re-exports",
    title: "re-exports in a chain",
    size: 200,
    files: reExportChain,
    evidence: MOVES_DECIMAL_BUT_NOT_FRACTION,
  },
  { name: "cycle", title: "modules in an import cycle", size: 200, files: importCycle, evidence: MOVES_DECIMAL },
];

function range(count: number): number[] {
  return Array.from({ length: count }, (_, index) => index);
}

/** Each copy has package names of its own, so that ten copies are ten times the modules and imports. */
async function copies(count: number, workshop: Workshop): Promise<Files> {
  const files: Files = new Map();
  for (const distribution of [DJANGO, SPHINX, PYTEST]) {
    for (const [fullPath, content] of await pythonFilesOf(workshop, distribution)) {
      const path = fullPath.replace(/^src\//, "");
      if (!/^(django|sphinx|_?pytest)\//.test(path)) continue;
      for (const copy of range(count)) {
        const rename = (text: string): string => text.replace(/\b(django|sphinx|_?pytest)\b/g, `$1${copy}`);
        files.set(rename(path), rename(content.toString()));
      }
    }
  }
  return files;
}

function longFile(lines: number): Files {
  const classes = range(lines / LINES_PER_CLASS).map(
    (index) => `

class Account${index}:
    def __init__(self, balance: Decimal, history: Sequence[Decimal] = ()) -> None:
        self.balance = balance
        self.history = [entry for entry in history if entry]

    def deposit(self, amount: Decimal) -> Account${index}:
        total = self.balance + amount
        return Account${index}(total, [*self.history, amount])
`,
  );
  const header =
    "from __future__ import annotations\n\nfrom collections.abc import Sequence\nfrom decimal import Decimal\n";
  return new Map([["accounts.py", header + classes.join("")]]);
}

function manyImports(count: number): Files {
  const imports = range(count).map((index) => `from parts.part_${index} import Part${index}\n`);
  const uses = range(count).map((index) => `\n\ndef fit_${index}(part: Part${index}) -> None:\n    print(part)\n`);
  return new Map([
    ["assembly.py", [...imports, ...uses].join("")],
    ["parts/__init__.py", ""],
    ...range(count).map((index) => [`parts/part_${index}.py`, `class Part${index}:\n    pass\n`] as const),
  ]);
}

/** A module with one subclass of `base`: a field of Fraction, and a method that names Decimal. */
function modelModule(name: string, base: string, baseModule: string): string {
  return `from decimal import Decimal
from fractions import Fraction

from ${baseModule} import ${base}


class ${name}(${base}):
    share: Fraction

    def add(self, amount: Decimal) -> None:
        print(amount)
`;
}

/** Each link leads to the next by name, and pydantic is at the far end: the worst order for a walk in path order. */
function chain(count: number, link: (index: number, nextModule: string) => string): Files {
  const moduleOf = (index: number): string => `link_${String(index).padStart(4, "0")}`;
  const links = range(count).map((index) => {
    const nextModule = index + 1 < count ? `chain.${moduleOf(index + 1)}` : "pydantic";
    return [`chain/${moduleOf(index)}.py`, link(index, nextModule)] as const;
  });
  return new Map([["chain/__init__.py", ""], ...links]);
}

function subclassChain(count: number): Files {
  return chain(count, (index, nextModule) =>
    modelModule(`Model${index}`, index + 1 < count ? `Model${index + 1}` : "BaseModel", nextModule),
  );
}

function reExportChain(count: number): Files {
  const files = chain(count, (_, nextModule) => `from ${nextModule} import BaseModel\n`);
  return files.set("orders.py", modelModule("Order", "BaseModel", "chain.link_0000"));
}

/** Each module needs the next at run time and names the one after that only in an annotation. */
function importCycle(count: number): Files {
  const modules = range(count).map((index) => {
    const [next, afterNext] = [(index + 1) % count, (index + 2) % count];
    const text = `from __future__ import annotations

from decimal import Decimal

import ring.node_${next} as successor
import ring.node_${afterNext} as second


class Node:
    def send(self, amount: Decimal) -> second.Node:
        return successor.Node().send(amount)
`;
    return [`ring/node_${index}.py`, text] as const;
  });
  return new Map([["ring/__init__.py", ""], ...modules]);
}
