// Prints `N passed, N failed` from the file that `jest --json --outputFile` wrote.
import { existsSync, readFileSync } from "node:fs";

const path = process.argv[2];
if (existsSync(path)) {
  const counts = JSON.parse(readFileSync(path, "utf8"));
  // A test file that cannot be loaded has no failed test of its own.
  const failed = counts.numFailedTests + counts.numRuntimeErrorTestSuites;
  const skipped = counts.numPendingTests > 0 ? `, ${counts.numPendingTests} skipped` : "";
  console.log(`${counts.numPassedTests} passed, ${failed} failed${skipped}`);
} else {
  console.log("jest did not finish: see the error above");
  process.exitCode = 1;
}
