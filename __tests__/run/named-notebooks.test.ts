import { apply, plan, undo } from "../../src/run/index.ts";
import { NotebookModule } from "../../src/source/notebooks/module.ts";
import { moduleThatMoves, project, read } from "../support/cli.ts";

const IMPORT = "from decimal import Decimal";
const USE = "def f(x: Decimal): ...";
const QUOTED = 'def f(x: "Decimal"): ...';
const GUARD = `from typing import TYPE_CHECKING\n\nif TYPE_CHECKING:\n    ${IMPORT}`;
const FUTURE = "from __future__ import annotations\n\n";

const cell = (source) => ({ cell_type: "code", metadata: {}, outputs: [], source: source.split(/(?<=\n)/) });
const notebook = (sources) => JSON.stringify({ cells: sources.map(cell), metadata: {}, nbformat: 4 }, undefined, 1);
const sourcesOf = (text) => JSON.parse(text).cells.map(({ source }) => source.join(""));

function planFor(text, files = {}, paths = ["n.ipynb"]) {
  return plan({ cwd: project({ "n.ipynb": text, ...files }), paths, options: { cache: false } });
}

test.each([
  ["one module", [IMPORT, USE], [FUTURE + GUARD, USE]],
  [
    "an import in a later cell",
    ["import os", "os.sep", IMPORT, USE],
    [`${FUTURE}import os\n${GUARD}`, "os.sep", "", USE],
  ],
  ["a magic first", [`%matplotlib inline\n${IMPORT}`, USE], [`%matplotlib inline\n${GUARD}`, QUOTED]],
  ["a cell of setup", ["%%capture\n!pip install x", IMPORT, USE], ["%%capture\n!pip install x", GUARD, QUOTED]],
  ["a continued magic", [`${IMPORT}\n!ls \\\n  -l`, USE], [`${FUTURE}${GUARD}\n\n!ls \\\n  -l`, USE]],
  ["another language", [IMPORT, "%%bash\nif (", USE], [FUTURE + GUARD, "%%bash\nif (", USE]],
  ["a timed cell", [IMPORT, `%%time\n${USE}`], [FUTURE + GUARD, `%%time\n${USE}`]],
  ["a future import below a magic", ["%pwd", FUTURE + IMPORT, USE], ["%pwd", FUTURE + GUARD, USE]],
  ["line ends of Windows", [`${IMPORT}\r\n`, USE], [`${FUTURE}${GUARD}\n`.replaceAll("\n", "\r\n"), USE]],
  ["an indented cell", [`  ${IMPORT}`, USE], [(FUTURE + GUARD).replace(/^(?=.)/gm, "  "), USE]],
  ["a guarded name that a later cell needs", [GUARD, "Decimal(1)"], [IMPORT, "Decimal(1)"]],
])("%s", async (_, before, after) => {
  const { files, problems } = await planFor(notebook(before));
  expect([sourcesOf(files[0].afterText), problems]).toEqual([after, []]);
  expect((await planFor(files[0].afterText)).changes).toEqual([]);
});

test.each([
  "Decimal",
  "%timeit -n 1 Decimal(1)",
  "!echo {Decimal(1)}",
  "x = !echo \\\n  {Decimal(1)}",
  "%%prun\ndef g(y: Decimal): ...",
  "import typing\ntyping.get_type_hints(f)",
  "import typing\n%time typing.get_type_hints(f)",
  "import pydantic\nclass Order(pydantic.BaseModel):\n    price: Decimal",
  "%run -i script.py",
  "%run other.ipynb",
])("the cell %j keeps the import", async (source) => {
  expect(await planFor(notebook([IMPORT, USE, source]))).toMatchObject({ files: [], problems: [] });
});

test("every byte outside the changed lines stays, and undo gives the file back", async () => {
  const around = (source) =>
    [
      '\ufeff{\r\n\t"metadata": {"ratio": 1.50, "10": "\\u00e9", "2": "é"},\r\n\t"cells": [\r\n',
      `{"cell_type": "markdown", "source": ["${IMPORT}"]},\r\n`,
      '{"outputs": [{"source": ["x"], "text": "\\/ ]}"}], "cell_type": "code", "source": [\r\n',
      source.map((line) => `\t\t"${line}"`).join(",\r\n"),
      `\r\n\t]},\r\n{"cell_type": "code", "source": "${USE}"}], "nbformat": 4}`,
    ].join("");
  const last = ["x = '\\u003c\\u00E9'\\n", "y = 1"];
  const before = around([`${IMPORT}\\n`, "\\n", ...last]);
  const planned = await planFor(before);
  apply(planned);
  const moved = `${FUTURE}${GUARD}\n`.split("\n").map((line) => `${line}\\n`);
  expect(read(planned.root, "n.ipynb")).toBe(around([...moved, ...last]));
  undo(planned.root);
  expect(read(planned.root, "n.ipynb")).toBe(before);
});

