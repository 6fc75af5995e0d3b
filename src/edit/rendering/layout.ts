import { append, rootName } from "../../source/collections.ts";
import type { Guard } from "../../syntax/records/facts.ts";
import type { Action, EditableFile, NewImport } from "../changes/change.ts";
import type { Patch } from "../changes/text-patch.ts";
import { CONSTANT, type Provider, providersFreedBy } from "../guards/constant.ts";
import { removeProvider } from "../guards/constant-removal.ts";
import { existingGuardFor, headerOf } from "../guards/guard.ts";
import { commentsIn, extentOfClause, removeGuard } from "../guards/guard-removal.ts";
import { type NewGuard, planNewGuard } from "../guards/new-guard.ts";
import { dropNames } from "../imports/import-removal.ts";
import { keepInPlace, keepRunsApart } from "../imports/joined-runs.ts";
import { makeLazy } from "../imports/lazy-keyword.ts";
import { listModules } from "../imports/lazy-list.ts";
import { placeImports } from "../imports/placement.ts";
import { addLines, type Draft, type Entry, newDraft, removeEntry, sequenceOf } from "../imports/planned-rows.ts";
import { Rearrangement } from "../imports/rearrangement.ts";
import { patchesOf } from "../imports/row-patches.ts";
import { runtimePlaceFor } from "../imports/runtime-place.ts";
import { indentUnit } from "../structure/block.ts";
import { type ImportLine, newFromImport, newImport } from "../structure/import-line.ts";
import { runNear } from "../structure/outline.ts";
import { itemAt } from "../text/collections.ts";
import type { SpanSet } from "../text/spans.ts";

/** What the accepted changes ask of the import layout, taken together. */
export interface Request {
  actions: Action[];
  future: boolean;
  imports: NewImport[];
  /** The text that the other changes replace, and the text that they rely on. */
  edited: SpanSet;
  pinned: SpanSet;
}

export function layOut(file: EditableFile, request: Request): Patch[] {
  const work = new Rearrangement(file);
  const { actions } = request;
  if (request.future) work.send(work.module, work.outline.top, [newFromImport("__future__", "annotations")]);
  for (const { from, name, beside } of request.imports) {
    const run = runNear(work.outline, itemAt(file.facts.imports, beside).start) ?? work.outline.top;
    work.send(work.module, run, [newFromImport(from, name)]);
  }
  for (const [statement, names] of namesByStatement(actions, "drop-import")) dropNames(work, statement, names);
  const fresh = guardImports(work, namesByStatement(actions, "guard-import"));
  unguardImports(work, actions);
  for (const [statement, names] of namesByStatement(actions, "lazy-import")) makeLazy(work, statement, names);

  const doomed = new Map<Guard, string[]>();
  const ofGuards = actions.filter((action) => "guard" in action).sort((a, b) => a.guard - b.guard);
  for (const action of ofGuards) {
    const guard = itemAt(file.facts.guards, action.guard);
    if (doomed.has(guard)) continue;
    if (action.kind === "merge-guard") mergeGuard(work, guard, itemAt(file.facts.guards, action.into));
    const { start, end } = extentOfClause(file.text, guard);
    doomed.set(guard, action.kind === "merge-guard" ? [] : commentsIn(file.text, start, end));
  }
  for (const [guard, body] of work.bodies) {
    if (!doomed.has(guard)) settleBody(work, guard, body, request.pinned, doomed);
  }

  const patches: Patch[][] = [];
  for (const [guard, comments] of doomed) {
    work.bodies.delete(guard);
    const entry = guard.topLevel ? work.entryAt(work.module, guard.start) : undefined;
    const isMerged = entry !== undefined && (entry.removed || entry.opens !== "guard");
    if (!isMerged) patches.push(removeGuard(file, { guard, comments, entry, edited: request.edited }));
  }
  const removed = new Set([...doomed.keys()].filter((guard) => !guard.negated));
  const isRepair = actions.some(({ kind }) => kind === "unguard-import");
  for (const provider of providersFreedBy(file, removed, isRepair)) {
    const isNeeded = request.pinned.overlaps(provider) || (fresh && reliesOn(fresh.plan, provider));
    if (!isNeeded) removeProvider(work, provider);
  }
  work.sortArrivalsIn();
  if (fresh) writeGuard(work, fresh.plan, fresh.lines);
  patches.push(
    listModules(
      work,
      actions.flatMap((action) => (action.kind === "list-module" ? action.module : [])),
    ),
  );
  if (file.settings.style.sorter !== undefined) {
    keepRunsApart(work.module, work.style);
    keepInPlace(work.module, work.style);
  }
  for (const draft of [...work.bodies.values(), work.module]) patches.push(patchesOf(file.text, draft, work.style));
  return patches.flat();
}

type Moves = [statement: number, names: Set<number>][];

