import { existsSync } from "node:fs";
import type { Invocation } from "../arguments.ts";
import type { ExitCode } from "../exit-codes.ts";
import { exitCodeFor, problemLines } from "../problems.ts";
import { colorsFor, print, tell } from "../terminal.ts";
import { counted, joinLines, location, printable } from "../text.ts";
import { loadPlan } from "./load-plan.ts";

export async function models({ operands, options }: Invocation): Promise<ExitCode> {
  const plan = await loadPlan(operands, options);
  const { bold } = colorsFor(process.stdout);
  const lines = plan.models().map(({ path, line, name, kind, bases }) => {
    const chain = [bold(printable(name)), ...bases.map(printable)].join(" -> ");
    return `${location(plan.root, { path, line })}: ${chain} (${printable(kind)})`;
  });
  if (await print(joinLines(lines))) {
    const hint = existsSync("models") ? ["To migrate the folder named models, write ./models"] : [];
    const problems = problemLines(plan.root, plan.problems, colorsFor(process.stderr));
    tell([...problems, `${counted(lines.length, "model")} found.`, ...hint]);
  }
  return exitCodeFor(plan.problems);
}
