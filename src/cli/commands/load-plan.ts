import type { Plan } from "../../run/model.ts";
import { plan } from "../../run/planning/plan.ts";
import type { Options, Unsaved } from "../../source/model.ts";
import type { Action } from "../arguments.ts";
import { tuneEngine, tuneEngineFor } from "../engine.ts";
import { type Step, withProgress } from "../progress.ts";

export function loadPlan(operands: string[], options: Options, action: Action = {}, unsaved?: Unsaved): Promise<Plan> {
  tuneEngine();
  const paths = operands.length > 0 && unsaved === undefined ? operands : undefined;
  const { since, staged } = action;
  return withProgress(action, (show) => {
    const onProgress = (step: Step): void => {
      tuneEngineFor(step);
      show?.(step);
    };
    return plan({ paths, unsaved, since, staged, options, onProgress });
  });
}
