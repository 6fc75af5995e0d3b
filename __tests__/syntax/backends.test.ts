import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { constraintsOf } from "../../src/project/readers/lower/lower.ts";
import { nativeParser, wasmParser } from "../../src/syntax/parser/loader.ts";
import { readerOf } from "../../src/syntax/read.ts";
import { CHECKOUT, LOCAL_PYTHON } from "./cpython.ts";
import { casesUpTo } from "./valid-cases.ts";

const TEXTS = [
  ...casesUpTo(14).map(([, text]) => text),
  ...["typing.py", "argparse.py"].map((name) => readFileSync(join(LOCAL_PYTHON.library, name), "utf8")),
  "class A:\n  def f():\n    b = = c\n",
  "a\nelse: b\n",
];

function readAll(parser) {
  const reader = readerOf(parser);
  return TEXTS.map((text) => {
    try {
      const reading = reader.read(text);
      return JSON.stringify([reading.summary, reading.facts, constraintsOf(reading)]);
    } catch (error) {
      return `${error.line}: ${error.message}`;
    }
  });
}

/** Installs the optional package on first use. Undefined, with the reason printed, where it cannot be built. */
function nativeBinding() {
  const folder = join(CHECKOUT, ".test-envs/native-tree-sitter/");
  const loads = () =>
    spawnSync(process.execPath, ["-e", "require('./node_modules/tree-sitter')"], { cwd: folder }).status === 0;
  mkdirSync(folder, { recursive: true });
  if (!loads()) {
    const { peerDependencies } = JSON.parse(readFileSync(join(CHECKOUT, "package.json"), "utf8"));
    const dependencies = { "tree-sitter": peerDependencies["tree-sitter"] };
    writeFileSync(join(folder, "package.json"), JSON.stringify({ private: true, dependencies }));
    const { stderr } = spawnSync("npm", ["install", "--no-audit", "--no-fund"], { cwd: folder, encoding: "utf8" });
    if (!loads()) {
      console.warn(`Skipping native tree-sitter, which cannot be built here:\n${stderr?.slice(-600)}`);
      return undefined;
    }
  }
  return createRequire(import.meta.url)(join(folder, "node_modules/tree-sitter"));
}

const direct = await wasmParser("direct");
const publicCursor = await wasmParser("public");
const binding = nativeBinding();

test("the direct cursor is in use, and gives the public cursor's facts", () => {
  const cursorName = (parser) => parser.parse("a").walk((cursor) => cursor.constructor.name);
  expect([cursorName(direct), cursorName(publicCursor)]).toEqual(["WasmCursor", "TreeCursor"]);
  expect(readAll(direct)).toEqual(readAll(publicCursor));
});

(binding ? test : test.skip)("the native build gives the WebAssembly build's facts", () => {
  expect(readAll(nativeParser(binding))).toEqual(readAll(direct));
});
