import { append, remember, rootName } from "../../../source/collections.ts";
import { boundName, type ImportRecord } from "../../../syntax/records/summary.ts";
import { STDLIB_MODULES } from "../../libraries/stdlib-modules.ts";
import type { Reason } from "../../modules/causes.ts";
import { close, components } from "../../modules/components.ts";
import type { Installed } from "../../modules/installed.ts";
import type { Module } from "../../modules/module.ts";
import type { View } from "../../modules/view.ts";
import type { Take, Takes } from "../../names/taken-names.ts";
import type { ImportGraph, Loadable } from "../import-graph.ts";
import { Simulation } from "../import-order.ts";
import type { Need } from "../load-steps.ts";
import { needsOwnImport } from "../outside-submodules.ts";
import { Acquaintances } from "./acquaintances.ts";
import { ChangingState } from "./changing-state.ts";
import { mayFail, mayFailToLoad } from "./failures.ts";
import { HandledModules } from "./handled-modules.ts";
import { LoadGraph, Progress } from "./load-graph.ts";
import { Watchers } from "./watchers.ts";

interface Index {
  view: View;
  takes: Takes;
  installed: Installed;
  graph: ImportGraph;
}

/** The answers for one module. A string is the place of the code in question. */
export interface FileDeferrals {
  /** A judge of the module's imports, which has to be given them in their order. */
  newJudge(): (record: ImportRecord) => Reason | undefined;
  /** Whether running a guarded import while the module loads could fail, or could do something new. */
  isRiskyAtLoad(record: ImportRecord): boolean;
  /** Who may see the module's namespace as it is stored. */
  opener(): string | undefined;
  /** A hook of another module that calls into this one. */
  hook(): string | undefined;
  starImporter(): string | undefined;
  /** Who looks for `__annotations__` in a namespace, and may be given one of this module's. */
  rawReader(): string | undefined;
}

const known = new WeakMap<ImportGraph, Deferrals>();

export function deferralsOf(project: Index): Deferrals {
  const deferrals = known.get(project.graph) ?? new Deferrals(project);
  known.set(project.graph, deferrals);
  return deferrals;
}

/**
 * What the project says against leaving an import for later. A module is *punctual* when it matters when it is
 * loaded. An import may wait only if it starts no such module, so all of them still load at the same moment.
 */
class Deferrals {
  private readonly state: ChangingState;
  private readonly acquaintances: Acquaintances;
  private readonly handled: HandledModules;
  private readonly watchers: Watchers;
  private readonly project: Index;
  private readonly loads: LoadGraph;
  private readonly reasons = new Map<Module, Reason | undefined>();
  private readonly leads = new Map<Loadable, boolean>();
  private readonly importers = new Map<Loadable, Module[]>();
  private readonly takers = new Map<Module, [by: Module, record: ImportRecord][]>();
  /** Outside submodules that a file reaches by attribute and that nothing imports, by what may load them on the side. */
  private readonly blindReaches = new Map<Loadable, string>();
  private failing: Map<Module, Need> | undefined;

  constructor(project: Index) {
    const { view } = project;
    this.project = project;
    this.loads = new LoadGraph(view);
    this.acquaintances = new Acquaintances(view);
    this.handled = new HandledModules(view, this.acquaintances, project.takes.attributes);
    this.state = new ChangingState(view, this.handled.filled);
    this.watchers = new Watchers(view, this.loads, this.acquaintances);
    for (const by of view.layout.modules) {
      for (const node of this.loads.next(by)) append(this.importers, node, by);
      for (const record of this.loads.running(by))
        for (const holder of new Set([
          ...view.layout.candidates(by, record),
          ...project.takes.attributes.boundBy(by, record),
        ]))
          append(this.takers, holder, [by, record]);
    }
    this.findBlindReaches();
  }

  /** A sibling is the likeliest to load such a submodule. Without one, anything that the file loads may. */
  private findBlindReaches(): void {
    const { takes, installed } = this.project;
    const outside = [...this.importers.keys()].filter((node) => typeof node === "string");
    for (const [node, reaches] of takes.reached) {
      if (
        typeof node !== "string" ||
        this.importers.has(node) ||
        node.endsWith("__") ||
        !needsOwnImport(installed, node)
      )
        continue;
      const siblings = outside.filter(
        (other) => other.startsWith(`${rootName(node)}.`) && needsOwnImport(installed, other),
      );
      for (const { by, line } of reaches)
        for (const loader of siblings.length > 0 ? siblings : this.loads.below([by]))
          if (siblings.length > 0 || typeof loader !== "string")
            this.blindReaches.set(loader, `${node}, which ${by.path}:${line} reaches by attribute`);
    }
  }

