import { append, remember } from "../../../../source/collections.ts";
import { Flag, MODULE, Op, Role } from "../../../../syntax/records/constraints.ts";
import { close } from "../../../modules/components.ts";
import type { Place, Unit } from "../../link/unit.ts";
import { BOUNDS } from "../state/bounds.ts";
import { callAt, definitionAt, generalCell, moduleAt, operandCell, ownerOf } from "../state/frames.ts";
import {
  ANY_MEMBER,
  OUTSIDE,
  type Cell,
  type ClassValue,
  type FunctionValue,
  isOpaque,
  type Unknown,
  type Use,
  type Value,
} from "../state/values.ts";
import { listedIn } from "../uses/names.ts";
import { usesFrom } from "../uses/uses.ts";
import { readTypeArguments } from "./classes.ts";
import { type Findings, keyOf, type Opening, type Reading } from "./findings.ts";
import { resolveCall } from "./library-calls.ts";
import { guessReceiver } from "./library-objects.ts";
import { open, readModule, readThing } from "./readings.ts";

type Thing = ClassValue | FunctionValue;
type Exit = Extract<Use, { kind: "exit" | "seen" }>;

/** Holds, as doubt, whatever has escaped and could come to an open reader. */
export class Escapes {
  private readonly findings: Findings;
  private readonly things = new Map<Unit, Thing[]>();
  /** By the module where it happens. */
  private readonly escapes = new Map<Unit, [Thing, Place][]>();
  private readonly arrivals = new Map<Unit, Map<number, [Thing | Unknown, Exit][]>>();
  private readonly escaped = new Set<Thing>();
  /** The classes that have objects; what a library calls or looks at; what a computed name may find. */
  private readonly instantiated = new Set<Thing>();
  private readonly loose = new Set<Thing>();
  private readonly offered = new Set<Thing>();
  /** How many of a module's escapes each kind of reader has seen. */
  private readonly progress = new Map<string, Map<Unit, number>>();
  private readonly holds = new Map<number, Set<Thing>>();
  /** The modules where a member of something unknown is given away. */
  private readonly memberEscapes = new Set<Unit>();
  private methodReaders: Findings["traced"] | undefined;
  private readonly suspects: Cell[] = [];

  constructor(findings: Findings) {
    this.findings = findings;
  }

  /** Holding a thing lets the types that it names escape, and following things finds more readers, so this repeats. */
  hold(): void {
    const { findings } = this;
    const { program } = findings.solver;
    do {
      const openings = [...findings.openings.values()];
      for (const unit of program.unitsNear([...findings.watched, ...openings.map((opening) => opening.unit)]))
        if (!this.things.has(unit)) findings.later({ unit, node: MODULE }, () => this.follow(unit));
      findings.settle();
      for (const at of this.suspects.splice(0)) findings.later(at, () => this.guessAt(at));
      for (const [type, place] of findings.handedOn.splice(0)) this.escape(type, place);
      for (const [argument, reading] of findings.untraced.splice(0))
        for (const [thing, exit] of this.arrivals.get(argument.unit)?.get(argument.node) ?? []) {
          if (thing.kind === "unknown") open(findings, thing, reading, argument);
          else readThing(findings, thing, exit.isSure ? reading : held(reading, exit.at));
        }
      for (const opening of findings.openings.values()) {
        const { reading, source, unit } = opening;
        if (source === OUTSIDE && reading.mode !== "doubt" && this.memberEscapes.has(unit)) open(findings, ANY_MEMBER, reading, opening);
        this.holdFor(opening);
      }
    } while (findings.settle());
  }

  hasEscaped(thing: Thing): boolean {
    return this.escaped.has(thing);
  }

  private usesOf(value: Value): readonly (Use | Unknown)[] {
    const { solver } = this.findings;
    return solver.ask(solver.rules.uses(solver, value, "end"), BOUNDS.calleeHops);
  }

  private escape(thing: Thing, place: Place): void {
    const known = this.escapes.get(place.unit);
    if (known?.at(-1)?.[0] !== thing) append(this.escapes, place.unit, [thing, place]);
    this.escaped.add(thing);
  }

  /** Follows a module's classes and annotated functions forwards, to see who gets them and whether they escape. */
  private follow(unit: Unit): void {
    const { solver } = this.findings;
    const { hierarchy } = solver;
    const things = [...unit.constraints.definitions]
      .filter((node) => !unit.has(node, Flag.Guarded) && (unit.op(node) === Op.Class || unit.has(node, Flag.Annotated)))
      .map((node) => definitionAt(solver, { unit, node }));
    this.things.set(unit, things);
    this.followMembers(unit);
    for (const thing of things) {
      for (const use of this.usesOf(thing)) this.note(thing, use);
      if (thing.kind !== "class") continue;
      for (const base of hierarchy.ancestorsOf(thing))
        for (const use of base.unit.module.installed ? [] : this.usesOf(base.family)) this.note(thing, use);
      if (this.isHandedToHook(thing)) this.escape(thing, { unit, node: thing.node });
    }
  }

