import { Op } from "../../../../syntax/records/constraints.ts";
import { SEARCH_COST } from "./bounds.ts";
import { made, partOf } from "./frames.ts";
import type { Solver } from "./solver.ts";
import { type Bag, type Cell, tracer, type Value } from "./values.ts";

/** The slots of a container beside those of its known keys: values under other keys, the keys, and all values. */
export const OTHER = "<other>";
export const KEYS = "<keys>";
export const ALL = "<all>";
/** Holds containers whose contents it has too. */
export const COPIES = "<copies>";
export const SLOTS = [ALL, KEYS, COPIES];

/** The container that a cell makes, filled when it is first made. */
export function bagAt(cell: Cell, shape: Bag["shape"], key: unknown, fill?: (bag: Bag) => void): Bag {
  let isNew = false;
  const bag = made(cell, key, (): Bag => {
    isNew = true;
    return { kind: "bag", ...tracer(cell), shape };
  });
  if (isNew) fill?.(bag);
  return bag;
}

/** Where things are put. Only a tuple keeps positions apart, and only a dict keys. */
export function slotOf(solver: Solver, bag: Bag, key: string = OTHER): Cell {
  const isKept = key.startsWith("<") || bag.shape === "tuple" || bag.shape === "dict";
  const name = isKept ? key : OTHER;
  return partOf(solver, bag, name, (cell) => {
    cell.holder = bag;
    if (!SLOTS.includes(name)) solver.flow(cell, slotOf(solver, bag, ALL));
  });
}

export function pairOf(solver: Solver, at: Cell, key: unknown, cells: Cell[]): Bag {
  const pair = bagAt(at, "tuple", key);
  for (const [position, cell] of cells.entries()) solver.flow(cell, slotOf(solver, pair, String(position)));
  return pair;
}

/** What comes out under a key, under `KEYS`, or for `undefined` under any key. */
export function contentOf(solver: Solver, bag: Bag, key: string | undefined): Cell {
  const isKeyed = key !== undefined && (bag.shape === "tuple" || bag.shape === "dict");
  const wanted = isKeyed ? key : undefined;
  return partOf(solver, bag, `out ${wanted ?? ALL}`, (cell) => {
    cell.cost = 1;
    solver.flow(slotOf(solver, bag, wanted ?? ALL), cell);
    if (wanted !== undefined && wanted !== KEYS) solver.flow(slotOf(solver, bag), cell);
    solver.eachFor(cell, slotOf(solver, bag, COPIES), (source) => copy(solver, bag, source, wanted, cell));
    // Whoever else has it may put something in.
    if (bag.shape === "tuple" || bag.shape === "generic" || solver.purpose === "loads") return;
    const additions = partOf(solver, bag, "additions", (search) => {
      search.cost = SEARCH_COST;
      solver.onDemand(search, () => solver.track(bag));
    });
    solver.flow(additions, cell);
  });
}

function copy(solver: Solver, bag: Bag, source: Value, key: string | undefined, to: Cell): void {
  const { rules } = solver;
  if (bag.shape !== "dict") rules.iterate(solver, source, to);
  else if (source.kind === "bag" && source.shape !== "dict")
    solver.eachFor(to, contentOf(solver, source, undefined), (pair) =>
      rules.item(solver, pair, key === KEYS ? "0" : "1", to),
    );
  else if (key === KEYS) rules.iterate(solver, source, to);
  else rules.item(solver, source, key, to);
}

/** What iterating each value of a cell gives. */
export function itemsIn(solver: Solver, cell: Cell): Cell {
  const items = solver.cell(cell);
  solver.eachFor(items, cell, (value) => solver.rules.iterate(solver, value, items));
  return items;
}

/** The text of a key that is written out. */
export function spelledKey({ frame: { unit }, node, isNode }: Cell): string | undefined {
  return (isNode && unit.op(node) === Op.Text && unit.name(node)) || undefined;
}

export function listOf(solver: Solver, at: Cell, key: unknown, items: Cell): Bag {
  const list = bagAt(at, "list", key);
  solver.flow(items, slotOf(solver, list));
  return list;
}

/** One copy stands for all that a place makes, so that a loop which copies its own result ends. */
export function copyAt(solver: Solver, at: Cell, original: Bag): Bag {
  const shape = original.shape === "dict" ? "dict" : "list";
  const copy = bagAt(at, shape, `copy ${shape}`);
  solver.add(slotOf(solver, copy, COPIES), original);
  return copy;
}
