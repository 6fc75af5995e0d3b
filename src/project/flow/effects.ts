import { AT_LOAD, type Term } from "../../syntax/records/flow.ts";
import { STDLIB_MODULES } from "../libraries/stdlib-modules.ts";
import { type Module, remember, rootName } from "../modules/module.ts";
import type { Engine } from "./engine.ts";
import { sourceOf } from "./externals.ts";
import type { Hierarchy } from "./hierarchy.ts";
import { Mutations, registers } from "./mutations.ts";
import { OUTSIDE, type Owner, ownersOf } from "./owners.ts";
import type { Entity, External, Unit, Value } from "./values.ts";

/** Something that importing a module does to others. */
export interface Effect {
  line: number;
  /** Completes "shop.csv_format ...". */
  action: string;
  /** The project's modules whose state it changes. */
  targets: Module[];
}

/** Finds what a module's own top-level code does outside that module. */
export class Effects {
  private readonly engine: Engine;
  private readonly hierarchy: Hierarchy;
  private readonly effects = new Map<Module, Effect | undefined>();
  private readonly inherited = new Map<Entity, Owner[]>();
  private readonly mutations: Mutations;

  constructor(engine: Engine, hierarchy: Hierarchy) {
    this.engine = engine;
    this.hierarchy = hierarchy;
    this.mutations = new Mutations(engine);
  }

  of(module: Module): Effect | undefined {
    return remember(this.effects, module, () => this.find(this.engine.unit(module)));
  }

  private find(unit: Unit): Effect | undefined {
    const { flow, module } = unit;
    const found: Effect[] = [];
    const note = (line: number, action: string, owners: Owner[]): void => {
      const others = owners.filter((owner) => owner === OUTSIDE || (owner.kind === "module" && owner !== module));
      if (others.length > 0) found.push({ line, action, targets: others.filter((owner) => owner.kind === "module") });
    };
    for (const { base, name, line, within, dormant } of flow.stores) {
      if (within === AT_LOAD && !dormant)
        note(line, `sets the attribute ${name} of something outside it`, ownersOf(this.engine, unit, base));
    }
    for (const index of unit.callsWithin(AT_LOAD)) {
      const call = flow.calls[index];
      if (call !== undefined && !call.dormant)
        note(call.line, "makes a call that changes something outside it", this.mutations.ofCall(unit, call));
    }
    for (const entity of unit.allEntities()) {
      const { name, line, within, dormant, decorators } = entity.definition;
      if (within !== AT_LOAD || dormant) continue;
      for (const callee of decorators)
        note(line, `registers ${name} through a decorator`, this.ofDecorator(unit, callee, line));
      if (entity.isClass) note(line, `adds the subclass ${name} to a registry`, this.ofSubclassing(entity));
    }
    for (const record of unit.imports) {
      const forEffect =
        record.name === undefined &&
        record.usage === "none" &&
        record.timing === "load" &&
        !record.tolerant &&
        !record.local;
      const foreign =
        this.engine.layout.target(module, record) === undefined && !STDLIB_MODULES.has(rootName(record.module));
      if (forEffect && foreign && record.alias === undefined)
        note(record.line, `imports ${record.module} for its effect`, [OUTSIDE]);
    }
    return found[0] && { ...found[0], targets: [...new Set(found.flatMap(({ targets }) => targets))] };
  }

  private ofDecorator(unit: Unit, callee: Term, line: number): Owner[] {
    const factory = callee !== 0 && callee[0] === "call" ? unit.flow.calls[callee[1]]?.callee : undefined;
    const named = factory ?? callee;
    // `@app.route(...)` hands the function to an object, which keeps it.
    if (named !== 0 && named[0] === "attr") {
      const isObject = (holder: Value): boolean =>
        holder.kind === "instance" || (holder.kind === "external" && holder.path.includes("()"));
      if (this.mutations.values(unit, named[1]).some(isObject))
        return ownersOf(this.engine, unit, named[1]).filter(
          (owner) => owner !== OUTSIDE || !this.isHarmless(unit, named),
        );
    }
    const unresolved = this.mutations
      .values(unit, callee)
      .some((value) => value.kind === "unknown" || (value.kind === "external" && this.isUnresolved(value)));
    return unresolved ? [OUTSIDE] : this.mutations.ofCall(unit, { callee, args: [0], line, within: AT_LOAD });
  }

  private isHarmless(unit: Unit, term: Term): boolean {
    return this.mutations.values(unit, term).every((value) => value.kind === "external" && !registers(value));
  }

  private isUnresolved(external: External): boolean {
    if (external.knowledge.library !== undefined) return false;
    return this.engine.memoiser.result(() => sourceOf(this.engine, external)).some(({ kind }) => kind === "unknown");
  }

  private ofSubclassing(entity: Entity): Owner[] {
    return this.hierarchy.parentsOf(entity).flatMap((parent) => this.ofDerivingFrom(parent));
  }

  private ofDerivingFrom(parent: Value): Owner[] {
    if (parent.kind !== "entity") return parent.kind !== "external" || parent.knowledge.registers ? [OUTSIDE] : [];
    // Bases first, without recursion: a hierarchy may be thousands of classes deep.
    const stack = [parent];
    const opened = new Set<Entity>();
    for (let entity = stack.at(-1); entity !== undefined; entity = stack.at(-1)) {
      const parents = this.hierarchy.parentsOf(entity);
      const waiting = parents.filter(
        (base): base is Entity => base.kind === "entity" && !this.inherited.has(base) && !opened.has(base),
      );
      opened.add(entity);
      stack.push(...waiting);
      if (waiting.length > 0) continue;
      stack.pop();
      const above = parents.flatMap((base) =>
        base.kind === "entity" ? (this.inherited.get(base) ?? []) : this.ofDerivingFrom(base),
      );
      const hooks = this.mutations.members(entity, entity.made ? ["__new__", "__init__"] : ["__init_subclass__"]);
      const own = hooks.flatMap((hook) => this.mutations.changedBy(hook)).filter(({ kind }) => kind !== "parameter");
      this.inherited.set(entity, [...new Set([...above, ...own, ...(entity.enumerated ? [entity.unit.module] : [])])]);
    }
    return this.inherited.get(parent) ?? [];
  }
}
