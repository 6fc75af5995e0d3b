import { append, remember } from "../../../source/collections.ts";
import { alwaysBinds, type ImportRecord, importedPath } from "../../../syntax/records/summary.ts";
import { close } from "../../modules/components.ts";
import { type Module, rootAndPrefixesOf } from "../../modules/module.ts";
import { publicity } from "../../modules/publicity.ts";
import type { View } from "../../modules/view.ts";
import type { Loadable } from "../import-graph.ts";
import { isSurelyLazy, resolvedThrough } from "../lazy-names.ts";

/** A module, and the packages around it. */
export function lineageOf(module: Module): Module[] {
  return module.parent === undefined ? [module] : [...lineageOf(module.parent), module];
}

/** What starts to load what on a Python with lazy imports. A module's own packages have started before it. */
export class LoadGraph {
  readonly importers = new Map<Loadable, Module[]>();
  private readonly view: View;
  private readonly records = new Map<Module, ImportRecord[]>();
  private readonly targets = new Map<ImportRecord, Loadable[]>();
  private readonly edges = new Map<Module, Loadable[]>();

  constructor(view: View) {
    this.view = view;
    for (const by of view.layout.modules) for (const node of this.next(by)) append(this.importers, node, by);
  }

  /** The imports that may run while a module loads, in order. */
  running(module: Module): ImportRecord[] {
    return remember(this.records, module, () => {
      const called = new Set(this.view.of(module).summary.timing.calledAtLoad?.map(([at]) => at));
      return this.view.imports(module).filter((record) => {
        if (record.timing === "typing") return false;
        if (called.has(record.at)) return true;
        return isSurelyLazy(this.view, module, record) ? record.usage === "load" : record.timing === "load";
      });
    });
  }

  startedBy(from: Module, record: ImportRecord): Loadable[] {
    return remember(this.targets, record, () => {
      const own = lineageOf(from);
      const nodes = [[from, record] as const, ...resolvedThrough(this.view, from, record)].flatMap(([by, each]) => {
        const modules = this.view.layout.loadCandidates(by, each);
        const outside = each.module.startsWith(".") ? [] : rootAndPrefixesOf(importedPath(each));
        return (modules.length === 0 ? outside : modules.flatMap(lineageOf)) as Loadable[];
      });
      return nodes.filter((node) => typeof node === "string" || !own.includes(node));
    });
  }

  readonly next = (node: Loadable): Loadable[] =>
    typeof node === "string"
      ? []
      : remember(this.edges, node, () => [
          ...new Set(this.running(node).flatMap((record) => this.startedBy(node, record))),
        ]);

  /** All that these may load, short of what has started already. */
  below(starts: Loadable[], isOpen: (node: Loadable) => boolean = () => true): Set<Loadable> {
    return close(new Set(starts.filter(isOpen)), (node) => this.next(node).filter(isOpen));
  }

  /** The modules that may be half loaded while this one runs, itself among them. */
  above(module: Module): Set<Loadable> {
    return close(new Set<Loadable>([module]), (node) => this.importers.get(node) ?? []);
  }

  /** Whether an import runs whenever its module loads, and no guard is going to take it. */
  isFirm(from: Module, record: ImportRecord): boolean {
    const isSure = alwaysBinds(record) && !record.lazy && this.view.layout.candidates(from, record).length <= 1;
    return isSure && (record.usage !== "typing" || publicity(this.view, from, record) !== undefined);
  }
}

/** What is sure to have started loading, as one module's imports run one after the other. */
export class Progress {
  private readonly graph: LoadGraph;
  private readonly module: Module;
  private readonly above: Set<Loadable>;
  private readonly started: Set<Loadable>;
  private passed = 0;

  constructor(graph: LoadGraph, module: Module, loadedFirst: Module[]) {
    this.graph = graph;
    this.module = module;
    this.above = graph.above(module);
    this.started = new Set([module]);
    this.start([...lineageOf(module), ...loadedFirst]);
  }

  /** To be asked with offsets that do not fall. */
  startedBefore(offset: number): Set<Loadable> {
    const { graph, module } = this;
    const records = graph.running(module);
    for (let record = records[this.passed]; record && record.at < offset; record = records[++this.passed])
      if (graph.isFirm(module, record)) this.start(graph.startedBy(module, record));
    return this.started;
  }

  private start(nodes: Loadable[]): void {
    const { graph, above, started } = this;
    const queue = [...nodes];
    for (const node of queue) {
      if (started.has(node)) continue;
      started.add(node);
      if (typeof node === "string") continue;
      for (const record of graph.running(node)) {
        const targets = graph.startedBy(node, record);
        // A module on the way here has run only as far as the import that leads here.
        if (above.has(node) && targets.some((target) => above.has(target))) break;
        if (graph.isFirm(node, record)) queue.push(...targets);
      }
    }
  }
}
