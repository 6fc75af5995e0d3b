import { append, remember } from "../../../../source/collections.ts";
import { namesIn } from "../../../../syntax/parser/strings.ts";
import { Flag, MODULE, Op, Role } from "../../../../syntax/records/constraints.ts";
import { matches } from "../../../libraries/index.ts";
import type { ModelRule, ReaderRule } from "../../../libraries/library.ts";
import type { Unit } from "../../link/unit.ts";
import { contentOf, KEYS } from "../state/bags.ts";
import { BOUNDS, SEARCH_COST } from "../state/bounds.ts";
import { attributeOf, cellAt, definitionAt, generalCell, moduleAt, operandCell, ownerOf } from "../state/frames.ts";
import { derivesFrom, heirsOf, isRecord, memberOf } from "../state/hierarchy.ts";
import type { Solver } from "../state/solver.ts";
import {
  type Bag,
  type Cause,
  type Cell,
  type ClassValue,
  type FunctionValue,
  type Instance,
  OUTSIDE,
  type Quoted,
  type Reading,
  type Site,
  type Unknown,
  type Value,
} from "../state/values.ts";
import { sureValues } from "./certainty.ts";

/** Generics whose arguments a reader may well leave alone. */
const OPAQUE_GENERIC = /\.(?:type|Type|Callable|ClassVar|Annotated)$/;
const modelNumbers = new Map<ModelRule | undefined, number>();

export function causeAt({ frame, node }: Site, kind: Cause["kind"], name: string, settledBy?: string): Cause {
  return { frame, node, kind, name, settledBy };
}

export function readingBy(site: Site, name: string, rule: Omit<ReaderRule, "names">): Reading {
  const { mode = "evaluates", takes = "fields", spreads, tupleObjects, subclasses } = rule;
  return {
    mode,
    takes,
    spreads,
    tupleObjects,
    withSubclasses: subclasses,
    isFaint: rule.onlyShows === true || rule.onlyBesideExec === true,
    cause: causeAt(site, "read", name),
  };
}

export function doubt(cause: Cause): Reading {
  return { mode: "doubt", takes: "all", spreads: cause.kind === "base" ? "records" : "all", cause };
}

/** Readings with the same key do the same, whatever their cause. */
export function keyOf(reading: Reading): string {
  const { mode, takes, spreads, isCertain, asType, isFragile, isFaint, skipsReturn, tupleObjects, withSubclasses } =
    reading;
  const flags = [
    isCertain,
    asType,
    isFragile,
    isFaint,
    skipsReturn,
    tupleObjects,
    withSubclasses,
    reading.cause.escape,
    reading.entersModules,
  ];
  const model = remember(modelNumbers, reading.model, () => modelNumbers.size);
  return `${mode}${takes}${spreads}${flags.reduce((bits, flag) => 2 * bits + (flag ? 1 : 0), model)}`;
}

/** Applies a reading to every value of a cell. A certain one reaches only those that are sure to be there. */
export function read(solver: Solver, cell: Cell, reading: Reading): void {
  const isWanted = solver.purpose === "inspects" ? reading.mode === "inspects" : reading.mode !== "inspects";
  if (!isWanted || solver.purpose === "loads") return;
  if (!solver.isFirst(cell, keyOf(reading), reading.asker ?? cell)) return;
  const apply = (value: Value): void =>
    readValue(
      solver,
      value,
      { ...reading, via: { cell, value, isType: reading.asType === true, next: reading.via } },
      cell,
    );
  if (!reading.isCertain)
    solver.each(cell, apply, reading.mode === "doubt" ? BOUNDS.otherHops + SEARCH_COST : BOUNDS.readerHops);
  else solver.later(cell, () => sureValues(solver, cell).forEach(apply));
}

export function readThing(solver: Solver, value: ClassValue | FunctionValue, reading: Reading): void {
  if (solver.purpose === "loads" || (solver.purpose === "inspects") !== (reading.mode === "inspects")) return;
  if (value.frame.unit.module.installed || !solver.isFirst(value, keyOf(reading))) return;
  solver.later(value, () => {
    if (value.kind === "function") readFunction(solver, value, reading);
    else solver.withHierarchy(value, () => readClass(solver, value, reading));
  });
}

