// A script: `print-plan LIBRARY OPTIONS_JSON` prints what hintshift plans for the current folder.
import { pathToFileURL } from "node:url";
import type { Plan, PlanRequest } from "../../src/run/model.ts";
import type { Options } from "../../src/source/model.ts";

export type PlanSummary = Pick<Plan, "fileCount" | "kept">;

const [library = "", options = "{}"] = process.argv.slice(2);
const { plan } = (await import(pathToFileURL(library).href)) as { plan: (request: PlanRequest) => Promise<Plan> };
const { fileCount, kept } = await plan({ cwd: process.cwd(), options: JSON.parse(options) as Options });
console.log(JSON.stringify({ fileCount, kept } satisfies PlanSummary));
