import { AT_LOAD, type Call, type Term } from "../../syntax/records/flow.ts";
import { remember } from "../modules/module.ts";
import { lookUp } from "./attributes.ts";
import type { Engine } from "./engine.ts";
import { evaluate } from "./evaluate.ts";
import { STORING_METHODS } from "./guesses.ts";
import { OUTSIDE, type Owner, ownersOf } from "./owners.ts";
import type { Entity, External, Unit, Value } from "./values.ts";

const CHANGES_STATE =
  /(?:^|_)(?:register|install|patch|connect|subscribe|listen|listens|receiver|configure|setup|enable|disable)(?:_|$)|^(?:set|add)_|^(?:basicConfig|dictConfig|filterwarnings|simplefilter|setdefault|putenv|chdir|load_dotenv|shared_task|task|print|setLoggerClass|addLevelName)$/;
/** Their results are thrown away, and still they change nothing that a program can see. */
const IDLE_CALL = /^(?:builtins\.isinstance|warnings\.warn|typing\.\w+)$|\.(?:debug|info|warning)$/;
const REMOVING_METHODS = new Set(["pop", "remove", "clear", "discard"]);
const MAX_CALL_DEPTH = 12;

export function registers({ name, knowledge }: External): boolean {
  return knowledge.registers || CHANGES_STATE.test(name.slice(name.lastIndexOf(".") + 1));
}

/** Finds whose state a call or a function changes. */
export class Mutations {
  private readonly engine: Engine;
  private readonly settled = new Map<Entity, Owner[]>();
  /** Answers within one search. Recursion cuts them short, so they would make later answers depend on order. */
  private changes = new Map<Entity, Owner[]>();
  private depth = 0;

  constructor(engine: Engine) {
    this.engine = engine;
  }

  values(unit: Unit, term: Term): Value[] {
    return this.engine.memoiser.result(() => evaluate(this.engine, unit, term));
  }

  ofCall(unit: Unit, call: Call): Owner[] {
    const { callee, args, discarded, within } = call;
    const [receiver, method]: [Term, string] = callee !== 0 && callee[0] === "attr" ? [callee[1], callee[2]] : [0, ""];
    const owners = (term: Term | undefined): Owner[] => ownersOf(this.engine, unit, term ?? 0);
    const forEffect = discarded === true && within === AT_LOAD;
    const mutates = STORING_METHODS.has(method) || REMOVING_METHODS.has(method) || CHANGES_STATE.test(method);
    const ofFunctions = (functions: Entity[], given: Term[]): Owner[] =>
      functions.flatMap((entity) =>
        this.changedBy(entity).flatMap((owner) => {
          if (owner.kind !== "parameter") return [owner];
          return owner.of === entity ? owners(given[owner.position]) : [];
        }),
      );
    const ofExternal = (value: External): Owner[] => {
      const acts = forEffect && !IDLE_CALL.test(value.name);
      if (/^builtins\.(?:set|del)attr$/.test(value.path)) return owners(args[0]);
      // A logger is fetched from outside, wherever it is then kept.
      if (value.path.includes("getLogger()")) return acts ? [OUTSIDE] : [];
      if (value.path.includes("()")) return forEffect || mutates ? owners(receiver || callee) : [];
      if (!acts && !mutates && !registers(value)) return [];
      return receiver === 0 ? [OUTSIDE] : owners(receiver);
    };
    const ofCallee = (value: Value, isBound: boolean): Owner[] => {
      if (value.kind === "bound") return ofCallee(value.target, isBound || value.skip > 0);
      if (value.kind === "external") return ofExternal(value);
      if (value.kind === "instance") return ofFunctions(this.members(value.of, ["__call__"]), [callee, ...args]);
      if (value.kind !== "entity") return forEffect || mutates ? owners(receiver || callee) : [];
      if (value.isClass) return ofFunctions(this.members(value, ["__init__", "__new__"]), [0, ...args]);
      return ofFunctions([value], isBound ? [receiver, ...args] : args);
    };
    const callees = this.values(unit, callee);
    if (callees.length === 0) return mutates || forEffect ? owners(receiver) : [];
    return [...new Set(callees.flatMap((value) => ofCallee(value, false)))];
  }

  members(entity: Entity, names: string[]): Entity[] {
    const found = this.engine.memoiser.result(() => names.flatMap((name) => lookUp(this.engine, entity, name)));
    return found.filter((member): member is Entity => member.kind === "entity" && !member.isClass);
  }

  /** Whose state a function changes: modules', and its own parameters'. */
  changedBy(entity: Entity): Owner[] {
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
}
