import { rootName } from "../../source/collections.ts";
import { isNotebook } from "../../source/kinds.ts";
import { ConstraintGraph } from "../../syntax/records/constraint-graph.ts";
import { Op } from "../../syntax/records/constraints.ts";
import type { RoughSummary } from "../../syntax/walk/rough-summary.ts";
import { BUILD_FILE, type Layout, type ProjectFile } from "./layout.ts";
import { folderOf, type Module, NO_SOURCE } from "./module.ts";

/** Stands for all distributions at once. No folder has this name. */
export const EVERY_DISTRIBUTION = "/";
/** Packages that many distributions have, and none imports from another. */
const COMMONPLACE = /^(?:test(?:s|ing)?|docs?|examples?|scripts|tools|utils)$/;

const topFolderOf = (path: string): string => path.slice(0, Math.max(0, path.indexOf("/")));

export const isCode = ({ kind, path }: ProjectFile): boolean => kind !== "text" || isNotebook(path);

/**
 * Gives the distribution that a path lies in: the outermost folder with a build file, or else "" for the root. A build
 * file among the root's own code, as in its test data or examples, makes none.
 */
export function distributionsOf(files: ProjectFile[]): (path: string) => string {
  const folders = new Set(files.filter(({ path }) => BUILD_FILE.test(path)).map(({ path }) => folderOf(path)));
  const outermost = (path: string): string => {
    for (let slash = path.indexOf("/"); slash >= 0; slash = path.indexOf("/", slash + 1))
      if (folders.has(path.slice(0, slash))) return path.slice(0, slash);
    return "";
  };
  const rootsOwn = new Set(
    files.filter((file) => isCode(file) && outermost(file.path) === "").map(({ path }) => topFolderOf(path)),
  );
  return (path) => (rootsOwn.has(topFolderOf(path)) ? "" : outermost(path));
}

/** The distributions whose modules a file imports, or names in a string. */
export function linksOf(
  layout: Layout,
  file: ProjectFile,
  from: Module,
  distributionOf: (path: string) => string,
): string[] {
  const { imports, strings, imported = [], mayTakeAllOf, packageOptions }: RoughSummary = from.summary;
  if (mayTakeAllOf !== undefined || packageOptions !== undefined) return [EVERY_DISTRIBUTION];
  const graph = new ConstraintGraph(from.original);
  const texts = [...strings.map(([dotted]) => dotted), ...graph.nodes(Op.Text).map((node) => graph.name(node))];
  const named = [...new Set(texts)].flatMap((text) =>
    isCode(file) ? namedBy(layout, from, text) : layout.candidatesOf(from, rootName(text)),
  );
  const modules = [
    ...imports.flatMap((record) => layout.loadCandidates(from, record)),
    ...imported.flatMap((dotted) => layout.candidatesOf(from, dotted)),
    ...layout.conftestsOf(from),
    ...(from.parent ? [from.parent] : []),
    ...named,
  ];
  const paths = modules.flatMap(({ path, folders }) => (folders.length > 0 ? folders.map((each) => `${each}/`) : path));
  return [...new Set(paths.map(distributionOf))];
}

/** A word that matches another distribution's script, or a package off the import path, does so by chance. */
function namedBy(layout: Layout, from: Module, text: string): Module[] {
  const [top = "", next] = text.split(/[.:]/, 2);
  if (top === "" || COMMONPLACE.test(top)) return [];
  const isMeant = (module: Module): boolean =>
    module.original === NO_SOURCE
      ? layout.child(module, next ?? "") !== undefined
      : module.isPackage || next !== undefined;
  return layout
    .candidatesOf(from, top)
    .filter((module) => layout.isOnImportPath(module) && !BUILD_FILE.test(module.path) && isMeant(module));
}
