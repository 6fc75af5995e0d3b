import { MODULE, Role } from "../../../../syntax/records/constraints.ts";
import { TYPE_PARTS } from "../../../libraries/standard-library-forms.ts";
import { KEYS, SLOTS, slotOf } from "../state/bags.ts";
import { isSuspect } from "../state/externals.ts";
import { operandCell } from "../state/frames.ts";
import { heirsOf } from "../state/hierarchy.ts";
import { openNamesakes } from "../state/namesakes.ts";
import type { Solver } from "../state/solver.ts";
import {
  type Cell,
  type External,
  isTraced,
  OUTSIDE,
  type Site,
  type Traced,
  type Value,
  type View,
} from "../state/values.ts";
import { doubt, read, readingBy, readThing } from "./readings.ts";

export function escapeAll(solver: Solver, cell: Cell, site: Site = cell): void {
  if (solver.purpose !== "loads") solver.watch(cell, (value) => escapeValue(solver, value, site));
}

/** Runs once a value may be in places that were not followed. */
export function whenLoose(solver: Solver, value: Traced, work: () => void): void {
  if (value.isLoose) solver.later(value, work);
  else if (value.whenLoose === undefined) value.whenLoose = [work];
  else value.whenLoose.push(work);
}

export function whenEscaped(solver: Solver, value: Traced, work: (site: Site) => void): void {
  const [site] = value.escapes;
  if (site === undefined) solver.feed<Site>("escapes", value).listen(work);
  else work(site);
}

/** Gives up following an object. Its fields are then found by their names. */
export function loosen(solver: Solver, value: Traced): void {
  if (value.isLoose) return;
  value.isLoose = true;
  for (const work of value.whenLoose ?? []) solver.later(value, work);
  value.whenLoose = undefined;
}

/** A value that a place is too full for escapes, unless it is a function that could only have been called there. */
export function overflow(solver: Solver, cell: Cell, value: Traced): void {
  if (value.kind === "function" && cell.isNode && cell.frame.unit.isOnlyCalled(cell.node)) loosen(solver, value);
  else escapeValue(solver, value, cell);
}

/** The default for whatever is not modelled: from here on the value may be anything that is not known. */
export function escapeValue(solver: Solver, value: Value, site: Site): void {
  if (!isTraced(value) || solver.purpose === "loads") return;
  const { unit } = site.frame;
  if (value.escapes.some(({ frame }) => frame.unit === unit)) return;
  const isFirst = value.escapes.push(site) === 1;
  loosen(solver, value);
  // Installed code is not searched for whoever else may get it.
  const entry = unit.module.installed ? value.entry : undefined;
  if (entry !== undefined && (value.kind === "function" || value.kind === "class"))
    readThing(solver, value, doubt(entry));
  if (isFirst || unit.module.installed || value.kind === "external")
    solver.later(site, () => release(solver, value, site));
}

function release(solver: Solver, value: Traced, site: Site): void {
  switch (value.kind) {
    case "function":
      solver.feed<Site>("escapes", value).push(site);
      break;
    case "bag":
      for (const slot of SLOTS) escapeAll(solver, slotOf(solver, value, slot), site);
      if (value.origin !== undefined) escapeValue(solver, value.origin, site);
      if (value.shape !== "tuple" && value.shape !== "generic")
        for (const slot of [undefined, KEYS]) solver.add(slotOf(solver, value, slot), OUTSIDE);
      break;
    case "bound":
      escapeValue(solver, value.target, site);
      if (value.receiver === undefined) for (const { cell } of value.args) escapeAll(solver, cell, site);
      else if (value.receiver.kind === "instance") loosen(solver, value.receiver);
      break;
    case "method":
    case "namespace":
      escapeValue(solver, value.of, site);
      break;
    case "family":
      solver.withHierarchy(value, () => {
        for (const heir of heirsOf(solver, value.of)) escapeValue(solver, heir, site);
      });
      break;
    case "quoted":
      if ((value.frame.unit.operand(value.node, Role.Value) ?? MODULE) !== MODULE)
        escapeAll(solver, operandCell(solver, value, Role.Value), site);
      break;
    case "view":
      releaseView(solver, value);
      break;
    case "external":
      releaseReader(solver, value, site);
      break;
    default:
  }
}

/** A signature or field that has escaped is read if an annotation is taken from something that is not known. */
function releaseView(solver: Solver, view: View): void {
  const { unit } = view.frame;
  for (const name of TYPE_PARTS[view.takes]) {
    const peek = (site: Site): void => peekAt(solver, view, name, site);
    if (!openNamesakes(solver, "reads", name, unit)) peek(view);
    else solver.feed<Cell>(`reads ${name}`).listen((cell) => solver.program.meet(unit, cell.frame.unit) && peek(cell));
  }
}

export function peekAt(solver: Solver, { of, takes }: View, name: string, site: Site): void {
  read(solver, of, readingBy(site, `.${name}`, { mode: "objects", takes }));
}

/** A reader that has escaped may be called with anything. */
function releaseReader(solver: Solver, value: External, site: Site): void {
  const { reader, hasReaders } = value.knowledge;
  if (
    reader !== undefined &&
    !reader.bareOnly &&
    !reader.onlyBesideExec &&
    reader.members === undefined &&
    !value.path.endsWith("()") &&
    reader.onlyWith === undefined &&
    !hasReaders
  ) {
    read(solver, solver.constant(site, OUTSIDE), readingBy(site, value.name, reader));
  } else if (value.calls > 0 && (hasReaders || isSuspect(solver, value)))
    solver.feed<[External, Site]>("loose readers").push([value, site]);
}
