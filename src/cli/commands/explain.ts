import { existsSync, realpathSync, statSync } from "node:fs";
import { relative, sep } from "node:path";
import type { Explanation } from "../../run/model.ts";
import { UsageError } from "../../source/errors.ts";
import type { Invocation } from "../arguments.ts";
import { EXIT, type ExitCode } from "../exit-codes.ts";
import { chainLines } from "../explanations.ts";
import { oneLine } from "../one-line.ts";
import { exitCodeFor, problemLines, worthTelling } from "../problems.ts";
import { explanationsJson } from "../reporters/json.ts";
import { colorsFor, print, tell } from "../terminal.ts";
import { joinLines, location } from "../text.ts";
import { loadPlan } from "./load-plan.ts";

/** Also takes `FILE:LINE:COLUMN:`, as copied from the output of --check. */
function parseTarget(target: string): { file: string; line?: number } {
  const [, file, line] = /^(.+?):(\d+)(?::\d+)?:?$/s.exec(target) ?? [];
  return file === undefined || existsSync(target) ? { file: target } : { file, line: Number(line) };
}

export async function explain({ operands: [target, ...extra], action, options }: Invocation): Promise<ExitCode> {
  if (target === undefined || extra.length > 0) throw new UsageError("the explain command takes one FILE or FILE:LINE");
  const { file, line } = parseTarget(target);
  if (statSync(file, { throwIfNoEntry: false })?.isDirectory()) {
    throw new UsageError(`${file} is a folder; the explain command takes one FILE or FILE:LINE`);
  }

  const plan = await loadPlan([file], options, action);
  const path = relative(realpathSync(plan.root), realpathSync(file)).replaceAll(sep, "/");
  tell(problemLines(plan.root, worthTelling(plan.problems, action), colorsFor(process.stderr)));
  const exitCode = exitCodeFor(plan.problems);
  const explanations = plan.explain(path, line);
  if (explanations.length === 0 && exitCode === EXIT.done && !action.quiet) {
    tell([`${location(plan.root, { path, line })}: no module-level import to explain`]);
  }

  await print(action.format === "json" ? explanationsJson(plan, explanations) : asText(plan.root, explanations));
  return exitCode;
}

function asText(root: string, explanations: Explanation[]): string {
  const { green } = colorsFor(process.stdout);
  return joinLines(
    explanations.flatMap((explanation) => {
      const { path, line, moves, message } = explanation;
      const prefix = `${location(root, { path, line })}: `;
      const sentence = oneLine(message, prefix);
      return [prefix + (moves ? green(sentence) : sentence), ...chainLines(explanation, prefix)];
    }),
  );
}
