import { isWithin } from "../../source/paths.ts";
import { bindsRoot, boundName, type ImportRecord, importedPath, NEVER_RUNS } from "../../syntax/records/summary.ts";
import type { RoughSummary } from "../../syntax/walk/rough-summary.ts";
import type { Layout } from "../modules/layout.ts";
import { append, type Module, remember, rootName } from "../modules/module.ts";

/** One place where a module gets a name through another. */
export interface Take {
  by: Module;
  line: number;
  /** Code that runs fails without the name. */
  required: boolean;
  /** Code that runs may use its value. */
  used?: boolean;
  /** `by` could not be read, so it only may take the name. */
  unread?: boolean;
}

/** Who reaches which module's names: by import, attribute, star, `__all__` or a dotted string. */
export class Takes {
  /** Submodules that some file reaches by attribute without importing them: the project's, and others by name. */
  readonly reached = new Map<Module | string, Take[]>();
  private readonly taken = new Map<Module, Map<string, Take>>();
  /** Modules that are handled as values, so that any attribute seen anywhere may be theirs. */
  private readonly escaped = new Map<Module, Take>();
  private readonly named = new Map<Module, Take[]>();
  private readonly mentioned = new Set<Module>();
  private readonly fromAnyModule = new Map<string, Take>();
  /** What could not be read, each with the project path under which it may take any name. */
  private readonly unread: { within: string; take: Take }[] = [];
  private readonly aliases = new Map<Module, Map<string, Module | undefined>>();
  private unresolved: Map<string, Module[]> | undefined;
  private stored: Set<string> | undefined;
  private looseNames: Set<string> | undefined;
  private readonly layout: Layout;

  constructor(layout: Layout) {
    this.layout = layout;
    for (const module of layout.all) this.scan(module);
  }

  of(module: Module, name: string): Take | undefined {
    const names = this.taken.get(module);
    const direct = names?.get(name) ?? names?.get("*") ?? this.fromAnyModule.get(name) ?? this.unreadTakerOf(module);
    if (direct !== undefined) return direct;
    const handled = this.escaped.get(module);
    if (handled !== undefined) {
      this.looseNames ??= new Set(this.code().flatMap(({ summary }) => summary.looseNames.split(" ")));
      if (this.looseNames.has(name)) return handled;
    }
    return this.named.get(module)?.find(({ by }) => ` ${by.summary.looseNames} `.includes(` ${name} `));
  }

  /** Whether some file stores an attribute of this name on the module. */
  isAssigned(module: Module, name: string): boolean {
    this.stored ??= new Set(this.code().flatMap(({ summary }) => summary.storedNames));
    return this.stored.has(name) && this.of(module, name) !== undefined;
  }

  /** Who may list a module's names, which the future import would add one to. */
  listerOf(module: Module): Take | undefined {
    return this.taken.get(module)?.get("*") ?? this.escaped.get(module) ?? this.unreadTakerOf(module);
  }

  /** The modules that code or settings name in a string, as they do to import them by name. */
  namedInCode(): Module[] {
    return [...this.mentioned];
  }

  /** Another module whose annotations spell a name that it does not have at run time. */
  unresolvedIn(name: string, except: Module): Module | undefined {
    if (this.unresolved === undefined) {
      this.unresolved = new Map();
      for (const module of this.layout.modules)
        for (const missing of module.summary.missingNames) append(this.unresolved, missing, module);
    }
    return this.unresolved.get(name)?.find((module) => module !== except);
  }

  private unreadTakerOf({ path }: Module): Take | undefined {
    return this.unread.find(({ within }) => isWithin(within, path))?.take;
  }

  /** Modules and notebooks. */
  private code(): Module[] {
    return this.layout.all.filter(({ path }) => !path.endsWith(".pyi"));
  }

  private scan(by: Module): void {
    const { imports, strings, imported, mayTakeAllOf }: RoughSummary = by.summary;
    if (mayTakeAllOf !== undefined)
      this.unread.push({ within: mayTakeAllOf, take: { by, line: 1, required: false, used: true, unread: true } });
    let loaded: Set<Module | string> | undefined;
    const loads = (module: Module | string): boolean => {
      loaded ??= this.loadedIn(by);
      return loaded.has(module);
    };
    for (const record of imports) this.scanImport(by, record, loads);
    for (const [dotted, line] of strings) this.scanString(by, dotted, line, imported && loads);
    for (const star of by.importsOf("*"))
      for (const source of this.layout.candidates(by, star)) this.scanStar(by, star, source, loads);
  }

  private scanStar(by: Module, star: ImportRecord, source: Module, loads: (module: Module) => boolean): void {
    const { exported, freeNames } = by.summary;
    const isSure = this.layout.candidates(by, star).length === 1;
    const isOnlySource = isSure && by.importsOf("*").length === 1 && star.timing === "load";
    for (const [dotted, isNeeded] of [
      ...(exported?.names ?? []).map((name) => [name, false] as const),
      ...(freeNames ?? []),
    ]) {
      const take: Take = { by, line: star.line, required: isNeeded && isOnlySource, used: true };
      if (source.exportsByStar(rootName(dotted))) this.follow(source, dotted.split("."), take, loads);
    }
    if (star.timing === "typing" || star.tolerant) return;
    for (const name of source.exportedNames) this.take(source, name, { by, line: star.line, required: isSure });
  }

