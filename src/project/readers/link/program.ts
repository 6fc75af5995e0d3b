import { append, gather, lastPart, remember, rootName } from "../../../source/collections.ts";
import { Flag, MODULE, Op, Role } from "../../../syntax/records/constraints.ts";
import { bindsRoot, boundName, type ImportRecord } from "../../../syntax/records/summary.ts";
import { receiverSieve, Sieve } from "../../../syntax/records/trace.ts";
import { LIBRARIES } from "../../libraries/all.ts";
import { libraryOf, matches } from "../../libraries/index.ts";
import type { Library, ReaderRule } from "../../libraries/library.ts";
import type { Installed } from "../../modules/installed.ts";
import type { Layout } from "../../modules/layout.ts";
import type { Module } from "../../modules/module.ts";
import { Company, type Mention, mentionsAmong } from "./company.ts";
import { InstalledReaders } from "./installed-readers.ts";
import { NameIndex } from "./name-index.ts";
import type { Taught } from "./taught.ts";
import { type Place, Unit } from "./unit.ts";

const PATROLLERS = LIBRARIES.flatMap(({ patrols, packages }) => (patrols === undefined ? [] : packages));
const COLLECTORS = LIBRARIES.filter(({ collects }) => collects !== undefined);
/** About half a million lines. */
const MAX_INDEXED_NODES = 1_500_000;
const NOWHERE: Place[] = [];

const NO_UNITS: Unit[] = [];

/** All files' constraints, joined by their imports and indexed by name. It is never changed by solving. */
export class Program {
  readonly layout: Layout;
  readonly installed: Installed;
  readonly installedReaders: InstalledReaders;
  readonly taught: Taught;
  /** The project's modules and notebooks. */
  readonly units: Unit[] = [];
  readonly company: Company;
  readonly sourceRunners: Unit[] = [];
  private size = 0;
  private packages: Set<string> | undefined;
  private readonly users = new Map<Unit, string[]>();
  private readonly byModule = new Map<Module, Unit>();
  private readonly byGroup = new Map<Module, Unit[]>();
  private readonly byIsland = new Map<Module, Unit[]>();
  private readonly imports = new Map<Module, Map<string, Place[]>>();
  private readonly libraryImports = new Map<Unit, number[]>();
  private readonly targets = new Map<ImportRecord, Module[]>();
  private readonly indexes = new Map<Unit[], NameIndex>();
  private readonly answers = new Map<object, Map<string, unknown>>();

  constructor(layout: Layout, installed: Installed, taught: Taught) {
    this.layout = layout;
    this.installed = installed;
    this.installedReaders = new InstalledReaders(installed);
    this.taught = taught;
    const modules = new Set(layout.modules);
    const words: Mention[] = [];
    for (const module of layout.all) {
      const unit = module.path.endsWith(".pyi") ? undefined : this.unit(module);
      if (unit === undefined || !(unit.isLowered || modules.has(module))) continue;
      this.units.push(unit);
      for (const star of module.importsOf("*")) this.indexImport(star, { unit, node: MODULE });
      for (const node of unit.nodes(Op.Import)) this.indexImport(unit.importAt(node), { unit, node });
      for (const word of mentionsAmong(layout, module, unit.singleWords())) words.push(word);
      if (unit.has(MODULE, Flag.RunsSource)) this.sourceRunners.push(unit);
      this.size += unit.size;
      if (this.size >= MAX_INDEXED_NODES) unit.forget();
    }
    this.company = new Company(layout, words);
    for (const unit of this.units) {
      append(this.byGroup, this.company.groupOf(unit.module), unit);
      append(this.byIsland, this.company.islandOf(unit.module), unit);
    }
  }

  private indexImport(record: ImportRecord | undefined, place: Place): void {
    if (record === undefined) return;
    const { unit, node } = place;
    const targets = this.boundBy(unit, record);
    for (const target of targets)
      append(
        remember(this.imports, target, () => new Map()),
        record.name ?? "",
        place,
      );
    if (node !== MODULE && (targets.length === 0 || this.isUsedAsLibrary(unit, record)))
      append(this.libraryImports, unit, node);
  }

  unit(module: Module): Unit {
    return remember(this.byModule, module, () => new Unit(module));
  }

  /** `scope` is a group of modules or an island. */
  private once<T>(scope: object, question: string, answer: () => T): T {
    return remember(
      remember(this.answers, scope, () => new Map()),
      question,
      answer,
    ) as T;
  }

  private onceNear<T>({ module }: Unit, question: string, answer: () => T): T {
    return this.once(this.company.groupOf(module), question, answer);
  }

  private namesAround(unit: Unit): NameIndex {
    const island = this.islandOf(unit);
    return remember(this.indexes, island, () => new NameIndex(island, this.company));
  }

