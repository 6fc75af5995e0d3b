import { rootName } from "../../source/collections.ts";
import { boundName, type ImportRecord, NEVER_RUNS } from "../../syntax/records/summary.ts";
import { STDLIB_MODULES } from "../libraries/stdlib-modules.ts";
import { close } from "../modules/components.ts";
import type { Installed } from "../modules/installed.ts";
import type { Layout } from "../modules/layout.ts";
import { folderOf, joinPath, type Module } from "../modules/module.ts";
import type { View } from "../modules/view.ts";
import type { Takes } from "../names/taken-names.ts";
import type { ImportGraph } from "./import-graph.ts";

interface Index {
  view: View;
  layout: Layout;
  installed: Installed;
  takes: Takes;
  graph: ImportGraph;
}

const CHECKER_ONLY = /^(?:_typeshed|useful_types|mypy_boto3_\w+|types_\w+|\w+_stubs)$/;

/** Why a guarded import might fail if it ran. */
export function whyNotImportable(project: Index, from: Module, record: ImportRecord): string | undefined {
  const { layout, installed } = project;
  const { module, name } = record;
  const top = rootName(module);
  const [target, rival] = layout.candidates(from, record);
  if (rival !== undefined && !record.neededAtLoad) return `${module} may mean ${target?.path} or ${rival.path}`;
  if (target !== undefined)
    return (
      lacks(project, target, name, layout.loadedBy(from, record) !== target) ??
      loadsSomethingAbsent(project, from, record)
    );
  const isStub = [folderOf(from.path), from.importRoot].some((folder) =>
    layout.at(joinPath(folder, `${module.replaceAll(".", "/")}.pyi`)),
  );
  if (top === "" || isStub || top === "_typeshed") return `${module} exists only for type checkers`;
  if (STDLIB_MODULES.has(top))
    return name?.startsWith("_") ? `${module}.${name} may exist only for type checkers` : undefined;
  const source = installed.find(module);
  const lack = source && lacks(project, source, name, installed.has(`${module}.${name}`));
  // A module that fails while it loads cannot get worse.
  if (lack !== undefined || (record.neededAtLoad && !CHECKER_ONLY.test(top))) return lack;
  const why = whyAbsent(project, from, top);
  return why && `${top} ${why}`;
}

/** A module that fails as it loads, and that nothing tries to load. */
export function isForCheckersOnly(project: Index, module: Module): boolean {
  const { view } = project;
  const fails = (record: ImportRecord): boolean =>
    record.neededAtLoad === true && view.of(module).global(boundName(record))?.[1] === NEVER_RUNS;
  return view.imports(module).some(fails) && project.takes.importers.mayNeverRun(module);
}

/** A module of the project is often guarded because it needs an optional package. */
function loadsSomethingAbsent(project: Index, from: Module, record: ImportRecord): string | undefined {
  if (record.neededAtLoad) return undefined;
  const { graph } = project;
  for (const node of close(new Set(graph.loadedBy(from, record)), graph.mustLoad)) {
    if (graph.surelyLoaded(from).has(node)) continue;
    if (typeof node !== "string") {
      if (isForCheckersOnly(project, node)) return `${node.name} loads only for type checkers`;
    } else if (/^\w+$/.test(node) && !STDLIB_MODULES.has(node)) {
      const why = whyAbsent(project, from, node);
      if (why !== undefined) return `${record.module} loads ${node}, which ${why}`;
    }
  }
  return undefined;
}

/** Why a third-party package may be missing where the module runs. */
function whyAbsent({ graph, installed, layout, view }: Index, from: Module, top: string): string | undefined {
  if (!installed.has(top)) return "is not installed in the environment of --python";
  if (graph.surelyLoaded(from).has(top)) return undefined;
  for (const module of layout.modules) {
    const attempt =
      rootName(module.name) === rootName(from.name) &&
      view.imports(module).find((record) => record.tolerant && rootName(record.module) === top);
    if (attempt) return `is optional (${module.path}:${attempt.line})`;
  }
  return undefined;
}

function lacks({ view }: Index, module: Module, name: string | undefined, isSubmodule: boolean): string | undefined {
  if (name === undefined || isSubmodule || view.of(module).summary.servesAnyName) return undefined;
  const bound = view.of(module).global(name)?.[1];
  const present = bound === undefined ? view.of(module).importsOf("*").length > 0 : bound >= 0;
  return present ? undefined : `${module.name} has no ${name} at run time`;
}
