import { append } from "../../../source/collections.ts";
import type { ReportChange, ReportFile, ReportKept } from "./model.ts";
import type { Route } from "./route.ts";

/** A folder with what it holds, or a file. */
export interface Branch {
  name: string;
  path: string;
  changes: number;
  kept: number;
  /** The largest first. Empty for a file. */
  children: Branch[];
}

export const sizeOf = ({ changes, kept }: Branch): number => changes + kept;

/** The files below the route's path, with only the changes and kept imports that its filters let through. */
export function filtered(files: ReportFile[], { path, cause, setting, transform, search }: Route): ReportFile[] {
  const words = search.toLowerCase().split(/\s+/).filter(Boolean);
  return files.flatMap((file) => {
    if (path !== "" && !`${file.path}/`.startsWith(`${path}/`)) return [];
    const isFound = ({ message }: ReportChange | ReportKept): boolean =>
      words.every((word) => `${file.path} ${message}`.toLowerCase().includes(word));
    const changes = file.changes.filter(
      (change) => !cause && (!transform || change.transform === transform) && isFound(change),
    );
    const kept = file.kept.filter(
      (each) =>
        !transform && (!cause || each.cause === cause) && (!setting || each.settledBy === setting) && isFound(each),
    );
    return changes.length + kept.length > 0 ? { ...file, changes, kept } : [];
  });
}

/** What a folder holds. A folder with nothing but one folder in it is joined with that, as in `src/shop`. */
export function branchesOf(folder: string, files: ReportFile[]): Branch[] {
  const prefix = folder === "" ? "" : `${folder}/`;
  const groups = groupedBy(files, ({ path }) => path.slice(prefix.length).split("/", 1)[0] ?? "");
  const branches = groups.map(([name, held]): Branch => {
    const path = prefix + name;
    const children = held[0]?.path === path ? [] : branchesOf(path, held);
    const [only] = children;
    if (children.length === 1 && only?.children.length) return { ...only, name: `${name}/${only.name}` };
    const count = (key: "changes" | "kept"): number => held.reduce((sum, file) => sum + file[key].length, 0);
    return { name, path, changes: count("changes"), kept: count("kept"), children };
  });
  return branches.sort((a, b) => sizeOf(b) - sizeOf(a));
}

/** The largest group first. */
export function groupedBy<Item>(items: Item[], keyOf: (item: Item) => string): [string, Item[]][] {
  const groups = new Map<string, Item[]>();
  for (const item of items) append(groups, keyOf(item), item);
  return [...groups].sort(([, a], [, b]) => b.length - a.length);
}
