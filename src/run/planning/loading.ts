import type { ProjectFile } from "../../project/modules/layout.ts";
import type { Module } from "../../project/modules/module.ts";
import { append } from "../../source/collections.ts";
import { isNotebook } from "../../source/kinds.ts";
import type { Problem, Workspace } from "../../source/model.ts";
import { byCodePoint } from "../../source/order.ts";
import { isUnread } from "../../syntax/walk/rough-summary.ts";
import { splitIntoParts } from "../memory/parts.ts";
import type { Original } from "../passes/file-version.ts";
import { reportedOnce } from "../reading/faults.ts";
import type { InstalledFiles } from "../reading/installed-files.ts";
import type { ProjectFiles, ReadFile } from "../reading/project-files.ts";
import type { Parsed } from "../reading/record-format.ts";
import { kindOfKey, type Store } from "../reading/store.ts";
import { secondNameGaps, unreadGap } from "./gaps.ts";
import { type NamedNotebook, openNotebooks } from "./notebooks.ts";
import { Part } from "./part.ts";

const WAYS_TO_SKIP = 'To pass over the file, mark it "# hintshift: skip-file" or as @generated, or pass --exclude';
const ONLY_SEARCHED = "so it was only searched for the names that it may take";

export interface Loaded {
  /** All files together, for what is asked of the whole repository. */
  whole: Part;
  partOf(path: string): Part;
  /** Every Python file that could be parsed, by path. */
  originals: Map<string, Original>;
  /** Those among the originals whose bytes are a notebook's cells. */
  notebooks: Map<string, NamedNotebook>;
  installed: InstalledFiles;
  problems: Problem[];
}

/** The files of each part, in their order. */
export function byPart({ partOf }: Loaded, originals: Original[]): Map<Part, Original[]> {
  const groups = new Map<Part, Original[]>();
  for (const original of originals) append(groups, partOf(original.module.path), original);
  return groups;
}

/** Makes the index of the whole project, whichever of its files are to change. */
export function loadProject(
  workspace: Workspace,
  found: ProjectFiles,
  installed: InstalledFiles,
  store: Store,
): Loaded {
  const isLost = ({ parsed }: ReadFile): boolean => parsed.failure !== undefined && isUnread(parsed.summary);
  const read = found.read.filter((file) => !isLost(file));
  const lost = found.read
    .filter(isLost)
    .map(({ entry: { path }, parsed }) => ({ path, cause: parsed.failure?.message }));
  const gaps = [
    ...workspace.unreadFolders.map(({ path, cause }) => unreadGap(workspace, path, `cannot read the folder: ${cause}`)),
    ...[...found.unread, ...lost].map(({ path, cause }) => unreadGap(workspace, path, `cannot be read: ${cause}`)),
  ];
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
  const parts = splitIntoParts(files, workspace.settings.sourceRoots, store.cache);
  const partByPath = new Map<string, Part>();
  for (const own of parts) {
    const part = new Part(own, workspace.settings, installed, store);
    for (const { path } of own) if (!partByPath.has(path)) partByPath.set(path, part);
  }
  const partOf = (path: string): Part => partByPath.get(path) ?? whole;
  const [only] = parts.length === 1 ? partByPath.values() : [];
  const whole = only ?? new Part(files, workspace.settings, installed, store);
  const originals = new Map<string, Original>();
  for (const { entry, parsed, bytes } of [...read, ...named.files]) {
    if (entry.kind === "text" || parsed.failure !== undefined) continue;
    originals.set(entry.path, {
      get module() {
        return partOf(entry.path).project.layout.at(entry.path) as Module;
      },
      get bytes() {
        return bytes();
      },
      parsed,
      facts: () => parsed.facts() ?? store.one({ bytes: bytes(), kind: "draft" }).facts(),
      get settings() {
        const settings = workspace.settingsFor(entry.path);
        return named.notebooks.get(entry.path)?.settingsFrom(settings) ?? settings;
      },
    });
  }
  return { whole, partOf, originals, notebooks: named.notebooks, installed, problems };
}

/** A fault of ours is told wherever it struck. It is an error where it kept a file from being changed. */
function faultIn({ entry, parsed: { failure, isSkipped } }: ReadFile): Problem | undefined {
  if (!failure?.isInternal) return undefined;
  const severity = entry.selected && !isSkipped ? "error" : "warning";
  return { severity, path: entry.path, ...lineOf(failure), message: `${failure.message}, ${ONLY_SEARCHED}` };
}

/** Invalid code is told only where the user asked for a migration. Everywhere, the names that it may take stay. */
function invalidityOf(workspace: Workspace, { entry, parsed }: ReadFile): Problem | undefined {
  const { path } = entry;
  const { failure } = parsed;
  if (failure?.isInternal || parsed.isSkipped) return undefined;
  if (!isNotebook(path)) {
    if (failure === undefined || !entry.selected) return undefined;
    return { severity: "error", path, ...lineOf(failure), message: `${failure.message}. ${WAYS_TO_SKIP}` };
  }
  const cause = kindOfKey(parsed.key) === "notebook" ? failure?.message : "not a notebook of format 4";
  if (cause === undefined || entry.selected || !workspace.isAskedFor(path)) return undefined;
  return { severity: "warning", path, ...lineOf(failure), message: `${cause}, ${ONLY_SEARCHED}` };
}

function lineOf(failure: Parsed["failure"]): Pick<Problem, "line"> {
  return failure?.line === undefined ? {} : { line: failure.line };
}
