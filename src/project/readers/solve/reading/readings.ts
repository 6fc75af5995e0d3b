import { gather, remember } from "../../../../source/collections.ts";
import { namesIn } from "../../../../syntax/parser/strings.ts";
import { Flag, MODULE, Op, Role } from "../../../../syntax/records/constraints.ts";
import { matches } from "../../../libraries/index.ts";
import type { Unit } from "../../link/unit.ts";
import { contentOf, KEYS } from "../sources/bags.ts";
import { isOwnLibrary, ownSourceOf } from "../sources/modules.ts";
import { wrappedBy } from "../sources/named-types.ts";
import { BOUNDS } from "../state/bounds.ts";
import { bodyOf, cellAt, definitionAt, generalCell, membersOf, operandCell, ownerOf } from "../state/frames.ts";
import {
  type Bag,
  type Cell,
  type ClassValue,
  type Frame,
  type FunctionValue,
  type Instance,
  isGeneral,
  isOpaque,
  OUTSIDE,
  type Unknown,
  type Value,
  type Values,
} from "../state/values.ts";
import { sureValues } from "./certainty.ts";
import { type Findings, keyOf, type Reading, vary } from "./findings.ts";

/** Generics whose arguments a reader may well leave alone. */
const OPAQUE_GENERIC = /\.(?:type|Type|Callable|ClassVar|Annotated)$/;

/** Whether no reader can find anything in a value. */
function isBarren(value: Value): boolean {
  return value.kind === "nothing" || (value.kind === "external" && (!isOpaque(value) || value.nature !== undefined));
}

/** What lies inside a reader's argument is sought less far than the argument. */
function hopsFor({ mode, via, isFaint }: Reading): number {
  if (via?.next !== undefined || (mode === "doubt" && (via !== undefined || isFaint))) return BOUNDS.calleeHops;
  return mode === "doubt" || via !== undefined ? BOUNDS.doubtHops : BOUNDS.readerHops;
}

/** What tells a reading from the others that come to one place. */
function deedOf(reading: Reading, { unit }: Cell): number | string {
  const { asker = unit } = reading;
  return asker === unit ? keyOf(reading) : `${keyOf(reading)} ${asker.module.path}`;
}

/** Applies a reading to every value of a cell. A certain one reaches only those that are sure to be there. */
export function read(findings: Findings, cell: Cell, reading: Reading): void {
  const { solver } = findings;
  if (!findings.isConcerned(reading) || (cell.compute === undefined && cell.unit.isPlainLiteral(cell.node))) return;
  const found = reading.isCertain
    ? solver.inquire(cell, BOUNDS.readerHops, () => sureValues(solver, cell))
    : solver.ask(cell, hopsFor(reading));
  const sources = (value: Value): Values =>
    reading.mode !== "doubt" && value.kind === "external" && isOwnLibrary(solver, value)
      ? solver.inquire(cell, 0, () => ownSourceOf(solver, value, cell), true)
      : [];
  const own = gather(found, sources);
  const values = own.length === 0 ? found : [...found, ...own];
  const isArgument = reading.via === undefined && !reading.asType && !reading.isCertain;
  if (!isArgument && values.every(isBarren)) return;
  if (!findings.isFirst(cell, deedOf(reading, cell))) return;
  const isOpen = !reading.asType && !reading.isCertain && values.some(isOpaque);
  if (isArgument || isOpen) findings.arguments.push({ cell, reading, isOpen });
  findings.later(cell, () => {
    for (const value of values) {
      const via = { cell, value, isType: reading.asType === true, next: reading.via };
      if (!isBarren(value)) readValue(findings, value, vary(reading, { via }), cell);
    }
  });
}

export function readThing(findings: Findings, value: ClassValue | FunctionValue, reading: Reading): void {
  if (!findings.isConcerned(reading) || value.unit.module.installed || !findings.isFirst(value, keyOf(reading))) return;
  findings.later(value, () =>
    value.kind === "function" ? readFunction(findings, value, reading) : readClass(findings, value, reading),
  );
}