  of(module: Module): FileDeferrals {
    const { takes } = this.project;
    const placeOf = (take: Take | undefined): string | undefined => take && `${take.by.path}:${take.line}`;
    return {
      newJudge: () => this.judgeOf(module),
      isRiskyAtLoad: (record) => this.isRiskyAtLoad(module, record),
      opener: () => placeOf(takes.openerOf(module)) ?? this.handled.listed.get(module),
      hook: () => this.watchers.hooks.get(module),
      starImporter: () => this.starImporterOf(module),
      rawReader: () => this.rawReaderOf(module),
    };
  }

  private judgeOf(module: Module): (record: ImportRecord) => Reason | undefined {
    let progress: Progress | undefined;
    return (record) => {
      const starts = this.loads.startedBy(module, record);
      const own =
        this.whyWatched(module, record) ?? this.whyReplaced(module, record) ?? this.whyTakenEarly(module, record);
      if (own !== undefined || !starts.some((start) => this.leadsToPunctual(start))) return own;
      progress ??= new Progress(this.loads, module, this.project.view.layout.conftestsOf(module));
      const started = progress.startedBefore(record.at);
      for (const node of this.loads.below(starts, (each) => !started.has(each) && this.leadsToPunctual(each))) {
        const reason = this.whyPunctual(node);
        if (reason !== undefined) return reason;
      }
      return undefined;
    };
  }

  private isRiskyAtLoad(module: Module, record: ImportRecord): boolean {
    const starts = this.loads.startedBy(module, record);
    if (starts.some((start) => this.leadsToPunctual(start))) return true;
    const above = this.loads.above(module);
    const holders = this.project.view.layout.candidates(module, record);
    return [...this.loads.below(starts), ...holders].some((node) => above.has(node));
  }

  private starImporterOf(module: Module): string | undefined {
    const [by, record] = this.takers.get(module)?.find(([, { name }]) => name === "*") ?? [];
    return by && `${by.path}:${record?.line}`;
  }

  private rawReaderOf(module: Module): string | undefined {
    const { view } = this.project;
    const imported = close(new Set([module]), (by) =>
      view.imports(by).flatMap((record) => view.layout.loadCandidates(by, record)),
    );
    const importers = close(new Set([module]), (each) => this.acquaintances.usersOf(each));
    const helpers = [...importers].flatMap((by) =>
      view.imports(by).flatMap((record) => view.layout.loadCandidates(by, record)),
    );
    const reader = [...imported, ...importers, ...helpers].find((each) => view.of(each).summary.timing.rawAnnotations);
    return reader && `${reader.path}:${view.of(reader).summary.timing.rawAnnotations}`;
  }

  private whyWatched(module: Module, record: ImportRecord): Reason | undefined {
    const { view } = this.project;
    const top = rootName(record.module);
    const isStandard = STDLIB_MODULES.has(top) && view.layout.candidates(module, record).length === 0;
    const catcher = this.watchers.catchers.get(module);
    if (catcher !== undefined && this.mayFailBelow(module, record, isStandard))
      return { cause: "failure-caught", evidence: `${catcher} catches the failure of this module's imports` };
    const reach = this.blindReaches.get(module);
    if (reach !== undefined) return { cause: "loads-submodule", evidence: `it may be what loads ${reach}` };
    if (isStandard) return undefined;
    const stager = this.watchers.stagers.get(module);
    if (stager !== undefined)
      return { cause: "changing-state", evidence: `${stager} loads this module in a state that may not last` };
    const [at = -1, line] = view.of(module).summary.timing.lastSetup ?? [];
    const evidence = `${module.path}:${line} then changes the search path, the folder or the environment`;
    return at > record.at ? { cause: "changing-state", evidence } : undefined;
  }

  /** Any name of the standard library may have been removed. Any code may fail where all errors are caught. */
  private mayFailBelow(module: Module, record: ImportRecord, isStandard: boolean): boolean {
    const { view } = this.project;
    const { catchers, caughtBroadly } = this.watchers;
    const isOnlyWatched = (each: Module): boolean =>
      this.acquaintances.usersOf(each).filter((by) => !catchers.has(by)).length <= 1;
    if (mayFail(view, module, record) || (isStandard && record.name !== undefined && isOnlyWatched(module)))
      return true;
    const below = this.loads.below(
      this.loads.startedBy(module, record),
      (node) => typeof node !== "string" && catchers.has(node),
    );
    return [...below].some(
      (node) =>
        typeof node !== "string" &&
        ((caughtBroadly.has(node) && isOnlyWatched(node)) || mayFailToLoad(view, node, this.loads.running(node))),
    );
  }

