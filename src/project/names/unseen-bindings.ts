import { matchesName } from "../../syntax/records/name-patterns.ts";
import type { Module } from "../modules/module.ts";
import type { View } from "../modules/view.ts";
import type { Takes } from "./taken-names.ts";

/** What `gettext.install`, IPython, profilers and notebook hosts give to code that never imports it. */
const INJECTED = /^(?:_|n?p?gettext|display|get_ipython|profile|spark|dbutils|snakemake)$/;

/** Whether a module's code may find a name at run time that none of its statements binds. */
export function mayBeBoundUnseen(view: View, takes: Takes, module: Module, name: string): boolean {
  const submodule = view.layout.child(module, name);
  return (
    INJECTED.test(name) ||
    view.of(module).summary.filledNames.some((pattern) => matchesName(pattern, name)) ||
    takes.mayBeBuiltin(name) ||
    takes.mayBeFilled(module) ||
    (submodule !== undefined && takes.importers.mayImport(submodule))
  );
}
