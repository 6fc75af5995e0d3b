import { ANY_NAME, Flag, MODULE, Op, Role } from "../../../../syntax/records/constraints.ts";
import type { Place } from "../../link/program.ts";
import type { Unit } from "../../link/unit.ts";
import { BOUNDS, SEARCH_COST } from "./bounds.ts";
import { generalCell, operandCell } from "./frames.ts";
import type { Solver } from "./solver.ts";
import { type Cell, GUESSED, type Shared, type Text, Tracking } from "./values.ts";

/** Whether a read or store is made on the first parameter of a method, whose class is known at once. */
export function isOnReceiver({ unit, node }: Place, flags: number = Flag.TakesInstance | Flag.TakesClass): boolean {
  const base = unit.operand(node, Role.Target) ?? MODULE;
  const method = unit.scope(base);
  return unit.has(method, flags) && unit.operand(method, Role.Parameter) === base;
}

export const CONSTRUCTING = /^(?:__init__|__post_init__|__attrs_post_init__|model_post_init)$/;

const isCalled = ({ unit, node }: Place): boolean =>
  unit.users(node).some(([role, user]) => role === Role.Target && unit.op(user) === Op.Call);

/** The kinds of search for the nodes of one name. */
const SEARCHES = {
  reads: [Op.Attribute, ({ unit, node }) => unit.users(node).length > 0],
  /** Reads that do more than call what they find. */
  values: [Op.Attribute, ({ unit, node }) => !unit.isOnlyCalled(node)],
  calls: [Op.Attribute, (place) => isCalled(place) || isOnReceiver(place)],
  moduleReads: [Op.Attribute, ({ unit, node }) => unit.importBehind(node) !== undefined],
  stores: [Op.Store, () => true],
  /** Stores other than those of a method on its own object. */
  outerStores: [Op.Store, (place) => !isOnReceiver(place, Flag.TakesInstance)],
  /** Stores other than those of a constructor on its own object. */
  laterStores: [
    Op.Store,
    (place) => !isOnReceiver(place) || !CONSTRUCTING.test(place.unit.name(place.unit.scope(place.node))),
  ],
  imports: [Op.Import, () => true],
  globals: [Op.Global, () => true],
  starred: [Op.Variable, ({ unit, node }) => unit.scope(node) === MODULE && unit.module.importsOf("*").length > 0],
} satisfies Record<string, [Op, (place: Place) => boolean]>;

/** Finding out what a parameter or a field holds may take the whole program. What a module names is close at hand. */
function isWorthResolving(place: Place): boolean {
  const { unit, node } = place;
  if (isOnReceiver(place) || unit.has(node, Flag.Super)) return true;
  let base = unit.operand(node, Role.Target) ?? MODULE;
  while (unit.op(base) === Op.Attribute || unit.op(base) === Op.Call) {
    if (unit.name(base) === "__class__" && isOnReceiver({ unit, node: base })) return true;
    base = unit.operand(base, Role.Target) ?? MODULE;
  }
  const hasPrefix = ([, user]: [number, number]): boolean =>
    unit.op(unit.operand(user, Role.Key) ?? MODULE) === Op.Prefixed;
  return (
    unit.scope(base) === MODULE ||
    unit.op(base) === Op.Import ||
    (unit.name(node) === "__dict__" && unit.users(node).some(hasPrefix))
  );
}

/** Where nothing else has needed the holder, the name alone decides. */
function guess(solver: Solver, cell: Cell): void {
  const { unit } = cell.frame;
  const name = unit.name(cell.node);
  if (operandCell(solver, cell).need > 0) solver.open(cell);
  else if (unit.op(cell.node) === Op.Attribute) solver.rules.attribute(solver, GUESSED, name, cell);
  else solver.feed<Shared>(`stores ${name}`).push({ holder: GUESSED, cell: operandCell(solver, cell, Role.Value) });
}

/** With this few calls of a name, it is worth asking the callers what each is made on. */
const FEW = 3;
const UNBOUNDED_NAMES = new Set(["__dict__", "__class__", "__init__", ANY_NAME]);

/**
 * Puts in force the nodes of one name in the modules that may be loaded beside `near`.
 * False when there are too many to search.
 */
export function openNamesakes(
  solver: Solver,
  search: keyof typeof SEARCHES,
  name: string,
  near: Unit,
  bound: number = BOUNDS.namesakes,
): boolean {
  if (solver.purpose === "loads" || near.module.installed) return false;
  return solver.once(solver.program.company.groupOf(near.module), `${search} ${name} ${bound}`, () => {
    const [op, matters] = SEARCHES[search];
    const all = solver.program.find(op, name, near);
    const places = all.filter((place) => matters(place));
    const hasBase = op === Op.Attribute || op === Op.Store;
    const isBounded = hasBase && search !== "moduleReads" && !UNBOUNDED_NAMES.has(name);
    if (isBounded && places.filter((place) => !isOnReceiver(place)).length > bound) return false;
    for (const place of places) {
      const cell = generalCell(solver, place);
      if (!hasBase || isWorthResolving(place)) {
        solver.open(cell);
        if (name === "__dict__")
          solver.watch(cell, (value) => value.kind === "namespace" && solver.track(value, Tracking.Flow));
        if (hasBase) solver.demand(operandCell(solver, cell));
      } else if (search === "reads" && places.length <= FEW && isCalled(place)) {
        solver.open(cell);
        solver.demand(operandCell(solver, cell), BOUNDS.otherHops + SEARCH_COST);
      } else if (!UNBOUNDED_NAMES.has(name)) solver.whenSettled(cell, () => guess(solver, cell));
    }
    return true;
  });
}

export function isStored(solver: Solver, name: string, near: Unit): boolean {
  const { program } = solver;
  const search = (): boolean => program.find(Op.Store, name).some(({ unit }) => program.meet(near, unit));
  return near.module.installed || solver.once(program.company.groupOf(near.module), `stored ${name}`, search);
}

export function mayBe({ form, text }: Text, name: string): boolean {
  return form === "prefix" ? name.startsWith(text) : form === "piece" ? text.split(/\W/).includes(name) : text === name;
}

/** Whether a string that spells a name is passed on or kept, as for `attrgetter` or a table of method names. */
export function isSpelled(solver: Solver, name: string, near: Unit): boolean {
  const isKept = ({ unit, node }: Place): boolean => unit.users(node).some(([role]) => role !== Role.Key);
  return solver.program.find(Op.Text, name, near).some(isKept);
}
