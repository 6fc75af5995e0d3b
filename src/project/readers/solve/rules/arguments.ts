import { Flag, Op, Role } from "../../../../syntax/records/constraints.ts";
import { bagAt, COPIES, contentOf, KEYS, slotOf } from "../state/bags.ts";
import { cellAt, operandCell } from "../state/frames.ts";
import type { Solver } from "../state/solver.ts";
import { type Argument, type Bag, type Call, type Cell, type Frame, KEYWORD, PLAIN } from "../state/values.ts";

/** The tuple of a `*` parameter, or the dict of a `**` one. */
export function collectorOf(solver: Solver, parameter: Cell): Bag {
  const isRest = parameter.frame.unit.has(parameter.node, Flag.Rest);
  return bagAt(parameter, isRest ? "tuple" : "dict", "collector", (bag) => {
    solver.add(parameter, bag);
    if (!isRest) solver.add(slotOf(solver, bag, KEYS), PLAIN);
  });
}

/** What `**mapping` gives for a keyword, or for `undefined` for any. */
export function keywordIn(
  solver: Solver,
  { cell }: Argument,
  keyword: string | undefined,
  to = solver.cell(cell),
): Cell {
  solver.eachFor(to, cell, (mapping) => solver.rules.item(solver, mapping, keyword, to));
  return to;
}

/** A tuple that is passed on whole, as a wrapper does with `*args`, keeps its positions. */
function passStarred(solver: Solver, { cell }: Argument, position: number | undefined, to: Cell): void {
  if (position === undefined || !cell.isNode || cell.frame.unit.op(cell.node) !== Op.Each) solver.flow(cell, to);
  else
    solver.eachFor(to, operandCell(solver, cell), (sequence) => {
      if (sequence.kind === "bag" && sequence.shape === "tuple")
        solver.flow(contentOf(solver, sequence, String(position)), to);
      else solver.rules.iterate(solver, sequence, to);
    });
}

/** The cell of the argument at a position or under a keyword. */
export function argumentAt({ args }: Call, position: number, keyword?: string): Cell | undefined {
  const ordered = args.filter(({ role }) => role === Role.Value || role === Role.Star);
  const starred = ordered.slice(0, position).find(({ role }) => role === Role.Star);
  return (args.find((each) => each.keyword === keyword) ?? starred ?? ordered[position])?.cell;
}

/** Lets a call's arguments flow into the parameters of a run, or into just one of them. */
export function bind(solver: Solver, { args }: Call, frame: Frame, only?: number): void {
  const { unit } = frame;
  const parameters = unit.all(frame.node, Role.Parameter);
  const ordered = args.filter(({ role }) => role === Role.Value || role === Role.Star);
  const firstStar = ordered.findIndex(({ role }) => role === Role.Star);
  const counted = firstStar < 0 ? ordered : ordered.slice(0, firstStar);
  const uncounted = ordered.slice(counted.length);
  const mappings = args.filter(({ role }) => role === Role.DoubleStar);
  for (const [position, node] of parameters.entries()) {
    if (only !== undefined && node !== only) continue;
    const cell = cellAt(solver, frame, node);
    if (unit.has(node, Flag.Rest)) {
      const rest = collectorOf(solver, cell);
      for (const [index, extra] of counted.slice(position).entries())
        solver.flow(extra.cell, slotOf(solver, rest, String(index)));
      for (const extra of uncounted) solver.flow(extra.cell, slotOf(solver, rest));
    } else if (unit.has(node, Flag.Keywords)) {
      const keywords = collectorOf(solver, cell);
      for (const { role, keyword, cell: value } of args) {
        const isNamed = parameters.some((other) => other !== node && unit.name(other) === keyword);
        if (role === KEYWORD && !isNamed) solver.flow(value, slotOf(solver, keywords, keyword));
      }
      for (const mapping of mappings) solver.flow(mapping.cell, slotOf(solver, keywords, COPIES));
    } else {
      const isOrdered = !unit.has(node, Flag.ByKeyword);
      const exact =
        (isOrdered ? counted[position] : undefined) ?? args.find(({ keyword }) => keyword === unit.name(node));
      if (exact !== undefined) solver.flow(exact.cell, cell);
      else {
        for (const [index, extra] of isOrdered ? uncounted.entries() : [])
          passStarred(solver, extra, index === 0 ? position - counted.length : undefined, cell);
        for (const mapping of mappings) keywordIn(solver, mapping, unit.name(node), cell);
        if (unit.operand(node, Role.Default) !== undefined) solver.flow(operandCell(solver, cell, Role.Default), cell);
      }
    }
  }
}
