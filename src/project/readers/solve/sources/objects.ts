import { gather } from "../../../../source/collections.ts";
import { ANY_NAME, Flag, Op, Role } from "../../../../syntax/records/constraints.ts";
import { CONSTRUCTING } from "../../../libraries/standard-library-forms.ts";
import type { Place, Unit } from "../../link/unit.ts";
import { BOUNDS } from "../state/bounds.ts";
import { CALL, extend, externalAt } from "../state/externals.ts";
import {
  bodyOf,
  classAround,
  generalCell,
  given,
  impliedCall,
  membersOf,
  memberValues,
  operandCell,
  topFrame,
} from "../state/frames.ts";
import { holdersAt, mayShare, namesakesOf, ownNamesakesOf } from "../state/namesakes.ts";
import { NO_NODE, type Solver } from "../state/solver.ts";
import {
  type Bound,
  type Call,
  type Cell,
  type ClassValue,
  classOf,
  isGeneral,
  isLost,
  isOpaque,
  made,
  NOTHING,
  OUTSIDE,
  type Receiver,
  type Unknown,
  type Value,
  type Values,
} from "../state/values.ts";
import { listAt } from "./bags.ts";
import { outsideValues } from "./evidence.ts";

type Stored = Place & { kind: "store"; holder: Value };

const ownClass = (holder: Receiver): ClassValue => (holder.kind === "class" ? holder : holder.of);

/** Where the questions about an object or a class are kept. */
function homeOf(solver: Solver, holder: Receiver): Cell {
  return (holder.kind === "instance" && holder.birth) || generalCell(solver, ownClass(holder));
}

/** What a member of a class is when it is taken from the class, or from one of its objects. */
function taken(solver: Solver, member: Value, receiver: Receiver, isOnObject: boolean, at: Cell): Values {
  const owner = receiver.kind !== "instance" ? receiver : isGeneral(receiver) ? receiver.of.family : receiver.of;
  if (member.kind === "instance") {
    const hooks = memberValues(solver, member.of, "__get__", "own");
    const call = (): Call => impliedCall(solver, at, member, isOnObject ? receiver : NOTHING, owner);
    return hooks.length === 0 ? [member] : [member, ...solver.rules.call(solver, hooks, call())];
  }
  if (member.kind !== "function") return [member];
  const { unit, node } = member;
  // A wrapper may stand for any kind of method.
  const isWrapper = unit.op(member.frame.node) !== Op.Class;
  const takesClass = unit.has(node, Flag.TakesClass) && unit.name(node) !== "__new__";
  const isBound = takesClass || (isOnObject && unit.has(node, Flag.TakesInstance));
  if (!isBound && !isWrapper) return [member];
  const first = takesClass ? owner : receiver;
  if (isBound && unit.has(node, Flag.Property))
    return solver.rules.call(solver, [member], impliedCall(solver, at, first));
  const bound = made(
    solver.constant(at, first),
    member,
    (): Bound => ({ kind: "bound", target: member, receiver: first, args: given(solver, at, first) }),
  );
  const takesAnything = isOnObject && unit.has(unit.operand(node, Role.Parameter) ?? 0, Flag.Rest);
  return isBound || takesAnything ? [bound] : [bound, member];
}

export function objectAttribute(solver: Solver, holder: Receiver, name: string, at: Cell): Values {
  const { hierarchy } = solver;
  const of = ownClass(holder);
  // A list stands for the method that gives it, too.
  if (name === "__subclasses__") return [listAt(at, holder, () => [of.family])];
  if (name === "__mro__" || name === "__bases__" || name === "mro")
    return [listAt(at, holder, () => [...(isGeneral(holder) ? [of.family] : []), ...hierarchy.ancestorsOf(of)])];
  // Loading has to see the calls that a read makes.
  const home = solver.purpose === "loads" ? at : homeOf(solver, holder);
  const find = (): Values => {
    const isObject = holder.kind === "instance";
    const members = memberValues(solver, of, name, isGeneral(holder) ? "heirs" : "own");
    const shared = isObject
      ? []
      : gather(hierarchy.metaclassesOf(of), (meta) => memberValues(solver, meta, name, "own"));
    const stored = storedOn(solver, holder, name);
    const found = [
      ...gather(members, (member) => taken(solver, member, holder, isObject, home)),
      ...gather(shared, (member) => taken(solver, member, holder, true, home)),
      ...(stored ?? []),
    ];
    if (stored !== undefined || membersOf(solver, of, name, "own").length > 0) return found;
    return [...found, ...undefinedOn(solver, holder, name, members.length + shared.length === 0, home)];
  };
  return solver.purpose === "loads" ? find() : solver.valuesOf(solver.part(holder, `.${name}`, home, find));
}

