import { append } from "../../../../source/collections.ts";
import { Flag, MODULE, Op, Role } from "../../../../syntax/records/constraints.ts";
import { close } from "../../../modules/components.ts";
import type { Place, Unit } from "../../link/unit.ts";
import { BOUNDS } from "../state/bounds.ts";
import { classAround, generalCell, membersOf, moduleAt, operandCell, positional, topFrame } from "../state/frames.ts";
import { holdersAt, mayShare, ownNamesakesOf } from "../state/namesakes.ts";
import { NO_NODE } from "../state/solver.ts";
import {
  type Cell,
  type ClassValue,
  classOf,
  gather,
  isGeneral,
  isOpaque,
  type Unknown,
  type Use,
  type Value,
} from "../state/values.ts";
import { isContained, type Trail, type Walk, type Wrapping, wrap } from "./walk.ts";

// A value that has come to a module's variable, a class's or an object's field is found again by that name.

/** With this few reads of a name, it is worth asking the callers what each is made on. */
const FEW = 3;

interface ModuleUses {
  reads: Map<string, Cell[]>;
  isLost: boolean;
  listings: Cell[];
}

const indexes = new WeakMap<object, ModuleUses>();

function listingsIn(uses: readonly (Use | Unknown)[]): Cell[] {
  return uses.flatMap((use) => (use.kind === "listed" ? use.at : []));
}

/** Where a member lies in a namespace, or in the pairs that `getmembers` gives. */
export function listedIn({ unit, node }: Cell, name: string | undefined, inner: Wrapping | undefined): Wrapping {
  return unit.op(node) === Op.Call ? wrap("item", undefined, wrap("item", "1", inner)) : wrap("member", name, inner);
}

/** The places where the members of a class may be listed, with those of a subclass. */
function listingsOf({ solver }: Walk, owner: ClassValue): Cell[] {
  const at = { frame: topFrame(solver, owner.unit), node: NO_NODE };
  const find = (): readonly (Use | Unknown)[] =>
    gather(solver.hierarchy.heirsOf(owner), (heir) => solver.usesOf(heir).filter(({ kind }) => kind === "listed"));
  return listingsIn(solver.glance(solver.part<Use>(owner, "listings", at, find), BOUNDS.calleeHops));
}

export function moduleUses({ solver }: Walk, unit: Unit): ModuleUses {
  const uses = solver.glance(solver.rules.uses(solver, moduleAt(solver, unit), "end"), BOUNDS.calleeHops);
  let index = indexes.get(uses);
  if (index !== undefined) return index;
  const has = (...kinds: (Use["kind"] | "unknown")[]): boolean => uses.some(({ kind }) => kinds.includes(kind));
  index = { reads: new Map(), isLost: has("exit", "unknown"), listings: listingsIn(uses) };
  for (const use of uses) if (use.kind === "read") append(index.reads, use.at.unit.name(use.at.node), use.at);
  indexes.set(uses, index);
  return index;
}

export function exposeGlobal(walk: Walk, trail: Trail, home: Unit, name: string): void {
  const { solver, subject } = walk;
  const { program } = solver;
  const go = (place: Place): void => walk.go(trail, generalCell(solver, place), trail.path);
  for (const node of home.find(Op.Global, name)) go({ unit: home, node });
  if (solver.purpose === "loads") return;
  if (home.module.installed) {
    walk.lose(trail, trail.cell);
    return;
  }
  const starring = (unit: Unit): Unit[] =>
    unit.module.exportsByStar(name) ? program.importsFrom(unit.module, "*").map((place) => place.unit) : [];
  // Every module has some of these, and nobody gets them from it by a computed name.
  const isCommon =
    trail.path === undefined && (walk.kind === "module" || (subject.shunsGuesses === true && walk.kind === "external"));
  for (const unit of close(new Set([home]), starring)) {
    meetFinder(walk, trail, unit, name);
    for (const node of unit === home ? [] : [...unit.find(Op.Global, name), ...unit.find(Op.Variable, name)])
      if (unit.scope(node) === MODULE) go({ unit, node });
    program.importsFrom(unit.module, name).forEach(go);
    if (isCommon && program.findOnOthers(Op.Attribute, name, unit).length === 0) continue;
    const { reads, isLost, listings } = moduleUses(walk, unit);
    for (const read of reads.get(name) ?? []) walk.go(trail, read, trail.path);
    if (isCommon) continue;
    for (const listing of [...(reads.get("__dict__") ?? []), ...listings])
      walk.hop(trail, listing, listedIn(listing, name, trail.path));
    if (isLost) offer(walk, trail, name, unit, moduleAt(solver, unit));
  }
}

