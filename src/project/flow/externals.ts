import type { Term } from "../../syntax/records/flow.ts";
import type { ReaderRule } from "../libraries/library.ts";
import { folderOf, joinPath, rootName } from "../modules/module.ts";
import { attributeOf, familyOf } from "./attributes.ts";
import { callBack, callStandard } from "./builtins.ts";
import { type CallSite, decorated, evaluateCall, handOver, invoke } from "./calls.ts";
import type { Engine } from "./engine.ts";
import { evaluate } from "./evaluate.ts";
import { STORING_METHODS } from "./guesses.ts";
import { runProbe } from "./probes.ts";
import { readingAt } from "./reading.ts";
import { read } from "./readings.ts";
import { whenHot } from "./slots.ts";
import { type Arguments, type Entity, type External, each, NONE, UNKNOWN, union, type Value } from "./values.ts";

/** How many calls deep an argument is followed into installed code. */
const MAX_INSTALLED_DEPTH = 6;
const NAMESPACE_KEYWORDS = new Set(["globalns", "localns", "globals", "locals"]);

export function callExternal(engine: Engine, callee: External, args: Arguments, site: CallSite | undefined): Value[] {
  const { reader, inert } = callee.knowledge;
  const result = engine.extend(callee, "()");
  if (site === undefined) return [result];
  if (callee.standard && reader === undefined) callBack(engine, callee, args, site);
  if (callee === engine.harmless) return [callee];
  if (callee.standard || callee.name === "pytest.importorskip") {
    const special = callStandard(engine, callee, args, site);
    if (special !== undefined) return special;
  }
  if (/^(?:dataclasses|attrs?)\.fields(?:_dict)?$/.test(callee.name)) {
    if (reader === undefined) return [{ kind: "view", of: args.values[0] ?? NONE, takes: "fields" }];
  }
  if (reader !== undefined) return applyReader(engine, callee, reader, args, site) ?? [result];
  if (args.values.every((values) => values.length === 0)) return [result];
  if (!inert) whenHot(engine, args.values, () => follow(engine, callee, args, site));
  // Frameworks take signatures freely, which matters where annotations are lazy.
  else if (!callee.standard)
    read(
      engine,
      union(args.values).filter((value) => value.kind === "entity" && !value.isClass),
      readingAt(site, callee.name, { mode: "inspects" }),
    );
  return [result];
}

function applyReader(
  engine: Engine,
  callee: External,
  rule: ReaderRule,
  args: Arguments,
  site: CallSite,
): Value[] | undefined {
  const { values, keywords } = args;
  if (rule.bareOnly && (callee.path.endsWith("()") || values.length !== 1)) return undefined;
  const resolves = /\.(?:get_type_hints|get_annotations|signature|from_callable)$/.test(callee.name);
  const evaluates = resolves && (keywords?.includes("eval_str") ?? false);
  const ownNames =
    resolves && (keywords?.some((keyword) => NAMESPACE_KEYWORDS.has(keyword)) || (values.length > 1 && !keywords?.[1]));
  const lenient = rule.lenient === true || ownNames === true || site.call?.tolerant === true;
  const reading = readingAt(site, callee.name, { ...rule, lenient, ...(evaluates ? { mode: "evaluates" } : {}) });
  if (rule.caller) read(engine, [site.unit.entity(site.within) ?? UNKNOWN], reading);
  if (rule.onlyWith !== undefined) {
    const infers = values.flat().some((value) => value.kind === "external" && /\.(?:Ellipsis|infer)$/.test(value.name));
    if (!rule.onlyWith.some((keyword) => (keyword === "..." ? infers : keywords?.includes(keyword)))) return undefined;
    read(engine, union(values), reading);
    return [{ kind: "marker", reading }];
  }
  if (rule.everything) {
    const folder = callee.name.endsWith("this_package") ? folderOf(site.unit.module.path) : "";
    engine.importHooks.set(joinPath(folder, ""), { ...reading, takes: "all", certain: false });
  }
  if (rule.defaultsToType && !values.some((_, index) => !keywords?.[index] || keywords[index] === "dependency"))
    return [{ kind: "marker", reading }];
  const targets = resolves ? (values[0] ?? NONE) : union(values);
  const families = rule.subclasses
    ? each(targets, (target) => (target.kind === "entity" && target.isClass ? familyOf(target) : NONE))
    : NONE;
  read(
    engine,
    union([targets, families]),
    callee.name.endsWith("class_namespace") ? { ...reading, byKey: true } : reading,
  );
  if (!callee.standard || rule.bareOnly) return undefined;
  if (reading.mode === "inspects")
    return rule.takes === "call" ? [{ kind: "view", of: targets, takes: "call" }] : undefined;
  return targets.map((target) => engine.project(target, "<types>"));
}

