import type { Change } from "../src/edit/changes/change.ts";
import { itemAt } from "../src/edit/text/collections.ts";
import { append } from "../src/source/collections.ts";
import type { Guard, HiddenLocal, Use } from "../src/syntax/records/facts.ts";
import { deferral } from "./decisions/deferral.ts";
import { unguardingsOf } from "./decisions/lazy-unguarding.ts";
import { whyAliasMustBeReal } from "./support/aliases.ts";
import {
  bindingsOf,
  bindsRoot,
  displayName,
  hasOneMeaning,
  type Imported,
  importsByName,
  isGuardedOnly,
  moduleOf,
} from "./support/bindings.ts";
import { castEdit } from "./support/casts.ts";
import { whyMayFail } from "./support/importable.ts";
import { liftingEdits } from "./support/local-guards.ts";
import { quoteEdit } from "./support/quoting.ts";
import { markersOf, proverOf, readersOf, reasonAbout } from "./support/readers.ts";
import { describeSite, isEvaluated, type Occurrence, occurrencesByName, placeOf, rootOf } from "./support/types.ts";
import type { Hold, Proposal, Transform, TransformContext } from "./transform.ts";

const FURTHER_CONDITION = "its import depends on a further condition";
const DATACLASS = /^(?:pydantic\.)?dataclasses\.dataclass$/;
const DATACLASS_MARKER = /^(?:typing\.ClassVar|dataclasses\.(?:InitVar|KW_ONLY))$/;

/** A name that only type checkers see. `imported` is absent for a declaration under the guard. */
interface Hidden {
  name: string;
  at: number;
  imported: Imported | undefined;
  uses: Use[];
  occurrences: Occurrence[];
}

/** Only what is proved to fail counts: a repair overrules the author, who may know that the code is never reached. */
function hiddenNames(context: TransformContext): Hidden[] {
  const { facts, project } = context;
  const guarded = new Map(facts.bindings.filter(({ place }) => place === "guard").map(({ name, at }) => [name, at]));
  if (guarded.size === 0 || project.isForCheckersOnly) return [];
  const uses = new Map<string, Use[]>();
  for (const use of facts.uses) append(uses, rootOf(use), use);
  return [...guarded].flatMap(([name, at]): Hidden[] => {
    const imports = (importsByName(context).get(name) ?? []).filter(({ statement }) => statement.place === "guard");
    if (!isGuardedOnly(context, name)) return imports.flatMap((imported) => hiddenSubmodule(context, imported) ?? []);
    if (project.mayBeBoundUnseen(name)) return [];
    // Of an import that several guards repeat, one is enough.
    if (imports.length > 0) return imports.slice(0, hasOneMeaning(context, name) ? 1 : undefined).map(hiddenImport);
    const occurrences = occurrencesByName(context).get(name) ?? [];
    return [{ name, at, imported: undefined, uses: uses.get(name) ?? [], occurrences }];
  });
}

function hiddenImport(imported: Imported): Hidden {
  const { name, uses, occurrences } = imported;
  return { name: name.bound, at: name.start, imported, uses, occurrences };
}

/** A guarded `import a.b` where the package is always there, and this submodule never. */
function hiddenSubmodule(context: TransformContext, imported: Imported): Hidden | undefined {
  const { name: module, bound, start } = imported.name;
  const uses = imported.uses.filter(({ path, sureAt }) => sureAt && `${path.join(".")}.`.startsWith(`${module}.`));
  const record = context.project.importAt(start);
  if (!bindsRoot(imported) || module === bound || uses.length === 0 || record === undefined) return undefined;
  const live = bindingsOf(context, bound).filter(({ place }) => place !== "guard");
  const isPlain =
    live.length > 0 && live.every(({ kind, place }) => kind === "import" && (place === "top" || place === "fallback"));
  return isPlain && !context.project.isLoadedAnyway(record)
    ? { ...hiddenImport(imported), uses, occurrences: [] }
    : undefined;
}

/** Why run time needs the object itself, so that deferring an annotation is not enough. */
function whyNeeded(context: TransformContext, { name, uses, occurrences }: Hidden): string | undefined {
  const { project } = context;
  const usedAt = uses.find(({ sureAt }) => sureAt !== undefined)?.sureAt;
  if (usedAt !== undefined) return `${placeOf(context, usedAt)} uses it`;
  for (const occurrence of occurrences) {
    const why = occurrence.site.guarded || occurrence.site.unsure ? undefined : whySiteNeeds(context, occurrence);
    if (why !== undefined) return why;
  }
  const taker = project.requirerOf(name);
  if (taker === undefined || (taker.inAnnotation && context.settings.target >= 14)) return undefined;
  return `${taker.by.path}:${taker.line} gets it from this module`;
}

