import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { loadParser } from "../../src/syntax/parser/loader.ts";
import { faultsIn } from "../../tools/syntax-oracle/compare.ts";
import { askLocalPython, askPyodide, CHECKOUT, LOCAL_PYTHON } from "./cpython.ts";
import { casesUpTo } from "./valid-cases.ts";

const parser = await loadParser("wasm");

describe.each([
  ["the python3 on the PATH", LOCAL_PYTHON.minor, askLocalPython],
  ["CPython 3.14", 14, askPyodide],
])("the facts agree with %s", (_, minor, ask) => {
  const cases = casesUpTo(minor);
  const answers = new Map();
  beforeAll(() => {
    for (const answer of ask(cases.map(([, text]) => text))) answers.set(answer.text, answer);
  });

  test.each(cases)("%s", (_, text) => {
    expect(answers.get(text).error).toBeUndefined();
    expect(faultsIn(parser, answers.get(text))).toEqual([]);
  });
});

test("the command finds no fault in some modules of the standard library", () => {
  const modules = ["typing.py", "dataclasses.py", "traceback.py", "importlib/metadata", "asyncio/tasks.py"];
  const paths = modules.map((name) => join(LOCAL_PYTHON.library, name));
  const { stdout, status } = spawnSync(join(CHECKOUT, "tools/syntax-oracle/run"), paths, { encoding: "utf8" });
  expect(stdout).toMatch(/ \d{4,} names\n.* 0 faults\n$/s);
  expect(status).toBe(0);
});

test("a difference from Python is reported, from either side", () => {
  const [{ claims }] = askLocalPython(["def f(a):\n  return a\n"]);
  expect(faultsIn(parser, { text: "def f(b):\n  return a\n", claims })).toEqual([
    "line 2: only hintshift: name 19 a module 0",
    "line 2: only Python: name 19 a function 1",
  ]);
  expect(faultsIn(parser, { text: "def f(", claims })).toEqual(["line 1: refused: '(' was never closed"]);
  expect(faultsIn(parser, { text: "a", error: "no" })).toEqual(["accepted, but Python says: no"]);
});
