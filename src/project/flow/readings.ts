import { namesIn } from "../../syntax/parser/strings.ts";
import type { Term } from "../../syntax/records/flow.ts";
import { matches } from "../libraries/index.ts";
import type { Module } from "../modules/module.ts";
import { baseArguments, familyOf, lookUp, membersOf, overrides, ownMembers } from "./attributes.ts";
import { basesOf, descendantsOf, isRecord } from "./classes.ts";
import type { Engine } from "./engine.ts";
import { evaluate, evaluateAll, globalValues, variableValues } from "./evaluate.ts";
import { afterGuess, keyOf, type Reading, through } from "./reading.ts";
import { expand, isHot, readGuesses } from "./slots.ts";
import { type Entity, NONE, type Projection, type Slot, type Unit, union, type Value } from "./values.ts";

/** Applies a reading to values, and to everything that flows into them. */
export function read(engine: Engine, values: Value[], reading: Reading | undefined): void {
  if (values.length === 0 || reading === undefined) return;
  engine.later(() => {
    const key = keyOf(reading);
    for (const value of values) readValue(engine, value, reading, key);
  });
}

/** True the first time that a value meets a reading. */
function meets(engine: Engine, value: Value, key: number): boolean {
  const hasField = value.kind === "entity" || value.kind === "slot";
  const met = hasField ? value.met : engine.metByOthers.get(value);
  if (met?.includes(key)) return false;
  if (met !== undefined) met.push(key);
  else if (hasField) value.met = [key];
  else engine.metByOthers.set(value, [key]);
  return true;
}

function readValue(engine: Engine, value: Value, reading: Reading, key: number): void {
  if (reading.mode === "peeks" && value.kind !== "slot" && value.kind !== "view") return;
  // Without spreading, only the strings inside an annotation's aliases are followed.
  if (reading.asType && reading.spreads === undefined && value.kind !== "quoted" && value.kind !== "generic") return;
  if (reading.ofMembers && !reading.onlyShows && reading.mode !== "doubt" && reading.mode !== "inspects") {
    if (value === engine.namedModule) engine.readsNamedModules ??= { ...reading, ofMembers: false };
    if (value === engine.walkedModule) engine.readsAllModules ??= { ...reading, ofMembers: false };
  }
  if (value.kind === "external" || value.kind === "unknown" || !meets(engine, value, key)) return;
  if (reading.ofMembers && (value.kind === "entity" || value.kind === "module")) {
    engine.later(() => readMembers(engine, value, reading));
    return;
  }
  const { mode } = reading;
  switch (value.kind) {
    case "entity":
      engine.later(() => (value.isClass ? readClass(engine, value, reading) : readFunction(engine, value, reading)));
      break;
    case "slot":
      readSlot(engine, value, reading);
      break;
    case "projection":
      readProjection(engine, value, reading);
      break;
    case "instance":
      engine.later(() => readInstance(engine, value.of, value.open, reading));
      break;
    case "family":
      readFamily(engine, value.of, reading);
      break;
    case "bound":
      read(engine, [value.target], reading);
      break;
    case "generic":
      read(engine, value.origins, reading);
      if (reading.spreads !== undefined || reading.asType || mode === "doubt") read(engine, value.items, reading);
      break;
    case "view":
      if (mode === "peeks") read(engine, value.of, { ...reading, mode: "objects", takes: value.takes });
      else if (mode !== "inspects" && mode !== "doubt")
        read(engine, value.of, afterGuess({ ...reading, spreads: "all", asType: false }));
      break;
    case "quoted":
      if (mode !== "inspects") readQuoted(engine, value.unit, value.names, value.inner, reading);
      break;
    case "text":
      if (reading.spreads !== undefined) readText(engine, value.unit, value.value, reading);
      break;
    case "module":
      if (mode !== "doubt" && !reading.asType) engine.unit(value).marks.push(reading);
      if (mode !== "doubt" && reading.takes === "all") read(engine, engine.unit(value).allEntities(), reading);
      break;
    default:
  }
}

function readMembers(engine: Engine, holder: Entity | Module, reading: Reading): void {
  if (holder.kind === "entity" && !holder.isClass) return;
  read(engine, ownMembers(engine, holder), { ...reading, ofMembers: false });
  if (holder.kind === "entity") read(engine, basesOf(engine, holder), reading);
}

