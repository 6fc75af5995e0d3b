import { existsSync, realpathSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { emptyFolder, entriesOf, type Folder, folderAt } from "./file-tree.ts";
import { askRepository } from "./git.ts";

/** The settings that decide what git answers. None names a path, a remote or a program. */
const COPIED_SETTING =
  /^(core\.(filemode|symlinks|ignorecase|autocrlf|eol|precomposeunicode|abbrev|quotepath|sparsecheckout(cone)?)|index\.sparse|user\.(name|email)|extensions\.objectformat|status\.showuntrackedfiles)$/;

/** These outrank the user's global settings, which could start a hook or a daemon. */
const OWN_SETTINGS = [
  "[core]\nbare = false\nhooksPath = .git/hooks\nfsmonitor = false",
  "[gc]\nauto = 0",
  "[maintenance]\nauto = false",
  "[submodule]\nactive = .",
];

/**
 * A `.git` folder that answers as the repository of `workTree` does, and shares nothing with it. It is built up from
 * history, refs and index: a copy with the dangerous parts taken out would keep whichever part was forgotten.
 *
 * `stores` has, for each object store copied so far, its place in the copy. Worktrees of one repository share it.
 */
export function gitFolder(workTree: string, twin: string, stores: Map<string, string>): Folder {
  const pathOf = (flag: string): string => realpathSync(resolve(workTree, askRepository(workTree, "rev-parse", flag)));
  const [own, common] = [pathOf("--git-dir"), pathOf("--git-common-dir")];
  const folder = emptyFolder();
  const place = (path: string, entry: { kind: "file"; source: string } | { kind: "text"; text: string }): void => {
    const names = path.split("/");
    folderAt(folder, names.slice(0, -1)).entries.set(names.at(-1) ?? path, entry);
  };
  const write = (path: string, lines: string[]): void =>
    place(path, { kind: "text", text: lines.map((line) => `${line}\n`).join("") });
  const copy = (from: string, path: string): void => {
    if (existsSync(join(from, path))) place(path, { kind: "file", source: join(from, path) });
  };

  write("config", settingsOf(workTree));
  write("HEAD", [headOf(workTree)]);
  const refs = askRepository(workTree, "for-each-ref", "--format=%(objectname) %(refname) %(symref)").split("\n");
  const packed: string[] = [];
  for (const [object, name, target] of refs.map((line) => line.split(" "))) {
    if (name && target) write(name, [`ref: ${target}`]);
    else if (name) packed.push(`${object} ${name}`);
  }
  write("packed-refs", packed);
  folderAt(folder, ["refs", "heads"]);

  for (const path of ["shallow", "info/exclude", "info/attributes"]) copy(common, path);
  for (const { name } of entriesOf(own)) if (/^(index|sharedindex\.\w+)$/.test(name)) copy(own, name);
  copy(own, "info/sparse-checkout");
  const hookIndex = indexOfHook(own);
  if (hookIndex) place("index", { kind: "file", source: hookIndex });

  const copiedStore = stores.get(common);
  if (copiedStore) write("objects/info/alternates", [copiedStore]);
  else for (const store of objectStores(workTree, common)) addObjects(store, folderAt(folder, ["objects"]));
  stores.set(common, copiedStore ?? join(twin, ".git", "objects"));
  return folder;
}

function settingsOf(workTree: string): string[] {
  const copied = askRepository(workTree, "config", "--list", "--null")
    .split("\0")
    .map((setting) => setting.split("\n"))
    .filter(([key = ""]) => COPIED_SETTING.test(key))
    .map(([key = "", value = "true"]) => `[${key.replace(".", "]\n")} = "${value.replace(/["\\]/g, "\\$&")}"`);
  const format = copied.some((setting) => setting.startsWith("[extensions]")) ? 1 : 0;
  return [`[core]\nrepositoryformatversion = ${format}`, ...copied, ...OWN_SETTINGS];
}

function headOf(workTree: string): string {
  const branch = askRepository(workTree, "branch", "--show-current");
  return branch ? `ref: refs/heads/${branch}` : askRepository(workTree, "rev-parse", "HEAD");
}

/** During `git commit -a`, what is being committed stands in an index of its own. */
function indexOfHook(gitDirectory: string): string | undefined {
  const named = process.env.GIT_INDEX_FILE;
  return named && existsSync(named) && realpathSync(dirname(named)) === gitDirectory ? resolve(named) : undefined;
}

/** The repository's own, and those that it borrows from. */
function objectStores(workTree: string, common: string): string[] {
  const listing = askRepository(workTree, "-c", "core.quotePath=false", "count-objects", "-v");
  return [join(common, "objects"), ...(listing.match(/(?<=^alternate: ).*/gm) ?? [])];
}

/** Copied, not borrowed: git touches the files of a store that it borrows from. */
function addObjects(store: string, objects: Folder): void {
  for (const { name: group } of entriesOf(store).filter(({ name }) => /^(pack|[\da-f]{2})$/.test(name))) {
    for (const { name } of entriesOf(join(store, group))) {
      if (!/^([\da-f]+|.*\.(pack|idx|promisor))$/.test(name)) continue;
      folderAt(objects, [group]).entries.set(name, { kind: "file", source: join(store, group, name) });
    }
  }
}
