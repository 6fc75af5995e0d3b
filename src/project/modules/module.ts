import { append, rootName } from "../../source/collections.ts";
import type { Constraints } from "../../syntax/records/constraints.ts";
import {
  boundName,
  emptySummary,
  type GlobalName,
  type ImportRecord,
  type Summary,
} from "../../syntax/records/summary.ts";

import { Search, type Trace } from "../../syntax/records/trace.ts";

/** A file's summary and constraints. Each may be decoded only when it is asked for. */
export interface ModuleSource {
  summary: Summary;
  constraints(): Constraints | undefined;
}

export const NO_SOURCE: ModuleSource = { summary: emptySummary(), constraints: () => undefined };

/** The names and imports of one state of a file. */
export class Version {
  /** Absent for an installed module, and where nothing is to be remembered. */
  readonly trace: Trace | undefined;
  private readonly source: Pick<ModuleSource, "summary">;
  private names: Map<string, GlobalName> | undefined;
  private exported: Set<string> | undefined;
  private records: Map<string, ImportRecord[]> | undefined;

  constructor(source: Pick<ModuleSource, "summary">, trace?: Trace) {
    this.trace = trace;
    this.source = source;
  }

  get summary(): Summary {
    return this.source.summary;
  }

  /** The names in `__all__`. */
  get exportedNames(): Set<string> {
    this.exported ??= new Set(this.summary.exported?.names);
    return this.exported;
  }

  global(name: string): GlobalName | undefined {
    this.trace?.note(Search.Global, name);
    this.names ??= new Map(this.summary.globals.map((entry) => [entry[0], entry]));
    return this.names.get(name);
  }

  /** The imports that bind a module-level name; `*` gives the star imports. */
  importsOf(name: string): ImportRecord[] {
    if (this.records === undefined) {
      this.records = new Map();
      for (const record of this.summary.imports) if (!record.local) append(this.records, boundName(record), record);
    }
    return this.records.get(name) ?? [];
  }

  /** Whether `from module import *` may give this name. */
  exportsByStar(name: string): boolean {
    const { exported } = this.summary;
    return this.exportedNames.has(name) || ((exported === undefined || exported.open) && !name.startsWith("_"));
  }
}

/** How Python imports a module. */
export interface Address {
  name: string;
  importRoot: string;
}

/** A Python file as it was read, a namespace package, or a text that names Python objects. */
export class Module extends Version {
  readonly kind = "module";
  /** Root-relative; absolute for an installed module. A namespace package's is its first folder. */
  readonly path: string;
  /** The folder that holds `path`. */
  readonly folder: string;
  readonly installed: boolean;
  /** Where its submodules are. Empty unless it is a package. */
  readonly folders: string[];
  readonly original: ModuleSource;
  private knownAddress: Address | (() => Address);
  /** The package that Python loads before it. */
  parent: Module | undefined;

  constructor(
    path: string,
    source: ModuleSource,
    folders: string[],
    installed: boolean,
    name: string | (() => Address) = "",
    trace?: Trace,
  ) {
    super(source, trace);
    this.knownAddress = typeof name === "string" ? { name, importRoot: "" } : name;
    this.path = path;
    this.folder = folderOf(path);
    this.original = source;
    this.folders = folders;
    this.installed = installed;
  }

  get name(): string {
    return this.address.name;
  }

  get importRoot(): string {
    return this.address.importRoot;
  }

  /** Found only on demand, as it may take every summary of the project. */
  private get address(): Address {
    if (typeof this.knownAddress === "function") this.knownAddress = this.knownAddress();
    return this.knownAddress;
  }

  get isPackage(): boolean {
    return this.folders.length > 0;
  }
}

export function folderOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf("/")));
}

export function joinPath(folder: string, name: string): string {
  return folder === "" ? name : `${folder}/${name}`;
}

/** `a.b` and `a.b.c` for `a.b.c`. */
export function prefixesOf(dotted: string): string[] {
  const prefixes: string[] = [];
  for (let dot = dotted.indexOf("."); dot >= 0; ) {
    dot = dotted.indexOf(".", dot + 1);
    prefixes.push(dot < 0 ? dotted : dotted.slice(0, dot));
  }
  return prefixes;
}

/** The same, after `a`. */
export function rootAndPrefixesOf(dotted: string): string[] {
  return [rootName(dotted), ...prefixesOf(dotted)];
}
