import { gather } from "../../../../source/collections.ts";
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
  isLost,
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

/** What is done with the objects that a call makes. */
type ObjectsAt = (made: Cell, of: ClassValue) => Uses;

/** The calls of a method that Python, or a library, makes without spelling its name. */
export function implicitCallsOf(solver: Solver, method: FunctionValue, objectsAt: ObjectsAt): Uses {
  const { unit, node } = method;
  const name = unit.name(node);
  const owner = ownerOf(solver, method);
  if (owner === undefined) return [];
  if (name === "__init_subclass__")
    return asUses(
      solver.hierarchy
        .heirsOf(owner)
        .slice(1)
        .map((heir) => creationOf(solver, heir, name, owner)),
    );
  if (name === "__init__" || name === "__new__") return constructorCalls(solver, owner, name);
  if (name === "__set_name__" || name === "__get__" || name === "__call__") {
    const objects = gather(constructionsOf(solver, owner, name), (use) =>
      use.kind === "call" ? objectsAt(use.call.result, owner) : [use],
    );
    return gather(objects, (use) => hookCalls(solver, owner, name, use));
  }
  const handler = handlerFor(solver, method);
  if (handler !== undefined)
    return asUses([impliedCall(solver, generalCell(solver, method), owner.family, owner.family, handler)]);
  return /^__\w+__$/.test(name) || unit.has(node, Flag.Property) || solver.program.isSpelled(name, unit)
    ? CALLED_BACK
    : [];
}

/** The calls of the classes that have a method from `owner`, and a sign that there may be others. */
function constructionsOf(solver: Solver, owner: ClassValue, name: string): Uses {
  const { hierarchy } = solver;
  const kin = [...hierarchy.kinOf(owner)];
  if (kin.length > BOUNDS.fieldReads) return CALLED_BACK;
  const heirs = hierarchy.heirsOf(owner).filter((heir) => hierarchy.definersOf(heir, name, "own").includes(owner));
  const uses = gather([...heirs, ...kin.map(({ family }) => family)], (each) => solver.usesOf(each));
  return gather(uses, (use) =>
    use.kind === "call" ? [use] : isLost(use) || use.kind === "calledBack" ? CALLED_BACK : [],
  );
}

function constructorCalls(solver: Solver, owner: ClassValue, name: string): Uses {
  const receiver = name === "__new__" ? owner.family : owner.anyInstance;
  const onReceiver = (call: Call): Call => withFirst(call, receiver, () => given(solver, call.result, receiver));
  return [
    ...gather(constructionsOf(solver, owner, name), (use) =>
      use.kind === "call" ? asUses([onReceiver(use.call)]) : [use],
    ),
    ...asUses(solver.hierarchy.productsOf(owner).map((product) => creationOf(solver, product, name, owner))),
  ];
}

/** What one use of an object means for its `__call__`, or for its hooks as a descriptor. */
function hookCalls(solver: Solver, owner: ClassValue, name: string, use: Use | Unknown): Uses {
  const self = owner.anyInstance;
  if (use.kind === "call" && name === "__call__")
    return asUses([withFirst(use.call, self, () => given(solver, use.call.result, self))]);
  if (use.kind !== "exit") return use.kind === "unknown" || use.kind === "calledBack" ? CALLED_BACK : [];
  const { unit, node } = use.at;
  const holder = unit.op(node) === Op.Variable ? ownerOf(solver, use.at) : undefined;
  if (holder === undefined || name === "__call__") return CALLED_BACK;
  const rest = name === "__get__" ? [holder.anyInstance, holder.family] : [holder, solver.text(unit.name(node))];
  return asUses([impliedCall(solver, use.at, self, ...rest)]);
}
