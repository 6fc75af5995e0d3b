import { relative, sep } from "node:path";

// A project path is relative to the root, has forward slashes, and is "" for the root itself.

export function toProjectPath(root: string, absolutePath: string): string {
  return relative(root, absolutePath).replaceAll(sep, "/");
}

export function childOf(folder: string, name: string): string {
  return folder === "" ? name : `${folder}/${name}`;
}

export function parentOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf("/")));
}

export function nameOf(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

export function isWithin(folder: string, path: string): boolean {
  return folder === "" || path === folder || (path.startsWith(folder) && path[folder.length] === "/");
}
