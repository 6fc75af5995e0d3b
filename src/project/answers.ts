import { remember } from "../source/collections.ts";
import type { ImportSection } from "../source/model.ts";
import type { TypeSite } from "../syntax/records/facts.ts";
import type { ImportRecord } from "../syntax/records/summary.ts";
import type { ModelRule } from "./libraries/library.ts";
import { deferralsOf, type FileDeferrals } from "./loading/deferral/deferrals.ts";
import { lineageOf } from "./loading/deferral/load-graph.ts";
import { absoluteName, isSurelyLazy } from "./loading/lazy-names.ts";
import { ownLoaderOf } from "./loading/own-loaders.ts";
import { isForCheckersOnly, whyNotImportable } from "./loading/runtime-presence.ts";
import { Coverage } from "./loading/still-loaded.ts";
import type { Module, Version } from "./modules/module.ts";
import { canonicalName, type Origin } from "./modules/origins.ts";
import { publicity } from "./modules/publicity.ts";
import type { Take } from "./names/taken-names.ts";
import { mayBeBoundUnseen } from "./names/unseen-bindings.ts";
import type { Project } from "./project.ts";
import type { Reader } from "./readers/judge/readers.ts";
import type { Unit } from "./readers/link/unit.ts";

export type { Reader };

/** What the whole project says about one file. */
export class Answers {
  private readonly project: Project;
  private readonly module: Module;
  private readonly version: Version;
  private readonly names = new Map<string, string>();
  private records: Map<number, ImportRecord> | undefined;

  constructor(project: Project, module: Module) {
    this.project = project;
    this.module = module;
    this.version = project.view.of(module);
  }

  /** The summary's record of the imported name that starts at an offset. */
  importAt(offset: number): ImportRecord | undefined {
    this.records ??= new Map(this.version.summary.imports.map((record) => [record.at, record]));
    return this.records.get(offset);
  }

  sectionOf(module: string): ImportSection {
    return this.project.layout.sectionOf(this.module, module);
  }

  /** Tells modules apart however an import spells them. */
  moduleKey(record: ImportRecord): string {
    return this.project.layout.loadedBy(this.module, record)?.path ?? record.module;
  }

  /** Such as `typing.Optional`, through any aliases and re-exports; "" for the project's own. */
  canonical(path: string[]): string {
    return remember(this.names, path.join("."), () => canonicalName(this.project.origins.of(this.module, path)));
  }

  /** What a name is, provided that every module on the way to it is sure to be fully loaded. */
  loadedOrigin(path: string[]): Origin {
    const { origins, graph, layout } = this.project;
    const passed: Module[] = [];
    const origin = origins.of(this.module, path, passed);
    if (passed.some((module) => graph.inOneCycle(module, this.module))) return { kind: "unknown" };
    let holder = passed[0] && origins.of(this.module, path.slice(0, 1));
    for (const name of path.slice(1)) {
      const child = holder?.kind === "module" ? layout.child(holder.module, name) : undefined;
      if (child !== undefined && (!graph.surelyLoaded(this.module).has(child) || graph.inOneCycle(child, this.module)))
        return { kind: "unknown" };
      holder = child && { kind: "module", module: child };
    }
    return canonicalName(origin).startsWith("typing.") ? origin : origins.installedOrigin(origin);
  }

  /** Whether the module of a guarded `import a.b` may be loaded all the same. */
  isLoadedAnyway(record: ImportRecord): boolean {
    return this.project.graph.mayBeLoadedAnyway(this.module, record);
  }

  /** Whether the module's code may find a name that none of its statements binds. */
  mayBeBoundUnseen(name: string): boolean {
    return mayBeBoundUnseen(this.project.view, this.project.takes, this.module, name);
  }

  /** Whether the module cannot load, and the project never tries to load it. */
  get isForCheckersOnly(): boolean {
    return isForCheckersOnly(this.project, this.module);
  }

  /** Who is sure to fail without a name of this module. */
  requirerOf(name: string): Take | undefined {
    const take = this.servesAnyName || this.hasSubmodule(name) ? undefined : this.takerOf(name);
    if (!take?.required || this.project.takes.importers.mayNeverRun(take.by)) return undefined;
    // A module that lists the name may put a stand-in for itself in `sys.modules`, which serves it.
    return this.unit.spellsInCode(name) ? undefined : take;
  }

  takerOf(name: string): Take | undefined {
    return this.project.takes.of(this.module, name);
  }

  listerOfNames(): Take | undefined {
    return this.project.takes.listerOf(this.module);
  }

  publicityOf(record: ImportRecord): string | undefined {
    return publicity(this.project.view, this.module, record);
  }

  /** Whether another module may rely on a module-level name. */
  isOffered(name: string): boolean {
    const declared = this.version.importsOf(name).some((record) => record.alias === name && record.name === name);
    return declared || this.version.exportedNames.has(name) || this.takerOf(name) !== undefined;
  }

  hasSubmodule(name: string): boolean {
    return this.project.layout.child(this.module, name) !== undefined;
  }

