import { chmodSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import {
  CHECKOUT,
  guarded,
  moduleThatMoves,
  mustRun,
  project,
  read,
  run,
  temporaryFolder,
  writeTree,
} from "../support/cli.ts";
import { virtualEnvironment } from "./verify-support.ts";

const { version } = JSON.parse(read(CHECKOUT, "package.json"));
const NAME = `hintshift-${version}-py3-none-any.whl`;
const SOURCE = moduleThatMoves("decimal.Decimal");

const [built, venv, onlyNode] = [temporaryFolder(), temporaryFolder(), temporaryFolder()];
const command = join(venv, "bin/hintshift");
const build = (folder, env) => mustRun(process.execPath, [join(CHECKOUT, "scripts/wheel.js"), folder], { env });

beforeAll(() => {
  build(built);
  const { python, sitePackages } = virtualEnvironment(venv, "--without-pip");
  mustRun("python3", ["-m", "pip", "--python", python, "install", "-q", "--no-index", join(built, NAME)]);
  writeTree(sitePackages, { "vendor.py": "def task(function):\n    return function\n" });
  symlinkSync(process.execPath, join(onlyNode, "node"));
});

test("the same sources give the same wheel", () => {
  const again = temporaryFolder();
  build(again, { TZ: "Asia/Tokyo" });
  expect(readdirSync(again)).toEqual([NAME]);
  expect(readFileSync(join(again, NAME)).equals(readFileSync(join(built, NAME)))).toBe(true);
});

test("it needs only node, and passes on the exit code", () => {
  // A glob and a legacy encoding need the packages that are loaded late.
  const cwd = project({ "a.py": `# coding: shift_jis\n${SOURCE}`, "skipped.py": SOURCE });
  const options = { cwd, env: { PATH: onlyNode } };
  expect(run(command, ["--version"], options).stdout).toBe(`hintshift ${version}\n`);
  expect(run(join(venv, "bin/python"), ["-m", "hintshift", "--check"], options).code).toBe(1);
  mustRun(command, ["--write", "--exclude", "skip*.{py,pyi}"], options);
  expect([guarded(cwd, "a.py"), guarded(cwd, "skipped.py")]).toEqual([["Decimal"], []]);
});

test("it reads and verifies with the environment that it is installed in, active or not", () => {
  const cwd = project({ "a.py": `import vendor\n${SOURCE.replace("def ", "@vendor.task\ndef ")}` });
  const { changes, verification } = JSON.parse(mustRun(command, ["--verify", "--format", "json"], { cwd }));
  expect(changes.flatMap(({ names }) => names)).toEqual(["Decimal"]);
  expect(verification).toMatchObject({ python: expect.stringContaining(venv), modulesImported: 1 });
});

test.each([
  [undefined, "there is no node on PATH"],
  ["echo v20.9.0", "node is version 20.9.0"],
  ["echo no version is set >&2; exit 1", "does not tell its version: 'no version is set'"],
])("with the node %p it says how to get one", (script, cause) => {
  const PATH = writeTree(temporaryFolder(), script ? { node: `#!/bin/sh\n${script}\n` } : {});
  if (script) chmodSync(join(PATH, "node"), 0o755);
  const { code, stderr } = run(command, [], { env: { PATH } });
  expect(code).toBe(2);
  for (const part of ["needs Node.js 20.19 or later", cause, "https://nodejs.org"]) expect(stderr).toContain(part);
});
