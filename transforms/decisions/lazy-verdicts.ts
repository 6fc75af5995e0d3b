import type { Change } from "../../src/edit/changes/change.ts";
import type { Reason } from "../../src/project/modules/causes.ts";
import { append } from "../../src/source/collections.ts";
import type { ImportRecord } from "../../src/syntax/records/summary.ts";
import { LAZY_LIST } from "../../src/syntax/walk/lazy-list.ts";
import { bindingsOf, bindsRoot, displayName, type Imported, importsByName, moduleOf } from "../support/bindings.ts";
import { perFile } from "../support/per-file.ts";
import { placeOf } from "../support/types.ts";
import type { Hold, Proposal, TransformContext } from "../transform.ts";
import { whyAnnotationNeeds, whyStandInShows } from "./lazy-hazards.ts";
import {
  codeOf,
  ORDINARY_CAUSES,
  type Verdict,
  verdictsOf,
  whyExempt,
  whyLeftAlone,
  whyNoCandidate,
} from "./verdicts.ts";

/** What every Python has loaded before a program starts. */
const ALWAYS_LOADED =
  /^(?:__future__|abc|builtins|codecs|encodings|errno|genericpath|marshal|nt|ntpath|os|os\.path|posix|posixpath|site|stat|sys|time|zipimport)$/;

function hasKeyword({ settings }: TransformContext): boolean {
  return settings.target >= 15;
}

/** Whether a typing-only import becomes lazy. Where other imports get the keyword, a guard would be out of place. */
export function prefersLazy(context: TransformContext): boolean {
  const isMigrating = context.runs("lazy-imports") || context.runs("guards-to-lazy");
  return context.settings.strategy === "lazy" || (isMigrating && hasKeyword(context));
}

/** Whether each imported name becomes lazy: any name if `lazy-imports` runs, and else one that only annotations use. */
export const lazyVerdictsOf = perFile((context): Verdict[] => {
  const { project } = context;
  const takesAll = context.runs("lazy-imports");
  const guards = context.runs("type-checking-imports") && !prefersLazy(context) ? verdictsOf(context) : [];
  const guarded = new Set(guards.flatMap(({ imported, stays }) => (stays === undefined ? imported : [])));
  const imports = [...importsByName(context).values()].flat().sort((a, b) => a.name.start - b.name.start);
  let judge: ((record: ImportRecord) => Reason | undefined) | undefined;
  const verdicts = imports.flatMap((imported): Verdict[] => {
    const record = project.importAt(imported.name.start);
    if (record === undefined) return [];
    const code = takesAll ? undefined : codeOf(context, imported);
    let stays =
      whySettled(context, imported, record) ??
      (guarded.has(imported) ? { cause: "guarded", evidence: "it moves under the guard" } : undefined) ??
      (takesAll ? whyNoUse(context, imported, record) : whyNoCandidate(context, imported)) ??
      whyLeftAlone(context, imported, code) ??
      whyUnwritable(context, imported) ??
      whyNeededInTime(context, imported, record) ??
      whyStandInShows(context, imported.name.bound) ??
      whyAnnotationNeeds(context, imported);
    if (stays === undefined) {
      judge ??= project.deferrals.newJudge();
      stays = judge(record);
    }
    return [{ imported, record, code, stays }];
  });
  for (const group of groupsOf(context, verdicts).values()) holdTogether(context, group);
  return verdicts;
});

function whySettled(context: TransformContext, imported: Imported, record: ImportRecord): Reason | undefined {
  if (imported.statement.place === "guard") return whyNoCandidate(context, imported);
  if (context.project.isLazy(record)) return { cause: "lazy", evidence: "it is lazy already" };
  if (record.timing === "call") return { cause: "loaded", evidence: "importing this module does not run it" };
  const module = moduleOf(imported);
  const isStandard = /^(?:standard-library|future)$/.test(context.sectionOf(module));
  return (isStandard && ALWAYS_LOADED.test(module)) || context.project.loadsOnlyOwnPackage(record)
    ? { cause: "loaded", evidence: `${module} is loaded before this module is` }
    : undefined;
}

function whyNoUse(context: TransformContext, imported: Imported, record: ImportRecord): Reason | undefined {
  const { name, uses, occurrences } = imported;
  if (name.name === "*") return { cause: "used", evidence: "a star import cannot be lazy" };
  if (record.usage === "load") {
    const offsets = record.chains.map(([, , loadedAt]) => loadedAt).filter((offset) => offset >= 0);
    const place = placeOf(context, offsets.length > 0 ? Math.min(...offsets) : (uses[0]?.at ?? name.start));
    return { cause: "used", evidence: `${place} uses it while the module loads` };
  }
  const paths = [...uses, ...occurrences.map((each) => each.name)].map(({ path }) => `${path.join(".")}.`);
  const isUsed = paths.some((path) => path.startsWith(`${displayName(imported)}.`));
  const isOwn = /^(?:first-party|local-folder)$/.test(context.sectionOf(moduleOf(imported)));
  const isOffered =
    !bindsRoot(imported) &&
    (context.project.isOffered(name.bound) || (isOwn && context.project.publicityOf(record) !== undefined));
  return isUsed || isOffered
    ? whyExempt(context, imported)
    : { cause: "unused", evidence: "nothing uses it, so it may be there for its effect" };
}

