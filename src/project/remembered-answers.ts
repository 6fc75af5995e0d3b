import { hash } from "node:crypto";
import type { TypeSite } from "../syntax/records/facts.ts";
import type { ImportRecord } from "../syntax/records/summary.ts";
import { Answers, type Reader } from "./answers.ts";
import type { ModelRule } from "./libraries/library.ts";
import type { Coverage } from "./loading/still-loaded.ts";
import { ownerKey, placeOf, splitPlace } from "./memo.ts";
import type { Module } from "./modules/module.ts";
import type { Origin } from "./modules/origins.ts";
import type { Take } from "./names/taken-names.ts";
import type { Project } from "./project.ts";

/** A longer list of the imports that stay is replaced by its hash, or the questions would grow with the square. */
const MAX_LISTED = 60;

/**
 * Answers that are worked out once and can be kept between runs, so that a warm run builds no index and solves
 * nothing. A question that is not listed here is still answered rightly, but afresh.
 */
export class RememberedAnswers extends Answers {
  readonly #project: Project;
  readonly #module: Module;
  #indexes: Map<ImportRecord, number> | undefined;

  constructor(project: Project, module: Module) {
    super(project, module);
    this.#project = project;
    this.#module = module;
  }

  /** For what the summaries of this pass say. */
  #byNames<T>(question: string, workOut: () => T): T {
    return this.#project.memos.names.recall(this.#module, question, workOut);
  }

  /** For what goes by those and by the analysis. */
  #inThisPass<T>(question: string, workOut: () => T): T {
    return this.#project.memos.passes.recall(this.#module, question, workOut);
  }

  /** For what the analysis says. */
  #asRead<T>(question: string, workOut: () => T): T {
    return this.#project.memos.analysis.recall(this.#module, question, workOut);
  }

  #keyOf(record: ImportRecord): string {
    this.#indexes ??= new Map(this.#project.view.imports(this.#module).map((each, index) => [each, index]));
    return String(this.#indexes.get(record) ?? JSON.stringify(record));
  }

  #take(question: string, find: () => Take | undefined): Take | undefined {
    const stored = this.#byNames(question, () => {
      const take = find();
      return take && { ...take, by: placeOf(take.by, take.line), line: 0 };
    });
    if (stored === undefined) return undefined;
    const { path, line } = splitPlace(stored.by);
    const by = this.#project.layout.at(path);
    return by === undefined ? find() : { ...stored, by, line };
  }

  /** A reason takes long to word, and few are asked for. */
  #readers(question: string, find: () => Reader[]): Reader[] {
    const stored = this.#asRead(question, () => find().map(({ reason: _, ...rest }) => rest));
    return stored.map((reader, index) => ({
      ...reader,
      reason: () => this.#asRead(`${question} #${index}`, () => (find()[index] as Reader).reason()),
    }));
  }

  /** Whether all that takes a name is one listing of the module's names. */
  isOnlyListed(name: string): boolean {
    return this.#byNames(`listed ${name}`, () => {
      const taker = super.takerOf(name);
      return taker !== undefined && taker === super.listerOfNames();
    });
  }

  override canonical(path: string[]): string {
    return this.#byNames(`=${path.join(".")}`, () => super.canonical(path));
  }

  override loadedOrigin(path: string[]): Origin {
    const { layout, installed } = this.#project;
    const stored = this.#byNames(`origin ${path.join(".")}`, () => {
      const origin = super.loadedOrigin(path);
      if (origin.kind !== "definition" && origin.kind !== "module") return origin;
      const { module } = origin;
      return { ...origin, module: module.installed ? { name: module.name } : { path: module.path } };
    });
    if (stored.kind !== "definition" && stored.kind !== "module") return stored;
    const module =
      stored.module.path === undefined ? installed.find(stored.module.name) : layout.at(stored.module.path);
    return module === undefined ? super.loadedOrigin(path) : { ...stored, module };
  }

  override isLoadedAnyway(record: ImportRecord): boolean {
    return this.#byNames(`loaded ${this.#keyOf(record)}`, () => super.isLoadedAnyway(record));
  }

  override mayBeBoundUnseen(name: string): boolean {
    return this.#byNames(`unseen ${name}`, () => super.mayBeBoundUnseen(name));
  }

  override get isForCheckersOnly(): boolean {
    return this.#byNames("for checkers", () => super.isForCheckersOnly);
  }

  override requirerOf(name: string): Take | undefined {
    const take = this.takerOf(name);
    const isRequired =
      take?.required && this.#inThisPass(`required ${name}`, () => super.requirerOf(name) !== undefined);
    return isRequired ? take : undefined;
  }

  override takerOf(name: string): Take | undefined {
    return this.#take(`taker ${name}`, () => super.takerOf(name));
  }

  override listerOfNames(): Take | undefined {
    return this.#take("lister", () => super.listerOfNames());
  }

  override mayComeFromOutside(name: string): boolean {
    return this.#byNames(`outside ${name}`, () => super.mayComeFromOutside(name));
  }

  override borrowerOf(name: string): string | undefined {
    return this.#byNames(`borrower ${name}`, () => super.borrowerOf(name));
  }

  override whyNotImportable(record: ImportRecord): string | undefined {
    return this.#byNames(`importable ${this.#keyOf(record)}`, () => super.whyNotImportable(record));
  }

  override coverage(): Coverage {
    const coverage = super.coverage();
    const [keep, lossWithout] = [coverage.keep.bind(coverage), coverage.lossWithout.bind(coverage)];
    let kept = "";
    coverage.keep = (record) => {
      kept += ` ${this.#keyOf(record)}`;
      if (kept.length > MAX_LISTED) kept = hash("sha1", kept, "base64url");
      keep(record);
    };
    coverage.lossWithout = (record) =>
      this.#inThisPass(`loss ${this.#keyOf(record)},${kept}`, () => lossWithout(record));
    return coverage;
  }

  override labelOf(site: TypeSite): string {
    return this.#asRead(`label ${siteKey(site)}`, () => super.labelOf(site));
  }

  override isMemberOf(site: TypeSite, field: TypeSite): boolean {
    return this.#asRead(`member ${site.role} ${ownerKey(site.owner)} ${ownerKey(field.owner)}`, () =>
      super.isMemberOf(site, field),
    );
  }

  override modelOf(site: TypeSite): ModelRule | undefined {
    return site.role === "field" ? this.#asRead(`model ${ownerKey(site.owner)}`, () => super.modelOf(site)) : undefined;
  }

  #keyWithCallee(site: TypeSite): string {
    const path = site.value?.call?.callee;
    return siteKey(site) + (path === undefined ? "" : ` ${path.at(-1)} ${this.canonical(path)}`);
  }

  #reader(question: string, find: () => Reader | undefined): Reader | undefined {
    return this.#readers(question, () => [find() ?? []].flat())[0];
  }

  override evaluatorsOf(site: TypeSite): Reader[] {
    return this.#readers(this.#keyWithCallee(site), () => super.evaluatorsOf(site));
  }

  override proverOf(site: TypeSite): Reader | undefined {
    if (!this.#project.hasProvers(this.#module)) return undefined;
    return this.#reader(`prover ${this.#keyWithCallee(site)}`, () => super.proverOf(site));
  }

  override provenLookUpOf(name: string): Reader | undefined {
    if (!this.#project.hasProvers(this.#module)) return undefined;
    return this.#reader(`proven ${name}`, () => super.provenLookUpOf(name));
  }

  override inspectorsOf(site: TypeSite): Reader[] {
    return this.#readers(`inspectors ${siteKey(site)}`, () => super.inspectorsOf(site));
  }

  override lookUpOf(name: string): Reader | undefined {
    return this.#reader(`lookup ${name}`, () => super.lookUpOf(name));
  }

  override get ownLoader(): string | undefined {
    return this.#asRead("loader", () => super.ownLoader);
  }
}

/** All that the analysis goes by. */
function siteKey({ role, owner, name }: TypeSite): string {
  return `${role} ${ownerKey(owner)} ${name}`;
}
