import { gather } from "../../../../source/collections.ts";
import { Flag, MODULE, Op, Role } from "../../../../syntax/records/constraints.ts";
import type { ReaderRule } from "../../../libraries/library.ts";
import { folderOf, joinPath } from "../../../modules/module.ts";
import { contents, itemsIn } from "../sources/bags.ts";
import { calleesAt, lessonAbout, targetsOf } from "../sources/calls.ts";
import { moduleAttribute, namedModules, sourceOf } from "../sources/modules.ts";
import { keywordValues } from "../sources/parameters.ts";
import { BOUNDS } from "../state/bounds.ts";
import { behaviourOf, CALL, isSuspect } from "../state/externals.ts";
import { argumentAt, callAt, moduleAt, operandCell } from "../state/frames.ts";
import {
  type Call,
  type Cell,
  type External,
  KEYWORD,
  type Unknown,
  type Use,
  type Value,
  type Values,
} from "../state/values.ts";
import { usesThrough } from "../uses/uses.ts";
import { causeAt, doubt, type Findings, type Reading, readingBy, vary } from "./findings.ts";
import { read, readThing } from "./readings.ts";
import { followView, probe } from "./views.ts";

const NAMESPACE_KEYWORDS = ["globalns", "localns", "globals", "locals"];

/** What the result of a call does to the definition that it decorates. */
export interface Pending {
  reading: Reading;
  onlyAsDecorator: boolean;
}

/** Reads what one call of a library reads. */
export function callLibrary(findings: Findings, callee: External, call: Call): Pending | undefined {
  const { solver } = findings;
  const { reader, isStandard } = callee.knowledge;
  const { result, args } = call;
  const isTaught = !solver.program.taught.isEmpty && lessonAbout(solver, operandCell(solver, result), callee);
  if (isTaught) return undefined;
  if (reader !== undefined && !callee.path.endsWith(CALL))
    return isApplied(reader, call) ? applyReader(findings, callee, reader, call) : undefined;
  if (findings.concern === "fails") return undefined;
  const behaviour = behaviourOf(callee);
  const first = argumentAt(call, 0);
  const inspect = (cell: Cell | undefined, isFaint = false): void =>
    cell && read(findings, cell, vary(readingBy(result, callee.name, { mode: "inspects" }), { isFaint }));
  if (behaviour === "listsFields" && first !== undefined) followView(findings, result, first, "fields");
  else if (behaviour === "listsMembers") inspect(first, true);
  // Told which attributes to copy, a wrapper may take the annotations themselves.
  else if (behaviour === "wraps" && callee.calls === 0 && args.length > 1) inspect(first);
  else if (behaviour === "rewraps" && args.length > 2) inspect(argumentAt(call, 1, "wrapped"));
  else if (behaviour === "makesClass" && !callee.name.endsWith("__new__")) readFellowBases(findings, callee, call);
  else if (!isStandard && isSuspect(solver, callee)) handOver(findings, callee, call);
  return undefined;
}

/** The same for the libraries that a call node calls, on whatever way they came. False if it may call something unknown. */
export function resolveCall(findings: Findings, result: Cell, hops: number): boolean {
  const { solver } = findings;
  const targets = solver.inquire(result, hops, () =>
    targetsOf(solver, calleesAt(solver, result), callAt(solver, result)),
  );
  for (const { callee, call } of targets)
    if (callee.kind === "external" && !callee.knowledge.isIdle) callLibrary(findings, callee, call);
  return targets.length > 0 && targets.every(({ callee }) => callee.kind !== "unknown");
}

export function readArgument(findings: Findings, cell: Cell, call: Call, reading: Reading): void {
  read(findings, cell, reading);
  if (reading.isStrict && call.result.frame.call === undefined) findings.strict.push({ cell, call, reading });
}

function chosenArguments({ solver }: Findings, { arguments: wanted }: ReaderRule, call: Call): Cell[] {
  const isWanted = (keyword: string): boolean =>
    wanted === undefined || wanted.includes(keyword) || (wanted.includes("**") && !wanted.includes(`-${keyword}`));
  const positions = wanted?.filter((each) => typeof each === "number") ?? call.args.map((_, index) => index);
  const keywords = wanted?.includes("**") ? undefined : wanted?.filter((each) => typeof each === "string");
  const spread = (): Values => gather(keywords ?? [undefined], (keyword) => keywordValues(solver, call, keyword));
  return [
    ...(call.isDecorator ? [0] : positions).flatMap((position) => argumentAt(call, position) ?? []),
    ...call.args.flatMap(({ role, keyword, cell }) => {
      if (role === KEYWORD) return isWanted(keyword) ? cell : [];
      return role === Role.DoubleStar ? solver.derived(cell, wanted, spread) : [];
    }),
  ];
}

const hasAny = ({ args }: Call, keywords: string[] = []): boolean =>
  args.some(({ keyword }) => keywords.includes(keyword));

function isApplied({ onlyWith, bareOnly, onlyBesideExec }: ReaderRule, call: Call): boolean {
  const infers = call.args.some(({ cell }) => /^(?:Ellipsis|infer)$/.test(cell.unit.name(cell.node)));
  if (onlyWith !== undefined && !hasAny(call, onlyWith) && !(infers && onlyWith.includes("..."))) return false;
  return !(bareOnly && call.args.length !== 1) && !(onlyBesideExec && !call.result.unit.has(MODULE, Flag.RunsSource));
}

