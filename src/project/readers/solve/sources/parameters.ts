import { gather } from "../../../../source/collections.ts";
import { Flag, MODULE, Op, Role } from "../../../../syntax/records/constraints.ts";
import { SEARCH_COST } from "../state/bounds.ts";
import { isOrdered, operandCell, ownerOf, valuesAt } from "../state/frames.ts";
import type { Solver } from "../state/solver.ts";
import {
  type Argument,
  type Call,
  type Cell,
  type FunctionValue,
  isLost,
  KEYWORD,
  PLAIN,
  type Values,
} from "../state/values.ts";
import { bagAt, contents, isUnder, KEYS } from "./bags.ts";
import { outsideValues } from "./evidence.ts";

/** A function's calls, and whether there may be others. */
export function callersOf(solver: Solver, of: FunctionValue): { calls: Call[]; isOpen: boolean } {
  const uses = solver.usesOf(of, "calls");
  const calls = uses.flatMap((use) => (use.kind === "call" ? use.call : []));
  // A module's function that nothing calls or finds is there for code outside the project, which is not seen.
  const mayBeFound = of.frame.node !== MODULE || of.unit.name(of.node).startsWith("__");
  const isOpen =
    uses.some((use) => isLost(use) || use.kind === "calledBack") ||
    (calls.length === 0 && (mayBeFound || uses.some(({ kind }) => kind === "offered")));
  return { calls, isOpen };
}

export function parameterValues(solver: Solver, cell: Cell): Values {
  const { frame, unit, node } = cell;
  const { of, call } = frame;
  if (of === undefined) return [];
  const owner = call === undefined && unit.isReceiver(node) ? ownerOf(solver, of) : undefined;
  if (owner !== undefined) {
    if (unit.has(of.node, Flag.TakesClass)) return [owner.family];
    const { hierarchy } = solver;
    return hierarchy.isMetaclass(owner) ? hierarchy.productsOf(owner).map(({ family }) => family) : [owner.anyInstance];
  }
  const overCalls = (bind: (call: Call) => Values): Values => {
    if (call !== undefined) return bind(call);
    const search = (): Values => {
      const { calls, isOpen } = callersOf(solver, of);
      const found = solver.fork(calls, bind);
      return isOpen ? [...found, ...outsideValues(solver, frame, node)] : found;
    };
    const found = solver.purpose === "loads" ? undefined : solver.hop(SEARCH_COST, search);
    return [...(found ?? outsideValues(solver, frame, node)), ...valuesAt(solver, frame, unit.all(node, Role.Default))];
  };
  if (!unit.has(node, Flag.Rest | Flag.Keywords)) return overCalls((each) => bound(solver, each, cell));
  const isRest = unit.has(node, Flag.Rest);
  const collected = (key: string | undefined): Values =>
    key === KEYS ? [PLAIN] : overCalls((each) => (isRest ? restOf : keywordsOf)(solver, each, cell, key));
  return [bagAt(cell, "collector", isRest ? "tuple" : "dict", collected)];
}

/** The arguments whose position is known, and those from the first `*` on. */
function splitAtStar({ args }: Call): [counted: Argument[], uncounted: Argument[]] {
  const ordered = args.filter(isOrdered);
  const star = ordered.findIndex(({ role }) => role === Role.Star);
  return star < 0 ? [ordered, []] : [ordered.slice(0, star), ordered.slice(star)];
}

function positionOf({ unit, node, frame }: Cell): number {
  return unit.all(frame.node, Role.Parameter).indexOf(node);
}

/** What the `**` arguments of a call give for a keyword, or for `undefined` for any. */
export function keywordValues(solver: Solver, { args }: Call, keyword: string | undefined): Values {
  return gather(args, ({ role, cell }) =>
    role === Role.DoubleStar
      ? gather(solver.valuesOf(cell), (map) => solver.rules.item(solver, map, keyword, cell))
      : [],
  );
}

/** A tuple that is passed on whole, as a wrapper does with `*args`, keeps its positions. */
function uncountedValues(solver: Solver, uncounted: Argument[], position: number | undefined): Values {
  return gather(uncounted, (argument) => {
    const { cell } = argument;
    const isWhole = argument === uncounted[0] && cell.compute === undefined && cell.unit.op(cell.node) === Op.Each;
    if (!isWhole || position === undefined || position < 0) return solver.valuesOf(cell);
    return gather(solver.valuesOf(operandCell(solver, cell)), (sequence) =>
      sequence.kind === "bag" && sequence.shape === "tuple"
        ? contents(solver, sequence, String(position))
        : solver.rules.iterate(solver, sequence, cell),
    );
  });
}

function bound(solver: Solver, call: Call, parameter: Cell): Values {
  const { unit, node, frame } = parameter;
  const [counted, uncounted] = unit.has(node, Flag.ByKeyword) ? [[], []] : splitAtStar(call);
  const position = positionOf(parameter);
  const name = unit.name(node);
  const exact = counted[position] ?? call.args.find(({ role, keyword }) => role === KEYWORD && keyword === name);
  if (exact !== undefined) return solver.valuesOf(exact.cell);
  return [
    ...uncountedValues(solver, uncounted, position - counted.length),
    ...keywordValues(solver, call, name),
    ...valuesAt(solver, frame, unit.all(node, Role.Default)),
  ];
}

function restOf(solver: Solver, call: Call, parameter: Cell, key: string | undefined): Values {
  const [counted, uncounted] = splitAtStar(call);
  const start = positionOf(parameter);
  const taken = counted.slice(start).filter((_, index) => isUnder(String(index), key));
  const isCounted = key !== undefined && taken.length > 0;
  const position = key === undefined ? undefined : start + Number(key) - counted.length;
  return [
    ...gather(taken, ({ cell }) => solver.valuesOf(cell)),
    ...(isCounted ? [] : uncountedValues(solver, uncounted, position)),
  ];
}

function keywordsOf(solver: Solver, call: Call, { unit, node, frame }: Cell, key: string | undefined): Values {
  const isNamed = (keyword: string): boolean =>
    unit.all(frame.node, Role.Parameter).some((other) => other !== node && unit.name(other) === keyword);
  const taken = call.args.filter(({ role, keyword }) => role === KEYWORD && isUnder(keyword, key) && !isNamed(keyword));
  return [...gather(taken, ({ cell }) => solver.valuesOf(cell)), ...keywordValues(solver, call, key)];
}
