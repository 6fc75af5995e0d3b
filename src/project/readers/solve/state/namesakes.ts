import { MODULE, Op } from "../../../../syntax/records/constraints.ts";
import type { Place, Unit } from "../../link/unit.ts";
import { BOUNDS } from "./bounds.ts";
import { generalCell, operandCell } from "./frames.ts";
import type { Solver } from "./solver.ts";
import { type ClassValue, classOf, isGeneral, isOpaque, made, type Text, type Value, type Values } from "./values.ts";

// Where the holder of an attribute is not followed, its reads and stores are found by their name.

/** Those on other objects than `self`. Loading, and installed code, look no further than one module. */
export function namesakesOf(solver: Solver, op: Op, name: string, near: Unit): Place[] {
  if (solver.purpose !== "loads" && !near.module.installed) return solver.program.findOnOthers(op, name, near);
  const search = (): Place[] =>
    near.find(op, name).flatMap((node) => (near.isOnReceiver(node) ? [] : { unit: near, node }));
  return made(generalCell(solver, { unit: near, node: MODULE }), `${op} ${name}`, search);
}

/** Those that the methods of these classes make on their own object or class. */
export function ownNamesakesOf(
  { program, hierarchy, purpose }: Solver,
  classes: ReadonlySet<ClassValue>,
  op: Op,
  name: string,
  skipsCalls = false,
): Place[] {
  // Among many classes, it is quicker to start from the name.
  const [first] = classes.size > BOUNDS.width && purpose !== "loads" ? classes : [];
  const named =
    first && !first.unit.module.installed ? program.findOnReceivers(op, name, first.unit, skipsCalls) : undefined;
  if (named !== undefined && named.length < classes.size)
    return named.filter(({ unit, node }) => classes.has(hierarchy.classAt({ unit, node: unit.receiverClassOf(node) })));
  const found: Place[] = [];
  for (const { unit, node: owner } of classes)
    for (const node of unit.onReceiver(owner, op, name, skipsCalls)) found.push({ unit, node });
  return found;
}

/** What a read or store is made on, as far as that shows at once. */
export function holdersAt(solver: Solver, place: Place, hops = 0): Values {
  return solver.glance(operandCell(solver, generalCell(solver, place)), hops);
}

/** Whether what is stored on `holder` may be found on `base`. */
export function mayShare({ hierarchy }: Solver, base: Value, holder: Value): boolean {
  if (base === holder || isOpaque(base) || isOpaque(holder)) return true;
  const [of, other] = [classOf(base), classOf(holder)];
  if (of === undefined || other === undefined || (holder.kind === "instance" && base.kind !== "instance")) return false;
  if (isGeneral(base)) return hierarchy.kinOf(of).has(other);
  if (holder.kind === "class") return hierarchy.ancestorsOf(of).includes(other);
  return isGeneral(holder) && hierarchy.kinOf(of).has(other);
}

export function mayBe({ form, text }: Text, name: string): boolean {
  return form === "prefix" ? name.startsWith(text) : form === "piece" ? text.split(/\W/).includes(name) : text === name;
}

/** Whether a read or store may be made on a module. */
export function mayBeOnModule({ unit, node }: Place): boolean {
  return unit.scope(unit.rootOf(node)) === MODULE || unit.op(unit.rootOf(node)) === Op.Import;
}
