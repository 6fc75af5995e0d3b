import { ANY_NAME, Flag, MODULE, Op, Role } from "../../../../syntax/records/constraints.ts";
import { close } from "../../../modules/components.ts";
import { BOUNDS } from "../state/bounds.ts";
import { callAt, operandCell } from "../state/frames.ts";
import { type Cell, classOf, type Value } from "../state/values.ts";
import { readTypeArguments } from "./classes.ts";
import type { Exit, Thing } from "./escapes.ts";
import { type Findings, held, keyOf } from "./findings.ts";
import { resolveCall } from "./library-calls.ts";
import { guessReceiver } from "./library-objects.ts";
import { readThing } from "./readings.ts";

/** Where a definition is lost, it may have been given to a reader that was not followed there. */
export class Guesses {
  private readonly findings: Findings;
  private readonly computed = new Set<Cell>();
  private exposed: Findings["arguments"] | undefined;

  constructor(findings: Findings) {
    this.findings = findings;
  }

  lookInto(thing: Thing, { kind, at, isSure }: Exit): void {
    const { findings } = this;
    // The reader may have come here on a way that was lost from its import on.
    if (kind === "seen") {
      if (!at.unit.module.installed && findings.isFirst(at, kind)) resolveCall(findings, at, BOUNDS.calleeHops);
      return;
    }
    // Whatever reads a class reads the base that it turns out to have.
    for (const reading of (at.unit.op(at.node) === Op.Class && findings.marks.get(at.unit)?.get(at.node)) || [])
      readThing(findings, thing, held(reading, at));
    if (findings.isFirst(at, "exit") && this.guessAt(at)) this.computed.add(at);
    if (!this.computed.has(at) || (!isSure && at.unit.op(at.node) === Op.Call && thing.kind === "class")) return;
    this.exposed ??= this.findExposed();
    for (const { cell, reading } of this.exposed)
      if (findings.solver.program.meet(cell.unit, at.unit)) readThing(findings, thing, held(reading, at));
  }

  /** True where a callee or an attribute is computed, which the search backwards does not see. */
  private guessAt(at: Cell): boolean {
    const { findings } = this;
    const { solver } = findings;
    const { unit, node } = at;
    const op = unit.op(node);
    const target = unit.operand(node, Role.Target) ?? MODULE;
    if (op === Op.Item) readTypeArguments(findings, at);
    // Nor is a method taken to be replaced on an object that is unknown.
    if (op === Op.Store)
      return unit.name(node) === ANY_NAME || solver.program.find(Op.Function, unit.name(node), unit).length > 0;
    if (op !== Op.Call || unit.has(node, Flag.Decorates)) return false;
    if (!resolveCall(findings, at, BOUNDS.calleeHops) && unit.op(target) === Op.Attribute)
      guessReceiver(findings, unit.name(target), callAt(solver, at));
    const isComputed = (callee: Value): boolean =>
      callee.kind === "unknown"
        ? callee.source !== "outside" && callee.source !== "module"
        : callee.kind === "external" && callee.knowledge.behaviour === "makesClass";
    return solver.ask(operandCell(solver, at), BOUNDS.calleeHops).some(isComputed);
  }

  /** One of each kind of the readers whose argument rests on a field, a method's parameter or a computed global. */
  private findExposed(): Findings["arguments"] {
    const { findings } = this;
    const isExposed = ({ unit, node, frame, inputs }: Cell<unknown>): boolean => {
      if (unit.op(node) === Op.Attribute) return inputs?.[0]?.values.some((value) => classOf(value as Value)) === true;
      if (unit.op(node) === Op.Variable) return frame.node === MODULE && unit.module.summary.servesAnyName;
      const isOfMethod = frame.call === undefined && unit.op(unit.scope(frame.node)) === Op.Class;
      return unit.op(node) === Op.Parameter && isOfMethod && !unit.isReceiver(node);
    };
    const sources = (start: Cell): Set<Cell<unknown>> =>
      close(new Set<Cell<unknown>>([start]), ({ inputs, node }) => (node < 0 ? [] : (inputs ?? [])));
    const kinds = new Set<string>();
    return findings.arguments.filter(({ cell, reading, isOpen }) => {
      const kind = `${keyOf(reading)} ${findings.solver.program.company.groupOf(cell.unit.module).path}`;
      if (isOpen || reading.mode === "doubt" || reading.isFaint || kinds.has(kind)) return false;
      return [...sources(cell)].some(isExposed) && kinds.add(kind).size > 0;
    });
  }
}
