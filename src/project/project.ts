import { remember } from "../source/collections.ts";
import type { Settings } from "../source/model.ts";
import { type Effect, effectOf } from "./loading/effects.ts";
import { ImportGraph } from "./loading/import-graph.ts";
import { Memo, type Memos, placeOf, splitPlace } from "./memo.ts";
import type { Installed } from "./modules/installed.ts";
import type { Layout } from "./modules/layout.ts";
import { type Module, type ModuleSource, Version } from "./modules/module.ts";
import { Origins } from "./modules/origins.ts";
import { View } from "./modules/view.ts";
import { Takes } from "./names/taken-names.ts";
import { Readers } from "./readers/judge/readers.ts";
import { Program } from "./readers/link/program.ts";
import { Taught } from "./readers/link/taught.ts";

/** The index of the whole project, as one pass finds it. Each part is built when a transform first asks for it. */
export class Project {
  readonly view: View;
  readonly layout: Layout;
  readonly installed: Installed;
  readonly origins: Origins;
  private readonly settings: Settings;
  readonly asRead: Project;
  /** Those of the proof and of the analysis hold for every view. */
  readonly memos: Memos;
  /** Whose index of names and imports this one goes by. */
  private indexed: Project = this;
  private analysed: Readers | undefined;
  private readonly effects = new Map<Module, Effect | undefined>();
  private proven: Set<string> | undefined;
  private knownTakes: Takes | undefined;
  private knownGraph: ImportGraph | undefined;

  static of(layout: Layout, settings: Settings, installed: Installed, memos: Memos): Project {
    return new Project(new View(layout), settings, installed, memos);
  }

  private constructor(view: View, settings: Settings, installed: Installed, memos: Memos, asRead?: Project) {
    this.view = view;
    this.layout = view.layout;
    this.installed = installed;
    this.origins = new Origins(view, installed);
    this.settings = settings;
    this.memos = memos;
    this.asRead = asRead ?? this;
  }

  /** The same project, with nothing worked out but what its memos hold. */
  afresh(): Project {
    return new Project(this.view, this.settings, this.installed, this.memos);
  }

  /** The project once some of its files have changed. */
  with(sources: [Module, Pick<ModuleSource, "summary">][], memo = new Memo()): Project {
    const view = this.view.with(sources.map(([module, source]) => [module, new Version(source, this.layout.trace)]));
    return new Project(view, this.settings, this.installed, { ...this.memos, names: memo, passes: memo }, this.asRead);
  }

  /** The same for a preview, which is not worth indexing every other file again. */
  withRoughly(sources: [Module, ModuleSource][]): Project {
    const project = this.with(sources);
    project.indexed = this.indexed;
    return project;
  }

  /** Who reads annotations. No transform changes that, so it is worked out once. */
  get readers(): Readers {
    const { asRead } = this;
    asRead.analysed ??= new Readers(new Program(this.layout, this.installed, new Taught(this.settings)));
    return asRead.analysed;
  }

  /** Whether a reading that is sure to fail on a missing name reaches anything in a file. Few files have one. */
  hasProvers({ path }: Module): boolean {
    const { asRead } = this;
    asRead.proven ??= new Set(this.memos.proof.recall({ path: "" }, "files", () => this.readers.provenPaths));
    return asRead.proven.has(path);
  }

  /** What went wrong inside the analysis, if it has run. */
  get faults(): Readers["faults"] {
    return this.asRead.analysed?.faults ?? [];
  }

  get takes(): Takes {
    const { indexed } = this;
    indexed.knownTakes ??= new Takes(indexed.view);
    return indexed.knownTakes;
  }

  /** Whether some file may store an attribute of this name on a module. Few names need the index of takes for that. */
  isAssigned(module: Module, name: string): boolean {
    return this.indexed.view.isStored(name) && this.takes.of(module, name) !== undefined;
  }

  get graph(): ImportGraph {
    const { indexed } = this;
    indexed.knownGraph ??= new ImportGraph(
      indexed.view,
      this.installed,
      () => indexed.takes,
      (module) => remember(this.asRead.effects, module, () => this.asRead.effectOf(module)),
    );
    return indexed.knownGraph;
  }

  private effectOf(module: Module): Effect | undefined {
    const stored = this.memos.analysis.recall(module, "effect", () => {
      const effect = effectOf(this.readers.analysis, module);
      return (
        effect && { ...effect, line: placeOf(module, effect.line), targets: effect.targets.map(({ path }) => path) }
      );
    });
    if (stored === undefined) return undefined;
    const targets = stored.targets.flatMap((path) => this.layout.at(path) ?? []);
    // A namespace package is not found by its path.
    if (targets.length < stored.targets.length) return effectOf(this.readers.analysis, module);
    return { ...stored, line: splitPlace(stored.line).line, targets };
  }
}
