import type { ModelRule, ReaderRule } from "../libraries/library.ts";
import { remember } from "../modules/module.ts";
import type { Site, Unit } from "./values.ts";

/** One way in which annotations are read, with the evidence for it. */
export interface Reading {
  /** `peeks` takes an annotation out of a signature or field, and becomes `objects` once it finds whose. */
  mode: "evaluates" | "objects" | "doubt" | "inspects" | "peeks";
  takes: NonNullable<ReaderRule["takes"]>;
  spreads?: ReaderRule["spreads"];
  /** It fails on a name that does not resolve. */
  certain: boolean;
  /** It came by spreading, so it concerns only what is used as a type. */
  asType?: boolean;
  /** It may look names up in the wrong module, so that the annotations must not become strings. */
  fragile?: boolean;
  /** It takes `__annotations__` out of a namespace, so it concerns the namespace's owner. */
  byKey?: boolean;
  /** It reads each member of what it reaches, as `getattr` with a computed name gives them. */
  ofMembers?: boolean;
  /** It only shows the annotations in a text, which is too little to hold back whole modules on a guess. */
  onlyShows?: boolean;
  /** How many of its steps were guesses. */
  guesses?: number;
  /** Set where it reads a model's own fields. */
  model?: ModelRule | undefined;
  /** Completes a sentence about an annotation: "is read by ...". */
  why: string;
  settledBy?: string;
  /** The steps from the annotation towards the reader. */
  via?: Step | undefined;
  /** The module whose annotation it is following, in which a string alias may be looked up. */
  asker?: Unit;
  /** The reader runs for every subclass, as `__init_subclass__` does. */
  onCreation?: boolean;
}

interface Step {
  label: () => string;
  next: Step | undefined;
}

const MAX_GUESSES = 2;
const MODES: Reading["mode"][] = ["evaluates", "objects", "doubt", "inspects", "peeks"];
const TAKES: Reading["takes"][] = ["fields", "call", "all", "return", "functions", "classes"];
const modelNumbers = new Map<ModelRule, number>();
const SHOWN_STEPS = 4;
const RUNS_ON_CREATION = new Set(["__init_subclass__", "__new__", "__init__", "__post_init__"]);

/** Readings with the same key do the same, whatever their evidence. */
export function keyOf({
  mode,
  takes,
  spreads,
  certain,
  asType,
  fragile,
  byKey,
  ofMembers,
  onlyShows,
  model,
}: Reading): number {
  const flags = [certain, asType, fragile, byKey, ofMembers, onlyShows, spreads === "all", spreads === "records"];
  const kind = model === undefined ? 0 : remember(modelNumbers, model, () => modelNumbers.size + 1);
  return flags.reduce(
    (key, flag) => key * 2 + (flag ? 1 : 0),
    (kind * 8 + MODES.indexOf(mode)) * 8 + TAKES.indexOf(takes),
  );
}

/** The reading after a step that is only a guess. Undefined when it has taken too many such steps to mean anything. */
export function afterGuess(reading: Reading): Reading | undefined {
  const guesses = (reading.guesses ?? 0) + 1;
  return guesses > MAX_GUESSES ? undefined : { ...reading, certain: false, guesses };
}

export function through(reading: Reading, label: () => string): Reading {
  return { ...reading, via: { label, next: reading.via } };
}

export function describe(reading: Reading): string {
  const labels: string[] = [];
  for (let step = reading.via; step !== undefined && labels.length <= SHOWN_STEPS; step = step.next) {
    labels.push(labels.length === SHOWN_STEPS ? "..." : step.label());
  }
  return labels.length === 0 ? reading.why : `${reading.why}; reached through ${labels.join(", ")}`;
}

export function readingAt(site: Site, reader: string, rule: Omit<ReaderRule, "names">): Reading {
  const mode = rule.mode ?? "evaluates";
  return {
    mode,
    takes: rule.takes ?? "fields",
    spreads: rule.spreads,
    certain: mode === "evaluates" && rule.lenient !== true,
    why: `is read by ${reader} (${site.unit.place(site.line)})`,
    onCreation: RUNS_ON_CREATION.has(site.unit.flow.definitions[site.within]?.name ?? ""),
  };
}

export function doubt(why: string, name: string | undefined, setting: string): Reading {
  const reading: Reading = { mode: "doubt", takes: "all", certain: false, why };
  if (name !== undefined) reading.settledBy = `--inert ${name} or ${setting} ${name}`;
  return reading;
}

export function doubtAt(site: Site, name: string | undefined): Reading {
  const why = `is handed to ${name ?? "a value"} (${site.unit.place(site.line)}), which cannot be resolved`;
  return doubt(why, name, "--runtime-decorator");
}
