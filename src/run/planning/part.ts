import { Installed } from "../../project/modules/installed.ts";
import type { ProjectFile } from "../../project/modules/layout.ts";
import { Project } from "../../project/project.ts";
import { lazily } from "../../source/collections.ts";
import type { Settings } from "../../source/model.ts";
import { Memory } from "../memory/memory.ts";
import type { InstalledFiles } from "../reading/installed-files.ts";
import type { Store } from "../reading/store.ts";

/** Files that bear on each other and on no others, with their index and what earlier runs found out about them. */
export class Part {
  readonly memory: () => Memory;
  private readonly index: () => Project;
  private fresh: Project | undefined;

  constructor(files: ProjectFile[], settings: Settings, disk: InstalledFiles, store: Store) {
    this.memory = lazily(() => new Memory(files, settings, disk, store));
    this.index = () => Project.of(this.memory().layout(), settings, new Installed(disk), this.memory().memos);
  }

  get project(): Project {
    this.fresh ??= this.index();
    return this.fresh;
  }

  /** Frees the memory of its analysis. The answers that it has given stay. */
  release(): void {
    this.fresh = this.fresh?.afresh();
  }
}
