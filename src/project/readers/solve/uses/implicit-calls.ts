import { Flag, Op } from "../../../../syntax/records/constraints.ts";
import { libraryOf } from "../../../libraries/index.ts";
import { namespaceOf } from "../sources/namespaces.ts";
import { BOUNDS } from "../state/bounds.ts";
import { externalAt } from "../state/externals.ts";
import { callAt, generalCell, given, impliedCall, ownerOf, withFirst } from "../state/frames.ts";
import type { Solver } from "../state/solver.ts";
import {
  type Call,
  type Cell,
  type ClassValue,
  type External,
  type FunctionValue,
  gather,
  OUTSIDE,
  PLAIN,
  type Unknown,
  type Use,
  type Value,
} from "../state/values.ts";

type Uses = readonly (Use | Unknown)[];

const CALLED_BACK: Uses = [{ kind: "calledBack" }];
const asUses = (calls: Call[]): Uses => calls.map((call) => ({ kind: "call", call }));

/** The call that making a class leads to, of `__init_subclass__` or of one of its metaclass's constructors. */
export function creationOf(solver: Solver, heir: ClassValue, hook: string, owner: ClassValue): Call {
  const at = generalCell(solver, heir);
  const list = solver.rules.attribute(solver, heir, "__bases__", at);
  const made: Value[] = [hook === "__new__" ? owner : heir, PLAIN, ...list, namespaceOf(solver, heir)];
  return withFirst(callAt(solver, at), hook, () =>
    given(solver, at, ...(hook === "__init_subclass__" ? [heir] : made)),
  );
}

/** The handler that a library gives to a class method of this name, if it calls one. */
export function handlerFor(solver: Solver, { unit, node }: FunctionValue): External | undefined {
  const [path] = solver.program.packagesNear(unit).flatMap((top) => libraryOf(top)?.hooks?.[unit.name(node)] ?? []);
  return path === undefined ? undefined : externalAt(solver, path);
}

/** The calls of a method that Python, or a library, makes without spelling its name. */
export function implicitCallsOf(
  solver: Solver,
  method: FunctionValue,
  objectsAt: (made: Cell, of: ClassValue) => Uses,
): Uses {
  const { hierarchy, program } = solver;
  const { unit, node } = method;
  const name = unit.name(node);
  const owner = ownerOf(solver, method);
  if (owner === undefined) return [];
  const heirs = hierarchy.heirsOf(owner);
  const constructions = (classes: ClassValue[]): Uses =>
    hierarchy.kinOf(owner).size > BOUNDS.fieldReads
      ? CALLED_BACK
      : gather([...classes, ...[...hierarchy.kinOf(owner)].map(({ family }) => family)], (each) => solver.usesOf(each));
  if (name === "__init_subclass__") return asUses(heirs.slice(1).map((heir) => creationOf(solver, heir, name, owner)));
  if (name === "__init__" || name === "__new__") {
    const at = generalCell(solver, method);
    const receiver = name === "__new__" ? owner.family : owner.anyInstance;
    const found = constructions(heirs.filter((heir) => hierarchy.definersOf(heir, name, "own").includes(owner)));
    return [
      ...found.flatMap((use): Uses => {
        if (use.kind !== "call")
          return use.kind === "exit" || use.kind === "unknown" || use.kind === "calledBack" ? CALLED_BACK : [];
        return asUses([withFirst(use.call, receiver, () => given(solver, at, receiver))]);
      }),
      ...asUses(hierarchy.productsOf(owner).map((product) => creationOf(solver, product, name, owner))),
    ];
  }
  if (name === "__set_name__" || name === "__get__" || name === "__call__") {
    const objects = gather(constructions(heirs), (use) => {
      if (use.kind === "call") return objectsAt(use.call.result, owner);
      return use.kind === "exit" || use.kind === "unknown" ? [OUTSIDE] : [];
    });
    return gather(objects, (use): Uses => {
      if (use.kind === "call")
        return name === "__call__"
          ? asUses([withFirst(use.call, owner, () => given(solver, use.call.result, owner.anyInstance))])
          : [];
      if (use.kind !== "exit") return use.kind === "unknown" ? CALLED_BACK : [];
      const holder = use.at.unit.op(use.at.node) === Op.Variable ? ownerOf(solver, use.at) : undefined;
      if (holder === undefined || name === "__call__") return CALLED_BACK;
      const rest =
        name === "__get__" ? [holder.anyInstance, holder.family] : [holder, solver.text(use.at.unit.name(use.at.node))];
      return asUses([impliedCall(solver, use.at, owner.anyInstance, ...rest)]);
    });
  }
  const handler = handlerFor(solver, method);
  if (handler !== undefined)
    return asUses([impliedCall(solver, generalCell(solver, method), owner.family, owner.family, handler)]);
  return /^__\w+__$/.test(name) || unit.has(node, Flag.Property) || program.isSpelled(name, unit) ? CALLED_BACK : [];
}
