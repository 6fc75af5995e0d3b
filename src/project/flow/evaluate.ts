import type { Term } from "../../syntax/records/flow.ts";
import { boundName, type ImportRecord } from "../../syntax/records/summary.ts";
import { libraryOf } from "../libraries/index.ts";
import { STDLIB_MODULES } from "../libraries/stdlib-modules.ts";
import { type Module, remember, rootName } from "../modules/module.ts";
import { attributeOf, familyOf, instanceOf, lookUp } from "./attributes.ts";
import { BUILTIN_NAMES } from "./builtins.ts";
import { decorated, evaluateCall } from "./calls.ts";
import type { Engine } from "./engine.ts";
import { passArguments } from "./parameters.ts";
import { noteSubscript } from "./readings.ts";
import { capped, connect } from "./slots.ts";
import { type Entity, each, NONE, Slot, UNKNOWN, type Unit, union, type Value } from "./values.ts";

export function evaluateAll(engine: Engine, unit: Unit, terms: Term[]): Value[] {
  const [only] = terms;
  return terms.length === 1 && only !== undefined
    ? evaluate(engine, unit, only)
    : union(terms.map((term) => evaluate(engine, unit, term)));
}

/** What a term may evaluate to. */
export function evaluate(engine: Engine, unit: Unit, term: Term): Value[] {
  if (term === 0) return NONE;
  switch (term[0]) {
    case "name":
      return typeof term[1] === "number" ? variableValues(engine, unit, term[1]) : freeName(engine, unit, term[1]);
    case "attr":
      return capped(
        engine,
        each(evaluate(engine, unit, term[1]), (base) => attributeOf(engine, base, term[2])),
      );
    case "call":
      return evaluateCall(engine, unit, term[1]);
    case "index":
      return subscript(engine, evaluate(engine, unit, term[1]), () => evaluateAll(engine, unit, term[2]));
    case "bag":
      return [bagAt(engine, unit, term, evaluateAll(engine, unit, term[1]))];
    case "any":
      return evaluateAll(engine, unit, term[1]);
    case "item":
      return each(evaluate(engine, unit, term[1]), itemOf);
    case "def": {
      const entity = unit.entity(term[1]);
      return entity === undefined ? NONE : decorated(engine, entity);
    }
    case "param":
      return parameterValues(engine, unit.entity(term[1]), term[2]);
    case "import": {
      const record = unit.imports[term[1]];
      return record === undefined ? NONE : imported(engine, unit.module, record, record.name);
    }
    case "text":
      return [{ kind: "text", unit, value: term[1] }];
    case "quoted":
      return [{ kind: "quoted", unit, names: term[2], inner: term[1] }];
  }
}

/** A container stands for its items, and a generic class for itself. */
function itemOf(container: Value): Value[] {
  return container.kind === "text" ? NONE : container.kind === "instance" ? [UNKNOWN] : [container];
}

export function bagAt(engine: Engine, unit: Unit, place: Term | object, items: Value[]): Slot {
  const bag = remember(unit.bags, place, () => new Slot(unit));
  connect(engine, items, bag);
  return bag;
}

function subscript(engine: Engine, bases: Value[], evaluateItems: () => Value[]): Value[] {
  const isType = ({ kind }: Value): boolean =>
    kind === "entity" || kind === "external" || kind === "generic" || kind === "quoted";
  const origins = bases.filter(isType);
  const containers = each(bases, (base) => (isType(base) ? NONE : itemOf(base)));
  if (origins.length === 0) return containers;
  const items = evaluateItems();
  noteSubscript(engine, origins, items);
  for (const origin of engine.methods.has("__class_getitem__") ? origins : NONE) {
    const hooks = origin.kind === "entity" && origin.isClass ? lookUp(engine, origin, "__class_getitem__") : NONE;
    for (const hook of hooks) if (hook.kind === "entity") passArguments(engine, hook, { values: [items] }, 1);
  }
  return [{ kind: "generic", origins, items }, ...containers];
}

export function variableValues(engine: Engine, unit: Unit, index: number): Value[] {
  return (
    unit.variableValues.get(index) ??
    engine.memoiser.get(unit.variableValues, index, () => {
      let values = NONE;
      for (const term of unit.flow.variables[index] ?? []) {
        values = capped(engine, union([values, evaluate(engine, unit, term)]));
        // `f = wrap(f)` sees what `f` was before.
        unit.variableValues.set(index, values);
      }
      return values;
    })
  );
}

function freeName(engine: Engine, unit: Unit, name: string): Value[] {
  if (name === "__module__") return [unit.module];
  const variable = unit.globals.get(name);
  if (variable !== undefined) return variableValues(engine, unit, variable);
  const isBuiltin = BUILTIN_NAMES.test(name);
  const starred = starredValues(engine, unit, name, !isBuiltin);
  return starred.length > 0 ? starred : isBuiltin ? [engine.external(`builtins.${name}`)] : [UNKNOWN];
}