function readValue(findings: Findings, value: Value, reading: Reading, cell: Cell): void {
  const { asType, spreads, mode } = reading;
  // Without spreading, only the strings inside an annotation's aliases are followed.
  if (asType && spreads === undefined && value.kind !== "quoted" && value.kind !== "bag") {
    readType(findings, value, reading);
    return;
  }
  switch (value.kind) {
    case "function":
    case "class":
      readThing(findings, value, reading);
      break;
    case "family":
      readHeirs(findings, value.of, reading);
      break;
    case "instance":
      readInstance(findings, value, reading, cell);
      break;
    case "bound":
    case "namespace":
      readValue(findings, value.kind === "bound" ? value.target : value.of, reading, cell);
      break;
    case "view":
      read(findings, value.of, reading);
      break;
    case "bag":
      readBag(findings, value, reading, cell);
      break;
    case "quoted":
      if (mode !== "inspects") readQuoted(findings, value.birth, reading);
      break;
    case "text":
      if (value.form === "exact" && spreads !== undefined && mode !== "doubt" && !asType && !reading.isCertain)
        for (const { path } of namesIn(value.text))
          if (path.length > 1 || /^[A-Z]/.test(path[0] ?? ""))
            readGlobal(findings, cell.unit, path[0] ?? "", asTypes(reading, cell.unit));
      break;
    case "module":
      if (!asType) readModule(findings, value.unit, reading);
      break;
    case "external":
      // A library that only may read finds nothing new in what another gives it, unless that one hands things back.
      if (mode === "doubt" && !value.knowledge.isStandard && !value.name.startsWith("builtins.")) break;
      if (!isBarren(value) && !asType && value.knowledge.reader === undefined) open(findings, OUTSIDE, reading, cell);
      break;
    case "unknown":
      open(findings, value, reading, cell);
      break;
    default:
  }
}

function readType(findings: Findings, type: Value, reading: Reading): void {
  if (type.kind === "class" && !reading.isFaint && reading.cause.kind === "read") handOn(findings, type, reading);
}

/** A reader may hand the types that it finds to others. */
function handOn(findings: Findings, type: ClassValue, { cause }: Reading): void {
  if (!type.unit.module.installed && findings.isFirst(type, cause.unit)) findings.handedOn.push([type, cause]);
}

export function open(findings: Findings, source: Unknown, reading: Reading, { unit }: { unit: Unit }): void {
  if (reading.isFaint || reading.isCertain || (reading.asType && reading.cause.escape !== undefined)) return;
  if (!findings.isConcerned(reading)) return;
  const at = unit.module.installed || reading.mode === "doubt" ? reading.cause.unit : unit;
  const reach = reading.mode === "doubt" ? at.module : findings.solver.program.company.groupOf(at.module);
  const key = `${keyOf(reading)} ${source.source} ${source.only} ${reach.path}`;
  remember(findings.openings, key, () => ({ reading, source, unit: at }));
}

export function readModule(findings: Findings, unit: Unit, reading: Reading): void {
  if (unit.module.installed || !findings.isConcerned(reading) || !findings.isFirst(unit, keyOf(reading))) return;
  const isWhole = reading.takes === "all" || reading.entersModules;
  if (isWhole || reading.takes === "fields") findings.mark({ unit, node: MODULE }, reading);
  for (const node of isWhole ? unit.definitionsIn(MODULE) : [])
    readThing(findings, definitionAt(findings.solver, { unit, node }), reading);
}

function readHeirs(findings: Findings, of: ClassValue, reading: Reading): void {
  if (reading.isCertain || !findings.isFirst(of.family, keyOf(reading))) return;
  for (const heir of findings.solver.hierarchy.heirsOf(of)) readThing(findings, heir, reading);
}

export function readMember(findings: Findings, holder: ClassValue | Instance, name: string, reading: Reading): void {
  const of = holder.kind === "class" ? holder : holder.of;
  for (const cell of membersOf(findings.solver, of, name, isGeneral(holder) ? "heirs" : "own"))
    read(findings, cell, reading);
}

