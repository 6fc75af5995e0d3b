import { append } from "../../src/source/collections.ts";
import type { Span, TypeExpression, TypeName, TypeSite } from "../../src/syntax/records/facts.ts";
import type { TransformContext } from "../transform.ts";
import { perFile } from "./per-file.ts";

/** One name inside a type. */
export interface Occurrence {
  name: TypeName;
  site: TypeSite;
  /** The expressions around it, outermost first, ending with the name or the code that holds it. */
  ancestry: TypeExpression[];
  quoted: boolean;
  inCode: boolean;
}

/** The parts of a type, without going into strings. */
export function partsOf(type: TypeExpression): TypeExpression[] {
  return type.kind === "subscript" ? [type.base, ...type.items] : "items" in type ? type.items : [];
}

/** A type and all its parts, outermost first, without going into strings. */
export function everyPart(type: TypeExpression): TypeExpression[] {
  return [type, ...partsOf(type).flatMap(everyPart)];
}

export function occurrencesIn(site: TypeSite, start: TypeExpression = site.type): Occurrence[] {
  const found: Occurrence[] = [];
  const visit = (type: TypeExpression, above: TypeExpression[], quoted: boolean): void => {
    const ancestry = [...above, type];
    if (type.kind === "name") found.push({ name: type, site, ancestry, quoted, inCode: false });
    else if (type.kind === "code")
      for (const name of type.names) found.push({ name, site, ancestry, quoted, inCode: true });
    else if (type.kind === "string" && type.inner !== undefined) visit(type.inner, ancestry, true);
    else for (const part of partsOf(type)) visit(part, ancestry, quoted);
  };
  visit(start, [], site.role === "comment");
  return found;
}

/** Where the file's types spell each module-level name. */
export const occurrencesByName = perFile(({ facts }): Map<string, Occurrence[]> => {
  const byName = new Map<string, Occurrence[]>();
  for (const site of facts.sites) {
    for (const occurrence of occurrencesIn(site))
      if (occurrence.name.scope === "module") append(byName, rootOf(occurrence.name), occurrence);
  }
  return byName;
});

export function rootOf({ path }: { path: string[] }): string {
  return path[0] ?? "";
}

/** Such as `typing.Optional` for a name or a subscript of one; else "". */
export function canonicalOf({ project }: TransformContext, type: TypeExpression): string {
  const head = type.kind === "subscript" ? type.base : type;
  return head.kind === "name" && head.scope === "module" ? project.canonical(head.path) : "";
}

export function isAnnotation({ role }: TypeSite): boolean {
  return role === "parameter" || role === "return" || role === "field" || role === "variable" || role === "local";
}

/** An annotation that ends up in some `__annotations__`. */
export function isStored(site: TypeSite): boolean {
  return isAnnotation(site) && site.role !== "local" && !site.guarded;
}

/** Whether Python itself evaluates an annotation where it stands. */
export function isEvaluated({ facts, settings, isStub }: TransformContext, site: TypeSite): boolean {
  return isStored(site) && !facts.hasFutureImport && !isStub && settings.target < 14;
}

export function textOf({ text }: TransformContext, { start, end }: Span): string {
  return text.slice(start, end);
}

/** Such as `Money.amount (shop/money.py:7)`. */
export function describeSite(context: TransformContext, site: TypeSite): string {
  return `${context.project.labelOf(site) || "a type"} (${placeOf(context, site.type.start)})`;
}

/** Such as `the annotation of amount`. */
export function nameOfAnnotation({ role, name }: TypeSite): string {
  return role === "return" ? "the return annotation" : `the annotation of ${name}`;
}

export function placeOf({ path, lines }: TransformContext, offset: number): string {
  return `${path}:${lines.lineOf(offset)}`;
}