  /** It has a `__getattr__` or fills `globals()`. */
  get servesAnyName(): boolean {
    return this.version.summary.servesAnyName;
  }

  /** Whether a star import may bind the name, or another module may set it as an attribute. */
  mayComeFromOutside(name: string): boolean {
    if (this.project.isAssigned(this.module, name)) return true;
    return this.version.importsOf("*").some((star) => {
      const [target, rival] = this.project.layout.candidates(this.module, star);
      const source = target && this.project.view.of(target);
      if (star.timing === "typing") return false;
      return (
        source === undefined ||
        rival !== undefined ||
        source.summary.servesAnyName ||
        (source.exportsByStar(name) && ((source.global(name)?.[1] ?? -1) >= 0 || source.importsOf("*").length > 0))
      );
    });
  }

  /** The place of a string annotation elsewhere that this module's `model_rebuild` may resolve with the name. */
  borrowerOf(name: string): string | undefined {
    return this.version.summary.lendsNamespace ? this.project.takes.unresolvedIn(name, this.module)?.path : undefined;
  }

  whyNotImportable(record: ImportRecord): string | undefined {
    return whyNotImportable(this.project, this.module, record);
  }

  coverage(): Coverage {
    const { layout, origins, graph } = this.project;
    const { module } = this;
    let read: Set<Module> | undefined;
    const isClass = (record: ImportRecord): boolean => {
      const origin = origins.of(module, [record.alias ?? record.name ?? ""]);
      return origin.kind === "definition" && origin.form !== "other" && record.chains.every(([path]) => path === "");
    };
    return new Coverage(graph, module, layout.preludeOf(module), () => {
      read ??= new Set(
        this.version.summary.imports.flatMap((record) =>
          record.usage === "load" && !isClass(record) ? layout.loadCandidates(module, record) : [],
        ),
      );
      return read;
    });
  }

  /** Whether Python 3.15 leaves the import for later already. */
  isLazy(record: ImportRecord): boolean {
    return isSurelyLazy(this.project.view, this.module, record);
  }

  /** As `__lazy_modules__` is searched for it. */
  absoluteName(dotted: string): string {
    return absoluteName(this.module, dotted);
  }

  /** Whether an import names one of the packages around this module, and loads nothing else. */
  loadsOnlyOwnPackage(record: ImportRecord): boolean {
    const loaded = this.project.layout.loadedBy(this.module, record);
    return loaded !== undefined && record.name === undefined && lineageOf(this.module).includes(loaded);
  }

  /** What the rest of the project says against leaving this module's imports for later. */
  get deferrals(): FileDeferrals {
    return deferralsOf(this.project).of(this.module);
  }

  private get unit(): Unit {
    return this.project.readers.program.unit(this.module);
  }

  /** Such as `Money.amount` or `send(server)`. */
  labelOf(site: TypeSite): string {
    const node = this.unit.ownerOf(site);
    if (node === undefined) return site.name;
    const owner = this.unit.localName(node);
    if (site.role === "field") return `${owner}.${site.name}`;
    return site.role === "return" ? `the result of ${owner}` : `${owner}(${site.name})`;
  }

  /** Whether a site is in the signature of a method of the class that `field` belongs to. */
  isMemberOf(site: TypeSite, field: TypeSite): boolean {
    const owner = this.unit.ownerOf(site);
    return site.role !== "local" && owner !== undefined && this.unit.scope(owner) === this.unit.ownerOf(field);
  }

  modelOf(site: TypeSite): ModelRule | undefined {
    return site.role === "field" ? this.project.readers.modelAt(this.module, this.unit.ownerOf(site))?.rule : undefined;
  }

  readersOf(site: TypeSite): Reader[] {
    return [...this.evaluatorsOf(site), ...this.inspectorsOf(site)];
  }

  /** The readers that evaluate an annotation, or need its objects. */
  evaluatorsOf(site: TypeSite): Reader[] {
    return this.project.readers.evaluatorsOf(this.module, site, this.calleeOf(site));
  }

  /** The first of them that is sure to fail on a missing name. This is much quicker to find. */
  proverOf(site: TypeSite): Reader | undefined {
    return this.project.readers.proversOf(this.module, site, this.calleeOf(site))[0];
  }

  private calleeOf(site: TypeSite): string | undefined {
    const path = site.value?.call?.callee;
    return path && (this.canonical(path).split(".").at(-1) || path.at(-1));
  }

  /** The readers that only take a signature. */
  inspectorsOf(site: TypeSite): Reader[] {
    return this.project.readers.inspectorsOf(this.module, site);
  }

  /** Who looks a name up in this module because a string spells it; `type X` stands for the alias `X`. */
  lookUpOf(name: string): Reader | undefined {
    return this.project.readers.lookUpOf(this.module, name);
  }

  /** The same, if that is sure to fail without the name. */
  provenLookUpOf(name: string): Reader | undefined {
    return this.project.readers.provenLookUpOf(this.module, name);
  }

  /** The file of a loader of the project's own that may run this one. */
  get ownLoader(): string | undefined {
    return ownLoaderOf(this.project.readers.program, this.module);
  }
}
