import type { Reason } from "../../src/project/modules/causes.ts";
import { describeTake } from "../../src/project/names/taken-names.ts";
import type { TypeExpression, TypeSite } from "../../src/syntax/records/facts.ts";
import { isLostToPyflakes, isRedefinedUnused } from "../linting/import-rules.ts";
import { newFindings, spellingFindings } from "../linting/spelling-rules.ts";
import { bindingsOf, importsByName } from "../support/bindings.ts";
import { perFile } from "../support/per-file.ts";
import { markersOf, readersOf, reasonAbout } from "../support/readers.ts";
import {
  describeSite,
  everyPart,
  isStored,
  type Occurrence,
  occurrencesIn,
  placeOf,
  rootOf,
} from "../support/types.ts";
import type { TransformContext } from "../transform.ts";
import { fixSpelling } from "./spelling-fixes.ts";

/** The spellings that both dataclasses and attrs still recognise once an annotation is a string. */
const PLAIN_MARKER = /^(?:(?:typing\.|t\.|typing_extensions\.)?ClassVar|(?:\w+\.)?(?:InitVar|KW_ONLY))$/;

/** Why `from __future__ import annotations` would change what this file does, if it would. */
export const whyFutureIsUnsafe = perFile((context): Reason | undefined => {
  const { facts, project } = context;
  const unsafe = (evidence: string): Reason => ({ cause: "future-unsafe", evidence });
  if (bindingsOf(context, "annotations").length > 0 || project.hasSubmodule("annotations"))
    return unsafe("the name annotations means something else here");
  if (facts.inheritsFlags !== undefined)
    return unsafe(`the code compiled at ${placeOf(context, facts.inheritsFlags)} would inherit it`);
  const loader = project.ownLoader;
  if (loader !== undefined) return unsafe(`${loader} may run this file with a loader of its own`);
  const lister = project.listerOfNames();
  if (lister !== undefined)
    return unsafe(
      describeTake(
        lister,
        "may list this module's names, and would find annotations among them",
        "list the names here",
      ),
    );
  for (const site of facts.sites) {
    if (!isStored(site)) continue;
    const readers = readersOf(context, site);
    const picky = readers.find(({ needsObjects }) => needsObjects);
    if (picky !== undefined) return { ...reasonAbout(context, site, picky), cause: "future-unsafe" };
    const problem =
      markerProblem(context, site) ??
      codeProblem(site, readers.length > 0) ??
      (readers.length > 0 ? nameProblem(context, site) : undefined);
    if (problem !== undefined) return unsafe(`${describeSite(context, site)} ${problem}`);
  }
  return undefined;
});

export function markerProblem(context: TransformContext, site: TypeSite): string | undefined {
  const [marker] = markersOf(context, site);
  if (marker?.kind !== "name") return undefined;
  const spelling = marker.path.join(".");
  const outermost = site.type === marker || (site.type.kind === "subscript" && site.type.base === marker);
  return outermost && marker.scope === "module" && PLAIN_MARKER.test(spelling)
    ? undefined
    : `relies on ${spelling}, which is not recognised in a string`;
}

/** A call in an annotation would no longer be made, unless a reader makes it for `Annotated`'s metadata. */
function codeProblem(site: TypeSite, isRead: boolean): string | undefined {
  const parts = everyPart(site.type);
  const metadata = new Set(
    parts.flatMap((part): TypeExpression[] =>
      part.kind === "subscript" && part.form === "Annotated" ? part.items.slice(1) : [],
    ),
  );
  const runs = parts.some(
    (part) =>
      part.kind === "code" && part.active && !(isRead && !site.nested && metadata.has(part) && part.call !== undefined),
  );
  return runs ? "runs code when it is evaluated" : undefined;
}

function nameProblem(context: TransformContext, site: TypeSite): string | undefined {
  const describe = ({ name, quoted, inCode }: Occurrence): string | undefined => {
    const root = rootOf(name);
    if (quoted) return undefined;
    if (name.scope !== "module") return `names ${root}, a ${name.scope} local that a later reader cannot see`;
    if (name.shadowed) return `names ${root}, which the class body rebinds`;
    const bindings = bindingsOf(context, root);
    const later = bindings.filter(
      ({ from, place, kind }) =>
        (from > site.type.start || place === "function") && place !== "guard" && kind !== "merged",
    );
    const changes =
      later.some(({ kind }) => kind !== "import") ||
      (later.length > 0 && inCode) ||
      (later.length > 0 && name.path.length === 1);
    return changes && (!site.nested || bindings.length > 1) ? `names ${root}, which the module rebinds` : undefined;
  };
  return occurrencesIn(site).map(describe).find(Boolean);
}

/** Once annotations are deferred, a linter may no longer see that they use an import. */
export const whyFutureHidesImport = perFile((context): Reason | undefined => {
  const imports = [...importsByName(context).values()].flat();
  const hidden = imports.find((each) => isLostToPyflakes(context, each) || isRedefinedUnused(context, each));
  return hidden && { cause: "linter-objects", evidence: `the linter would then take ${hidden.name.bound} for unused` };
});

/** Whether the future import would set off a finding of the project's linters that no follow-up can fix safely. */
const futureSetsOffLinter = perFile((context): boolean => {
  const { facts } = context;
  if (facts.hasFutureImport) return false;
  if (whyFutureHidesImport(context) !== undefined) return true;
  return facts.sites.some((site) => {
    const deferred = spellingFindings(context, site, true);
    const findings = deferred.length > 0 ? newFindings(context, deferred, spellingFindings(context, site, false)) : [];
    return findings.length > 0 && fixSpelling(context, site, findings, true).left.length > 0;
  });
});

/** Whether annotations in this file are deferred by the future import, rather than by quotes. */
export function defersByFuture(context: TransformContext): boolean {
  return (
    context.settings.strategy !== "quote" &&
    !context.skips("future-annotations") &&
    whyFutureIsUnsafe(context) === undefined &&
    !futureSetsOffLinter(context)
  );
}