function whyUnwritable(context: TransformContext, imported: Imported): Reason | undefined {
  if (hasKeyword(context)) return undefined;
  const { lazyList } = context.facts;
  const [binding] = bindingsOf(context, LAZY_LIST);
  const because = (evidence: string): Reason => ({ cause: "no-list", evidence });
  if (binding !== undefined && lazyList === undefined)
    return because(`${LAZY_LIST} (${placeOf(context, binding.at)}) is not one plain list`);
  if (lazyList !== undefined && lazyList.start > imported.statement.start)
    return because(`${LAZY_LIST} (${placeOf(context, lazyList.start)}) comes after it`);
  const isDisplaced = ["__package__", "__spec__"].some((name) => bindingsOf(context, name).length > 0);
  return isDisplaced && moduleOf(imported).startsWith(".") ? because("the module sets its own package") : undefined;
}

function whyNeededInTime(context: TransformContext, { uses }: Imported, record: ImportRecord): Reason | undefined {
  const { calledAtLoad, usedInHooks } = context.summary.timing;
  const [, called] = calledAtLoad?.find(([at]) => at === record.at) ?? [];
  if (called !== undefined)
    return {
      cause: "needed-at-load",
      evidence: `${context.path}:${called} uses it in code that loading the module calls`,
    };
  const [, hooked] = usedInHooks?.find(([at]) => at === record.at) ?? [];
  const hook = hooked !== undefined ? `${context.path}:${hooked}` : uses[0] && context.project.deferrals.hook();
  return hook === undefined
    ? undefined
    : { cause: "used-in-hook", evidence: `${hook} may need it while Python shuts down or is busy with an import` };
}

/** The list covers every import that spells a module. The keyword gains nothing while another import loads it. */
function groupsOf(context: TransformContext, verdicts: Verdict[]): Map<string, Verdict[]> {
  const { project } = context;
  const groups = new Map<string, Verdict[]>();
  for (const verdict of verdicts) {
    const { record } = verdict;
    if (record.timing === "typing" || verdict.stays?.cause === "lazy") continue;
    append(groups, hasKeyword(context) ? project.moduleKey(record) : project.absoluteName(record.module), verdict);
  }
  return groups;
}

function holdTogether(context: TransformContext, group: Verdict[]): void {
  const eager = group.find(({ stays }) => stays !== undefined);
  if (eager === undefined || (hasKeyword(context) && context.settings.strict)) return;
  const evidence = `${moduleOf(eager.imported)} stays imported for ${eager.imported.name.bound}`;
  const cause = hasKeyword(context) ? "module-stays-loaded" : "no-list";
  for (const verdict of group) verdict.stays ??= { cause, evidence };
}

/** Such as "only functions use them". */
export function whyItCanWait(verdicts: Verdict[]): string {
  const them = verdicts.length === 1 ? "it" : "them";
  const isForTypes = verdicts.every(({ record }) => record.usage === "typing");
  return isForTypes ? `only annotations use ${them}` : `loading the module does not need ${them}`;
}

/** One change for each statement that gets the keyword, or for each module that is listed. */
export function lazyProposal(context: TransformContext): Proposal {
  const holds: Hold[] = [];
  const moving = new Map<string | number, Verdict[]>();
  for (const verdict of context.isStub ? [] : lazyVerdictsOf(context)) {
    const { imported, stays, code } = verdict;
    const key = hasKeyword(context) ? imported.statementIndex : context.project.absoluteName(moduleOf(imported));
    if (stays === undefined) append(moving, key, verdict);
    else if (!ORDINARY_CAUSES.has(stays.cause))
      holds.push({ ...stays, name: displayName(imported), at: imported.name.start, code });
  }
  return { changes: [...moving.values()].flatMap((verdicts) => changeFor(context, verdicts)), holds };
}

function changeFor(context: TransformContext, verdicts: Verdict[]): Change[] {
  const [first] = verdicts;
  if (first === undefined) return [];
  const { imported, code } = first;
  const names = verdicts.map((each) => displayName(each.imported));
  const from = imported.statement.from === undefined ? "" : ` from ${moduleOf(imported)}`;
  const imports = verdicts.map(({ imported: { statementIndex, nameIndex } }) => ({
    statement: statementIndex,
    names: [nameIndex],
  }));
  return [
    {
      key: `lazy ${names.join(",")}${from}`,
      code,
      message: `Make ${names.join(", ")}${from} lazy: ${whyItCanWait(verdicts)}`,
      at: imported.name.start,
      action: hasKeyword(context)
        ? { kind: "lazy-import", statement: imported.statementIndex, names: imports.flatMap((each) => each.names) }
        : { kind: "list-module", module: moduleOf(imported), imports },
    },
  ];
}
