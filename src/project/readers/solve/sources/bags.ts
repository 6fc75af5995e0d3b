import { gather } from "../../../../source/collections.ts";
import { Op, Role } from "../../../../syntax/records/constraints.ts";
import { cellAt } from "../state/frames.ts";
import type { Solver } from "../state/solver.ts";
import { type Bag, type Cell, isLost, made, OUTSIDE, type Value, type Values } from "../state/values.ts";

/** Beside a container's known keys: its keys themselves, and containers whose contents it has too. */
export const KEYS = "<keys>";
export const COPIES = "<copies>";

type Contents = Bag["initial"];

/** The container that a cell makes under a key. */
export function bagAt(birth: Cell, key: unknown, shape: Bag["shape"], initial: Contents, more?: Partial<Bag>): Bag {
  const access = shape === "tuple" || shape === "generic" ? "frozen" : undefined;
  return made(birth, key, () => ({ kind: "bag", shape, birth, initial, access, ...more }));
}

/** A list that is only looked through. */
export function listAt(birth: Cell, key: unknown, items: () => Values): Bag {
  return bagAt(birth, key, "list", items, { access: "frozen" });
}

export function rowAt(birth: Cell, key: unknown, columns: (() => Values)[]): Bag {
  const taken = (position: string | undefined): (() => Values)[] =>
    columns.filter((_, index) => position === undefined || position === String(index));
  return bagAt(birth, key, "tuple", (position) => gather(taken(position), (column) => column()));
}

/** Whether what was put under one key may come out under another. Undefined is any key. */
export function isUnder(put: string | undefined, key: string | undefined): boolean {
  return put === key || (put !== KEYS && key !== KEYS && (put === undefined || key === undefined));
}

/** What comes out under a key. Only a tuple keeps positions apart, and only a dict keys. */
export function contentOf(solver: Solver, bag: Bag, wanted?: string): Cell {
  const key = bag.shape === "tuple" || bag.shape === "dict" ? wanted : undefined;
  const additions = (): Values =>
    solver.fork(solver.usesOf(bag), (use) => {
      if (use.kind !== "put") return isLost(use) ? [OUTSIDE] : [];
      if (use.key === COPIES) return copied(solver, solver.valuesOf(use.value), bag, key);
      return isUnder(use.key, key) ? solver.valuesOf(use.value) : [];
    });
  return solver.part(bag, `in ${key}`, bag.birth, () =>
    bag.access === undefined ? [...bag.initial(key), ...(solver.hop(1, additions) ?? [OUTSIDE])] : bag.initial(key),
  );
}

export function contents(solver: Solver, bag: Bag, key?: string): Values {
  return solver.valuesOf(contentOf(solver, bag, key));
}

/** What a container has under a key once it has taken over the contents of others. */
export function copied(solver: Solver, sources: Values, into: Pick<Bag, "shape" | "birth">, key?: string): Values {
  const { rules } = solver;
  const { birth } = into;
  return gather(sources, (source) => {
    if (into.shape === "dict" && source.kind === "bag" && source.shape !== "dict")
      return gather(contents(solver, source), (pair) => rules.item(solver, pair, key === KEYS ? "0" : "1", birth));
    const isByKey = into.shape === "dict" && key !== KEYS;
    return isByKey ? rules.item(solver, source, key, birth) : rules.iterate(solver, source, birth);
  });
}

/** One copy stands for all that a place makes, so that a loop which copies its own result ends. */
export function copyAt(solver: Solver, birth: Cell, original: Value, sources: () => Values): Bag {
  const isDict = original.kind === "namespace" || (original.kind === "bag" && original.shape === "dict");
  const shape = isDict ? "dict" : "list";
  return bagAt(birth, shape, shape, (key) => copied(solver, sources(), { shape, birth }, key));
}

/** What iterating each value of a cell gives. */
export function itemsIn(solver: Solver, cell: Cell): Cell {
  return solver.derived(cell, "items", () =>
    gather(solver.valuesOf(cell), (value) => solver.rules.iterate(solver, value, cell)),
  );
}

/** The text of a key that is written out. */
export function spelledKey({ unit, node, compute }: Cell): string | undefined {
  return (compute === undefined && unit.op(node) === Op.Text && unit.name(node)) || undefined;
}

export function literalAt(solver: Solver, birth: Cell): Bag {
  const { unit, node, frame } = birth;
  const op = unit.op(node);
  const shape = op === Op.Dict ? "dict" : op === Op.List ? "list" : "tuple";
  return bagAt(birth, op, shape, (key) =>
    gather([...unit.operands(node).entries()], ([position, [label, operand]]) => {
      const values = (): Values => solver.valuesOf(cellAt(solver, frame, operand));
      if (label === Role.DoubleStar) return copied(solver, values(), { shape, birth }, key);
      const put = label === Role.Key ? KEYS : op === Op.Tuple ? String(position) : unit.word(label) || undefined;
      return isUnder(put, key) ? values() : [];
    }),
  );
}
