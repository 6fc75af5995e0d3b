import type { ImportRecord } from "../../syntax/records/summary.ts";
import { STDLIB_MODULES } from "../libraries/stdlib-modules.ts";
import { close } from "../modules/components.ts";
import { folderOf, joinPath, type Module, rootName } from "../modules/module.ts";
import type { Project } from "../project.ts";

const CHECKER_ONLY = /^(?:_typeshed|useful_types|mypy_boto3_\w+|types_\w+|\w+_stubs)$/;

/** Why a guarded import might fail if it ran. */
export function whyNotImportable(project: Project, from: Module, record: ImportRecord): string | undefined {
  const { layout, installed } = project;
  const { module, name } = record;
  const top = rootName(module);
  const target = layout.target(from, record);
  if (target !== undefined)
    return lacks(target, name, layout.loadedBy(from, record) !== target) ?? loadsSomethingAbsent(project, from, record);
  const isStub = [folderOf(from.path), from.importRoot].some((folder) =>
    layout.at(joinPath(folder, `${module.replaceAll(".", "/")}.pyi`)),
  );
  if (top === "" || isStub || top === "_typeshed") return `${module} exists only for type checkers`;
  if (STDLIB_MODULES.has(top))
    return name?.startsWith("_") ? `${module}.${name} may exist only for type checkers` : undefined;
  if (installed.has(top)) {
    const source = installed.find(module);
    return source && lacks(source, name, installed.has(`${module}.${name}`));
  }
  // A module that fails while it loads cannot get worse.
  if (record.usage === "load" && !CHECKER_ONLY.test(top)) return undefined;
  return `${top} is not installed in the environment of --python`;
}

/** A module of the project is often guarded because it needs an optional package. */
function loadsSomethingAbsent({ graph, installed }: Project, from: Module, record: ImportRecord): string | undefined {
  if (record.usage === "load") return undefined;
  const loaded = graph.surelyLoaded(from);
  const absent = [...close(new Set(graph.loadedBy(from, record)), graph.mustLoad)].find(
    (node) =>
      typeof node === "string" &&
      /^\w+$/.test(node) &&
      !loaded.has(node) &&
      !STDLIB_MODULES.has(node) &&
      !installed.has(node),
  );
  return absent && `${record.module} loads ${absent}, which is not installed in the environment of --python`;
}

function lacks(module: Module, name: string | undefined, isSubmodule: boolean): string | undefined {
  if (name === undefined || isSubmodule || module.summary.servesAnyName) return undefined;
  const bound = module.global(name)?.[1];
  const present = bound === undefined ? module.importsOf("*").length > 0 : bound >= 0;
  return present ? undefined : `${module.name} has no ${name} at run time`;
}
