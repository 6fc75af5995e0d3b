import { join, sep } from "node:path";
import { causeOf, contains, isFile, readTextIfAny } from "./disk.ts";
import { entriesOf, type FolderEntry, isUtf8Path } from "./file-names.ts";
import { type IgnoreChain, isIgnored, repositoryIgnores, withGitignore } from "./gitignore.ts";
import {
  FOREIGN_MARKERS,
  isForeignFolder,
  isNotebook,
  kindByName,
  mayHavePythonShebang,
  PACKAGING_FILES,
} from "./kinds.ts";
import { holdsCode, linkedFolder, resolveFileLinks, secondName } from "./links.ts";
import type { Problem, SecondName, SourceEntry, UnreadFolder } from "./model.ts";
import { byCodePoint } from "./order.ts";
import { childOf, nameOf, parentOf, toProjectPath } from "./paths.ts";
import { isPackaged, isRepository, isSharedFolder } from "./root.ts";
import { SETTINGS_FILES } from "./settings/files.ts";

export interface Discovery {
  /** Sorted. `selected` does not yet take `exclude` settings into account. */
  files: SourceEntry[];
  folders: string[];
  /** The names of the settings files in each folder that has any. */
  settingsFiles: Map<string, Set<string>>;
  unreadFolders: UnreadFolder[];
  secondNames: SecondName[];
  /** What was left out, or cannot be changed, for a reason that the user may not expect. */
  warnings: Problem[];
}

interface Walk extends Discovery {
  root: string;
  rootPrefix: string;
  inRepository: boolean;
  named: ReadonlySet<string>;
  /** The named paths and the folders above them. */
  towardsNamed: Set<string>;
  links: SourceEntry[];
  /** The folders outside the project that links have led to, by their real paths. */
  followed: Set<string>;
}

/** What a folder inherits from the one above it. */
interface Surroundings {
  ignores: IgnoreChain | undefined;
  selected: boolean;
  ignored: boolean;
  /** The folder above is entered only for a named path, so of its other folders only subpackages count. */
  passingThrough: boolean;
  /** It lies behind a link that leads out of the project, so nothing in it is changed. */
  linkedIn: boolean;
  inPackage: boolean;
  besidePackaging: boolean;
}

const BUILD_FOLDERS = new Set(["build", "dist", "buck-out", "htmlcov"]);
const SCRIPT_FOLDERS = new Set(["bin", "scripts"]);
const MARKERS = new Set([...FOREIGN_MARKERS, ...PACKAGING_FILES, ".git", ".gitignore", "__init__.py"]);

/** Lists the project with one system call a folder. `named` holds project paths. */
export function discover(root: string, named: ReadonlySet<string>): Discovery {
  const towardsNamed = new Set([""]);
  for (let path of named) for (; !towardsNamed.has(path); path = parentOf(path)) towardsNamed.add(path);
  const walk: Walk = {
    root,
    rootPrefix: root.endsWith(sep) ? root : root + sep,
    inRepository: isRepository(root),
    named,
    towardsNamed,
    links: [],
    files: [],
    folders: [],
    settingsFiles: new Map(),
    followed: new Set(),
    unreadFolders: [],
    secondNames: [],
    warnings: [],
  };
  visit(walk, "", {
    ignores: repositoryIgnores(root),
    selected: false,
    ignored: false,
    passingThrough: false,
    linkedIn: false,
    inPackage: false,
    besidePackaging: false,
  });
  const { folders, settingsFiles, unreadFolders, warnings } = walk;
  const { added, secondNames, broken } = resolveFileLinks(root, walk.links, walk.files, folders);
  for (const path of broken) warn(walk, path, "a symbolic link that leads to no file: not read");
  const files = [...walk.files, ...added].sort((a, b) => byCodePoint(a.path, b.path));
  return { files, folders, settingsFiles, unreadFolders, secondNames: [...walk.secondNames, ...secondNames], warnings };
}

function warn(walk: Walk, path: string, message: string): void {
  walk.warnings.push({ severity: "warning", path, message });
}

function visit(walk: Walk, folder: string, around: Surroundings): void {
  const name = nameOf(folder);
  const named = walk.named.has(folder);
  const wanted = walk.towardsNamed.has(folder);
  const ignored = around.ignored || (folder !== "" && isIgnored(around.ignores, folder, name, true));
  const outside = ignored || around.passingThrough;
  if (!wanted && (isForeignFolder(name) || (outside && !around.inPackage))) return;

  const entries = readFolder(walk, folder, wanted || !outside);
  const markers = new Set<string>();
  for (const entry of entries) if (MARKERS.has(entry.name)) markers.add(entry.name);
  const isPackage = markers.has("__init__.py");
  const foreign = folder === "" ? isLooseRoot(walk) : isForeign(walk, folder, markers, around);
  if (!wanted && (foreign || (outside && !isPackage))) return;

  const isSubmodule = folder !== "" && walk.inRepository && markers.has(".git");
  const inside: Surroundings = {
    // A named folder is meant whole, even where the rules above it ignore it.
    ignores: named && ignored ? undefined : around.ignores,
    selected: named || (around.selected && !ignored && !foreign && !isSubmodule),
    ignored: ignored && !named,
    passingThrough: (foreign || outside) && !named,
    linkedIn: around.linkedIn,
    inPackage: isPackage,
    besidePackaging: folder === "" || PACKAGING_FILES.some((file) => markers.has(file)),
  };
  if (markers.has(".gitignore")) addGitignore(walk, folder, inside);
  if (!inside.linkedIn) walk.folders.push(folder);
  // With a virtual environment made in the project's own folder, bin holds the installer's scripts.
  const holdsScripts = SCRIPT_FOLDERS.has(name) && !isFile(join(walk.root, folder, "activate"));
  for (const entry of entries) {
    const path = childOf(folder, entry.name);
    const real = entry.isSymbolicLink() ? linkedFolder(walk.root, path) : undefined;
    if (entry.isDirectory()) visit(walk, path, inside);
    else if (real !== undefined) visitLink(walk, path, real, inside);
    else addFile(walk, folder, entry, inside, holdsScripts);
  }
}

