import { gather } from "../../../../source/collections.ts";
import { Flag, Op, Role } from "../../../../syntax/records/constraints.ts";
import type { Place, Unit } from "../../link/unit.ts";
import { isOwnLibrary } from "../sources/modules.ts";
import { BOUNDS } from "../state/bounds.ts";
import { classAround, generalCell, operandCell, positional, topFrame } from "../state/frames.ts";
import { holdersAt, mayShare, ownNamesakesOf } from "../state/namesakes.ts";
import { NO_NODE } from "../state/solver.ts";
import {
  type Cell,
  type ClassValue,
  classOf,
  isGeneral,
  isOpaque,
  OUTSIDE,
  type Unknown,
  type Use,
  type Value,
} from "../state/values.ts";
import { isContained, type Trail, type Walk, type Wrapping, wrap } from "./walk.ts";

/** With this few reads of a name, it is worth asking the callers what each is made on. */
const FEW = 3;

export function listingsIn(uses: readonly (Use | Unknown)[]): Cell[] {
  return uses.filter((use) => use.kind === "listed").map(({ at }) => at);
}

/** Where a member lies in a namespace, or in the pairs that `getmembers` gives. */
export function listedIn({ unit, node }: Cell, name: string | undefined, inner: Wrapping | undefined): Wrapping {
  return unit.op(node) === Op.Call ? wrap("item", undefined, wrap("item", "1", inner)) : wrap("member", name, inner);
}

/** Goes on from each read of a name that may be made on this holder. */
export function offer(walk: Walk, trail: Trail, name: string, near: Unit, holder: Value, isMember = false): void {
  const { solver, subject } = walk;
  const { hierarchy, program } = solver;
  const { path } = trail;
  if (!walk.isFirst(holder, `${name} ${path?.id}`)) return;
  walk.uses.push({ kind: "offered", isMember });
  const of = classOf(holder);
  const skipsCalls =
    path === undefined ? walk.kind === "bag" || (walk.kind === "function" && !subject.wantsCalls) : isContained(path);
  const isLocal = solver.purpose === "loads" || near.module.installed;
  const others = isLocal ? [] : program.findOnOthers(Op.Attribute, name, near, skipsCalls);
  const own = of === undefined ? [] : ownNamesakesOf(solver, hierarchy.kinOf(of), Op.Attribute, name, skipsCalls);
  const bound = isMember || subject.wantsCalls ? BOUNDS.namesakes : BOUNDS.fieldReads;
  const [hasFewOwn, hasFewOthers] = [own.length <= BOUNDS.namesakes, others.length <= bound];
  if (!hasFewOwn || !hasFewOthers || near.module.installed || program.isGotByString(name, near))
    walk.lose(trail, trail.cell);
  const reads = (hasFewOwn ? own : []).concat(hasFewOthers ? others : []);
  const hops = subject.wantsCalls && others.length <= FEW ? BOUNDS.doubtHops : 0;
  walk.isCut ||= !solver.spend(reads.length / 4);
  for (const read of reads) {
    if (walk.isCut) return;
    const finds = (base: Value): boolean =>
      isMember && holder.kind === "class" ? findsMember(walk, base, holder, read) : mayShare(solver, base, holder);
    const bases = holdersAt(solver, read, hops);
    const known = bases.filter((base) => !isOpaque(base) && finds(base));
    const isGuessed = known.length === 0;
    // A caller may pass any object that has the method, whatever its annotation says.
    const mayDiffer = (base: Value): boolean =>
      isOpaque(base) ||
      isOwnLibrary(solver, base) ||
      (subject.wantsCalls && isMember && base === classOf(base)?.anyInstance && !read.unit.isOnReceiver(read.node));
    if (isGuessed && (subject.shunsGuesses || !bases.some(mayDiffer))) continue;
    const cell = generalCell(solver, read);
    const onward = isGuessed ? { ...trail, isGuessed } : trail;
    const isOnObject =
      isGuessed || known.some(({ kind }) => kind === "instance") || (of !== undefined && hierarchy.isMetaclass(of));
    for (const each of isMember ? boundBy(walk, onward, cell, isOnObject) : [onward]) walk.arrive(each, cell, path);
  }
  const listed = of === undefined ? [] : listingsOf(walk, of);
  if (listed.some(({ kind }) => kind === "unknown")) walk.lose(trail, trail.cell);
  const prefixed = solver.prefixedNamespaces.filter(
    ([prefix, cell]) => name.startsWith(prefix) && program.meet(near, cell.unit),
  );
  for (const cell of [...listingsIn(listed), ...prefixed.map(([, each]) => each)])
    for (const each of isMember ? boundBy(walk, trail, cell, true) : [trail])
      walk.go({ ...each, isGuessed: true }, cell, listedIn(cell, name, path));
}

/** The places where the attributes of a class's objects may be listed or taken by a computed name. */
function listingsOf({ solver }: Walk, of: ClassValue): readonly (Use | Unknown)[] {
  const { hierarchy } = solver;
  const find = (): readonly (Use | Unknown)[] => {
    const kin = hierarchy.kinOf(of);
    const heirs = hierarchy.heirsOf(of);
    const cells = new Set([
      ...ownNamesakesOf(solver, kin, Op.Attribute, "__dict__").map((place) => generalCell(solver, place)),
      ...gather([...kin], (each) => solver.namespaces.get(each) ?? []),
      ...listingsIn(gather(heirs.length > BOUNDS.width ? [of] : heirs, (heir) => solver.usesOf(heir))),
    ]);
    const used = [...cells].filter(({ unit, node }) => unit.users(node).length > 0 && !unit.has(node, Flag.KeysOnly));
    return used.length > BOUNDS.width ? [OUTSIDE] : used.map((at) => ({ kind: "listed", at }));
  };
  return solver.glanceAtUses(
    solver.part<Use>(of, "listings", { frame: topFrame(solver, of.unit), node: NO_NODE }, find),
  );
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
