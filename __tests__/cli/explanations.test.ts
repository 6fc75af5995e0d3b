import { chainLines } from "../../src/cli/explanations.ts";
import { hintshift, project } from "../support/cli.ts";

test("a chain is one step a line, and ends with the setting that settles it", () => {
  const steps = ["a.py:3 passes f to register", "b.py:9 hands it to \x1b[2Jvendor.task"];
  expect(chainLines({ message: "X stays", steps, settledBy: "--inert vendor.task" })).toEqual([
    "    a.py:3 passes f to register",
    "    b.py:9 hands it to \\x1b[2Jvendor.task",
    "    settled by --inert vendor.task",
  ]);
});

test("the steps of a hold reach explain and both kinds of JSON", () => {
  const hold = { name: "UUID", at: 0, cause: "doubt", evidence: "why", steps: ["first", "second"] };
  const root = project({
    "a.py": "from uuid import UUID\n",
    "hold.mjs": `export default { name: "hold", run: () => ({ changes: [], holds: [${JSON.stringify(hold)}] }) };`,
  });
  const stdout = (...args) => hintshift(root, [...args, "-t", "./hold.mjs"]).stdout;
  expect(stdout("explain", "a.py")).toBe("a.py:1: UUID stays: why\n    first\n    second\n");
  expect(JSON.parse(stdout("explain", "a.py", "--format", "json")).imports[0].steps).toEqual(hold.steps);
  expect(JSON.parse(stdout("--format", "json")).kept[0].steps).toEqual(hold.steps);
});
