import {
  chmodSync,
  constants,
  copyFileSync,
  type Dirent,
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readlinkSync,
  realpathSync,
  rmSync,
  statSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, resolve, sep } from "node:path";
import type { FileResult } from "../model.ts";

const NOT_COPIED = new Set([".git", ".hg", ".svn", ".hintshift", ".tox", ".nox", ".mypy_cache", ".ruff_cache"]);
const BYTECODE = "__pycache__";
const OWNER_MAY_WRITE = 0o200;

/** A copy of the project in which its code may run, and which can be put back between runs. */
export class ScratchCopy {
  readonly project: string;
  readonly root: string;
  /** By path in the copy: what the file held when it was laid down, and its stamp then. */
  private readonly laid = new Map<string, { replacement: Uint8Array | undefined; stamp: string }>();
  /** Python trusts bytecode whose source has the same size and second, so each reset gets a second of its own. */
  private clock = Math.floor(Date.now() / 1000);

  constructor(project: string, root: string) {
    this.project = realpathSync(project);
    this.root = root;
  }

  /** Makes the copy equal to the project with `files` applied, undoing whatever the last run left in it. */
  reset(files: readonly FileResult[]): void {
    this.clock--;
    this.mirror(this.project, this.root, new Map(files.map(({ path, after }) => [join(this.root, path), after])));
  }

  private mirror(from: string, to: string, replacements: Map<string, Uint8Array>): void {
    if (!lstatSync(to, { throwIfNoEntry: false })?.isDirectory()) {
      rmSync(to, { force: true });
      mkdirSync(to, { recursive: true });
    }
    const entries = (unlessForbidden(() => readdirSync(from, { withFileTypes: true })) ?? []).filter(
      // The folder for temporary files, and the copy with it, may lie inside the project.
      ({ name }) => !NOT_COPIED.has(name) && name !== BYTECODE && join(from, name) !== dirname(dirname(this.root)),
    );
    const names = new Set([BYTECODE, ...entries.map(({ name }) => name)]);
    for (const name of readdirSync(to)) if (!names.has(name)) rmSync(join(to, name), { recursive: true, force: true });

    for (const entry of entries) {
      const [source, twin] = [join(from, entry.name), join(to, entry.name)];
      if (entry.isSymbolicLink()) link(this.insideCopy(resolve(from, readlinkSync(source))), twin);
      else if (isInstalledPackages(entry, source)) link(source, twin);
      else if (entry.isDirectory()) this.mirror(source, twin, replacements);
      else if (entry.isFile()) unlessForbidden(() => this.layFile(source, twin, replacements.get(twin)));
    }
  }

  private layFile(source: string, twin: string, replacement: Uint8Array | undefined): void {
    const laid = this.laid.get(twin);
    if (laid && laid.stamp === stampOf(twin) && sameBytes(laid.replacement, replacement)) return;
    rmSync(twin, { recursive: true, force: true });
    if (replacement) writeFileSync(twin, replacement);
    else copyFileSync(source, twin, constants.COPYFILE_FICLONE);
    chmodSync(twin, statSync(source).mode | OWNER_MAY_WRITE);
    utimesSync(twin, this.clock, this.clock);
    this.laid.set(twin, { replacement, stamp: stampOf(twin) });
  }

  private insideCopy(path: string): string {
    return (path + sep).startsWith(this.project + sep) ? this.root + path.slice(this.project.length) : path;
  }
}

/** Large and not ours to change, but a command such as `.venv/bin/pytest` needs them. */
function isInstalledPackages(entry: Dirent, path: string): boolean {
  if (!entry.isDirectory()) return false;
  return entry.name === "node_modules" || ["pyvenv.cfg", "conda-meta"].some((mark) => existsSync(join(path, mark)));
}

function link(target: string, path: string): void {
  rmSync(path, { recursive: true, force: true });
  symlinkSync(target, path);
}

function stampOf(path: string): string {
  const stats = lstatSync(path, { throwIfNoEntry: false });
  return `${stats?.size} ${stats?.mtimeMs} ${stats?.mode}`;
}

function sameBytes(a: Uint8Array | undefined, b: Uint8Array | undefined): boolean {
  return a && b ? Buffer.compare(a, b) === 0 : a === b;
}

/** What the user may not read, the user's code could not read either. */
function unlessForbidden<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "EACCES") return undefined;
    throw error;
  }
}
