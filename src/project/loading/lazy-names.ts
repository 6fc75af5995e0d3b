import type { ImportRecord } from "../../syntax/records/summary.ts";
import type { Module } from "../modules/module.ts";
import type { View } from "../modules/view.ts";

export function hasLazyImports(view: View): boolean {
  return view.layout.modules.some((module) => view.imports(module).some(({ lazy }) => lazy));
}

/** The name under which `__lazy_modules__` is searched for a module that a file imports. */
export function absoluteName(from: Module, dotted: string): string {
  const rest = dotted.replace(/^\.+/, "");
  const level = dotted.length - rest.length;
  if (level === 0) return dotted;
  const parts = from.name.split(".");
  return [...parts.slice(0, parts.length - level + Number(from.isPackage)), ...(rest === "" ? [] : [rest])].join(".");
}

/** Whether Python 3.15 leaves an import for later. `lazy` on its record only says that it may. */
export function isSurelyLazy(view: View, from: Module, record: ImportRecord): boolean {
  if (!record.lazy) return false;
  if (record.timing === "call") return true;
  const name = absoluteName(from, record.module);
  const { lazyModules = [] } = view.of(from).summary.timing;
  return !record.conditional && !record.local && lazyModules.some((entry) => absoluteName(from, entry) === name);
}

/** The lazy imports of other modules that an import resolves by taking their names. */
export function resolvedThrough(view: View, from: Module, start: ImportRecord): (readonly [Module, ImportRecord])[] {
  const found = new Map([[start, from]]);
  for (const [record, by] of found) {
    const names = [
      record.name ?? [],
      record.chains.flatMap(([path, , at]) => (at >= 0 ? path.split(".", 1) : [])),
    ].flat();
    for (const holder of view.layout.candidates(by, record)) {
      const taken = names.includes("*")
        ? view.imports(holder)
        : names.flatMap((name) => view.of(holder).importsOf(name));
      for (const each of taken) if (each.lazy) found.set(each, holder);
    }
  }
  return [...found].slice(1).map(([record, by]) => [by, record] as const);
}
