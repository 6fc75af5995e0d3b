import { Flag, MODULE, Op } from "../../../../syntax/records/constraints.ts";
import {
  CUTTING_METHODS,
  LOOKING_METHODS,
  PLAIN_ATTRIBUTES,
  TYPE_PARTS,
  UNTYPED_PARTS,
  UNWRAPPING_ATTRIBUTES,
} from "../../../libraries/standard-library-forms.ts";
import { escapeValue, peekAt } from "../reading/escape.ts";
import { typesOf } from "../reading/named-types.ts";
import { contentOf } from "../state/bags.ts";
import { boundAt, methodAt, namespaceAt } from "../state/carriers.ts";
import { extend } from "../state/externals.ts";
import { anyInstanceOf, familyOf, generalCell, moduleAt, partOf } from "../state/frames.ts";
import { classOf } from "../state/hierarchy.ts";
import type { Solver } from "../state/solver.ts";
import {
  type Bag,
  type Cell,
  type FunctionValue,
  GUESSED,
  OUTSIDE,
  PLAIN,
  type Text,
  Tracking,
  type Unknown,
  unknown,
  type Value,
  type View,
} from "../state/values.ts";
import { addStored, fieldOf, type Offer } from "./fields.ts";
import { moduleAttribute } from "./modules.ts";
import { objectAttribute } from "./objects.ts";

export function attribute(solver: Solver, holder: Value, name: string, to: Cell): void {
  if (holder.kind === "nothing") return;
  if (holder === GUESSED) readBlindly(solver, name, to);
  else if (name === "__dict__" && holder.kind !== "text") solver.add(to, namespaceAt(solver, to, holder));
  else if (holder.kind === "module") moduleAttribute(solver, holder, name, to);
  else if (name === "__module__" && (holder.kind === "class" || holder.kind === "function"))
    solver.add(to, solver.text(holder.frame.unit.module.name));
  else if (PLAIN_ATTRIBUTES.has(name)) solver.add(to, PLAIN);
  else if (name === "__class__") addClassOf(solver, holder, to);
  else if (holder.kind === "class" || holder.kind === "family" || holder.kind === "instance")
    objectAttribute(solver, holder, name, to);
  else if (holder.kind === "function") functionAttribute(solver, holder, name, to);
  else if (holder.kind === "bound") {
    if (name === "__self__" || name === "args" || name === "keywords") {
      escapeValue(solver, holder, to);
      solver.add(to, holder.receiver ?? OUTSIDE);
    } else attribute(solver, holder.target, name, to);
  } else if (holder.kind === "bag") bagAttribute(solver, holder, name, to);
  else if (holder.kind === "namespace") solver.add(to, methodAt(solver, to, holder, name));
  else if (holder.kind === "view") viewAttribute(solver, holder, name, to);
  else if (holder.kind === "text") solver.add(to, textAttribute(solver, holder, name));
  else if (holder.kind === "external") {
    solver.add(to, extend(solver, to, holder, name));
    if (holder.calls > 0) readBlindly(solver, name, to);
  } else if (holder.kind === "unknown") unknownAttribute(solver, holder, name, to);
  else {
    escapeValue(solver, holder, to);
    solver.add(to, OUTSIDE);
  }
}

function addClassOf(solver: Solver, holder: Value, to: Cell): void {
  if (holder.kind === "instance") solver.add(to, holder.isGeneral ? familyOf(solver, holder.of) : holder.of);
  else if (
    holder.kind === "unknown" ||
    (holder.kind === "external" && holder.calls > 0 && !holder.knowledge.isStandard)
  )
    solver.add(to, unknown("class"));
  else solver.add(to, classOf(holder) === undefined ? PLAIN : OUTSIDE);
}

/** A string's method stands for what it returns. */
function textAttribute(solver: Solver, { form, text }: Text, name: string): Value {
  if (CUTTING_METHODS.has(name) && form !== "prefix") return solver.text(text, "piece");
  return LOOKING_METHODS.has(name) ? PLAIN : OUTSIDE;
}

