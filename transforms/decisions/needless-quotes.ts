import type { TextEdit } from "../../src/edit/changes/change.ts";
import type { TypeSite } from "../../src/syntax/records/facts.ts";
import { isBoundAt } from "../support/bindings.ts";
import { isInspected, markersOf, readersOf } from "../support/readers.ts";
import { occurrencesIn, rootOf } from "../support/types.ts";
import { isBareType, typeStrings, unquoteEdit } from "../support/unquoting.ts";
import type { TransformContext } from "../transform.ts";

/** The edits that take the quotes off an annotation which Python does not evaluate where it stands. */
export function unquotingEdits(context: TransformContext, site: TypeSite, hasFuture: boolean): TextEdit[] {
  const strings = typeStrings(context, site.type).filter(
    ({ inner }) => inner !== undefined && isBareType(context, inner),
  );
  const isSafe = strings.length > 0 && (context.isStub || isUnseen(context, site, hasFuture));
  return isSafe ? strings.flatMap((string) => unquoteEdit(context, string) ?? []) : [];
}

/** Whether nobody can tell at run time that the quotes are gone. */
function isUnseen(context: TransformContext, site: TypeSite, hasFuture: boolean): boolean {
  if (site.type.kind === "string" && markersOf(context, site).length > 0) return false;
  const readers = readersOf(context, site);
  if (!hasFuture && (readers.length > 0 || isInspected(context, site))) return false;
  if (readers.length === 0) return true;
  // A reader may resolve a nested string later, or by other means, than the annotation around it.
  const resolves = occurrencesIn(site).every(
    ({ name, quoted }) => !quoted || (name.scope === "module" && isBoundAt(context, rootOf(name), site.type.start)),
  );
  return (resolves || site.type.kind === "string") && readers.every(({ needsObjects }) => !needsObjects);
}
