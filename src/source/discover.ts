import { type Dirent, readdirSync } from "node:fs";
import { join, sep } from "node:path";
import { causeOf, contains, isFile, realPathOf } from "./disk.ts";
import { type IgnoreChain, isIgnored, repositoryIgnores, withGitignore } from "./gitignore.ts";
import { FOREIGN_MARKERS, hasPythonShebang, isForeignFolder, kindByName, PACKAGING_FILES } from "./kinds.ts";
import type { Problem, SourceEntry } from "./model.ts";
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
  problems: Problem[];
}

interface Walk extends Discovery {
  root: string;
  rootPrefix: string;
  inRepository: boolean;
  named: ReadonlySet<string>;
  /** The named paths and the folders above them. */
  towardsNamed: Set<string>;
  links: SourceEntry[];
}

/** What a folder inherits from the one above it. */
interface Surroundings {
  ignores: IgnoreChain | undefined;
  selected: boolean;
  ignored: boolean;
  /** The folder above is entered only for a named path, so of its other folders only subpackages count. */
  passingThrough: boolean;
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
    problems: [],
  };
  visit(walk, "", {
    ignores: repositoryIgnores(root),
    selected: false,
    ignored: false,
    passingThrough: false,
    inPackage: false,
    besidePackaging: false,
  });
  addLinks(walk);
  walk.files.sort((a, b) => byCodePoint(a.path, b.path));
  return { files: walk.files, folders: walk.folders, settingsFiles: walk.settingsFiles, problems: walk.problems };
}

function visit(walk: Walk, folder: string, around: Surroundings): void {
  const name = nameOf(folder);
  const named = walk.named.has(folder);
  const wanted = walk.towardsNamed.has(folder);
  const ignored = around.ignored || (folder !== "" && isIgnored(around.ignores, folder, name, true));
  const outside = ignored || around.passingThrough;
  if (!wanted && (isForeignFolder(name) || (outside && !around.inPackage))) return;

  const entries = readFolder(walk, folder, named || (around.selected && !ignored));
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
    inPackage: isPackage,
    besidePackaging: folder === "" || PACKAGING_FILES.some((file) => markers.has(file)),
  };
  if (markers.has(".gitignore")) inside.ignores = withGitignore(inside.ignores, walk.root, folder);
  walk.folders.push(folder);
  // With a virtual environment made in the project's own folder, bin holds the installer's scripts.
  const holdsScripts = SCRIPT_FOLDERS.has(name) && !isFile(join(walk.root, folder, "activate"));
  for (const entry of entries) {
    if (entry.isDirectory()) visit(walk, childOf(folder, entry.name), inside);
    else if (entry.isFile() || entry.isSymbolicLink()) addFile(walk, folder, entry, inside, holdsScripts);
  }
}

function readFolder(walk: Walk, folder: string, selected: boolean): Dirent[] {
  try {
    return readdirSync(walk.rootPrefix + folder, { withFileTypes: true });
  } catch (error) {
    const message = `cannot read the folder: ${causeOf(error)}`;
    walk.problems.push({ severity: selected ? "error" : "warning", path: folder || ".", message });
    return [];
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

function addFile(walk: Walk, folder: string, entry: Dirent, inside: Surroundings, holdsScripts: boolean): void {
  const { name } = entry;
  if (SETTINGS_FILES.has(name)) walk.settingsFiles.set(folder, (walk.settingsFiles.get(folder) ?? new Set()).add(name));
  const path = childOf(folder, name);
  const named = walk.towardsNamed.has(folder) && walk.named.has(path);
  let kind = kindByName(name);
  if (kind === undefined) {
    const mayBeScript = entry.isFile() && (named || (holdsScripts && !name.includes(".")));
    if (!mayBeScript || !hasPythonShebang(walk.rootPrefix + path)) return;
    kind = "module";
  }
  // An ignored module, such as a generated one, is still read: it runs with the others and takes names from them.
  const ignored = inside.ignored || isIgnored(inside.ignores, path, name, false);
  if (ignored && kind === "text") return;
  const selected = kind !== "text" && (named || (inside.selected && !ignored));
  (entry.isFile() ? walk.files : walk.links).push({ path, kind, selected });
}

/** A link counts only when it leads to a file of the project that is not listed under another name. */
function addLinks(walk: Walk): void {
  if (walk.links.length === 0) return;
  const listed = new Set(walk.files.map((file) => file.path));
  const folders = new Set(walk.folders);
  for (const link of walk.links.sort((a, b) => byCodePoint(a.path, b.path))) {
    const real = realPathOf(walk.rootPrefix + link.path);
    if (real === undefined || !contains(walk.root, real) || !isFile(real)) continue;
    const target = toProjectPath(walk.root, real);
    if (listed.has(target)) continue;
    listed.add(target);
    // A link into a skipped folder, such as a virtual environment, is no licence to change what lies there.
    walk.files.push({ ...link, selected: link.selected && folders.has(parentOf(target)) });
  }
}
