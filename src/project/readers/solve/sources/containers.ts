import { gather } from "../../../../source/collections.ts";
import { Flag, Op, Role } from "../../../../syntax/records/constraints.ts";
import { CONTAINER_METHODS } from "../../../libraries/standard-library-forms.ts";
import { CALL, extend } from "../state/externals.ts";
import { argumentAt, cellAt, operandCell } from "../state/frames.ts";
import type { Solver } from "../state/solver.ts";
import {
  type Bag,
  type Call,
  type Cell,
  classOf,
  type Method,
  OUTSIDE,
  PLAIN,
  unknown,
  type Value,
  type Values,
} from "../state/values.ts";
import { bagAt, contents, copyAt, KEYS, listAt, rowAt, spelledKey } from "./bags.ts";
import { namedModules } from "./modules.ts";
import { membersNamed } from "./namespaces.ts";
import { callSpecial } from "./objects.ts";

const TYPE_NAME = /^(?:builtins|typing|collections)\.|\.[A-Z_]\w*[a-z]\w*$/;

const isModuleTable = (value: Value): boolean => value.kind === "external" && value.name === "sys.modules";

export function isType(value: Value): boolean {
  if (value.kind === "external") return value.calls === 0 && TYPE_NAME.test(value.name);
  return value.kind === "bag" ? value.shape === "generic" : /^(?:class|family|quoted)$/.test(value.kind);
}

/** An item under a known key, or for `undefined` under any. */
export function item(solver: Solver, holder: Value, key: string | undefined, at: Cell): Values {
  if (holder.kind === "bag") return contents(solver, holder, key);
  const spelled = key === undefined ? PLAIN : solver.text(key);
  if (holder.kind === "namespace") return membersNamed(solver, holder.of, spelled, at);
  if (holder.kind === "instance") return callSpecial(solver, holder, "__getitem__", at, solver.constant(at, spelled));
  return isModuleTable(holder) ? namedModules(solver, spelled, at.unit) : iterate(solver, holder, at);
}

export function iterate(solver: Solver, holder: Value, at: Cell): Values {
  switch (holder.kind) {
    case "bag":
      return contents(solver, holder, holder.shape === "dict" ? KEYS : undefined);
    case "text":
      return [holder.form === "prefix" ? PLAIN : solver.text(holder.text, "piece")];
    case "namespace":
      return [PLAIN];
    case "view":
      return [holder];
    case "unknown":
      return [unknown(holder.source)];
    case "external":
      return [extend(solver, at, holder, CALL)];
    case "instance":
      return gather(callSpecial(solver, holder, "__iter__", at), (iterator) =>
        iterator.kind === "instance" ? callSpecial(solver, iterator, "__next__", at) : iterate(solver, iterator, at),
      );
    default:
      return holder.kind === "nothing" ? [] : [OUTSIDE];
  }
}

export function subscriptValues(solver: Solver, cell: Cell): Values {
  const { unit, node } = cell;
  const key = operandCell(solver, cell, Role.Key);
  const unpacks = unit.has(node, Flag.Unpacks);
  return gather(solver.valuesOf(operandCell(solver, cell)), (holder) => {
    if (unpacks && (holder.kind !== "bag" || holder.shape === "dict")) return iterate(solver, holder, cell);
    if (holder.kind === "namespace")
      return gather(solver.valuesOf(key), (name) => membersNamed(solver, holder.of, name, cell));
    if (holder.kind === "instance") return callSpecial(solver, holder, "__getitem__", cell, key);
    if (isModuleTable(holder)) return gather(solver.valuesOf(key), (name) => namedModules(solver, name, unit));
    if (unpacks || !(isType(holder) || unit.has(node, Flag.InType))) return item(solver, holder, spelledKey(key), cell);
    const items = unit.op(key.node) === Op.Tuple ? unit.all(key.node, Role.Value) : [key.node];
    const cells = items.map((each) => cellAt(solver, key.frame, each));
    const generic = genericAt(solver, cell, holder, cells);
    return unit.has(node, Flag.InType) || !hasOwnSubscript(solver, holder) ? [generic] : [generic, OUTSIDE];
  });
}

export function genericAt(solver: Solver, cell: Cell, origin: Value | undefined, items: Cell[]): Bag {
  const all = (): Values => gather(items, (each) => solver.valuesOf(each));
  return bagAt(cell, origin, "generic", all, { items, ...(origin && { origin }) });
}

/** Whether subscripting a class runs code that may give anything. */
export function hasOwnSubscript({ hierarchy }: Solver, holder: Value): boolean {
  const of = classOf(holder);
  if (of === undefined) return false;
  const isServed = hierarchy
    .metaclassesOf(of)
    .some((meta) => hierarchy.definersOf(meta, "__getitem__", "own").length > 0);
  return isServed || hierarchy.derivesFrom(of, /^enum\./);
}

export function methodResult(solver: Solver, method: Method, call: Call): Values {
  const { result, args } = call;
  const { name, of } = method;
  const [first, second] = [argumentAt(call, 0), argumentAt(call, 1)];
  const under = (key: string | undefined): Values =>
    key === KEYS ? iterate(solver, of, result) : item(solver, of, key, result);
  const home = solver.constant(result, method);
  const pair = (): Bag => rowAt(home, "pair", [() => under(KEYS), () => under(undefined)]);
  const kind = CONTAINER_METHODS.get(name);
  if (kind === "extends" && (of.kind === "namespace" || of.shape !== "tuple")) return [of];
  if (kind === "extends" || kind === "copies") {
    const holders = (): Values =>
      solver.valuesOf(operandCell(solver, result)).flatMap((each) => (each.kind === "method" ? each.of : []));
    return [copyAt(solver, result, of, () => [of, ...holders(), ...gather(args, ({ cell }) => solver.valuesOf(cell))])];
  }
  if (kind === "pairs") return [name === "items" ? listAt(home, name, () => [pair()]) : pair()];
  if (kind === "lists") return [listAt(home, name, () => under(name === "keys" ? KEYS : undefined))];
  if (kind !== "takes" && kind !== "defaults") return [kind === undefined ? OUTSIDE : PLAIN];
  const found =
    of.kind === "namespace" && first !== undefined
      ? gather(solver.valuesOf(first), (text) => membersNamed(solver, of.of, text, result))
      : under(first && of.kind === "bag" && of.shape === "dict" ? spelledKey(first) : undefined);
  return second === undefined ? found : [...found, ...solver.valuesOf(second)];
}
