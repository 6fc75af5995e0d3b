import type { Call, Term } from "../../syntax/records/flow.ts";
import { attributeOf, bindMember, instanceOf, lookUp, membersOf } from "./attributes.ts";
import type { Engine } from "./engine.ts";
import { evaluate, evaluateAll, instancesOf } from "./evaluate.ts";
import { callExternal, enterInstalled } from "./externals.ts";
import { FETCHING_METHODS, isEverydayMethod, STORING_METHODS } from "./guesses.ts";
import { spellingsOf } from "./names.ts";
import { passArguments, storeIn } from "./parameters.ts";
import { doubtAt, readingAt } from "./reading.ts";
import { read } from "./readings.ts";
import { capped, connect, expand, mayHoldDefinition, whenHot } from "./slots.ts";
import { type Arguments, type Entity, each, NONE, type Site, UNKNOWN, type Unit, union, type Value } from "./values.ts";

/** A call that may reach more than these mixes up values that never meet, so its edges are only guesses. */
const MAX_SURE_TARGETS = 2;

/** A call's place, with what is needed to name it and to keep its containers apart. */
export interface CallSite extends Site {
  callee: Term;
  call?: Call;
}

export function evaluateCall(engine: Engine, unit: Unit, index: number): Value[] {
  return (
    unit.callValues.get(index) ??
    engine.memoiser.get(unit.callValues, index, () => {
      const call = unit.flow.calls[index];
      if (call === undefined) return NONE;
      const values = call.args.map((argument) => evaluate(engine, unit, argument));
      const site: CallSite = { unit, line: call.line, within: call.within, callee: call.callee, call };
      return apply(engine, evaluate(engine, unit, call.callee), { values, keywords: call.keywords }, site);
    })
  );
}

function apply(engine: Engine, callees: Value[], args: Arguments, site: CallSite): Value[] {
  const taught = engine.taught.isEmpty
    ? undefined
    : engine.taught.about(spellingsOf(engine, site.unit, site.callee, callees));
  if (taught === undefined || taught.lesson === "model")
    return capped(
      engine,
      each(callees, (callee) => invoke(engine, callee, args, site)),
    );
  if (taught.lesson === "reader")
    read(engine, union(args.values), readingAt(site, taught.name, { takes: "all", spreads: "records" }));
  return union([each(callees, (callee) => invoke(engine, callee, { values: [] }, site)), [engine.harmless]]);
}

/** What a decorated name stands for: the definition, and whatever its decorators make of it. */
export function decorated(engine: Engine, entity: Entity): Value[] {
  const { unit, definition } = entity;
  if (definition.decorators.length === 0) return [entity];
  const made = engine.memoiser.get(entity.memo, "<decorated>", () => {
    let values: Value[] = [entity];
    for (const callee of definition.decorators.toReversed()) {
      const site: CallSite = { unit, line: definition.line, within: definition.within, callee };
      const callees = evaluate(engine, unit, callee);
      const callables = values.filter(({ kind }) => kind !== "external" && kind !== "projection" && kind !== "unknown");
      const results = apply(engine, callees.length > 0 ? callees : [UNKNOWN], { values: [callables] }, site);
      entity.disguised ||= results.some((result) => result.kind === "entity" && result.unit !== unit);
      values = union([values, results]);
    }
    return values;
  });
  return made.length > 0 ? made : [entity];
}

/** Calls one value. Without a site, only the result is wanted. */
export function invoke(engine: Engine, callee: Value, args: Arguments, site: CallSite | undefined, skip = 0): Value[] {
  switch (callee.kind) {
    case "entity":
      return callee.isClass
        ? construct(engine, callee, args, site, instanceOf(callee, false))
        : callFunction(engine, callee, args, site, skip);
    case "family":
      return construct(engine, callee.of, args, site, instanceOf(callee.of, true));
    case "instance":
      return each(bindMember(engine, lookUp(engine, callee.of, "__call__"), true), (method) =>
        method.kind === "instance" ? NONE : invoke(engine, method, args, site),
      );
    case "bound":
      return invoke(engine, callee.target, args, site, skip + callee.skip);
    case "generic":
      return each(callee.origins, (origin) => invoke(engine, origin, args, site));
    case "external":
      return callExternal(engine, callee, args, site);
    case "wraps":
      return callee.of.some(({ kind }) => kind === "instance" || kind === "family")
        ? callee.of
        : union([...args.values, callee.of]);
    case "view":
      return [callee];
    case "marker":
      read(engine, union(args.values), callee.reading);
      return NONE;
    case "slot":
    case "projection":
    case "unknown":
      return callUnresolved(engine, callee, args, site);
    default:
      return NONE;
  }
}

