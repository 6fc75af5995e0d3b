import { availableParallelism } from "node:os";

/** What installs packages, needs a newer Python or starts a browser. `npm run test:slow` runs these. */
const SLOW = [
  "checks/.*",
  "cli/(install|lazy|report|verify-libraries|wheel)",
  "fixtures/(libraries|new-pythons)",
  "fuzz/newest-python",
  "lazy/.*",
  "syntax/backends",
].map((pattern) => `/__tests__/${pattern}\\.test\\.ts$`);

const shared = {
  testEnvironment: "<rootDir>/__tests__/support/jest-environment.js",
  extensionsToTreatAsEsm: [".ts"],
  transform: { "\\.ts$": ["@swc/jest", { jsc: { target: "es2023", parser: { syntax: "typescript" } } }] },
};

export default {
  projects: [
    { ...shared, displayName: "quick", testRegex: "/__tests__/.*\\.test\\.ts$", testPathIgnorePatterns: SLOW },
    { ...shared, displayName: "slow", testRegex: SLOW },
  ],
  globalSetup: "<rootDir>/__tests__/support/before-all.js",
  // Jest would leave one core idle, which on two cores is half.
  maxWorkers: Math.min(availableParallelism(), 8),
  // A worker grows with each file, and the larger it is the longer it takes to start a process.
  workerIdleMemoryLimit: "300MB",
  // Tests start real Pythons; none asserts on time.
  testTimeout: 600_000,
};
