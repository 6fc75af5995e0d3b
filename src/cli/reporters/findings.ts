import { isFaultInUserCode } from "../problems.ts";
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

/** The changes, the faults that need a person, and the changes that verification left out. */
export function findings({ plan, changes, verification }: Outcome): Finding[] {
  return [
    ...changes.map((change): Finding => ({ ...change, level: "warning", rule: change.transform })),
    ...plan.kept.filter(isFaultInUserCode).map((kept): Finding => ({ ...kept, level: "error", rule: kept.transform })),
    ...(verification?.regressions ?? []).map(
      ({ change, subject, traceback }): Finding => ({
        ...change,
        level: "error",
        rule: change.transform,
        message: `Left out: ${change.message}\nWith this change, ${subject} fails:\n${traceback}`,
      }),
    ),
  ];
}