function functionAttribute(solver: Solver, holder: FunctionValue, name: string, to: Cell): void {
  const { unit } = holder.frame;
  if (name.startsWith("<")) {
    solver.flow(fieldOf(solver, holder, name.slice(1, -1)), to);
    solver.track(holder, Tracking.Uses);
    return;
  }
  if (name === "__globals__") solver.add(to, namespaceAt(solver, to, moduleAt(solver, unit)));
  else {
    const stored = partOf(solver, holder, `out ${name}`, (cell) => addStored(solver, holder, name, cell));
    solver.flow(stored, to);
    if (UNWRAPPING_ATTRIBUTES.has(name)) solver.add(to, holder);
    else if (name === "__get__") {
      escapeValue(solver, holder, to);
      solver.add(to, OUTSIDE);
    }
    // What a library's decorator made of it stands beside it, and has the other attributes.
    else if (!unit.has(holder.node, Flag.Decorated)) solver.orElse(to, stored, OUTSIDE);
  }
}

function bagAttribute(solver: Solver, holder: Bag, name: string, to: Cell): void {
  const { origin, shape } = holder;
  if (origin === undefined) {
    const isField = shape === "tuple" && !LOOKING_METHODS.has(name) && !name.startsWith("__");
    if (isField) solver.flow(contentOf(solver, holder, undefined), to);
    else solver.add(to, methodAt(solver, to, holder, name));
  } else if (name === "__origin__") solver.add(to, origin);
  else {
    // Whatever is done with it may look at its arguments.
    escapeValue(solver, holder, to);
    if (name === "__args__" || name === "__metadata__") solver.add(to, OUTSIDE);
    else attribute(solver, origin, name, to);
  }
}

function viewAttribute(solver: Solver, view: View, name: string, to: Cell): void {
  if (TYPE_PARTS[view.takes].includes(name)) {
    peekAt(solver, view, name, to);
    solver.eachFor(to, view.of, (holder) => typesOf(solver, holder, to, view.takes));
  } else if (!UNTYPED_PARTS.has(name)) solver.add(to, view);
  else solver.add(to, /^(?:name|kind|keys|[A-Z_]+)$/.test(name) ? PLAIN : OUTSIDE);
}

function unknownAttribute(solver: Solver, { source }: Unknown, name: string, to: Cell): void {
  readBlindly(solver, name, to);
  solver.add(to, unknown(source === "module" || source === "class" ? "outside" : source));
  if (source !== "module") return;
  for (const place of solver.program.find(Op.Variable, name, to.frame.unit))
    if (place.unit.scope(place.node) === MODULE) solver.flow(generalCell(solver, place), to);
}

/** A read on something that is not known may find whatever is offered under its name. */
function readBlindly(solver: Solver, name: string, to: Cell): void {
  if (!solver.isFirst(to, `blind ${name}`)) return;
  solver.feed<Cell>(`reads ${name}`).push(to);
  solver.feed<Offer>(`offers ${name}`).listen((offered) => accept(solver, offered, to));
}

export function accept(solver: Solver, { holder, value, cell, isMember }: Offer, to: Cell): void {
  // A library that only may read is not worth a guess. Whatever is handed to it here finds the holder by itself.
  const isSuspect = value.kind === "external" && value.knowledge.library === undefined;
  if (isSuspect || !solver.program.meet(cell.frame.unit, to.frame.unit)) return;
  if (value.kind !== "function" || !isMember || holder.kind !== "class") solver.add(to, value, cell);
  else if (!value.frame.unit.has(value.node, Flag.Property)) {
    const { unit } = value.frame;
    const takesClass = unit.has(value.node, Flag.TakesClass);
    const isStatic = unit.op(value.frame.node) === Op.Class && !unit.has(value.node, Flag.TakesInstance) && !takesClass;
    const receiver = takesClass ? familyOf(solver, holder) : anyInstanceOf(solver, holder);
    solver.add(to, isStatic ? value : boundAt(solver, cell, value, receiver, true), cell);
  }
}