/** What a module's star imports may bind a name to. A module outside the project is taken to have any name. */
export function starredValues(engine: Engine, unit: Unit, name: string, outside: boolean): Value[] {
  const stars = unit.module.importsOf("*");
  if (stars.length === 0) return NONE;
  return engine.memoiser.get(unit.attributeValues, `* ${name}`, () => {
    const sources = stars.map((star) => imported(engine, unit.module, star, undefined));
    const inside = each(sources.flat(), (source) =>
      source.kind === "module" && source.exportsByStar(name) ? globalValues(engine, source, name) : NONE,
    );
    if (inside.length > 0 || !outside) return inside;
    return each(sources.flat(), (source) => (source.kind === "external" ? [engine.extend(source, name)] : NONE));
  });
}

export function globalValues(engine: Engine, module: Module, name: string): Value[] {
  const unit = engine.unit(module);
  const variable = unit.globals.get(name);
  return variable === undefined ? starredValues(engine, unit, name, true) : variableValues(engine, unit, variable);
}

function imported(engine: Engine, from: Module, record: ImportRecord, name: string | undefined): Value[] {
  const bindsRoot = record.name === undefined && record.alias === undefined;
  const dotted = bindsRoot ? boundName(record) : record.module;
  const modules = from.installed ? installedModule(engine, from, dotted) : projectModule(engine, from, record, dotted);
  return name === undefined ? modules : each(modules, (module) => attributeOf(engine, module, name));
}

function projectModule(engine: Engine, from: Module, record: ImportRecord, dotted: string): Value[] {
  const { layout } = engine;
  const module = dotted === record.module ? layout.target(from, record) : layout.resolve(from, dotted);
  if (module === undefined) return dotted.startsWith(".") ? [UNKNOWN] : [engine.external(dotted)];
  // When the project is itself a known library, its data still applies to those who use it.
  const library = libraryOf(rootName(module.name));
  if (
    library === undefined ||
    library === libraryOf(rootName(from.name)) ||
    !engine.ownPackages.has(rootName(module.name))
  )
    return [module];
  const isHarmless = library.otherwise === "inert" && library.readers === undefined && library.models === undefined;
  return isHarmless ? [engine.external(module.name)] : [module, engine.external(module.name)];
}

function installedModule(engine: Engine, from: Module, dotted: string): Value[] {
  const absolute = engine.installed.absolute(from, dotted);
  const top = rootName(absolute);
  const module = top === rootName(from.name) && !STDLIB_MODULES.has(top) ? engine.installed.find(absolute) : undefined;
  return [module ?? engine.external(absolute)];
}

export function parameterSlot(engine: Engine, entity: Entity, position: number): Slot | undefined {
  const parameter = entity.definition.kind === "function" ? entity.definition.parameters[position] : undefined;
  if (parameter === undefined) return undefined;
  entity.parameters ??= [];
  let slot = entity.parameters[position];
  if (slot === undefined) {
    const made = new Slot(entity.unit, entity, parameter.name, parameter.type);
    const fallback = parameter.default;
    if (fallback !== undefined) engine.later(() => connect(engine, evaluate(engine, entity.unit, fallback), made));
    slot = entity.parameters[position] = made;
  }
  return slot;
}

function parameterValues(engine: Engine, entity: Entity | undefined, position: number): Value[] {
  if (entity?.definition.kind !== "function") return NONE;
  const { receiver, parameters } = entity.definition;
  const owner = entity.parent;
  if (position === 0 && owner !== undefined && parameters[0]?.kind === undefined) {
    if (receiver === "instance") return instanceOf(owner, true);
    if (receiver === "class") return familyOf(owner);
  }
  const slot = parameterSlot(engine, entity, position);
  return slot === undefined ? NONE : [slot];
}

const TRANSPARENT_FORM =
  /\.(?:Optional|Union|Annotated|Final|ClassVar|[Ll]ist|Sequence|Iterable|Iterator|[Ss]et|[Dd]ict|Mapping|[Tt]uple)$/;

/** The objects that an annotation describes, as far as it names their classes. */
export function instancesOf(engine: Engine, unit: Unit, annotation: Term | undefined): Value[] {
  const seen = new Set<Value | Term>();
  const instances = (type: Value): Value[] => {
    if (type.kind === "entity") return type.isClass ? instanceOf(type, true) : NONE;
    if (type.kind === "external")
      return /^typing(?:_extensions)?\.|^collections\.abc\.|^builtins\.(?:object|type)$/.test(type.path)
        ? NONE
        : [engine.extend(type, "()")];
    if (type.kind === "quoted" && !seen.has(type.inner)) {
      seen.add(type.inner);
      return each(evaluate(engine, type.unit, type.inner), instances);
    }
    if (type.kind !== "generic") return NONE;
    const transparent = type.origins.some((origin) => origin.kind === "external" && TRANSPARENT_FORM.test(origin.path));
    return each(transparent ? type.items : type.origins, instances);
  };
  return annotation === undefined ? NONE : each(evaluate(engine, unit, annotation), instances);
}
