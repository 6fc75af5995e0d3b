import type { Reader } from "../../src/project/answers.ts";
import { FIELD_MARKER } from "../../src/project/libraries/standard-library-forms.ts";
import type { Reason } from "../../src/project/modules/causes.ts";
import type { TypeExpression, TypeSite } from "../../src/syntax/records/facts.ts";
import type { TransformContext } from "../transform.ts";
import { canonicalOf, describeSite, isAnnotation } from "./types.ts";

function mayBeRead({ isStub }: TransformContext, site: TypeSite): boolean {
  return !isStub && !site.guarded && isAnnotation(site);
}

/** Those who evaluate an annotation or need its objects, the surest first. */
export function readersOf(context: TransformContext, site: TypeSite): Reader[] {
  if (!mayBeRead(context, site)) return [];
  const rank = ({ certain, mode }: Reader): number => (certain ? 0 : mode === "doubt" ? 2 : 1);
  return context.project.evaluatorsOf(site).sort((a, b) => rank(a) - rank(b));
}

/** Who is sure to fail if an annotation names something that is not there. */
export function proverOf(context: TransformContext, site: TypeSite): Reader | undefined {
  return mayBeRead(context, site) ? context.project.proverOf(site) : undefined;
}

/** From 3.14 on, taking a signature is what evaluates an annotation. */
export function isInspected({ project, facts }: TransformContext, site: TypeSite): boolean {
  return !facts.hasFutureImport && !site.guarded && site.role !== "local" && project.inspectorsOf(site).length > 0;
}

export function reasonAbout(context: TransformContext, site: TypeSite, reader: Reader): Reason {
  const reason = reader.reason();
  return { ...reason, evidence: `${describeSite(context, site)} ${reason.evidence}` };
}

/** The markers that wrap a field's type, outermost first. */
export function markersOf(context: TransformContext, site: TypeSite): TypeExpression[] {
  const markers: TypeExpression[] = [];
  let type: TypeExpression | undefined = site.role === "field" && !site.guarded ? site.type : undefined;
  while (type !== undefined) {
    const head: TypeExpression = type.kind === "subscript" ? type.base : type;
    const isMarker =
      head.kind === "name" &&
      (head.scope === "module"
        ? FIELD_MARKER.test(canonicalOf(context, head))
        : ["typing", "dataclasses"].some((module) => FIELD_MARKER.test(`${module}.${head.path.at(-1)}`)));
    if (isMarker) markers.push(head);
    type =
      type.kind === "string"
        ? type.inner
        : type.kind === "subscript" && (isMarker || type.form === "Annotated")
          ? type.items[0]
          : undefined;
  }
  return markers;
}
