import { existsSync } from "node:fs";
import type { Environment } from "../../source/model.ts";
import { libraryOf } from "../libraries/index.ts";
import { standardLibrary } from "../libraries/standard-library.ts";
import { STDLIB_MODULES } from "../libraries/stdlib-modules.ts";
import { folderOf, Module, type ModuleSource, NO_SOURCE, remember, rootName } from "./module.ts";
import { type Survey, surveyPackage } from "./survey.ts";

/** The sources of installed packages. They are read when first asked for, and never run. */
export class Installed {
  private readonly modules = new Map<string, Module | undefined>();
  private readonly surveys = new Map<string, Survey>();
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

  private survey(top: string): Survey {
    return remember(this.surveys, top, () => surveyPackage(this.foldersOf(top)));
  }

  /** Whether any file of a top-level package so much as mentions a way to read annotations. */
  mayReadAnnotations(dotted: string): boolean {
    return this.survey(rootName(dotted)).mentionsReader;
  }

  /** The same for the package and all that it imports. When false, nothing of it needs to be parsed. */
  mayLeadToReader(dotted: string): boolean {
    const packages = new Set([rootName(dotted)]);
    for (const top of packages) {
      const { mentionsReader, imports } = this.survey(top);
      if (mentionsReader) return true;
      for (const next of imports) {
        const library = libraryOf(next);
        if (STDLIB_MODULES.has(next) || library === standardLibrary) continue;
        if (library?.readers ?? library?.models) return true;
        if (library === undefined && this.has(next)) packages.add(next);
      }
    }
    return false;
  }
}
