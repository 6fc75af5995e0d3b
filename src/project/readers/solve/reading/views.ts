import { Flag, Op, Role } from "../../../../syntax/records/constraints.ts";
import { FIELD_TABLES, LAZY_ATTRIBUTES, TYPE_PARTS, UNTYPED_PARTS } from "../../../libraries/standard-library-forms.ts";
import type { Place } from "../../link/unit.ts";
import { viewAt } from "../sources/behaviours.ts";
import { narrow } from "../sources/narrowing.ts";
import { BOUNDS } from "../state/bounds.ts";
import { operandCell } from "../state/frames.ts";
import { holdersAt } from "../state/namesakes.ts";
import { type Cell, isLost, isOpaque, type Value, type View } from "../state/values.ts";
import { usesFrom } from "../uses/uses.ts";
import { type Findings, readingBy, vary } from "./findings.ts";
import { read } from "./readings.ts";

/** An object that a library's class has made is neither a signature nor a field that was found here. */
function isLibraryObject(value: Value): boolean {
  return (
    value.kind === "external" && value.calls === 1 && /^(?!inspect|dataclasses|attr).*\.[A-Z]\w*\(\)$/.test(value.path)
  );
}

/** A signature or a field reads nothing until an annotation is taken from it, or it is shown. */
export function followView(findings: Findings, start: Cell, of: Cell, takes: View["takes"]): void {
  const { solver } = findings;
  if (findings.concern !== "evaluates") return;
  const subject = { value: viewAt(start, of, takes), wantsCalls: true };
  // Only a record has fields.
  const subjects = takes === "call" ? of : solver.derived(of, "records", () => narrow(solver.valuesOf(of), "records"));
  const peek = (place: Place, name: string): void =>
    read(findings, subjects, readingBy(place, `.${name}`, { mode: "objects", takes }));
  const parts = new Set([start]);
  let hasEscaped = false;
  for (const part of parts)
    for (const use of solver.inquire(part, BOUNDS.calleeHops, () => usesFrom(solver, part, subject), true)) {
      const at = use.kind === "read" ? use.at : use.kind === "call" ? use.call.result : undefined;
      const name = at?.unit.name(at.node) ?? "";
      if (at !== undefined && TYPE_PARTS[takes].includes(name)) peek(at, name);
      else if (at !== undefined && !UNTYPED_PARTS.has(name) && parts.size < BOUNDS.reach) parts.add(at);
      else if (use.kind === "seen") {
        const shower = use.at.unit.name(use.at.unit.operand(use.at.node, Role.Target) ?? 0);
        read(
          findings,
          of,
          vary(readingBy(use.at, `builtins.${shower}`, { mode: "objects", takes }), { isFaint: true }),
        );
      } else hasEscaped ||= isLost(use) || (at !== undefined && !UNTYPED_PARTS.has(name));
    }
  // Once it has escaped, it is read if an annotation is taken from something that is not known.
  for (const name of hasEscaped ? TYPE_PARTS[takes] : []) {
    const isBlind = (place: Place): boolean =>
      solver
        .inquire(start, 1, () => holdersAt(solver, place, 1), true)
        .some((holder) =>
          holder.kind === "view"
            ? holder.of.unit === of.unit && holder.of.node === of.node
            : isOpaque(holder) && !isLibraryObject(holder),
        );
    const blind = solver.program.findOnOthers(Op.Attribute, name, start.unit).find(isBlind);
    if (blind !== undefined) peek(blind, name);
  }
}

function isOnlyFilled({ unit, node }: Cell): boolean {
  const users = unit.users(node);
  return users.length > 0 && users.every(([role, user]) => role === Role.Target && unit.op(user) === Op.StoreItem);
}

/** An attribute that gives annotations, or evaluates them. */
export function probe(findings: Findings, cell: Cell): void {
  const name = cell.unit.name(cell.node);
  const holders = operandCell(findings.solver, cell);
  if (FIELD_TABLES.has(name)) followView(findings, cell, holders, "fields");
  else if (LAZY_ATTRIBUTES.has(name))
    read(
      findings,
      holders,
      vary(readingBy(cell, name, {}), {
        asType: name === "__value__",
        isFaint: name !== "__value__",
      }),
    );
  else {
    if (!cell.unit.has(cell.node, Flag.KeysOnly) && !isOnlyFilled(cell))
      read(findings, holders, readingBy(cell, name, { mode: "objects" }));
    read(findings, holders, readingBy(cell, name, { mode: "inspects" }));
  }
}
