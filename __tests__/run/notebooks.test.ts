import { plan } from "../../src/run/index.ts";
import { Parsed } from "../../src/run/reading/record-format.ts";
import { makeRecord } from "../../src/run/reading/records.ts";
import { readNotebook } from "../../src/source/notebooks/cells.ts";
import { codeOf } from "../../src/source/notebooks/python.ts";
import { loadReader } from "../../src/syntax/read.ts";
import { moduleThatMoves, project } from "../support/cli.ts";

const code = (source, outputs = []) => ({ cell_type: "code", metadata: {}, outputs, source: source.split(/(?<=\n)/) });
const notebook = (cells, metadata = {}) => JSON.stringify({ cells, metadata, nbformat: 4 }, undefined, 1);

async function planWith(text, files = {}) {
  const root = project({ "app.py": moduleThatMoves("decimal.Decimal", "uuid.UUID"), "n.ipynb": text, ...files });
  const { changes, kept, problems } = await plan({ cwd: root, options: { cache: false } });
  return { moved: changes.flatMap(({ names }) => names), kept, problems };
}

test("code cells count whatever the outputs weigh, and outputs and prose do not", async () => {
  const outputs = [{ data: { "image/png": "A".repeat(20_000_000), "text/plain": ['"]} app.UUID \\', "x"] } }];
  const prose = { cell_type: "markdown", metadata: {}, source: "See app.UUID" };
  const text = notebook([code("1", outputs), prose, code("x = 1\nfrom app import Decimal")]);
  const line = text.split("\n").findIndex((each) => each.includes("from app")) + 1;
  expect(await planWith(text)).toMatchObject({
    moved: ["UUID"],
    kept: [{ message: `Decimal stays: n.ipynb:${line} gets it through this module` }],
    problems: [],
  });
});

test.each([
  ["an alias from another cell", ["import app as shop", "shop.Decimal(1)"]],
  ["a module that is handed on", ["import app", "def f(module): return module.Decimal\nf(app)"]],
  ["a timed line", ["import app as shop", "%timeit -n 1 shop.Decimal(1)"]],
  ["a shell cell", ["%%bash\npython -c 'from app import Decimal'"]],
])("a name that is taken through %s stays", async (_, cells) => {
  expect(await planWith(notebook(cells.map((cell) => code(cell))))).toMatchObject({ moved: ["UUID"], problems: [] });
});

test("%run takes every name", async () => {
  expect((await planWith(notebook([code("%run -i ./app.py")]))).moved).toEqual([]);
});

test("a notebook that git ignores counts too", async () => {
  expect((await planWith(notebook([code("from app import Decimal")]), { ".gitignore": "*.ipynb" })).moved).toEqual([
    "UUID",
  ]);
});

test.each([
  ["a cell that does not parse", notebook([code("from app import Decimal"), code("x = = 1")]), /syntax/],
  ["a merge conflict", `<<<<<<< ours\n${notebook([code("from app import Decimal")])}`, /not a notebook/],
])("with %s it is searched for names, and the run says so", async (_, text, cause) => {
  expect(await planWith(text)).toMatchObject({
    moved: ["UUID"],
    problems: [{ severity: "warning", path: "n.ipynb", message: expect.stringMatching(cause) }],
  });
});

test("a notebook in another language is no fault", async () => {
  const text = notebook([code("f <- function(x) { x }")], { kernelspec: { language: "R" } });
  expect(await planWith(text)).toMatchObject({ moved: ["Decimal", "UUID"], problems: [] });
});

test("a notebook has constraints only if its cells parse", async () => {
  const reader = await loadReader();
  const constraintsOf = (source) => {
    const bytes = Buffer.from(JSON.stringify(readNotebook([Buffer.from(notebook([code(source)]))])));
    return new Parsed("", makeRecord(reader, { bytes, kind: "notebook" })).constraints();
  };
  expect(constraintsOf("%matplotlib inline\nimport app\nawait app.start()")).toBeDefined();
  expect(constraintsOf("def (")).toBeUndefined();
});

test("pieces may end anywhere", () => {
  const bytes = Buffer.from(notebook([code('"é\\"', [{ text: ['\\"]'] }])]));
  expect(readNotebook([...bytes].map((byte) => Buffer.of(byte))).cells).toEqual([
    { index: 0, line: 14, source: '"é\\"' },
  ]);
});

test.each([
  ["if x:\n    !ls \\\n  -l\ny", "if x:\n    pass\n\ny"],
  ["files = !ls\nlen?\npip install x", "files = get_ipython()\npass\npass"],
  ["%%time\n%time fit(Model)", "pass\nfit(Model)"],
  ["%%sql\nselect 1", "\n"],
  ["  x = 1\n  y = 2", "x = 1\ny = 2"],
  ["x = ('%s'\n  %name\n  != y)\nls = 1", "x = ('%s'\n  %name\n  != y)\nls = 1"],
  ['"""\n!kept\n"""  # (\n!ls', '"""\n!kept\n"""  # (\npass'],
])("the Python of %j is %j", (source, python) => {
  expect(codeOf([{ line: 1, source }]).python).toBe(python);
});
