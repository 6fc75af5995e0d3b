import { withoutConflicts } from "../../src/edit/conflicts/conflicts.ts";
import { guardFor } from "../../src/edit/guards/guard.ts";
import { render } from "../../src/edit/rendering/render.ts";
import { changesOf, edit, fileOf, future, guard, quote, rendersAs } from "./harness.ts";

rendersAs("no change leaves every byte", [], "import a ;\r\n\f\nx = 1", "import a ;\r\n\f\nx = 1");

rendersAs(
  "only the outermost of repeated and nested quotes is made",
  [quote("Item"), quote("list[Item]"), quote("list[Item]"), edit("x", "items")],
  "x: list[Item]\n",
  'items: "list[Item]"\n',
);

test("a change's own insertion at the top follows its future import", () => {
  const change = {
    key: "",
    message: "",
    at: 0,
    edits: [{ start: 0, end: 0, text: "import a\n" }],
    needs: { future: true },
  };
  expect(render(fileOf("import b\n"), [change]).text).toBe(
    "from __future__ import annotations\n\nimport a\nimport b\n",
  );
});

test("edits that overlap are refused", () => {
  const file = fileOf("total = 1\n");
  expect(() => render(file, changesOf(file, [edit("total", "a"), edit("tal =", "b =")]))).toThrow("overlap");
});

test("offsets lead back to the text that stayed, moved or was replaced", () => {
  const file = fileOf("import math\nfrom decimal import Decimal\n\nprice: list[Decimal] = []\n");
  const { text, originOf } = render(file, changesOf(file, [future, guard("Decimal"), quote("list[Decimal]")]));
  for (const part of ["math", "from decimal", "price", "list", "= []"]) {
    expect(originOf(text.indexOf(part))).toBe(file.text.indexOf(part));
  }
  expect(originOf(0)).toBe(0);
  expect(originOf(text.length)).toBe(file.text.length);
});

test("5,000 imports of a long file move in one pass", () => {
  const imports = Array.from({ length: 5000 }, (_, index) => `from lib${index} import Name${index}\n`);
  const code = "x = 1\n".repeat(20_000);
  const file = fileOf(`${imports.join("")}\n${code}`);
  const changes = imports.map((_, statement) => ({
    ...guardFor(file, statement),
    action: { kind: "guard-import", statement, names: [0] },
  }));
  expect(render(file, withoutConflicts(file, changes)).text).toBe(
    `from typing import TYPE_CHECKING\n\nif TYPE_CHECKING:\n    ${imports.join("    ")}\n${code}`,
  );
});

describe("guardFor", () => {
  const pinned = (text) => guardFor(fileOf(text), 0).pins.map(({ start, end }) => text.slice(start, end));

  test("pins the guard and the import of its constant", () => {
    expect(pinned("import a\nimport typing as t\nif t.TYPE_CHECKING:\n    import b\n")).toEqual([
      "if t.TYPE_CHECKING",
      "typing as t",
    ]);
  });

  test("pins the constant that a new guard will test", () => {
    expect(pinned("import a\nTYPE_CHECKING = False\n")).toEqual(["TYPE_CHECKING = False"]);
  });

  test("pins nothing when the guard brings its own constant", () => {
    expect(pinned("import a\n")).toEqual([]);
  });

  test.each([
    "TYPE_CHECKING = detect()",
    "TYPE_CHECKING = False or a",
    "def TYPE_CHECKING(): ...",
    "from b import c as TYPE_CHECKING",
  ])("finds an obstacle in %s", (line) => {
    expect(guardFor(fileOf(`import a\n${line}\n`), 0)).toEqual({ obstacle: expect.stringContaining("TYPE_CHECKING") });
  });

  test("goes round a taken name through the typing module", () => {
    expect(pinned("import a\nimport typing\nTYPE_CHECKING = detect()\n")).toEqual(["typing"]);
  });
});

describe("a future import stays first", () => {
  const FUTURE = "from __future__ import annotations\n";
  const inserting = (text, added) => () => {
    const file = fileOf(text);
    return render(file, changesOf(file, [edit("# here\n", added)])).text;
  };

  test.each([
    [`# here\n${FUTURE}`, "import os\n"],
    [`"""Docs."""\n# here\n${FUTURE}`, '"More."\n'],
    ["import os\n# here\n", FUTURE],
    ["def f():\n    pass\n# here\n", `    ${FUTURE}`],
  ])("%j cannot take %j", (text, added) => {
    expect(inserting(text, added)).toThrow("a future import would no longer be first");
  });

  test.each([
    [`# here\n${FUTURE}`, '(r"Docs"  # one\n "in parts")\n'],
    [`# here\n${FUTURE}`, "from __future__ import (  # (a)\n    division,\n); "],
    ["import os\n# here\n", `x = """\n${FUTURE}"""  # ${FUTURE}`],
    [`import os\n${FUTURE}# here\n`, "x = 1\n"],
  ])("%j can take %j", (text, added) => {
    expect(inserting(text, added)()).toBe(text.replace("# here\n", added));
  });
});

test.each([
  ["def f():\fpass\n", undefined],
  ["def f():\f  pass\ndef g(): \fpass\ndef h():\n\tpass\n", "\t"],
  ["def f():\n \f  pass\n", "  "],
])("a form feed starts no line: %j", (text, indent) => {
  expect(fileOf(text).facts.indent).toBe(indent);
});

rendersAs(
  "a new guard is spelled like those inside functions",
  [guard("Decimal")],
  "import typing\nfrom decimal import Decimal\nfrom typing import Any\n\n\ndef f():\n    if typing.TYPE_CHECKING:\n        pass\n",
  "import typing\nfrom typing import Any\n\nif typing.TYPE_CHECKING:\n    from decimal import Decimal\n\n\ndef f():\n    if typing.TYPE_CHECKING:\n        pass\n",
);
