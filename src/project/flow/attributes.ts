import { ANNOTATIONS_KEY, type Term } from "../../syntax/records/flow.ts";
import { append, type Module, remember } from "../modules/module.ts";
import { resultsOf } from "./calls.ts";
import { basesOf, descendantsOf } from "./classes.ts";
import type { Engine } from "./engine.ts";
import { evaluate, evaluateAll, globalValues, variableValues } from "./evaluate.ts";
import { type Entity, each, NONE, Slot, UNKNOWN, type Unit, union, type Value } from "./values.ts";

/** Attributes that stand for their holder: whoever reads them reads it. */
const SAME_THING = new Set([
  "__func__",
  "__wrapped__",
  "__origin__",
  "__mro__",
  "__bases__",
  "__base__",
  "mro",
  "fget",
  "func",
  "__value__",
  "__args__",
]);
/** Through these a harmless library hands out the project's own objects, of any kind. */
const GIVES_ANYTHING = new Set(["param", "getfixturevalue"]);
const MAX_STORES = 8;

function interned(entity: Entity, key: string, make: () => Value): Value[] {
  return remember(entity.memo, key, () => [make()]);
}

export function instanceOf(of: Entity, open: boolean): Value[] {
  return interned(of, open ? "<any instance>" : "<instance>", () => ({ kind: "instance", of, open }));
}

export function familyOf(of: Entity): Value[] {
  return interned(of, "<family>", () => ({ kind: "family", of }));
}

export function classOf(value: Value): Value[] {
  if (value.kind === "instance") return value.open ? familyOf(value.of) : [value.of];
  return value.kind === "slot" || value.kind === "projection" ? [value] : NONE;
}

export function attributeOf(engine: Engine, value: Value, name: string): Value[] {
  if (name === "__class__") return classOf(value);
  if (name === "__dict__") return [engine.project(value, "*")];
  if (name === ANNOTATIONS_KEY)
    return [engine.project(value.kind === "projection" && value.name === "*" ? value.base : value, "<types>")];
  if (name === "__orig_bases__") return [engine.project(value, "<arguments>")];
  if (name === "__dataclass_fields__" || name === "__attrs_attrs__" || name === "__signature__")
    return [{ kind: "view", of: [value], takes: name === "__signature__" ? "call" : "fields" }];
  if (name === "__annotations__") return [engine.project(value, "<types>")];
  switch (value.kind) {
    case "module":
      return moduleAttribute(engine, value, name);
    case "external": {
      const isOpaque =
        value === engine.namedModule ||
        value === engine.walkedModule ||
        value.path === "sys.modules" ||
        (GIVES_ANYTHING.has(name) && value.path.includes("()"));
      return [isOpaque && name !== "get" ? engine.project(UNKNOWN, name) : engine.extend(value, name)];
    }
    case "entity":
      if (value.isClass) return classAttribute(engine, value, name, false);
      return SAME_THING.has(name)
        ? [value]
        : value.definition.decorators.length > 0
          ? NONE
          : storedValues(engine, name);
    case "instance":
    case "family": {
      const own = classAttribute(engine, value.of, name, value.kind === "instance");
      const open = value.kind === "family" || value.open;
      return open && value.of.subclasses && engine.redefined.has(name)
        ? [...own.filter((found) => found !== UNKNOWN), engine.project(value, name)]
        : own;
    }
    case "super":
      return name === "__new__"
        ? [{ kind: "wraps", of: instanceOf(value.of, true) }]
        : bindMember(engine, inherited(engine, value.of, name), true);
    case "generic":
      return SAME_THING.has(name) ? [value] : each(value.origins, (origin) => attributeOf(engine, origin, name));
    case "bound":
      return SAME_THING.has(name) ? [value.target] : NONE;
    case "namespace":
      return union([value.holds, storedValues(engine, name)]);
    case "view":
      return [value];
    case "projection":
      return (value.name === "<types>" && name !== "__init__") || (SAME_THING.has(name) && name !== "func")
        ? [value]
        : [engine.project(value, name)];
    case "slot":
    case "unknown":
      return SAME_THING.has(name) && name !== "func" ? [value] : [engine.project(value, name)];
    default:
      return NONE;
  }
}