function readValue(solver: Solver, value: Value, reading: Reading, cell: Cell): void {
  const { asType, spreads, mode } = reading;
  // Without spreading, only the strings inside an annotation's aliases are followed.
  if (asType && spreads === undefined && value.kind !== "quoted" && value.kind !== "bag") {
    // The reader may hand the types that it finds to others.
    if (value.kind === "class" && !reading.isFaint && reading.cause.kind === "read")
      solver.rules.escape(solver, value, reading.cause);
    return;
  }
  switch (value.kind) {
    case "function":
    case "class":
      readThing(solver, value, reading);
      break;
    case "family":
      readHeirs(solver, value.of, reading);
      break;
    case "instance":
      readInstance(solver, value, reading);
      break;
    case "bound":
      readValue(solver, value.target, reading, cell);
      break;
    case "namespace":
      readValue(solver, value.of, reading, cell);
      break;
    case "view":
      read(solver, value.of, reading);
      break;
    case "bag":
      readBag(solver, value, reading, cell);
      break;
    case "quoted":
      if (mode !== "inspects") readQuoted(solver, value, reading);
      break;
    case "text":
      if (value.form === "exact" && spreads !== undefined && mode !== "doubt" && !asType)
        readSpelledType(solver, cell.frame.unit, value.text, reading);
      break;
    case "module":
      if (!asType) readModule(solver, value.frame.unit, reading);
      break;
    case "external":
      if (value.calls > 0 && !asType && !value.isStandIn && value.knowledge.reader === undefined)
        open(solver, OUTSIDE, reading, cell);
      break;
    case "unknown":
      open(solver, value, reading, cell);
      break;
    default:
  }
}

function open(solver: Solver, source: Unknown, reading: Reading, { frame: { unit } }: Site): void {
  if (reading.isFaint || reading.isCertain || (reading.asType && reading.cause.escape !== undefined)) return;
  const at = unit.module.installed ? reading.cause.frame.unit : unit;
  const reach = reading.mode === "doubt" ? at.module : solver.program.company.groupOf(at.module);
  const key = `${keyOf(reading)} ${source.source} ${source.only} ${reach.path}`;
  remember(solver.findings.openings, key, () => ({ reading, source, unit: at }));
}

export function mark(solver: Solver, unit: Unit, node: number, reading: Reading): void {
  const marks = remember(solver.findings.marks, unit, () => new Map<number, Reading[]>());
  if (!marks.get(node)?.includes(reading)) append(marks, node, reading);
}

export function readModule(solver: Solver, unit: Unit, reading: Reading): void {
  if (unit.module.installed || !solver.isFirst(moduleAt(solver, unit), keyOf(reading))) return;
  const isWhole = reading.takes === "all" || reading.entersModules;
  if (isWhole || reading.takes === "fields") mark(solver, unit, MODULE, reading);
  for (const node of isWhole ? unit.constraints.definitions : [])
    if (unit.scope(node) === MODULE) readThing(solver, definitionAt(solver, { unit, node }), reading);
}

function readHeirs(solver: Solver, of: ClassValue, reading: Reading): void {
  if (reading.isCertain || !solver.isFirst(of, `heirs ${keyOf(reading)}`)) return;
  solver.withHierarchy(of, () => {
    for (const heir of heirsOf(solver, of)) readThing(solver, heir, reading);
  });
}

function readInstance(solver: Solver, instance: Instance, handed: Reading): void {
  const { of, isGeneral } = instance;
  // Whoever is handed an object may serialise it or call it, but has no use for its other methods.
  const isWhole = handed.mode === "doubt" && handed.takes === "all";
  const reading: Reading = isWhole ? { ...handed, takes: "fields", spreads: "records" } : handed;
  if (isWhole) readInstance(solver, instance, { ...reading, takes: "functions" });
  const { takes, asType, spreads, mode } = reading;
  if (asType || reading.isCertain || !solver.isFirst(instance, keyOf(reading))) return;
  if (takes === "call" || takes === "functions" || takes === "return") {
    read(solver, memberOf(solver, of, "__call__", isGeneral ? "heirs" : "own"), { ...reading, isFragile: true });
    return;
  }
  if (isGeneral) readHeirs(solver, of, reading);
  else readThing(solver, of, reading);
  // A serialiser goes by what the fields really hold.
  const { unit } = of.frame;
  if (spreads === undefined || !isRecord(solver, of)) return;
  for (const field of unit.all(of.node, Role.Field))
    read(solver, attributeOf(solver, instance, unit.name(field)), { ...reading, isFaint: mode === "doubt" });
}

