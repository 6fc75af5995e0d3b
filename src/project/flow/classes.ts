import type { Term } from "../../syntax/records/flow.ts";
import type { ModelRule } from "../libraries/library.ts";
import type { Engine } from "./engine.ts";
import { evaluate } from "./evaluate.ts";
import { sourceOf } from "./externals.ts";
import { spellingsOf } from "./names.ts";
import { type Entity, each, NONE, UNKNOWN, union, type Value } from "./values.ts";

const TAUGHT_MODEL: ModelRule = { names: [], kind: "model by --base-model", spreads: true, pydantic: true };

export function classesIn(engine: Engine, value: Value): Value[] {
  switch (value.kind) {
    case "generic":
      return each(value.origins, (origin) => classesIn(engine, origin));
    case "entity":
      return value.isClass ? [value] : [UNKNOWN];
    case "family":
      return [value.of];
    case "external": {
      const { inert, model, reader } = value.knowledge;
      if (value.path.startsWith("importlib.import_module()")) return [UNKNOWN];
      if (inert || model !== undefined || reader?.members !== undefined) return [value];
      // The path stays beside its source, for the data of a library that is known only in part.
      const source = each(sourceOf(engine, value), (found) => (found === value ? [UNKNOWN] : classesIn(engine, found)));
      return [value, ...source];
    }
    case "slot":
    case "projection":
      return [value];
    default:
      return [UNKNOWN];
  }
}

export function resolveBase(engine: Engine, entity: Entity, term: Term): Value[] {
  const values = evaluate(engine, entity.unit, term).filter(({ kind }) => kind !== "quoted");
  const taught = engine.taught.isEmpty
    ? undefined
    : engine.taught.about(spellingsOf(engine, entity.unit, term, values));
  if (taught !== undefined && taught.lesson !== "inert")
    entity.lineage ??= { rule: TAUGHT_MODEL, base: taught.name, through: undefined };
  if (taught !== undefined)
    return values.filter((value) => taught.lesson !== "inert" && value.kind === "entity" && value.isClass);
  // What a class's decorators returned is not a second base.
  const classes = values.filter(
    (value) => value.kind === "entity" && value.isClass && value.definition.decorators.length > 0,
  );
  const plain = classes.length === 0 ? values : values.filter(({ kind }) => kind === "entity");
  return plain.length === 0
    ? [UNKNOWN]
    : each(plain, (value) => classesIn(engine, value)).filter((base) => base !== entity);
}

/** A class's direct bases: classes, external paths, or what stands for a base that is not known yet. */
export function basesOf(engine: Engine, entity: Entity): Value[] {
  const { definition } = entity;
  if (definition.kind !== "class" || definition.bases.length === 0) return NONE;
  return engine.memoiser.get(entity.memo, "<bases>", () =>
    union(definition.bases.map((term) => resolveBase(engine, entity, term))),
  );
}

export function metaclassesOf(engine: Engine, entity: Entity): Value[] {
  const { definition } = entity;
  if (definition.kind !== "class" || definition.metaclass === undefined) return NONE;
  const { metaclass } = definition;
  return engine.memoiser.get(entity.memo, "<metaclass>", () => resolveBase(engine, entity, metaclass));
}

export function descendantsOf(entity: Entity): Entity[] {
  const found = new Set(entity.subclasses);
  for (const subclass of found) for (const next of subclass.subclasses ?? []) found.add(next);
  return [...found];
}

/** Whether it is a dataclass, TypedDict, NamedTuple or the like, whose fields a validator goes into. */
export function isRecord(engine: Engine, entity: Entity): boolean {
  const found = engine.memoiser.get(entity.memo, "<record>", () => {
    const derived = basesOf(engine, entity).some((base) =>
      base.kind === "entity"
        ? isRecord(engine, base)
        : base.kind !== "external" || /\.(?:TypedDict|NamedTuple)$/.test(base.name),
    );
    return derived || entity.definition.decorators.length > 0 ? [entity] : NONE;
  });
  return found.length > 0;
}
