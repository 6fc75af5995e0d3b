import picomatch from "picomatch";
import { configuredSection } from "../../src/edit/imports/sections.ts";
import { logicalLineAt } from "../../src/edit/structure/logical-lines.ts";
import type { Linter } from "../../src/source/model.ts";
import { boundName } from "../../src/syntax/records/summary.ts";
import { bindingsOf, bindsRoot, displayName, type Imported, importsByName } from "../support/bindings.ts";
import { perFile } from "../support/per-file.ts";
import { isAnnotation, isStored, type Occurrence, occurrencesByName, occurrencesIn, rootOf } from "../support/types.ts";
import type { TransformContext } from "../transform.ts";
import { evaluationOf, isDataclassMarker } from "./evaluation.ts";
import { ownersAround } from "./owners.ts";

/** An import that a linter asks to have guarded (TC001 to TC003), were the rule on and no comment in the way. */
export interface GuardFinding {
  code: string;
  name: string;
  /** The start of its statement, and of the name. */
  statementAt: number;
  at: number;
  /** Absent for an import in a function. */
  imported: Imported | undefined;
  occurrences: Occurrence[];
}

interface Candidate extends Omit<GuardFinding, "code"> {
  from: string | undefined;
  /** As written after `import`. */
  written: string;
  isUsedByCode: boolean;
  isUsedUnderGuard: boolean;
  /** The header of the function that imports it. */
  scope: number | undefined;
}

export function guardFindings(context: TransformContext, linter: Linter): GuardFinding[] {
  if (context.isStub) return [];
  const candidates = candidatesOf(context);
  const isNeeded = (candidate: Candidate): boolean =>
    candidate.isUsedByCode || candidate.occurrences.some((each) => countsAtRunTime(context, linter, each));
  const needed = new Set(candidates.filter(isNeeded));
  const loaded = new Set([...needed].map((candidate) => `${candidate.scope} ${moduleKey(linter, candidate)}`));
  return candidates.flatMap((candidate) => {
    const isUsed = candidate.isUsedUnderGuard || candidate.occurrences.length > 0;
    const isLoaded = [candidate.scope, undefined].some((scope) =>
      loaded.has(`${scope} ${moduleKey(linter, candidate)}`),
    );
    const isReported = isUsed && !needed.has(candidate) && (linter.strict || !isLoaded) && !isExempt(linter, candidate);
    return isReported ? { ...candidate, code: codeOf(context, linter, candidate) } : [];
  });
}

/** The guarded imports that ruff's fix would take out of their guard (TC004). */
export function unguardFindings(context: TransformContext): GuardFinding[] {
  const { ruff } = context.settings;
  const isEvaluated = ({ site, quoted }: Occurrence): boolean => {
    if (quoted || site.guarded) return false;
    if (!isStored(site)) return site.role === "alias" || site.role === "cast";
    const evaluation = evaluationOf(context, ruff, site);
    return evaluation === undefined ? !context.facts.hasFutureImport && ruff.target < 14 : evaluation === "required";
  };
  return (context.isStub ? [] : moduleCandidates(context, "guarded"))
    .filter(({ isUsedByCode, occurrences }) => isUsedByCode || occurrences.some(isEvaluated))
    .map((candidate) => ({ ...candidate, code: "TC004" }));
}

/** Whether the linter would report the import once it is guarded (TC004). */
export function isNeededBy(context: TransformContext, linter: Linter, { occurrences }: Imported): boolean {
  return occurrences.some(
    ({ site, quoted }) => !quoted && !site.guarded && evaluationOf(context, linter, site) === "required",
  );
}

const candidatesOf = perFile((context): Candidate[] => [
  ...moduleCandidates(context, "live"),
  ...localCandidates(context),
]);

/** Linters give every use of a name to the last statement that binds it. */
function moduleCandidates(context: TransformContext, which: "live" | "guarded"): Candidate[] {
  return [...importsByName(context)].flatMap(([bound, imports]): Candidate[] => {
    const imported = imports.at(-1);
    const last = bindingsOf(context, bound).findLast(({ kind, place }) => kind !== "merged" && place !== "function");
    if (imported === undefined || last?.kind !== "import") return [];
    const { statement, name } = imported;
    const record = context.project.importAt(name.start);
    if ((statement.place === "guard") !== (which === "guarded") || statement.from === "__future__" || record?.lazy)
      return [];
    const uses = imports.flatMap((each) => each.uses);
    const candidate: Candidate = {
      name: displayName(imported),
      statementAt: statement.start,
      at: name.start,
      imported,
      occurrences: (occurrencesByName(context).get(bound) ?? []).filter(({ site }) => site.role !== "comment"),
      from: statement.from,
      written: name.name,
      isUsedByCode:
        uses.some(({ timing }) => timing !== "typing") || context.summary.exported?.names.includes(bound) === true,
      isUsedUnderGuard: uses.length > 0,
      scope: undefined,
    };
    return [candidate];
  });
}