function readBag(solver: Solver, bag: Bag, reading: Reading, cell: Cell): void {
  const { origin, items } = bag;
  if (origin !== undefined) readValue(solver, origin, reading, cell);
  if (reading.spreads === undefined && !reading.asType && origin !== undefined) return;
  const isOpaque = origin !== undefined && (origin.kind !== "external" || OPAQUE_GENERIC.test(origin.name));
  if (reading.isCertain && (isOpaque || items === undefined)) return;
  if (items === undefined && reading.cause.name.startsWith("__")) return;
  const onward = items === undefined ? reading : asTypes(reading, reading.asker);
  const isAnnotated = origin?.kind === "external" && origin.name === "typing.Annotated";
  for (const [index, item] of (items ?? [contentOf(solver, bag, undefined)]).entries())
    read(solver, item, isAnnotated && index > 0 ? { ...onward, isFaint: true } : onward);
  if (bag.shape === "dict" && reading.mode === "doubt") read(solver, contentOf(solver, bag, KEYS), onward);
}

function lookUp(solver: Solver, unit: Unit, name: string, reading: Reading): void {
  const names = remember(solver.findings.lookedUp, unit, () => new Map<string, Reading>());
  if (reading.isCertain || !names.has(name)) names.set(name, reading);
}

function readGlobal(solver: Solver, unit: Unit, name: string, reading: Reading): void {
  const node = unit.members(MODULE).get(name);
  if (node === undefined) return;
  lookUp(solver, unit, name, reading);
  read(solver, generalCell(solver, { unit, node }), reading);
}

function readQuoted(solver: Solver, quoted: Quoted, reading: Reading): void {
  const { unit } = quoted.frame;
  const { asker = unit } = reading;
  for (const name of unit.name(quoted.node).split(",")) {
    lookUp(solver, unit, name, reading);
    // A string in an alias is looked up where the alias is used, not where it was written.
    if (asker !== unit) readGlobal(solver, asker, name, reading);
  }
  if (unit.operand(quoted.node, Role.Value) !== undefined)
    read(solver, operandCell(solver, quoted, Role.Value), reading);
}

function readSpelledType(solver: Solver, unit: Unit, text: string, reading: Reading): void {
  for (const { path } of reading.isCertain ? [] : namesIn(text)) {
    const [name = ""] = path;
    if (path.length > 1 || /^[A-Z]/.test(name)) readGlobal(solver, unit, name, asTypes(reading, unit));
  }
}

function asTypes(reading: Reading, asker: Unit | undefined): Reading {
  const builds = reading.spreads === "all" && (reading.takes === "call" || reading.mode === "doubt");
  const takes = builds ? "call" : "fields";
  return { ...reading, takes, asType: true, model: undefined, isFragile: false, skipsReturn: false, asker };
}

/** Goes on into the type of a parameter, a field or a result. */
function spread(solver: Solver, site: Site, reading: Reading): void {
  const { unit } = site.frame;
  if (unit.operand(site.node, Role.Type) === undefined || reading.mode === "inspects") return;
  read(solver, operandCell(solver, site, Role.Type), asTypes(reading, unit));
}

function readFunction(solver: Solver, value: FunctionValue, reading: Reading): void {
  const { frame, node } = value;
  const { unit } = frame;
  if (reading.asType || reading.takes === "classes" || reading.cause.name === ".type") return;
  const owner = unit.has(node, Flag.Implied) ? ownerOf(solver, value) : undefined;
  if (owner !== undefined) readThing(solver, owner, { ...reading, takes: "fields", isFragile: true });
  mark(solver, unit, node, reading);
  if (!reading.isCertain)
    for (const name of ["__wrapped__", "__signature__"])
      read(solver, attributeOf(solver, value, `<${name}>`), { ...reading, isFragile: true });
  spread(solver, value, reading.skipsReturn ? { ...reading, spreads: undefined, isCertain: false } : reading);
  for (const parameter of reading.takes === "return" ? [] : unit.all(node, Role.Parameter)) {
    if (reading.takes === "call") spreadUnlessInjected(solver, { frame, node: parameter }, reading);
    else spread(solver, { frame, node: parameter }, reading);
  }
}

