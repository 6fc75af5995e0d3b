import { existsSync, readdirSync, readFileSync } from "node:fs";
import type { Environment } from "../source/model.ts";
import { folderOf, Module, type ModuleSource, NO_SOURCE, remember, rootName } from "./module.ts";

const READER_WORDS =
  /get_type_hints|get_annotations|__annotations__|annotationlib|[._]annotation\b|\bfields\(|^\s*(?:from|import) (?:pydantic|msgspec|cattrs?|beartype|typeguard|fastapi|typer|dacite)\b/m;

/** The sources of installed packages. They are read when first asked for, and never run. */
export class Installed {
  private readonly modules = new Map<string, Module | undefined>();
  private readonly suspects = new Map<string, boolean>();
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
    return this.foldersOf(dotted).some((stem) => existsSync(`${stem}.py`) || existsSync(stem));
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

  /** Whether any file of a module's top-level package so much as mentions a way to read annotations. */
  mayReadAnnotations(module: Module): boolean {
    const top = rootName(module.name);
    return remember(this.suspects, top, () => {
      const folders = this.find(top)?.folders ?? [];
      return folders.length === 0 ? mentionsReader(module.path) : folders.some(folderMentionsReader);
    });
  }
}

function mentionsReader(path: string): boolean {
  try {
    return READER_WORDS.test(readFileSync(path, "latin1"));
  } catch {
    return true;
  }
}

function folderMentionsReader(folder: string): boolean {
  try {
    return readdirSync(folder, { withFileTypes: true }).some((entry) =>
      entry.isDirectory()
        ? !/^(?:tests?|__pycache__)$/.test(entry.name) && folderMentionsReader(`${folder}/${entry.name}`)
        : entry.name.endsWith(".py") && mentionsReader(`${folder}/${entry.name}`),
    );
  } catch {
    return true;
  }
}