function meetFinder(walk: Walk, trail: Trail, unit: Unit, name: string): void {
  const finder = walk.solver.program.finderOf(unit, name);
  if (finder === "keeps") walk.lose(trail, trail.cell);
  else if (finder === "calls" && walk.kind === "function") walk.callBack(trail, trail.cell);
  else if (finder === "calls" && walk.kind === "class") walk.uses.push({ kind: "calledBack" });
}

export function exposeMember(walk: Walk, trail: Trail, owner: ClassValue, name: string): void {
  const { solver, subject } = walk;
  const { hierarchy } = solver;
  const { cell, path } = trail;
  const { unit } = cell;
  // An object in a class body may be a descriptor.
  if (unit.module.installed || path?.kind === "field" || (path === undefined && walk.kind === "instance")) {
    walk.lose(trail, cell);
    return;
  }
  meetFinder(walk, trail, unit, name);
  if (unit.all(owner.node, Role.Field).some((field) => unit.name(field) === name)) walk.expose(trail, cell);
  const isFunction = path === undefined ? walk.kind === "function" : path.kind === "result";
  const isProperty = isFunction && unit.all(cell.node, Role.Value).some((each) => unit.has(each, Flag.Property));
  if (!isFunction || path !== undefined || subject.wantsCalls) {
    // A library's base calls the methods, and may do anything with other members. So does Python with its special ones.
    const isSpecial =
      isFunction && path !== undefined && (/^__\w+__$/.test(name) || solver.program.isSpelled(name, unit));
    if (isSpecial || hierarchy.foreignBasesOf(owner, "heirs").length > 0) walk.callBack(trail, cell);
  }
  if (!isProperty || path !== undefined)
    offer(walk, { ...trail, path: isProperty ? path?.inner : path }, name, unit, owner, true);
  for (const hook of hierarchy
    .metaclassesOf(owner)
    .flatMap((meta) => ["__new__", "__init__"].flatMap((each) => membersOf(solver, meta, each, "own"))))
    for (const definition of hook.unit.module.installed ? [] : hook.unit.all(hook.node, Role.Value)) {
      const [, , , namespace] = hook.unit.all(definition, Role.Parameter);
      if (namespace !== undefined)
        walk.hop(trail, generalCell(solver, { unit: hook.unit, node: namespace }), wrap("member", name, path));
    }
}

