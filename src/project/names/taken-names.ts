import { append, remember, rootName } from "../../source/collections.ts";
import { isWithin } from "../../source/paths.ts";
import { ANY_NAME, ASKED_NAME, matchesName } from "../../syntax/records/name-patterns.ts";
import { bindsRoot, boundName, type ImportRecord, importedPath, NEVER_RUNS } from "../../syntax/records/summary.ts";
import { Search } from "../../syntax/records/trace.ts";
import type { RoughSummary } from "../../syntax/walk/rough-summary.ts";
import { close } from "../modules/components.ts";
import type { Layout } from "../modules/layout.ts";
import { type Module, prefixesOf, type Version } from "../modules/module.ts";
import type { View } from "../modules/view.ts";
import { Importers } from "./importers.ts";
import { ModuleAttributes } from "./module-attributes.ts";

/** One place where a module gets a name through another. */
export interface Take {
  by: Module;
  line: number;
  /** Code that runs is sure to fail without the name. */
  required: boolean;
  /** That code is an annotation, which Python evaluates only before 3.14. */
  inAnnotation?: boolean;
  /** Code that runs may use its value. */
  used?: boolean;
  /** `by` could not be read, so it only may take the name. */
  unread?: boolean;
}

/** The evidence for a take: its place and what happens there, or for an unread file what may happen. */
export function describeTake({ by, line, unread }: Take, does: string, mayDo = "need it"): string {
  return unread ? `${by.path} could not be read and may ${mayDo}` : `${by.path}:${line} ${does}`;
}

/** Whether the file that is being scanned loads a module itself. */
type Loads = (module: Module | string) => boolean;

const strengthOf = ({ required, inAnnotation }: Take): number => (!required ? 0 : inAnnotation ? 1 : 2);
const unsure = (take: Take): Take => (take.required ? { ...take, required: false } : take);

const spells = ({ summary, exportedNames }: Version, name: string): boolean =>
  exportedNames.has(name) || ` ${summary.looseNames} `.includes(` ${name} `);

/** Who reaches which module's names: by import, attribute, star, `__all__` or a dotted string. */
export class Takes {
  /** Submodules that some file reaches by attribute without importing them: the project's, and others by name. */
  readonly reached = new Map<Module | string, Take[]>();
  readonly attributes: ModuleAttributes;
  private readonly taken = new Map<Module, Map<string, Take>>();
  private readonly takenByPattern = new Map<Module, Map<string, Take>>();
  /** Modules that are handled as values. */
  private readonly escaped = new Map<Module, Take>();
  /** Those, and the modules whose names they hand on: any attribute seen anywhere may be theirs. */
  private readonly exposed = new Map<Module, Take>();
  private readonly named = new Map<Module, Take[]>();
  /** Modules whose `__dict__` is taken. */
  private readonly opened = new Map<Module, Take>();
  private readonly fromAnyModule = new Map<string, Take>();
  /** What could not be read, each with the project path under which it may take any name. */
  private readonly unread: { within: string; take: Take }[] = [];
  private readonly addedBuiltins = new Set<string>();
  private knownImporters: Importers | undefined;
  private unresolved: Map<string, Module[]> | undefined;
  private looseNames: Set<string> | undefined;
  private readonly view: View;
  private readonly layout: Layout;

  constructor(view: View) {
    this.view = view;
    this.layout = view.layout;
    this.attributes = new ModuleAttributes(view);
    for (const module of view.layout.all) this.scan(module);
  }

  get importers(): Importers {
    this.knownImporters ??= new Importers(this.view);
    return this.knownImporters;
  }

  of(module: Module, name: string): Take | undefined {
    const direct =
      this.taken.get(module)?.get(name) ??
      this.byPattern(module, name) ??
      this.fromAnyModule.get(name) ??
      this.unreadTakerOf(module);
    if (direct !== undefined) return direct;
    const handled = this.exposed.get(module);
    if (handled !== undefined || this.named.has(module)) this.layout.trace?.note(Search.LooseName, name);
    if (handled !== undefined) {
      this.looseNames ??= this.allLooseNames();
      if (this.looseNames.has(name) || this.view.of(handled.by).exportedNames.has(name)) return handled;
    }
    return this.named.get(module)?.find(({ by }) => spells(this.view.of(by), name));
  }

  /** Whether some file may put the name in `builtins`. */
  mayBeBuiltin(name: string): boolean {
    this.layout.trace?.note(Search.LooseName, name);
    return this.addedBuiltins.has(name);
  }

  /** Who may list a module's names, which the future import would add one to. */
  listerOf(module: Module): Take | undefined {
    return this.byPattern(module, "annotations") ?? this.escaped.get(module) ?? this.unreadTakerOf(module);
  }

  /** Whether code may store names in a module, which `dir` and `getmembers` cannot. */
  mayBeFilled(module: Module): boolean {
    return this.openerOf(module) !== undefined || this.escaped.has(module);
  }

  /** Who takes a module's `__dict__`. */
  openerOf(module: Module): Take | undefined {
    return this.opened.get(module) ?? this.unreadTakerOf(module);
  }