function callUnresolved(engine: Engine, callee: Value, args: Arguments, site: CallSite | undefined): Value[] {
  const holder = callee.kind === "projection" ? callee.base : undefined;
  const method = callee.kind === "projection" ? callee.name : "";
  if (method === "<types>") return [callee];
  if (args.guessed) return NONE;
  if (holder?.kind === "slot" && STORING_METHODS.has(method)) storeIn(engine, holder, args);
  const isContainer =
    (holder?.kind === "slot" && holder.owner === undefined) || (holder?.kind === "projection" && holder.name === "*");
  if (holder !== undefined && isContainer && FETCHING_METHODS.has(method))
    return union([[holder], args.values[1] ?? NONE]);
  if (
    site !== undefined &&
    args.values.some((values) => values.length > 0) &&
    !(isContainer && STORING_METHODS.has(method))
  ) {
    const work = (): void => callWhenKnown(engine, callee, args, site);
    const always = holder !== undefined && engine.readerMethodNames.has(method);
    if (always) engine.later(work);
    else whenHot(engine, args.values, work);
  }
  const result = callee === UNKNOWN ? UNKNOWN : engine.project(callee, "()");
  return holder?.kind === "slot" && FETCHING_METHODS.has(method) ? [holder, result] : [result];
}

/** Makes a call whose callee depends on what flows into a slot, as often as that grows. */
function callWhenKnown(engine: Engine, callee: Value, args: Arguments, site: CallSite): void {
  const done = new Set<Value>();
  let targets = NONE;
  engine.repeat(() => {
    targets = expand(engine, [callee]);
    const fresh = targets.filter((target) => target !== UNKNOWN && !done.has(target));
    const guessed =
      done.size + fresh.length > MAX_SURE_TARGETS ||
      (args.keywords?.some((keyword) => keyword.startsWith("*")) ?? false);
    const passed: Arguments = {
      ...args,
      values: args.values.map((values) => values.filter(mayHoldDefinition)),
      guessed,
    };
    for (const target of fresh) {
      if (!guessed || target.kind !== "external" || target.knowledge.reader !== undefined || site.call === undefined)
        invoke(engine, target, passed, site);
      done.add(target);
    }
  });
  engine.finally.push(() => {
    const isDecorator = site.call === undefined;
    const resolved = targets.some((target) => target !== UNKNOWN);
    const unresolved = isDecorator
      ? !resolved || targets.includes(UNKNOWN)
      : !resolved && targets.length > 0 && !isEverydayMethod(callee);
    if (unresolved) handOver(engine, args, site, spellingsOf(engine, site.unit, site.callee, NONE)[0]);
  });
}

/** Gives arguments to something that cannot be followed. */
export function handOver(engine: Engine, args: Arguments, site: Site, name: string | undefined): void {
  const { module } = site.unit;
  if (!module.installed || engine.installed.mayReadAnnotations(module.name))
    read(engine, union(args.values), doubtAt(site, name));
}

function construct(
  engine: Engine,
  entity: Entity,
  args: Arguments,
  site: CallSite | undefined,
  made: Value[],
): Value[] {
  if (args.values.every((values) => values.length === 0)) return made;
  const initialisers = union([
    lookUp(engine, entity, "__init__"),
    lookUp(engine, entity, "__new__").filter(({ kind }) => kind === "entity"),
  ]);
  for (const initialiser of initialisers)
    if (initialiser.kind !== "entity" || !initialiser.isClass) invoke(engine, initialiser, args, site, 1);
  if (!args.guessed && !initialisers.some(({ kind }) => kind === "entity")) fillFields(engine, entity, args);
  return made;
}

/** A dataclass or the like puts its arguments in its fields. */
function fillFields(engine: Engine, entity: Entity, { values, keywords }: Arguments): void {
  const names = [...(membersOf(entity)?.fields.keys() ?? [])];
  for (const [position, argument] of values.entries()) {
    const name = keywords?.[position] || names[position];
    if (name === undefined || name.startsWith("*") || argument.length === 0) continue;
    for (const field of attributeOf(engine, instanceOf(entity, false)[0] ?? UNKNOWN, name)) {
      if (field.kind === "slot" && field.owner?.isClass) connect(engine, argument, field);
    }
  }
}

function callFunction(
  engine: Engine,
  entity: Entity,
  args: Arguments,
  site: CallSite | undefined,
  skip: number,
): Value[] {
  const given = passArguments(engine, entity, args, skip);
  if (args.guessed) return NONE;
  if (entity.unit.module.installed && site !== undefined)
    whenHot(engine, args.values, () => enterInstalled(engine, entity, args, site));
  if (site?.call?.discarded) return NONE;
  // A parameter that is handed back stands for this call's argument, not for every caller's.
  return each(resultsOf(engine, entity), (result) =>
    result.kind === "slot" ? (given.get(result) ?? [result]) : [result],
  );
}

export function resultsOf(engine: Engine, entity: Entity): Value[] {
  const { unit, definition } = entity;
  if (definition.kind !== "function") return NONE;
  return engine.memoiser.get(entity.memo, "<results>", () => {
    const results = capped(engine, evaluateAll(engine, unit, definition.results));
    const vague = results.every(({ kind }) => kind === "unknown" || kind === "projection");
    return vague ? union([results, instancesOf(engine, unit, definition.returnType)]) : results;
  });
}