function localCandidates(context: TransformContext): Candidate[] {
  const records = context.summary.imports.filter(({ local, timing }) => local && timing !== "typing");
  if (!records.some(({ usage }) => usage === "typing")) return [];
  const occurrences = context.facts.sites
    .flatMap((site) => occurrencesIn(site))
    .filter(({ name }) => name.scope === "function");
  return records.map((record): Candidate => {
    const scope = ownersAround(context, record.at)[0];
    const isMeant = ({ name, site }: Occurrence): boolean =>
      rootOf(name) === boundName(record) && ownersAround(context, site.type.start).some((owner) => owner === scope);
    return {
      name: boundName(record),
      statementAt: logicalLineAt(context, record.at)?.start ?? record.at,
      at: record.at,
      imported: undefined,
      occurrences: occurrences.filter(isMeant),
      from: record.name === undefined ? undefined : record.module,
      written: record.name ?? record.module,
      isUsedByCode: record.usage === "call" || record.usage === "load",
      isUsedUnderGuard: false,
      scope: scope?.line.start,
    };
  });
}

function countsAtRunTime(context: TransformContext, linter: Linter, occurrence: Occurrence): boolean {
  const { site, quoted, inCode, ancestry } = occurrence;
  if (site.guarded) return false;
  const holder = ancestry.at(-2);
  const isLiteral = holder?.kind === "subscript" && holder.form === "Literal";
  if (inCode && !(isLiteral && linter.tool === "ruff")) return true;
  if (quoted) return linter.tool === "ruff" && evaluationOf(context, linter, site) === "ambiguous";
  if (!isAnnotation(site)) return true;
  if (evaluationOf(context, linter, site) !== undefined || isDataclassMarker(context, occurrence)) return true;
  if (linter.tool === "flake8" || site.role === "local") return false;
  return !context.facts.hasFutureImport && linter.target < 14 && !linter.quotesAnnotations && !linter.addsFutureImport;
}

/** Imports with the same key stand in for each other. For flake8, all plain imports do. */
function moduleKey({ tool }: Linter, { from, written }: Candidate): string {
  return from ?? (tool === "ruff" ? (written.split(".")[0] ?? "") : "");
}

function isExempt({ tool, exemptModules }: Linter, { from, written, imported }: Candidate): boolean {
  if (tool === "flake8") {
    // It looks for the whole dotted name among the annotations' first names, and never finds it.
    const isDotted = written.includes(".") && imported !== undefined && bindsRoot(imported);
    return isDotted || picomatch.isMatch((from ?? written).replace(/^\.+/, "") || ".", exemptModules);
  }
  const dotted = from === undefined ? `${written}.` : `${from}.${written}.`;
  return exemptModules.some((exempt) => dotted.startsWith(`${exempt}.`));
}

function codeOf(context: TransformContext, linter: Linter, { from, written }: Candidate): string {
  const module = from ?? written;
  const [root = ""] = module.split(".");
  if (root === "") return "TC001";
  const section = linter.tool === "ruff" ? configuredSection(context, module) : undefined;
  if ((section ?? context.sectionOf(module)) === "standard-library") return "TC003";
  if (section !== undefined) return section === "first-party" || section === "local-folder" ? "TC001" : "TC002";
  const isOwnPackage = linter.tool === "ruff" && context.moduleName.split(".")[0] === root;
  // Ruff wants the whole dotted path to be there.
  const { inPackageRoots = [] } = context.settings.style;
  const hasRest = inPackageRoots.includes(root)
    ? inPackageRoots.includes(module) || context.sectionOf(module) === "first-party"
    : context.sectionOf(module) === context.sectionOf(root);
  return isOwnPackage || (linter.firstParty.includes(root) && (hasRest || linter.tool !== "ruff")) ? "TC001" : "TC002";
}