function namesByStatement(actions: Action[], kind: Extract<Action, { statement: number }>["kind"]): Moves {
  const moves = new Map<number, number[][]>();
  for (const action of actions) if (action.kind === kind) append(moves, action.statement, action.names);
  return [...moves].sort(([a], [b]) => a - b).map(([statement, names]) => [statement, new Set(names.flat())]);
}

/** Returns the imports that no guard of the file can take, with the plan for theirs. */
function guardImports(work: Rearrangement, moves: Moves): { plan: NewGuard; lines: ImportLine[] } | undefined {
  const { file } = work;
  const homeless: ImportLine[][] = [];
  for (const [statement, names] of moves) {
    const lines = work.take(work.module, statement, names);
    const guard = existingGuardFor(file, statement);
    if (guard) work.sendToGuard(guard, lines);
    else homeless.push(lines);
  }
  if (homeless.length === 0) return undefined;
  const plan = planNewGuard(file, new Set(moves.flatMap(([statement, names]) => boundNames(file, statement, names))));
  if ("obstacle" in plan) throw new Error(`No guard can be written: ${plan.obstacle}`);
  if (plan.constant !== "local" && "run" in plan.constant) {
    const root = rootName(plan.spelling);
    const line = root === CONSTANT ? newFromImport("typing", CONSTANT) : newImport("typing", root);
    work.send(work.module, plan.constant.run, [line]);
  }
  return { plan, lines: homeless.flat() };
}

function unguardImports(work: Rearrangement, actions: Action[]): void {
  const { file } = work;
  const inPlace = new Set(
    actions.flatMap((action) => (action.kind === "unguard-import" && action.inPlace ? action.statement : [])),
  );
  for (const [statement, names] of namesByStatement(actions, "unguard-import")) {
    const guard = itemAt(file.facts.guards, itemAt(file.facts.imports, statement).guard);
    const bound = boundNames(file, statement, names);
    for (const line of work.take(work.bodyOf(guard), statement, names)) {
      if (inPlace.has(statement)) work.sendAbove(guard, line);
      else work.send(work.module, runtimePlaceFor(file, guard, line, bound), [line]);
    }
  }
}

function boundNames({ facts }: EditableFile, statement: number, names: Set<number>): string[] {
  return Array.from(names, (index) => itemAt(itemAt(facts.imports, statement).names, index).bound);
}

/** Each comment in or above the guard goes with the import that follows it, and the last ones with the last. */
function mergeGuard(work: Rearrangement, guard: Guard, into: Guard): void {
  const { text } = work.file;
  const body = work.outline.bodyOf(guard);
  const entry = work.entryAt(work.module, guard.start);
  const known = commentsIn(text, into.clause.start, work.outline.bodyOf(into).start);
  let comments = commentsIn(text, (entry.row ?? guard).start, body.start).filter((each) => !known.includes(each));
  const lines: ImportLine[] = [];
  for (const { line, start, end } of body.rows) {
    if (line) lines.push({ ...line, above: [...comments, ...line.above] });
    comments = line ? [] : [...comments, ...commentsIn(text, start, end)];
  }
  const last = lines.at(-1);
  last?.above.push(...comments);
  if (last) work.sendToGuard(into, lines);
  removeEntry(entry, last ? [] : comments);
}

/** A body that gains imports needs no filler. One that has lost everything takes its guard with it. */
function settleBody(
  work: Rearrangement,
  guard: Guard,
  body: Draft,
  pinned: SpanSet,
  doomed: Map<Guard, string[]>,
): void {
  const { text } = work.file;
  const commentsAt = ({ row }: Entry): string[] => (row ? commentsIn(text, row.start, row.end) : []);
  const left = body.entries.filter((entry) => !entry.removed);
  const fillers = left.filter((entry) => entry.opens === "filler");
  if (work.receivesImports(body)) {
    for (const filler of fillers) removeEntry(filler, commentsAt(filler));
  } else if (left.every((entry) => entry.opens === "filler" || entry.opens === "comment")) {
    const header = commentsIn(text, guard.clause.start, body.block.start);
    if (!pinned.overlaps(headerOf(guard))) doomed.set(guard, [...header, ...left.flatMap(commentsAt)]);
    else if (fillers.length === 0) addLines(body, body.entries.length, "filler", ["pass"]);
  }
}

function reliesOn({ constant }: NewGuard, provider: Provider): boolean {
  if (constant === "local") return false;
  return "provider" in constant && constant.provider.start === provider.start;
}

function writeGuard(work: Rearrangement, { slot, spelling, constant }: NewGuard, lines: ImportLine[]): void {
  const indent = indentUnit(work.file);
  const body = newDraft({ rows: [], indent, start: 0, nested: true, inline: false });
  placeImports(body, { from: 0, to: 0 }, lines, work.style);
  addLines(work.module, slot, "header", [...(constant === "local" ? [`${CONSTANT} = False`] : []), `if ${spelling}:`]);
  for (const entry of sequenceOf(body)) append(work.module.added, slot, { ...entry, indent });
}
