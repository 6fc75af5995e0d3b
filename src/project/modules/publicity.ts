import { rootName } from "../../source/collections.ts";
import { TYPED_MARKER } from "../../source/kinds.ts";
import { boundName, type ImportRecord } from "../../syntax/records/summary.ts";
import { STDLIB_MODULES } from "../libraries/stdlib-modules.ts";
import type { Layout } from "./layout.ts";
import { joinPath, type Module, rootAndPrefixesOf } from "./module.ts";
import type { View } from "./view.ts";

const isStandard = ({ module }: ImportRecord): boolean => STDLIB_MODULES.has(rootName(module));

/** How a module offers an imported name to code that we cannot see, if it does. */
export function publicity(view: View, module: Module, record: ImportRecord): string | undefined {
  const name = boundName(record);
  const { exported } = view.of(module).summary;
  if (view.of(module).exportedNames.has(name)) return "it is in __all__";
  if (record.alias !== undefined && record.alias === (record.name ?? record.module))
    return `"as ${name}" declares it public`;
  if (name.startsWith("_") || isStandard(record)) return undefined;
  if (exported?.open) return "__all__ is computed and may hold it";
  if (!module.isPackage || exported !== undefined) return undefined;
  return isForOwnUse(view, module, record) ? undefined : "it is a public name of the package";
}

/**
 * Whether a subpackage's `__init__.py` imports a name as any module would: from outside the subpackage, for its own
 * annotations, and with no such import beside it that it only hands on. `py.typed` must declare such names private.
 */
function isForOwnUse({ layout }: View, module: Module, record: ImportRecord): boolean {
  const isFromOutside = (each: ImportRecord): boolean =>
    !layout.candidates(module, each).some(({ path }) => path.startsWith(`${module.folder}/`) || path === module.folder);
  const isHandedOn = (each: ImportRecord): boolean =>
    each.usage === "none" &&
    each.timing === "load" &&
    each.name !== undefined &&
    !isStandard(each) &&
    isFromOutside(each);
  const isFromPrivate = /(?:^|\.)_[^_]/.test(record.module);
  return (
    module.name.includes(".") &&
    record.usage === "typing" &&
    !isFromPrivate &&
    isDeclaredTyped(layout, module) &&
    isFromOutside(record) &&
    !module.summary.imports.some(isHandedOn)
  );
}

function isDeclaredTyped(layout: Layout, { importRoot, name }: Module): boolean {
  const packages = rootAndPrefixesOf(name);
  return packages.some((dotted) => layout.at(joinPath(importRoot, `${dotted.replaceAll(".", "/")}/${TYPED_MARKER}`)));
}