/** A parameter that `Depends` fills in is not validated, so its type is read only where `Depends()` builds it. */
function spreadUnlessInjected(solver: Solver, parameter: Site, reading: Reading): void {
  const { unit } = parameter.frame;
  if (unit.operand(parameter.node, Role.Type) === undefined || reading.mode === "inspects") return;
  const type = operandCell(solver, parameter, Role.Type);
  const seen = new Set<Cell>();
  let isInjected = false;
  const search = (cell: Cell): void => {
    if (seen.size === seen.add(cell).size) return;
    solver.each(cell, (value) => {
      if (value.kind === "bag") value.items?.forEach(search);
      else if (value.kind === "quoted") search(operandCell(solver, value, Role.Value));
      if (value.kind !== "external" || value.calls === 0) return;
      isInjected ||= value.knowledge.reader?.injects === true;
      if (value.readsItsType)
        read(solver, type, { ...value.readsItsType, asType: true, spreads: "all", isFragile: true });
    });
  };
  search(type);
  if (unit.operand(parameter.node, Role.Default) !== undefined) search(operandCell(solver, parameter, Role.Default));
  solver.whenSettled(parameter, () =>
    spread(solver, parameter, isInjected ? { ...reading, spreads: undefined } : reading),
  );
}

/** A model does not evaluate its private attributes. */
export function isSkipped(reading: Reading, field: string): boolean {
  return reading.model?.skipsPrivate === true && field.startsWith("_") && !field.endsWith("__");
}

function readClass(solver: Solver, of: ClassValue, reading: Reading): void {
  const { takes, asType, spreads, mode } = reading;
  const { unit } = of.frame;
  // A class in the place of a result is that result's type.
  if (takes === "return" && reading.cause.escape === undefined) readThing(solver, of, asTypes(reading, unit));
  if (takes === "functions" || takes === "return") return;
  // The reader may hand the types that it finds to others.
  if (asType && mode !== "doubt") solver.rules.escape(solver, of, reading.cause);
  const record = isRecord(solver, of);
  if (asType && spreads !== "all" && !record) return;
  if (reading.withSubclasses) readHeirs(solver, of, reading);
  if (takes === "call") {
    for (const name of ["__init__", "__new__"])
      read(solver, memberOf(solver, of, name, "own"), { ...reading, asType: false, isFragile: true });
    if (!record && mode !== "doubt") return;
  }
  const isPicky = takes === "call" || (reading.tupleObjects && derivesFrom(of, /\.NamedTuple$/));
  if (solver.isFirst(of, `mark ${keyOf(reading)}`))
    mark(solver, unit, of.node, isPicky ? { ...reading, isFragile: true } : reading);
  // A base's fields are read with the class's own, whatever kind of class the base is.
  const inherited: Reading = {
    ...reading,
    asType: false,
    withSubclasses: false,
    takes: takes === "all" ? takes : "fields",
  };
  for (const base of of.bases) {
    // pydantic 1 looks a dataclass's inherited strings up in the subclass's module.
    const isAway = asType === true && base.frame.unit !== unit;
    readThing(solver, base, isAway ? { ...inherited, isFragile: true } : inherited);
    // So does pydantic 2, for a name that the base's own module lacks.
    for (const name of base.frame.unit === unit ? [] : base.frame.unit.module.original.summary.missingNames)
      if (mode !== "inspects" && !reading.isCertain && unit.members(MODULE).has(name))
        lookUp(solver, unit, name, reading);
  }
  if (takes === "all") readMembers(solver, of, inherited);
  for (const field of unit.all(of.node, Role.Field)) readField(solver, { frame: of.body, node: field }, reading);
  for (const base of spreads === undefined || reading.isCertain ? [] : unit.all(of.node, Role.Base))
    if (unit.op(base) === Op.Item)
      read(solver, operandCell(solver, { frame: of.frame, node: base }, Role.Key), asTypes(reading, unit));
}

function readMembers(solver: Solver, { body, node }: ClassValue, reading: Reading): void {
  const { unit } = body;
  for (const inner of unit.constraints.definitions)
    if (unit.scope(inner) === node)
      readThing(solver, definitionAt(solver, { unit, node: inner }), { ...reading, isCertain: false });
  for (const member of reading.mode === "doubt" ? unit.members(node).values() : [])
    read(solver, cellAt(solver, body, member), { ...reading, isFaint: true });
}

function readField(solver: Solver, field: Site, reading: Reading): void {
  const { unit } = field.frame;
  if (isSkipped(reading, unit.name(field.node))) return;
  const isShared = unit.has(field.node, Flag.Shared) && reading.mode !== "doubt";
  spread(solver, field, isShared ? { ...reading, spreads: undefined, isCertain: false } : reading);
  const spreading = reading.model?.spreadingFields;
  if (spreading === undefined || reading.isCertain || unit.operand(field.node, Role.Default) === undefined) return;
  solver.each(operandCell(solver, field, Role.Default), (value) => {
    if (value.kind === "external" && matches(spreading, value.name))
      spread(solver, field, { ...reading, mode: "objects", spreads: "records" });
  });
}