/** Goes on from each read of a name that may be made on this holder. */
export function offer(walk: Walk, trail: Trail, name: string, near: Unit, holder: Value, isMember = false): void {
  const { solver, subject } = walk;
  const { hierarchy, program } = solver;
  const { path } = trail;
  if (!walk.isFirst(holder, `${name} ${path?.id}`)) return;
  walk.uses.push({ kind: "offered" });
  const of = classOf(holder);
  const products = of !== undefined && hierarchy.isMetaclass(of) ? hierarchy.productsOf(of) : [];
  const kin = of === undefined ? [] : [...new Set([of, ...products].flatMap((each) => hierarchy.kinOf(each)))];
  const skipsCalls =
    path === undefined ? walk.kind === "bag" || (walk.kind === "function" && !subject.wantsCalls) : isContained(path);
  const isLocal = solver.purpose === "loads" || near.module.installed;
  const others = isLocal ? [] : program.findOnOthers(Op.Attribute, name, near, skipsCalls);
  const isBounded =
    name !== "__init__" && others.length > (isMember || subject.wantsCalls ? BOUNDS.namesakes : BOUNDS.fieldReads);
  if (isBounded || near.module.installed || program.isGotByString(name, near)) walk.lose(trail, trail.cell);
  const own = ownNamesakesOf(kin, Op.Attribute, name).filter(
    ({ unit, node }) => !skipsCalls || !unit.isOnlyCalled(node),
  );
  const hops = subject.wantsCalls && others.length <= FEW ? BOUNDS.doubtHops : 0;
  solver.spend((own.length + others.length) / BOUNDS.width);
  for (const read of isBounded ? own : [...own, ...others]) {
    if (walk.isCut) return;
    const finds = (base: Value): boolean =>
      isMember && holder.kind === "class" ? findsMember(walk, base, holder, read) : mayShare(solver, base, holder);
    const bases = holdersAt(solver, read, hops);
    const known = bases.filter((base) => !isOpaque(base) && finds(base));
    const isGuessed = known.length === 0;
    // A caller may pass any object that has the method, whatever its annotation says.
    const mayDiffer = (base: Value): boolean =>
      isOpaque(base) ||
      (subject.wantsCalls && isMember && base === classOf(base)?.anyInstance && !read.unit.isOnReceiver(read.node));
    if (isGuessed && (subject.shunsGuesses || !bases.some(mayDiffer))) continue;
    const cell = generalCell(solver, read);
    const onward = isGuessed ? { ...trail, isGuessed } : trail;
    const isOnObject = isGuessed || known.some(({ kind }) => kind === "instance") || products.length > 0;
    for (const each of isMember ? boundBy(walk, onward, cell, isOnObject) : [onward]) walk.arrive(each, cell, path);
  }
  const namespaces = [
    ...ownNamesakesOf(kin, Op.Attribute, "__dict__").map((place) => generalCell(solver, place)),
    ...(isMember && holder.kind === "class" && walk.kind === "function" ? listingsOf(walk, holder) : []),
    ...kin.flatMap((each) => solver.namespaces.get(each) ?? []),
    ...solver.prefixedNamespaces.flatMap(([prefix, cell]) =>
      name.startsWith(prefix) && program.meet(near, cell.unit) ? cell : [],
    ),
  ];
  for (const cell of namespaces)
    for (const each of isMember ? boundBy(walk, trail, cell, true) : [trail])
      walk.go({ ...each, isGuessed: true }, cell, listedIn(cell, name, path));
}

function findsMember({ solver }: Walk, base: Value, owner: ClassValue, read: Place): boolean {
  const { hierarchy } = solver;
  const isSuper = read.unit.has(read.node, Flag.Super);
  const of = isSuper ? classAround(solver, read) : classOf(base);
  if (of === undefined) return false;
  const name = read.unit.name(read.node);
  const lookups = [of, ...(base.kind === "instance" ? [] : hierarchy.metaclassesOf(of))];
  return lookups.some((each) =>
    hierarchy.definersOf(each, name, isSuper ? "after" : isGeneral(base) ? "heirs" : "own").includes(owner),
  );
}

/** A method that is taken from an object has its first argument. A wrapper may stand for any kind of method. */
function boundBy(
  { solver, subject: { value, wantsCalls } }: Walk,
  trail: Trail,
  read: Cell,
  isOnObject: boolean,
): Trail[] {
  if (!wantsCalls || value.kind !== "function" || trail.path !== undefined) return [trail];
  const { unit, node } = value;
  const bound = { ...trail, bound: [...trail.bound, positional(operandCell(solver, read))] };
  if (unit.op(unit.scope(node)) !== Op.Class)
    return isOnObject && unit.has(unit.operand(node, Role.Parameter) ?? 0, Flag.Rest) ? [bound] : [bound, trail];
  const takesClass = unit.has(node, Flag.TakesClass) && unit.name(node) !== "__new__";
  return [takesClass || (isOnObject && unit.has(node, Flag.TakesInstance)) ? bound : trail];
}
