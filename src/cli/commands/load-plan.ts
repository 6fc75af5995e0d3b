import type { Plan } from "../../run/model.ts";
import { plan } from "../../run/planning/plan.ts";
import type { Options } from "../../source/model.ts";
import type { Action } from "../arguments.ts";
import { withProgress } from "../progress.ts";

export function loadPlan(paths: string[], options: Options, action: Action = {}): Promise<Plan> {
  return withProgress(action, (onProgress) =>
    plan({ paths: paths.length > 0 ? paths : undefined, options, onProgress }),
  );
}
