import { rootName } from "../../source/collections.ts";
import { boundName, type ImportRecord } from "../../syntax/records/summary.ts";
import { STDLIB_MODULES } from "../libraries/stdlib-modules.ts";
import type { Module } from "./module.ts";
import type { View } from "./view.ts";

/** How a module offers an imported name to code that we cannot see, if it does. */
export function publicity(view: View, module: Module, record: ImportRecord): string | undefined {
  const name = boundName(record);
  const { exported } = view.of(module).summary;
  if (view.of(module).exportedNames.has(name)) return "it is in __all__";
  if (record.alias !== undefined && record.alias === (record.name ?? record.module))
    return `"as ${name}" declares it public`;
  if (name.startsWith("_") || STDLIB_MODULES.has(rootName(record.module))) return undefined;
  if (exported?.open) return "__all__ is computed and may hold it";
  return module.isPackage && exported === undefined ? "it is a public name of the package" : undefined;
}
