import { type Dirent, existsSync, readlinkSync, realpathSync } from "node:fs";
import { basename, dirname, join, relative, resolve, sep } from "node:path";
import { emptyFolder, entriesOf, type Folder, folderAt } from "./file-tree.ts";
import { GitError } from "./git.ts";
import { gitFolder } from "./git-folder.ts";
import type { Unproven } from "./model.ts";

export const BYTECODE = "__pycache__";
const NOT_COPIED = new Set([
  BYTECODE,
  ".git",
  ".hg",
  ".svn",
  ".hintshift",
  ".tox",
  ".nox",
  ".mypy_cache",
  ".ruff_cache",
]);
const RULES_OF_GIT = [".gitignore", ".gitattributes"];

/** What a copy of the project holds, and where. */
export class CopyLayout {
  readonly project: string;
  /** The project's place in the copy. */
  readonly root: string;
  /** The place of `tree`: `root`, or the root of a repository around it. */
  readonly top: string;
  readonly tree = emptyFolder();
  /** The folders of the copy that have a `.git`. */
  readonly workTrees: string[] = [];
  /** The repositories that could not be copied. */
  readonly gaps: Unproven[] = [];
  private readonly scratch: string;
  private readonly objectStores = new Map<string, string>();

  /** The copy will lie in `scratch`. */
  constructor(project: string, scratch: string) {
    this.project = realpathSync(project);
    this.scratch = scratch;
    const outermost = workTreeAround(this.project) ?? this.project;
    this.top = join(scratch, "copy", basename(outermost) || "root");
    this.root = join(this.top, relative(outermost, this.project));

    let [from, folder] = [outermost, this.tree];
    if (outermost !== this.project) this.addRepository(outermost, this.top, folder);
    for (const step of relative(outermost, this.project).split(sep).filter(Boolean)) {
      for (const name of RULES_OF_GIT.filter((name) => existsSync(join(from, name))))
        folder.entries.set(name, { kind: "file", source: join(from, name) });
      [from, folder] = [join(from, step), folderAt(folder, [step])];
    }
    this.addFolder(this.project, folder);
  }

  private addFolder(from: string, folder: Folder): void {
    if (isWorkTree(from)) this.addRepository(from, this.twinOf(from), folder);
    for (const entry of entriesOf(from)) {
      const { name } = entry;
      const source = join(from, name);
      // The folder for temporary files, and the copy with it, may lie inside the project.
      if (NOT_COPIED.has(name) || source === this.scratch) continue;
      if (entry.isSymbolicLink()) folder.entries.set(name, { kind: "link", target: this.linkTarget(source) });
      else if (isInstalledPackages(entry, source)) folder.entries.set(name, linksToContents(source));
      else if (entry.isDirectory()) this.addFolder(source, folderAt(folder, [name]));
      else if (entry.isFile()) folder.entries.set(name, { kind: "file", source });
    }
  }

  private addRepository(workTree: string, twin: string, folder: Folder): void {
    try {
      folder.entries.set(".git", gitFolder(workTree, twin, this.objectStores));
      this.workTrees.push(twin);
    } catch (error) {
      if (!(error instanceof GitError)) throw error;
      this.gaps.push({ subject: `git in ${workTree}`, reason: `the copy has no .git there (${error.message})` });
    }
  }

  /** A link that stays inside the project keeps its text, which git compares. */
  private linkTarget(link: string): string {
    const written = readlinkSync(link);
    const twin = this.twinOf(resolve(dirname(link), written));
    return resolve(dirname(this.twinOf(link)), written) === twin ? written : twin;
  }

  private twinOf(path: string): string {
    return (path + sep).startsWith(this.project + sep) ? this.root + path.slice(this.project.length) : path;
  }
}

const isWorkTree = (folder: string): boolean => existsSync(join(folder, ".git"));

function workTreeAround(folder: string): string | undefined {
  if (isWorkTree(folder)) return folder;
  return dirname(folder) === folder ? undefined : workTreeAround(dirname(folder));
}

/** Large and not ours to change, but a command such as `.venv/bin/pytest` needs them. */
function isInstalledPackages(entry: Dirent, path: string): boolean {
  if (!entry.isDirectory()) return false;
  return entry.name === "node_modules" || ["pyvenv.cfg", "conda-meta"].some((mark) => existsSync(join(path, mark)));
}

/** A folder and no link, or a pattern such as `.venv/` would not make git ignore it. */
function linksToContents(source: string): Folder {
  const folder = emptyFolder();
  for (const entry of entriesOf(source).filter(({ name }) => name !== ".git")) {
    const path = join(source, entry.name);
    // Git does not follow a link to a .gitignore.
    folder.entries.set(
      entry.name,
      entry.name === ".gitignore" ? { kind: "file", source: path } : { kind: "link", target: path },
    );
  }
  return folder;
}