function moduleAttribute(engine: Engine, module: Module, name: string): Value[] {
  const { attributeValues } = engine.unit(module);
  const child = (): Module | undefined =>
    !module.isPackage
      ? undefined
      : module.installed
        ? engine.installed.find(`${module.name}.${name}`)
        : engine.layout.child(module, name);
  const values = engine.memoiser.get(attributeValues, name, () => {
    const own = globalValues(engine, module, name);
    const submodule = child();
    if (submodule !== undefined) return union([own, [submodule]]);
    return own.length > 0 || module.global(name) !== undefined ? own : [UNKNOWN];
  });
  // A package's `from . import child` asks for the attribute while it is being worked out.
  const submodule = values.length === 0 ? child() : undefined;
  return submodule === undefined ? values : [submodule];
}

function classAttribute(engine: Engine, entity: Entity, name: string, ofInstance: boolean): Value[] {
  if (name === "__subclasses__") return [{ kind: "wraps", of: familyOf(entity) }];
  return engine.memoiser.get(entity.memo, ofInstance ? `.${name}` : `:${name}`, () => {
    const found = lookUp(engine, entity, name);
    // A dataclass's generated constructor carries its fields' annotations.
    if (name === "__init__" && entity.definition.decorators.length > 0 && !membersOf(entity)?.variables.has(name))
      return [engine.project(entity, name)];
    if (found.length > 0) return bindMember(engine, found, ofInstance);
    const fallbacks =
      ofInstance && !name.startsWith("__") && !declares(engine, entity, name)
        ? lookUp(engine, entity, "__getattr__")
        : NONE;
    const served = each(fallbacks, (fallback) => (fallback.kind === "entity" ? resultsOf(engine, fallback) : NONE));
    if (served.length > 0) return served;
    return SAME_THING.has(name)
      ? [entity]
      : name.startsWith("__") || declares(engine, entity, name)
        ? NONE
        : storedValues(engine, name);
  });
}

function storedValues(engine: Engine, name: string): Value[] {
  const stores = engine.stored.get(name);
  if (stores === undefined || stores.length > MAX_STORES) return [UNKNOWN];
  return union(stores.map(({ unit, term }) => evaluate(engine, unit, term)));
}

/** Gives methods their receiver, and properties their value. */
export function bindMember(engine: Engine, members: Value[], ofInstance: boolean): Value[] {
  return each(members, (member) => {
    if (member.kind !== "entity" || member.definition.kind !== "function") return [member];
    const { receiver, isProperty } = member.definition;
    if (isProperty && ofInstance) return resultsOf(engine, member);
    const bound = receiver === "class" || (receiver === "instance" && ofInstance);
    return bound ? interned(member, "<bound>", () => ({ kind: "bound", target: member, skip: 1 })) : [member];
  });
}

interface Members {
  variables: Map<string, number>;
  /** What methods store on their receiver. */
  stored: Map<string, Term[]>;
  fields: Map<string, Slot>;
}

const membersByUnit = new WeakMap<Unit, Map<number, Members>>();

/** The class whose method has this term as its receiver. */
export function receiverClass({ flow }: Unit, term: Term): number | undefined {
  const first =
    term !== 0 && term[0] === "name" && typeof term[1] === "number" ? flow.variables[term[1]]?.[0] : undefined;
  const method = first && first[0] === "param" && first[2] === 0 ? flow.definitions[first[1]] : undefined;
  return method?.kind === "function" && (method.receiver === "instance" || method.receiver === "class")
    ? method.parent
    : undefined;
}

export function membersOf({ unit, index }: Entity): Members | undefined {
  let classes = membersByUnit.get(unit);
  if (classes === undefined) {
    classes = new Map();
    for (const [at, definition] of unit.flow.definitions.entries()) {
      if (definition.kind !== "class") continue;
      const fields = new Map(
        definition.fields.map(({ name, type }) => [name, new Slot(unit, unit.entity(at), name, type)]),
      );
      classes.set(at, { variables: new Map(definition.members), stored: new Map(), fields });
    }
    for (const { base, name, value } of unit.flow.stores) {
      const members = classes.get(receiverClass(unit, base) ?? -1);
      if (members !== undefined) append(members.stored, name, value);
    }
    membersByUnit.set(unit, classes);
  }
  return classes.get(index);
}

function declares(engine: Engine, entity: Entity, name: string): boolean {
  const members = membersOf(entity);
  if (members?.variables.has(name) || members?.stored.has(name)) return true;
  const declaring = engine.memoiser.get(entity.memo, `?${name}`, () =>
    basesOf(engine, entity).some((base) => base.kind === "entity" && declares(engine, base, name)) ? [entity] : NONE,
  );
  return declaring.length > 0;
}

