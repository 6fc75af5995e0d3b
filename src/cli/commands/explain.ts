import { existsSync, realpathSync, statSync } from "node:fs";
import { relative, sep } from "node:path";
import { UsageError } from "../../source/errors.ts";
import type { Invocation } from "../arguments.ts";
import { EXIT, type ExitCode } from "../exit-codes.ts";
import { exitCodeFor, problemLines } from "../problems.ts";
import { colorsFor, print, tell } from "../terminal.ts";
import { joinLines, location, printable } from "../text.ts";
import { loadPlan } from "./load-plan.ts";

/** Also takes `FILE:LINE:COLUMN:`, as copied from the output of --check. */
function parseTarget(target: string): { file: string; line?: number } {
  const [, file, line] = /^(.+?):(\d+)(?::\d+)?:?$/s.exec(target) ?? [];
  return file === undefined || existsSync(target) ? { file: target } : { file, line: Number(line) };
}

export async function explain({ operands: [target, ...extra], options }: Invocation): Promise<ExitCode> {
  if (target === undefined || extra.length > 0) throw new UsageError("the explain command takes one FILE or FILE:LINE");
  const { file, line } = parseTarget(target);
  if (statSync(file, { throwIfNoEntry: false })?.isDirectory()) {
    throw new UsageError(`${file} is a folder; the explain command takes one FILE or FILE:LINE`);
  }

  const plan = await loadPlan([file], options);
  const path = relative(realpathSync(plan.root), realpathSync(file)).replaceAll(sep, "/");
  tell(problemLines(plan.root, plan.problems, colorsFor(process.stderr)));
  const exitCode = exitCodeFor(plan.problems);
  const explanations = plan.explain(path, line);
  if (explanations.length === 0 && exitCode === EXIT.done) {
    tell([`${location(plan.root, { path, line })}: no module-level import to explain`]);
  }

  const { green } = colorsFor(process.stdout);
  const lines = explanations.map(({ line, moves, message }) => {
    const sentence = printable(message);
    return `${location(plan.root, { path, line })}: ${moves ? green(sentence) : sentence}`;
  });
  await print(joinLines(lines));
  return exitCode;
}
