import type { PlannedChange } from "../model.ts";
import type { Failure } from "./probe.ts";

export interface Fault extends Failure {
  change: PlannedChange;
}

/**
 * Bisects `changes`, which fail together, for one at fault: the last of a run from the start that fails, and that
 * passes without it. Undefined means that the failure does not follow the changes.
 */
export async function findChangeAtFault(
  changes: readonly PlannedChange[],
  failureOfAll: Failure,
  failureWith: (subset: PlannedChange[]) => Promise<Failure | undefined>,
): Promise<Fault | undefined> {
  // A change whose name is in the traceback is nearly always the one, and each try may be a whole test suite.
  const words = new Set(failureOfAll.traceback.match(/[\p{L}\p{N}_]+/gu));
  const isSuspect = ({ names }: PlannedChange): boolean => names.some((name) => words.has(name.split(".")[0] ?? name));
  const suspects = changes.filter(isSuspect);
  const ordered = [...suspects, ...changes.filter((change) => !isSuspect(change))];

  let [passing, failing] = [0, ordered.length];
  let failure: Failure | undefined;
  let length = suspects.length;
  while (failing - passing > 1) {
    if (length <= passing || length >= failing) length = Math.floor((passing + failing) / 2);
    const found = await failureWith(ordered.slice(0, length));
    if (found) [failing, failure] = [length, found];
    else passing = length;
  }

  // Each end that the search never tried is tried now, so that a flaky check blames nothing.
  if (passing === 0 && (await failureWith([]))) return undefined;
  failure ??= await failureWith(ordered);
  const change = ordered[failing - 1];
  return change && failure && { change, ...failure };
}
