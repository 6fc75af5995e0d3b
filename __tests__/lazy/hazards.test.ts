import { CHECKOUT, project, read } from "../support/cli.ts";
import { newPython, testOn } from "../support/new-pythons.ts";
import { runMain } from "../support/python.ts";
import { casesOf, migrate } from "./programs.ts";

const hazards = casesOf(read(CHECKOUT, "__tests__/lazy/hazards.txt"));
const freedoms = casesOf(read(CHECKOUT, "__tests__/lazy/freedoms.txt"));
const CONTROL = "import fractions\n\n\ndef half():\n    return fractions.Fraction(1, 2)\n";
const TARGETS = ["3.15", "3.10"];
const run = (root) => runMain(newPython("3.15"), root);
const onNewPython = testOn("3.15", "the programs that a lazy import would break, and those that it would not");

onNewPython.each(hazards)("$title keeps an import eager", async ({ words: [path, name, cause], files: given }) => {
  const files = { ...given, "control.py": CONTROL };
  const before = run(project(files));
  expect(before.error).toBeUndefined();
  const statement = new RegExp(`^(?:from \\S+ )?import ${name}$`, "m");
  expect(run(project({ ...files, [path]: files[path].replace(statement, "lazy $&") }))).not.toEqual(before);

  for (const targetVersion of TARGETS) {
    const { root, explained } = await migrate(files, { targetVersion, also: ["lazy-imports"], strategy: "lazy" });
    expect(run(root)).toEqual(before);
    expect(explained(path, name)).toMatchObject({ moves: false, cause });
    expect(explained("control.py", "fractions").moves).toBe(true);
  }
});

onNewPython.each(freedoms)("$title lets an import wait", async ({ words: [path, name], files }) => {
  const before = run(project(files));
  expect(before.error).toBeUndefined();
  for (const targetVersion of TARGETS) {
    const { root, explained } = await migrate(files, { targetVersion, also: ["lazy-imports"], strategy: "lazy" });
    expect(explained(path, name).message).toMatch(`${name} becomes lazy: `);
    expect(run(root)).toEqual(before);
  }
});
