import { append, remember } from "../../source/collections.ts";
import type { ImportRecord } from "../../syntax/records/summary.ts";
import { close, components } from "../modules/components.ts";
import type { Module } from "../modules/module.ts";
import type { View } from "../modules/view.ts";
import type { Takes } from "../names/taken-names.ts";
import { hasLazyImports } from "./lazy-names.ts";
import { type Need, type Step, stepsOf } from "./load-steps.ts";

/** Imports of one module that a change stops from running, or makes run. */
export interface Rewiring {
  module: Module;
  records: ImportRecord[];
  /** They become lazy, so an older Python still runs them. */
  defers?: boolean;
}

/** The rewirings that bear on one cycle, and whether it fails with just some of them. */
export interface Entanglement {
  rewirings: Rewiring[];
  breaks(some: Rewiring[]): boolean;
}

const DONE = Number.POSITIVE_INFINITY;

/** The rewirings that would fail on a Python that ignores `__lazy_modules__`, or on one that honours it. */
export function refusedAmong(view: View, takes: Takes, rewirings: Rewiring[]): Map<Rewiring, string> {
  const refused = new Map<Rewiring, string>();
  const moves = rewirings.filter(({ defers }) => !defers);
  const hasLazy = moves.length < rewirings.length || hasLazyImports(view);
  // What one Python refuses changes the order on the other.
  for (let known = -1; known < refused.size; ) {
    known = refused.size;
    for (const isLazyHonoured of hasLazy ? [false, true] : [false]) {
      const left = (isLazyHonoured ? rewirings : moves).filter((rewiring) => !refused.has(rewiring));
      for (const entry of left.length > 0 ? new Simulation(view, takes, left, isLazyHonoured).refused() : [])
        refused.set(...entry);
    }
    if (!hasLazy || moves.length === 0) break;
  }
  return refused;
}

/**
 * Plays Python's import order through, from every module that can reach a cycle in which order matters.
 * A rewiring is refused when some module would then ask for a name before it exists.
 */
export class Simulation {
  private readonly view: View;
  /** Whether an import runs while its module loads, before any rewiring. */
  private readonly runs: (record: ImportRecord) => boolean;
  private readonly steps = new Map<Module, Step[]>();
  /** The modules that functions import later, and that fail unless their cycle is loaded already. */
  private readonly lateImports = new Map<Module, Module[]>();
  private readonly before = new Map<Module, Set<Need>>();
  private readonly rewirings: Rewiring[];
  /** The modules whose import can run into a rewiring. */
  private readonly entries: Module[];
  private readonly fragile: Module[][];
  private readonly importers: Map<Module, Module[]>;

  constructor(view: View, takes: Takes, rewirings: Rewiring[], isLazyHonoured: boolean) {
    this.view = view;
    this.runs = ({ timing, lazy, usage }) => (lazy && isLazyHonoured ? usage === "load" : timing === "load");
    const { layout } = view;
    const rewired = new Set(rewirings.flatMap(({ records }) => records));
    const all = new Map(
      layout.modules.map((module) => [
        module,
        stepsOf(view, takes, module, (record) => this.runs(record) || rewired.has(record), isLazyHonoured),
      ]),
    );
    const edges = new Map<Module, Module[]>();
    const successors = (module: Module): Module[] =>
      remember(edges, module, () => {
        const next = new Set<Module>();
        for (const { loads } of all.get(module) ?? []) if (loads !== undefined) next.add(loads);
        return [...(module.parent ? next.add(module.parent) : next)];
      });
    const fragile = components(layout.modules, successors).filter((group) => isFragile(group, all));
    const importers = new Map<Module, Module[]>();
    for (const module of fragile.length > 0 ? layout.modules : []) {
      for (const next of [...successors(module), ...this.importedLater(module)]) append(importers, next, module);
    }
    [this.fragile, this.importers] = [fragile, importers];
    const relevant = close(new Set(fragile.flat()), (module) => importers.get(module) ?? []);
    const groupOf = new Map(fragile.flatMap((group) => group.map((module) => [module, group])));
    for (const module of layout.modules.filter((each) => relevant.has(each))) {
      const loaded = new Set<Module>();
      // A need outside the module's own cycle is always met, and what is sure to be loaded is not loaded again.
      const matters = ({ loads, need, record }: Step): boolean => {
        if (need !== undefined) return groupOf.has(module) && groupOf.get(need.of) === groupOf.get(module);
        if (loads === undefined || !relevant.has(loads) || loaded.has(loads)) return false;
        if (!rewired.has(record)) loaded.add(loads);
        return true;
      };
      this.steps.set(module, (all.get(module) ?? []).filter(matters));
    }
    const live = new Set([...this.steps.values()].flatMap((steps) => steps.map(({ record }) => record)));
    this.rewirings = rewirings.filter(({ records }) => records.some((record) => live.has(record)));
    const affected = close(
      new Set(this.rewirings.map(({ module }) => module)),
      (module) => importers.get(module) ?? [],
    );
    this.entries = [...this.steps.keys()].filter((module) => affected.has(module));
  }

  private importedLater(module: Module): Module[] {
    return this.view
      .imports(module)
      .flatMap((record) =>
        record.timing !== "typing" && !this.runs(record) ? this.view.layout.loadCandidates(module, record) : [],
      );
  }

