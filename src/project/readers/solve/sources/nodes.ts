import { gather } from "../../../../source/collections.ts";
import { Flag, MODULE, Op, Role } from "../../../../syntax/records/constraints.ts";
import { ANNOTATION_ATTRIBUTES, FIELD_TABLES, LAZY_ATTRIBUTES } from "../../../libraries/standard-library-forms.ts";
import { callAt, cellAt, functionAt, moduleAt, operandCell, valuesAt } from "../state/frames.ts";
import type { Solver } from "../state/solver.ts";
import { type Cell, made, NOTHING, OUTSIDE, PLAIN, type Quoted, type Values } from "../state/values.ts";
import { attribute } from "./attributes.ts";
import { copyAt, literalAt } from "./bags.ts";
import { prefixedBy, viewAt } from "./behaviours.ts";
import { calleesAt, callResult } from "./calls.ts";
import { iterate, subscriptValues } from "./containers.ts";
import { foreignValues, globalValues, importValues } from "./modules.ts";
import { hintsAt } from "./named-types.ts";
import { narrow } from "./narrowing.ts";
import { superAttribute } from "./objects.ts";
import { parameterValues } from "./parameters.ts";

/** What one node may give. Where it has no rule, that is unknown. */
export function nodeValues(solver: Solver, cell: Cell): Values {
  const { unit, node, frame } = cell;
  const operands = (role: number = Role.Value): Values => valuesAt(solver, frame, unit.all(node, role));
  switch (unit.op(node)) {
    case Op.Variable:
      return frame.node === MODULE ? [...operands(), ...foreignValues(solver, unit, unit.name(node))] : operands();
    case Op.Either:
      return operands();
    case Op.Attribute:
      return attributeValues(solver, cell, unit.name(node));
    case Op.Call:
      return callResult(solver, calleesAt(solver, cell), callAt(solver, cell));
    case Op.Parameter:
      return parameterValues(solver, cell);
    case Op.Import:
      return importValues(solver, cell);
    case Op.Global:
      return globalValues(solver, cell);
    case Op.Module:
      return [moduleAt(solver, unit)];
    case Op.Class:
      return [solver.hierarchy.classAt(cell)];
    case Op.Function:
      return [functionAt(cell)];
    case Op.Nothing:
      return [NOTHING];
    case Op.Plain:
      return [PLAIN];
    case Op.Text:
      return [solver.text(unit.name(node))];
    case Op.Prefixed:
      return operands().map((start) => prefixedBy(solver, start));
    case Op.Quoted:
      return [made(cell, Op.Quoted, (): Quoted => ({ kind: "quoted", birth: cell }))];
    case Op.Narrowed: {
      const hasBase = unit.operand(node, Role.Base) !== undefined;
      return narrow(operands(), unit.name(node), hasBase ? () => operands(Role.Base) : undefined);
    }
    case Op.Operator:
      return operatorValues(solver, cell, operands);
    case Op.List:
    case Op.Tuple:
    case Op.Dict:
      return [literalAt(solver, cell)];
    case Op.Item:
      return subscriptValues(solver, cell);
    case Op.Each:
      return gather(operands(Role.Target), (holder) => iterate(solver, holder, cell));
    default:
      return [OUTSIDE];
  }
}

function attributeValues(solver: Solver, cell: Cell, name: string): Values {
  const holders = operandCell(solver, cell);
  if (ANNOTATION_ATTRIBUTES.has(name)) return [hintsAt(solver, cell, holders)];
  if (FIELD_TABLES.has(name)) return [viewAt(cell, holders, "fields")];
  if (LAZY_ATTRIBUTES.has(name)) return [OUTSIDE];
  const find = cell.unit.has(cell.node, Flag.Super) ? superAttribute : attribute;
  return gather(solver.valuesOf(holders), (holder) => find(solver, holder, name, cell));
}

/** Types and containers are joined by operators. An object may give anything. */
function operatorValues(solver: Solver, cell: Cell, operands: () => Values): Values {
  const { unit, node, frame } = cell;
  const operator = unit.name(node);
  const containers = (): Values => operands().filter((value) => value.kind === "bag" && value.shape !== "generic");
  return gather([...unit.all(node, Role.Value).entries()], ([position, operand]) =>
    gather(solver.valuesOf(cellAt(solver, frame, operand)), (value): Values => {
      if (value.kind === "bag" && value.shape !== "generic") return [copyAt(solver, cell, value, containers)];
      if (value.kind !== "text") return value.kind === "instance" ? [value, OUTSIDE] : [value];
      if (position > 0) return [];
      if (operator === "+") return [prefixedBy(solver, value)];
      return [operator === ":" && value.form !== "prefix" ? solver.text(value.text, "piece") : PLAIN];
    }),
  );
}
