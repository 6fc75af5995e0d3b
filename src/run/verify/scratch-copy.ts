import {
  chmodSync,
  constants,
  copyFileSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  rmSync,
  statSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { join, relative, sep } from "node:path";
import type { FileResult } from "../model.ts";
import { BYTECODE, CopyLayout } from "./copy-layout.ts";
import { type Entry, type Folder, unlessUnreadable } from "./file-tree.ts";
import { GitError, gitInCopy } from "./git.ts";
import type { Unproven } from "./model.ts";

const OWNER_MAY_WRITE = 0o200;

/** A copy of the project in which its code may run, and which can be put back between runs. */
export class ScratchCopy {
  readonly project: string;
  readonly root: string;
  /** Where git does not work as it does in the project. */
  readonly gaps: Unproven[];
  private readonly layout: CopyLayout;
  /** By path in the copy: what the file held when it was laid down, and its stamp then. */
  private readonly laid = new Map<string, { replacement: Uint8Array | undefined; stamp: string }>();
  /** Python trusts bytecode whose source has the same size and second, so each reset gets a second of its own. */
  private clock = Math.floor(Date.now() / 1000);

  constructor(project: string, scratch: string) {
    this.layout = new CopyLayout(project, scratch);
    this.project = this.layout.project;
    this.root = this.layout.root;
    this.gaps = [...this.layout.gaps];
  }

  /** Makes the copy equal to the project with `files` applied, undoing whatever the last run left in it. */
  reset(files: readonly Pick<FileResult, "path" | "after">[]): void {
    const { tree, top, workTrees } = this.layout;
    this.clock--;
    this.layFolder(tree, top, new Map(files.map(({ path, after }) => [join(this.root, path), after])));
    for (const workTree of workTrees) this.refreshIndex(workTree);
  }

  private layFolder({ entries }: Folder, path: string, replacements: Map<string, Uint8Array>): void {
    if (!lstatSync(path, { throwIfNoEntry: false })?.isDirectory()) {
      remove(path);
      mkdirSync(path, { recursive: true });
    }
    for (const name of readdirSync(path)) if (!entries.has(name) && name !== BYTECODE) remove(join(path, name));
    for (const [name, entry] of entries) {
      const twin = join(path, name);
      if (entry.kind === "folder") this.layFolder(entry, twin, replacements);
      else unlessUnreadable(() => this.layFile(entry, twin, replacements.get(twin)));
    }
  }

  private layFile(entry: Exclude<Entry, Folder>, twin: string, replacement: Uint8Array | undefined): void {
    const laid = this.laid.get(twin);
    if (laid && laid.stamp === stampOf(twin) && sameBytes(laid.replacement, replacement)) return;
    remove(twin);
    if (entry.kind === "link") symlinkSync(entry.target, twin);
    else if (entry.kind === "text") writeFileSync(twin, entry.text);
    else {
      if (replacement) writeFileSync(twin, replacement);
      else copyFileSync(entry.source, twin, constants.COPYFILE_FICLONE);
      chmodSync(twin, statSync(entry.source).mode | OWNER_MAY_WRITE);
      utimesSync(twin, this.clock, this.clock);
    }
    this.laid.set(twin, { replacement, stamp: stampOf(twin) });
  }

  /** To git's plumbing a file with a new date is modified, and one that was not copied is deleted. */
  private refreshIndex(workTree: string): void {
    try {
      if (workTree === this.layout.top && workTree !== this.root) {
        const outside = `:(exclude,literal)${relative(workTree, this.root).replaceAll(sep, "/")}`;
        const notCopied = gitInCopy(workTree, ["ls-files", "-z", "--", outside]);
        gitInCopy(workTree, ["update-index", "--skip-worktree", "-z", "--stdin"], notCopied);
      }
      gitInCopy(workTree, ["update-index", "-q", "--unmerged", "--ignore-submodules", "--refresh"]);
    } catch (error) {
      if (!(error instanceof GitError)) throw error;
      const subject = `git in ${join(this.project, relative(this.root, workTree))}`;
      if (!this.gaps.some((gap) => gap.subject === subject))
        this.gaps.push({ subject, reason: `fails in the copy (${error.message})` });
    }
    // The next reset keeps this index, and so reads only the files that it lays anew.
    const index = join(workTree, ".git", "index");
    this.laid.set(index, { replacement: undefined, stamp: stampOf(index) });
  }
}

function remove(path: string): void {
  rmSync(path, { recursive: true, force: true });
}

function stampOf(path: string): string {
  const stats = lstatSync(path, { throwIfNoEntry: false });
  return `${stats?.size} ${stats?.mtimeMs} ${stats?.mode}`;
}

function sameBytes(a: Uint8Array | undefined, b: Uint8Array | undefined): boolean {
  return a && b ? Buffer.compare(a, b) === 0 : a === b;
}
