import type { Plan } from "../../run/model.ts";
import { plan } from "../../run/planning/plan.ts";
import type { Options } from "../../source/model.ts";
import { withProgress } from "../progress.ts";

export function loadPlan(paths: string[], options: Options): Promise<Plan> {
  return withProgress((onProgress) => plan({ paths: paths.length > 0 ? paths : undefined, options, onProgress }));
}
