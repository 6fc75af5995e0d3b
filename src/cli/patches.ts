import { join } from "node:path";
import type { FileResult, Piece, Plan, PlannedChange } from "../run/model.ts";
import type { FolderKind } from "../run/state/output-folder.ts";
import { diff } from "../run/writing/plan-diff.ts";
import { readCodeOwners } from "../source/code-owners.ts";
import { remember } from "../source/collections.ts";
import { isFile } from "../source/disk.ts";
import { byCodePoint } from "../source/order.ts";
import { parentOf } from "../source/paths.ts";
import type { Action } from "./arguments.ts";
import { shortened } from "./one-line.ts";
import { printable } from "./text.ts";

/** `git apply` and `patch` pass over what stands before a diff. */
const OPENING = "From hintshift, for ";
const REST = "";
const MAX_NAME = 60;

export const PATCHES: FolderKind = {
  name: "patch",
  extension: ".patch",
  recognises: (bytes) => bytes.toString("latin1", 0, OPENING.length) === OPENING,
};

export interface Patch extends Piece {
  /** Of its file. */
  name: string;
}

/** Gives the owner, or the package or folder, that a path is split by. Throws UsageError. */
export function groupingFor(root: string, { split }: Action): (path: string) => string {
  if (split === "owner") {
    const ownerOf = readCodeOwners(root);
    return (path) => ownerOf(path) ?? REST;
  }
  const packages = new Map<string, string | undefined>();
  const outermostPackage = (folder: string): string | undefined =>
    remember(packages, folder, () => {
      if (folder === "") return undefined;
      return outermostPackage(parentOf(folder)) ?? (isFile(join(root, folder, "__init__.py")) ? folder : undefined);
    });
  return (path) => outermostPackage(parentOf(path)) ?? parentOf(path).split("/")[0] ?? REST;
}

/** `files` are what the changes make, and may hold the review's comments besides. */
export function patchesOf(
  plan: Plan,
  changes: PlannedChange[],
  files: FileResult[],
  groupOf: (path: string) => string,
): Patch[] {
  const accepted = new Set(changes.map(({ id }) => id));
  const split = plan.split(groupOf, ({ id }) => accepted.has(id));
  const groupsByPath = new Map(split.flatMap((piece) => piece.files.map(({ path }) => [path, piece.groups])));
  const pieces = new Map<string, Piece>();
  for (const file of files) {
    const groups = groupsByPath.get(file.path) ?? [groupOf(file.path)];
    remember(pieces, groups.join("\0"), (): Piece => ({ groups, files: [] })).files.push(file);
  }
  const taken = new Set<string>();
  return [...pieces]
    .sort(([a], [b]) => byCodePoint(a, b))
    .map(([, piece]) => ({ ...piece, name: freeName(piece.groups, taken) }))
    .sort((a, b) => byCodePoint(a.name, b.name));
}

/** Harmless in a shell, and distinct where file names have no case. */
function freeName(groups: string[], taken: Set<string>): string {
  const words = groups.map((group) => (group === REST ? "rest" : (group.match(/[\p{L}\p{N}_]+/gu) ?? ["_"]).join("-")));
  const stem = shortened(words.join("+"), MAX_NAME).replace("…", "--");
  let name = stem;
  for (let count = 2; taken.has(name.toLowerCase()); count++) name = `${stem}-${count}`;
  taken.add(name.toLowerCase());
  return name + PATCHES.extension;
}

export function recipientsOf({ groups }: Piece): string {
  const names = groups.map((group) => (group === REST ? "the rest" : printable(group))).join(" and ");
  return groups.length > 1 ? `${names}, whose changes here must be merged together` : names;
}

export function bytesOf(patch: Patch): Buffer {
  return Buffer.concat([Buffer.from(`${OPENING}${recipientsOf(patch)}.\n\n`), diff(patch.files)]);
}
