import { rootName } from "../../source/collections.ts";
import { alwaysBinds, type ImportRecord, importedPath } from "../../syntax/records/summary.ts";
import { STDLIB_MODULES } from "../libraries/stdlib-modules.ts";
import type { Installed } from "../modules/installed.ts";
import { prefixesOf } from "../modules/module.ts";
import { isSurelyUnloaded, mayBeUnloaded } from "./stdlib-submodules.ts";

/** How many of an installed package's modules are parsed for one answer. Past that, the answer is "unknown". */
const MAX_MODULES = 400;

/** Whether a dotted name outside the project may be a submodule that importing its package leaves unloaded. */
export function mayNeedOwnImport(installed: Installed, dotted: string): boolean {
  const top = rootName(dotted);
  if (STDLIB_MODULES.has(top)) return mayBeUnloaded(dotted);
  // Of a package that is not installed, only a class can be told from a submodule.
  if (!installed.has(top)) return !/\.[A-Z][a-z]\w*$/.test(dotted);
  return (
    installed.has(dotted) &&
    !isOffered(installed, dotted) &&
    !packageLoads(installed, dotted, (record) => alwaysBinds(record) && !record.lazy)
  );
}

/** `from . import x as x` promises the attribute, even where the package loads it in a way of its own. */
function isOffered(installed: Installed, dotted: string): boolean {
  const dot = dotted.lastIndexOf(".");
  const name = dotted.slice(dot + 1);
  const records = installed.find(dotted.slice(0, dot))?.importsOf(name) ?? [];
  return records.some((record) => record.timing !== "typing" && record.name === name && record.alias === name);
}

/** Whether it is sure to be one. */
export function needsOwnImport(installed: Installed, dotted: string): boolean {
  const top = rootName(dotted);
  if (STDLIB_MODULES.has(top)) return isSurelyUnloaded(dotted);
  const holder = installed.find(dotted.slice(0, dotted.lastIndexOf(".")));
  return (
    holder?.summary.servesAnyName === false &&
    holder.global(dotted.slice(holder.name.length + 1)) === undefined &&
    packageLoads(installed, dotted, ({ timing }) => timing !== "typing") === false
  );
}

/** Whether the packages above an installed submodule reach it by the imports that count. Undefined if unknown. */
function packageLoads(
  installed: Installed,
  dotted: string,
  counts: (record: ImportRecord) => boolean,
): boolean | undefined {
  const top = rootName(dotted);
  const loaded = new Set([top, ...prefixesOf(dotted).slice(0, -1)]);
  let parsed = 0;
  for (const name of loaded) {
    const module = installed.find(name);
    if (module === undefined) continue;
    if (++parsed > MAX_MODULES) return undefined;
    for (const record of module.summary.imports.filter(counts)) {
      const path = installed.absolute(module, importedPath(record));
      if (rootName(path) === top) for (const prefix of prefixesOf(path)) loaded.add(prefix);
    }
    if (loaded.has(dotted)) return true;
  }
  return false;
}
