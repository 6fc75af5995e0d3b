import { lastPart, remember } from "../../source/collections.ts";
import { ASKED_NAME } from "../../syntax/records/name-patterns.ts";
import { alwaysBinds, bindsRoot, boundName, type ImportRecord } from "../../syntax/records/summary.ts";
import type { Layout } from "../modules/layout.ts";
import type { Module } from "../modules/module.ts";
import type { View } from "../modules/view.ts";

/** Which of the project's modules a name or an attribute may be. */
export class ModuleAttributes {
  private readonly view: View;
  private readonly layout: Layout;
  private readonly known = new Map<Module, Map<string, Module[]>>();
  private readonly forwards = new Map<Module, Module[]>();

  constructor(view: View) {
    this.view = view;
    this.layout = view.layout;
  }

  /** What an import binds its name to. */
  boundBy(from: Module, record: ImportRecord): Module[] {
    if (bindsRoot(record)) return this.layout.candidatesOf(from, boundName(record));
    const targets = this.layout.candidates(from, record);
    return record.name === undefined ? targets : this.at(targets, record.name);
  }

  /** An attribute of any of the holders: a submodule, or a module that the holder imports. */
  at(holders: Module[], name: string): Module[] {
    if (holders.length === 1) return this.search(holders[0] as Module, name);
    return [...new Set(holders.flatMap((holder) => this.search(holder, name)))];
  }

  /** Whether its package binds the module's name to something of the module, as `from .task import task` does. */
  isShadowed(module: Module): boolean {
    const { parent } = module;
    const name = lastPart(module.name);
    const [record, other] = parent === undefined ? [] : this.view.of(parent).importsOf(name);
    if (parent === undefined || record?.name === undefined || other !== undefined) return false;
    const isOwnName =
      this.view.of(module).global(record.name)?.[2] === 1 && this.at([module], record.name).length === 0;
    return alwaysBinds(record) && !record.lazy && this.layout.target(parent, record) === module && isOwnName;
  }

  /** The modules to which a module's `__getattr__` hands on the names that it is asked for. */
  forwardsOf(module: Module): Module[] {
    let found = this.forwards.get(module);
    if (found !== undefined) return found;
    this.forwards.set(module, []);
    found = (this.view.of(module).summary.servesAnyName ? this.view.imports(module) : []).flatMap((record) =>
      record.chains.flatMap(([path]) => {
        const names = path.split(".");
        if (names.pop() !== ASKED_NAME) return [];
        return names.reduce((holders, name) => this.at(holders, name), this.boundBy(module, record));
      }),
    );
    this.forwards.set(module, found);
    return found;
  }

  private search(start: Module, startName: string): Module[] {
    const earlier = this.known.get(start)?.get(startName);
    if (earlier !== undefined) return earlier;
    const found = new Set<Module>();
    const visited: [Map<string, Module[]>, string][] = [];
    const queue: [Module, string][] = [[start, startName]];
    for (const [module, name] of queue) {
      const known = remember(this.known, module, () => new Map<string, Module[]>());
      const settled = known.get(name) ?? this.layout.child(module, name);
      if (settled !== undefined) {
        for (const each of Array.isArray(settled) ? settled : [settled]) found.add(each);
        continue;
      }
      known.set(name, []);
      visited.push([known, name]);
      for (const record of this.view.of(module).importsOf(this.view.of(module).global(name) ? name : "*")) {
        if (record.name === undefined) for (const each of this.boundBy(module, record)) found.add(each);
        else
          for (const target of this.layout.candidates(module, record))
            queue.push([target, record.name === "*" ? name : record.name]);
      }
      for (const target of this.forwardsOf(module)) queue.push([target, name]);
    }
    // One answer for the whole way keeps a long chain of re-exports linear, and can only be too wide.
    const answer = [...found];
    for (const [known, name] of visited) known.set(name, answer);
    return answer;
  }
}
