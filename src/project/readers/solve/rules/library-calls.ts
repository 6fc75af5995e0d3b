import { Flag, MODULE, Role } from "../../../../syntax/records/constraints.ts";
import type { ReaderRule } from "../../../libraries/library.ts";
import { folderOf, joinPath } from "../../../modules/module.ts";
import { escapeAll } from "../reading/escape.ts";
import { hintsAt } from "../reading/named-types.ts";
import { causeAt, doubt, read, readingBy, readThing } from "../reading/readings.ts";
import { contentOf } from "../state/bags.ts";
import { viewAt } from "../state/carriers.ts";
import { extend, isSuspect } from "../state/externals.ts";
import { moduleAt } from "../state/frames.ts";
import type { Solver } from "../state/solver.ts";
import { type Call, type Cell, type External, KEYWORD, type Reading, Tracking, type Value } from "../state/values.ts";
import { argumentAt, keywordIn } from "./arguments.ts";
import { behave } from "./behaviours.ts";
import { sourceOf } from "./installed-code.ts";
import { addNamedModules } from "./modules.ts";

const NAMESPACE_KEYWORDS = ["globalns", "localns", "globals", "locals"];

export function callLibrary(solver: Solver, callee: External, call: Call): void {
  const { reader, behaviour, isStandard } = callee.knowledge;
  const { pending } = callee;
  const isSecondCall = callee.path.endsWith("()");
  if (pending !== undefined && (call.isDecorator || !pending.onlyAsDecorator))
    for (const cell of [argumentAt(call, 0) ?? []].flat()) readArgument(solver, cell, call, pending.reading);
  if (reader !== undefined && !isSecondCall && applyReader(solver, callee, reader, call)) return;
  const makesDecorator =
    behaviour === "passes" || behaviour === "remembers" || behaviour === "wraps" || behaviour === "callsBack";
  if (behaviour !== undefined && (!isSecondCall || (makesDecorator && !callee.isStandIn))) {
    behave(solver, behaviour, callee, call);
    return;
  }
  if (!isStandard && isSuspect(solver, callee)) handOver(solver, callee, call);
  giveAway(solver, callee, call);
}

/** The library keeps the arguments, and may hand them back. A decorator is taken to leave its definition in place. */
export function giveAway(solver: Solver, callee: External, call: Call): External {
  const { result, args, isDecorator } = call;
  for (const { cell } of args) escapeAll(solver, cell, result);
  if (isDecorator) for (const { cell } of args) solver.flow(cell, result);
  const outcome = extend(solver, result, callee, "()", isDecorator);
  solver.add(result, outcome);
  return outcome;
}

export function readArgument(solver: Solver, cell: Cell, call: Call, reading: Reading): void {
  read(solver, cell, reading);
  if (reading.isStrict && call.result.frame.call === undefined) solver.findings.strict.push({ cell, call, reading });
}

function chosenArguments(solver: Solver, { arguments: wanted }: ReaderRule, call: Call): Cell[] {
  const isWanted = (keyword: string): boolean =>
    wanted === undefined || wanted.includes(keyword) || (wanted.includes("**") && !wanted.includes(`-${keyword}`));
  const positions = wanted?.filter((each) => typeof each === "number") ?? call.args.map((_, index) => index);
  const keywords = wanted?.includes("**") ? undefined : wanted?.filter((each) => typeof each === "string");
  return [
    ...(call.isDecorator ? [0] : positions).flatMap((position) => argumentAt(call, position) ?? []),
    ...call.args.flatMap((argument) => {
      if (argument.role === KEYWORD) return isWanted(argument.keyword) ? argument.cell : [];
      if (argument.role !== Role.DoubleStar) return [];
      return (keywords ?? [undefined]).map((keyword) => keywordIn(solver, argument, keyword));
    }),
  ];
}

