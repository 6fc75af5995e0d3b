import { ANY_NAME, Flag, MODULE, Op, Role } from "../../../../syntax/records/constraints.ts";
import { escapeAll, escapeValue, whenEscaped, whenLoose } from "../reading/escape.ts";
import { BOUNDS } from "../state/bounds.ts";
import { given, positional } from "../state/carriers.ts";
import { extend, setsByReading } from "../state/externals.ts";
import { cellAt, partOf } from "../state/frames.ts";
import { ancestorsOf, classOf, foreignBasesOf, kinOf, memberOf } from "../state/hierarchy.ts";
import { CONSTRUCTING, isOnReceiver, isStored, openNamesakes } from "../state/namesakes.ts";
import type { Solver } from "../state/solver.ts";
import {
  type Cell,
  type Frame,
  GUESSED,
  isOpaque,
  isSingle,
  isTraced,
  LOST,
  OUTSIDE,
  type Shared,
  type Traced,
  Tracking,
  type Value,
} from "../state/values.ts";

/** A tracked value that a read of its name may find. A class's own member is offered only to reads on the unknown. */
export interface Offer extends Shared {
  name: string;
  value: Traced;
  isMember: boolean;
}

/** Whether what is stored on `holder` may be found on `base`. */
export function mayShare(solver: Solver, base: Value, holder: Value): boolean {
  if (base === holder || isOpaque(base) || isOpaque(holder)) return true;
  const [of, other] = [classOf(base), classOf(holder)];
  if (of === undefined || other === undefined || (holder.kind === "instance" && base.kind !== "instance")) return false;
  if (base.kind === "family" || (base.kind === "instance" && base.isGeneral)) return kinOf(solver, of).includes(other);
  return !isSingle(holder) && (holder.kind === "class" ? ancestorsOf(solver, of) : kinOf(solver, of)).includes(other);
}

export function offer(solver: Solver, offered: Offer): void {
  const { name, value, cell } = offered;
  const { unit } = cell.frame;
  const search =
    value.tracking === Tracking.Uses && (value.kind === "function" || value.kind === "bound") ? "values" : "reads";
  const bound = value.tracking === Tracking.Calls || offered.isMember ? BOUNDS.namesakes : BOUNDS.fieldReads;
  if (name === ANY_NAME || !openNamesakes(solver, search, name, unit, bound)) escapeValue(solver, value, cell);
  openNamesakes(solver, "reads", "__dict__", unit);
  if (!solver.isFirst(cell, value)) return;
  value.isOffered = true;
  solver.feed<Offer>(`offers ${name}`).push(offered);
  solver.feed<Offer>("offers").push(offered);
}

function offerTracked(solver: Solver, holder: Value, name: string, source: Cell): void {
  const cell = solver.cell(source);
  solver.drip(source, cell);
  cell.onTracked = (value) => offer(solver, { holder, cell, name, value, isMember: false });
}

/** Makes a store known by its name. The general run of the same code stands for a call's own. */
function share(solver: Solver, holder: Value, name: string, cell: Cell, { frame, node, isNode }: Cell): void {
  if (frame.call !== undefined) return;
  const isOwn = isNode && holder.kind === "instance" && isOnReceiver({ unit: frame.unit, node }, Flag.TakesInstance);
  const by = CONSTRUCTING.test(frame.unit.name(frame.node)) ? "constructor" : "method";
  solver.feed<Shared>(`stores ${name}`).push({ holder, cell, ...(isOwn && { by }) });
}

/** A field of one known object. */
export function fieldOf(solver: Solver, holder: Traced, name: string): Cell {
  return partOf(solver, holder, `.${name}`, (cell) => {
    cell.holder = holder;
    solver.feed<string>("fields", holder).push(name);
    cell.onTracked = (value) =>
      whenLoose(solver, holder, () => {
        if (name !== "__wrapped__" && name !== "__signature__")
          offer(solver, { holder, cell, name, value, isMember: false });
        else whenEscaped(solver, holder, (site) => escapeValue(solver, value, site));
      });
  });
}

/** Puts in force a constructor's stores of one name, and its calls of other constructors. */
function openConstructor(solver: Solver, frame: Frame, name: string): void {
  const { unit } = frame;
  for (const node of unit.actionsIn(frame.node)) {
    const target = unit.operand(node, Role.Target) ?? MODULE;
    if (unit.op(node) === Op.Store ? unit.name(node) !== name : unit.name(target) !== "__init__") continue;
    solver.open(cellAt(solver, frame, node));
    solver.demand(cellAt(solver, frame, unit.op(node) === Op.Store ? target : node));
  }
}

