import { gather } from "../../source/collections.ts";
import type { ImportRecord } from "../../syntax/records/summary.ts";
import { Search } from "../../syntax/records/trace.ts";
import type { Layout } from "./layout.ts";
import type { Module, Version } from "./module.ts";

/** The project's modules as one pass finds them. A `Module` itself is always the file as it was read. */
export class View {
  readonly layout: Layout;
  private readonly changed: ReadonlyMap<Module, Version>;
  private stored: Set<string> | undefined;

  constructor(layout: Layout, changed: ReadonlyMap<Module, Version> = new Map()) {
    this.layout = layout;
    this.changed = changed;
  }

  of(module: Module): Version {
    return this.changed.get(module) ?? module;
  }

  imports(module: Module): ImportRecord[] {
    return this.of(module).summary.imports;
  }

  /** Modules and notebooks. */
  get code(): Version[] {
    return this.layout.all.filter(({ path }) => !path.endsWith(".pyi")).map((module) => this.of(module));
  }

  /** Whether some file stores an attribute of this name on anything but its own objects. */
  isStored(name: string): boolean {
    this.layout.trace?.note(Search.StoredName, name);
    this.stored ??= new Set(gather(this.code, ({ summary }) => summary.storedNames));
    return this.stored.has(name);
  }

  with(changes: [Module, Version][]): View {
    return new View(this.layout, new Map([...this.changed, ...changes]));
  }
}
