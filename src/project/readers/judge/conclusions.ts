import { append, remember } from "../../../source/collections.ts";
import type { Unit } from "../link/unit.ts";
import type { Findings, Reading, Step } from "../solve/reading/findings.ts";
import { trailOf } from "./trails.ts";

/** A reading that has reached a definition. It refers to no cell, so the solver that found it can be let go. */
export interface Mark extends Pick<Reading, "mode" | "takes" | "isFragile" | "skipsReturn" | "model" | "cause"> {
  trail?: Trail | undefined;
}

/** How it came through one annotation, in words, and then through those before. */
export interface Trail {
  lines: string[];
  next: Trail | undefined;
}

/** What is kept of one solution. */
export interface Conclusions {
  marks: Map<Unit, Map<number, Mark[]>>;
  lookedUp: Map<Unit, Map<string, Mark>>;
  hooks: { prefix: string; mark: Mark }[];
}

/** Marks with the same key give the same answers, so only the first of them is ever quoted. */
function keyOf({ mode, takes, isFragile, skipsReturn, model, cause }: Reading): string {
  return `${mode} ${takes} ${!isFragile} ${!skipsReturn} ${model?.kind} ${!cause.escape}`;
}

export const noConclusions = (): Conclusions => ({ marks: new Map(), lookedUp: new Map(), hooks: [] });

/** Adds what one solver has found. */
export function conclude({ marks, lookedUp, hooks }: Findings, into: Conclusions): void {
  const trails = new Map<Step, Trail>();
  const trailFrom = (first: Step | undefined): Trail | undefined => {
    const steps: Step[] = [];
    for (let step = first; step !== undefined && !trails.has(step); step = step.next) steps.push(step);
    for (const step of steps.reverse())
      trails.set(step, { lines: trailOf(step), next: step.next && trails.get(step.next) });
    return first && trails.get(first);
  };
  const markOf = ({ mode, takes, isFragile, skipsReturn, model, cause, via }: Reading): Mark => {
    return { mode, takes, isFragile, skipsReturn, model, cause, trail: trailFrom(via) };
  };
  const distinct = (readings: Reading[]): Mark[] => {
    const keys = new Set<string>();
    return readings.filter((reading) => keys.size < keys.add(keyOf(reading)).size).map(markOf);
  };
  for (const [unit, byNode] of marks) {
    if (!unit.module.summary.typed) continue;
    const known = remember(into.marks, unit, () => new Map<number, Mark[]>());
    for (const [node, readings] of byNode) for (const mark of distinct(readings)) append(known, node, mark);
  }
  for (const [unit, byName] of lookedUp) {
    const known = remember(into.lookedUp, unit, () => new Map<string, Mark>());
    for (const [name, reading] of byName) remember(known, name, () => markOf(reading));
  }
  for (const { prefix, reading } of hooks) into.hooks.push({ prefix, mark: markOf(reading) });
}
