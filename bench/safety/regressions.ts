import { join } from "node:path";
import { writeLines } from "../support/files.ts";
import type { Site } from "./site.ts";
import { countOutcomes, describeFailures, runSuite, type SuiteRun } from "./suite.ts";

export interface Regressions {
  passed: number;
  /** Passed on the original tree and fail now. */
  newlyFailing: number;
  /** Failed at first, but run again they passed, or failed on the original tree too. */
  flaky: number;
  /** Passed on the original tree, and now are skipped or never run. */
  vanished: number;
  newCollectionErrors: number;
  seconds: number;
}

/** Tests `tree`, compares each test with the baseline, and writes the details to `reportFolder`. `running` has its settings. */
export async function findRegressions(
  site: Site,
  tree: string,
  reportFolder: string,
  running = site,
): Promise<Regressions> {
  const before = await runSuite(site, site.original);
  const after = await runSuite(running, tree);
  const passedBefore = Object.keys(before.outcomes)
    .filter((id) => before.outcomes[id] === "passed")
    .sort();
  const suspects = passedBefore.filter((id) => fails(after, id));
  const vanished = passedBefore.filter((id) => after.outcomes[id] !== "passed" && !fails(after, id));
  const collectionErrors = after.collectionErrors.filter((id) => !before.collectionErrors.includes(id));
  const flaky = await findFlaky(site, running, tree, suspects);
  const newlyFailing = suspects.filter((id) => !flaky.includes(id));

  writeLines(join(reportFolder, "failures.txt"), describeFailures(after, [...collectionErrors, ...newlyFailing]));
  if (flaky.length > 0) writeLines(join(reportFolder, "flaky.txt"), describeFailures(after, flaky));
  if (vanished.length > 0) writeLines(join(reportFolder, "vanished.txt"), vanished);
  return {
    passed: countOutcomes(after).passed,
    newlyFailing: newlyFailing.length,
    flaky: flaky.length,
    vanished: vanished.length,
    newCollectionErrors: collectionErrors.length,
    seconds: after.seconds,
  };
}

/** What fails on `tree` but not on the original, whose suite runs only as far as is needed to tell. */
export async function failingOnlyIn(site: Site, tree: string): Promise<string[]> {
  const after = await runSuite(site, tree);
  const suspects = Object.keys(after.outcomes).filter((id) => fails(after, id));
  if (suspects.length + after.collectionErrors.length === 0) return [];
  const before = await runSuite(site, site.original, suspects);
  const uncollected = after.collectionErrors.filter((id) => !before.collectionErrors.includes(id));
  const passedBefore = suspects.filter((id) => before.outcomes[id] === "passed");
  // Some fail only after another test.
  const again = passedBefore.length > 0 ? await runSuite(site, tree, suspects) : after;
  const ids = [...uncollected, ...passedBefore.filter((id) => fails(again, id))];
  return ids.length > 0 ? describeFailures(after, ids) : [];
}

/** A file that can no longer be collected counts as one where none of its tests had passed. */
export function countBroken({ newlyFailing, vanished, newCollectionErrors }: Regressions): number {
  return newlyFailing + Math.max(vanished, newCollectionErrors);
}

export function isBroken(regressions: Regressions): boolean {
  return countBroken(regressions) > 0;
}

function fails(suite: SuiteRun, id: string): boolean {
  return suite.outcomes[id] === "failed" || suite.outcomes[id] === "network";
}

async function findFlaky(site: Site, running: Site, tree: string, suspects: string[]): Promise<string[]> {
  if (suspects.length === 0) return [];
  const migrated = await runSuite(running, tree, suspects);
  const original = await runSuite(site, site.original, suspects);
  return suspects.filter((id) => migrated.outcomes[id] === "passed" || fails(original, id));
}