function readInstance(findings: Findings, instance: Instance, handed: Reading, at: Cell): void {
  const { solver } = findings;
  const { of } = instance;
  // Whoever is handed an object may serialise it or call it, but has no use for its other methods.
  const isWhole = handed.mode === "doubt" && handed.takes === "all";
  const reading: Reading = isWhole ? vary(handed, { takes: "fields", spreads: "records" }) : handed;
  if (isWhole) readInstance(findings, instance, vary(reading, { takes: "functions" }), at);
  const { takes, asType, spreads, mode } = reading;
  if (asType || reading.isCertain || !findings.isFirst(instance, keyOf(reading))) return;
  if (!isGeneral(instance) && mode !== "doubt") readWrapped(findings, instance, reading, at);
  if (takes === "call" || takes === "functions" || takes === "return") {
    readMember(findings, instance, "__call__", vary(reading, { isFragile: true }));
    return;
  }
  if (isGeneral(instance)) readHeirs(findings, of, reading);
  else readThing(findings, of, reading);
  // A serialiser goes by what the fields really hold.
  if (spreads === undefined || !solver.hierarchy.isRecord(of)) return;
  for (const name of of.unit.all(of.node, Role.Field).map((field) => of.unit.name(field))) {
    const held = solver.part(instance, `held ${name}`, at, () => solver.rules.attribute(solver, instance, name, at));
    read(findings, held, vary(reading, { isFaint: mode === "doubt" }));
  }
}

/** Whether too many runs make a container at one place, as in a recursive copy. The general run then stands for them. */
function isOneOfMany(findings: Findings, birth: Cell, reading: Reading): boolean {
  if (!(birth.frame.cells instanceof Map) || reading.isCertain) return false;
  const frames = remember(findings.runs, generalCell(findings.solver, birth), () => new Set<Frame>());
  if (frames.size < BOUNDS.runs) frames.add(birth.frame);
  return !frames.has(birth.frame);
}

function readBag(findings: Findings, bag: Bag, reading: Reading, cell: Cell): void {
  const { solver } = findings;
  const { origin, items, birth } = bag;
  if (origin !== undefined) readValue(findings, origin, reading, cell);
  if (!findings.isFirst(bag, deedOf(reading, birth))) return;
  if (isOneOfMany(findings, birth, reading)) {
    read(findings, generalCell(solver, birth), reading);
    if (birth.compute !== undefined) open(findings, OUTSIDE, reading, birth);
    return;
  }
  if (reading.spreads === undefined && !reading.asType && origin !== undefined) return;
  const hidesItems = origin !== undefined && (origin.kind !== "external" || OPAQUE_GENERIC.test(origin.name));
  if (reading.isCertain && (hidesItems || items === undefined)) return;
  if (items === undefined && reading.cause.name.startsWith("__")) return;
  const onward = items === undefined ? reading : asTypes(reading, reading.asker);
  const isAnnotated = origin?.kind === "external" && origin.name === "typing.Annotated";
  for (const [index, item] of (items ?? [contentOf(solver, bag)]).entries())
    read(findings, item, isAnnotated && index > 0 ? vary(onward, { isFaint: true }) : onward);
  if (bag.shape === "dict" && reading.mode === "doubt") read(findings, contentOf(solver, bag, KEYS), onward);
}

function lookUp({ lookedUp }: Findings, unit: Unit, name: string, reading: Reading): void {
  const names = remember(lookedUp, unit, () => new Map<string, Reading>());
  if (!names.has(name)) names.set(name, reading);
}

function readGlobal(findings: Findings, unit: Unit, name: string, reading: Reading): void {
  const node = unit.member(MODULE, name);
  if (node === undefined) return;
  lookUp(findings, unit, name, reading);
  read(findings, generalCell(findings.solver, { unit, node }), reading);
}

function readQuoted(findings: Findings, quoted: Cell, reading: Reading): void {
  const { unit, node } = quoted;
  const { asker = unit } = reading;
  for (const name of unit.name(node).split(",")) {
    lookUp(findings, unit, name, reading);
    // A string in an alias is looked up where the alias is used, not where it was written.
    if (asker !== unit) readGlobal(findings, asker, name, reading);
  }
  if (unit.operand(node, Role.Value) !== undefined)
    read(findings, operandCell(findings.solver, quoted, Role.Value), reading);
}

