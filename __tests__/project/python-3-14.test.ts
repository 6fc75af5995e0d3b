import { apply, plan } from "../../src/run/index.ts";
import { CHECKOUT, guarded, mustRun, project, read, snapshot } from "../support/cli.ts";
import { pythonWith } from "../support/python.ts";

/** Runs each project's `main.py` in one CPython 3.14, and gives what it printed or raised. */
const RUN_PROJECTS = `
import contextlib, io, json, pathlib, runpy, sys, tempfile
assert sys.version_info[:2] == (3, 14)

def output(files):
    folder = tempfile.mkdtemp()
    for path, text in files.items():
        pathlib.Path(folder, path).write_text(text)
    sys.path.insert(0, folder)
    sys.modules.pop("app", None)
    with contextlib.redirect_stdout(io.StringIO()) as printed:
        try:
            runpy.run_path(folder + "/main.py")
        except Exception as error:
            return {"error": repr(error)}
    return {"printed": printed.getvalue()}

print(json.dumps([output(files) for files in json.loads(projects)]))
`;

const IN_PYODIDE = `
import { readFileSync } from "node:fs";
import { loadPyodide } from "pyodide";
const python = await loadPyodide();
python.runPython(process.argv[1], { globals: python.toPy({ projects: readFileSync(0, "utf8") }) });
`;

const FUNCTION = "def pay(amount: Decimal): ...";
const CLASS = "class Till:\n    def pay(self, amount: Decimal): ...";
const RECORD = "@dataclasses.dataclass\nclass Payment:\n    amount: Decimal";

/** The definitions of `app.py`, and what `main.py` prints of them. */
const PROGRAMS = {
  "inspect.signature": [FUNCTION, "list(inspect.signature(app.pay).parameters)"],
  "a signature's annotation": [FUNCTION, "inspect.signature(app.pay).parameters['amount'].annotation"],
  "the signature of a dataclass": [RECORD, "list(inspect.signature(app.Payment).parameters)"],
  "a signature in the project's own decorator": [
    `def traced(f):\n    f.names = list(inspect.signature(f).parameters)\n    return f\n@traced\n${FUNCTION}`,
    "app.pay.names",
  ],
  "a signature through functools.wraps": [
    `def logged(f):\n    return functools.wraps(f)(lambda *args: f(*args))\n@logged\n${FUNCTION}`,
    "list(inspect.signature(app.pay).parameters)",
  ],
  getfullargspec: [FUNCTION, "inspect.getfullargspec(app.pay).args"],
  "create_autospec of a function": [FUNCTION, "mock.create_autospec(app.pay, return_value=1)(2)"],
  "create_autospec of a class": [CLASS, "type(mock.create_autospec(app.Till)().pay(1)).__name__"],
  "patch with autospec": [CLASS, "type(mock.patch('app.Till', autospec=True).start()().pay(1)).__name__"],
  "patch.object with autospec": [CLASS, "mock.patch.object(app.Till, 'pay', autospec=True).start().__name__"],
  "a Mock's spec": [FUNCTION, "mock.Mock(spec=app.pay, return_value=1)(2)"],
  "annotationlib.get_annotations": [FUNCTION, "annotationlib.get_annotations(app.pay)"],
  __annotate__: [FUNCTION, "app.pay.__annotate__(annotationlib.Format.VALUE)"],
  call_annotate_function: [
    FUNCTION,
    "annotationlib.call_annotate_function(app.pay.__annotate__, annotationlib.Format.VALUE)",
  ],
  "the keys of __annotations__": [RECORD, "list(app.Payment.__annotations__)"],
  "a dataclass field's type": [RECORD, "dataclasses.fields(app.Payment)[0].type"],
  "a metaclass that reads the namespace": [
    `class Meta(type):
    def __init__(cls, name, bases, body):
        cls.kinds = annotationlib.get_annotate_from_class_namespace(body)(1)
class Payment(metaclass=Meta):
    amount: Decimal`,
    "app.Payment.kinds",
  ],
  "a bare singledispatch register": [
    `@functools.singledispatch\ndef show(value): ...\n@show.register\n${FUNCTION}`,
    "list(app.show.registry)",
  ],
  "a type statement's value": ["type Amount = Decimal", "app.Amount.__value__"],
  "a type parameter's bound": ["def pay[T: Decimal](amount: T): ...", "app.pay.__type_params__[0].__bound__"],
};

const MODULES = "import annotationlib, dataclasses, functools, inspect\n";

async function migrate([definitions, shown]) {
  const root = project({
    "app.py": `${MODULES}from decimal import Decimal\nfrom fractions import Fraction\n\n${definitions}\ndef split(part: Fraction): ...\n`,
    "main.py": `${MODULES}from unittest import mock\nimport app\nprint(${shown})\n`,
  });
  const before = snapshot(root);
  const planned = await plan({ cwd: root, options: { python: pythonWith(), cache: false, targetVersion: "3.14" } });
  expect([...planned.problems, ...apply(planned).problems]).toEqual([]);
  return { root, before, after: snapshot(root) };
}

const results = new Map();

beforeAll(async () => {
  const migrated = [];
  for (const program of Object.values(PROGRAMS)) migrated.push(await migrate(program));
  const input = JSON.stringify(migrated.flatMap(({ before, after }) => [before, after]));
  const args = ["--input-type=module", "-e", IN_PYODIDE, RUN_PROJECTS];
  const outputs = JSON.parse(mustRun(process.execPath, args, { cwd: CHECKOUT, input }));
  for (const [index, name] of Object.keys(PROGRAMS).entries())
    results.set(name, { root: migrated[index].root, before: outputs[2 * index], after: outputs[2 * index + 1] });
});

test.each(Object.keys(PROGRAMS))("%s works the same on 3.14, and an ordinary import still moves", (name) => {
  const { root, before, after } = results.get(name);
  expect(before.error).toBeUndefined();
  expect(after).toEqual(before);
  expect(guarded(root, "app.py")).toContain("Fraction");
});

test("an annotation that nothing reads needs neither quotes nor the future import", async () => {
  const { root } = await migrate([FUNCTION, "app.pay(1)"]);
  expect(guarded(root, "app.py")).toEqual(["Decimal", "Fraction"]);
  expect(read(root, "app.py")).not.toMatch(/__future__|"/);
});