  /** Another module whose annotations spell a name that it does not have at run time. */
  unresolvedIn(name: string, except: Module): Module | undefined {
    if (this.unresolved === undefined) {
      this.unresolved = new Map();
      for (const module of this.layout.modules)
        for (const missing of this.view.of(module).summary.missingNames) append(this.unresolved, missing, module);
    }
    return this.unresolved.get(name)?.find((module) => module !== except);
  }

  private allLooseNames(): Set<string> {
    const names = new Set<string>();
    for (const { summary } of this.view.code) for (const name of summary.looseNames.split(" ")) names.add(name);
    return names;
  }

  private byPattern(module: Module, name: string): Take | undefined {
    for (const [pattern, take] of this.takenByPattern.get(module) ?? []) if (matchesName(pattern, name)) return take;
    return undefined;
  }

  private unreadTakerOf({ path }: Module): Take | undefined {
    return this.unread.find(({ within }) => isWithin(within, path))?.take;
  }

  private scan(by: Module): void {
    const { imports, strings, imported, mayTakeAllOf }: RoughSummary = this.view.of(by).summary;
    if (mayTakeAllOf !== undefined)
      this.unread.push({ within: mayTakeAllOf, take: { by, line: 1, required: false, used: true, unread: true } });
    const loader = (withGuarded: boolean): Loads => {
      let loaded: Set<Module | string> | undefined;
      return (module) => {
        loaded ??= this.loadedIn(by, withGuarded);
        return loaded.has(module);
      };
    };
    const [loads, loadsForTypes] = [loader(false), loader(true)];
    for (const record of imports) if (record.name !== "*") this.scanImport(by, record, loads, loadsForTypes);
    for (const [dotted, line] of strings) this.scanString(by, dotted, line, imported && loads);
    for (const star of this.view.of(by).importsOf("*")) this.scanStar(by, star, loads);
  }

  private loadedIn(by: Module, withGuarded: boolean): Set<Module | string> {
    const { imports, imported = [] }: RoughSummary = this.view.of(by).summary;
    const loaded = new Set<Module | string>([by]);
    for (const dotted of imported) for (const module of this.layout.candidatesOf(by, dotted)) loaded.add(module);
    for (const record of imports) {
      // The uses of `import a.b` are matched to it by their path. Any other import may move without regard to them.
      if (record.lazy && !bindsRoot(record)) continue;
      const isForTypes = record.timing === "typing" || record.usage === "typing";
      if (bindsRoot(record) ? record.timing === "typing" && !withGuarded : isForTypes) continue;
      for (const module of this.layout.loadCandidates(by, record)) loaded.add(module);
      for (const prefix of prefixesOf(importedPath(record))) loaded.add(prefix);
    }
    return close(loaded, (module) => (typeof module !== "string" && module.parent ? [module.parent] : []));
  }

  /** Whether an import is reached whenever its code runs, and means one module. */
  private isPlain(by: Module, record: ImportRecord): boolean {
    return (
      record.timing !== "typing" && !record.unsure && !record.lazy && this.layout.candidates(by, record).length === 1
    );
  }

  private scanImport(by: Module, record: ImportRecord, loads: Loads, loadsForTypes: Loads): void {
    const runs = record.timing !== "typing" && !record.tolerant;
    const isPlain = this.isPlain(by, record);
    const targets = this.layout.candidates(by, record);
    if (record.name !== undefined) {
      const used =
        record.timing !== "typing" && (record.usage === "none" || record.chains.some(([, , at]) => at !== NEVER_RUNS));
      for (const target of targets) this.take(target, record.name, { by, line: record.line, required: isPlain, used });
    }
    if (record.module === "builtins" && runs) this.scanBuiltins(this.view.of(by), record);
    const bound = targets.length > 0 && record.chains.length > 0 ? this.attributes.boundBy(by, record) : [];
    // Most imports are of a class or function of the project, whose attributes are no module's.
    if (targets.length > 0 && bound.length === 0) return;
    for (const [path, line, loadedAt, neededBy] of record.chains) {
      const take: Take = { by, line, required: isPlain && neededBy !== undefined, used: loadedAt !== NEVER_RUNS };
      if (neededBy === "annotation") take.inAnnotation = true;
      const isLoaded = take.used ? loads : loadsForTypes;
      for (const end of this.follow(bound, path === "" ? [] : path.split("."), take, runs ? isLoaded : undefined))
        if (record.name === undefined || path !== "" || !this.attributes.isShadowed(end))
          this.escape(end, unsure(take));
      if (targets.length > 0 || !runs || path === "") continue;
      const start = bindsRoot(record) ? boundName(record) : importedPath(record);
      for (const prefix of prefixesOf(`${start}.${path}`))
        if (prefix.length > start.length && !isLoaded(prefix)) append(this.reached, prefix, take);
    }
  }

