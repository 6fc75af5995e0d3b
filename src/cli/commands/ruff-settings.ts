import type { RuffSettings } from "../../run/model.ts";
import type { Invocation } from "../arguments.ts";
import type { ExitCode } from "../exit-codes.ts";
import { exitCodeFor, problemLines } from "../problems.ts";
import { colorsFor, print, tell } from "../terminal.ts";
import { counted, joinLines, location, printable } from "../text.ts";
import { loadPlan } from "./load-plan.ts";

const TABLE = "tool.ruff.lint.flake8-type-checking";

export async function ruffSettings({ operands, options }: Invocation): Promise<ExitCode> {
  const plan = await loadPlan(operands, options);
  const settings = plan.ruffSettings();
  if (await print(joinLines(tableOf(settings)))) {
    const { uncovered } = settings;
    const places = uncovered.map(
      (each) => `${location(plan.root, each)}: ${printable(each.names.join(", "))}: ${each.why}`,
    );
    const advice = `Ruff would still guard ${counted(uncovered.length, "import")} that must stay. Mark such imports with --also noqa-kept.`;
    const problems = problemLines(plan.root, plan.problems, colorsFor(process.stderr));
    tell([...problems, ...places, ...(uncovered.length > 0 ? [advice] : [])]);
  }
  return exitCodeFor(plan.problems);
}

/** What the project has set already is repeated, so that this can take the place of its table. */
function tableOf({ bases, decorators, exemptModules, strict, quoteAnnotations }: RuffSettings): string[] {
  const lists = Object.entries({ "runtime-evaluated-base-classes": bases, "runtime-evaluated-decorators": decorators });
  // Only a table can say `ambiguous`, and only a list is understood by older versions of ruff.
  const tables = lists.filter(([, names]) => Object.values(names).includes("ambiguous"));
  return [
    `[${TABLE}]`,
    ...(strict ? ["strict = true"] : []),
    ...(quoteAnnotations ? ["quote-annotations = true"] : []),
    `exempt-modules = [${exemptModules.map((name) => JSON.stringify(name)).join(", ")}]`,
    ...lists.filter((list) => !tables.includes(list)).flatMap(([key, names]) => listOf(key, Object.keys(names))),
    ...tables.flatMap(([key, names]) => [
      "",
      `[${TABLE}.${key}]`,
      ...Object.entries(names).map(([name, evaluation]) => `${JSON.stringify(name)} = "${evaluation}"`),
    ]),
  ];
}

function listOf(key: string, names: string[]): string[] {
  return names.length === 0 ? [] : [`${key} = [`, ...names.map((name) => `    ${JSON.stringify(name)},`), "]"];
}
