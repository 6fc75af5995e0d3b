import type { ReaderRule } from "../libraries/library.ts";
import { familyOf, lookUp } from "./attributes.ts";
import { type CallSite, invoke } from "./calls.ts";
import { basesOf, classesIn, descendantsOf, metaclassesOf, resolveBase } from "./classes.ts";
import type { Engine } from "./engine.ts";
import { enterInstalled } from "./externals.ts";
import { spellingsOf } from "./names.ts";
import { doubt, type Reading, readingAt } from "./reading.ts";
import { read } from "./readings.ts";
import { expand } from "./slots.ts";
import { type Entity, each, type Lineage, NONE, UNKNOWN, union, type Value } from "./values.ts";

/** The hierarchy of the project's classes and of the installed classes that they derive from. */
export class Hierarchy {
  private readonly engine: Engine;
  private readonly linked = new Map<Entity, Set<Value>>();
  /** Classes with a base that could not be resolved, and their subclasses. */
  readonly doubted = new Map<Entity, Reading>();

  constructor(engine: Engine) {
    this.engine = engine;
  }

  add(entity: Entity): void {
    const { engine } = this;
    if (this.linked.has(entity)) return;
    this.linked.set(entity, new Set());
    engine.later(() => {
      const groups: [Value[], boolean][] = [
        [basesOf(engine, entity), false],
        [metaclassesOf(engine, entity), true],
      ];
      if (entity.lineage !== undefined) this.becomeModel(entity, entity.lineage);
      for (const [values, isMetaclass] of groups) {
        for (const value of values) {
          if (value.kind === "slot" || value.kind === "projection") this.linkWhenKnown(entity, value, isMetaclass);
          else this.link(entity, value, isMetaclass);
        }
      }
    });
  }

  /** A class's bases and metaclass, as far as they are known by now. */
  parentsOf(entity: Entity): Value[] {
    return [...(this.linked.get(entity) ?? [])];
  }

  private linkWhenKnown(entity: Entity, pending: Value, isMetaclass: boolean): void {
    const { engine } = this;
    let found = NONE;
    engine.repeat(() => {
      found = each(expand(engine, [pending]), (value) => classesIn(engine, value));
      for (const value of found) if (value !== UNKNOWN) this.link(entity, value, isMetaclass);
    });
    engine.finally.push(() => {
      if (found.length === 0 || found.includes(UNKNOWN)) this.link(entity, UNKNOWN, isMetaclass);
    });
  }

  private link(entity: Entity, parent: Value, isMetaclass: boolean): void {
    const { engine } = this;
    const linked = this.linked.get(entity);
    if (linked === undefined || linked.has(parent)) return;
    linked.add(parent);
    engine.progress++;
    if (parent.kind === "external") {
      const { model, reader } = parent.knowledge;
      if (reader?.members !== undefined) this.readMembers(entity, parent.name, reader);
      if (model !== undefined) this.becomeModel(entity, { rule: model, base: parent.name, through: undefined });
    } else if (parent.kind === "entity") {
      this.add(parent);
      const heirs = isMetaclass ? "made" : "subclasses";
      parent[heirs] ??= [];
      parent[heirs].push(entity);
      if (parent.lineage !== undefined) this.becomeModel(entity, { ...parent.lineage, through: parent });
      const inheritedDoubt = this.doubted.get(parent);
      if (inheritedDoubt !== undefined) this.doubt(entity, inheritedDoubt);
      engine.later(() => this.runHooks(entity, parent, isMetaclass));
    } else engine.later(() => this.doubt(entity, this.unresolved(entity)));
  }

  private unresolved(entity: Entity): Reading {
    const { unit, definition } = entity;
    const terms = definition.kind === "class" ? [...definition.bases, definition.metaclass ?? 0] : [];
    const term = terms.find(
      (base) =>
        base !== 0 &&
        resolveBase(this.engine, entity, base).some(({ kind }) => kind !== "entity" && kind !== "external"),
    );
    const [name] = spellingsOf(this.engine, unit, term ?? 0, NONE);
    return doubt(
      `belongs to ${entity.label}, whose base${name === undefined ? "" : ` ${name}`} cannot be resolved`,
      name,
      "--base-model",
    );
  }

  /** A metaclass gets the class's namespace, and an installed base's methods may read any subclass. */
  private runHooks(entity: Entity, parent: Entity, isMetaclass: boolean): void {
    const { engine } = this;
    const site: CallSite = {
      unit: entity.unit,
      line: entity.definition.line,
      within: entity.definition.within,
      callee: 0,
    };
    if (isMetaclass) {
      for (const hook of union([lookUp(engine, parent, "__new__"), lookUp(engine, parent, "__init__")])) {
        if (hook.kind === "entity")
          invoke(
            engine,
            hook,
            { values: [NONE, NONE, familyOf(entity).map((family) => engine.project(family, "*"))] },
            site,
            1,
          );
      }
    }
    const { unit } = parent;
    if (!unit.module.installed || parent.entered || !engine.installed.mayReadAnnotations(unit.module.name)) return;
    enterInstalled(engine, parent, { values: [] }, site);
  }

  private readMembers(entity: Entity, base: string, rule: ReaderRule): void {
    const { engine } = this;
    const reading = readingAt(
      { unit: entity.unit, line: entity.definition.line, within: entity.definition.within },
      base,
      rule,
    );
    engine.finally.push(() => {
      for (const heir of [entity, ...descendantsOf(entity)])
        for (const name of rule.members ?? []) read(engine, lookUp(engine, heir, name), reading);
    });
  }

  private heirs(entity: Entity): Entity[] {
    return [...(entity.subclasses ?? []), ...(entity.made ?? [])];
  }

  private becomeModel(start: Entity, lineage: Lineage): void {
    const queue: [Entity, Lineage][] = [[start, lineage]];
    for (const [entity, way] of queue) {
      if (entity.rules?.includes(way.rule)) continue;
      entity.rules = [...(entity.rules ?? []), way.rule];
      entity.lineage ??= way;
      const { rule, through, base } = way;
      const why = `is a field of ${entity.label}, a ${rule.kind} through ${through?.fullName ?? base}`;
      const mode = rule.objects ? "objects" : "evaluates";
      const reading: Reading = {
        mode,
        takes: "fields",
        certain: !rule.objects,
        model: rule,
        why,
        spreads: rule.spreads ? "records" : undefined,
      };
      this.engine.later(() => read(this.engine, [entity], reading));
      for (const heir of this.heirs(entity)) queue.push([heir, { rule, base, through: entity }]);
    }
  }

  private doubt(start: Entity, reading: Reading): void {
    const queue = [start];
    for (const entity of queue) {
      if (this.doubted.has(entity)) continue;
      this.doubted.set(entity, reading);
      read(this.engine, [entity], reading);
      queue.push(...this.heirs(entity));
    }
  }
}