  private arrive(thing: Thing | Unknown, exit: Exit): void {
    append(
      remember(this.arrivals, exit.value.unit, () => new Map()),
      exit.value.node,
      [thing, exit],
    );
  }

  /** What a computed name finds on something unknown may come to a reader by a longer way than was sought back. */
  private followMembers(unit: Unit): void {
    const { solver } = this.findings;
        for (const cell of solver.blindNamespaces.get(unit) ?? []) {
      const role = unit.op(cell.node) === Op.Call ? Role.Value : Role.Target;
      if (!solver.ask(operandCell(solver, cell, role), BOUNDS.calleeHops).some(isOpaque)) continue;
const subject = { value: ANY_MEMBER, wantsCalls: false, shunsGuesses: true, reach: { left: BOUNDS.shortReach } };
      for (const use of solver.inquire(cell, 1, () =>
        usesFrom(solver, cell, subject, listedIn(cell, undefined, undefined)))) {
        if ((use.kind === "seen" || use.kind === "exit") && use.isSure) this.arrive(ANY_MEMBER, use);
        if (use.kind === "exit" && use.isSure && use.at.unit.op(use.at.node) === Op.Call) this.memberEscapes.add(use.at.unit);
      }
    }
  }

  /** Whether a metaclass of the project, or a descriptor in its body, is given a class. */
  private isHandedToHook(of: ClassValue): boolean {
    const { solver } = this.findings;
    const { unit, node } = of;
    if (solver.hierarchy.metaclassesOf(of).some((meta) => !meta.unit.module.installed)) return true;
    const hooks = ["__set_name__", "__get__"].filter((name) => solver.program.find(Op.Function, name, unit).length > 0);
    const isDescriptor = (value: Value): boolean =>
      value.kind === "instance" && hooks.some((name) => solver.hierarchy.definersOf(value.of, name, "own").length > 0);
    const values =
      hooks.length === 0 ? [] : [...unit.members(node).values()].flatMap((each) => unit.all(each, Role.Value));
    return values.some(
      (value) =>
        unit.op(value) === Op.Call && solver.ask(generalCell(solver, { unit, node: value }), 1).some(isDescriptor),
    );
  }

  private note(thing: Thing, use: Use | Unknown): void {
    if (use.kind === "call") this.instantiated.add(thing);
    else if (use.kind === "offered") this.offered.add(thing);
    else if (use.kind === "calledBack") this.loose.add(thing);
    else if (use.kind === "unknown") this.escape(thing, { unit: thing.unit, node: thing.node });
    else if (use.kind === "exit" || use.kind === "seen") {
      const { at } = use;
      this.arrive(thing, use);
      if (use.kind === "seen") this.loose.add(thing);
      else {
        // Installed code does what it does on behalf of the definition's own module.
        this.escape(thing, at.unit.module.installed ? { unit: thing.unit, node: thing.node } : at);
        if (this.findings.isFirst(at, "suspect")) this.suspects.push(at);
      }
    }
  }

  /** Where a definition is lost, it may have been given to a reader that was not followed there. */
  private guessAt(at: Cell): void {
    const { findings } = this;
    const { solver } = findings;
    const { unit, node } = at;
    const target = unit.operand(node, Role.Target) ?? MODULE;
    if (unit.op(node) === Op.Item) readTypeArguments(findings, at);
    if (unit.op(node) !== Op.Call || unit.has(node, Flag.Decorates)) return;
    const isKnown = resolveCall(findings, at, BOUNDS.calleeHops);
    if (!isKnown) this.guessMethod(at);
    if (unit.op(target) === Op.Attribute && !isKnown) guessReceiver(findings, unit.name(target), callAt(solver, at));
  }

  /** A callee that is computed may be any method or constructor, and so any whose parameter is read. */
  private guessMethod(call: Cell): void {
    const { findings } = this;
    const { solver } = findings;
    const isComputed = (callee: Value): boolean => callee.kind === "unknown" && (callee.source === "member" || callee.source === "class");
    if (!solver.ask(operandCell(solver, call), BOUNDS.calleeHops).some(isComputed)) return;
    this.methodReaders ??= findings.traced.filter(([argument]) => restsOnMethod(argument));
    const things = call.unit.operands(call.node).flatMap(([, node]) => this.arrivals.get(call.unit)?.get(node) ?? []);
    for (const [argument, reading] of this.methodReaders)
      for (const [thing, { isSure }] of solver.program.meet(argument.unit, call.unit) ? things : [])
        if (thing.kind !== "unknown" && isSure) readThing(findings, thing, held(reading, call));
  }

