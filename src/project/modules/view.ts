import type { ImportRecord } from "../../syntax/records/summary.ts";
import type { Layout } from "./layout.ts";
import type { Module, Version } from "./module.ts";

/** The project's modules as one pass finds them. A `Module` itself is always the file as it was read. */
export class View {
  readonly layout: Layout;
  private readonly changed: ReadonlyMap<Module, Version>;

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

  with(changes: [Module, Version][]): View {
    return new View(this.layout, new Map([...this.changed, ...changes]));
  }
}
