import { describeTake } from "../../src/project/names/taken-names.ts";
import type { TypeSite } from "../../src/syntax/records/facts.ts";
import type { TransformContext } from "../transform.ts";
import { bindingsOf } from "./bindings.ts";
import { perFile } from "./per-file.ts";
import { isEvaluated, occurrencesByName, placeOf, rootOf } from "./types.ts";

const firstRuntimeUses = perFile(
  ({ facts }) => new Map(facts.uses.filter(({ timing }) => timing !== "typing").map((use) => [rootOf(use), use.at])),
);

const moduleAliases = perFile(
  ({ facts }) => new Map(facts.sites.filter(({ moduleLevel }) => moduleLevel).map((site) => [site.name, site])),
);

/** The explicit alias that is a module-level name's only binding. */
export function aliasNamed(context: TransformContext, name: string): TypeSite | undefined {
  return bindingsOf(context, name).length === 1 ? moduleAliases(context).get(name) : undefined;
}

/** Why an alias must be a real object, not a string: something uses it at run time, in any module. */
export function whyAliasMustBeReal(context: TransformContext, alias: TypeSite): string | undefined {
  const { project } = context;
  const { name } = alias;
  const use = firstRuntimeUses(context).get(name);
  if (use !== undefined) return `${placeOf(context, use)} uses ${name}`;
  if (!alias.moduleLevel) return `${name} is not a module-level alias`;
  for (const { site, ancestry, quoted, inCode } of occurrencesByName(context).get(name) ?? []) {
    if (quoted || site.guarded || site === alias) continue;
    const [parent, self] = [ancestry.at(-2), ancestry.at(-1)];
    const operated = inCode || parent?.kind === "union" || (parent?.kind === "subscript" && parent.base === self);
    if (site.role === "alias" || (operated && (site.role === "cast" || isEvaluated(context, site))))
      return `${placeOf(context, site.type.start)} builds on ${name}`;
  }
  const taker = project.takerOf(name);
  if (taker?.used) return describeTake(taker, `uses ${name}`, `need ${name}`);
  const reader = project.lookUpOf(`type ${name}`);
  return reader && `an annotation that names ${name} ${reader.reason().evidence}`;
}
