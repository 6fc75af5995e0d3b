import type { Term } from "../../syntax/records/flow.ts";
import type { Module } from "../modules/module.ts";
import { membersOf, receiverClass } from "./attributes.ts";
import type { Engine } from "./engine.ts";
import { evaluate } from "./evaluate.ts";
import type { Entity, Unit } from "./values.ts";

/** Whose an object is: a module's, a caller's, or something's outside the project. */
export type Owner = Module | { kind: "parameter"; of: Entity; position: number } | { kind: "outside" };

export const OUTSIDE: Owner = { kind: "outside" };
const MAX_HOPS = 6;

/** The owners of the object that a term leads to. None when the code has just made it. */
export function ownersOf(engine: Engine, unit: Unit, term: Term, hops: number = MAX_HOPS): Owner[] {
  if (term === 0 || hops === 0) return [];
  switch (term[0]) {
    case "attr":
      return isSharedByClass(unit, term[1], term[2]) ? [unit.module] : ownersOf(engine, unit, term[1], hops);
    case "index":
    case "item":
      return ownersOf(engine, unit, term[1], hops);
    case "any":
      return term[1].flatMap((choice) => ownersOf(engine, unit, choice, hops - 1));
    case "name":
      return ownersOfName(engine, unit, term[1], hops);
    case "param": {
      const of = unit.entity(term[1]);
      return of === undefined ? [] : [{ kind: "parameter", of, position: term[2] }];
    }
    case "import": {
      const record = unit.imports[term[1]];
      return [(record && !unit.module.installed && engine.layout.loadedBy(unit.module, record)) || OUTSIDE];
    }
    case "call":
      return ownersOfResult(engine, unit, unit.flow.calls[term[1]]?.callee ?? 0, hops);
    default:
      return [];
  }
}

/** `self.instances` is the class's own list unless some method gives each object one. */
function isSharedByClass(unit: Unit, holder: Term, name: string): boolean {
  if (name === "__class__") return true;
  const owner = unit.entity(receiverClass(unit, holder) ?? -1);
  const members = owner && membersOf(owner);
  return (
    members?.variables.has(name) === true &&
    !members.stored.has(name) &&
    (!members.fields.has(name) || owner?.definition.decorators.length === 0)
  );
}

function ownersOfName(engine: Engine, unit: Unit, target: number | string, hops: number): Owner[] {
  if (typeof target === "string")
    return target === "__module__" ? [unit.module] : unit.module.importsOf("*").length > 0 ? [OUTSIDE] : [];
  const owners = (unit.flow.variables[target] ?? [])
    .slice(0, MAX_HOPS)
    .flatMap((value) => ownersOf(engine, unit, value, hops - 1));
  return owners.length === 0 && unit.globalName(target) !== undefined ? [unit.module] : owners;
}

/** `get_registry()` and `REGISTRY.setdefault(...)` give out what someone else keeps. */
function ownersOfResult(engine: Engine, unit: Unit, callee: Term, hops: number): Owner[] {
  if (callee !== 0 && callee[0] === "name" && callee[1] === "type") return [unit.module];
  if (callee !== 0 && callee[0] === "attr" && (callee[2] === "setdefault" || callee[2] === "get"))
    return ownersOf(engine, unit, callee[1], hops - 1);
  return engine.memoiser
    .result(() => evaluate(engine, unit, callee))
    .flatMap((value) => {
      if (value.kind !== "entity" || value.definition.kind !== "function") return [];
      return value.definition.results
        .slice(0, MAX_HOPS)
        .flatMap((result) => ownersOf(engine, value.unit, result, Math.min(hops - 1, 2)));
    })
    .filter(({ kind }) => kind === "module");
}