function ownMember(engine: Engine, entity: Entity, name: string): Value[] {
  const members = membersOf(entity);
  const variable = members?.variables.get(name);
  const field = members?.fields.get(name);
  return union([
    variable === undefined ? NONE : variableValues(engine, entity.unit, variable),
    evaluateAll(engine, entity.unit, members?.stored.get(name) ?? []),
    field === undefined ? NONE : [field],
  ]);
}

/** A member of a class or its bases, not yet bound. */
export function lookUp(engine: Engine, entity: Entity, name: string): Value[] {
  return engine.memoiser.get(entity.memo, name, () => {
    const own = ownMember(engine, entity, name);
    return own.length > 0 && membersOf(entity)?.variables.has(name)
      ? own
      : union([own, inherited(engine, entity, name)]);
  });
}

function inherited(engine: Engine, entity: Entity, name: string): Value[] {
  const bases = basesOf(engine, entity);
  const known = each(bases, (base) => (base.kind === "entity" ? lookUp(engine, base, name) : NONE));
  // What the library data says of a method outranks its installed source.
  const reading = each(bases, (base) =>
    base.kind === "external" && base.knowledge.library?.readers
      ? [engine.extend(engine.extend(base, "()"), name)]
      : NONE,
  ).filter((method) => method.kind === "external" && method.knowledge.reader !== undefined);
  if (reading.length > 0)
    return union([reading, known.filter((method) => method.kind !== "entity" || !method.unit.module.installed)]);
  if (known.length > 0 || membersOf(entity)?.stored.has(name)) return known;
  return each(bases, (base) => {
    if (base.kind !== "external") return base.kind === "entity" ? NONE : attributeOf(engine, base, name);
    return /^(?:typing\.(?:Generic|Protocol)|abc\.ABC|builtins\.object)$/.test(base.path)
      ? NONE
      : [engine.extend(engine.extend(base, "()"), name)];
  });
}

/** What subclasses make of a member. */
export function overrides(engine: Engine, holder: Value & { of: Entity }, name: string): Value[] {
  const found = engine.memoiser.get(holder.of.memo, `<overrides> ${name}`, () =>
    union(descendantsOf(holder.of).map((subclass) => ownMember(engine, subclass, name))),
  );
  return bindMember(engine, found, holder.kind === "instance");
}

/** The types that a class, or any subclass, gives its generic bases. */
export function baseArguments(engine: Engine, holder: Value): Value[] {
  const entity = holder.kind === "instance" || holder.kind === "family" ? holder.of : holder;
  if (entity.kind !== "entity") return NONE;
  const bases = [entity, ...descendantsOf(entity)].map(({ unit, definition }) =>
    definition.kind === "class" ? evaluateAll(engine, unit, definition.bases) : NONE,
  );
  return union(bases).flatMap((base) => (base.kind === "generic" ? base.items : []));
}

/** What a module or class itself defines, as `getattr` with a computed name may give. */
export function ownMembers(engine: Engine, holder: Module | Entity): Value[] {
  const unit = holder.kind === "module" ? engine.unit(holder) : holder.unit;
  return engine.memoiser.get(holder.kind === "module" ? unit.attributeValues : holder.memo, "<members>", () => {
    const variables = holder.kind === "module" ? unit.globals : membersOf(holder)?.variables;
    return unit.module.installed
      ? NONE
      : union([...(variables?.values() ?? [])].map((variable) => variableValues(engine, unit, variable)));
  });
}

/** The members of a value, of its bases and of its subclasses, until there are more than `limit`. */
export function someMembers(engine: Engine, holder: Value, limit: number): Value[] {
  if (holder.kind === "module") return ownMembers(engine, holder);
  const entity = holder.kind === "instance" || holder.kind === "family" ? holder.of : holder;
  if (entity.kind !== "entity") return entity === engine.harmless ? NONE : [UNKNOWN];
  const classes = new Set([entity, ...(holder === entity ? [] : (entity.subclasses?.slice(0, limit) ?? []))]);
  let found = NONE;
  for (const known of classes) {
    if (found.length > limit) break;
    found = union([found, ownMembers(engine, known)]);
    for (const base of basesOf(engine, known)) if (base.kind === "entity") classes.add(base);
  }
  return bindMember(engine, found.slice(0, limit + 1), holder.kind === "instance");
}
