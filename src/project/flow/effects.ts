import { AT_LOAD, type Call, type Term } from "../../syntax/flow.ts";
import { type Module, remember, rootName } from "../module.ts";
import { STDLIB_MODULES } from "../stdlib-modules.ts";
import { lookUp } from "./attributes.ts";
import type { Engine } from "./engine.ts";
import { evaluate } from "./evaluate.ts";
import { sourceOf } from "./externals.ts";
import { STORING_METHODS } from "./guesses.ts";
import type { Hierarchy } from "./hierarchy.ts";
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

const CHANGES_STATE =
  /(?:^|_)(?:register|install|patch|connect|subscribe|listen|listens|receiver|configure|setup|enable|disable)(?:_|$)|^(?:set|add)_|^(?:basicConfig|dictConfig|filterwarnings|simplefilter|setdefault|putenv|chdir|load_dotenv|shared_task|task|print|setLoggerClass|addLevelName)$/;
/** Their results are thrown away, and still they change nothing that a program can see. */
const IDLE_CALL = /^(?:builtins\.isinstance|warnings\.warn|typing\.\w+)$|\.(?:debug|info|warning)$/;
const REMOVING_METHODS = new Set(["pop", "remove", "clear", "discard"]);
const MAX_CALL_DEPTH = 12;

/** Finds what a module's own top-level code does outside that module. */
export class Effects {
  private readonly engine: Engine;
  private readonly hierarchy: Hierarchy;
  private readonly effects = new Map<Module, Effect | undefined>();
  private readonly settled = new Map<Entity, Owner[]>();
  /** Answers within one search. Recursion cuts them short, so they would make later answers depend on order. */
  private changes = new Map<Entity, Owner[]>();
  private readonly inherited = new Map<Entity, Owner[]>();
  private depth = 0;

  constructor(engine: Engine, hierarchy: Hierarchy) {
    this.engine = engine;
    this.hierarchy = hierarchy;
  }

  of(module: Module): Effect | undefined {
    return remember(this.effects, module, () => this.find(this.engine.unit(module)));
  }

