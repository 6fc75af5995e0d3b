import type { Reason } from "../../src/project/modules/causes.ts";
import { describeTake } from "../../src/project/names/taken-names.ts";
import type { ImportRecord } from "../../src/syntax/records/summary.ts";
import { ownerOf } from "../linting/owners.ts";
import {
  bindingsOf,
  bindsRoot,
  hasOneMeaning,
  type Imported,
  importsByName,
  isGuardedOnly,
} from "../support/bindings.ts";
import { whyMayFail } from "../support/importable.ts";
import { perFile } from "../support/per-file.ts";
import { isInspected, markersOf, readersOf } from "../support/readers.ts";
import { describeSite, placeOf, textOf } from "../support/types.ts";
import type { TransformContext } from "../transform.ts";
import { isResolvedWithClass, whyStandInShows, whyTooOld } from "./lazy-hazards.ts";

/** The guarded imports that `guards-to-lazy` looks at, each with the reason for which it keeps its guard, if any. */
export const unguardingsOf = perFile((context): Map<Imported, Reason | undefined> => {
  const verdicts = new Map<Imported, Reason | undefined>();
  if (context.isStub || !context.runs("guards-to-lazy")) return verdicts;
  for (const imported of [...importsByName(context).values()].flat()) {
    const record = imported.statement.place === "guard" ? context.project.importAt(imported.name.start) : undefined;
    if (record === undefined) continue;
    const stays =
      whyTooOld(context, 15) ??
      whyOnlyForCheckers(context, imported) ??
      whyNameWouldShow(context, imported) ??
      whyResolvedAtLoad(context, imported, record);
    verdicts.set(imported, stays);
  }
  return verdicts;
});

function whyOnlyForCheckers(context: TransformContext, imported: Imported): Reason | undefined {
  const { statement, name } = imported;
  if (context.facts.guards[statement.guard ?? -1]?.topLevel !== true)
    return { cause: "conditional", evidence: "its import depends on a further condition" };
  if (!context.allows(undefined, statement.start, name.start))
    return { cause: "pragma", evidence: "a comment keeps it" };
  if (name.name === "*") return { cause: "checkers-only", evidence: "a star import cannot be lazy" };
  const siblings = importsByName(context).get(name.bound) ?? [];
  const isPackage = siblings.every(bindsRoot) && siblings.length === bindingsOf(context, name.bound).length;
  if (!isGuardedOnly(context, name.bound) || !(isPackage || hasOneMeaning(context, name.bound)))
    return { cause: "rebound", evidence: "the name has another meaning at run time" };
  const isExcused = /#\s*(?:type|pyright|ty):\s*ignore/.test(
    textOf(context, { start: statement.start, end: context.text.indexOf("\n", statement.end) }),
  );
  const failure = context.project.isForCheckersOnly
    ? "this module loads only for type checkers"
    : (whyMayFail(context, imported) ?? (isExcused ? "a comment says that checkers find fault with it" : undefined));
  return failure === undefined ? undefined : { cause: "checkers-only", evidence: failure };
}

/** The module gains a name, which must not be seen by code that did without it. */
function whyNameWouldShow(context: TransformContext, { name: { bound }, uses }: Imported): Reason | undefined {
  const { project, summary } = context;
  const probe = uses.find(({ timing }) => timing === "tolerant");
  if (probe !== undefined) return { cause: "looked-up", evidence: `${placeOf(context, probe.at)} does without it` };
  if (project.servesAnyName || (project.mayBeBoundUnseen(bound) && !project.deferrals.opener()))
    return { cause: "rebound", evidence: "the module may get the name in another way at run time" };
  const lister = project.listerOfNames();
  if (lister !== undefined)
    return { cause: "namespace-listed", evidence: describeTake(lister, "may list this module's names", "list them") };
  const taker = project.takerOf(bound);
  if (taker?.used && !taker.required)
    return { cause: "taken-elsewhere", evidence: describeTake(taker, "may look for it in this module") };
  const isStarred = summary.exported === undefined || summary.exported.open ? !bound.startsWith("_") : false;
  const star = isStarred ? project.deferrals.starImporter() : undefined;
  if (star !== undefined) return { cause: "taken-elsewhere", evidence: `the star import at ${star} would load it` };
  return whyStandInShows(context, bound);
}

/** Whatever copes with the missing name today would run the import instead, in the middle of loading. */
function whyResolvedAtLoad(context: TransformContext, imported: Imported, record: ImportRecord): Reason | undefined {
  const { facts, project, summary } = context;
  const needed = (evidence: string): Reason => ({ cause: "needed-at-load", evidence });
  if (record.usage === "load" || summary.timing.calledAtLoad?.some(([at]) => at === record.at))
    return needed("code that runs while the module loads names it");
  for (const { site, name, quoted } of imported.occurrences) {
    if (site.guarded) continue;
    const withClass = !quoted && !facts.hasFutureImport && isResolvedWithClass(context, site);
    if (withClass || markersOf(context, site).some((marker) => marker === name))
      return needed(`${describeSite(context, site)} would resolve it as its class is made`);
    if (readersOf(context, site).length === 0 && !isInspected(context, site)) continue;
    const owner = ownerOf(context, site);
    const mayBeEarly =
      owner === undefined ||
      owner.decorators.length + owner.bases.length > 0 ||
      summary.timing.handedAtLoad?.some((handed) => project.labelOf(site).split(/\W+/).includes(handed));
    if (mayBeEarly && project.deferrals.isRiskyAtLoad(record))
      return {
        cause: "import-cycle",
        evidence: `${describeSite(context, site)} may be read before its import can run`,
      };
  }
  return undefined;
}