function readFolder(walk: Walk, folder: string, counts: boolean): FolderEntry[] {
  try {
    return entriesOf(walk.rootPrefix + folder);
  } catch (error) {
    if (counts) walk.unreadFolders.push({ path: folder, cause: causeOf(error) });
    else warn(walk, folder, `cannot read this ignored folder: ${causeOf(error)}`);
    return [];
  }
}

function addGitignore(walk: Walk, folder: string, inside: Surroundings): void {
  const path = childOf(folder, ".gitignore");
  if (isFile(walk.rootPrefix + path) && readTextIfAny(walk.rootPrefix + path) === undefined) {
    warn(walk, path, "cannot be read, so of what it governs only the paths that are named are changed");
    inside.selected = false;
  }
  inside.ignores = withGitignore(inside.ignores, walk.root, folder);
}

function visitLink(walk: Walk, path: string, real: string, around: Surroundings): void {
  if (contains(walk.root, real)) {
    walk.secondNames.push(...secondName(walk.root, path, toProjectPath(walk.root, real)));
    return;
  }
  // To git a link is a file, though the rule was most likely written for a folder.
  const ignored = around.ignored || [true, false].some((as) => isIgnored(around.ignores, path, nameOf(path), as));
  if (walk.followed.has(real) || ((ignored || around.passingThrough) && !around.inPackage)) return;
  if (holdsCode(real) && !contains(real, walk.root)) {
    walk.followed.add(real);
    visit(walk, path, { ...around, linkedIn: true });
  } else if (!ignored && !walk.named.has(path)) {
    warn(walk, path, "a symbolic link to a folder outside the project: not read");
  }
}

/** A loose file in a home or temporary folder has its neighbours for a project, not all that lies below. */
function isLooseRoot({ root }: Walk): boolean {
  return isSharedFolder(root) && !isPackaged(root);
}

function isForeign(walk: Walk, folder: string, markers: Set<string>, around: Surroundings): boolean {
  const name = nameOf(folder);
  if (isForeignFolder(name) || FOREIGN_MARKERS.some((marker) => markers.has(marker))) return true;
  // Tools keep worktrees and clones, which repeat the project's modules, in hidden folders.
  if (markers.has(".git") && /(^|\/)\./.test(folder)) return true;
  if (markers.has("__init__.py") || around.inPackage) return false;
  if (name === "_build" || (BUILD_FOLDERS.has(name) && around.besidePackaging)) return true;
  // Old virtualenv wrote no pyvenv.cfg.
  return name.includes("env") && isFile(join(walk.root, folder, "bin", "activate"));
}

function addFile(walk: Walk, folder: string, entry: FolderEntry, inside: Surroundings, holdsScripts: boolean): void {
  const { name } = entry;
  if (SETTINGS_FILES.has(name) && !inside.linkedIn)
    walk.settingsFiles.set(folder, (walk.settingsFiles.get(folder) ?? new Set()).add(name));
  const path = childOf(folder, name);
  const named = walk.towardsNamed.has(folder) && walk.named.has(path);
  let kind = kindByName(name);
  if (kind === undefined) {
    const mayBeScript = (named || (holdsScripts && !name.includes("."))) && isFile(walk.rootPrefix + path);
    if (!mayBeScript || !mayHavePythonShebang(walk.rootPrefix + path)) return;
    kind = "module";
  }
  // An ignored module, such as a generated one, is still read: it runs with the others and takes names from them.
  const ignored = inside.ignored || isIgnored(inside.ignores, path, name, false);
  if (ignored && kind === "text" && !isNotebook(name)) return;
  const isMigrated = kind !== "text" || (named && isNotebook(name));
  const isAskedFor = isMigrated && !inside.linkedIn && (named || (inside.selected && !ignored));
  const selected = isAskedFor && isUtf8Path(path);
  if (isAskedFor && !selected) warn(walk, path, "its name is not UTF-8, so it is read but not changed");
  if (entry.isFile()) walk.files.push({ path, kind, selected });
  else if (entry.isSymbolicLink()) walk.links.push({ path, kind, selected });
  else if (isAskedFor) warn(walk, path, "not a regular file: not read");
}