/** What an external path is in the installed sources; unknown where they do not tell. */
export function sourceOf(engine: Engine, external: External): Value[] {
  return engine.memoiser.get(engine.sources, external.path, () => {
    const [top = "", ...steps] = external.path.match(/\(\)|[^.()]+/g) ?? [];
    // The project's own code has been followed already.
    if (engine.ownPackages.has(top)) return NONE;
    let dotted = top;
    while (
      steps[0] !== undefined &&
      steps[0] !== "()" &&
      engine.installed.has(`${dotted}.${steps[0]}`) &&
      steps.length > 1
    )
      dotted += `.${steps.shift()}`;
    let values: Value[] = [engine.installed.find(dotted) ?? UNKNOWN];
    for (const step of steps) {
      values = each(values, (value) => {
        if (value === UNKNOWN) return [value];
        return step === "()" ? invoke(engine, value, { values: [] }, undefined) : attributeOf(engine, value, step);
      });
    }
    values = each(values, (value) =>
      value.kind === "external" && value.knowledge.library === undefined ? sourceOf(engine, value) : [value],
    );
    return values.length > 0 ? values : [UNKNOWN];
  });
}

function follow(engine: Engine, callee: External, args: Arguments, site: CallSite): void {
  if (engine.ownPackages.has(rootName(callee.name)) || !engine.installed.mayLeadToReader(callee.name)) return;
  const targets = sourceOf(engine, callee);
  const vague = (target: Value): boolean =>
    target.kind === "unknown" || target.kind === "projection" || target.kind === "slot" || target === callee;
  for (const target of targets) if (!vague(target)) invoke(engine, target, args, site);
  if (targets.some(vague) && engine.installed.mayReadAnnotations(callee.name))
    handOver(engine, args, site, callee.name);
}

const depths = new WeakMap<Entity, number>();

/** Follows the calls of an installed function, now that something of the project has reached it. */
export function enterInstalled(engine: Engine, entity: Entity, args: Arguments, from: CallSite): void {
  if (entity.entered) return;
  const caller = from.unit.entity(from.within);
  const depth = (caller && depths.get(caller)) ?? 0;
  const { unit } = entity;
  if (depth >= MAX_INSTALLED_DEPTH) {
    handOver(engine, args, from, entity.fullName);
    return;
  }
  entity.entered = true;
  const inside = new Set([entity.index]);
  for (let index = entity.index + 1; inside.has(unit.flow.definitions[index]?.parent ?? -1); index++) inside.add(index);
  // What it keeps may be read by code that is never followed.
  const keep = (term: Term, line: number): void =>
    engine.later(() => {
      const kept: Arguments = { values: [evaluate(engine, unit, term).filter(({ kind }) => kind !== "instance")] };
      whenHot(engine, kept.values, () => handOver(engine, kept, { unit, line, within: entity.index }, entity.fullName));
    });
  for (const within of inside) {
    const nested = unit.entity(within);
    if (nested === undefined) continue;
    depths.set(nested, depth + 1);
    engine.later(() => decorated(engine, nested));
    for (const index of unit.callsWithin(within)) {
      engine.later(() => evaluateCall(engine, unit, index));
      const { callee, args: terms, line } = unit.flow.calls[index] ?? { callee: 0, args: [], line: 0 };
      if (callee !== 0 && callee[0] === "attr" && STORING_METHODS.has(callee[2]))
        for (const term of terms) keep(term, line);
    }
  }
  for (const { within, value, line, name } of unit.flow.stores)
    if (inside.has(within) && !name.startsWith("__")) keep(value, line);
  for (const probe of unit.flow.probes) if (inside.has(probe.within)) engine.later(() => runProbe(engine, unit, probe));
}
