import type { Plan, PlanRequest } from "../../run/model.ts";
import { plan } from "../../run/planning/plan.ts";
import type { Options } from "../../source/model.ts";
import type { Action } from "../arguments.ts";
import { tuneEngine, tuneEngineFor } from "../engine.ts";
import { type Step, withProgress } from "../progress.ts";

export function loadPlan(
  operands: string[],
  options: Options,
  action: Action = {},
  more: Pick<PlanRequest, "unsaved" | "brief"> = {},
): Promise<Plan> {
  tuneEngine();
  const paths = operands.length > 0 && more.unsaved === undefined ? operands : undefined;
  const { since, staged } = action;
  return withProgress(action, (show) => {
    const onProgress = (step: Step): void => {
      tuneEngineFor(step);
      show?.(step);
    };
    return plan({ ...more, paths, since, staged, options, onProgress });
  });
}
