import { Flag, MODULE, Op, Role } from "../../../../syntax/records/constraints.ts";
import {
  ANNOTATION_ATTRIBUTES,
  FIELD_TABLES,
  KIND_TESTS,
  type Kind,
  LAZY_ATTRIBUTES,
} from "../../../libraries/standard-library-forms.ts";
import { escapeAll } from "../reading/escape.ts";
import { addOutside } from "../reading/evidence.ts";
import { hintsAt } from "../reading/named-types.ts";
import { read, readingBy } from "../reading/readings.ts";
import { bagAt, COPIES, copyAt, KEYS, slotOf } from "../state/bags.ts";
import { viewAt } from "../state/carriers.ts";
import { cellAt, classAt, familyOf, moduleAt, operandCell, quotedAt } from "../state/frames.ts";
import { link } from "../state/hierarchy.ts";
import type { Solver } from "../state/solver.ts";
import { type Cell, isOpaque, NOTHING, OUTSIDE, PLAIN, unknown, type Value } from "../state/values.ts";
import { attribute } from "./attributes.ts";
import { constrainCall } from "./calls.ts";
import { iterate, storeItem } from "./containers.ts";
import { store } from "./fields.ts";
import { constrainFunction, constrainParameter } from "./functions.ts";
import { addStarred, constrainGlobal, constrainImport, seekModuleStores } from "./modules.ts";
import { superAttribute } from "./objects.ts";
import { constrainItem } from "./subscripts.ts";

type Rule = (solver: Solver, cell: Cell, name: string) => void;

const operandsOf = (solver: Solver, { frame, node }: Cell): Cell[] =>
  frame.unit.all(node, Role.Value).map((operand) => cellAt(solver, frame, operand));

const RULES: Partial<Record<number, Rule>> = {
  [Op.Module]: (solver, cell) => solver.add(cell, moduleAt(solver, cell.frame.unit)),
  [Op.Class]: (solver, cell) => {
    const value = classAt(solver, { unit: cell.frame.unit, node: cell.node });
    link(solver, value);
    solver.add(cell, value);
  },
  [Op.Function]: constrainFunction,
  [Op.Parameter]: constrainParameter,
  [Op.Variable]: (solver, cell, name) => {
    join(solver, cell);
    if (cell.frame.node !== MODULE) return;
    addStarred(solver, cell.frame.unit, name, cell, true);
    seekModuleStores(solver, name, cell);
  },
  [Op.Either]: join,
  [Op.Global]: constrainGlobal,
  [Op.Import]: constrainImport,
  [Op.Nothing]: (solver, cell) => solver.add(cell, NOTHING),
  [Op.Plain]: (solver, cell) => solver.add(cell, PLAIN),
  [Op.Text]: (solver, cell, name) => solver.add(cell, solver.text(name)),
  [Op.Prefixed]: (solver, cell) =>
    solver.eachFor(cell, operandCell(solver, cell, Role.Value), (start) => solver.add(cell, prefixedBy(solver, start))),
  [Op.Quoted]: (solver, cell) => solver.add(cell, quotedAt(cell)),
  [Op.Narrowed]: (solver, cell, kind) => {
    const hasBase = cell.frame.unit.operand(cell.node, Role.Base) !== undefined;
    narrow(
      solver,
      operandCell(solver, cell, Role.Value),
      kind,
      cell,
      hasBase ? operandCell(solver, cell, Role.Base) : undefined,
    );
  },
  [Op.Operator]: (solver, cell, operator) => constrainOperator(solver, cell, operandsOf(solver, cell), operator),
  [Op.List]: constrainContainer,
  [Op.Tuple]: constrainContainer,
  [Op.Dict]: constrainContainer,
  [Op.Attribute]: constrainAttribute,
  [Op.Item]: constrainItem,
  [Op.Each]: (solver, cell) =>
    solver.eachFor(cell, operandCell(solver, cell), (holder) => iterate(solver, holder, cell)),
  [Op.Call]: constrainCall,
  [Op.Store]: (solver, cell, name) =>
    withTarget(solver, cell, (holder) => store(solver, holder, name, operandCell(solver, cell, Role.Value), cell)),
  [Op.StoreItem]: (solver, cell) =>
    withTarget(solver, cell, (holder) =>
      storeItem(solver, holder, operandCell(solver, cell, Role.Key), operandCell(solver, cell, Role.Value), cell),
    ),
};

/** Puts one node's meaning in force. Where it has no rule, its operands escape and its result is unknown. */
export function constrain(solver: Solver, cell: Cell): void {
  const { unit } = cell.frame;
  const rule = RULES[unit.op(cell.node)];
  if (rule !== undefined) rule(solver, cell, unit.name(cell.node));
  else {
    for (const operand of operandsOf(solver, cell)) escapeAll(solver, operand, cell);
    solver.add(cell, OUTSIDE);
  }
}