  private scanBuiltins({ summary }: Version, { chains }: ImportRecord): void {
    for (const [path] of chains) {
      const isComputed = path === "" || path === ANY_NAME || path.startsWith("__dict__");
      for (const name of isComputed ? [...summary.looseNames.split(" "), ...(summary.exported?.names ?? [])] : [path])
        this.addedBuiltins.add(name);
    }
  }

  private scanStar(by: Module, star: ImportRecord, loads: Loads): void {
    const { exported, freeNames = [] } = this.view.of(by).summary;
    const isPlain = this.isPlain(by, star);
    const isOnlySource = isPlain && this.view.of(by).importsOf("*").length === 1;
    const wanted = [...(exported?.names ?? []).map((name) => [name, false] as const), ...freeNames];
    for (const source of this.layout.candidates(by, star)) {
      for (const [dotted, isNeeded] of wanted) {
        const take: Take = { by, line: star.line, required: isNeeded && isOnlySource, used: true };
        if (this.view.of(source).exportsByStar(rootName(dotted))) this.follow([source], dotted.split("."), take, loads);
      }
      if (star.timing === "typing" || star.tolerant) continue;
      for (const name of this.view.of(source).exportedNames)
        this.take(source, name, { by, line: star.line, required: isPlain });
    }
  }

  /** `loads` is given for code that could not be parsed, whose strings stand for its imports and their uses. */
  private scanString(by: Module, dotted: string, line: number, loads?: Loads): void {
    const take: Take = { by, line, required: false, used: loads !== undefined };
    if (dotted.startsWith("*.")) {
      this.fromAnyModule.set(dotted.slice(2), take);
      return;
    }
    const rest = dotted.replace(/^\.+/, "");
    const parts = rest.split(".");
    const start = rest === dotted ? (parts.shift() ?? "") : dotted.slice(0, dotted.length - rest.length);
    if (start === "builtins") this.addedBuiltins.add(parts[0] ?? "");
    for (const first of this.layout.candidatesOf(by, start)) {
      const ends = this.follow([first], parts, take, loads?.(first) ? loads : undefined);
      if (by.path.endsWith(".pyi")) continue;
      for (const end of close(new Set(ends), (module) => this.attributes.forwardsOf(module)))
        append(this.named, end, take);
    }
  }

  /** Takes each attribute of a path in turn. Returns the modules that the whole path may mean. */
  private follow(starts: Module[], path: string[], first: Take, loads?: Loads): Module[] {
    let modules = starts;
    let take = first;
    for (const name of path) {
      if (name === ASKED_NAME || modules.length === 0) return [];
      if (modules.length > 1) take = unsure(take);
      for (const module of modules) {
        this.take(module, name, take);
        const child = this.layout.child(module, name);
        if (child !== undefined && loads?.(child) === false) append(this.reached, child, take);
      }
      modules = this.attributes.at(modules, name);
    }
    return modules;
  }

  private escape(start: Module, take: Take): void {
    if (this.escaped.has(start)) return;
    for (const module of close(new Set([start]), (each) => this.attributes.forwardsOf(each)))
      if (!this.escaped.has(module)) this.escaped.set(module, take);
    const queue = [start];
    for (const module of queue) {
      if (this.exposed.has(module)) continue;
      this.exposed.set(module, take);
      queue.push(...this.sourcesOf(module, ANY_NAME));
    }
  }

  /** The modules from which a module may get a name that no statement of its own spells. */
  private sourcesOf(module: Module, name: string): Module[] {
    const starred = this.view
      .of(module)
      .importsOf("*")
      .flatMap((star) => this.layout.candidates(module, star));
    return [
      ...starred.filter((source) => this.view.of(source).exportsByStar(name)),
      ...this.attributes.forwardsOf(module),
    ];
  }

  private take(start: Module, written: string, first: Take): void {
    const name = written === "__dict__" || written === "__getattr__" ? ANY_NAME : written;
    if (written === "__dict__") this.opened.set(start, first);
    const isPattern = name.includes(ANY_NAME);
    // Most takes tell nothing new.
    const earlier = this.taken.get(start)?.get(name);
    if (earlier !== undefined && strengthOf(earlier) >= strengthOf(first) && (earlier.used || !first.used)) return;
    const queue: [Module, Take][] = [[start, isPattern ? unsure(first) : first]];
    for (const [module, take] of queue) {
      const names = remember(isPattern ? this.takenByPattern : this.taken, module, () => new Map<string, Take>());
      const known = names.get(name);
      const best = known !== undefined && strengthOf(known) >= strengthOf(take) ? known : take;
      if (best === known && (known.used || !take.used)) continue;
      names.set(name, known === undefined ? take : { ...best, used: known.used || take.used });
      for (const source of this.sourcesOf(module, name))
        queue.push([source, this.hasOneSource(module, name) ? take : unsure(take)]);
    }
  }

  private hasOneSource(module: Module, name: string): boolean {
    const [star, other] = this.view.of(module).importsOf("*");
    const hasOwn =
      this.view.of(module).summary.servesAnyName ||
      this.view.of(module).global(name) ||
      this.layout.child(module, name);
    return !hasOwn && star !== undefined && other === undefined && this.isPlain(module, star);
  }
}
