import { readTestReport } from "../../src/run/verify/test-report.ts";

const RULE = "-".repeat(70);
const unittest = (ran, verdict, above = "") => `${above}${RULE}\nRan ${ran} tests in 0.001s\n\n${verdict}\n`;

test.each([
  ["===== 1 failed, 2 passed, 1 xpassed, 3 warnings in 65.20s (0:01:05) =====", 3],
  ["2 passed in 0.01s\r\n3 passed, 1 skipped in 0.02s\r\n", 5],
  ["no tests ran in 0.00s", 0],
  ["2 skipped, 1 xfailed in 0.01s", 0],
  ["4 deselected in 0.01s", 0],
  ["1/4 tests collected (3 deselected) in 0.01s", 0],
  ["..F.s      [100%]", 3],
  ["sss      [100%]", 0],
  [unittest(5, "FAILED (failures=1, skipped=1, expected failures=1)"), 2],
  [unittest(2, "FAILED (failures=2)", "FAIL: test_a (t.C) (i=1)\nFAIL: test_a (t.C) (i=2)\n"), 1],
  [unittest(1, "FAILED (errors=1)", "ERROR: setUpClass (t.C)\n"), 1],
  [unittest(1, "OK (skipped=1)", "s.\n"), 1],
  [unittest(0, "OK (skipped=1)"), 0],
  [unittest(2, "PASSED (skips=2)"), 0],
  ["3 tests, 2 passed, 1 failed", 2],
  ["0 scenarios passed, 0 failed, 2 skipped", 0],
  [" - Passed: 7", 7],
  ["1..0 # SKIP", 0],
  ["Found 0 test(s).", 0],
  ["12 files checked in 0.3s", undefined],
  ["Success: no issues found in 3 source files", undefined],
  ["All checks passed!", undefined],
])("%j has %s passed", (output, passed) => {
  expect(readTestReport(output).passed).toBe(passed);
});