function readSlot(engine: Engine, slot: Slot, reading: Reading): void {
  const { owner, name } = slot;
  const onward = owner === undefined ? reading : through(reading, () => `${name} of ${owner.label}`);
  slot.readings ??= [];
  slot.readings.push(onward);
  read(engine, [...(slot.sources ?? [])], onward);
  readGuesses(engine, [...(slot.guesses ?? [])], onward);
}

function readProjection(engine: Engine, projection: Projection, reading: Reading): void {
  const { base, name } = projection;
  // Whoever reads the types that it got from annotations goes on into those types.
  if (name === "<types>") {
    if (reading.mode !== "doubt" && !reading.ofMembers)
      read(engine, [base], { ...reading, spreads: "all", asType: false });
    return;
  }
  if (name === "*" && reading.byKey) {
    read(engine, [base], reading);
    return;
  }
  if (name === "__init__" && reading.mode !== "doubt") {
    read(engine, [base], { ...reading, takes: "call" });
    return;
  }
  if (reading.mode === "doubt" && !isHot(projection)) return;
  const guessed = afterGuess(reading);
  if (guessed === undefined) return;
  if (name === "*") read(engine, [base], { ...guessed, ofMembers: true });
  else if (base.kind === "instance" || base.kind === "family") {
    engine.later(() =>
      read(engine, name === "<arguments>" ? baseArguments(engine, base) : overrides(engine, base, name), guessed),
    );
  } else engine.repeat(() => read(engine, expand(engine, [projection]), guessed));
}

function readInstance(engine: Engine, entity: Entity, open: boolean, reading: Reading): void {
  if (reading.ofMembers) {
    read(engine, open ? familyOf(entity) : [entity], reading);
    return;
  }
  const made = [entity, ...(open ? descendantsOf(entity) : [])].flatMap((metaclass) => metaclass.made ?? []);
  for (const product of made) readFamily(engine, product, reading);
  // An object goes almost anywhere; only a known reader is taken to look at its class.
  if (reading.mode === "doubt" || reading.asType || reading.takes === "functions") return;
  // Unpacking a named tuple gives its fields, and a serialiser goes by what the fields really hold.
  if (
    reading.spreads !== undefined ||
    basesOf(engine, entity).some((base) => base.kind === "external" && base.name.endsWith(".NamedTuple"))
  ) {
    read(engine, [...(membersOf(entity)?.fields.values() ?? [])], afterGuess(reading));
  }
  if (reading.takes === "call") read(engine, lookUp(engine, entity, "__call__"), { ...reading, fragile: true });
  else if (open) readFamily(engine, entity, reading);
  else read(engine, [entity], reading);
}

function readFamily(engine: Engine, entity: Entity, reading: Reading): void {
  const shared: Reading = { ...reading, certain: reading.certain && reading.onCreation === true };
  let count = -1;
  engine.repeat(() => {
    const descendants = descendantsOf(entity);
    if (descendants.length > count) read(engine, [entity, ...descendants], shared);
    count = descendants.length;
  });
}

export function mark(entity: Entity, reading: Reading): void {
  entity.marks ??= [];
  if (!entity.marks.includes(reading)) entity.marks.push(reading);
}

function readFunction(engine: Engine, entity: Entity, reading: Reading): void {
  const { definition } = entity;
  if (definition.kind !== "function" || reading.asType || reading.takes === "classes") return;
  mark(entity, reading);
  read(engine, entity.wrapped ?? NONE, reading);
  spread(engine, entity, "return", definition.returnType, undefined, reading);
  if (reading.takes === "return") return;
  for (const parameter of definition.parameters)
    spread(engine, entity, parameter.name, parameter.type, parameter.default, reading);
}

