import { join } from "node:path";
import { contains, isFile, isFolder, namesIn, realPathOf } from "./disk.ts";
import { isForeignFolder, isNotebook, kindByName } from "./kinds.ts";
import type { SecondName, SourceEntry } from "./model.ts";
import { byCodePoint } from "./order.ts";
import { childOf, nameOf, parentOf, toProjectPath } from "./paths.ts";

const isCode = (name: string): boolean => kindByName(name) === "module" || isNotebook(name);

/** Code that is linked in runs with the project. Any other folder may be as large as a disk. */
export function holdsCode(folder: string): boolean {
  return namesIn(folder).some(isCode);
}

/** Where a link to a folder leads. Undefined for any other link, and for one that could never add a module. */
export function linkedFolder(root: string, path: string): string | undefined {
  const absolute = join(root, path);
  const real = isFolder(absolute) ? realPathOf(absolute) : undefined;
  return real === undefined || isForeignFolder(nameOf(path)) ? undefined : real;
}

/** Under its own name and outside a package, a link offers no dotted name that its target lacks. */
export function secondName(root: string, path: string, target: string): SecondName[] {
  const inPackage = (each: string): boolean => isFile(join(root, childOf(parentOf(each), "__init__.py")));
  const isSame = nameOf(path) === nameOf(target) && !inPackage(path) && !inPackage(target);
  return isSame ? [] : [{ path, target }];
}

/** Sorts out the links to files, so that no file is listed twice. `folders` are those that were searched. */
export function resolveFileLinks(
  root: string,
  links: SourceEntry[],
  files: SourceEntry[],
  folders: string[],
): { added: SourceEntry[]; secondNames: SecondName[]; broken: string[] } {
  const result: ReturnType<typeof resolveFileLinks> = { added: [], secondNames: [], broken: [] };
  if (links.length === 0) return result;
  const listed = new Map(files.map(({ path }) => [path, path]));
  const searched = new Set(folders);
  for (const link of links.toSorted((a, b) => byCodePoint(a.path, b.path))) {
    const absolute = join(root, link.path);
    if (!isFile(absolute)) {
      // Emacs marks an open file with a broken link named `.#name`.
      if (isCode(link.path) && !nameOf(link.path).startsWith(".")) result.broken.push(link.path);
      continue;
    }
    const real = realPathOf(absolute) ?? absolute;
    const target = toProjectPath(root, real);
    const first = listed.get(target);
    if (first === undefined) {
      listed.set(target, link.path);
      // A link out of the project, or into a virtual environment, is no licence to change what lies there.
      result.added.push({ ...link, selected: link.selected && contains(root, real) && searched.has(parentOf(target)) });
    } else if (link.kind === "module") result.secondNames.push(...secondName(root, link.path, first));
  }
  return result;
}
