import type { ImportSection } from "../source/model.ts";
import type { TypeSite } from "../syntax/records/facts.ts";
import type { ImportRecord } from "../syntax/records/summary.ts";
import { describe, type Reading } from "./flow/reading.ts";
import { isSkipped } from "./flow/readings.ts";
import type { Entity } from "./flow/values.ts";
import type { ModelRule } from "./libraries/library.ts";
import { isForCheckersOnly, whyNotImportable } from "./loading/runtime-presence.ts";
import { Coverage } from "./loading/still-loaded.ts";
import type { Reason } from "./modules/causes.ts";
import { type Module, remember, type Version } from "./modules/module.ts";
import { canonicalName, type Origin } from "./modules/origins.ts";
import { publicity } from "./modules/publicity.ts";
import type { Take } from "./names/taken-names.ts";
import { mayBeBoundUnseen } from "./names/unseen-bindings.ts";
import type { Project } from "./project.ts";

/** Something that looks at an annotation while the program runs. */
export interface Reader {
  mode: Reading["mode"];
  /** It fails on a name that is not there. */
  certain: boolean;
  /** It would misread the annotation as a string. */
  needsObjects: boolean;
  /** Completes a sentence about the annotation. */
  reason(): Reason;
}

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
    return take?.required && !this.project.takes.importers.mayNeverRun(take.by) ? take : undefined;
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
    if (this.project.takes.isAssigned(this.module, name)) return true;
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
    return new Coverage(graph, module, layout.conftestsOf(module), () => {
      read ??= new Set(
        this.version.summary.imports.flatMap((record) =>
          record.usage === "load" && !isClass(record) ? layout.loadCandidates(module, record) : [],
        ),
      );
      return read;
    });
  }

  private ownerOf(site: TypeSite): Entity | undefined {
    return this.project.flow.engine.unit(this.module).entity(site.owner ?? -1);
  }

  /** Such as `Money.amount` or `send(server)`. */
  labelOf(site: TypeSite): string {
    const owner = this.ownerOf(site)?.localName;
    if (owner === undefined) return site.name;
    return site.role === "field"
      ? `${owner}.${site.name}`
      : site.role === "return"
        ? `the result of ${owner}`
        : `${owner}(${site.name})`;
  }

  /** Whether a site is in the signature of a method of the class that `field` belongs to. */
  isMemberOf(site: TypeSite, field: TypeSite): boolean {
    return site.role !== "local" && this.ownerOf(site)?.parent === this.ownerOf(field);
  }

  modelOf(site: TypeSite): ModelRule | undefined {
    return site.role === "field" ? this.ownerOf(site)?.lineage?.rule : undefined;
  }

  readersOf(site: TypeSite): Reader[] {
    const { engine } = this.project.flow;
    const owner = this.ownerOf(site);
    const everything = [...engine.importHooks].flatMap(([folder, hook]) =>
      this.module.path.startsWith(folder) ? hook : [],
    );
    const marks = (site.role === "variable" ? engine.unit(this.module).marks : owner?.marks) ?? [];
    const callee =
      site.value?.call && (this.canonical(site.value.call.callee).split(".").at(-1) || site.value.call.callee.at(-1));
    const isLenient = marks.some(({ model }) => model?.lenientFields?.includes(callee ?? ""));
    return [...marks, ...everything]
      .filter((mark) => reaches(mark, site))
      .map((mark) => ({
        mode: mark.mode,
        certain: mark.certain && !owner?.rebuilt && site.role !== "local" && !isLenient,
        needsObjects:
          mark.mode !== "evaluates" ||
          mark.fragile === true ||
          owner?.disguised === true ||
          mark.model?.objectFields?.includes(callee ?? "") === true,
        reason: () => reasonOf(mark),
      }));
  }

  /** Who looks a name up in this module because a string spells it; `type X` stands for the alias `X`. */
  lookUpOf(name: string): Reader | undefined {
    const mark = this.project.flow.engine.unit(this.module).lookedUp.get(name);
    return mark && { mode: mark.mode, certain: mark.certain, needsObjects: false, reason: () => reasonOf(mark) };
  }
}

function reaches(mark: Reading, { role, name }: TypeSite): boolean {
  // Only a checker that instruments the function's code sees its local annotations.
  if (role === "local") return mark.takes === "all" && mark.mode === "evaluates";
  if (role === "bound") return mark.mode !== "inspects";
  if (role === "field") return !isSkipped(mark, name);
  return role === "return" || role === "variable" || (role === "parameter" && mark.takes !== "return");
}

function reasonOf(mark: Reading): Reason {
  const reason: Reason = { cause: mark.mode === "doubt" ? "doubt" : "read-at-run-time", evidence: describe(mark) };
  if (mark.settledBy !== undefined) reason.settledBy = mark.settledBy;
  return reason;
}
