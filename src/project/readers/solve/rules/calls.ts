import { rootName } from "../../../../source/collections.ts";
import { Flag, Op, Role } from "../../../../syntax/records/constraints.ts";
import { isDistinctive, libraryOf, readerMethods } from "../../../libraries/index.ts";
import { spellingsOf } from "../../link/spellings.ts";
import { escapeAll, escapeValue, loosen } from "../reading/escape.ts";
import { causeAt, doubt, read, readingBy } from "../reading/readings.ts";
import { given } from "../state/carriers.ts";
import { extend, externalAt, isSuspect } from "../state/externals.ts";
import { anyInstanceOf, cellAt, instanceAt, operandCell } from "../state/frames.ts";
import { foreignBasesOf, heirsOf, inheritsReaders, memberOf } from "../state/hierarchy.ts";
import type { Solver } from "../state/solver.ts";
import {
  type Call,
  type Cell,
  type ClassValue,
  type External,
  type Family,
  KEYWORD,
  OUTSIDE,
  type Site,
  Tracking,
  type Unknown,
  unknown,
  type Value,
} from "../state/values.ts";
import { callMethod } from "./containers.ts";
import { invoke } from "./functions.ts";
import { callLibrary, giveAway, readArgument } from "./library-calls.ts";

const AFTER_INIT = ["__post_init__", "__attrs_post_init__", "model_post_init"];

export function constrainCall(solver: Solver, result: Cell): void {
  const { frame, node } = result;
  const { unit } = frame;
  const args = unit
    .operands(node)
    .filter(([role]) => role !== Role.Target)
    .map(([role, operand]) => ({
      role: Math.min(role, KEYWORD),
      keyword: unit.word(role),
      cell: cellAt(solver, frame, operand),
    }));
  const call: Call = { result, args, isDecorator: unit.has(node, Flag.Decorates) };
  const callees = operandCell(solver, result);
  const { taught } = solver.program;
  const spellings = taught.isEmpty ? [] : spellingsOf(unit, callees.node);
  solver.eachFor(result, callees, (callee) => {
    const lesson = taught.isEmpty ? undefined : taught.about([...spellings, ...definedNames(callee)]);
    if (lesson === undefined || lesson.lesson === "model") solver.rules.call(solver, callee, call);
    else {
      const reading = { ...readingBy(result, lesson.name, { takes: "all", spreads: "records" }), isStrict: true };
      if (lesson.lesson === "reader") for (const { cell } of args) readArgument(solver, cell, call, reading);
      giveAway(solver, externalAt(solver, result, "builtins.object"), call);
    }
  });
  solver.orElse(callees, callees, OUTSIDE);
}

function definedNames(callee: Value): string[] {
  if (callee.kind === "bound") return definedNames(callee.target);
  if (callee.kind === "external") return [callee.name];
  return callee.kind === "function" || callee.kind === "class" ? [callee.frame.unit.fullName(callee.node)] : [];
}

export function callValue(solver: Solver, callee: Value, call: Call): void {
  const { result, args } = call;
  solver.onCall?.(callee, call);
  if (callee.kind === "function") invoke(solver, callee, call);
  else if (callee.kind === "class" || callee.kind === "family") construct(solver, callee, call);
  else if (callee.kind === "external") callLibrary(solver, callee, call);
  else if (callee.kind === "method") callMethod(solver, callee, call);
  else if (callee.kind === "unknown") callUnknown(solver, callee, call);
  else if (callee.kind === "bound") {
    const isGuessed = call.isGuessed === true || callee.isGuessed;
    // A partial may come to hold itself.
    if (solver.isFirst(result, callee, call.origin ?? call))
      solver.later(result, () =>
        callValue(solver, callee.target, {
          ...call,
          args: [...callee.args, ...args],
          isGuessed,
          origin: call.origin ?? call,
        }),
      );
  } else if (callee.kind === "instance") {
    const methods = solver.cell(result);
    solver.rules.attribute(solver, callee, "__call__", methods);
    if (solver.isFirst(result, callee, call.origin ?? call))
      solver.each(methods, (method) => callValue(solver, method, { ...call, origin: call.origin ?? call }));
  } else if (callee.kind === "bag" && callee.shape === "generic") {
    escapeValue(solver, callee, result);
    callValue(solver, callee.origin ?? OUTSIDE, call);
  }
  // These stand for their own methods, and for what those give.
  else if (callee.kind === "text" || callee.kind === "view" || callee.kind === "bag") solver.add(result, callee);
  else if (callee.kind !== "nothing") callUnknown(solver, OUTSIDE, call);
}