  private values(unit: Unit, term: Term): Value[] {
    return this.engine.memoiser.result(() => evaluate(this.engine, unit, term));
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
        note(call.line, "makes a call that changes something outside it", this.ofCall(unit, call));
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
      if (this.values(unit, named[1]).some(isObject))
        return ownersOf(this.engine, unit, named[1]).filter(
          (owner) => owner !== OUTSIDE || !this.isHarmless(unit, named),
        );
    }
    const unresolved = this.values(unit, callee).some(
      (value) => value.kind === "unknown" || (value.kind === "external" && this.isUnresolved(value)),
    );
    return unresolved ? [OUTSIDE] : this.ofCall(unit, { callee, args: [0], line, within: AT_LOAD });
  }

  private isHarmless(unit: Unit, term: Term): boolean {
    return this.values(unit, term).every((value) => value.kind === "external" && !this.registers(value));
  }

  private isUnresolved(external: External): boolean {
    if (external.knowledge.library !== undefined) return false;
    return this.engine.memoiser.result(() => sourceOf(this.engine, external)).some(({ kind }) => kind === "unknown");
  }

  private registers({ name, knowledge }: External): boolean {
    return knowledge.registers || CHANGES_STATE.test(name.slice(name.lastIndexOf(".") + 1));
  }

  /** Whose state a call changes. */
  private ofCall(unit: Unit, call: Call): Owner[] {
    const { callee, args, discarded, within } = call;
    const receiver = callee !== 0 && callee[0] === "attr" ? callee[1] : 0;
    const method = callee !== 0 && callee[0] === "attr" ? callee[2] : "";
    const owners = (term: Term | undefined): Owner[] => ownersOf(this.engine, unit, term ?? 0);
    const forEffect = discarded === true && within === AT_LOAD;
    const mutates = STORING_METHODS.has(method) || REMOVING_METHODS.has(method) || CHANGES_STATE.test(method);
    const ofCallee = (value: Value, skip: number): Owner[] => {
      if (value.kind === "bound") return ofCallee(value.target, skip + value.skip);
      if (value.kind === "entity" || value.kind === "instance") {
        const entity = value.kind === "entity" ? value : value.of;
        const members = entity.isClass
          ? this.members(entity, value.kind === "entity" ? ["__init__", "__new__"] : ["__call__"])
          : [entity];
        const given = entity.isClass
          ? [value.kind === "entity" ? 0 : callee, ...args]
          : skip > 0
            ? [receiver, ...args]
            : args;
        return members.flatMap((member) =>
          this.changedBy(member).flatMap((owner) =>
            owner.kind !== "parameter" ? [owner] : owner.of === member ? owners(given[owner.position]) : [],
          ),
        );
      }
      if (value.kind === "external" && /^builtins\.(?:set|del)attr$/.test(value.path)) return owners(args[0]);
      if (value.kind === "external" && !value.path.includes("()"))
        return this.registers(value) || (forEffect && !IDLE_CALL.test(value.name)) || mutates
          ? receiver === 0
            ? [OUTSIDE]
            : owners(receiver)
          : [];
      if (!forEffect && !mutates) return [];
      // A logger, a signal or the like, fetched from outside and then changed.
      if (value.kind === "external" && /getLogger\(\)/.test(value.path))
        return forEffect && !IDLE_CALL.test(value.name) ? [OUTSIDE] : [];
      return owners(receiver === 0 ? callee : receiver);
    };
    const callees = this.values(unit, callee);
    const changed =
      callees.length === 0 && (mutates || forEffect)
        ? owners(receiver)
        : callees.flatMap((value) => ofCallee(value, 0));
    return [...new Set(changed)];
  }

  private members(entity: Entity, names: string[]): Entity[] {
    const found = this.engine.memoiser.result(() => names.flatMap((name) => lookUp(this.engine, entity, name)));
    return found.filter((member): member is Entity => member.kind === "entity" && !member.isClass);
  }

  /** Whose state a function changes: modules', and its own parameters'. */
  private changedBy(entity: Entity): Owner[] {
    if (this.depth > 0) return this.search(entity);
    this.changes = new Map();
    return remember(this.settled, entity, () => this.search(entity));
  }

  private search(entity: Entity): Owner[] {
    const known = this.changes.get(entity);
    if (known !== undefined) return known;
    if (this.depth >= MAX_CALL_DEPTH) return [];
    this.changes.set(entity, []);
    this.depth++;
    const { unit, index, definition } = entity;
    const owners: Owner[] = definition.kind === "function" && definition.rebindsGlobal ? [unit.module] : [];
    for (const store of unit.storesWithin(index)) {
      // `cls.name = ...` changes only the class that is being made.
      const ownAttribute =
        store.base !== 0 && store.base[0] === "name" && this.isClassReceiver(entity) && this.runsOnCreation(entity);
      owners.push(
        ...ownersOf(this.engine, unit, store.base).filter((owner) => !ownAttribute || owner.kind !== "parameter"),
      );
    }
    for (const at of unit.callsWithin(index)) {
      const call = unit.flow.calls[at];
      if (call !== undefined && !call.dormant) owners.push(...this.ofCall(unit, call));
    }
    // A decorator factory's inner function may change what the factory was given.
    for (
      let inner = unit.entity(index + 1);
      inner !== undefined && inner.definition.parent >= index;
      inner = unit.entity(inner.index + 1)
    ) {
      if (inner.parent === entity && !inner.isClass)
        owners.push(...this.changedBy(inner).filter((owner) => owner.kind === "parameter" && owner.of === entity));
    }
    this.depth--;
    // A container on the class is shared by all its subclasses.
    const shared = (owner: Owner): Owner =>
      owner.kind === "parameter" && owner.of === entity && owner.position === 0 && this.isClassReceiver(entity)
        ? unit.module
        : owner;
    const changed = [...new Set(owners.map(shared))];
    this.changes.set(entity, changed);
    return changed;
  }

  private runsOnCreation({ definition }: Entity): boolean {
    return /^__(?:init_subclass|new|init)__$/.test(definition.name);
  }

  private isClassReceiver({ definition, parent }: Entity): boolean {
    return (
      definition.kind === "function" &&
      (definition.receiver === "class" || (definition.receiver === "instance" && parent?.made !== undefined))
    );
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
      const hooks = this.members(entity, entity.made ? ["__new__", "__init__"] : ["__init_subclass__"]);
      const own = hooks.flatMap((hook) => this.changedBy(hook)).filter(({ kind }) => kind !== "parameter");
      this.inherited.set(entity, [...new Set([...above, ...own, ...(entity.enumerated ? [entity.unit.module] : [])])]);
    }
    return this.inherited.get(parent) ?? [];
  }
}
