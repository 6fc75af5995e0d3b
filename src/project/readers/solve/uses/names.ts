import { append } from "../../../../source/collections.ts";
import { Flag, MODULE, Op, Role } from "../../../../syntax/records/constraints.ts";
import { close } from "../../../modules/components.ts";
import type { Place, Unit } from "../../link/unit.ts";
import { generalCell, membersOf, moduleAt } from "../state/frames.ts";
import { type Cell, type ClassValue, isLost } from "../state/values.ts";
import { listedIn, listingsIn, offer } from "./offers.ts";
import { type Trail, type Walk, wrap } from "./walk.ts";

// A value that has come to a module's variable, a class's or an object's field is found again by that name.

interface ModuleUses {
  reads: Map<string, Cell[]>;
  hasEscaped: boolean;
  listings: Cell[];
}

const indexes = new WeakMap<object, ModuleUses>();

export function moduleUses({ solver }: Walk, unit: Unit): ModuleUses {
  const uses = solver.usesOf(moduleAt(solver, unit));
  let index = indexes.get(uses);
  if (index !== undefined) return index;
  index = { reads: new Map(), hasEscaped: uses.some(isLost), listings: listingsIn(uses) };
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
    const { reads, hasEscaped, listings } = moduleUses(walk, unit);
    for (const read of reads.get(name) ?? []) walk.go(trail, read, trail.path);
    if (isCommon) continue;
    for (const listing of [...(reads.get("__dict__") ?? []), ...listings])
      walk.hop(trail, listing, listedIn(listing, name, trail.path));
    if (hasEscaped) offer(walk, trail, name, unit, moduleAt(solver, unit));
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
  for (const namespace of namespacesGivenTo(walk, owner)) walk.hop(trail, namespace, wrap("member", name, path));
}

/** The parameters in which the project's metaclasses get a class's members. */
function namespacesGivenTo({ solver }: Walk, owner: ClassValue): Cell[] {
  const metaclasses = solver.hierarchy.metaclassesOf(owner).filter(({ unit }) => !unit.module.installed);
  const hooks = metaclasses.flatMap((meta) =>
    ["__new__", "__init__"].flatMap((name) => membersOf(solver, meta, name, "own")),
  );
  return hooks.flatMap(({ unit, node }) =>
    unit.all(node, Role.Value).flatMap((hook) =>
      unit
        .all(hook, Role.Parameter)
        .slice(3, 4)
        .map((node) => generalCell(solver, { unit, node })),
    ),
  );
}
