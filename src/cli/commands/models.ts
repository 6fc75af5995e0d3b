import { existsSync } from "node:fs";
import type { Invocation } from "../arguments.ts";
import type { ExitCode } from "../exit-codes.ts";
import { exitCodeFor, problemLines, worthTelling } from "../problems.ts";
import { modelsJson } from "../reporters/json.ts";
import { colorsFor, print, tell } from "../terminal.ts";
import { counted, joinLines, location, printable } from "../text.ts";
import { loadPlan } from "./load-plan.ts";

export async function models({ operands, action, options }: Invocation): Promise<ExitCode> {
  const plan = await loadPlan(operands, options, action);
  const { bold } = colorsFor(process.stdout);
  const found = plan.models();
  const lines = found.map(({ path, line, name, kind, bases }) => {
    const chain = [bold(printable(name)), ...bases.map(printable)].join(" -> ");
    return `${location(plan.root, { path, line })}: ${chain} (${printable(kind)})`;
  });
  if (await print(action.format === "json" ? modelsJson(plan, found) : joinLines(lines))) {
    const hint = existsSync("models") ? ["To migrate the folder named models, write ./models"] : [];
    tell(problemLines(plan.root, worthTelling(plan.problems, action), colorsFor(process.stderr)));
    if (!action.quiet) tell([`${counted(lines.length, "model")} found.`, ...hint]);
  }
  return exitCodeFor(plan.problems);
}
