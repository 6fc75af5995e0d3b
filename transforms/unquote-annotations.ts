import type { Change } from "../src/edit/changes/change.ts";
import type { TypeSite } from "../src/syntax/records/facts.ts";
import { isBoundAt } from "./support/bindings.ts";
import { isInspected, markersOf, readersOf } from "./support/readers.ts";
import { isAnnotation, occurrencesIn, rootOf, textOf } from "./support/types.ts";
import { isBareType, typeStrings, unquoteEdit } from "./support/unquoting.ts";
import type { Proposal, Transform, TransformContext } from "./transform.ts";

/** Whether nobody can tell at run time that the quotes are gone. */
function isUnseen(context: TransformContext, site: TypeSite): boolean {
  if (site.type.kind === "string" && markersOf(context, site).length > 0) return false;
  const readers = readersOf(context, site);
  if (!context.facts.hasFutureImport && (readers.length > 0 || isInspected(context, site))) return false;
  if (readers.length === 0) return true;
  // A reader may resolve a nested string later, or by other means, than the annotation around it.
  const resolves = occurrencesIn(site).every(
    ({ name, quoted }) => !quoted || (name.scope === "module" && isBoundAt(context, rootOf(name), site.type.start)),
  );
  return (resolves || site.type.kind === "string") && readers.every(({ needsObjects }) => !needsObjects);
}

/** Drops the quotes of annotations that are never evaluated where they stand. */
export const unquoteAnnotations: Transform = {
  name: "unquote-annotations",
  run(context: TransformContext): Proposal {
    const { facts, isStub, settings } = context;
    if (!facts.hasFutureImport && !isStub && settings.target < 14) return { changes: [] };
    const changes = facts.sites.filter(isAnnotation).flatMap((site): Change[] => {
      const strings = typeStrings(context, site.type).filter(
        ({ inner }) => inner !== undefined && isBareType(context, inner),
      );
      const edits =
        strings.length > 0 && (isStub || isUnseen(context, site))
          ? strings.flatMap((string) => unquoteEdit(context, string) ?? [])
          : [];
      const at = edits[0]?.start;
      const what = site.role === "return" ? "the return annotation" : `the annotation of ${site.name}`;
      return at === undefined
        ? []
        : [{ key: `${site.name} ${textOf(context, site.type)}`, code: "UP037", message: `Unquote ${what}`, at, edits }];
    });
    return { changes };
  },
};
