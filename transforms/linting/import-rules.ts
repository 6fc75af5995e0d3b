import { matchAt } from "../../src/edit/text/text.ts";
import type { ImportStatement } from "../../src/syntax/records/facts.ts";
import { bindingsOf, bindsRoot, type Imported, importsByName } from "../support/bindings.ts";
import { perFile } from "../support/per-file.ts";
import type { TransformContext } from "../transform.ts";
import { ownersAround } from "./owners.ts";

/** What linters let stand among the imports at the top. */
const PREAMBLE =
  /__\w+__\s*[:=]|(?:del\s+)?(?:sys\.path|os\.environ|os\.putenv|site\.addsitedir|matplotlib\.use|pytest\.importorskip)\b|(?:if|try|with)\b/y;

/** F401. */
export const unusedImports = perFile((context): Imported[] => {
  const used = new Set(context.facts.referenceCounts.filter(([, count]) => count > 0).map(([name]) => name));
  return [...importsByName(context).values()]
    .flat()
    .filter(({ statement, name }) => statement.from !== "__future__" && name.name !== "*" && !used.has(name.bound));
});

/** Once an annotation is deferred, pyflakes takes its `date` for the class's own `def date`, and the import for unused. */
export function isLostToPyflakes({ settings }: TransformContext, { uses, occurrences }: Imported): boolean {
  const isShadowed = occurrences.length > 0 && occurrences.every(({ name }) => name.shadowed);
  return settings.flake8.codes.includes("F401") && uses.length === 0 && isShadowed;
}

/** Whether only evaluated annotations use an import before its name is bound again, so that deferring them sets off F811. */
export function isRedefinedUnused(
  context: TransformContext,
  { name, statement, uses, occurrences }: Imported,
): boolean {
  const { ruff, flake8 } = context.settings;
  const next = bindingsOf(context, name.bound).find(({ at, kind }) => at > name.end && kind === "import");
  if (next === undefined || statement.place !== "top" || bindsRoot({ statement, name })) return false;
  const isChecked = flake8.codes.includes("F811") || (ruff.codes.includes("F811") && next.place === "top");
  const isAnnotated = occurrences.some(({ site, quoted }) => !quoted && !site.nested && site.type.start < next.at);
  // A use in a function counts only once the whole module has been read.
  const isUsed = uses.some(
    ({ at }) => at < next.at && !ownersAround(context, at).some(({ kind }) => kind === "function"),
  );
  return isChecked && isAnnotated && !isUsed;
}

/** E402. */
export function lateImports({ text, facts }: TransformContext): ImportStatement[] {
  const code = facts.statements.find(
    ({ kind, start }) => kind !== "import" && kind !== "docstring" && !matchAt(PREAMBLE, text, start),
  );
  return code === undefined ? [] : facts.imports.filter(({ place, start }) => place === "top" && start > code.start);
}
