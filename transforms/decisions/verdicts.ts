import picomatch from "picomatch";
import type { Needs } from "../../src/edit/changes/change.ts";
import type { Reason } from "../../src/project/modules/causes.ts";
import { describeTake } from "../../src/project/names/taken-names.ts";
import type { ImportRecord } from "../../src/syntax/records/summary.ts";
import {
  bindingsOf,
  bindsRoot,
  hasOneMeaning,
  type Imported,
  importsByName,
  isGuardedOnly,
  moduleOf,
} from "../support/bindings.ts";
import { perFile } from "../support/per-file.ts";
import { isInspected, markersOf, proverOf, readersOf, reasonAbout } from "../support/readers.ts";
import { describeSite, isEvaluated, isStored, type Occurrence, placeOf } from "../support/types.ts";
import type { TransformContext } from "../transform.ts";
import { deferral } from "./deferral.ts";
import { keepLoaded, type Standing, wastedMoves } from "./loaded-modules.ts";
import { whyLinterObjects } from "./objections.ts";

/** Whether one imported name moves under the guard. */
export interface Verdict extends Standing {
  code: string | undefined;
  needs?: Needs | undefined;
}

/** Causes that are no news: the import was never a candidate. */
export const ORDINARY_CAUSES = new Set(["used", "unused", "guarded", "exempt", "lazy", "loaded"]);

const CODES: Record<string, string> = { "third-party": "TC002", "standard-library": "TC003", future: "TC003" };

const CANNOT_DEFER: Reason = {
  cause: "cannot-defer",
  evidence: "an annotation that names it can take neither the future import nor quotes",
};

export function codeOf(context: TransformContext, imported: Imported): string {
  return CODES[context.sectionOf(moduleOf(imported))] ?? "TC001";
}

/** One for each import, in order, with only the reasons for staying that need no search for readers. */
const firstVerdictsOf = perFile((context): Readonly<Verdict>[] => {
  const verdicts = [...importsByName(context).values()].flat().flatMap((imported): Verdict[] => {
    const record = context.project.importAt(imported.name.start);
    if (record === undefined) return [];
    const code = codeOf(context, imported);
    const stays =
      whyNoCandidate(context, imported) ??
      whyLeftAlone(context, imported, code) ??
      whyNeeded(context, imported, record);
    return [{ imported, record, code, stays }];
  });
  return verdicts.sort((a, b) => a.record.at - b.record.at);
});

/** Copies, to be decided further. */
const openVerdictsOf = (context: TransformContext): Verdict[] => firstVerdictsOf(context).map((each) => ({ ...each }));

const stays = (verdict: Verdict): boolean => verdict.stays !== undefined;

export const verdictsOf = perFile((context): Verdict[] => {
  const verdicts = openVerdictsOf(context);
  for (const verdict of verdicts) {
    const { imported } = verdict;
    verdict.stays ??= whyRead(context, imported) ?? whyLinterObjects(context, imported);
    if (stays(verdict)) continue;
    const deferred = imported.occurrences.filter((occurrence) => needsDeferral(context, occurrence));
    verdict.needs = deferral(context, deferred);
    if (verdict.needs === undefined) verdict.stays = CANNOT_DEFER;
  }
  if (!verdicts.every(stays)) keepLoaded(context, verdicts);
  return verdicts;
});

/**
 * The same imports stay, but one whose module stays imported may have a weightier reason too. In a file that has been
 * migrated, that mostly spares the search for all who may read.
 */
export function briefVerdictsOf(context: TransformContext): Verdict[] {
  const verdicts = openVerdictsOf(context);
  for (const verdict of verdicts) verdict.stays ??= whySurelyRead(context, verdict.imported);
  const whyWasted = wastedMoves(context, verdicts);
  for (const verdict of verdicts) verdict.stays ??= whyWasted(verdict);
  return verdicts.every(stays) ? verdicts : verdictsOf(context);
}

function whySurelyRead(context: TransformContext, { occurrences }: Imported): Reason | undefined {
  const read = occurrences.find(({ site }) => proverOf(context, site) !== undefined);
  return (
    read && { cause: "read-at-run-time", evidence: `the annotation at ${placeOf(context, read.name.start)} is read` }
  );
}

function needsDeferral(context: TransformContext, { site, quoted }: Occurrence): boolean {
  const { target, flake8 } = context.settings;
  // flake8's TC200 asks for quotes even where the future import or a newer Python defers the annotation.
  const isAsked = flake8.codes.includes("TC200") && isStored(site);
  return !quoted && (isEvaluated(context, site) || isAsked || (target >= 14 && isInspected(context, site)));
}

