import { gather } from "../../../../source/collections.ts";
import { Flag, MODULE, Op } from "../../../../syntax/records/constraints.ts";
import {
  CUTTING_METHODS,
  LOOKING_METHODS,
  PLAIN_ATTRIBUTES,
  TYPE_PARTS,
  UNTYPED_PARTS,
  UNWRAPPING_ATTRIBUTES,
} from "../../../libraries/standard-library-forms.ts";
import { extend } from "../state/externals.ts";
import { generalCell, moduleAt } from "../state/frames.ts";
import { namesakesOf } from "../state/namesakes.ts";
import type { Solver } from "../state/solver.ts";
import {
  type Bag,
  type Cell,
  classOf,
  type FunctionValue,
  isGeneral,
  isLost,
  isOpaque,
  type Method,
  made,
  OUTSIDE,
  PLAIN,
  type Unknown,
  unknown,
  type Value,
  type Values,
} from "../state/values.ts";
import { contents } from "./bags.ts";
import { moduleAttribute } from "./modules.ts";
import { typesOf } from "./named-types.ts";
import { namespaceOf } from "./namespaces.ts";
import { objectAttribute } from "./objects.ts";

export function attribute(solver: Solver, holder: Value, name: string, at: Cell): Values {
  if (holder.kind === "nothing") return [];
  if (name === "__dict__" && holder.kind !== "text") return [namespaceOf(solver, holder)];
  if (holder.kind === "module") return moduleAttribute(solver, holder, name, at);
  if (name === "__module__" && (holder.kind === "class" || holder.kind === "function"))
    return [solver.text(holder.unit.module.name)];
  if (PLAIN_ATTRIBUTES.has(name)) return [PLAIN];
  if (name === "__class__") return [typeOf(holder)];
  switch (holder.kind) {
    case "class":
    case "family":
    case "instance":
      return objectAttribute(solver, holder, name, at);
    case "function":
      return functionAttribute(solver, holder, name);
    case "bound":
      if (name === "__self__" || name === "args" || name === "keywords") return [holder.receiver ?? OUTSIDE];
      return attribute(solver, holder.target, name, at);
    case "bag":
      return bagAttribute(solver, holder, name, at);
    case "namespace":
      return [methodAt(solver, at, holder, name)];
    case "view":
      if (TYPE_PARTS[holder.takes].includes(name)) return typesOf(solver, holder.of, holder.takes);
      return [!UNTYPED_PARTS.has(name) ? holder : /^(?:name|kind|keys|[A-Z_]+)$/.test(name) ? PLAIN : OUTSIDE];
    // A string's method stands for what it returns.
    case "text":
      if (CUTTING_METHODS.has(name) && holder.form !== "prefix") return [solver.text(holder.text, "piece")];
      return [LOOKING_METHODS.has(name) ? PLAIN : OUTSIDE];
    case "external":
      return [extend(solver, at, holder, name)];
    case "unknown":
      return unknownAttribute(solver, holder, name, at);
    default:
      return [OUTSIDE];
  }
}

function methodAt(solver: Solver, at: Cell, of: Method["of"], name: string): Method {
  return made(solver.constant(at, of), name, (): Method => ({ kind: "method", of, name }));
}

function typeOf(holder: Value): Value {
  if (holder.kind === "instance") return isGeneral(holder) ? holder.of.family : holder.of;
  const isForeign = holder.kind === "external" && isOpaque(holder) && holder.nature !== "empty";
  if (holder.kind === "unknown" || isForeign) return unknown("class");
  return classOf(holder) === undefined ? PLAIN : OUTSIDE;
}

function functionAttribute(solver: Solver, holder: FunctionValue, name: string): Values {
  const { unit, node } = holder;
  if (name === "__globals__") return [namespaceOf(solver, moduleAt(solver, unit))];
  const isStored = name === "__wrapped__" || namesakesOf(solver, Op.Store, name, unit).length > 0;
  const find = (): Values =>
    gather(solver.usesOf(holder, name === "__wrapped__" ? "close" : "end"), (use) => {
      if (use.kind === "store") return use.key === name ? solver.valuesOf(use.value) : [];
      return name !== "__wrapped__" && isLost(use) ? [OUTSIDE] : [];
    });
  const stored = isStored ? (solver.hop(1, find) ?? [OUTSIDE]) : [];
  if (UNWRAPPING_ATTRIBUTES.has(name)) return [holder, ...stored];
  // What a library's decorator made of it stands beside it, and has the other attributes.
  return name === "__get__" || (!isStored && !unit.has(node, Flag.Decorated)) ? [OUTSIDE] : stored;
}

function bagAttribute(solver: Solver, holder: Bag, name: string, at: Cell): Values {
  const { origin, shape } = holder;
  if (origin !== undefined) {
    if (name === "__args__" || name === "__metadata__") return contents(solver, holder);
    return name === "__origin__" ? [origin] : attribute(solver, origin, name, at);
  }
  const isField = shape === "tuple" && !LOOKING_METHODS.has(name) && !name.startsWith("__");
  return isField ? contents(solver, holder) : [methodAt(solver, at, holder, name)];
}

function unknownAttribute(solver: Solver, { source }: Unknown, name: string, at: Cell): Values {
  if (source !== "module") return [source === "class" ? OUTSIDE : unknown(source)];
  const globals = solver.program
    .find(Op.Variable, name, at.unit)
    .filter(({ unit, node }) => unit.scope(node) === MODULE);
  const find = (): Values => gather(globals, (place) => solver.valuesOf(generalCell(solver, place)));
  return [OUTSIDE, ...(solver.hop(1, find) ?? [])];
}
