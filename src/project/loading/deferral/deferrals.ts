import { append, rootName } from "../../../source/collections.ts";
import { boundName, type ImportRecord } from "../../../syntax/records/summary.ts";
import { STDLIB_MODULES } from "../../libraries/stdlib-modules.ts";
import type { Reason } from "../../modules/causes.ts";
import { close } from "../../modules/components.ts";
import type { Module } from "../../modules/module.ts";
import type { Take } from "../../names/taken-names.ts";
import type { ImportGraph, Loadable } from "../import-graph.ts";
import { Acquaintances } from "./acquaintances.ts";
import { ChangingState } from "./changing-state.ts";
import { mayFail, mayFailToLoad } from "./failures.ts";
import { HandledModules } from "./handled-modules.ts";
import { LoadGraph, Progress } from "./load-graph.ts";
import { type Index, Punctuality } from "./punctuality.ts";
import { Watchers } from "./watchers.ts";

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

/** What the project says against leaving an import for later. */
class Deferrals {
  private readonly state: ChangingState;
  private readonly acquaintances: Acquaintances;
  private readonly handled: HandledModules;
  private readonly punctuality: Punctuality;
  private readonly watchers: Watchers;
  private readonly project: Index;
  private readonly loads: LoadGraph;
  private readonly takers = new Map<Module, [by: Module, record: ImportRecord][]>();

  constructor(project: Index) {
    const { view } = project;
    if (view.layout.modules.some((module) => view.of(module).summary.timing.isPartial))
      throw new Error("the files were read without their notes on timing");
    this.project = project;
    this.loads = new LoadGraph(view);
    this.acquaintances = new Acquaintances(view);
    this.handled = new HandledModules(view, this.acquaintances, project.takes.attributes);
    this.state = new ChangingState(view, this.loads, this.handled.filled);
    this.punctuality = new Punctuality(project, this.loads, this.state);
    this.watchers = new Watchers(view, this.loads, this.acquaintances);
    for (const by of view.layout.modules) {
      for (const record of this.loads.running(by))
        for (const holder of new Set([
          ...view.layout.candidates(by, record),
          ...project.takes.attributes.boundBy(by, record),
        ]))
          append(this.takers, holder, [by, record]);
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
    const startedBefore = ({ at }: ImportRecord): Set<Loadable> => {
      progress ??= new Progress(this.loads, module, this.project.view.layout.preludeOf(module));
      return progress.startedBefore(at);
    };
    return (record) =>
      this.whyWatched(module, record) ??
      this.whyReplaced(module, record) ??
      this.whyTakenEarly(module, record) ??
      this.punctuality.sideLoadsOf(module) ??
      this.punctuality.below(this.loads.startedBy(module, record), () => startedBefore(record));
  }

  private isRiskyAtLoad(module: Module, record: ImportRecord): boolean {
    const starts = this.loads.startedBy(module, record);
    if (this.punctuality.below(starts, () => new Set()) !== undefined) return true;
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
    const { view } = this.project;
    const { name = "" } = record;
    const isServed = (source: Module): boolean =>
      view.of(source).global("__getattr__") !== undefined &&
      !view.of(source).global(name) &&
      !view.layout.child(source, name);
    const server = name === "" ? undefined : view.layout.candidates(module, record).find(isServed);
    if (server !== undefined)
      return { cause: "changing-state", evidence: `the __getattr__ of ${server.name} makes it when it is asked for` };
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
}
