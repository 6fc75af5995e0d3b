import { matchAt } from "../../src/edit/text/text.ts";
import type { ImportStatement } from "../../src/syntax/records/facts.ts";
import { type Imported, importsByName } from "../support/bindings.ts";
import { perFile } from "../support/per-file.ts";
import type { TransformContext } from "../transform.ts";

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

/** E402. */
export function lateImports({ text, facts }: TransformContext): ImportStatement[] {
  const code = facts.statements.find(
    ({ kind, start }) => kind !== "import" && kind !== "docstring" && !matchAt(PREAMBLE, text, start),
  );
  return code === undefined ? [] : facts.imports.filter(({ place, start }) => place === "top" && start > code.start);
}