function asTypes(reading: Reading, asker: Unit | undefined): Reading {
  const builds = reading.spreads === "all" && (reading.takes === "call" || reading.mode === "doubt");
  const takes = builds ? "call" : "fields";
  return vary(reading, { takes, asType: true, model: undefined, isFragile: false, skipsReturn: false, asker });
}

function typeCell(
  { solver }: Findings,
  { frame }: Pick<Cell, "frame">,
  node: number,
  role: number = Role.Type,
): Cell | undefined {
  const type = frame.unit.operand(node, role);
  return type === undefined ? undefined : cellAt(solver, frame, type);
}

/** Goes on into the type of a parameter, a field or a result. */
function spread(findings: Findings, type: Cell | undefined, reading: Reading): void {
  if (type === undefined || reading.mode === "inspects") return;
  const isPlain = (value: Value): boolean =>
    (isBarren(value) && !isOwnLibrary(findings.solver, value)) ||
    (reading.spreads === undefined && value.kind === "class");
  const values = findings.solver.ask(type, 0);
  if (!values.every(isPlain)) read(findings, type, asTypes(reading, type.unit));
  else for (const value of values) readType(findings, value, reading);
}

function readWrapped(findings: Findings, wrapper: Value, reading: Reading, at: Pick<Cell, "frame">): void {
  const { solver } = findings;
  // What an escaped wrapper wraps has escaped with it.
  if (reading.isCertain || (reading.cause.escape !== undefined && reading.via === undefined)) return;
  for (const cell of solver.inquire(at, BOUNDS.calleeHops, () => wrappedBy(solver, wrapper)))
    read(findings, cell, vary(reading, { isFragile: true }));
}

function readFunction(findings: Findings, value: FunctionValue, reading: Reading): void {
  const { unit, node } = value;
  if (reading.asType || reading.takes === "classes" || reading.cause.name === ".type") return;
  const owner = unit.has(node, Flag.Implied) ? ownerOf(findings.solver, value) : undefined;
  if (owner !== undefined) readThing(findings, owner, vary(reading, { takes: "fields", isFragile: true }));
  findings.mark(value, reading);
  readWrapped(findings, value, reading, value);
  const unspread: Reading = reading.spreads === undefined ? reading : vary(reading, { spreads: undefined });
  spread(
    findings,
    typeCell(findings, value, node),
    reading.skipsReturn ? vary(unspread, { isCertain: false }) : reading,
  );
  for (const parameter of reading.takes === "return" || reading.mode === "inspects"
    ? []
    : unit.all(node, Role.Parameter)) {
    const type = typeCell(findings, value, parameter);
    const fallback = typeCell(findings, value, parameter, Role.Default);
    const mayInject = type !== undefined && reading.takes === "call" && reading.spreads !== undefined;
    spread(findings, type, mayInject && isInjected(findings, type, fallback, reading) ? unspread : reading);
  }
}

/** A parameter that `Depends` fills in is not validated, so its type is read only where `Depends()` builds it. */
function isInjected(findings: Findings, type: Cell, fallback: Cell | undefined, reading: Reading): boolean {
  const { solver } = findings;
  const cells = new Set(fallback === undefined ? [type] : [type, fallback]);
  let isFound = false;
  for (const cell of cells)
    for (const value of solver.ask(cell, BOUNDS.calleeHops)) {
      if (value.kind === "bag") for (const item of value.items ?? []) cells.add(item);
      else if (value.kind === "quoted") cells.add(operandCell(solver, value.birth, Role.Value));
      if (value.kind !== "external" || value.calls === 0) continue;
      const { birth, name, knowledge } = value;
      isFound ||= knowledge.reader?.injects === true;
      const isTarget = ([role]: [number, number]): boolean =>
        role === Role.Value || knowledge.reader?.arguments?.includes(birth?.unit.word(role) ?? "") === true;
      if (birth === undefined || birth.unit.operands(birth.node).some(isTarget)) continue;
      const cause = { ...reading.cause, unit: birth.unit, node: birth.node, name };
      read(findings, type, vary(reading, { cause, asType: true, spreads: "all", isFragile: true, skipsReturn: true }));
    }
  return isFound;
}

