import { ANY_NAME } from "../../../syntax/records/name-patterns.ts";
import type { ImportRecord } from "../../../syntax/records/summary.ts";
import type { Watch } from "../../../syntax/records/timing-notes.ts";
import { close } from "../../modules/components.ts";
import type { Module } from "../../modules/module.ts";
import type { View } from "../../modules/view.ts";
import type { Loadable } from "../import-graph.ts";
import type { Acquaintances } from "./acquaintances.ts";
import { type LoadGraph, lineageOf, Progress } from "./load-graph.ts";

/** Something that a file loads under a watch, once its imports before `at` have run. */
interface Watched {
  how: Watch;
  starts: Loadable[];
  at: number;
  line: number;
  /** Of a wholly computed name, the starts that are only guessed. What others use too is not watched through them. */
  guessed?: Module[];
}

/** Who looks on while a module loads. The values are places. */
export class Watchers {
  /** An importer, however far up, catches the module's failure. */
  readonly catchers = new Map<Loadable, string>();
  /** Those among them whose catcher takes more than an ImportError. */
  readonly caughtBroadly = new Set<Loadable>();
  /** It is loaded while the process is in a state that does not last. */
  readonly stagers = new Map<Loadable, string>();
  /** A finalizer, an exit or signal handler, or an import hook of another module calls into it. */
  readonly hooks = new Map<Loadable, string>();
  private readonly view: View;
  private readonly graph: LoadGraph;
  private readonly acquaintances: Acquaintances;

  constructor(view: View, graph: LoadGraph, acquaintances: Acquaintances) {
    this.view = view;
    this.graph = graph;
    this.acquaintances = acquaintances;
    for (const by of view.layout.modules) this.scan(by);
  }

  private scan(by: Module): void {
    const { view, graph } = this;
    const note = (found: Map<Loadable, string>, nodes: Iterable<Loadable>, line: number): void => {
      for (const node of nodes) if (!found.has(node)) found.set(node, `${by.path}:${line}`);
    };
    let progress: Progress | undefined;
    for (const { how, starts, at, line, guessed = [] } of this.watchedBy(by).sort((a, b) => a.at - b.at)) {
      if (guessed.length === 0 && starts.every((start) => typeof start === "string")) continue;
      progress ??= new Progress(graph, by, view.layout.preludeOf(by));
      const started = progress.startedBefore(at);
      const below = graph.below(starts, (node) => typeof node !== "string" && !started.has(node));
      for (const node of this.usedOnlyBy(guessed)) if (!started.has(node)) below.add(node);
      note(how === "state" ? this.stagers : this.catchers, below, line);
      if (how === "any-error") for (const node of below) this.caughtBroadly.add(node);
    }
    for (const [at, line] of view.of(by).summary.timing.usedInHooks ?? [])
      for (const record of this.recordsAt(by, at)) note(this.hooks, this.acquaintances.behind(by, record), line);
  }

  private recordsAt(by: Module, offset: number): ImportRecord[] {
    return this.view.imports(by).filter(({ at }) => at === offset);
  }

  private watchedBy(by: Module): Watched[] {
    const { watched = [], fetched = [], tried = [] } = this.view.of(by).summary.timing;
    // Of a call only the line is known.
    const offsetOf = (line: number): number =>
      (this.view.imports(by).findLast((record) => record.line < line)?.at ?? -1) + 1;
    return [
      ...watched.flatMap(([at, how]) =>
        this.recordsAt(by, at).map((record) => ({
          how,
          starts: this.graph.startedBy(by, record),
          at,
          line: record.line,
        })),
      ),
      ...fetched.flatMap(([pattern, line, how]) =>
        how === "none" || how === "lookup" ? [] : { how, ...this.fetchedBy(by, [pattern]), at: offsetOf(line), line },
      ),
      ...tried.flatMap(([target, line]) =>
        this.acquaintances
          .holdersOf(by, target)
          .map((holder): Watched => ({ how: "import-error", ...this.loadedOnCall(holder), at: offsetOf(line), line })),
      ),
    ];
  }

  private fetchedBy(by: Module, patterns: string[]): Pick<Watched, "starts" | "guessed"> {
    const { acquaintances } = this;
    const guessed = patterns.includes(ANY_NAME)
      ? acquaintances.fetchedBy(by, ANY_NAME).filter((each) => acquaintances.isLoose(each))
      : [];
    const isGuessed = new Set(guessed);
    const named = patterns
      .flatMap((pattern) => acquaintances.fetchedBy(by, pattern))
      .filter((each) => !isGuessed.has(each));
    return { starts: named.flatMap(lineageOf), guessed };
  }

  /** What a module's functions may import. */
  private loadedOnCall(module: Module): Pick<Watched, "starts" | "guessed"> {
    const { imports, timing } = this.view.of(module).summary;
    const local = imports.filter((record) => record.timing === "call" && !record.lazy);
    const { starts, guessed } = this.fetchedBy(module, timing.fetched?.map(([pattern]) => pattern) ?? []);
    return { starts: [...starts, ...local.flatMap((record) => this.graph.startedBy(module, record))], guessed };
  }

  /** These modules, and those that nothing else uses. */
  private usedOnlyBy(modules: Module[]): Set<Module> {
    const { acquaintances } = this;
    const found = new Set(modules);
    return close(found, (module) =>
      acquaintances
        .usedBy(module)
        .filter((used) => acquaintances.usersOf(used).every((user) => user === used || found.has(user))),
    );
  }
}