export function whyNoCandidate(context: TransformContext, imported: Imported): Reason | undefined {
  const { statement, uses, occurrences } = imported;
  if (statement.place === "guard") {
    const use = uses.find(({ timing }) => timing === "runtime");
    const though =
      use && isGuardedOnly(context, imported.name.bound) && `, though ${placeOf(context, use.at)} may use it`;
    return { cause: "guarded", evidence: `it is under a guard already${though || ""}` };
  }
  const inCode = occurrences.find(
    ({ site, quoted }) => !quoted && !site.guarded && (site.role === "alias" || site.role === "cast"),
  );
  const at = uses.find(({ timing }) => timing !== "typing")?.at ?? inCode?.name.start;
  if (at !== undefined) return { cause: "used", evidence: `${placeOf(context, at)} uses it at run time` };
  if (uses.length + occurrences.length === 0) return { cause: "unused", evidence: "no annotation uses it" };
  return whyExempt(context, imported);
}

export function whyExempt(context: TransformContext, imported: Imported): Reason | undefined {
  const module = moduleOf(imported);
  const covers = (exempt: string): boolean =>
    `${module}.`.startsWith(`${exempt}.`) ||
    `${module}.${imported.name.name}` === exempt ||
    (exempt.includes("*") && picomatch.isMatch(module, exempt));
  return context.settings.exemptModules.some(covers)
    ? { cause: "exempt", evidence: `${module} is an exempt module` }
    : undefined;
}

export function whyLeftAlone(
  context: TransformContext,
  imported: Imported,
  code: string | undefined,
): Reason | undefined {
  const { statement, name } = imported;
  const record = context.project.importAt(name.start);
  const isLazy = record !== undefined && context.project.isLazy(record);
  if (isLazy || statement.place !== "top")
    return { cause: "conditional", evidence: `the import is ${isLazy ? "lazy" : "conditional"}` };
  const ownLines =
    context.lines.lineOf(name.start) === context.lines.lineOf(statement.end) ||
    !context.text.slice(statement.start, statement.end).includes("(");
  if (!context.allows(code, statement.start, name.start, ownLines ? statement.end : name.start))
    return { cause: "pragma", evidence: code ? `a comment or setting turns ${code} off for it` : "a comment keeps it" };
  const bindings = bindingsOf(context, name.bound);
  const live = bindings.filter(({ place }) => place !== "guard");
  if (bindings.length === 1 || (live.length === 1 && hasOneMeaning(context, name.bound))) return undefined;
  const siblings = importsByName(context).get(name.bound) ?? [];
  const submodules =
    bindings.length === siblings.length &&
    bindsRoot(imported) &&
    siblings.every((other) => bindsRoot(other) && (other === imported || other.name.name !== name.name));
  const other = bindings.find(({ at }) => at < name.start || at > name.end);
  return submodules || other === undefined
    ? undefined
    : { cause: "rebound", evidence: `${placeOf(context, other.at)} binds or deletes it too` };
}

function whyNeeded(context: TransformContext, { name }: Imported, record: ImportRecord): Reason | undefined {
  const { project, facts } = context;
  const offered = project.publicityOf(record);
  if (offered !== undefined) return { cause: "public", evidence: offered };
  const taker = project.takerOf(name.bound);
  if (taker !== undefined)
    return { cause: "taken-elsewhere", evidence: describeTake(taker, "gets it through this module") };
  const mention = facts.mentions.find((each) => each.name === name.bound);
  if (mention !== undefined)
    return {
      cause: "looked-up",
      evidence: `${mention.by === "doctest" ? "a doctest" : "a string"} at ${placeOf(context, mention.at)} names it`,
    };
  if (facts.dynamicLookup !== undefined)
    return {
      cause: "looked-up",
      evidence: `${placeOf(context, facts.dynamicLookup)} can look up any name of the module`,
    };
  const borrower = project.borrowerOf(name.bound);
  return borrower === undefined
    ? undefined
    : {
        cause: "read-at-run-time",
        evidence: `this module rebuilds models, and ${borrower} names it without having it`,
      };
}

function whyRead(context: TransformContext, { name, occurrences }: Imported): Reason | undefined {
  let doubt: Reason | undefined;
  for (const { site, name: spelled, inCode, quoted, ancestry } of occurrences) {
    const [reader] = site.role === "bound" ? context.project.evaluatorsOf(site) : readersOf(context, site);
    if (reader?.mode === "doubt") doubt ??= reasonAbout(context, site, reader);
    else if (reader !== undefined) return reasonAbout(context, site, reader);
    if (markersOf(context, site).some((marker) => marker === spelled)) {
      return { cause: "read-at-run-time", evidence: `it says what kind of field ${describeSite(context, site)} is` };
    }
    if (site.isClassDefault && !quoted && !site.guarded) {
      const evidence = `the default at ${placeOf(context, site.type.start)} is evaluated when its class is subscripted`;
      return { cause: "read-at-run-time", evidence };
    }
    const holder = ancestry.at(-2);
    const isMember = holder?.kind === "subscript" && holder.form === "Literal";
    if (inCode && !isMember && !quoted && !site.guarded && site.role !== "local") {
      doubt ??= { cause: "annotation-code", evidence: `${describeSite(context, site)} uses it as a value` };
    }
  }
  const lookUp = doubt === undefined ? context.project.lookUpOf(name.bound)?.reason() : undefined;
  return (
    doubt ??
    (lookUp && { ...lookUp, evidence: `it is spelled by a string or alias in an annotation that ${lookUp.evidence}` })
  );
}