/** A model does not evaluate its private attributes. */
export function isSkipped(reading: Pick<Reading, "model">, field: string): boolean {
  return reading.model?.skipsPrivate === true && field.startsWith("_") && !field.endsWith("__");
}

function readClass(findings: Findings, of: ClassValue, reading: Reading): void {
  const { solver } = findings;
  const { hierarchy } = solver;
  const { takes, asType, spreads, mode } = reading;
  const { unit, node } = of;
  // A class in the place of a result is that result's type.
  if (takes === "return" && reading.cause.escape === undefined) readThing(findings, of, asTypes(reading, unit));
  if (takes === "functions" || takes === "return") return;
  if (asType && mode !== "doubt") handOn(findings, of, reading);
  const record = (asType === true || takes === "call") && hierarchy.isRecord(of);
  if (asType && spreads !== "all" && !record) return;
  if (reading.withSubclasses) readHeirs(findings, of, reading);
  if (takes === "call") {
    for (const name of ["__init__", "__new__"])
      readMember(findings, of, name, vary(reading, { asType: false, isFragile: true }));
    if (!record && mode !== "doubt") return;
  }
  const isPicky = takes === "call" || (reading.tupleObjects && hierarchy.derivesFrom(of, /\.NamedTuple$/));
  findings.mark(of, isPicky ? vary(reading, { isFragile: true }) : reading);
  if (solver.program.find(Op.Store, "__wrapped__", unit).length > 0)
    readWrapped(findings, of, reading, { frame: bodyOf(solver, of) });
  // A base's fields are read with the class's own, whatever kind of class the base is.
  const inherited: Reading = vary(reading, {
    asType: false,
    withSubclasses: false,
    takes: takes === "all" ? takes : "fields",
  });
  // Where a base may be unknown, it is not also one of the others that it may be.
  const isRival = reading.cause.kind === "base" && reading.cause.unit === unit;
  for (const base of hierarchy.basesOf(of, isRival ? reading.cause.node : undefined)) {
    // pydantic 1 looks a dataclass's inherited strings up in the subclass's module.
    readThing(findings, base, asType === true && base.unit !== unit ? vary(inherited, { isFragile: true }) : inherited);
    // So does pydantic 2, for a name that the base's own module lacks.
    const missing =
      base.unit === unit || mode !== "evaluates" || reading.isCertain ? [] : base.unit.module.summary.missingNames;
    for (const name of missing)
      if (unit.member(MODULE, name) !== undefined && base.unit.namesInFields(base.node).has(name))
        lookUp(findings, unit, name, reading);
  }
  const frame = bodyOf(solver, of);
  for (const inner of takes === "all" ? unit.definitionsIn(node) : [])
    readThing(findings, definitionAt(solver, { unit, node: inner }), vary(inherited, { isCertain: false }));
  for (const member of takes === "all" && mode === "doubt" ? unit.members(node).values() : [])
    read(findings, cellAt(solver, frame, member), vary(inherited, { isFaint: true }));
  for (const field of unit.all(node, Role.Field)) readField(findings, { frame }, field, reading);
  for (const base of spreads === undefined || reading.isCertain ? [] : unit.all(node, Role.Base))
    if (unit.op(base) === Op.Item) spread(findings, typeCell(findings, { frame }, base, Role.Key), reading);
}

function readField(findings: Findings, body: Pick<Cell, "frame">, field: number, reading: Reading): void {
  const { unit } = body.frame;
  if (isSkipped(reading, unit.name(field))) return;
  const type = typeCell(findings, body, field);
  const isShared = unit.has(field, Flag.Shared) && reading.mode !== "doubt";
  spread(findings, type, isShared ? vary(reading, { spreads: undefined, isCertain: false }) : reading);
  const spreading = reading.isCertain ? undefined : reading.model?.spreadingFields;
  const fallback = spreading && typeCell(findings, body, field, Role.Default);
  for (const value of fallback ? findings.solver.ask(fallback, BOUNDS.calleeHops) : [])
    if (value.kind === "external" && matches(spreading, value.name))
      spread(findings, type, vary(reading, { mode: "objects", spreads: "records" }));
}
