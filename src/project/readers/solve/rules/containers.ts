import { ANY_NAME, Role } from "../../../../syntax/records/constraints.ts";
import { CONTAINER_METHODS } from "../../../libraries/standard-library-forms.ts";
import { escapeAll, escapeValue } from "../reading/escape.ts";
import { bagAt, COPIES, contentOf, copyAt, KEYS, listOf, pairOf, slotOf, spelledKey } from "../state/bags.ts";
import { extend, setsByReading } from "../state/externals.ts";
import type { Solver } from "../state/solver.ts";
import {
  type Bag,
  type Call,
  type Cell,
  KEYWORD,
  type Method,
  type Namespace,
  OUTSIDE,
  PLAIN,
  unknown,
  type Value,
} from "../state/values.ts";
import { argumentAt } from "./arguments.ts";
import { store } from "./fields.ts";
import { addNamedModules } from "./modules.ts";
import { addMembers } from "./namespaces.ts";
import { callSpecial } from "./objects.ts";

/** An item under a known key, or for `undefined` under any. */
export function item(solver: Solver, holder: Value, key: string | undefined, to: Cell): void {
  const spelled = key === undefined ? PLAIN : solver.text(key);
  if (holder.kind === "bag") solver.flow(contentOf(solver, holder, key), to);
  else if (holder.kind === "namespace") addMembers(solver, holder.of, spelled, to);
  else if (holder.kind === "instance") callSpecial(solver, holder, "__getitem__", to, [solver.constant(to, spelled)]);
  else if (holder.kind === "external" && holder.name === "sys.modules") addNamedModules(solver, spelled, to);
  else iterate(solver, holder, to);
}

export function iterate(solver: Solver, holder: Value, to: Cell): void {
  if (holder.kind === "bag") solver.flow(contentOf(solver, holder, holder.shape === "dict" ? KEYS : undefined), to);
  else if (holder.kind === "text") solver.add(to, holder.form === "prefix" ? PLAIN : solver.text(holder.text, "piece"));
  else if (holder.kind === "namespace") solver.add(to, PLAIN);
  else if (holder.kind === "view") solver.add(to, holder);
  else if (holder.kind === "unknown") solver.add(to, unknown(holder.source));
  else if (holder.kind === "external") solver.add(to, extend(solver, to, holder, "()"));
  else if (holder.kind === "instance") {
    if (!solver.isFirst(to, holder)) return;
    const iterators = solver.cell(to);
    callSpecial(solver, holder, "__iter__", iterators, []);
    solver.eachFor(to, iterators, (iterator) => {
      if (iterator.kind === "instance") callSpecial(solver, iterator, "__next__", to, []);
      else iterate(solver, iterator, to);
    });
  } else if (holder.kind !== "nothing") {
    escapeValue(solver, holder, to);
    solver.add(to, OUTSIDE);
  }
}

export function storeItem(solver: Solver, holder: Value, key: Cell, value: Cell, site: Cell): void {
  if (holder.kind === "bag") {
    solver.flow(value, slotOf(solver, holder, spelledKey(key)));
    if (holder.shape === "dict") solver.flow(key, slotOf(solver, holder, KEYS));
  } else if (holder.kind === "namespace") store(solver, holder.of, spelledKey(key) ?? ANY_NAME, value, site);
  else if (holder.kind === "instance") callSpecial(solver, holder, "__setitem__", site, [key, value]);
  else if (holder.kind === "external" && setsByReading(holder, "__setitem__"))
    callSpecial(solver, holder, "__setitem__", site, [value]);
  else if (holder.kind !== "nothing") for (const cell of [key, value]) escapeAll(solver, cell, site);
}

/** A namespace is read as a dict of its members, and changing it lets its owner escape. */
function asDict(solver: Solver, namespace: Namespace, at: Cell): Bag {
  return bagAt(at, "dict", namespace, (dict) => solver.add(slotOf(solver, dict, COPIES), namespace));
}

export function callMethod(solver: Solver, method: Method, call: Call): void {
  const { result, args } = call;
  const { name, of } = method;
  const [first, second] = [argumentAt(call, 0), argumentAt(call, 1)];
  const kind = CONTAINER_METHODS.get(name);
  const bag = of.kind === "bag" ? of : asDict(solver, of, result);
  const key = first && bag.shape === "dict" ? spelledKey(first) : undefined;
  const pair = (): Bag =>
    pairOf(solver, result, "pair", [contentOf(solver, bag, KEYS), contentOf(solver, bag, undefined)]);
  if (of.kind === "namespace" && (kind === "adds" || kind === "extends" || kind === "defaults"))
    for (const { cell } of args) store(solver, of.of, ANY_NAME, cell, result);
  if (kind === "adds") for (const { cell } of args) solver.flow(cell, slotOf(solver, bag));
  else if (kind === "extends" || kind === "copies") {
    const grown = kind === "extends" && bag.shape !== "tuple" ? bag : copyAt(solver, result, bag);
    for (const { role, keyword, cell } of args)
      solver.flow(cell, slotOf(solver, grown, role === KEYWORD ? keyword : COPIES));
    solver.add(result, grown);
  } else if (kind === "takes" || kind === "defaults") {
    if (of.kind === "namespace" && first !== undefined)
      solver.eachSurelyFor(result, first, (text) => addMembers(solver, of.of, text, result));
    else solver.flow(contentOf(solver, bag, key), result);
    if (second !== undefined) solver.flow(second, result);
    if (kind === "defaults" && first !== undefined && second !== undefined)
      storeItem(solver, bag, first, second, result);
  } else if (kind === "pairs")
    solver.add(result, name === "items" ? listOf(solver, result, "view", solver.constant(result, pair())) : pair());
  else if (kind === "lists")
    solver.add(result, listOf(solver, result, "view", contentOf(solver, bag, name === "keys" ? KEYS : undefined)));
  else {
    // A sort's key gets the items.
    if (name === "sort" && args.length > 0) escapeAll(solver, contentOf(solver, bag, undefined), result);
    for (const { role, cell } of args) if (kind === undefined || role !== Role.Value) escapeAll(solver, cell, result);
    if (kind === undefined) escapeValue(solver, of, result);
    solver.add(result, kind === undefined ? OUTSIDE : PLAIN);
  }
}
