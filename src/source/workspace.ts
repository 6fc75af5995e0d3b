import { resolve } from "node:path";
import { changedFiles } from "./changed-files.ts";
import { discover } from "./discover.ts";
import { isFolder, realPathOf } from "./disk.ts";
import type { Comparison, Options, Problem, SourceEntry, Unsaved, Workspace } from "./model.ts";
import { byCodePoint } from "./order.ts";
import { isWithin, parentOf, toProjectPath } from "./paths.ts";
import { commonFolder, locatePaths, rootAround, whyMissing } from "./root.ts";
import { type FolderSettings, readFolderSettings } from "./settings/folder.ts";
import { checkFlags } from "./settings/options.ts";
import { PerFileSettings } from "./settings/per-file.ts";
import { findSourceRoots, mergeRunSettings, overruledKeys } from "./settings/per-run.ts";
import { locateUnsaved, withUnsaved } from "./unsaved.ts";

export { findRoot } from "./root.ts";

interface WorkspaceRequest extends Comparison {
  cwd: string;
  paths: string[];
  options: Options;
  /** If given, `paths` is empty. */
  unsaved?: Unsaved;
}

/** Finds the project around the paths, its files and its settings. Throws UsageError. */
export function openWorkspace(request: WorkspaceRequest): Workspace {
  const cwd = realPathOf(request.cwd) ?? resolve(request.cwd);
  const flags = checkFlags(request.options, cwd);
  const given = request.paths.map((path) => ({ path, missing: whyMissing(cwd, path) }));
  const present = given.filter(({ missing }) => missing === undefined).map(({ path }) => path);
  // With no path left there is no project, and the first path's absence stops the run.
  const { unsaved } = request;
  const buffer = unsaved && locateUnsaved(cwd, unsaved.path);
  const located = buffer ? [buffer] : locatePaths(cwd, present.length > 0 ? present : request.paths);
  const root = rootAround(cwd, located);
  const changed = changedFiles(root, request);
  const isChanged = (path: string): boolean => changed?.has(path) ?? true;
  const named = new Map(located.map((path) => [toProjectPath(root, path), path]));
  const found = discover(root, new Set(named.keys()));
  const { folders, settingsFiles, unreadFolders, secondNames, warnings } = found;
  const files = buffer ? withUnsaved(found.files, toProjectPath(root, buffer), unsaved.bytes) : found.files;

  const all = [...settingsFiles]
    .sort(([a], [b]) => byCodePoint(a, b))
    .map(([folder, names]) => readFolderSettings(root, folder, names));
  const perFile = new PerFileSettings(root, cwd, flags, new Map(all.map((layer) => [layer.folder, layer])));
  const selectedFolders = new Set<string>();
  for (const file of files) {
    file.selected &&= !perFile.isExcluded(file.path);
    if (file.selected) selectedFolders.add(parentOf(file.path));
  }

  // Settings that govern nothing in this run, such as those of test data, may be as wrong as they like.
  const around = perFile.layersAt(toProjectPath(root, commonFolder(located)));
  const inUse = new Set([...around, ...[...selectedFolders].flatMap((folder) => perFile.layersAt(folder))]);
  const covered = all.filter((layer) => inUse.has(layer));
  const fault = covered.find((layer) => layer.fault)?.fault;
  if (fault) throw fault;
  const governing = governingLayers(around, covered);

  return {
    root,
    settings: mergeRunSettings(flags, governing, all, findSourceRoots(root, all, folders.sort(byCodePoint))),
    // Only now, so that the same settings govern a file as in a run without the comparison.
    files: files.map((file) => (file.selected && !isChanged(file.path) ? { ...file, selected: false } : file)),
    unreadFolders,
    secondNames,
    problems: distinct([
      ...given.flatMap(({ path, missing: message }): Problem[] =>
        message === undefined ? [] : [{ severity: "error", path: toProjectPath(root, resolve(cwd, path)), message }],
      ),
      ...warnings.filter(({ path }) => !perFile.isExcluded(path)),
      ...covered.flatMap((layer) => layer.warnings),
      ...overruledKeys(flags, governing, covered),
      ...unusedPaths(named, files, perFile),
    ]),
    isExcluded: (path) => perFile.isExcluded(path),
    isAskedFor: (path) =>
      isChanged(path) && !perFile.isExcluded(path) && [...named.keys()].some((folder) => isWithin(folder, path)),
    settingsFor: (path) => perFile.settingsFor(path),
  };
}

/** The tables above the paths; failing those, the one below them, as in a repository with a `backend` folder. */
function governingLayers(around: FolderSettings[], covered: FolderSettings[]): FolderSettings[] {
  if (around.some((layer) => layer.own)) return around;
  const [outermost, ...others] = covered.filter((layer) => layer.own);
  return outermost && others.every((layer) => isWithin(outermost.folder, layer.folder)) ? [outermost] : [];
}

/** Says why a path that was asked for by name will not be changed. */
function unusedPaths(named: Map<string, string>, files: SourceEntry[], perFile: PerFileSettings): Problem[] {
  const selected = new Set(files.filter((file) => file.selected).map((file) => file.path));
  return [...named].flatMap(([path, absolute]): Problem[] => {
    if (path === "" || selected.has(path)) return [];
    const warn = (cause: string): Problem[] => [{ severity: "warning", path, message: `${cause}: left as it is` }];
    if ((realPathOf(absolute) ?? absolute) !== absolute) return warn("a symbolic link that leads out of the project");
    if (perFile.isExcluded(path)) return warn("matched by an exclude setting");
    return isFolder(absolute) ? [] : warn("not a Python source file");
  });
}

/** Several folders may extend the same broken file. */
function distinct(problems: Problem[]): Problem[] {
  return [...new Map(problems.map((problem) => [JSON.stringify(problem), problem])).values()];
}