const isConstructing = ({ unit, node }: Place): boolean =>
  unit.isOnReceiver(node) && CONSTRUCTING.includes(unit.name(unit.scope(node)));

/** The stores of a name on other objects than `self`. Unknown stands for those whose holder is. */
function outerStores(solver: Solver, name: string, near: Unit): readonly (Stored | Unknown)[] {
  const stores = namesakesOf(solver, Op.Store, name, near);
  const [first] = stores;
  const sort = (store: Place): (Stored | Unknown)[] =>
    holdersAt(solver, store).flatMap((holder): Stored | Unknown | [] => {
      if (classOf(holder) !== undefined) return { ...store, kind: "store", holder };
      const isData = store.unit.isData(store.unit.operand(store.node, Role.Value) ?? 0);
      return isOpaque(holder) && name !== ANY_NAME && !isData ? OUTSIDE : [];
    });
  const find = (): readonly (Stored | Unknown)[] =>
    name !== ANY_NAME && stores.length > BOUNDS.namesakes ? [OUTSIDE] : [...new Set(gather(stores, sort))];
  if (first === undefined) return [];
  return solver.glance(solver.part(stores, "holders", { frame: topFrame(solver, first.unit), node: NO_NODE }, find), 0);
}

/**
 * What code stores under a name on a class or an object, if any does. An object that is followed to the end has only
 * its own stores. Any other has its constructor's to itself, and shares later stores with its kind.
 */
export function storedOn(solver: Solver, holder: Receiver, name: string): Values | undefined {
  const of = ownClass(holder);
  const home = homeOf(solver, holder);
  const kin = isGeneral(holder) ? solver.hierarchy.kinOf(of) : new Set(solver.hierarchy.ancestorsOf(of));
  const isMember = membersOf(solver, of, name, "own").length > 0;
  const names = name === ANY_NAME || isMethod(solver, of, name) ? [name] : [name, ANY_NAME];
  const own = gather(names, (each) => ownNamesakesOf(solver, kin, Op.Store, each)).filter(
    ({ unit, node }) => holder.kind === "instance" || unit.has(unit.scope(unit.rootOf(node)), Flag.TakesClass),
  );
  const hasOthers = names.some((each) => namesakesOf(solver, Op.Store, each, home.unit).length > 0);
  if (own.length === 0 && !hasOthers) return undefined;
  const stored = (store: Place): Cell => operandCell(solver, generalCell(solver, store), Role.Value);
  let stores = own;
  const find = (): Values => {
    const outer = gather(names, (each) => outerStores(solver, each, home.unit));
    stores = [
      ...own,
      ...outer.flatMap((store) => (store.kind === "store" && mayShare(solver, holder, store.holder) ? store : [])),
    ];
    // What is stored on an unknown holder has escaped.
    const isVague = outer.includes(OUTSIDE);
    if (stores.length === 0 && (!isVague || isMethod(solver, of, name))) return [];
    if (stores.length > BOUNDS.namesakes) return [OUTSIDE];
    const isOne = holder.kind === "instance" && !isGeneral(holder);
    const uses = isOne ? solver.usesOf(holder) : [];
    const isWhole = isOne && !uses.some(isLost);
    const single = uses.flatMap((use) => (use.kind === "store" && names.includes(use.key ?? "") ? use.value : []));
    const isConstructed = single.length > 0 && (solver.purpose === "loads" || !uses.includes(OUTSIDE));
    const shared = isWhole ? [] : stores.filter((store) => !isConstructed || !isConstructing(store)).map(stored);
    const found = solver.fork([...single, ...shared], (cell) => solver.valuesOf(cell));
    return isVague && !isWhole ? [...found, OUTSIDE] : found;
  };
  const found = solver.hop(1, find) ?? (own.length > 0 ? [OUTSIDE] : []);
  if (found.length === 0 && stores.length === 0) return undefined;
  const values = found.includes(OUTSIDE)
    ? [...found.filter((value) => value !== OUTSIDE), ...declaredOn(solver, of, name)]
    : found;
  const defines = (store: Place): boolean =>
    store.unit.name(store.node) === name && store.unit.op(stored(store).node) !== Op.Nothing;
  return name === ANY_NAME || isMember || stores.some(defines)
    ? values
    : [...values, ...undefinedOn(solver, holder, name, true, home)];
}