test("a notebook on one line, with a source that is one string", async () => {
  const json = (source) => JSON.stringify({ cells: [{ cell_type: "code", source }] });
  const { files } = await planFor(json(`${IMPORT}\n\n${USE}`));
  expect(files[0].afterText).toBe(json(`${FUTURE}${GUARD}\n\n${USE}`));
});

test("a change is at its line of the file, can be chosen alone, and is shown as cells", async () => {
  const text = notebook(["%pwd", `${IMPORT}\nfrom uuid import UUID`, `${USE}\ndef g(y: UUID): ...`]);
  const planned = await planFor(text);
  const [first] = planned.changes;
  expect(text.split("\n")[first.line - 1]).toContain(IMPORT);
  expect(planned.explain("n.ipynb", first.line)).toMatchObject([{ name: "Decimal", moves: true }]);
  const [file] = planned.select((change) => change === first);
  expect(sourcesOf(file.afterText)[2]).toBe(`${QUOTED}\ndef g(y: UUID): ...`);
  expect(planned.preview(first.id)).toEqual(file.cells);
  expect(file.cells.afterText).toContain(`\n# %% cell 3\n${QUOTED}\n`);
});

test("a notebook in a folder that is named is only read", async () => {
  expect((await planFor(notebook([IMPORT, USE]), {}, ["."])).files).toEqual([]);
});

test("what its shell cells take from other files stays in every pass", async () => {
  const text = notebook([IMPORT, USE, "%%bash\npython -c 'from app import UUID'"]);
  const { files } = await planFor(text, { "app.py": moduleThatMoves("uuid.UUID") }, ["n.ipynb", "app.py"]);
  expect(files.map(({ path }) => path)).toEqual(["n.ipynb"]);
});

test.each([
  ["a bad cell", notebook([IMPORT, USE, "x = = 1"]), {}, "error", "invalid syntax"],
  ["a merge conflict", `<<<<<<< ours\n${notebook([IMPORT, USE])}`, {}, "error", "not a notebook"],
  ["a late future import", notebook([IMPORT, USE, FUTURE]), {}, "error", "comes after annotations"],
  ["bad bytes", Buffer.from(notebook([IMPORT, USE, "# é"]), "latin1"), {}, "error", "not valid UTF-8"],
  [
    "a notebook that runs it",
    notebook([IMPORT, USE]),
    { "b.ipynb": notebook(["%run ./n.ipynb"]) },
    "warning",
    "b.ipynb",
  ],
  ["a module that imports it", notebook([IMPORT, USE]), { "b.py": "import ipynb.fs.full.n" }, "warning", "b.py"],
])("with %s it is left as it is, and the run says why", async (_, text, others, severity, cause) => {
  expect(await planFor(text, others)).toMatchObject({
    changes: [],
    problems: [{ severity, path: "n.ipynb", message: expect.stringContaining(cause) }],
  });
});

test("a change that no cell can hold is taken back", async () => {
  const transform = `export default { name: "drop", run: ({ text }) => {
    const at = text.indexOf("get_ipython");
    return { changes: at < 0 ? [] : [{ key: "", at, message: "", edits: [{ start: at, end: at + 3, text: "x" }] }] };
  } };`;
  const cwd = project({ "n.ipynb": notebook(["x = 1\n%pwd"]), "drop.mjs": transform });
  expect(await plan({ cwd, paths: ["n.ipynb"], options: { transform: ["./drop.mjs"] } })).toMatchObject({
    changes: [],
    files: [],
    problems: [{ severity: "error", message: "a change would disturb a magic; the notebook is left as it is" }],
  });
});

test.each(["\n\n x\n\n", "x\r\ny\nz\r", "%pwd\n\n# a\nx  \n  \n", "  '''\nb\n  b'''", "x = '\ud800'", "a\n%%a"])(
  "the cell %j comes back as it was",
  (source) => {
    const cells = [0, 1].map((index) => ({ index, line: 1, source }));
    const module = new NotebookModule(cells);
    expect(module.cellsOf(Buffer.from(module.text).toString())).toEqual(cells);
  },
);
