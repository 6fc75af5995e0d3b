import type { Settings } from "../source/model.ts";
import { analyse } from "./flow/analysis.ts";
import { Effects } from "./flow/effects.ts";
import { Engine } from "./flow/engine.ts";
import { Taught } from "./flow/taught.ts";
import { ImportGraph } from "./loading/import-graph.ts";
import type { Installed } from "./modules/installed.ts";
import { Layout, type ProjectFile } from "./modules/layout.ts";
import { type Module, type ModuleSource, Version } from "./modules/module.ts";
import { Origins } from "./modules/origins.ts";
import { View } from "./modules/view.ts";
import { Takes } from "./names/taken-names.ts";

/** The index of the whole project, as one pass finds it. Each part is built when a transform first asks for it. */
export class Project {
  readonly view: View;
  readonly layout: Layout;
  readonly installed: Installed;
  readonly origins: Origins;
  private readonly settings: Settings;
  private readonly asRead: Project;
  /** Whose index of names and imports this one goes by. */
  private indexed: Project = this;
  private analysed: { engine: Engine; effects: Effects } | undefined;
  private knownTakes: Takes | undefined;
  private knownGraph: ImportGraph | undefined;

  static of(files: ProjectFile[], settings: Settings, installed: Installed): Project {
    return new Project(new View(new Layout(files, settings.sourceRoots)), settings, installed);
  }

  private constructor(view: View, settings: Settings, installed: Installed, asRead?: Project) {
    this.view = view;
    this.layout = view.layout;
    this.installed = installed;
    this.origins = new Origins(view, installed);
    this.settings = settings;
    this.asRead = asRead ?? this;
  }

  /** The project once some of its files have changed. */
  with(sources: [Module, ModuleSource][]): Project {
    const view = this.view.with(sources.map(([module, { summary }]) => [module, new Version(summary)]));
    return new Project(view, this.settings, this.installed, this.asRead);
  }

  /** The same for a preview, which is not worth indexing every other file again. */
  withRoughly(sources: [Module, ModuleSource][]): Project {
    const project = this.with(sources);
    project.indexed = this.indexed;
    return project;
  }

  /** Who reads annotations and what imports do. No transform changes that, so it is worked out once. */
  get flow(): { engine: Engine; effects: Effects } {
    const { asRead } = this;
    if (asRead.analysed === undefined) {
      const engine = new Engine(this.layout, this.installed, new Taught(this.settings));
      const hierarchy = analyse(engine, () => asRead.takes.namedInCode());
      asRead.analysed = { engine, effects: new Effects(engine, hierarchy) };
    }
    return asRead.analysed;
  }

  get takes(): Takes {
    const { indexed } = this;
    indexed.knownTakes ??= new Takes(indexed.view);
    return indexed.knownTakes;
  }

  get graph(): ImportGraph {
    const { indexed } = this;
    indexed.knownGraph ??= new ImportGraph(
      indexed.view,
      this.installed,
      () => indexed.takes,
      (module) => this.flow.effects.of(module),
    );
    return indexed.knownGraph;
  }
}
