import { join, sep } from "node:path";
import { pathToFileURL } from "node:url";
import type { Location, Log } from "sarif";
import { CATALOG } from "../../../transforms/catalog.ts";
import { printableJson } from "../text.ts";
import { version } from "../version.ts";
import { findings } from "./findings.ts";
import type { Reporter } from "./reporter.ts";

/** In a SARIF message `[a](b)` is a link and `{0}` a placeholder; annotations and file names hold both. */
function plainMessage(text: string): { text: string } {
  return { text: text.replace(/[\\[\]]/g, "\\$&").replace(/[{}]/g, "$&$&") };
}

function locations({ path, line, column }: { path: string; line?: number; column?: number }): Location[] {
  const uri = path.split("/").map(encodeURIComponent).join("/");
  const region = line === undefined ? undefined : { startLine: line, startColumn: column };
  return [{ physicalLocation: { artifactLocation: { uri, uriBaseId: "PROJECTROOT" }, region } }];
}

export const sarifReporter: Reporter = (outcome) => {
  const { plan, problems } = outcome;
  const rules = plan.transforms.map((id) => ({
    id,
    shortDescription: { text: CATALOG.find(({ name }) => name === id)?.summary ?? "A transform of this project." },
  }));
  const results = findings(outcome).map((finding) => ({
    ruleId: finding.rule,
    level: finding.level,
    message: plainMessage(finding.message),
    locations: locations(finding),
    partialFingerprints: finding.id === undefined ? undefined : { "changeId/v1": finding.id },
  }));
  const invocation = {
    executionSuccessful: !outcome.verification?.inconclusive && problems.every(({ severity }) => severity !== "error"),
    toolExecutionNotifications: problems.map((problem) => ({
      level: problem.severity,
      message: plainMessage(problem.message),
      locations: locations(problem),
    })),
  };
  const log: Log = {
    $schema: "https://json.schemastore.org/sarif-2.1.0.json",
    version: "2.1.0",
    runs: [
      {
        tool: { driver: { name: "hintshift", version: version(), rules } },
        originalUriBaseIds: { PROJECTROOT: { uri: pathToFileURL(join(plan.root, sep)).href } },
        columnKind: "utf16CodeUnits",
        invocations: [invocation],
        results,
      },
    ],
  };
  return printableJson(log);
};
