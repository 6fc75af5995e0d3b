import { remember } from "../../source/collections.ts";
import { folderOf, Module, type ModuleSource, NO_SOURCE } from "./module.ts";

/** All access to installed packages goes through this, because a cached answer holds only while it shows the same. */
export interface Disk {
  importPaths(): string[];
  exists(path: string): boolean;
  /** These two throw for what cannot be read. */
  entriesOf(folder: string): { name: string; isFolder: boolean }[];
  textOf(path: string): string;
  /** Undefined when it cannot be read or parsed. */
  sourceOf(path: string): ModuleSource | undefined;
  /** Works out plain data once for each state of the files that it looks at. */
  summarised<T>(subject: string, summarise: () => T): T;
}

const SKIPPED_FOLDER = /^(?:tests?|__pycache__)$/;

/** The sources of installed packages. They are read when first asked for, and never run. */
export class Installed {
  private readonly modules = new Map<string, Module | undefined>();
  private readonly present = new Map<string, boolean>();
  private readonly disk: Disk;

  constructor(disk: Disk) {
    this.disk = disk;
  }

  /** Undefined when it is not installed, or has no Python source. */
  find(dotted: string): Module | undefined {
    return remember(this.modules, dotted, () => {
      const dot = dotted.lastIndexOf(".");
      const folders = dot < 0 ? this.disk.importPaths() : this.foldersOf(dotted.slice(0, dot));
      const stems = folders.map((folder) => `${folder}/${dotted.slice(dot + 1)}`);
      return this.open(stems, dotted);
    });
  }

  /** Whether a dotted name is a module, without parsing anything. */
  has(dotted: string): boolean {
    return remember(this.present, dotted, () =>
      this.foldersOf(dotted).some((stem) => this.disk.exists(`${stem}.py`) || this.disk.exists(stem)),
    );
  }

  /** Where a package's submodules are, without parsing its `__init__.py`. */
  private foldersOf(dotted: string): string[] {
    return this.disk.importPaths().map((folder) => `${folder}/${dotted.replaceAll(".", "/")}`);
  }

  private open(stems: string[], name: string): Module | undefined {
    for (const stem of stems) {
      const path = [`${stem}/__init__.py`, `${stem}.py`].find((candidate) => this.disk.exists(candidate));
      if (path === undefined) continue;
      const source = this.disk.sourceOf(path);
      return source && new Module(path, source, folderOf(path) === stem ? [stem] : [], true, name);
    }
    const portions = stems.filter((stem) => this.disk.exists(stem));
    return portions[0] === undefined ? undefined : new Module(portions[0], NO_SOURCE, portions, true, name);
  }

  /** The absolute name of an import in an installed module. */
  absolute(from: Module, dotted: string): string {
    const rest = dotted.replace(/^\.+/, "");
    const level = dotted.length - rest.length;
    if (level === 0) return dotted;
    const parts = from.name.split(".");
    return [...parts.slice(0, parts.length - level + (from.isPackage ? 1 : 0)), ...(rest === "" ? [] : [rest])].join(
      ".",
    );
  }

  /** The Python files of a top-level package, without its tests. The text is absent where one cannot be read. */
  *sourcesOf(top: string): Iterable<{ path: string; text: string | undefined }> {
    const paths = this.foldersOf(top).flatMap((stem) => [stem, `${stem}.py`].filter((path) => this.disk.exists(path)));
    for (const path of paths) {
      try {
        if (path.endsWith(".py")) yield { path, text: this.disk.textOf(path) };
        else
          for (const { name, isFolder } of this.disk.entriesOf(path))
            if (isFolder ? !SKIPPED_FOLDER.test(name) : name.endsWith(".py")) paths.push(`${path}/${name}`);
      } catch {
        yield { path, text: undefined };
      }
    }
  }

  /** Plain data about a package, kept between runs. `summarise` may use only `sourcesOf` and `fileAt`. */
  summarised<T>(top: string, question: string, summarise: () => T): T {
    return this.disk.summarised(`${top} ${question}`, summarise);
  }

  /** Undefined when it cannot be read or parsed. */
  fileAt(path: string): Module | undefined {
    const source = this.disk.sourceOf(path);
    return source && new Module(path, source, [], true);
  }
}
