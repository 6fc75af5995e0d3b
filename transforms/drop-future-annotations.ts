import type { Reason } from "../src/project/modules/causes.ts";
import { describeTake } from "../src/project/names/taken-names.ts";
import type { TypeExpression, TypeSite } from "../src/syntax/records/facts.ts";
import { markerProblem } from "./decisions/future-safety.ts";
import { isResolvedWithClass, whyTooOld } from "./decisions/lazy-hazards.ts";
import { ownerOf } from "./linting/owners.ts";
import { type Imported, importsByName, isBoundAt, isGuardedOnly, lazyNameIn } from "./support/bindings.ts";
import { whyNotEvaluable } from "./support/evaluable.ts";
import { markersOf, readersOf, reasonAbout } from "./support/readers.ts";
import { describeSite, everyPart, isStored, occurrencesIn, placeOf, rootOf } from "./support/types.ts";
import type { Proposal, Transform, TransformContext } from "./transform.ts";

const NAME = "from __future__ import annotations";

const needed = (evidence: string): Reason => ({ cause: "future-needed", evidence });

/** Removes the future import where Python 3.14's own deferral does the same. It waits for the imports to settle. */
export const dropFutureAnnotations: Transform = {
  name: "drop-future-annotations",
  stage: "late",
  run(context: TransformContext): Proposal {
    const imports = [...importsByName(context).values()].flat();
    const future = imports.find(
      ({ statement, name }) => statement.from === "__future__" && name.name === "annotations",
    );
    if (future === undefined) return { changes: [] };
    const at = future.name.start;
    const stays = whyTooOld(context, 14) ?? whyFileNeeds(context, future) ?? whySitesNeed(context);
    if (stays !== undefined) return { changes: [], holds: [{ ...stays, name: future.name.bound, at }] };
    const action = { kind: "drop-import" as const, statement: future.statementIndex, names: [future.nameIndex] };
    return { changes: [{ key: "", message: `Drop ${NAME}: Python 3.14 defers annotations itself`, at, action }] };
  },
};

function whyFileNeeds(context: TransformContext, { name, uses }: Imported): Reason | undefined {
  const { facts, project, settings } = context;
  if (settings.future === "always") return { cause: "pragma", evidence: "the settings ask for it in every file" };
  if (settings.ruff.codes.length > 0 && settings.ruff.target < 14)
    return { cause: "linter-objects", evidence: `ruff lints for Python 3.${settings.ruff.target}` };
  if (
    settings.style.requiredImports?.some((line) => line.endsWith("annotations")) ||
    settings.flake8.codes.includes("TC100")
  )
    return { cause: "linter-objects", evidence: "the linter or the import sorter asks for it" };
  if (context.isStub) return undefined;
  if (uses[0] !== undefined) return needed(`${placeOf(context, uses[0].at)} uses the name`);
  if (facts.inheritsFlags !== undefined)
    return needed(`the code compiled at ${placeOf(context, facts.inheritsFlags)} inherits it`);
  const taker = project.takerOf(name.bound);
  if (taker !== undefined) return needed(describeTake(taker, "may look at the name that it binds"));
  const hasTable = facts.sites.some((site) => isStored(site) && (site.role === "field" || site.role === "variable"));
  const reader = hasTable ? project.deferrals.rawReader() : undefined;
  return reader === undefined ? undefined : needed(`${reader} looks for __annotations__ in a namespace`);
}

function whySitesNeed(context: TransformContext): Reason | undefined {
  for (const site of context.isStub ? [] : context.facts.sites.filter(isStored)) {
    const readers = readersOf(context, site);
    const picky = readers.find(({ mode }) => mode !== "evaluates");
    if (picky !== undefined) return { ...reasonAbout(context, site, picky), cause: "future-needed" };
    const [reader] = [...readers, ...context.project.inspectorsOf(site)];
    const problem = fieldProblem(context, site) ?? (reader && evaluationProblem(context, site));
    if (problem !== undefined) return needed(`${describeSite(context, site)} ${problem}`);
  }
  return undefined;
}

/** A dataclass reads a string only for its first word, and evaluates anything else as far as it can. */
function fieldProblem(context: TransformContext, site: TypeSite): string | undefined {
  const [marker] = markersOf(context, site);
  if (marker?.kind === "name" && isGuardedOnly(context, rootOf(marker))) return `lacks ${rootOf(marker)} at run time`;
  const spelling = markerProblem(context, site);
  if (spelling !== undefined || !isResolvedWithClass(context, site)) return spelling;
  if (everyPart(site.type).some((part) => part.kind === "code" && part.active))
    return "would run code as its class is made";
  const lazy = lazyNameIn(
    context,
    occurrencesIn(site).filter(({ quoted }) => !quoted),
  );
  if (lazy !== undefined) return `would resolve the lazy ${lazy} as its class is made`;
  // Only a missing name is put up with.
  const isComplete = (part: TypeExpression): boolean =>
    occurrencesIn(site, part).every(({ name, quoted }) => quoted || isBoundAt(context, rootOf(name), site.type.start));
  const failing = everyPart(site.type)
    .filter((part) => part.kind !== "name" || part.path.length > 1)
    .filter(isComplete);
  const why = failing.map((part) => whyNotEvaluable(context, site, part)).find(Boolean);
  return why && `would be evaluated as its class is made, and ${why}`;
}

/** What is decorated, or handed on while the module loads, may be read where it stands. Anything else is read later. */
function evaluationProblem(context: TransformContext, site: TypeSite): string | undefined {
  const { project, summary, text } = context;
  const owner = ownerOf(context, site);
  const names = project.labelOf(site).split(/\W+/);
  const mayBeEarly =
    !site.nested &&
    ((site.role !== "field" && (owner?.decorators.length ?? 0) > 0) ||
      summary.timing.handedAtLoad?.some((handed) => names.includes(handed)));
  const when = mayBeEarly ? site : { ...site, type: { ...site.type, start: text.length } };
  const why = whyNotEvaluable(context, when, site.type);
  return why && `would be evaluated, and ${why}`;
}