function readClass(engine: Engine, entity: Entity, reading: Reading): void {
  const { definition, unit } = entity;
  const { takes, asType, spreads } = reading;
  if (definition.kind !== "class" || takes === "functions" || takes === "return") return;
  const record = isRecord(engine, entity);
  if (asType && spreads !== "all" && !record) return;
  if (takes !== "call" || record) mark(entity, reading);
  if (takes === "call") {
    const constructors = union([lookUp(engine, entity, "__init__"), lookUp(engine, entity, "__new__")]);
    read(engine, constructors, { ...reading, asType: false, fragile: true });
    if (!record) return;
    mark(entity, { ...reading, fragile: true });
  }
  // A base's fields are read with the class's own, whatever kind of class the base is.
  const inherited: Reading = { ...reading, asType: false, takes: takes === "call" ? "fields" : takes };
  for (const base of basesOf(engine, entity)) {
    // pydantic 1 looks a dataclass's inherited strings up in the subclass's module.
    const isAway = asType === true && base.kind === "entity" && base.unit !== unit;
    read(engine, [base], isAway ? { ...inherited, fragile: true } : inherited);
  }
  if (takes === "all") {
    const members = [...(membersOf(entity)?.variables.values() ?? [])].map((variable) =>
      variableValues(engine, unit, variable),
    );
    read(
      engine,
      union(members).filter((member) => member.kind === "entity" && member.parent === entity),
      inherited,
    );
  }
  for (const { name, type } of definition.fields)
    if (!isSkipped(reading, name)) spread(engine, entity, name, type, undefined, reading);
  const spreading = reading.model?.spreadingFields;
  for (const { name, type } of spreading ? definition.fields : []) {
    const isSpreading = lookUp(engine, entity, name).some(
      (value) => value.kind === "external" && matches(spreading, value.name),
    );
    if (isSpreading)
      spread(engine, entity, name, type, undefined, {
        ...reading,
        mode: "objects",
        spreads: "records",
        certain: false,
      });
  }
  if (spreads === undefined) return;
  const baseArguments = evaluateAll(engine, unit, definition.bases).flatMap((base) =>
    base.kind === "generic" ? base.items : [],
  );
  read(engine, baseArguments, asTypes(reading, unit));
}

/** A model does not evaluate its private attributes. */
export function isSkipped(reading: Reading, field: string): boolean {
  return reading.model?.skipsPrivate === true && field.startsWith("_") && !field.endsWith("__");
}

function asTypes(reading: Reading, asker: Unit): Reading {
  const takes = reading.spreads === "all" && reading.takes === "call" ? "call" : "fields";
  return { ...reading, takes, asType: true, model: undefined, fragile: false, asker };
}

function spread(
  engine: Engine,
  owner: Entity,
  name: string,
  type: Term | undefined,
  fallback: Term | undefined,
  reading: Reading,
): void {
  if (type === undefined || reading.mode === "inspects") return;
  const { unit } = owner;
  const onward = through(reading, () => `${name} of ${owner.label}`);
  let types = evaluate(engine, unit, type);
  read(engine, types, asTypes(onward, unit));
  if (reading.takes !== "call") return;
  types = types.flatMap((value) => (value.kind === "quoted" ? evaluate(engine, value.unit, value.inner) : [value]));
  const parts = types.flatMap((value) => (value.kind === "generic" ? [...value.origins, ...value.items] : [value]));
  for (const part of [...parts, ...evaluate(engine, unit, fallback ?? 0)])
    if (part.kind === "marker") read(engine, parts, part.reading);
}

function readQuoted(engine: Engine, unit: Unit, names: string[], inner: Term, reading: Reading): void {
  // A string in an alias is looked up where the alias is used, not where it was written.
  for (const holder of new Set([unit, reading.asker ?? unit])) {
    for (const name of names) {
      if (!holder.lookedUp.has(name) && (holder === unit || !name.includes(" "))) holder.lookedUp.set(name, reading);
      if (holder !== unit) engine.later(() => read(engine, globalValues(engine, holder.module, name), reading));
    }
  }
  engine.later(() => read(engine, evaluate(engine, unit, inner), reading));
}

function readText(engine: Engine, unit: Unit, text: string, reading: Reading): void {
  const names = namesIn(text)
    .flatMap(({ path }) => path[0] ?? [])
    .filter((name) => /^[A-Z]/.test(name) || text.includes(`${name}.`));
  const variables = names.flatMap((name): Term[] => (unit.globals.has(name) ? [["name", name]] : []));
  if (variables.length > 0)
    readQuoted(engine, unit, names, ["any", variables], { ...asTypes(reading, unit), certain: false });
}

/** `Page[Money]` makes a generic model read `Money`. */
export function noteSubscript(engine: Engine, origins: Value[], items: Value[]): void {
  if (items.length === 0) return;
  for (const origin of origins) {
    if (origin.kind === "external" && origin.knowledge.model?.spreads) {
      read(engine, items, {
        mode: "evaluates",
        takes: "fields",
        spreads: "records",
        asType: true,
        certain: true,
        why: `is read by ${origin.name}`,
      });
    } else if (origin.kind === "entity") {
      engine.finally.push(() => {
        const reading = origin.marks?.find(({ model }) => model?.spreads);
        if (reading !== undefined) read(engine, items, asTypes(reading, origin.unit));
      });
    }
  }
}
