import { matchAt } from "../../src/edit/text/text.ts";
import type { Reason } from "../../src/project/modules/causes.ts";
import { evaluationOf, isChecked, lintersOf } from "../linting/evaluation.ts";
import { isNeededBy } from "../linting/guard-rules.ts";
import { isLostToPyflakes } from "../linting/import-rules.ts";
import { ownerOf } from "../linting/owners.ts";
import { bindsRoot, displayName, type Imported, importsByName, moduleOf } from "../support/bindings.ts";
import { isEvaluated, type Occurrence, placeOf } from "../support/types.ts";
import type { TransformContext } from "../transform.ts";
import { defersByFuture } from "./future-safety.ts";

/** Ruff allows a mutable default under a read-only type such as `Sequence`, but does not see one inside quotes. */
const MINDS_DEFAULTS: Record<string, string[]> = { parameter: ["B006"], field: ["RUF008", "RUF012"] };
const MUTABLE_DEFAULT = /[\s)]*=\s*(?:[[{]|(?:list|dict|set)\()/y;

/** Why the project's linter would report a move that is safe. */
export function whyLinterObjects(context: TransformContext, imported: Imported): Reason | undefined {
  const objects = (evidence: string): Reason => ({ cause: "linter-objects", evidence });
  if (!context.facts.hasFutureImport && isLostToPyflakes(context, imported))
    return objects("flake8 would take it for a class member of the same name");
  const linter = lintersOf(context).find((each) => each.codes.includes("TC004") && isNeededBy(context, each, imported));
  if (linter !== undefined) return objects(`${linter.tool}'s settings count its annotation as evaluated`);
  if (imported.occurrences.some(({ site }) => evaluationOf(context, context.settings.ruff, site) === "ambiguous"))
    return { cause: "doubt", evidence: "ruff's settings say that its annotation may be evaluated" };
  const isAbstract = /^collections(?:\.abc)?$/.test(moduleOf(imported));
  const hidden = imported.occurrences.find(
    (each) =>
      !each.quoted &&
      isEvaluated(context, each.site) &&
      ((isAbstract && excusesDefault(context, each)) || typesExit(context, each)),
  );
  return hidden && !defersByFuture(context)
    ? objects(`ruff would report the annotation at ${placeOf(context, hidden.site.type.start)} once it is quoted`)
    : undefined;
}

/** PYI036 knows the parameters of `__exit__` in a whole string, but not in `Optional["TracebackType"]`. */
function typesExit(context: TransformContext, { site, ancestry }: Occurrence): boolean {
  const isNested = site.role === "parameter" && ancestry.some(({ kind }) => kind === "subscript");
  const header = isNested && isChecked(context, "PYI036") ? ownerOf(context, site)?.line : undefined;
  return header !== undefined && matchAt(/(?:async\s+)?def\s+__a?exit__/y, context.text, header.start) !== null;
}

function excusesDefault(context: TransformContext, { site }: Occurrence): boolean {
  const isMinded = MINDS_DEFAULTS[site.role]?.some((code) => isChecked(context, code)) === true;
  return isMinded && matchAt(MUTABLE_DEFAULT, context.text, site.type.end) !== null;
}

/** `import a.b` binds `a`, so a linter takes it for needed wherever another import of `a` is. */
export function whySiblingHolds(context: TransformContext, imported: Imported): Reason | undefined {
  const { bound } = imported.name;
  const used = (bindsRoot(imported) ? (importsByName(context).get(bound) ?? []) : []).filter(
    (each) => each !== imported && each.uses.some(({ timing }) => timing !== "typing"),
  );
  if (!context.settings.strict && used.some(({ name }) => name.name === bound))
    return { cause: "module-stays-loaded", evidence: `${bound} stays imported` };
  return used[0] && isChecked(context, "TC004")
    ? { cause: "linter-objects", evidence: `the linter would count the uses of ${displayName(used[0])} for it` }
    : undefined;
}
