import { newPython, testOn } from "../support/new-pythons.ts";
import { fuzz, hardCases } from "./mutants.ts";

testOn("3.15", "seeded mutants")("of seeded mutants, just those are refused that Python 3.15 refuses", () => {
  const { code, stdout } = fuzz(hardCases(), ["--only", "syntax", "--rounds", "30"], { PYTHON: newPython("3.15") });
  expect(stdout).toMatch(/^ +\d.* \d{4,} syntax mutants: invalid\n.* 0 faults\n$/s);
  expect(code).toBe(0);
});