/** A parameter whose callers are not sought holds what its annotation allows. */
export function leaveUnknown(solver: Solver, cell: Cell): void {
  if (cell.isNode && cell.frame.unit.op(cell.node) === Op.Parameter) addOutside(solver, cell, cell);
  else solver.add(cell, OUTSIDE);
}

function join(solver: Solver, cell: Cell): void {
  for (const operand of operandsOf(solver, cell)) solver.flow(operand, cell);
}

function withTarget(solver: Solver, cell: Cell, action: (holder: Value) => void): void {
  const holders = operandCell(solver, cell);
  solver.watch(holders, action);
  solver.orElse(holders, holders, OUTSIDE);
}

function prefixedBy(solver: Solver, start: Value): Value {
  return start.kind === "text" && start.form !== "piece" ? solver.text(start.text, "prefix") : PLAIN;
}

function constrainContainer(solver: Solver, cell: Cell): void {
  const { frame, node } = cell;
  const { unit } = frame;
  const op = unit.op(node);
  const bag = bagAt(cell, op === Op.Dict ? "dict" : op === Op.List ? "list" : "tuple", op);
  for (const [position, [label, operand]] of unit.operands(node).entries()) {
    const key =
      label === Role.Key
        ? KEYS
        : label === Role.DoubleStar
          ? COPIES
          : op === Op.Tuple
            ? String(position)
            : unit.word(label);
    solver.flow(cellAt(solver, frame, operand), slotOf(solver, bag, key || undefined));
  }
  solver.add(cell, bag);
}

function constrainAttribute(solver: Solver, cell: Cell, name: string): void {
  const { unit } = cell.frame;
  const holders = operandCell(solver, cell);
  if (ANNOTATION_ATTRIBUTES.has(name)) {
    const usesKeys = unit.has(cell.node, Flag.KeysOnly);
    read(solver, holders, readingBy(cell, name, { mode: usesKeys ? "inspects" : "objects" }));
    if (!usesKeys) read(solver, holders, readingBy(cell, name, { mode: "inspects" }));
    solver.add(cell, hintsAt(solver, cell, holders));
  } else if (FIELD_TABLES.has(name)) solver.add(cell, viewAt(solver, cell, holders, "fields"));
  else if (LAZY_ATTRIBUTES.has(name)) {
    read(solver, holders, {
      ...readingBy(cell, name, {}),
      asType: name === "__value__",
      isFaint: name !== "__value__",
    });
    solver.add(cell, OUTSIDE);
  } else {
    const find = unit.has(cell.node, Flag.Super) ? superAttribute : attribute;
    solver.eachFor(cell, holders, (holder) => find(solver, holder, name, cell));
  }
}

/** Types and containers are joined by operators. An object may do anything with its fellow operands. */
function constrainOperator(solver: Solver, cell: Cell, operands: Cell[], operator: string): void {
  for (const [position, operand] of operands.entries())
    solver.eachFor(cell, operand, (value) => {
      if (value.kind === "text") {
        const cut = value.form === "prefix" ? PLAIN : solver.text(value.text, "piece");
        if (position === 0)
          solver.add(cell, operator === "+" ? prefixedBy(solver, value) : operator === ":" ? cut : PLAIN);
      } else if (value.kind === "bag" && value.shape !== "generic") solver.add(cell, copyAt(solver, cell, value));
      else solver.add(cell, value, operand);
      if (value.kind !== "instance" && !isOpaque(value)) return;
      if (value.kind === "instance") solver.add(cell, OUTSIDE);
      for (const other of operands) if (other !== operand || value.kind === "instance") escapeAll(solver, other, cell);
    });
}

const PASSING_KINDS: Record<Kind, RegExp> = {
  classes: /^(?:class|family)$/,
  records: /^(?:class|family|instance)$/,
  functions: /^(?:function|bound)$/,
};

/** Lets through what a test, named by its kind or its function, holds for. */
export function narrow(solver: Solver, from: Cell, test: string, to: Cell, bases?: Cell): void {
  const kind = test in PASSING_KINDS ? (test as Kind) : KIND_TESTS.get(test.slice(test.lastIndexOf(".") + 1));
  solver.eachFor(to, from, (value) => {
    const isType = kind !== "functions" && value.kind === "bag" && value.shape === "generic";
    if (
      kind === undefined ||
      isType ||
      PASSING_KINDS[kind].test(value.kind) ||
      (value.kind === "external" && !isOpaque(value))
    )
      solver.add(to, value, from);
    else if (isOpaque(value)) {
      const anything = unknown(value.kind === "unknown" ? value.source : "outside", kind);
      if (bases === undefined) solver.add(to, anything);
      else solver.each(bases, (base) => solver.add(to, base.kind === "class" ? familyOf(solver, base) : anything));
    }
  });
}