  private holdFor(opening: Opening): void {
    const { findings } = this;
    const { solver } = findings;
    const { reading, source, unit: home } = opening;
    // A library that only may read holds just what escapes in the module that calls it.
    const isNarrow = reading.mode === "doubt";
    const progress = remember(
      this.progress,
      `${keyOf(reading)} ${source.source} ${source.only}`,
      () => new Map<Unit, number>(),
    );
    const holds = remember(this.holds, keyOf(reading), () => new Set<Thing>());
    const hold = (thing: Thing, road: Place): void => {
      if (this.mayTake(source, thing) && holds.size < holds.add(thing).size)
        readThing(findings, thing, held(reading, road));
    };
    for (const unit of isNarrow ? [home] : solver.program.unitsNear([home])) {
      const things = this.things.get(unit);
      const escapes = this.escapes.get(unit) ?? [];
      const seen = progress.get(unit);
      if (things === undefined || seen === escapes.length) continue;
      progress.set(unit, escapes.length);
      for (const [thing, road] of escapes.slice(seen)) {
        hold(thing, road);
        if (thing.kind === "class" && !isNarrow) for (const other of this.foundOn(opening, thing)) hold(other, other);
      }
      if (seen !== undefined) continue;
      for (const thing of isNarrow ? [] : things) {
        if (this.isAbroad(opening, thing)) hold(thing, thing);
        if (thing.kind === "class" && this.instantiated.has(thing))
          for (const other of this.foundOn(opening, thing)) hold(other, other);
      }
      const takesModules = source.source === "module" || (source.source !== "class" && reading.takes === "fields");
      if (
        source.only !== undefined ||
        !takesModules ||
        reading.asType ||
        unit.operand(MODULE, Role.Field) === undefined
      )
        continue;
      const exit = this.usesOf(moduleAt(solver, unit)).find((use) => use.kind === "exit");
      if (exit?.kind === "exit") readModule(findings, unit, held(reading, exit.at));
    }
  }

  private mayTake({ source, only }: Unknown, thing: Thing): boolean {
    if (source === "module") return false;
    if (thing.kind === "function") return source !== "class" && (only === undefined || only === "functions");
    return only !== "functions" && (only !== "records" || this.findings.solver.hierarchy.isRecord(thing));
  }

  /** Whether a reader may get a thing that has not escaped itself. */
  private isAbroad({ reading, source }: Opening, thing: Thing): boolean {
    if (reading.mode === "inspects" && (this.loose.has(thing) || reading.takes === "all")) return this.loose.has(thing);
    if (source.source === "member" && this.offered.has(thing) && ownerOf(this.findings.solver, thing) === undefined)
      return true;
    // Objects are not followed, so any of them may have escaped, and with it its class.
    const takesObjects = source.source === "class" || (source.only !== "classes" && reading.takes !== "call");
    return thing.kind === "class" && takesObjects && this.instantiated.has(thing);
  }

  /** What a reader may get from a class that has escaped, or whose objects may have. */
  private foundOn(opening: Opening, of: ClassValue): Thing[] {
    const { reading, source } = opening;
    const { solver } = this.findings;
    if (reading.mode === "inspects" && reading.takes === "all") return [];
    if (source.source === "class") return this.escaped.has(of) ? solver.hierarchy.heirsOf(of) : [];
    const isCalled = reading.takes !== "fields" && reading.takes !== "classes";
    if (source.source !== "member" && !isCalled) return [];
    return solver.hierarchy
      .ancestorsOf(of)
      .flatMap(({ unit, node }) =>
        (unit.module.installed || !this.findings.isFirst(opening, unit.definitionsIn(node))
          ? []
          : unit.definitionsIn(node)
        )
          .filter((member) => source.source === "member" || unit.name(member) === "__call__")
          .map((member) => definitionAt(solver, { unit, node: member })),
      );
  }
}

/** Whether a cell's values come from a parameter of a method, which a computed name may call unseen. */
function restsOnMethod(start: Cell): boolean {
  const cells = close(new Set<Cell<unknown>>([start]), ({ inputs, node }) => (node < 0 ? [] : (inputs ?? [])));
  return [...cells].some(
    ({ unit, node, frame }) =>
      unit.op(node) === Op.Parameter && frame.call === undefined && !unit.isReceiver(node) && unit.op(unit.scope(frame.node)) === Op.Class,
  );
}

function held(reading: Reading, road: Place): Reading {
  // That something which may be given a class would also go through its methods is one guess too many.
  const [takes, spreads] = reading.mode === "doubt" ? (["call", "records"] as const) : [reading.takes, reading.spreads];
  return { ...reading, takes, spreads, isStrict: false, via: undefined, cause: { ...reading.cause, escape: road } };
}
