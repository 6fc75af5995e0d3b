import { Op, Role } from "../../../syntax/records/constraints.ts";
import { bindsRoot, boundName, importedPath } from "../../../syntax/records/summary.ts";
import type { Unit } from "./unit.ts";

/** A callee or base as it is written, and then by the name under which it is imported. Calls and subscripts are left out. */
export function spellingsOf(unit: Unit, start: number): string[] {
  const attributes: string[] = [];
  let node = start;
  for (let op = unit.op(node); op === Op.Attribute || op === Op.Call || op === Op.Item; op = unit.op(node)) {
    if (op === Op.Attribute) attributes.unshift(unit.name(node));
    node = unit.operand(node, Role.Target) ?? 0;
  }
  const record = unit.importBehind(node);
  const written = record === undefined ? unit.name(node) : boundName(record);
  const heads =
    record === undefined || record.module.startsWith(".")
      ? [written]
      : [written, bindsRoot(record) ? written : importedPath(record)];
  return written === "" ? [] : heads.map((head) => [head, ...attributes].join("."));
}
