import { existsSync, readdirSync, readFileSync } from "node:fs";
import { remember } from "../../source/collections.ts";
import type { Environment } from "../../source/model.ts";
import { folderOf, Module, type ModuleSource, NO_SOURCE } from "./module.ts";

const SKIPPED_FOLDER = /^(?:tests?|__pycache__)$/;

/** The sources of installed packages. They are read when first asked for, and never run. */
export class Installed {
  private readonly modules = new Map<string, Module | undefined>();
  private readonly present = new Map<string, boolean>();
  private readonly environment: Environment;
  private readonly load: (path: string) => ModuleSource | undefined;

  constructor(environment: Environment, load: (path: string) => ModuleSource | undefined) {
    this.environment = environment;
    this.load = load;
  }

  /** Undefined when it is not installed, or has no Python source. */
  find(dotted: string): Module | undefined {
    return remember(this.modules, dotted, () => {
      const dot = dotted.lastIndexOf(".");
      const folders = dot < 0 ? this.environment.importPaths() : this.foldersOf(dotted.slice(0, dot));
      const module = this.open(folders.map((folder) => `${folder}/${dotted.slice(dot + 1)}`));
      if (module !== undefined) module.name = dotted;
      return module;
    });
  }

  /** Whether a dotted name is a module, without parsing anything. */
  has(dotted: string): boolean {
    return remember(this.present, dotted, () =>
      this.foldersOf(dotted).some((stem) => existsSync(`${stem}.py`) || existsSync(stem)),
    );
  }

  /** Where a package's submodules are, without parsing its `__init__.py`. */
  private foldersOf(dotted: string): string[] {
    return this.environment.importPaths().map((folder) => `${folder}/${dotted.replaceAll(".", "/")}`);
  }

  private open(stems: string[]): Module | undefined {
    for (const stem of stems) {
      const path = [`${stem}/__init__.py`, `${stem}.py`].find((candidate) => existsSync(candidate));
      if (path === undefined) continue;
      const source = this.load(path);
      return source && new Module(path, source, folderOf(path) === stem ? [stem] : [], true);
    }
    const portions = stems.filter((stem) => existsSync(stem));
    return portions[0] === undefined ? undefined : new Module(portions[0], NO_SOURCE, portions, true);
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
    const paths = this.foldersOf(top).flatMap((stem) => [stem, `${stem}.py`].filter((path) => existsSync(path)));
    for (const path of paths) {
      try {
        if (path.endsWith(".py")) yield { path, text: readFileSync(path, "latin1") };
        else
          for (const entry of readdirSync(path, { withFileTypes: true }))
            if (entry.isDirectory() ? !SKIPPED_FOLDER.test(entry.name) : entry.name.endsWith(".py"))
              paths.push(`${path}/${entry.name}`);
      } catch {
        yield { path, text: undefined };
      }
    }
  }

  /** Undefined when it cannot be read or parsed. */
  fileAt(path: string): Module | undefined {
    const source = this.load(path);
    return source && new Module(path, source, [], true);
  }
}