  /** Every node of one kind and name, in the modules that may be loaded beside `near`. */
  find(op: Op, name: string, near: Unit): Place[] {
    return this.namesAround(near).findNear(op, Sieve.All, name, near);
  }

  /** The same for the reads or stores that are not made on a method's own object, perhaps without those that are only called. */
  findOnOthers(op: Op, name: string, near: Unit, skipsCalls = false): Place[] {
    return this.namesAround(near).findNear(op, skipsCalls ? Sieve.OnOthersBesideCalls : Sieve.OnOthers, name, near);
  }

  /** Those that are, in the whole island of a module. */
  findOnReceivers(op: Op, name: string, unit: Unit, skipsCalls: boolean): Place[] {
    return this.namesAround(unit).find(op, receiverSieve(skipsCalls), name);
  }

  namesStoredOnOthers(near: Unit): string[] {
    const island = this.islandOf(near);
    return this.once(island, "stored", () => [...new Set(island.flatMap((unit) => unit.storedOnOthers()))]);
  }

  /** Whether a string that spells a name is passed on or kept, as for `attrgetter` or a table of method names. */
  isSpelled(name: string, near: Unit): boolean {
    return this.find(Op.Text, name, near).some(({ unit, node }) =>
      unit.users(node).some(([role]) => role !== Role.Key),
    );
  }

  /** Whether the standard library is told to get an attribute of this name from whatever it is given. */
  isGotByString(name: string, near: Unit): boolean {
    const spelled = ({ unit, node }: Place): string[] =>
      unit.all(node, Role.Value).flatMap((text) => (unit.op(text) === Op.Text ? unit.name(text).split(".") : []));
    const island = this.islandOf(near);
    const getters = (): Place[] =>
      this.once(island, "getters", () =>
        island.flatMap((unit) => unit.callsOf(["attrgetter", "getattr_static"])),
      ).filter(({ unit }) => this.meet(near, unit));
    return this.onceNear(near, "got", () => new Set(getters().flatMap(spelled))).has(name);
  }

  /** Whether the project is itself the source of a top-level package. */
  isOwnPackage(top: string): boolean {
    this.packages ??= new Set(this.layout.modules.flatMap(({ name }) => (name.includes(".") ? rootName(name) : [])));
    return this.packages.has(top);
  }

  /** In a described library's own repository, its tests and examples are its users. */
  isUsedAsLibrary({ module }: Unit, record: ImportRecord): boolean {
    const top = rootName(record.module);
    return libraryOf(top) !== undefined && this.isOwnPackage(top) && rootName(module.name) !== top;
  }

  /** The described libraries that a module imports, or names in a string. */
  packagesOf(unit: Unit): string[] {
    return remember(this.users, unit, () => this.findPackages(unit));
  }

  private findPackages(unit: Unit): string[] {
    const { imports, strings } = unit.module.summary;
    const imported = imports.filter(({ timing }) => timing !== "typing").map(({ module }) => rootName(module));
    const spelled = [
      ...strings.map(([dotted]) => rootName(dotted)),
      ...PATROLLERS.filter((top) => unit.named(top).length > 0),
    ];
    return [...imported, ...spelled.filter((top) => libraryOf(top)?.patrols)].filter(
      (top) => libraryOf(top) !== undefined,
    );
  }

  /** The same for all that may be loaded beside it. */
  packagesNear(near: Unit): string[] {
    const ofGroup = (units: Unit[]): string[] =>
      this.once(units, "own packages", () => [...new Set(units.flatMap((unit) => this.packagesOf(unit)))]);
    return this.onceNear(near, "packages", () => [...new Set(gather(this.groupsBeside(near), ofGroup))]);
  }

  /** The rules of those that search the classes of a whole program. Few programs have any. */
  patrolsNear(near: Unit): ReaderRule[] {
    const patrolsOf = (top: string): ReaderRule[] => libraryOf(top)?.patrols ?? [];
    const island = this.islandOf(near);
    const hasAny = (): boolean => island.some((unit) => this.packagesOf(unit).some((top) => patrolsOf(top).length > 0));
    if (!this.once(island, "patrols", hasAny)) return [];
    return this.onceNear(near, "patrols", () => this.packagesNear(near).flatMap(patrolsOf));
  }

  /**
   * What may find a module, or one of its names, by that name: a framework that only `calls` it, or something that
   * `keeps` it, which is a string or a framework that hands it out.
   */
  finderOf(unit: Unit, name: string | undefined): "calls" | "keeps" | undefined {
    if (this.company.named.get(unit.module)?.some(([first]) => (first || undefined) === name)) return "keeps";
    const collector = COLLECTORS.find(({ collects }) =>
      collects?.some(({ files, names }) => matches(names, name ?? "") && files.test(unit.module.path)),
    );
    return (
      collector && (this.onceNear(unit, collector.docs, () => this.isAskedOf(collector, unit)) ? "keeps" : "calls")
    );
  }