/** False when this call of it reads nothing. */
function applyReader(solver: Solver, callee: External, rule: ReaderRule, call: Call): boolean {
  const { result, args } = call;
  const { unit } = result.frame;
  const has = (keywords: string[] = []): boolean => args.some(({ keyword }) => keywords.includes(keyword));
  const infers = args.some(({ cell }) => /^(?:Ellipsis|infer)$/.test(cell.frame.unit.name(cell.node)));
  if (rule.onlyWith !== undefined && !has(rule.onlyWith) && !(infers && rule.onlyWith.includes("..."))) return false;
  if ((rule.bareOnly && args.length !== 1) || (rule.onlyBesideExec && !unit.has(MODULE, Flag.RunsSource))) return false;
  const mode = rule.gives !== undefined && has(["eval_str"]) ? "evaluates" : (rule.mode ?? "evaluates");
  const hasOwnNames = rule.gives !== undefined && (has(NAMESPACE_KEYWORDS) || argumentAt(call, 1) !== undefined);
  const reading: Reading = {
    ...readingBy(result, callee.name, { ...rule, mode }),
    isStrict: mode === "evaluates" && !rule.lenient && !hasOwnNames,
    skipsReturn: rule.skipsReturn === true || has(rule.skipsReturn),
  };
  const cells = chosenArguments(solver, rule, call);
  for (const cell of cells) readArgument(solver, cell, call, reading);
  if (rule.modules) for (const cell of cells) readNamedModules(solver, cell, reading);
  if (rule.caller && result.frame.of !== undefined) readThing(solver, result.frame.of, reading);
  if (rule.everything) {
    const prefix = joinPath(callee.name.endsWith("this_package") ? folderOf(unit.module.path) : "", "");
    solver.findings.hooks.push({ prefix, reading: { ...reading, takes: "all" } });
  }
  const [target = solver.cell(result)] = cells;
  if (rule.gives === "signature") solver.add(result, viewAt(solver, result, target, "call"));
  else if (rule.gives === "hints") solver.add(result, hintsAt(solver, result, target));
  else {
    const outcome = giveAway(solver, callee, call);
    const hasTarget = cells.includes(argumentAt(call, 0) ?? result);
    if (!call.isDecorator && !rule.bareOnly) outcome.pending = { reading, onlyAsDecorator: hasTarget };
    if (rule.defaultsToType && cells.length === 0) outcome.readsItsType = reading;
  }
  return true;
}

function readNamedModules(solver: Solver, names: Cell, reading: Reading): void {
  const modules = solver.cell(names);
  const submodules = solver.cell(names);
  solver.watch(submodules, (value) => value.kind === "module" && solver.add(modules, value));
  const visit = (value: Value): void => {
    if (!solver.isFirst(modules, value)) return;
    if (value.kind === "bag") solver.each(contentOf(solver, value, undefined), visit);
    else if (value.kind === "module") visit(solver.text(value.frame.unit.module.name));
    else {
      const isExact = value.kind === "text" && value.form === "exact";
      const anchor = solver.cell(names);
      solver.rules.attribute(solver, moduleAt(solver, names.frame.unit), "__package__", anchor);
      addNamedModules(solver, value, modules, anchor);
      if (isExact) addNamedModules(solver, solver.text(`${value.text}.`, "prefix"), submodules, anchor);
    }
  };
  solver.each(names, visit);
  read(solver, modules, { ...reading, entersModules: true });
}

/** A function is followed into installed code. Whatever else a suspect library is given is in doubt. */
function handOver(solver: Solver, callee: External, call: Call): void {
  const { result, args } = call;
  const cause = causeAt(result, "handed", callee.name, callee.name);
  const isFollowed = solver.cell(result);
  const rest = solver.cell(result);
  read(solver, rest, { ...doubt(cause), isFaint: call.isGuessed === true });
  for (const { cell } of args)
    solver.eachSurelyFor(rest, cell, (value) => {
      if (value.kind !== "function" || result.frame.depth > 0) solver.add(rest, value, cell);
      else {
        value.entry ??= cause;
        solver.track(value, Tracking.Uses);
        // It may have been given up before, for having escaped.
        solver.later(cell, () => solver.rules.forward(solver, cell, value));
        solver.add(isFollowed, value, cell);
      }
    });
  solver.watch(isFollowed, () => {
    if (!solver.isFirst(isFollowed, callee)) return;
    solver.each(sourceOf(solver, callee), (source) => {
      if (source.kind !== "function") solver.flow(isFollowed, rest);
      else solver.rules.call(solver, source, { ...call, result: solver.cell(result) });
    });
  });
}