  private loadedIn(by: Module): Set<Module | string> {
    const loaded = new Set<Module | string>();
    for (let module: Module | undefined = by; module !== undefined; module = module.parent) loaded.add(module);
    const { imported = [] }: RoughSummary = by.summary;
    for (const dotted of imported)
      for (let module = this.layout.resolve(by, dotted); module !== undefined; module = module.parent)
        loaded.add(module);
    for (const record of by.summary.imports) {
      // The uses of `import a.b` are matched to it by their path. Any other import may move without regard to them.
      if (!bindsRoot(record) && (record.timing === "typing" || record.usage === "typing")) continue;
      for (let module = this.layout.loadedBy(by, record); module !== undefined; module = module.parent)
        loaded.add(module);
      for (const prefix of prefixesOf(importedPath(record))) loaded.add(prefix);
    }
    return loaded;
  }

  private scanImport(by: Module, record: ImportRecord, loads: (module: Module | string) => boolean): void {
    if (record.name === "*") return;
    const runs = record.timing !== "typing" && !record.tolerant;
    const targets = this.layout.candidates(by, record);
    // Where only `sys.path` decides between modules, each may be asked for the name and none must.
    const isSure = runs && targets.length <= 1;
    const { name } = record;
    let bound = targets;
    if (name !== undefined) {
      const used =
        record.timing !== "typing" && (record.usage === "none" || record.chains.some(([, , at]) => at !== NEVER_RUNS));
      const take: Take = { by, line: record.line, required: isSure && !record.conditional, used };
      for (const target of targets) this.take(target, name, take);
      bound = targets.flatMap((target) => this.moduleAt(target, name) ?? []);
    } else if (targets.length > 0 && record.alias === undefined)
      bound = this.layout.candidatesOf(by, boundName(record));
    for (const [path, line, loadedAt] of record.chains) {
      const used = loadedAt !== NEVER_RUNS;
      const take: Take = { by, line, required: isSure && bound.length <= 1 && used, used };
      for (const module of bound) {
        const end = this.follow(module, path === "" ? [] : path.split("."), take, runs ? loads : undefined);
        if (end !== undefined && !this.escaped.has(end)) this.escaped.set(end, { ...take, required: false });
      }
      if (targets.length === 0 && runs && path !== "") {
        const start = bindsRoot(record) ? boundName(record) : importedPath(record);
        for (const prefix of prefixesOf(`${start}.${path}`))
          if (prefix.length > start.length && !loads(prefix)) append(this.reached, prefix, take);
      }
    }
  }

  /** `loads` is given for code that could not be parsed, whose strings stand for its imports and their uses. */
  private scanString(by: Module, dotted: string, line: number, loads?: (module: Module) => boolean): void {
    const take: Take = { by, line, required: false, used: loads !== undefined };
    if (dotted.startsWith("*.")) {
      this.fromAnyModule.set(dotted.slice(2), take);
      return;
    }
    const rest = dotted.replace(/^\.+/, "");
    const parts = rest.split(".");
    const start = rest === dotted ? (parts.shift() ?? "") : dotted.slice(0, dotted.length - rest.length);
    for (const first of this.layout.candidatesOf(by, start)) {
      const end = this.follow(first, parts, take, loads?.(first) ? loads : undefined);
      const holder = parts.reduce((module, part) => this.layout.child(module, part) ?? module, first);
      if (!/\.(?:rst|md|txt)$/.test(by.path)) this.mentioned.add(holder);
      if (end !== undefined && !by.path.endsWith(".pyi")) remember(this.named, end, () => []).push(take);
    }
  }

  /** Takes each attribute of a path in turn. Returns the module that the whole path means, if it is one. */
  private follow(start: Module, path: string[], take: Take, loads?: (module: Module) => boolean): Module | undefined {
    let module: Module | undefined = start;
    for (const name of path) {
      if (name === "__dict__" || name === "*") this.take(module, "*", { ...take, required: false });
      else this.take(module, name, take);
      const child = this.layout.child(module, name);
      if (child !== undefined && loads?.(child) === false) append(this.reached, child, take);
      module = this.moduleAt(module, name);
      if (module === undefined) return undefined;
    }
    return module;
  }

  private take(start: Module, name: string, take: Take): void {
    const queue = [start];
    for (const module of queue) {
      const names = remember(this.taken, module, () => new Map<string, Take>());
      const known = names.get(name);
      if (known !== undefined && (known.required || !take.required) && (known.used || !take.used)) continue;
      names.set(
        name,
        known === undefined ? take : { ...(known.required ? known : take), used: known.used || take.used },
      );
      for (const star of module.importsOf("*"))
        queue.push(...this.layout.candidates(module, star).filter((source) => source.exportsByStar(name)));
    }
  }

  /** The project's module that an attribute of a module is: a submodule, or a module that it imports. */
  moduleAt(start: Module, startName: string): Module | undefined {
    const visited: [Map<string, Module | undefined>, string][] = [];
    const queue: [Module, string][] = [[start, startName]];
    let found: Module | undefined;
    for (const [module, name] of queue) {
      const known = remember(this.aliases, module, () => new Map<string, Module | undefined>());
      found = known.has(name) ? known.get(name) : this.layout.child(module, name);
      if (found !== undefined) break;
      if (known.has(name)) continue;
      known.set(name, undefined);
      visited.push([known, name]);
      for (const record of module.global(name) ? module.importsOf(name) : module.importsOf("*")) {
        const target = this.layout.target(module, record);
        if (record.name === undefined)
          found ??= record.alias === undefined ? this.layout.resolve(module, name) : target;
        else if (target !== undefined) queue.push([target, record.name === "*" ? name : record.name]);
      }
      if (found !== undefined) break;
    }
    for (const [known, name] of visited) known.set(name, found);
    return found;
  }
}

export { importedPath };

/** `a.b` and `a.b.c` for `a.b.c`. */
export function prefixesOf(dotted: string): string[] {
  const parts = dotted.split(".");
  return parts.slice(1).map((_, index) => parts.slice(0, index + 2).join("."));
}
