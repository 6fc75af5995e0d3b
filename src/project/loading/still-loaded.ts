import type { ImportRecord } from "../../syntax/records/summary.ts";
import type { Reason } from "../modules/causes.ts";
import type { Module } from "../modules/module.ts";
import type { ImportGraph, Loadable } from "./import-graph.ts";

/** What one file still loads once some of its imports are gone. */
export class Coverage {
  private readonly graph: ImportGraph;
  private readonly module: Module;
  private readonly loadedFirst: Module[];
  private readonly kept: ImportRecord[] = [];
  private counted = 0;
  private covered: Set<Loadable> | undefined;
  /** The same without what its packages load: they may be half loaded while this file runs. */
  private coveredInTime: Set<Loadable> | undefined;
  private readonly readAtLoad: () => Set<Module>;

  constructor(graph: ImportGraph, module: Module, loadedFirst: Module[], readAtLoad: () => Set<Module>) {
    this.graph = graph;
    this.module = module;
    this.loadedFirst = loadedFirst;
    this.readAtLoad = readAtLoad;
  }

  keep(record: ImportRecord): void {
    if (this.graph.isSure(this.module, record)) this.kept.push(record);
  }

  /** Why an import must stay although none of its names is needed. */
  lossWithout(record: ImportRecord): Reason | undefined {
    const { graph, module } = this;
    const starts = graph.loadedBy(module, record);
    if (!starts.some((start) => graph.leadsToSignificance(start))) return undefined;
    if (this.covered === undefined || this.coveredInTime === undefined) {
      this.covered = new Set([module]);
      this.coveredInTime = new Set([module]);
      for (let parent = module.parent; parent !== undefined; parent = parent.parent) this.coveredInTime.add(parent);
      this.cover(this.covered, this.loadedFirst);
      this.cover(this.coveredInTime, this.loadedFirst);
      if (module.parent !== undefined) this.cover(this.covered, [module.parent]);
    }
    const added = this.kept.slice(this.counted).flatMap((kept) => graph.loadedBy(module, kept));
    this.counted = this.kept.length;
    this.cover(this.covered, added);
    const concerns = module.parent && this.readAtLoad();
    if (!concerns?.size) return graph.loss(starts, this.covered);
    this.cover(this.coveredInTime, added);
    return graph.loss(starts, this.covered) ?? graph.loss(starts, this.coveredInTime, concerns);
  }

  private cover(covered: Set<Loadable>, starts: Loadable[]): void {
    const stack = [...starts];
    for (let node = stack.pop(); node !== undefined; node = stack.pop()) {
      if (covered.has(node)) continue;
      covered.add(node);
      for (const next of this.graph.mustLoad(node)) if (!covered.has(next)) stack.push(next);
    }
  }
}
