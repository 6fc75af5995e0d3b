import { attributeOf, baseArguments, overrides, someMembers } from "./attributes.ts";
import { invoke } from "./calls.ts";
import type { Engine } from "./engine.ts";
import { instancesOf } from "./evaluate.ts";
import { guessMethods } from "./guesses.ts";
import { afterGuess, type Reading } from "./reading.ts";
import { read } from "./readings.ts";
import { type Entity, each, NONE, type Projection, Slot, UNKNOWN, union, type Value } from "./values.ts";

/** More values than this are put in a slot, so that lists stay short. */
const MAX_VALUES = 48;
/** How many slots one expansion may visit before its answer counts as unknown. */
const MAX_VISITS = 100;
/** How many values an expansion keeps before it counts as unknown. */
const MAX_EXPANDED = 32;

function isAnnotated({ definition }: Entity): boolean {
  return (
    definition.kind === "class" ||
    definition.returnType !== undefined ||
    definition.parameters.some(({ type }) => type !== undefined)
  );
}

/** Whether a value is, or holds, something of the project whose annotations could be read. */
export function isHot(value: Value): boolean {
  switch (value.kind) {
    case "slot":
      return value.hot;
    case "entity":
      return !value.unit.module.installed && isAnnotated(value);
    case "family":
      return true;
    case "instance":
      return (
        value.of.definition.kind === "class" &&
        value.of.definition.decorators.length > 0 &&
        value.of.definition.fields.length > 0
      );
    case "bound":
      return isHot(value.target);
    case "generic":
      return value.origins.some(isHot) || value.items.some(isHot);
    case "projection":
      // A member that a subclass overrides, or any member of a module or class.
      if (value.base.kind === "instance") return value.name !== "*" && value.name !== "<types>";
      return (
        value.base.kind === "family" ||
        (value.name === "*" && (value.base.kind === "module" || value.base.kind === "entity"))
      );
    default:
      return false;
  }
}

export function connect(engine: Engine, values: Value[], slot: Slot): void {
  for (const value of values) {
    if (value === slot || value.kind === "text" || slot.sources?.has(value)) continue;
    slot.sources ??= new Set();
    slot.sources.add(value);
    engine.progress++;
    if (value.kind === "slot") {
      value.sinks ??= [];
      value.sinks.push(slot);
    }
    if (!slot.hot && isHot(value)) heat(engine, slot);
    for (const reading of slot.readings ?? []) read(engine, [value], reading);
  }
}

export function mayHoldDefinition(value: Value): boolean {
  return value.kind === "slot" || value.kind === "instance" || value.kind === "projection" || isHot(value);
}

export function guess(engine: Engine, values: Value[], slot: Slot): void {
  slot.guesses ??= new Set();
  for (const value of values) slot.guesses.add(value);
  for (const reading of slot.readings ?? []) readGuesses(engine, values, reading);
}

export function readGuesses(engine: Engine, values: Value[], reading: Reading): void {
  if (reading.mode !== "doubt" && reading.mode !== "peeks") read(engine, values, afterGuess(reading));
}

function heat(engine: Engine, start: Slot): void {
  const stack = [start];
  for (let slot = stack.pop(); slot !== undefined; slot = stack.pop()) {
    if (slot.hot) continue;
    slot.hot = true;
    for (const work of slot.waiting ?? []) engine.later(work);
    slot.waiting = undefined;
    for (const sink of slot.sinks ?? []) stack.push(sink);
  }
}

/** Does the work once any argument may hold something annotated. Most calls never get that far. */
export function whenHot(engine: Engine, lists: Value[][], work: () => void): void {
  if (lists.some((values) => values.some(isHot))) {
    engine.later(work);
    return;
  }
  let done = false;
  const once = (): void => {
    if (!done) engine.later(work);
    done = true;
  };
  for (const values of lists) {
    for (const value of values) {
      if (value.kind !== "slot") continue;
      value.waiting ??= [];
      value.waiting.push(once);
    }
  }
}

export function capped(engine: Engine, values: Value[]): Value[] {
  if (values.length <= MAX_VALUES) return values;
  const slot = new Slot();
  connect(engine, values, slot);
  return [slot];
}

/** Replaces slots and projections by what has flowed into them so far. */
export function expand(engine: Engine, values: Value[]): Value[] {
  return each(values, (value) => {
    if (value.kind === "slot") return engine.memoiser.get(engine.expansions, value, () => expandSlot(engine, value));
    return value.kind === "projection"
      ? engine.memoiser.get(engine.expansions, value, () => expandProjection(engine, value))
      : [value];
  });
}

function expandSlot(engine: Engine, start: Slot): Value[] {
  const found = new Set<Value>();
  const slots = new Set([start]);
  for (const slot of slots) {
    if (slots.size > MAX_VISITS || found.size > MAX_EXPANDED) return limited([...found.add(UNKNOWN)]);
    const declared = slot.unit === undefined ? NONE : instancesOf(engine, slot.unit, slot.type);
    if (slot.owner !== undefined && slot.sources === undefined && declared.length === 0) found.add(UNKNOWN);
    for (const source of [...declared, ...(slot.sources ?? [])]) {
      if (source.kind === "slot") slots.add(source);
      else if (found.size <= MAX_EXPANDED) for (const value of expand(engine, [source])) found.add(value);
    }
  }
  return limited([...found]);
}

function limited(values: Value[]): Value[] {
  return values.length > MAX_EXPANDED ? [...new Set(values.slice(0, MAX_EXPANDED)).add(UNKNOWN)] : values;
}

/** Expands what a step gives for each value, and stops once there is too much. */
function gather(engine: Engine, values: Value[], step: (value: Value) => Value[]): Value[] {
  const found = new Set<Value>();
  for (const value of values) {
    for (const result of step(value)) {
      if (found.size > MAX_EXPANDED) return limited([...found]);
      for (const expanded of expand(engine, [result])) found.add(expanded);
    }
  }
  return limited([...found]);
}

function expandProjection(engine: Engine, { base, name }: Projection): Value[] {
  if (name === "<types>" || (base.kind === "entity" && name === "__init__")) return NONE;
  if (name === "<arguments>") return each(expand(engine, [base]), (holder) => baseArguments(engine, holder));
  if ((base.kind === "instance" || base.kind === "family") && name !== "*")
    return gather(engine, [base], () => overrides(engine, base, name));
  const bases = limited(expand(engine, [base]));
  if (name === "()") {
    const guesses =
      base.kind === "projection" && bases.includes(UNKNOWN) ? guessMethods(engine, base.name, true) : NONE;
    return gather(engine, union([guesses, bases]), (callee) =>
      callee === UNKNOWN ? [UNKNOWN] : invoke(engine, callee, { values: [] }, undefined),
    );
  }
  return gather(engine, bases, (value) => {
    if (name === "*") return someMembers(engine, value, MAX_EXPANDED);
    return value === UNKNOWN ? guessMethods(engine, name, false) : attributeOf(engine, value, name);
  });
}