/** Few programs replace a method, and they say on which class. */
function isMethod(solver: Solver, of: ClassValue, name: string): boolean {
  const [member] = membersOf(solver, of, name, "own");
  return member?.unit.all(member.node, Role.Value).some((value) => member.unit.op(value) === Op.Function) === true;
}

function declaredOn(solver: Solver, of: ClassValue, name: string): Values {
  for (const each of solver.hierarchy.ancestorsOf(of)) {
    const { unit, node } = each;
    const field = unit.all(node, Role.Field).find((candidate) => unit.name(candidate) === name);
    if (field !== undefined) return outsideValues(solver, bodyOf(solver, each), field);
  }
  return [OUTSIDE];
}

/** An attribute that the project's classes do not define comes from `__getattr__`, a library's base, or outside. */
function undefinedOn(solver: Solver, holder: Receiver, name: string, isEmpty: boolean, at: Cell): Values {
  const of = ownClass(holder);
  const lookup = isGeneral(holder) ? "heirs" : "own";
  const bases = solver.hierarchy.foreignBasesOf(of, lookup);
  const found = inherited(solver, bases, holder.kind === "instance", name, at);
  if (!isEmpty) return found;
  const hooks = holder.kind === "instance" ? memberValues(solver, of, "__getattr__", lookup) : [];
  const served = solver.rules.call(solver, hooks, impliedCall(solver, at, holder, solver.text(name)));
  return [...found, ...served, ...(bases.length > 0 ? [] : declaredOn(solver, of, name))];
}

function inherited(solver: Solver, bases: Values, isOnObject: boolean, name: string, at: Cell): Values {
  return gather(bases, (base): Values => {
    if (base.kind !== "external") return [OUTSIDE];
    const found = extend(solver, at, isOnObject ? extend(solver, at, base, CALL) : base, name);
    // A library's class may keep anything of the project in an attribute.
    return found.calls === 0 ? [found, extend(solver, at, found, CALL)] : [found];
  });
}

export function superAttribute(solver: Solver, receiver: Value, name: string, at: Cell): Values {
  const { hierarchy } = solver;
  const around = classAround(solver, at);
  if (around === undefined || classOf(receiver) === undefined) return [OUTSIDE];
  const isOnObject = at.unit.has(at.frame.node, Flag.TakesInstance) || receiver.kind === "instance";
  // Other subclasses may put other bases next, but an object of a known class has only its own.
  const own =
    isGeneral(receiver) || hierarchy.isMetaclass(around) ? [] : hierarchy.ancestorsOf(ownClass(receiver as Receiver));
  const members = membersOf(solver, around, name, "after").filter(
    ({ unit, node }) => !own.includes(around) || own.includes(hierarchy.classAt({ unit, node: unit.scope(node) })),
  );
  if (members.length > 0)
    return gather(
      gather(members, (cell) => solver.valuesOf(cell)),
      (member) => taken(solver, member, receiver as Receiver, isOnObject, at),
    );
  const isMetaclass = hierarchy.isMetaclass(around);
  const foreign = isMetaclass ? [] : hierarchy.foreignBasesOf(around, "heirs");
  if (foreign.length > 0) return inherited(solver, foreign, true, name, at);
  return [externalAt(solver, `builtins.${isMetaclass ? "type" : "object"}.${name}`)];
}

/** Calls a method that Python calls by itself, such as `__getitem__`. */
export function callSpecial(solver: Solver, holder: Value, name: string, result: Cell, key?: Cell): Values {
  const args = key === undefined ? [] : [{ role: Role.Value, keyword: "", cell: key }];
  const call = made(key ?? result, result, (): Call => ({ result, args, isImplied: true }));
  return solver.rules.call(solver, solver.rules.attribute(solver, holder, name, result), call);
}
