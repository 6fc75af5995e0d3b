import { isFaultInUserCode } from "../problems.ts";
import { keepOutAdvice } from "../verification-summary.ts";
import type { Outcome } from "./reporter.ts";

/** Anything that a code host should show at a line. */
export interface Finding {
  level: "error" | "warning";
  rule: string;
  path: string;
  line?: number;
  column?: number;
  message: string;
  /** Lets a host follow the finding when its line moves. */
  id?: string;
}

/** The changes, the faults that need a person, and the changes that verification left out or did not prove. */
export function findings({ plan, changes, verification }: Outcome): Finding[] {
  const unproven = verification?.unprovenChanges ?? [];
  const unprovenIds = new Set(unproven.map(({ change }) => change.id));
  return [
    ...changes
      .filter(({ id }) => !unprovenIds.has(id))
      .map((change): Finding => ({ ...change, level: "warning", rule: change.transform })),
    ...unproven.map(
      ({ change, reason }): Finding => ({
        ...change,
        level: verification?.inconclusive ? "error" : "warning",
        rule: change.transform,
        message: `${change.message}\nUnproven: ${reason}`,
      }),
    ),
    ...plan.kept.filter(isFaultInUserCode).map((kept): Finding => ({ ...kept, level: "error", rule: kept.transform })),
    ...(verification?.regressions ?? []).map(
      ({ change, subject, traceback, keepOut }): Finding => ({
        ...change,
        level: "error",
        rule: change.transform,
        message: `Left out: ${change.message}\nWith this change, ${subject} fails:\n${traceback.trimEnd()}\n${keepOutAdvice(keepOut)}`,
      }),
    ),
  ];
}