  private isAskedOf({ handsOut }: Library, near: Unit): boolean {
    return (handsOut?.attributes ?? [])
      .flatMap((attribute) => this.find(Op.Attribute, attribute, near))
      .some(({ unit, node }) => handsOut?.holders.includes(unit.name(unit.operand(node, Role.Target) ?? MODULE)));
  }

  /** The modules that may be loaded beside any of these, by group. */
  groupsNear(units: Unit[]): Unit[][] {
    return this.membersOf(this.company.near(units.map(({ module }) => this.company.groupOf(module))));
  }

  /** The same for one. */
  groupsBeside(near: Unit): Unit[][] {
    return this.onceNear(near, "groups", () =>
      this.membersOf(this.company.companionsOf(this.company.groupOf(near.module))),
    );
  }

  private membersOf(groups: Set<Module>): Unit[][] {
    return [...groups].map((group) => this.byGroup.get(group)).filter((members) => members !== undefined);
  }

  private islandOf({ module }: Unit): Unit[] {
    return this.byIsland.get(this.company.islandOf(module)) ?? NO_UNITS;
  }

  /** Goes through the sets of modules that have nothing to do with each other, and joins what it finds in each. */
  overIslands<T>(work: (units: Unit[]) => readonly T[]): readonly T[] {
    return gather([...this.byIsland.values()], (units) => {
      const found = work(units);
      this.leave(units);
      return found;
    });
  }

  /** Frees what was decoded and indexed for one island, if the program is large enough for that to matter. */
  private leave(island: Unit[]): void {
    if (this.size < MAX_INDEXED_NODES) return;
    this.answers.delete(island);
    this.indexes.delete(island);
    for (const unit of island) {
      unit.forget();
      this.answers.delete(this.company.groupOf(unit.module));
    }
  }

  meet(first: Unit, second: Unit): boolean {
    return this.company.meet(first.module, second.module);
  }

  /** The imports of one name from a module: of `*`, or for "" of the module itself. */
  importsFrom(module: Module, name: string): Place[] {
    return this.imports.get(module)?.get(name) ?? NOWHERE;
  }

  /** The imports that bind a module itself: by its own name, or from its package. */
  importsOf(module: Module): Place[] {
    const { parent, name } = module;
    return [...this.importsFrom(module, ""), ...(parent ? this.importsFrom(parent, lastPart(name)) : [])];
  }

  /** Whether a module is used as a value, by the name that an import binds or as its package's attribute. */
  isPassedOn(home: Unit): boolean {
    const { parent, name, path } = home.module;
    const isValue = ({ unit, node }: Place): boolean =>
      unit.users(node).some(([role, user]) => {
        const isBinding = unit.op(user) === Op.Variable && unit.op(node) === Op.Import;
        return isBinding ? isValue({ unit, node: user }) : role !== Role.Target && role !== Role.Member;
      });
    const mentions = (): Place[] => [
      ...this.importsOf(home.module),
      ...(parent ? this.findOnOthers(Op.Attribute, lastPart(name), home) : []),
    ];
    return this.onceNear(home, `passed ${path}`, () => mentions().some(isValue));
  }

  /** Whether some import statement names a module. */
  isImported(module: Module): boolean {
    if (this.imports.has(module) || this.importsOf(module).length > 0) return true;
    return this.units.some((unit) =>
      unit.module.summary.imports.some((record) => this.targetsOf(unit, record).includes(module)),
    );
  }

  libraryImportsOf(unit: Unit): number[] {
    return this.libraryImports.get(unit) ?? [];
  }

  /** The modules whose source an import leads to. Within an installed package, only its own count. */
  targetsOf({ module }: Unit, record: ImportRecord): Module[] {
    return remember(this.targets, record, () => {
      if (!module.installed) return this.layout.candidates(module, record);
      const dotted = this.installed.absolute(module, record.module);
      return rootName(dotted) === rootName(module.name) ? [this.installed.find(dotted) ?? []].flat() : [];
    });
  }

  /** The same for what it binds, which is `a` for `import a.b`. */
  boundBy(unit: Unit, record: ImportRecord): Module[] {
    const isDotted = bindsRoot(record) && record.module.includes(".");
    return this.targetsOf(unit, isDotted ? { ...record, module: boundName(record) } : record);
  }

  childOf(module: Module, name: string): Module | undefined {
    if (!module.isPackage || name === "") return undefined;
    return module.installed ? this.installed.find(`${module.name}.${name}`) : this.layout.child(module, name);
  }
}