function construct(solver: Solver, callee: ClassValue | Family, call: Call): void {
  const { result, args } = call;
  const isFamily = callee.kind === "family";
  const of = isFamily ? callee.of : callee;
  const instance = isFamily ? anyInstanceOf(solver, of) : instanceAt(result, of);
  const classes = isFamily ? heirsOf(solver, of) : [of];
  const lookup = isFamily ? "heirs" : "own";
  const run = (name: string, receiver: Value, more: Call["args"], to = solver.cell(result)): Cell => {
    const members = memberOf(solver, of, name, lookup);
    if (to !== result) solver.feed("needed", instance).listen(() => solver.demand(to));
    const onward: Call = {
      ...call,
      result: to,
      args: [...given(solver, result, receiver), ...more],
      isDecorator: false,
    };
    solver.watch(members, (member) => callValue(solver, member, onward));
    return members;
  };
  if (!solver.isFirst(result, callee, call.origin ?? call)) return;
  for (const each of classes) each.isInstantiated = true;
  solver.add(result, instance);
  if (inheritsReaders(of)) solver.track(instance, Tracking.Flow);
  const constructors = [run("__new__", callee, args, result), run("__init__", instance, args)];
  for (const name of AFTER_INIT) if (solver.program.find(Op.Function, name).length > 0) run(name, instance, []);
  solver.whenSettled(result, () => {
    const bases = new Set(classes.flatMap(foreignBasesOf));
    // A library's base may call any of its methods.
    if (bases.size > 0) loosen(solver, instance);
    if (constructors.some(({ sources }) => sources !== undefined)) return;
    for (const { cell } of args) escapeAll(solver, cell, result);
    for (const base of bases) callValue(solver, base, { ...call, result: solver.cell(result), isGuessed: true });
  });
}

function callUnknown(solver: Solver, callee: Unknown, call: Call): void {
  const { result, args } = call;
  const { unit } = result.frame;
  solver.add(result, unknown(callee.source === "lost" ? "lost" : "outside"));
  if (!solver.isFirst(result, "unknown")) return;
  const target = result.isNode && unit.op(result.node) === Op.Call ? unit.operand(result.node, Role.Target) : undefined;
  const [written = "a value", ...imported] = target === undefined ? [] : spellingsOf(unit, target);
  for (const { cell } of args) {
    escapeAll(solver, cell, result);
    if (call.isDecorator) {
      solver.flow(cell, result);
      // In a described library's own repository, its data says what its decorators do.
      const top = rootName(imported[0] ?? "");
      if (solver.program.isOwnPackage(top) && libraryOf(top) !== undefined) continue;
      read(solver, cell, { ...doubt(causeAt(result, "handed", imported[0] ?? written, imported[0])), isFaint: true });
    } else if (target !== undefined && unit.op(target) === Op.Attribute)
      solver.watch(cell, ({ kind }) => {
        if (/^(?:function|class|family|bound)$/.test(kind)) guessReceiver(solver, unit.name(target), call);
      });
  }
}

/** The unknown object whose method is given a definition may be a library's that has escaped, or that came from outside. */
function guessReceiver(solver: Solver, method: string, call: Call): void {
  const { result } = call;
  const { program } = solver;
  if (!solver.isFirst(result, "guess")) return;
  // A name that the project or a container has too says nothing about the receiver.
  const isStrange = isDistinctive(method) && program.find(Op.Function, method, result.frame.unit).length === 0;
  const guess: Call = { ...call, result: solver.cell(result), isGuessed: true };
  solver.feed<[External, Site]>("loose readers").listen(([holder, { frame }]) => {
    if (!program.meet(frame.unit, result.frame.unit) || !solver.isFirst(result, holder.path)) return;
    const callee = extend(solver, guess.result, holder, method);
    const isPlausible =
      isStrange && isSuspect(solver, callee) && program.installedReaders.mayDefine(callee.name, method);
    if ((callee.knowledge.reader !== undefined && !program.isOwnPackage(rootName(callee.name))) || isPlausible)
      callLibrary(solver, callee, guess);
  });
  // A common name counts only for the libraries that this very module imports.
  const { unit } = result.frame;
  for (const top of new Set(isDistinctive(method) ? program.packagesNear(unit) : program.packagesOf(unit)))
    for (const path of readerMethods(libraryOf(top), method))
      callLibrary(solver, externalAt(solver, guess.result, path), guess);
}
