import { gather } from "../../../../source/collections.ts";
import { Flag, Role } from "../../../../syntax/records/constraints.ts";
import { CONSTRUCTING } from "../../../libraries/standard-library-forms.ts";
import { spellingsOf } from "../../link/spellings.ts";
import type { Taught } from "../../link/taught.ts";
import { BOUNDS } from "../state/bounds.ts";
import { externalAt } from "../state/externals.ts";
import { given, membersOf, memberValues, operandCell, runOf, valuesAt, withFirst } from "../state/frames.ts";
import type { Solver } from "../state/solver.ts";
import {
  type Call,
  type Cell,
  type ClassValue,
  classOf,
  type Family,
  type FunctionValue,
  type Instance,
  made,
  OUTSIDE,
  type Value,
  type Values,
} from "../state/values.ts";
import { libraryResult } from "./behaviours.ts";
import { methodResult } from "./containers.ts";
import { outsideValues } from "./evidence.ts";

export interface Target {
  callee: Value;
  call: Call;
}

function definedNames(callee: Value): string[] {
  if (callee.kind === "bound") return definedNames(callee.target);
  if (callee.kind === "external") return [callee.name];
  return callee.kind === "function" || callee.kind === "class" ? [callee.unit.fullName(callee.node)] : [];
}

/** What a setting says of a callee. */
export function lessonAbout(solver: Solver, callees: Cell, callee: Value): ReturnType<Taught["about"]> {
  const lesson = solver.program.taught.about([...spellingsOf(callees.unit, callees.node), ...definedNames(callee)]);
  return lesson?.lesson === "model" ? undefined : lesson;
}

/** What a call node calls. One that a setting speaks of is some library's function. */
export function calleesAt(solver: Solver, result: Cell, hops = Number.POSITIVE_INFINITY): Values {
  const cell = operandCell(solver, result);
  const callees = solver.glance(cell, hops);
  if (solver.program.taught.isEmpty) return callees;
  return callees.map((callee) => (lessonAbout(solver, cell, callee) ? externalAt(solver, "builtins.object") : callee));
}

function instanceOf(solver: Solver, callee: ClassValue | Family, call: Call): Instance {
  const birth = call.result;
  if (callee.kind === "class") return made(call, callee, () => ({ kind: "instance", of: callee, call, birth }));
  const { of } = callee;
  return solver.purpose === "loads" ? made(call, callee, () => ({ kind: "instance", of, birth })) : of.anyInstance;
}

/** The calls that making an object leads to. */
export function constructorsOf(solver: Solver, callee: ClassValue | Family, call: Call): Target[] {
  const [of, lookup] = callee.kind === "class" ? [callee, "own" as const] : [callee.of, "heirs" as const];
  const instance = instanceOf(solver, callee, call);
  const steps = made(solver.constant(call.result, callee), call, (): [string, Call][] => {
    const isAside = { isAside: true, isDecorator: false };
    const creating = withFirst(call, [], () => given(solver, call.result, callee), { isDecorator: false });
    const filling = withFirst(call, instance, () => given(solver, call.result, instance), isAside);
    // Any argument may be an `InitVar`, which comes in the order of the fields.
    const inAnyOrder = call.args.map((each) => (each.role === Role.DoubleStar ? each : { ...each, role: Role.Star }));
    const finishing = { ...filling, args: [...filling.args.slice(0, 1), ...inAnyOrder], made: undefined };
    return [
      ["__new__", creating],
      ...CONSTRUCTING.map((name): [string, Call] => [name, name === "__init__" ? filling : finishing]),
    ];
  });
  const targets = steps.flatMap(([name, onward]) =>
    memberValues(solver, of, name, lookup).map((member) => ({ callee: member, call: onward })),
  );
  const intercepting = (meta: ClassValue): Values =>
    meta.unit.module.installed ? [] : memberValues(solver, meta, "__call__", "own");
  for (const hook of gather(solver.hierarchy.metaclassesOf(of), intercepting))
    targets.push({
      callee: hook,
      call: withFirst(call, solver.constant(call.result, callee), () => given(solver, call.result, callee), {
        isAside: true,
      }),
    });
  if (["__new__", "__init__"].some((name) => membersOf(solver, of, name, "own").length > 0)) return targets;
  const aside = withFirst(call, "aside", () => [], { isAside: true, isGuessed: true });
  const bases = solver.hierarchy.foreignBasesOf(of, lookup);
  const root = bases.length > 0 ? bases : [externalAt(solver, "builtins.BaseException.__new__")];
  return [...targets, ...root.map((base) => ({ callee: base, call: aside }))];
}

/** All that calling these values comes to call, each with the arguments that it gets. */
export function targetsOf(solver: Solver, callees: Values, written: Call): Target[] {
  const targets = callees.map((callee) => ({ callee, call: written }));
  let left = BOUNDS.callees;
  for (const target of targets) {
    const { callee, call } = target;
    const onward = (values: Values, next: Call): void =>
      void targets.push(...values.map((value) => ({ callee: value, call: next })));
    // A partial may come to hold itself.
    if ((callee.kind === "function" || classOf(callee) !== undefined) && --left < 0) target.callee = OUTSIDE;
    else if (callee.kind === "bound")
      onward(
        [callee.target],
        withFirst(call, callee, () => callee.args),
      );
    else if (callee.kind === "class" || callee.kind === "family") targets.push(...constructorsOf(solver, callee, call));
    else if (callee.kind === "instance") onward(solver.rules.attribute(solver, callee, "__call__", call.result), call);
    else if (callee.kind === "bag" && callee.shape === "generic") onward([callee.origin ?? OUTSIDE], call);
  }
  return targets;
}

function functionResult(solver: Solver, callee: FunctionValue, call: Call): Values {
  const { unit, node } = call.result;
  const returned = (): Values =>
    valuesAt(solver, runOf(solver, callee, call), callee.unit.all(callee.node, Role.Result));
  const cost = unit.has(node, Flag.Decorates | Flag.MakesDecorator) ? 0 : 1;
  return solver.hop(cost, returned) ?? outsideValues(solver, callee.frame, callee.node);
}

export function callResult(solver: Solver, callees: Values, written: Call): Values {
  return gather(targetsOf(solver, callees, written), ({ callee, call }): Values => {
    if (call.isAside) return [];
    switch (callee.kind) {
      case "function":
        return functionResult(solver, callee, call);
      case "class":
      case "family":
        return [instanceOf(solver, callee, call)];
      case "external":
        return libraryResult(solver, callee, call);
      case "method":
        return methodResult(solver, callee, call);
      case "bound":
      case "instance":
      case "nothing":
        return [];
      // These stand for their own methods, and for what those give.
      case "text":
      case "view":
        return [callee];
      case "bag":
        return callee.shape === "generic" ? [] : [callee];
      default:
        return [OUTSIDE, ...(call.isDecorator ? gather(written.args, ({ cell }) => solver.valuesOf(cell)) : [])];
    }
  });
}
