import { append, remember, rootName } from "../../../source/collections.ts";
import { Flag, MODULE, Op, Role } from "../../../syntax/records/constraints.ts";
import { bindsRoot, type ImportRecord } from "../../../syntax/records/summary.ts";
import { LIBRARIES } from "../../libraries/all.ts";
import { libraryOf, matches } from "../../libraries/index.ts";
import type { Library } from "../../libraries/library.ts";
import { close } from "../../modules/components.ts";
import type { Installed } from "../../modules/installed.ts";
import type { Layout } from "../../modules/layout.ts";
import type { Module } from "../../modules/module.ts";
import { Company } from "./company.ts";
import { InstalledReaders } from "./installed-readers.ts";
import type { Taught } from "./taught.ts";
import { Unit } from "./unit.ts";

const PATROLLERS = LIBRARIES.flatMap(({ patrols, packages }) => (patrols === undefined ? [] : packages));

export interface Place {
  unit: Unit;
  node: number;
}

/** All files' constraints, joined by their imports and indexed by name. It is never changed by solving. */
export class Program {
  readonly layout: Layout;
  readonly installed: Installed;
  readonly installedReaders: InstalledReaders;
  readonly taught: Taught;
  /** The project's modules and notebooks. */
  readonly units: Unit[];
  readonly company: Company;
  readonly sourceRunners: Unit[];
  private readonly neighbours = new Map<Module, string[]>();
  private readonly collectors = new Map<Module, Library[]>();
  private users: Map<Unit, string[]> | undefined;
  private packages: Set<string> | undefined;
  private readonly byModule = new Map<Module, Unit>();
  private readonly byName = new Map<string, Unit[]>();
  private readonly places = new Map<string, Place[]>();
  private readonly importers = new Map<Module, Unit[]>();

  constructor(layout: Layout, installed: Installed, taught: Taught) {
    this.layout = layout;
    this.installed = installed;
    this.installedReaders = new InstalledReaders(installed);
    this.taught = taught;
    const modules = new Set(layout.modules);
    this.units = layout.all
      .filter(({ path }) => !path.endsWith(".pyi"))
      .map((module) => this.unit(module))
      .filter((unit) => unit.isLowered || modules.has(unit.module));
    this.company = new Company(layout, this.units);
    for (const unit of this.units) {
      for (const name of unit.constraints.names) append(this.byName, name, unit);
      const targets = unit.module.summary.imports.flatMap((record) => {
        const found = layout.candidates(unit.module, record);
        const children = found.flatMap((target) => layout.child(target, record.name ?? "") ?? []);
        return bindsRoot(record)
          ? [...close(new Set(found), ({ parent }) => (parent ? [parent] : []))]
          : [...found, ...children];
      });
      for (const target of new Set(targets)) append(this.importers, target, unit);
    }
    this.sourceRunners = this.units.filter((unit) => unit.has(MODULE, Flag.RunsSource));
  }

  unit(module: Module): Unit {
    return remember(this.byModule, module, () => new Unit(module));
  }

  /** Every node of one kind and name, in the modules that may be loaded beside `near`. */
  find(op: Op, name: string, near?: Unit): Place[] {
    const found = remember(this.places, `${op} ${name}`, () =>
      (this.byName.get(name) ?? []).flatMap((unit) =>
        unit.named(name).flatMap((node) => (unit.op(node) === op ? { unit, node } : [])),
      ),
    );
    return near === undefined ? found : found.filter(({ unit }) => this.meet(near, unit));
  }

  /** Whether the project is itself the source of a top-level package. */
  isOwnPackage(top: string): boolean {
    this.packages ??= new Set(this.layout.modules.flatMap(({ name }) => (name.includes(".") ? rootName(name) : [])));
    return this.packages.has(top);
  }

  /** The described libraries that a module imports, or names in a string. */
  packagesOf(unit: Unit): string[] {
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
    this.users ??= new Map(
      this.units.map((unit) => [unit, this.packagesOf(unit)] as const).filter(([, tops]) => tops.length > 0),
    );
    const { users } = this;
    return remember(this.neighbours, this.company.groupOf(near.module), () => [
      ...new Set([...users].flatMap(([unit, tops]) => (this.meet(near, unit) ? tops : []))),
    ]);
  }

  /** Whether a string names a module, or one of its names, or a framework collects that name and hands it out. */
  isFoundByName(unit: Unit, name: string | undefined, isAskedFor = false): boolean {
    if (this.company.named.get(unit.module)?.some(([first]) => (first || undefined) === name)) return true;
    const isAsking = ({ handsOut }: Library): boolean =>
      (handsOut?.attributes ?? [])
        .flatMap((attribute) => this.find(Op.Attribute, attribute, unit))
        .some((place) =>
          handsOut?.holders.includes(place.unit.name(place.unit.operand(place.node, Role.Target) ?? MODULE)),
        );
    const collectors = remember(this.collectors, this.company.groupOf(unit.module), () => LIBRARIES.filter(isAsking));
    return (isAskedFor ? LIBRARIES : collectors).some(({ collects = [] }) =>
      collects.some(({ files, names }) => files.test(unit.module.path) && matches(names, name ?? "")),
    );
  }

  /** One of these units for each group that they belong to. */
  groupsOf(units: Unit[]): Unit[] {
    return [...new Map(units.map((unit) => [this.company.groupOf(unit.module), unit])).values()];
  }

  names(): Iterable<string> {
    return this.byName.keys();
  }

  meet(first: Unit, second: Unit): boolean {
    return this.company.meet(first.module, second.module);
  }

  /** The files with an import statement that names this module. */
  importersOf(module: Module): Unit[] {
    return this.importers.get(module) ?? [];
  }

  /** The modules whose source an import leads to. Within an installed package, only its own count. */
  targetsOf({ module }: Unit, record: ImportRecord): Module[] {
    if (!module.installed) return this.layout.candidates(module, record);
    const dotted = this.installed.absolute(module, record.module);
    return rootName(dotted) === rootName(module.name) ? [this.installed.find(dotted) ?? []].flat() : [];
  }

  childOf(module: Module, name: string): Module | undefined {
    if (!module.isPackage || name === "") return undefined;
    return module.installed ? this.installed.find(`${module.name}.${name}`) : this.layout.child(module, name);
  }
}