  /** A lazy from-import copies its name at first use, and `mock.patch` takes a stand-in for the original. */
  private whyReplaced(module: Module, record: ImportRecord): Reason | undefined {
    const ofSource = this.state.replacerOfSource(module, record);
    if (ofSource !== undefined)
      return { cause: "changing-state", evidence: `${ofSource} replaces the name that it copies` };
    const own = this.state.replacerOf(module, boundName(record));
    return own === undefined ? undefined : { cause: "rebound", evidence: `${own} replaces it in this module` };
  }

  /** A name that the module's own imports take back from it is needed while it loads. */
  private whyTakenEarly(module: Module, record: ImportRecord): Reason | undefined {
    const name = boundName(record);
    const takes = ({ name: taken, chains }: ImportRecord): boolean =>
      taken === name || taken === "*" || chains.some(([path, , at]) => at >= 0 && path.split(".").includes(name));
    const takers = this.takers.get(module)?.filter(([, each]) => takes(each)) ?? [];
    const below = takers.length > 0 ? this.loads.below([module]) : undefined;
    const [by, taker] = takers.find(([each]) => each !== module && below?.has(each)) ?? [];
    return by && { cause: "needed-at-load", evidence: `${by.path}:${taker?.line} takes it while this module loads` };
  }

  private leadsToPunctual(start: Loadable): boolean {
    const { leads, loads } = this;
    const unsettled = (node: Loadable): Loadable[] => loads.next(node).filter((next) => !leads.has(next));
    for (const group of leads.has(start) ? [] : components([start], unsettled)) {
      const matters =
        group.some((node) => loads.next(node).some((next) => leads.get(next))) ||
        group.some((node) => this.whyPunctual(node) !== undefined);
      for (const node of group) leads.set(node, matters);
    }
    return leads.get(start) === true;
  }

  private whyPunctual(node: Loadable): Reason | undefined {
    const anywhere = (): Reason | undefined => {
      const finding = this.state.whyFindingChanges(node, this.importers.get(node) ?? []);
      const reach = typeof node === "string" ? this.blindReaches.get(node) : undefined;
      if (reach !== undefined) return { cause: "loads-submodule", evidence: `it may be what loads ${reach}` };
      const name = typeof node === "string" ? node : node.name;
      return (
        this.whyReached(node) ??
        this.project.graph.whyActs(node) ??
        (finding === undefined
          ? undefined
          : { cause: "changing-state", evidence: `it loads ${name}, which ${finding}` })
      );
    };
    return typeof node === "string"
      ? anywhere()
      : remember(this.reasons, node, () => anywhere() ?? this.whyOwnIsPunctual(node));
  }

  /** A lazy import of a submodule in its own package leaves an attribute there that loads it. */
  private whyReached(node: Loadable): Reason | undefined {
    const { view, graph } = this.project;
    const parent = typeof node === "string" ? undefined : node.parent;
    const announces = (record: ImportRecord): boolean =>
      parent !== undefined &&
      record.timing !== "typing" &&
      !record.conditional &&
      !record.local &&
      this.loads.startedBy(parent, record).includes(node);
    return parent !== undefined && view.imports(parent).some(announces)
      ? undefined
      : graph.whyReached(node, () => false);
  }

  private whyOwnIsPunctual(module: Module): Reason | undefined {
    const { view, takes } = this.project;
    const because = (cause: string, clause: string): Reason => ({
      cause,
      evidence: `it loads ${module.name}, which ${clause}`,
    });
    const read = this.state.readBy(module, this.loads.running(module));
    if (read !== undefined) return because("changing-state", read);
    if (this.replacesNameOfPackage(module))
      return because("rebound", `then takes the place of a name of ${module.parent?.name}`);
    this.failing ??= new Simulation(view, takes, [], true).failingAlone();
    const need = this.failing.get(module);
    return need && because("import-cycle", `fails at ${need.by.path}:${need.line} if it is the first of its cycle`);
  }

  /** Loading a submodule stores it in its package, over whatever has that name there. */
  private replacesNameOfPackage(module: Module): boolean {
    const { view } = this.project;
    const { parent } = module;
    const name = module.name.slice(module.name.lastIndexOf(".") + 1);
    if (parent === undefined || (view.of(parent).global(name)?.[1] ?? -1) < 0) return false;
    const records = view.of(parent).importsOf(name);
    const isItself = (record: ImportRecord): boolean =>
      record.name === undefined
        ? view.layout.target(parent, record) === module
        : view.layout.target(parent, record) === parent && record.name === name;
    return records.length === 0 || !records.every(isItself);
  }
}
