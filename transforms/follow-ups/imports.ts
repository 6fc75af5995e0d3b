import { append } from "../../src/source/collections.ts";
import { isChecked } from "../linting/evaluation.ts";
import { lateImports, unusedImports } from "../linting/import-rules.ts";
import { orderFindings } from "../linting/order-findings.ts";
import { type Imported, importsByName, moduleOf } from "../support/bindings.ts";
import type { TransformContext } from "../transform.ts";
import { excuse, type Fix, followUp } from "./follow-up.ts";

/** Drops the names of `typing` that lost their last use, and excuses an import that has to stay, or to stand where it does. */
export const imports = followUp("imports", (context) => {
  const wasUsed = ({ name }: Imported): boolean =>
    !unusedImports(context.before).some((each) => each.name.bound === name.bound);
  const unused = unusedImports(context).filter(wasUsed);
  const byStatement = new Map<number, Imported[]>();
  for (const imported of unused) if (mayGo(context, imported)) append(byStatement, imported.statementIndex, imported);
  if (byStatement.size > 0) {
    return [...byStatement].map(
      ([statement, names]): Fix => ({
        at: names[0]?.statement.start ?? 0,
        action: { kind: "drop-import", statement, names: names.map(({ nameIndex }) => nameIndex) },
      }),
    );
  }

  const wasGuarded = (name: string): boolean =>
    importsByName(context.before)
      .get(name)
      ?.every(({ statement }) => statement.place === "guard") === true;
  const late = isChecked(context, "E402") ? lateImports(context) : [];
  return excuse(context, [
    ...(isChecked(context, "F401") ? unused : []).map(({ statement }) => ({ code: "F401", at: statement.start })),
    ...late
      .filter(({ names }) => names.every(({ bound }) => wasGuarded(bound)))
      .map(({ start }) => ({ code: "E402", at: start })),
    ...newOrderFindings(context),
  ]);
});

/** Those of a rule that the file kept to. */
function newOrderFindings(context: TransformContext): { code: string; at: number }[] {
  const now = orderFindings(context);
  if (now.length === 0) return [];
  const old = orderFindings(context.before).filter(({ code, at }) => !context.before.isExcused(code, at));
  return now.filter(({ code }) => !old.some((finding) => finding.code === code));
}

function mayGo(context: TransformContext, imported: Imported): boolean {
  const { statement, name } = imported;
  const isPlaced = statement.place === "top" || context.facts.guards[statement.guard ?? -1]?.topLevel === true;
  const isTyping = moduleOf(imported) === "typing" || moduleOf(imported) === "typing_extensions";
  const isWanted = context.isOffered(name.bound) || context.isExcused("F401", statement.start, name.start);
  return isPlaced && isTyping && !isWanted && context.allows(undefined, statement.start, name.start);
}
