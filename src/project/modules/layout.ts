import { append, remember, rootName } from "../../source/collections.ts";
import type { ImportSection } from "../../source/model.ts";
import type { ImportRecord } from "../../syntax/records/summary.ts";
import type { Trace } from "../../syntax/records/trace.ts";
import { libraryOf } from "../libraries/index.ts";
import { STDLIB_MODULES } from "../libraries/stdlib-modules.ts";
import { type Address, folderOf, joinPath, Module, type ModuleSource, NO_SOURCE } from "./module.ts";

export interface ProjectFile {
  path: string;
  kind: "module" | "stub" | "text";
  source: ModuleSource;
}

export const BUILD_FILE = /(?:^|\/)(?:pyproject\.toml|setup\.py|setup\.cfg)$/;
const IDENTIFIERS = /^[\p{ID_Continue}/]+$/u;

function baseName(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

function stemOf({ path, isPackage }: Module): string {
  return isPackage ? folderOf(path) : path.replace(/\.pyw?$/, "");
}

/** Which file each dotted name means, for flat, src and namespace layouts and for scripts. */
export class Layout {
  /** Every file, sorted by path. */
  readonly all: Module[] = [];
  /** The files that Python can import. */
  readonly modules: Module[] = [];
  readonly trace: Trace | undefined;
  private readonly byPath = new Map<string, Module>();
  private readonly folders = new Set<string>([""]);
  private readonly roots: Set<string>;
  private readonly declaredRoots: Set<string>;
  /** The folders that have a build file. */
  private readonly distributions = new Set<string>([""]);
  /** For each name, the folders that are no packages and hold a module or folder of that name. */
  private readonly holders = new Map<string, string[]>();
  private readonly namespaces = new Map<string, Module>();
  private readonly children = new Map<Module, Map<string, Module | undefined>>();
  /** By the importing folder, and then by name. */
  private readonly resolved = new Map<string, Map<string, Module[]>>();
  private readonly targets = new WeakMap<ImportRecord, Module[]>();
  private imported: Set<string> | undefined;

  constructor(files: ProjectFile[], sourceRoots: string[], trace?: Trace) {
    this.trace = trace;
    this.roots = new Set([...sourceRoots, "", "src"]);
    this.declaredRoots = new Set(sourceRoots);
    for (const { path, kind, source } of files) {
      const isPackage = kind === "module" && baseName(path) === "__init__.py";
      const name = kind === "module" ? (): Address => this.addressOf(module) : "";
      const module: Module = new Module(path, source, isPackage ? [folderOf(path)] : [], false, name, trace);
      this.all.push(module);
      this.byPath.set(path, module);
      if (BUILD_FILE.test(path)) {
        this.distributions.add(folderOf(path));
        this.roots.add(folderOf(path)).add(joinPath(folderOf(path), "src"));
      }
      if (kind === "module") this.modules.push(module);
    }
    for (const { path } of this.modules) this.register(path);
    for (const module of this.modules)
      if (stemOf(module) !== "") module.parent = this.enclosingPackage(folderOf(stemOf(module)));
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

  private addressOf(module: Module): Address {
    const stem = stemOf(module);
    let base = folderOf(stem);
    while (base !== "" && this.isPackage(base)) base = folderOf(base);
    let root = base;
    while (!this.roots.has(root)) root = folderOf(root);
    const below = (folder: string): string => (folder === "" ? stem : stem.slice(folder.length + 1));
    const climbs = (): boolean => module.summary.imports.some((record) => record.module.startsWith("."));
    const inNamespace =
      root !== base &&
      IDENTIFIERS.test(below(root)) &&
      ((base === folderOf(stem) && climbs()) || this.isImported(below(root).split("/")[0] ?? ""));
    const importRoot = inNamespace ? root : base;
    return { name: below(importRoot).replaceAll("/", "."), importRoot };
  }

  private isImported(top: string): boolean {
    this.imported ??= new Set(
      this.modules.flatMap(({ summary }) => summary.imports.map(({ module }) => rootName(module))),
    );
    return this.imported.has(top);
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

  /** Whether a top-level module lies where its distribution's packages do. */
  isOnImportPath({ path, folders }: Module): boolean {
    return (folders.length > 0 ? folders : [path]).some((place) => this.roots.has(folderOf(place)));
  }

  conftestsOf({ path }: Module): Module[] {
    const found: Module[] = [];
    for (let folder = /^test_|_test\.py$/.test(baseName(path)) ? path : ""; folder !== ""; ) {
      folder = folderOf(folder);
      found.push(...[this.byPath.get(joinPath(folder, "conftest.py")) ?? []].flat());
    }
    return found;
  }

  /** What pytest loads before a test module: each `conftest.py` above it, and their plugins. */
  preludeOf(module: Module): Module[] {
    const found = this.conftestsOf(module);
    const pluginsOf = (conftest: Module): Module[] =>
      (conftest.summary.pytestPlugins ?? []).flatMap((dotted) => {
        const candidates = this.candidatesOf(conftest, dotted);
        return candidates.length === 1 ? candidates : [];
      });
    return [...found, ...found.flatMap(pluginsOf)];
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
      const module = new Module(first, NO_SOURCE, portions, false, baseName(first), this.trace);
      module.parent = this.enclosingPackage(first);
      return module;
    });
  }

  child(module: Module, name: string): Module | undefined {
    if (!module.isPackage) return undefined;
    const children = remember(this.children, module, () => new Map<string, Module | undefined>());
    return remember(children, name, () => this.entry(module.folders, name));
  }

  private descend(start: Module | undefined, parts: string[]): Module | undefined {
    return parts.reduce((module, part) => module && this.child(module, part), start);
  }

  /** The likeliest of `candidatesOf`. */
  resolve(from: Module, dotted: string): Module | undefined {
    return this.candidatesOf(from, dotted)[0];
  }

  /** The project's modules that a dotted name may mean in a file: several where only `sys.path` would decide. */
  candidatesOf(from: Module, dotted: string): Module[] {
    const isRelative = dotted.startsWith(".");
    if (!isRelative && !this.holders.has(rootName(dotted))) return [];
    const known = remember(this.resolved, from.folder, () => new Map<string, Module[]>());
    const found = remember(known, dotted, () =>
      isRelative ? [this.resolveRelative(from, dotted) ?? []].flat() : this.resolveAbsolute(from.folder, dotted),
    );
    return from.isPackage || dotted.includes(".") ? found : found.filter((module) => module !== from);
  }

  private resolveRelative(from: Module, dotted: string): Module | undefined {
    const rest = dotted.replace(/^\.+/, "");
    let folder = from.path;
    for (let level = dotted.length - rest.length; level > 0; level--) folder = folderOf(folder);
    const start = this.byPath.get(joinPath(folder, "__init__.py")) ?? this.namespace([folder]);
    return this.descend(start, rest === "" ? [] : rest.split("."));
  }

  /** The folders in which an import in `folder` may find a top-level name. An earlier group rules out the later. */
  private searchPlaces(folder: string, top: string): string[][] {
    const holders = this.holders.get(top) ?? [];
    if (STDLIB_MODULES.has(top))
      return [holders.filter((holder) => holder === folder && this.enclosingPackage(folder) === undefined)];
    const encloses = (outer: string): boolean => outer === "" || `${folder}/`.startsWith(`${outer}/`);
    const roots = holders.filter((holder) => this.roots.has(holder));
    return [
      [
        ...holders.filter(encloses).sort((a, b) => b.length - a.length),
        ...roots.filter((root) => encloses(this.distributionOf(root))),
      ],
      roots.filter((root) => this.declaredRoots.has(root)),
      // A folder elsewhere may be put on `sys.path` at run time.
      libraryOf(top) === undefined ? [...roots, ...holders] : roots,
    ];
  }

  private distributionOf(root: string): string {
    let folder = root;
    while (!this.distributions.has(folder)) folder = folderOf(folder);
    return folder;
  }

  private resolveAbsolute(folder: string, dotted: string): Module[] {
    const [top = "", ...rest] = dotted.split(".");
    const groups = this.searchPlaces(folder, top);
    for (const places of groups) {
      const found = [...new Set(places)].flatMap((place) => {
        const start = this.entry([place], top);
        return (start?.original !== NO_SOURCE && this.descend(start, rest)) || [];
      });
      if (found.length > 0) return found;
    }
    if (rest.length === 0 && (STDLIB_MODULES.has(top) || libraryOf(top) !== undefined)) return [];
    const portions = [...new Set(groups.flat())]
      .map((place) => joinPath(place, top))
      .filter((stem) => this.folders.has(stem) && !this.isPackage(stem));
    return [this.descend(this.namespace(portions), rest) ?? []].flat();
  }

  /** The likeliest of `candidates`. */
  target(from: Module, record: ImportRecord): Module | undefined {
    return this.candidates(from, record)[0];
  }

  /** The project's modules that an import statement may name. */
  candidates(from: Module, record: ImportRecord): Module[] {
    let found = this.targets.get(record);
    if (found === undefined) {
      const { module, name } = record;
      // A folder that only shares its name with an installed package is not that package.
      found = this.candidatesOf(from, module).filter(
        (each) => each.original !== NO_SOURCE || module.startsWith(".") || name === undefined || this.child(each, name),
      );
      this.targets.set(record, found);
    }
    return found;
  }

  /** The likeliest of `loadCandidates`. */
  loadedBy(from: Module, record: ImportRecord): Module | undefined {
    return this.loadCandidates(from, record)[0];
  }

  /** For each candidate, the deepest module that an import loads: `from package import module` loads the module too. */
  loadCandidates(from: Module, record: ImportRecord): Module[] {
    const { name } = record;
    return this.candidates(from, record).map((target) => (name !== undefined && this.child(target, name)) || target);
  }

  sectionOf(from: Module, dotted: string): ImportSection {
    const top = rootName(dotted);
    if (top === "") return "local-folder";
    if (top === "__future__") return "future";
    if (STDLIB_MODULES.has(top)) return "standard-library";
    if (top === rootName(from.name)) return "first-party";
    // As for ruff, the whole dotted path must lie under a root.
    const holdsAll = (root: string): boolean => {
      const stem = joinPath(root, dotted.replaceAll(".", "/"));
      return this.folders.has(stem) || [".py", ".pyi", "/__init__.pyi"].some((end) => this.byPath.has(stem + end));
    };
    const inRoot = this.holders.get(top)?.some((holder) => this.roots.has(holder) && holdsAll(holder)) ?? false;
    return inRoot && this.resolve(from, top) !== undefined ? "first-party" : "third-party";
  }
}