function whySiteNeeds(context: TransformContext, occurrence: Occurrence): string | undefined {
  const { site, quoted, name, inCode } = occurrence;
  const place = placeOf(context, site.type.start);
  if (site.role === "cast")
    return quoted ||
      (context.runs("quote-casts") && castEdit(context, site) && context.allows("TC006", site.type.start))
      ? undefined
      : `the cast at ${place} evaluates it`;
  if (site.role === "alias" && !quoted) {
    const mayBeQuoted =
      context.runs("quote-aliases") &&
      context.allows("TC007", site.type.start) &&
      quoteEdit(context, site.type) !== undefined;
    const why = mayBeQuoted ? whyAliasMustBeReal(context, site) : "it is not quoted";
    return why && `the alias ${site.name} (${place}) evaluates it, and ${why}`;
  }
  if (site.role === "alias" || site.role === "forward") {
    const reader = context.project.provenLookUpOf(rootOf(name));
    return reader && `the string at ${place} is in an annotation that ${reader.reason().evidence}`;
  }
  if (site.role === "lazy-alias") {
    const reader = context.project.provenLookUpOf(`type ${site.name}`);
    return reader && `the alias ${site.name} (${place}) is in an annotation that ${reader.reason().evidence}`;
  }
  if (isMissedMarker(context, occurrence))
    return `without it, ${describeSite(context, site)} becomes an ordinary field`;
  const evaluated = !quoted && isEvaluated(context, site);
  const reader = evaluated ? readersOf(context, site)[0] : proverOf(context, site);
  if (reader !== undefined) return reasonAbout(context, site, reader).evidence;
  const isValue =
    markersOf(context, site).some((marker) => marker === name) ||
    (inCode && deferral(context, [{ ancestry: [site.type] }])?.future !== true);
  return evaluated && isValue ? `${describeSite(context, site)} needs its value` : undefined;
}

/** `dataclass` looks up the first name of a field's string, and takes one that is missing for an ordinary type. */
function isMissedMarker(context: TransformContext, { site, name, quoted, ancestry }: Occurrence): boolean {
  const { facts, project } = context;
  const comesFirst = ancestry.every((part) => part.kind !== "subscript" || part.base === name);
  return (
    markersOf(context, site)[0] === name &&
    DATACLASS_MARKER.test(project.canonical(name.path)) &&
    comesFirst &&
    !(quoted && facts.hasFutureImport) &&
    facts.classDecorators.some(([owner, path]) => owner === site.owner && DATACLASS.test(project.canonical(path)))
  );
}

function whyStuck(context: TransformContext, { name, imported }: Hidden): string | undefined {
  if (imported === undefined) return "it is declared under the guard, not imported";
  const guard = context.facts.guards[imported.statement.guard ?? -1];
  if (!guard?.topLevel || (!bindsRoot(imported) && !hasOneMeaning(context, name))) return FURTHER_CONDITION;
  return whyMayFail(context, imported);
}

function becomesLazy(context: TransformContext, imported: Imported): boolean {
  const verdicts = unguardingsOf(context);
  return verdicts.has(imported) && verdicts.get(imported) === undefined;
}

/** One change for each guard in a function, since two could together leave its body empty. */
function repairLocals(context: TransformContext, changes: Change[], holds: Hold[]): void {
  const code = "TC004";
  const leaving = new Map<Guard, (HiddenLocal & { shown: string; at: number })[]>();
  for (const hidden of context.facts.hiddenLocals) {
    const { statement, usedAt } = hidden;
    const imported = { statement, name: itemAt(statement.names, hidden.name) };
    const [name, at] = [displayName(imported), imported.name.start];
    if (!context.allows(code, at, statement.start) || context.project.isForCheckersOnly) continue;
    const guard = context.facts.guards[statement.guard ?? -1];
    const stuck = guard === undefined ? FURTHER_CONDITION : whyMayFail(context, imported);
    if (stuck !== undefined) {
      holds.push({
        cause: "cannot-repair",
        evidence: `${placeOf(context, usedAt)} uses it, but ${stuck}`,
        name,
        at,
        code,
      });
    } else if (guard !== undefined) append(leaving, guard, { ...hidden, shown: name, at });
  }
  for (const [guard, names] of leaving) {
    const { at, usedAt } = itemAt(names, 0);
    const shown = names.map((each) => each.shown);
    const evidence = `${placeOf(context, usedAt)} uses ${shown.length === 1 ? "it" : shown[0]}`;
    const message = `Move ${shown.join(", ")} out of the guard: ${evidence}`;
    changes.push({ key: `local ${shown}`, code, message, evidence, at, edits: liftingEdits(context, guard, names) });
  }
}

/** Repairs guarded names that run time needs: defers the annotation if that is enough, else moves the import out. */
export const runtimeImports: Transform = {
  name: "runtime-imports",
  run(context: TransformContext): Proposal {
    const changes: Change[] = [];
    const holds: Hold[] = [];
    for (const hidden of context.isStub ? [] : hiddenNames(context)) {
      const { at, imported } = hidden;
      if (imported !== undefined && becomesLazy(context, imported)) continue;
      const name = imported === undefined ? hidden.name : displayName(imported);
      const code = imported === undefined ? "TC009" : "TC004";
      let why = whyNeeded(context, hidden);
      if (why === undefined) {
        const evaluated = hidden.occurrences.filter(({ site, quoted }) => !quoted && isEvaluated(context, site));
        const first = evaluated.find(({ site }) => !site.unsure);
        if (first === undefined) continue;
        const needs = deferral(context, evaluated);
        why = `${describeSite(context, first.site)} is evaluated`;
        if (needs !== undefined) {
          const message = `Defer the annotations that name ${name}, which is absent at run time`;
          changes.push({ key: `defer ${name}`, code: "TC200", message, at: first.name.start, needs });
          continue;
        }
      }
      if (!context.allows(code, at, imported?.statement.start ?? at)) continue;
      const stuck = whyStuck(context, hidden);
      if (stuck !== undefined) holds.push({ cause: "cannot-repair", evidence: `${why}, but ${stuck}`, name, at, code });
      else if (imported !== undefined) {
        const action = {
          kind: "unguard-import" as const,
          statement: imported.statementIndex,
          names: [imported.nameIndex],
        };
        changes.push({
          key: `${name} ${moduleOf(imported)}`,
          code,
          message: `Move ${name} out of the guard: ${why}`,
          evidence: why,
          at,
          action,
        });
      }
    }
    if (!context.isStub) repairLocals(context, changes, holds);
    return { changes, holds };
  },
};