function applyReader(findings: Findings, callee: External, rule: ReaderRule, call: Call): Pending | undefined {
  const { result } = call;
  const mode = rule.gives !== undefined && hasAny(call, ["eval_str"]) ? "evaluates" : (rule.mode ?? "evaluates");
  const hasOwnNames =
    rule.gives !== undefined && (hasAny(call, NAMESPACE_KEYWORDS) || argumentAt(call, 1) !== undefined);
  const reading: Reading = vary(readingBy(result, callee.name, { ...rule, mode }), {
    isStrict: mode === "evaluates" && !rule.lenient && !hasOwnNames,
    skipsReturn: rule.skipsReturn === true || hasAny(call, rule.skipsReturn),
  });
  const cells = chosenArguments(findings, rule, call);
  for (const cell of cells) readArgument(findings, cell, call, reading);
  for (const cell of rule.modules ? cells : [])
    read(findings, modulesIn(findings, cell), vary(reading, { entersModules: true }));
  if (rule.caller && result.frame.of !== undefined) readThing(findings, result.frame.of, reading);
  if (rule.everything) {
    const prefix = joinPath(callee.name.endsWith("this_package") ? folderOf(result.unit.module.path) : "", "");
    findings.hooks.push({ prefix, reading: vary(reading, { takes: "all" }) });
  }
  if (rule.gives === "signature" && cells[0] !== undefined) followView(findings, result, cells[0], "call");
  if (rule.gives !== undefined || call.isDecorator || rule.bareOnly) return undefined;
  return { reading, onlyAsDecorator: cells.includes(argumentAt(call, 0) ?? result) };
}

/** The modules that the strings in a cell name, and their submodules. */
function modulesIn({ solver }: Findings, names: Cell): Cell {
  return solver.derived(names, "modules", () => {
    const { unit } = names;
    const anchors = moduleAttribute(solver, moduleAt(solver, unit), "__package__", names);
    const values = new Set(solver.valuesOf(names));
    const found: Value[] = [];
    for (const value of values) {
      if (value.kind === "bag") for (const item of contents(solver, value)) values.add(item);
      else if (value.kind === "module") values.add(solver.text(value.unit.module.name));
      else found.push(...namedModules(solver, value, unit, anchors));
      if (value.kind === "text" && value.form === "exact")
        found.push(
          ...namedModules(solver, solver.text(`${value.text}.`, "prefix"), unit, anchors).filter(
            ({ kind }) => kind === "module",
          ),
        );
    }
    return found;
  });
}

/** A class that a call makes stands for its bases, whose fields a fellow base may read. */
function readFellowBases(findings: Findings, callee: External, call: Call): void {
  const { solver } = findings;
  const list = argumentAt(call, 1);
  if (list === undefined) return;
  const bases = itemsIn(solver, list);
  const parents = solver
    .ask(bases, BOUNDS.calleeHops)
    .flatMap(
      (base): Values => (base.kind === "class" ? solver.hierarchy.ancestryOf(base).map(({ value }) => value) : [base]),
    );
  if (parents.some((each) => each.kind !== "external" || !each.knowledge.isStandard))
    read(
      findings,
      bases,
      vary(doubt(causeAt(call.result, "handed", callee.name), true), {
        takes: "fields",
        spreads: "records",
      }),
    );
}

/** Applies the readers in installed code that a value has been followed to. */
export function nameReaders(findings: Findings, uses: readonly (Use | Unknown)[]): void {
  for (const use of uses) {
    if (use.kind !== "seen" || !use.at.unit.module.installed) continue;
    const { unit, node } = use.at;
    if (unit.op(node) === Op.Call) resolveCall(findings, use.at, BOUNDS.calleeHops);
    else if (unit.name(node) !== "__dict__") probe(findings, use.at);
  }
}

/** Whatever a suspect library is given is in doubt, but for a function that its installed source shows it only to call. */
function handOver(findings: Findings, callee: External, call: Call): void {
  const { solver } = findings;
  const { result, args } = call;
  const reading = doubt(causeAt(result, "handed", callee.name, callee.name), call.isGuessed === true);
  const isHarmless = (value: Value, cell: Cell): boolean => {
    const sources = value.kind === "function" ? sourceOf(solver, callee, result) : [];
    if (sources.length === 0 || sources.some(({ kind }) => kind !== "function")) return false;
    const uses = usesThrough(solver, value, cell, targetsOf(solver, sources, call));
    findings.later(cell, () => nameReaders(findings, uses));
    return uses.every((use) => use.kind !== "unknown" && !("isSure" in use && use.at.unit.module.installed));
  };
  for (const { cell } of args) {
    const { unit, node, compute } = cell;
    if (compute === undefined && (unit.isData(node) || unit.isPlainLiteral(node))) continue;
    const values = findings.concern === "evaluates" ? solver.ask(cell, BOUNDS.doubtHops) : [];
    const kept = (): Values => solver.valuesOf(cell).filter((value) => !isHarmless(value, cell));
    const hasFunction = values.some(({ kind }) => kind === "function") && unit.op(result.node) === Op.Call;
    read(findings, hasFunction ? solver.derived(cell, callee, kept) : cell, reading);
  }
}
