import { Installed } from "../../project/modules/installed.ts";
import type { ProjectFile } from "../../project/modules/layout.ts";
import type { ModuleSource } from "../../project/modules/module.ts";
import { Project } from "../../project/project.ts";
import { causeOf } from "../../source/disk.ts";
import { isNotebook } from "../../source/kinds.ts";
import type { Environment, Problem, Workspace } from "../../source/model.ts";
import { byCodePoint } from "../../source/order.ts";
import { toProjectPath } from "../../source/paths.ts";
import { isUnread } from "../../syntax/walk/rough-summary.ts";
import type { PlanRequest } from "../model.ts";
import type { Original } from "../passes/file-version.ts";
import { Contents, type ReadFile } from "../reading/contents.ts";
import { reportedOnce } from "../reading/faults.ts";
import type { Parsed } from "../reading/records.ts";
import type { Store } from "../reading/store.ts";
import { type Gap, secondNameGaps, unreadGap } from "./gaps.ts";
import { type NamedNotebook, openNotebooks } from "./notebooks.ts";

const WAYS_TO_SKIP = 'To pass over the file, mark it "# hintshift: skip-file" or as @generated, or pass --exclude';
const ONLY_SEARCHED = "so it was only searched for the names that it may take";

export interface Loaded {
  project: Project;
  /** Every Python file that could be parsed, by path. */
  originals: Map<string, Original>;
  /** Those among the originals whose bytes are a notebook's cells. */
  notebooks: Map<string, NamedNotebook>;
  /** Grows when an installed file turns out to be unreadable. */
  problems: Problem[];
}

/** Reads and parses the whole project, whichever of its files are to change. */
export async function loadProject(
  workspace: Workspace,
  environment: Environment,
  store: Store,
  onProgress: PlanRequest["onProgress"],
): Promise<Loaded> {
  const { read, gaps } = await readFiles(workspace, store, onProgress);
  const seen = read.map(({ entry: { path, kind }, parsed }): ProjectFile => ({ path, kind, source: parsed }));
  gaps.push(...secondNameGaps(workspace, seen));
  const kinds = new Map(workspace.files.map(({ path, kind }) => [path, kind]));
  const standIns = gaps.map(({ source, problem: { path } }): ProjectFile => {
    const kind = kinds.get(path);
    // A link or a folder must not be found by an import, as a file of its name would be.
    return kind === undefined ? { path: `${path}/`, kind: "text", source } : { path, kind, source };
  });
  const named = openNotebooks(workspace, store, read);
  // A notebook stays among the texts too, for the names that its magics and its cells in other languages take.
  const cells = named.files.map(({ entry: { path, kind }, parsed }): ProjectFile => ({ path, kind, source: parsed }));
  const files = [...seen, ...cells, ...standIns].sort((a, b) => byCodePoint(a.path, b.path));

  const problems = [
    ...workspace.problems,
    ...gaps.map(({ problem }) => problem),
    ...reportedOnce(read.flatMap((file) => faultIn(file) ?? [])),
    ...read.flatMap((file) => invalidityOf(workspace, file) ?? []),
    ...named.problems,
  ];
  const installed = new Installed(environment, (path) => readInstalled(workspace, store, path, problems));
  const project = Project.of(files, workspace.settings, installed);
  const originals = new Map<string, Original>();
  for (const { entry, job, parsed } of [...read, ...named.files]) {
    const module = project.layout.at(entry.path);
    if (entry.kind === "text" || module === undefined || parsed.failure !== undefined) continue;
    originals.set(entry.path, {
      module,
      bytes: job.bytes,
      parsed,
      get settings() {
        const settings = workspace.settingsFor(entry.path);
        return named.notebooks.get(entry.path)?.settingsFrom(settings) ?? settings;
      },
    });
  }
  return { project, originals, notebooks: named.notebooks, problems };
}

async function readFiles(
  workspace: Workspace,
  store: Store,
  onProgress: PlanRequest["onProgress"],
): Promise<{ read: ReadFile[]; gaps: Gap[] }> {
  const gaps = workspace.unreadFolders.map(({ path, cause }) =>
    unreadGap(workspace, path, `cannot read the folder: ${cause}`),
  );
  const contents = new Contents(workspace.root, workspace.files);
  const opened = workspace.files.flatMap((entry) => {
    try {
      return { entry, job: contents.jobFor(entry) };
    } catch (error) {
      gaps.push(unreadGap(workspace, entry.path, `cannot be read: ${causeOf(error)}`));
      return [];
    }
  });
  const records = await store.many(
    opened.map(({ job }) => job),
    (done, total) => onProgress?.({ phase: "reading", done, total }),
  );
  const read = opened.flatMap((file, index): ReadFile[] => {
    const parsed = records[index];
    if (parsed !== undefined && !isUnread(parsed.summary)) return [{ ...file, parsed }];
    gaps.push(unreadGap(workspace, file.entry.path, `cannot be read: ${parsed?.failure?.message}`));
    return [];
  });
  return { read, gaps };
}

/** A fault of ours is told wherever it struck. It is an error where it kept a file from being changed. */
function faultIn({ entry, parsed: { failure, summary } }: ReadFile): Problem | undefined {
  if (!failure?.isInternal) return undefined;
  const severity = entry.selected && !summary.skipped ? "error" : "warning";
  return { severity, path: entry.path, ...lineOf(failure), message: `${failure.message}, ${ONLY_SEARCHED}` };
}

/** Invalid code is told only where the user asked for a migration. Everywhere, the names that it may take stay. */
function invalidityOf(workspace: Workspace, { entry, job, parsed }: ReadFile): Problem | undefined {
  const { path } = entry;
  const { failure } = parsed;
  if (failure?.isInternal || parsed.summary.skipped) return undefined;
  if (!isNotebook(path)) {
    if (failure === undefined || !entry.selected) return undefined;
    return { severity: "error", path, ...lineOf(failure), message: `${failure.message}. ${WAYS_TO_SKIP}` };
  }
  const cause = job.kind === "notebook" ? failure?.message : "not a notebook of format 4";
  if (cause === undefined || entry.selected || !workspace.isAskedFor(path)) return undefined;
  return { severity: "warning", path, ...lineOf(failure), message: `${cause}, ${ONLY_SEARCHED}` };
}

/** Undefined for a file that cannot be read, which makes what it defines unknown. */
function readInstalled({ root }: Workspace, store: Store, path: string, problems: Problem[]): ModuleSource | undefined {
  try {
    return store.installed(path);
  } catch (error) {
    const message = `cannot be read: ${causeOf(error)}; what it defines counts as unknown`;
    problems.push({ severity: "warning", path: toProjectPath(root, path), message });
    return undefined;
  }
}

function lineOf(failure: Parsed["failure"]): Pick<Problem, "line"> {
  return failure?.line === undefined ? {} : { line: failure.line };
}