export function store(solver: Solver, holder: Value, name: string, value: Cell, site: Cell): void {
  const of = classOf(holder);
  if (holder.kind === "module") {
    const variable = holder.frame.unit.members(MODULE).get(name);
    solver.flow(value, variable === undefined ? fieldOf(solver, holder, name) : cellAt(solver, holder.frame, variable));
  } else if (isTraced(holder) && isSingle(holder)) solver.flow(value, fieldOf(solver, holder, name));
  else if (of !== undefined) offerTracked(solver, holder, name, value);
  if (of !== undefined || isOpaque(holder)) share(solver, holder, name, value, site);

  for (const setter of ["__setattr__", name])
    if (holder.kind === "external" && setsByReading(holder, setter))
      solver.rules.call(solver, extend(solver, site, holder, setter), { result: site, args: [positional(value)] });
  if (of === undefined) {
    if (holder.kind === "module" ? name === ANY_NAME : holder.kind !== "function") escapeAll(solver, value, site);
    return;
  }
  if (foreignBasesOf(of).length > 0) escapeAll(solver, value, site);
  if (holder.kind !== "instance" || name === ANY_NAME) return;
  const lookup = holder.isGeneral ? "heirs" : "own";
  solver.watch(memberOf(solver, of, "__setattr__", lookup), () => escapeAll(solver, value, site));
  solver.watch(memberOf(solver, of, name, lookup), (member) => {
    // A setter or a descriptor takes the value over.
    if (member.kind === "instance") escapeAll(solver, value, site);
    if (member.kind !== "function" || !member.frame.unit.has(member.node, Flag.Property)) return;
    const args = [...given(solver, site, holder), positional(value)];
    solver.rules.call(solver, member, { result: solver.cell(site), args });
  });
}

/**
 * Puts in a cell what code has stored under a name on a function, a class or an object. An object that a module makes
 * is followed through its methods. Any other has its constructor's fields to itself, and shares later stores with its kind.
 */
export function addStored(solver: Solver, holder: Traced, name: string, to: Cell): void {
  const { unit } = holder.frame;
  const names = [name, ANY_NAME];
  const isOne = isSingle(holder);
  const isFollowed = holder.kind === "function" || (isOne && holder.frame.of === undefined);
  if (isOne) for (const each of names) solver.flow(fieldOf(solver, holder, each), to);
  solver.feed<Offer>(`offers ${name}`).listen((offered) => {
    if (!offered.isMember && mayShare(solver, holder, offered.holder)) solver.add(to, offered.value, offered.cell);
  });
  solver.onDemand(to, () => {
    if (isOne && solver.isFirst(holder, "needed")) solver.feed("needed", holder).push(true);
    for (const each of names.filter((word) => isStored(solver, word, unit))) {
      const search = (kind: "stores" | "laterStores" | "outerStores"): void => {
        if (!openNamesakes(solver, kind, each, unit) && solver.purpose !== "loads") solver.add(to, LOST);
      };
      search(holder.kind !== "instance" || isFollowed ? "outerStores" : isOne ? "laterStores" : "stores");
      if (isFollowed && each !== ANY_NAME)
        solver.track(holder, holder.kind === "function" ? Tracking.Uses : Tracking.Flow);
      if (isFollowed && holder.kind === "instance") whenLoose(solver, holder, () => search("laterStores"));
      solver.feed<Frame>("constructors", holder).listen((frame) => openConstructor(solver, frame, each));
      const whenUnconstructed = (work: () => void): void => solver.feed("shared constructor", holder).listen(work);
      if (isOne) whenUnconstructed(() => search("stores"));
      solver.feed<Shared>(`stores ${each}`).listen((shared) => {
        const isBlind = isOpaque(shared.holder) && shared.holder !== GUESSED;
        if (!mayShare(solver, holder, shared.holder) || (isBlind && each === ANY_NAME)) return;
        if (!solver.program.meet(unit, shared.cell.frame.unit)) return;
        // What is stored on an unknown holder has escaped.
        const take = (): void => (isBlind ? solver.add(to, OUTSIDE) : solver.flow(shared.cell, to));
        if (isOne && shared.by === "constructor") whenUnconstructed(take);
        else if (isFollowed && each !== ANY_NAME && (isOpaque(shared.holder) || shared.by === "method"))
          whenLoose(solver, holder, take);
        else take();
      });
    }
  });
}
