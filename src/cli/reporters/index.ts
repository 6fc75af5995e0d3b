import type { Format } from "../flags.ts";
import { conciseReporter } from "./concise.ts";
import { diffReporter } from "./diff.ts";
import { githubReporter } from "./github.ts";
import { jsonReporter } from "./json.ts";
import type { Reporter } from "./reporter.ts";
import { sarifReporter } from "./sarif.ts";

export const REPORTERS: Record<Format, Reporter> = {
  diff: diffReporter,
  concise: conciseReporter,
  json: jsonReporter,
  sarif: sarifReporter,
  github: githubReporter,
};
