import { Op } from "../../../syntax/records/constraints.ts";
import { nameOf, placeOf } from "../link/unit.ts";
import type { Step } from "../solve/reading/findings.ts";
import type { Bound, Cell } from "../solve/state/values.ts";

function describeCell({ unit, node, compute }: Cell<unknown>): string | undefined {
  const name = unit.name(node);
  const words: Partial<Record<number, string>> = {
    [Op.Parameter]: `passed to ${unit.localName(unit.scope(node))}(${name})`,
    [Op.Import]: `imported${name && ` as ${name}`}`,
    [Op.Attribute]: `taken as .${name}`,
    [Op.Store]: `stored as .${name}`,
    [Op.Each]: "taken from a container",
    [Op.Item]: "taken by a subscript",
    [Op.Call]: "returned by a call",
  };
  const isContainer = unit.op(node) === Op.List || unit.op(node) === Op.Dict || unit.op(node) === Op.Tuple;
  return compute === undefined ? words[unit.op(node)] : isContainer ? "put in a container" : undefined;
}

/** The places through which a value came to the cell in which it was read, the earliest first. */
export function trailOf({ cell: last, value, isType }: Step): string[] {
  const cells = new Set<Cell<unknown>>([last]);
  const carries = (each: unknown): boolean => each === value || (each as Bound).target === value;
  for (const cell of cells) {
    const source = cell.inputs?.find((input) => !cells.has(input) && input.values.some(carries));
    if (source !== undefined) cells.add(source);
  }
  const moves = [...cells].reverse().flatMap((cell) => {
    const words = describeCell(cell);
    return words === undefined ? [] : `${placeOf(cell)}: ${words}`;
  });
  if (isType) moves.push(`${placeOf(last)}: named in a type that is read`);
  return value.kind === "class" || value.kind === "function"
    ? [`${placeOf(value)}: ${nameOf(value)} is defined`, ...moves]
    : moves;
}
