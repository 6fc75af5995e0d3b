import type { Settings } from "../source/model.ts";
import { analyse } from "./flow/analysis.ts";
import { Effects } from "./flow/effects.ts";
import { Engine } from "./flow/engine.ts";
import { Taught } from "./flow/taught.ts";
import { ImportGraph } from "./loading/import-graph.ts";
import type { Installed } from "./modules/installed.ts";
import { Layout, type ProjectFile } from "./modules/layout.ts";
import { Origins } from "./modules/origins.ts";
import { Takes } from "./names/taken-names.ts";

/** The index of the whole project. Each part is built when a transform first asks for it. */
export class Project {
  readonly layout: Layout;
  readonly installed: Installed;
  readonly origins: Origins;
  private readonly settings: Settings;
  private analysed: { engine: Engine; effects: Effects } | undefined;
  private currentTakes: Takes | undefined;
  private currentGraph: ImportGraph | undefined;

  constructor(files: ProjectFile[], settings: Settings, installed: Installed) {
    this.layout = new Layout(files, settings.sourceRoots);
    this.installed = installed;
    this.origins = new Origins(this.layout, installed);
    this.settings = settings;
  }

  /** Who reads annotations and what imports do. No transform changes that, so it is worked out once. */
  get flow(): { engine: Engine; effects: Effects } {
    if (this.analysed === undefined) {
      const engine = new Engine(this.layout, this.installed, new Taught(this.settings));
      const hierarchy = analyse(engine, () => this.takes.namedInCode());
      this.analysed = { engine, effects: new Effects(engine, hierarchy) };
    }
    return this.analysed;
  }

  get takes(): Takes {
    this.currentTakes ??= new Takes(this.layout);
    return this.currentTakes;
  }

  get graph(): ImportGraph {
    this.currentGraph ??= new ImportGraph(
      this.layout,
      this.installed,
      () => this.takes,
      (module) => this.flow.effects.of(module),
    );
    return this.currentGraph;
  }

  /** Forgets what depends on where imports stand, after modules were given new summaries. */
  refresh(): void {
    this.currentTakes = this.currentGraph = undefined;
  }
}
