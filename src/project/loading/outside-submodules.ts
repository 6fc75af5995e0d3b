import { alwaysBinds, type ImportRecord, importedPath } from "../../syntax/records/summary.ts";
import { STDLIB_MODULES } from "../libraries/stdlib-modules.ts";
import type { Installed } from "../modules/installed.ts";
import { prefixesOf, rootName } from "../modules/module.ts";

/** Submodules that are there as soon as their package is. */
const ALWAYS_LOADED = new Set(["os.path", "collections.abc"]);

/** The standard library's packages that leave some of their submodules unloaded. */
const STDLIB_PACKAGE =
  /^(?:compression|concurrent|ctypes|curses|dbm|email|encodings|html|http|importlib|json|logging|multiprocessing|string|tkinter|unittest|urllib|wsgiref|xml|xmlrpc)$/;

/** The submodules of those that their package, or much of the standard library, loads on the way. */
const OFTEN_LOADED =
  /^(?:(?:concurrent|encodings|importlib|json|unittest(?!\.mock))\.|(?:html\.entities|multiprocessing\.(?:context|process|reduction)|tkinter\.constants|urllib\.parse)$)|\._/;

/** How many of an installed package's modules are parsed for one answer. Past that, the answer is "unknown". */
const MAX_MODULES = 400;

/** Whether a dotted name outside the project may be a submodule that importing its package leaves unloaded. */
export function mayNeedOwnImport(installed: Installed, dotted: string): boolean {
  const top = rootName(dotted);
  if (ALWAYS_LOADED.has(dotted)) return false;
  if (!STDLIB_MODULES.has(top) && installed.has(top))
    return installed.has(dotted) && !packageLoads(installed, dotted, (record) => alwaysBinds(record) && !record.lazy);
  // Tells `xml.dom` from `datetime.date`, which are imported alike.
  return (
    !/\.[A-Z][a-z]\w*$/.test(dotted.replace("etree.ElementTree", "")) &&
    (!STDLIB_MODULES.has(top) || STDLIB_PACKAGE.test(top))
  );
}

/** Whether it is sure to be one. */
export function needsOwnImport(installed: Installed, dotted: string): boolean {
  const top = rootName(dotted);
  if (STDLIB_MODULES.has(top)) return STDLIB_PACKAGE.test(top) && !OFTEN_LOADED.test(dotted);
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
