import type { Reason } from "../../src/project/modules/causes.ts";
import { isNotebook } from "../../src/source/kinds.ts";
import type { PythonMinor } from "../../src/source/model.ts";
import type { TypeSite } from "../../src/syntax/records/facts.ts";
import { ownerOf } from "../linting/owners.ts";
import type { Imported } from "../support/bindings.ts";
import { perFile } from "../support/per-file.ts";
import { markersOf, readersOf, reasonAbout } from "../support/readers.ts";
import { describeSite, placeOf } from "../support/types.ts";
import type { TransformContext } from "../transform.ts";

/** Files whose names a tool lists: pytest, unittest, Sphinx, invoke, fabric, locust and gunicorn. */
const LISTED_BY_TOOL =
  /(?:^|\/)(?:test_[^/]*|[^/]*_test|conftest|fabfile|locustfile|gunicorn\.conf)\.py$|^tasks\.py$|(?:^|\/)docs?\/(?:.*\/)?conf\.py$/;
const TEST_TOOL = /^(?:unittest|pytest|django\.test)\b/;
const READS_FIELD_NAMES = /^(?:NamedTuple|TypedDict|Protocol)$/;

export function whyTooOld({ settings: { target } }: TransformContext, needed: PythonMinor): Reason | undefined {
  const evidence = `the target is Python 3.${target}, and the change needs 3.${needed}`;
  return target < needed ? { cause: "old-target", evidence } : undefined;
}

/** `globals()` and `vars()` show a stand-in for a lazy name that nothing has used yet. */
const whyNamespaceIsSeen = perFile((context): string | undefined => {
  const { path, facts, project } = context;
  if (isNotebook(path)) return "a notebook's names are listed by its kernel";
  const isSuite =
    /(?:^|\/)tests?\.py$/.test(path) &&
    facts.imports.some((each) => TEST_TOOL.test(each.from ?? each.names[0]?.name ?? ""));
  if (isSuite || LISTED_BY_TOOL.test(path)) return "the tool that runs this file lists its names";
  if (facts.dynamicLookup !== undefined)
    return `${placeOf(context, facts.dynamicLookup)} can look up any name of the module`;
  const opener = project.deferrals.opener();
  if (opener !== undefined) return `${opener} may get at the module's namespace`;
  // Source text that is run by itself has no package, so a loader that spells such a file's name means another.
  const needsPackage = facts.imports.some(({ from }) => from?.startsWith("."));
  const loader = needsPackage ? undefined : project.ownLoader;
  return loader && `${loader} may run this file with a loader of its own`;
});

export function whyStandInShows(context: TransformContext, name: string): Reason | undefined {
  const mention = context.facts.mentions.find((each) => each.name === name && each.by === "eval");
  const evidence =
    whyNamespaceIsSeen(context) ?? (mention && `a string at ${placeOf(context, mention.at)} looks it up`);
  return evidence === undefined ? undefined : { cause: "namespace-listed", evidence };
}

/** Dataclasses and their kin ask for their annotations as they are made, which resolves the lazy names in them. */
export function isResolvedWithClass(context: TransformContext, site: TypeSite): boolean {
  const owner = site.role === "field" && !site.guarded ? ownerOf(context, site) : undefined;
  const reads = (base: string[]): boolean => READS_FIELD_NAMES.test(base.at(-1) ?? "");
  return owner !== undefined && (owner.decorators.length > 0 || owner.bases.some(reads));
}

/** Why an annotation needs a name as its module loads, or would be given its stand-in. */
export function whyAnnotationNeeds(context: TransformContext, { occurrences }: Imported): Reason | undefined {
  const needed = (evidence: string): Reason => ({ cause: "needed-at-load", evidence });
  for (const { site, name, quoted } of occurrences) {
    if (site.guarded) continue;
    if (markersOf(context, site).some((marker) => marker === name))
      return needed(`it says what kind of field ${describeSite(context, site)} is`);
    const isString = quoted || context.facts.hasFutureImport;
    if (!isString && !site.nested && isResolvedWithClass(context, site))
      return needed(`${describeSite(context, site)} is resolved as its class is made`);
    const readers = readersOf(context, site);
    if (readers.length === 0) continue;
    const isDecorated = (ownerOf(context, site)?.decorators.length ?? 0) > 0 && site.role !== "field";
    const early = context.project.modelOf(site) ? readers[0] : readers.find(({ certain }) => certain && isDecorated);
    if (early !== undefined) return { ...reasonAbout(context, site, early), cause: "needed-at-load" };
    // What takes a class's strings apart may look their names up in the module's `__dict__`.
    const unknown = site.role === "field" && isString ? readers.find(({ mode }) => mode !== "evaluates") : undefined;
    if (unknown !== undefined) return reasonAbout(context, site, unknown);
  }
  return undefined;
}
