import type { ProjectFile } from "../../project/modules/layout.ts";
import type { ModuleSource } from "../../project/modules/module.ts";
import type { Problem, SecondName, Workspace } from "../../source/model.ts";
import { nameOf } from "../../source/paths.ts";
import { unreadSummary } from "../../syntax/walk/rough-summary.ts";

/** Something of the project that the run cannot see into: what stands in for it, and what the user is told. */
export interface Gap {
  source: ModuleSource;
  problem: Problem;
}

/** Code that is not read may need any name of any module. Only the user can say that it needs none. */
export function unreadGap(workspace: Workspace, path: string, cause: string): Gap {
  const isWaived = workspace.isExcluded(path);
  const outcome = isWaived
    ? "it is excluded, so the run goes on without knowing what it needs"
    : "it may need any name, so every import stays. To go on without it, pass --exclude";
  const summary = unreadSummary(isWaived ? undefined : "");
  return {
    source: { summary, constraints: () => undefined },
    problem: { severity: isWaived ? "warning" : "error", path: path || ".", message: `${cause}; ${outcome}` },
  };
}

/** What goes through a module's second name is not followed, so all stays in a module that is used by one. */
export function secondNameGaps(workspace: Workspace, files: ProjectFile[]): Gap[] {
  const links = workspace.secondNames.filter(({ path }) => !workspace.isExcluded(path));
  if (links.length === 0) return [];
  const spelt = new Set(
    files.flatMap(({ source: { summary } }) =>
      [
        ...summary.imports.flatMap(({ module, name = "", chains }) => [module, name, ...chains.map(([path]) => path)]),
        ...summary.strings.map(([dotted]) => dotted),
      ].flatMap((dotted) => dotted.split(".")),
    ),
  );
  const isUsed = ({ path }: SecondName): boolean => spelt.has(nameOf(path.replace(/\/__init__\.py$|\.pyw?$/, "")));
  return links.filter(isUsed).map(({ path, target }) => ({
    source: { summary: unreadSummary(target), constraints: () => undefined },
    problem: {
      severity: "warning",
      path,
      message: `a symbolic link by which ${target || "the project"} may be imported, so every import there stays. If it is not, pass --exclude for the link`,
    },
  }));
}
