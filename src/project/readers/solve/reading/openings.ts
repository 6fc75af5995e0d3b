import { remember } from "../../../../source/collections.ts";
import { MODULE, Role } from "../../../../syntax/records/constraints.ts";
import type { Place, Unit } from "../../link/unit.ts";
import { definitionAt, moduleAt } from "../state/frames.ts";
import { ANY_MEMBER, type ClassValue, OUTSIDE, type Unknown } from "../state/values.ts";
import type { Escapes, Thing } from "./escapes.ts";
import { type Findings, held, keyOf, type Opening } from "./findings.ts";
import { Guesses } from "./guesses.ts";
import { open, readModule, readThing } from "./readings.ts";

/** Holds, as doubt, whatever has escaped and could come to an open reader. */
export class Holding {
  private readonly findings: Findings;
  private readonly escapes: Escapes;
  /** How many of a module's escapes each kind of reader has seen, and what it holds. */
  private readonly progress = new Map<string, Map<Unit, number>>();
  /** The groups of modules that each has been through in this round. */
  private readonly served = new Map<unknown, Set<Unit[]>>();
  private readonly holds = new Map<number, Set<Thing>>();

  constructor(findings: Findings, escapes: Escapes) {
    this.findings = findings;
    this.escapes = escapes;
  }

  /** Holding a thing lets the types that it names escape, and following things finds more readers, so this repeats. */
  settle(): void {
    const { findings, escapes } = this;
    const guesses = new Guesses(findings);
    let met = 0;
    do {
      const readers = [...findings.openings.values(), ...findings.arguments.slice(met).map(({ cell }) => cell)];
      const near = findings.solver.program.groupsNear([...findings.watched, ...readers.map((each) => each.unit)]);
      for (const unit of near.flat())
        if (!escapes.things.has(unit)) findings.later({ unit, node: MODULE }, () => escapes.follow(unit));
      findings.settle();
      for (const [thing, exit] of escapes.fresh.splice(0)) findings.later(exit.at, () => guesses.lookInto(thing, exit));
      for (const [type, place] of findings.handedOn.splice(0)) escapes.escape(type, place);
      // Following forwards may find a way to a reader that the search backwards did not.
      for (const { cell, reading, isOpen } of findings.arguments.slice(met))
        for (const [thing, { isSure, at }] of escapes.arrivalsAt(cell)) {
          if (!isOpen && (!isSure || thing.kind === "unknown" || reading.mode === "doubt")) continue;
          if (thing.kind === "unknown") open(findings, thing, reading, cell);
          else readThing(findings, thing, isSure ? reading : held(reading, at));
        }
      met = findings.arguments.length;
      this.served.clear();
      for (const opening of findings.openings.values()) this.holdFor(opening);
    } while (findings.settle());
  }

  private holdFor(opening: Opening): void {
    const { findings, escapes } = this;
    const { reading, source, unit: home } = opening;
    // A library that only may read holds just what escapes in the module that calls it.
    const isNarrow = reading.mode === "doubt";
    if ((source === OUTSIDE || source.source === "field") && !isNarrow && escapes.memberEscapes.has(home))
      open(findings, ANY_MEMBER, reading, opening);
    const key = keyOf(reading);
    const progress = remember(this.progress, `${key} ${source.source} ${source.only}`, () => new Map<Unit, number>());
    const holds = remember(this.holds, key, () => new Set<Thing>());
    const hold = (thing: Thing, road: Place): void => {
      if (this.mayTake(source, thing) && holds.size < holds.add(thing).size)
        readThing(findings, thing, held(reading, road));
    };
    const holdMembers = (thing: Thing): void => {
      if (thing.kind === "class" && !isNarrow) for (const other of this.foundOn(opening, thing)) hold(other, other);
    };
    const served = remember(this.served, progress, () => new Set<Unit[]>());
    const isDue = (group: Unit[]): boolean => served.size < served.add(group).size;
    for (const unit of isNarrow ? [home] : findings.solver.program.groupsBeside(home).filter(isDue).flat()) {
      const things = escapes.things.get(unit);
      const roads = escapes.byUnit.get(unit) ?? [];
      const seen = progress.get(unit);
      if (things === undefined || seen === roads.length) continue;
      progress.set(unit, roads.length);
      for (const [thing, road] of roads.slice(seen)) {
        hold(thing, road);
        holdMembers(thing);
      }
      if (seen !== undefined) continue;
      for (const thing of isNarrow ? [] : things) {
        if (this.isAbroad(opening, thing)) hold(thing, thing);
        if (escapes.instantiated.has(thing)) holdMembers(thing);
      }
      this.holdModule(opening, unit);
    }
  }

  private holdModule({ reading, source: { source, only } }: Opening, unit: Unit): void {
    const takesModules = source === "module" || (source !== "class" && reading.takes === "fields");
    if (only !== undefined || !takesModules || reading.asType || unit.operand(MODULE, Role.Field) === undefined) return;
    const exit = this.escapes.usesOf(moduleAt(this.findings.solver, unit)).find((use) => use.kind === "exit");
    if (exit?.kind === "exit") readModule(this.findings, unit, held(reading, exit.at));
  }

  private mayTake({ source, only }: Unknown, thing: Thing): boolean {
    if (source === "module") return false;
    if (thing.kind === "function") return source !== "class" && (only === undefined || only === "functions");
    return only !== "functions" && (only !== "records" || this.findings.solver.hierarchy.isRecord(thing));
  }

  /** Whether a reader may get a thing that has not escaped itself. */
  private isAbroad({ reading, source }: Opening, thing: Thing): boolean {
    const { loose, offered, instantiated } = this.escapes;
    if (reading.mode === "inspects" && (loose.has(thing) || reading.takes === "all")) return loose.has(thing);
    if ((source.source === "member" || source.source === "field") && offered.has(thing)) return true;
    // Objects are not followed, so any of them may have escaped, and with it its class.
    const takesObjects = source.source === "class" || (source.only !== "classes" && reading.takes !== "call");
    return takesObjects && thing.kind === "class" && instantiated.has(thing);
  }

  /** What a reader may get from a class that has escaped, or whose objects may have. */
  private foundOn(opening: Opening, of: ClassValue): Thing[] {
    const { reading, source } = opening;
    const { findings } = this;
    const { hierarchy } = findings.solver;
    if (reading.mode === "inspects" && reading.takes === "all") return [];
    if (source.source === "class") return this.escapes.escaped.has(of) ? hierarchy.heirsOf(of) : [];
    const isMember = source.source === "member";
    if (!isMember && (reading.takes === "fields" || reading.takes === "classes")) return [];
    const found: Thing[] = [];
    const classes = [of];
    for (const each of classes) {
      const { unit, node } = each;
      if (unit.module.installed || !findings.isFirst(opening, each)) continue;
      classes.push(...hierarchy.basesOf(each));
      for (const member of unit.definitionsIn(node))
        if (isMember || unit.name(member) === "__call__")
          found.push(definitionAt(findings.solver, { unit, node: member }));
    }
    return found;
  }
}
