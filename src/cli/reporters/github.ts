import { joinLines, pathFromCwd, printable } from "../text.ts";
import { type Finding, findings } from "./findings.ts";
import type { Reporter } from "./reporter.ts";

// The runner decodes these escapes. Left raw, a line break in a file name would start a command of its own.
const escapeData = (text: string): string => printable(text.replace(/[%\r\n]/g, encodeURIComponent));
const escapeProperty = (text: string): string => escapeData(text).replace(/[:,]/g, encodeURIComponent);

/** Workflow commands, which GitHub Actions shows as annotations. */
export const githubReporter: Reporter = (outcome) => {
  const problems = outcome.problems.map((problem): Finding => ({ ...problem, level: problem.severity, rule: "file" }));
  return joinLines(
    [...findings(outcome), ...problems].map(({ level, rule, path, line, column, message }) => {
      const properties = {
        file: pathFromCwd(outcome.plan.root, path),
        line,
        col: column,
        title: `hintshift (${rule})`,
      };
      const pairs = Object.entries(properties)
        .filter(([, value]) => value !== undefined)
        .map(([key, value]) => `${key}=${escapeProperty(String(value))}`);
      return `::${level} ${pairs.join(",")}::${escapeData(message)}`;
    }),
  );
};