  /** The rewirings that must be left out, each with the evidence. */
  refused(): Map<Rewiring, string> {
    const refused = new Map<Rewiring, string>();
    if (this.rewirings.length === 0) return refused;
    const fails = new Map<Module, boolean>();
    const failsAlone = (late: Module): boolean =>
      this.steps.has(late) && remember(fails, late, () => this.unmet(late, new Set()).size > 0);
    const lateImports = [...this.steps.keys()].map(
      (module) => [module, this.importedLater(module).filter(failsAlone)] as const,
    );
    for (const [module, failing] of lateImports) if (failing.length > 0) this.lateImports.set(module, failing);
    for (let left = this.rewirings; left.length > 0; left = left.filter((rewiring) => !refused.has(rewiring))) {
      const flipped = new Set(left.flatMap(({ records }) => records));
      const broken = this.entries.find((entry) => this.regression(entry, flipped) !== undefined);
      if (broken === undefined) break;
      this.sift(broken, left, new Set(), refused);
    }
    return refused;
  }

  /** The members of cycles that load only if another member is imported first, each with what it would lack. */
  failingAlone(): Map<Module, Need> {
    const failing = new Map<Module, Need>();
    for (const group of this.fragile) {
      const unmet = group.map((module) => this.unmet(module, new Set()));
      // What is unmet from every side is not needed after all, or the cycle would never load.
      for (const [index, module] of group.entries())
        for (const need of unmet[index] ?? []) if (!unmet.every((each) => each.has(need))) failing.set(module, need);
    }
    return failing;
  }

  /** A cycle that loads from each of its own modules does so whichever of them the others import first. */
  entanglements(): Entanglement[] {
    // It also finds the late imports.
    this.refused();
    return this.fragile.map((group) => {
      const entries = new Set(group);
      if (group.some((module) => this.unmet(module, new Set()).size > 0))
        close(entries, (module) => this.importers.get(module) ?? []);
      const breaks = (some: Rewiring[]): boolean => {
        const flipped = new Set(some.flatMap(({ records }) => records));
        return [...entries].some((entry) => this.regression(entry, flipped) !== undefined);
      };
      return { rewirings: this.rewirings.filter(({ module }) => entries.has(module)), breaks };
    });
  }

  /** Takes as much of a batch as leaves the entry working, by halves. */
  private sift(entry: Module, batch: Rewiring[], flipped: Set<ImportRecord>, refused: Map<Rewiring, string>): void {
    const records = batch.flatMap((rewiring) => rewiring.records);
    for (const record of records) flipped.add(record);
    const need = this.regression(entry, flipped);
    if (need === undefined) return;
    for (const record of records) flipped.delete(record);
    const [only] = batch;
    if (batch.length === 1 && only !== undefined) {
      const missing = need.name === "*" ? "its names" : need.name;
      refused.set(
        only,
        `importing ${entry.name} would then reach ${need.by.path}:${need.line} before ${need.of.name} has ${missing}`,
      );
      return;
    }
    const half = batch.length >> 1;
    this.sift(entry, batch.slice(0, half), flipped, refused);
    this.sift(entry, batch.slice(half), flipped, refused);
  }

  private regression(entry: Module, flipped: Set<ImportRecord>): Need | undefined {
    const before = (): Set<Need> => remember(this.before, entry, () => this.unmet(entry, new Set()));
    return [...this.unmet(entry, flipped)].find((need) => !before().has(need));
  }

  private unmet(entry: Module, flipped: Set<ImportRecord>): Set<Need> {
    const unmet = new Set<Need>();
    const progress = new Map<Module, number>();
    const load = (start: Module): void => {
      if (start.parent !== undefined) load(start.parent);
      if (progress.has(start)) return;
      const stack = [{ module: start, steps: this.steps.get(start) ?? [], next: 0 }];
      for (let frame = stack.at(-1); frame !== undefined; frame = stack.at(-1)) {
        const step = frame.steps[frame.next++];
        if (step === undefined) {
          progress.set(frame.module, DONE);
          stack.pop();
        } else if (this.runs(step.record) === flipped.has(step.record)) continue;
        else if (step.need !== undefined) {
          if ((progress.get(step.need.of) ?? DONE) < step.need.from) unmet.add(step.need);
        } else if (step.loads !== undefined && step.loads !== frame.module && !progress.has(step.loads)) {
          progress.set(frame.module, step.at);
          stack.push({ module: step.loads, steps: this.steps.get(step.loads) ?? [], next: 0 });
        }
      }
    };
    load(entry);
    for (const [module, lates] of this.lateImports) if (progress.has(module)) lates.forEach(load);
    return unmet;
  }
}

/** Whether some module of a cycle needs a name that another defines only after it has imported into the cycle. */
function isFragile(group: Module[], steps: Map<Module, Step[]>): boolean {
  if (group.length === 1) return false;
  const members = new Set(group);
  const pauses = new Map(
    group.map((module) => [
      module,
      steps.get(module)?.find(({ loads }) => loads !== undefined && members.has(loads))?.at ?? DONE,
    ]),
  );
  return group.some((module) =>
    steps.get(module)?.some(({ need }) => need !== undefined && (pauses.get(need.of) ?? DONE) < need.from),
  );
}
