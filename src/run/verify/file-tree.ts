import { type Dirent, readdirSync } from "node:fs";

/** What the scratch copy should hold at one path. */
export type Entry = Folder | CopiedFile | { kind: "text"; text: string } | { kind: "link"; target: string };

export interface Folder {
  kind: "folder";
  entries: Map<string, Entry>;
}

export interface CopiedFile {
  kind: "file";
  source: string;
}

export const emptyFolder = (): Folder => ({ kind: "folder", entries: new Map() });

/** The folder that `names` lead to, made where it is missing. */
export function folderAt(folder: Folder, names: string[]): Folder {
  return names.reduce((parent, name) => {
    const found = parent.entries.get(name);
    const child = found?.kind === "folder" ? found : emptyFolder();
    parent.entries.set(name, child);
    return child;
  }, folder);
}

export function entriesOf(folder: string): Dirent[] {
  return unlessUnreadable(() => readdirSync(folder, { withFileTypes: true })) ?? [];
}

/** What is forbidden or gone, the user's code could not read in the project either. */
export function unlessUnreadable<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    if (["EACCES", "ENOENT"].includes((error as NodeJS.ErrnoException).code ?? "")) return undefined;
    throw error;
  }
}
