import { lastPart, remember, rootName } from "../../../source/collections.ts";
import type { ImportRecord } from "../../../syntax/records/summary.ts";
import type { Reason } from "../../modules/causes.ts";
import { components } from "../../modules/components.ts";
import type { Installed } from "../../modules/installed.ts";
import type { Module } from "../../modules/module.ts";
import type { View } from "../../modules/view.ts";
import type { Takes } from "../../names/taken-names.ts";
import type { ImportGraph, Loadable } from "../import-graph.ts";
import { Simulation } from "../import-order.ts";
import type { Need } from "../load-steps.ts";
import { needsOwnImport } from "../outside-submodules.ts";
import type { ChangingState } from "./changing-state.ts";
import { type LoadGraph, lineageOf } from "./load-graph.ts";

export interface Index {
  view: View;
  takes: Takes;
  installed: Installed;
  graph: ImportGraph;
}

/**
 * A module is *punctual* when it matters when it is loaded. An import may wait only if it starts no such module, so
 * all of them still load at the same moment, whichever of the other imports wait.
 */
export class Punctuality {
  private readonly project: Index;
  private readonly loads: LoadGraph;
  private readonly state: ChangingState;
  private readonly reasons = new Map<Loadable, Reason | undefined>();
  private readonly leads = new Map<Loadable, boolean>();
  /** What may load, on the side, an outside submodule that a file reaches by attribute and nothing imports. */
  private readonly sideLoaders = new Map<Loadable, Reason>();
  private failing: Map<Module, Need> | undefined;

  constructor(project: Index, loads: LoadGraph, state: ChangingState) {
    this.project = project;
    this.loads = loads;
    this.state = state;
    this.findSideLoaders();
  }

  /** Why one of these, or what they load, is punctual. Importing what has `started` does nothing. */
  below(starts: Loadable[], started: () => Set<Loadable>): Reason | undefined {
    if (!starts.some((start) => this.leadsToOne(start))) return undefined;
    const done = started();
    for (const node of this.loads.below(starts, (each) => !done.has(each) && this.leadsToOne(each))) {
      const reason = this.of(node);
      if (reason !== undefined) return reason;
    }
    return undefined;
  }

  /** Why any import of a module may be the one that loads such a submodule. */
  sideLoadsOf(module: Module): Reason | undefined {
    return this.sideLoaders.get(module);
  }

  /** A sibling is the likeliest to load it. Without one, anything that the file loads may. */
  private findSideLoaders(): void {
    const { takes, installed } = this.project;
    const { importers } = this.loads;
    const isSubmodule = (node: Loadable): node is string =>
      typeof node === "string" && node.includes(".") && !node.endsWith("__") && needsOwnImport(installed, node);
    for (const [node, reaches] of takes.reached) {
      if (importers.has(node) || !isSubmodule(node)) continue;
      const isSibling = (other: Loadable): boolean =>
        typeof other === "string" && rootName(other) === rootName(node) && isSubmodule(other);
      const siblings = [...importers.keys()].filter(isSibling);
      for (const { by, line } of reaches) {
        const evidence = `it may be what loads ${node}, which ${by.path}:${line} reaches by attribute`;
        const loaders = siblings.length > 0 ? siblings : this.loads.below([by], (each) => typeof each !== "string");
        for (const loader of loaders) this.sideLoaders.set(loader, { cause: "loads-submodule", evidence });
      }
    }
  }

  private leadsToOne(start: Loadable): boolean {
    const { leads, loads } = this;
    const unsettled = (node: Loadable): Loadable[] => loads.next(node).filter((next) => !leads.has(next));
    for (const group of leads.has(start) ? [] : components([start], unsettled)) {
      const matters =
        group.some((node) => loads.next(node).some((next) => leads.get(next))) ||
        group.some((node) => this.of(node) !== undefined);
      for (const node of group) leads.set(node, matters);
    }
    return leads.get(start) === true;
  }

  private of(node: Loadable): Reason | undefined {
    return remember(this.reasons, node, () => {
      const name = typeof node === "string" ? node : node.name;
      const because = (cause: string, clause: string | undefined): Reason | undefined =>
        clause === undefined ? undefined : { cause, evidence: `it loads ${name}, which ${clause}` };
      const ofAny =
        this.whyReached(node) ??
        this.project.graph.whyActs(node) ??
        because("changing-state", this.state.whyFindingChanges(node, this.loads.importers.get(node) ?? []));
      if (typeof node === "string") return ofAny ?? this.sideLoaders.get(node);
      return (
        ofAny ??
        because("changing-state", this.state.readBy(node, this.loads.running(node))) ??
        because("rebound", this.displacementBy(node)) ??
        because("import-cycle", this.failureAsFirst(node))
      );
    });
  }

  /** A lazy import of a submodule in its own package leaves an attribute there that loads it. */
  private whyReached(node: Loadable): Reason | undefined {
    const { view, graph } = this.project;
    const parent = typeof node === "string" ? undefined : node.parent;
    const isAnnounced =
      parent !== undefined &&
      view
        .imports(parent)
        .filter(({ timing, conditional, local }) => timing !== "typing" && !conditional && !local)
        .some((record) =>
          view.layout
            .loadCandidates(parent, record)
            .flatMap(lineageOf)
            .some((each) => each === node),
        );
    return isAnnounced ? undefined : graph.whyReached(node, () => false);
  }

  /** Loading a submodule stores it in its package, over whatever has that name there. */
  private displacementBy(module: Module): string | undefined {
    const { view } = this.project;
    const { parent } = module;
    const name = lastPart(module.name);
    if (parent === undefined || (view.of(parent).global(name)?.[1] ?? -1) < 0) return undefined;
    const records = view.of(parent).importsOf(name);
    const isItself = (record: ImportRecord): boolean =>
      view.layout.target(parent, record) === (record.name === undefined ? module : parent) &&
      (record.name ?? name) === name;
    return records.length > 0 && records.every(isItself) ? undefined : `takes the place of a name of ${parent.name}`;
  }

  private failureAsFirst(module: Module): string | undefined {
    this.failing ??= new Simulation(this.project.view, this.project.takes, [], true).failingAlone();
    const need = this.failing.get(module);
    return need && `fails at ${need.by.path}:${need.line} if it is the first of its cycle`;
  }
}
