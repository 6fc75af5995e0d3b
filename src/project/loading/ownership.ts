import { Flag } from "../../syntax/records/constraints.ts";
import type { Unit } from "../readers/link/unit.ts";
import { bodyOf, callAt, topFrame } from "../readers/solve/state/frames.ts";
import type { Solver } from "../readers/solve/state/solver.ts";
import type { External, Frame, Value } from "../readers/solve/state/values.ts";

/** Which objects the loading of one module has made, so that changing them concerns no other. */
export class Ownership {
  private readonly solver: Solver;
  private readonly unit: Unit;
  private readonly isRun: (frame: Frame) => boolean;

  constructor(solver: Solver, unit: Unit, isRun: (frame: Frame) => boolean) {
    this.solver = solver;
    this.unit = unit;
    this.isRun = isRun;
  }

  isOwnRun(frame: Frame | undefined): boolean {
    return (
      frame !== undefined &&
      (frame.of === undefined
        ? frame.unit === this.unit || this.isRun(frame)
        : frame.call !== undefined && this.isRun(frame))
    );
  }

  isOwn(value: Value): boolean {
    if (value.kind === "text" || value.kind === "nothing") return true;
    return (value.kind !== "external" || this.isFresh(value)) && this.isOwnRun(birthOf(this.solver, value));
  }

  /** A class or a decorator makes a new object, where a function such as `getcontext` hands out what others share. */
  private isFresh({ path, birth }: External): boolean {
    if (birth === undefined) return false;
    if (/\.[A-Z_]\w*\(\)/.test(path) || birth.unit.has(birth.node, Flag.Decorates | Flag.MakesDecorator)) return true;
    // The logger of the module's own name matters to no other, even when a helper fetches it.
    const { solver } = this;
    const args = path.startsWith("logging.getLogger()") ? (birth.frame.call ?? callAt(solver, birth)).args : [];
    return args.some(({ cell }) => solver.glance(cell, 0).includes(solver.text(this.unit.module.name)));
  }
}

/** The run that made a value, or for a class its body. */
export function birthOf(solver: Solver, value: Value): Frame | undefined {
  switch (value.kind) {
    case "namespace":
    case "family":
      return birthOf(solver, value.of);
    case "bound":
      return birthOf(solver, value.target);
    case "class":
      return bodyOf(solver, value);
    case "module":
      return topFrame(solver, value.unit);
    case "function":
      return value.frame;
    default:
      return "birth" in value ? value.birth?.frame : undefined;
  }
}
