// Prints `N passed, N failed`, summed over the files that `jest --json --outputFile` wrote.
import { existsSync, readFileSync } from "node:fs";

const paths = process.argv.slice(2);
if (paths.every((path) => existsSync(path))) {
  const runs = paths.map((path) => JSON.parse(readFileSync(path, "utf8")));
  const total = (key) => runs.reduce((sum, counts) => sum + counts[key], 0);
  // A test file that cannot be loaded has no failed test of its own.
  const failed = total("numFailedTests") + total("numRuntimeErrorTestSuites");
  const skipped = total("numPendingTests") > 0 ? `, ${total("numPendingTests")} skipped` : "";
  console.log(`${total("numPassedTests")} passed, ${failed} failed${skipped}`);
} else {
  console.log("jest did not finish: see the error above");
  process.exitCode = 1;
}
