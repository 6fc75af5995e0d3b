import { BUILTIN_NAMES } from "../src/project/libraries/standard-library-forms.ts";
import type { TypeExpression, TypeSite } from "../src/syntax/records/facts.ts";
import { defersByFuture, whyFutureHidesImport, whyFutureIsUnsafe } from "./decisions/future-safety.ts";
import { bindingsOf, isGuardedOnly } from "./support/bindings.ts";
import { quoteEdit } from "./support/quoting.ts";
import { markersOf, readersOf } from "./support/readers.ts";
import { subscriptableSince } from "./support/standard-types.ts";
import { canonicalOf, everyPart, isAnnotation, isEvaluated, rootOf, textOf } from "./support/types.ts";
import type { Proposal, Transform, TransformContext } from "./transform.ts";

const NAME = "from __future__ import annotations";
const HAS_BUILTIN_FORM = /^typing\.(?:List|Dict|Set|FrozenSet|Tuple|Type|Deque|DefaultDict)$/;
const HAS_BAR_FORM = /^typing\.(?:Optional|Union)$/;

interface Motive {
  site: TypeSite;
  code: string;
  why: string;
}

/** Why a part of an annotation fails when Python evaluates it. */
function failure(context: TransformContext, site: TypeSite, part: TypeExpression): Motive | undefined {
  const { target } = context.settings;
  const tooNew =
    part.kind === "union"
      ? target < 10
      : part.kind === "subscript" && target < 12 && (subscriptableSince(canonicalOf(context, part)) ?? 0) > target;
  if (tooNew)
    return { site, code: "FA102", why: `${textOf(context, part).replace(/\s+/g, " ")} fails on Python 3.${target}` };
  if (part.kind !== "name" || part.scope !== "module" || part.shadowed) return undefined;
  const name = rootOf(part);
  if (!context.runs("runtime-imports") && isGuardedOnly(context, name))
    return { site, code: "TC100", why: `${name} is absent at run time` };
  const bindings = bindingsOf(context, name).filter(({ place }) => place !== "guard");
  const early =
    !site.nested && bindings.length > 0 && bindings.every(({ from, place }) => from > part.start && place === "top");
  return early &&
    !BUILTIN_NAMES.test(name) &&
    !context.project.mayComeFromOutside(name) &&
    !context.project.servesAnyName
    ? { site, code: "TC100", why: `${name} is defined only later` }
    : undefined;
}

function wish(context: TransformContext): Motive | undefined {
  const { future, target } = context.settings;
  const upgrades = future === "upgradable" || context.runs("FA100");
  for (const site of future === "always" || upgrades ? context.facts.sites.filter(isAnnotation) : []) {
    if (!context.allows(future === "always" ? "TC100" : "FA100", site.type.start)) continue;
    if (future === "always") return { site, code: "TC100", why: "the file has annotations" };
    const old = everyPart(site.type)
      .map((part) => canonicalOf(context, part))
      .find((name) => (target < 9 && HAS_BUILTIN_FORM.test(name)) || (target < 10 && HAS_BAR_FORM.test(name)));
    if (old !== undefined) return { site, code: "FA100", why: `${old} could then be modernised` };
  }
  return undefined;
}

/** Adds the future import where an annotation fails without it, or where the user asks for it. */
export const futureAnnotations: Transform = {
  name: "future-annotations",
  run(context: TransformContext): Proposal {
    if (context.isStub || context.facts.hasFutureImport) return { changes: [] };
    const failures = context.facts.sites
      .filter((site) => isEvaluated(context, site))
      .flatMap((site) =>
        everyPart(site.type)
          .flatMap((part) => failure(context, site, part) ?? [])
          .slice(0, 1),
      )
      .filter(({ site, code }) => context.allows(code, site.type.start));
    const wished = wish(context);
    const motive = failures[0] ?? wished;
    if (motive === undefined) return { changes: [] };
    const at = motive.site.type.start;
    const whyNot = whyFutureIsUnsafe(context) ?? whyFutureHidesImport(context);
    if (defersByFuture(context) || (wished !== undefined && whyNot === undefined)) {
      return {
        changes: [
          { key: "", code: motive.code, message: `Add the future import: ${motive.why}`, at, needs: { future: true } },
        ],
      };
    }
    const changes = failures.flatMap(({ site, code, why }) => {
      const isFree = readersOf(context, site).length === 0 && markersOf(context, site).length === 0;
      const edit =
        isFree && everyPart(site.type).every((part) => part.kind !== "code" || !part.active)
          ? quoteEdit(context, site.type)
          : undefined;
      return edit
        ? [
            {
              key: `${site.name} ${edit.text}`,
              code,
              message: `Quote the annotation: ${why}`,
              at: edit.start,
              needs: { quotes: [edit] },
            },
          ]
        : [];
    });
    const unsafe = wished !== undefined || changes.length < failures.length ? whyNot : undefined;
    return { changes, holds: unsafe ? [{ ...unsafe, name: NAME, at }] : [] };
  },
};
