import type { ImportSection } from "../../source/model.ts";
import type { ImportRecord } from "../../syntax/records/summary.ts";
import { libraryOf } from "../libraries/index.ts";
import { STDLIB_MODULES } from "../libraries/stdlib-modules.ts";
import { append, folderOf, joinPath, Module, type ModuleSource, NO_SOURCE, remember, rootName } from "./module.ts";

export interface ProjectFile {
  path: string;
  kind: "module" | "stub" | "text";
  source: ModuleSource;
}

const BUILD_FILE = /(?:^|\/)(?:pyproject\.toml|setup\.py|setup\.cfg)$/;
const IDENTIFIERS = /^[\p{ID_Continue}/]+$/u;

function baseName(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

/** Which file each dotted name means, for flat, src and namespace layouts and for scripts. */
export class Layout {
  /** Every file, sorted by path. */
  readonly all: Module[] = [];
  /** The files that Python can import. */
  readonly modules: Module[] = [];
  private readonly byPath = new Map<string, Module>();
  private readonly folders = new Set<string>([""]);
  private readonly roots: Set<string>;
  /** For each name, the folders that are no packages and hold a module or folder of that name. */
  private readonly holders = new Map<string, string[]>();
  private readonly namespaces = new Map<string, Module>();
  private readonly resolved = new Map<string, Module | undefined>();
  private readonly targets = new WeakMap<ImportRecord, Module | null>();

  constructor(files: ProjectFile[], sourceRoots: string[]) {
    this.roots = new Set([...sourceRoots, "", "src"]);
    for (const { path, kind, source } of files) {
      const isPackage = kind === "module" && baseName(path) === "__init__.py";
      const module = new Module(path, source, isPackage ? [folderOf(path)] : [], false);
      this.all.push(module);
      this.byPath.set(path, module);
      if (BUILD_FILE.test(path)) this.roots.add(folderOf(path)).add(joinPath(folderOf(path), "src"));
      if (kind === "module") this.modules.push(module);
    }
    for (const { path } of this.modules) this.register(path);
    const imported = new Set(
      this.modules.flatMap(({ summary }) => summary.imports.map(({ module }) => rootName(module))),
    );
    for (const module of this.modules) this.christen(module, imported);
  }

  private register(path: string): void {
    let entry = path.replace(/\.pyw?$/, "");
    for (let folder = folderOf(path); ; entry = folder, folder = folderOf(folder)) {
      if (!this.isPackage(folder) || folder === "") append(this.holders, baseName(entry), folder);
      if (this.folders.has(folder)) return;
      this.folders.add(folder);
    }
  }

  private isPackage(folder: string): boolean {
    return this.byPath.has(joinPath(folder, "__init__.py"));
  }

  private christen(module: Module, imported: Set<string>): void {
    const stem = module.isPackage ? folderOf(module.path) : module.path.replace(/\.pyw?$/, "");
    let base = folderOf(stem);
    if (stem !== "") module.parent = this.enclosingPackage(base);
    while (base !== "" && this.isPackage(base)) base = folderOf(base);
    let root = base;
    while (!this.roots.has(root)) root = folderOf(root);
    const below = (folder: string): string => (folder === "" ? stem : stem.slice(folder.length + 1));
    const climbs = module.summary.imports.some((record) => record.module.startsWith("."));
    const inNamespace =
      IDENTIFIERS.test(below(root)) &&
      (imported.has(below(root).split("/")[0] ?? "") || (climbs && base === folderOf(stem)));
    module.importRoot = inNamespace ? root : base;
    module.name = below(module.importRoot).replaceAll("/", ".");
  }

  private enclosingPackage(start: string): Module | undefined {
    for (let folder = start; ; folder = folderOf(folder)) {
      const found = this.byPath.get(joinPath(folder, "__init__.py"));
      if (found !== undefined || this.roots.has(folder)) return found;
    }
  }

  at(path: string): Module | undefined {
    return this.byPath.get(path);
  }

  /** What pytest loads before a test module. */
  conftestsOf({ path }: Module): Module[] {
    const found: Module[] = [];
    for (let folder = /^test_|_test\.py$/.test(baseName(path)) ? path : ""; folder !== ""; ) {
      folder = folderOf(folder);
      found.push(...[this.byPath.get(joinPath(folder, "conftest.py")) ?? []].flat());
    }
    return found;
  }

  private entry(folders: string[], name: string): Module | undefined {
    const stems = folders.map((folder) => joinPath(folder, name));
    for (const stem of stems) {
      const module = this.byPath.get(`${stem}/__init__.py`) ?? this.byPath.get(`${stem}.py`);
      if (module !== undefined) return module;
    }
    return this.namespace(stems.filter((stem) => this.folders.has(stem)));
  }

  private namespace(portions: string[]): Module | undefined {
    const [first] = portions;
    if (first === undefined) return undefined;
    return remember(this.namespaces, portions.join("\n"), () => {
      const module = new Module(first, NO_SOURCE, portions, false);
      module.name = baseName(first);
      module.parent = this.enclosingPackage(first);
      return module;
    });
  }

  child(module: Module, name: string): Module | undefined {
    return module.isPackage ? this.entry(module.folders, name) : undefined;
  }

  private descend(start: Module | undefined, parts: string[]): Module | undefined {
    return parts.reduce((module, part) => module && this.child(module, part), start);
  }

  /** The project's module that a dotted name means in a file. */
  resolve(from: Module, dotted: string): Module | undefined {
    if (dotted.startsWith(".")) return this.resolveRelative(from, dotted);
    if (!this.holders.has(rootName(dotted))) return undefined;
    const found = remember(this.resolved, `${folderOf(from.path)}\n${dotted}`, () =>
      this.resolveAbsolute(folderOf(from.path), dotted),
    );
    return found === from && !from.isPackage && !dotted.includes(".") ? undefined : found;
  }

  private resolveRelative(from: Module, dotted: string): Module | undefined {
    const rest = dotted.replace(/^\.+/, "");
    let folder = from.path;
    for (let level = dotted.length - rest.length; level > 0; level--) folder = folderOf(folder);
    const start = this.byPath.get(joinPath(folder, "__init__.py")) ?? this.namespace([folder]);
    return this.descend(start, rest === "" ? [] : rest.split("."));
  }

  private resolveAbsolute(folder: string, dotted: string): Module | undefined {
    const [top = "", ...rest] = dotted.split(".");
    const holders = this.holders.get(top) ?? [];
    const encloses = (holder: string): boolean => holder === "" || `${folder}/`.startsWith(`${holder}/`);
    let places = [
      ...holders.filter(encloses).sort((a, b) => b.length - a.length),
      ...holders.filter((holder) => !encloses(holder) && this.roots.has(holder)),
    ];
    const wellKnown = STDLIB_MODULES.has(top) || libraryOf(top) !== undefined;
    if (STDLIB_MODULES.has(top))
      places = places.filter((place) => place === folder && this.enclosingPackage(folder) === undefined);
    // A folder elsewhere may be put on `sys.path` at run time.
    else if (!wellKnown) places = [...new Set([...places, ...holders])];
    for (const place of places) {
      const start = this.entry([place], top);
      const found = start?.source === NO_SOURCE ? undefined : this.descend(start, rest);
      if (found !== undefined) return found;
    }
    if (wellKnown && rest.length === 0) return undefined;
    const portions = places
      .map((place) => joinPath(place, top))
      .filter((stem) => this.folders.has(stem) && !this.isPackage(stem));
    return this.descend(this.namespace(portions), rest);
  }

  /** The module that an import statement names, if it is the project's. */
  target(from: Module, record: ImportRecord): Module | undefined {
    let found = this.targets.get(record);
    if (found === undefined) {
      found = this.resolve(from, record.module) ?? null;
      // A folder that only shares its name with an installed package is not that package.
      const empty = found?.source === NO_SOURCE && !record.module.startsWith(".");
      if (found && empty && record.name !== undefined && this.child(found, record.name) === undefined) found = null;
      this.targets.set(record, found);
    }
    return found ?? undefined;
  }

  /** The deepest module that an import loads: `from package import module` loads the module too. */
  loadedBy(from: Module, record: ImportRecord): Module | undefined {
    const target = this.target(from, record);
    return (target && record.name !== undefined && this.child(target, record.name)) || target;
  }

  sectionOf(from: Module, dotted: string): ImportSection {
    const top = rootName(dotted);
    if (top === "") return "local-folder";
    if (top === "__future__") return "future";
    if (STDLIB_MODULES.has(top)) return "standard-library";
    const inRoot = this.holders.get(top)?.some((holder) => this.roots.has(holder)) ?? false;
    return (inRoot && this.resolve(from, top) !== undefined) || top === rootName(from.name)
      ? "first-party"
      : "third-party";
  }
}
