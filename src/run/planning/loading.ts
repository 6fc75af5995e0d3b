import { readFileSync, statSync } from "node:fs";
import { Installed } from "../../project/modules/installed.ts";
import type { ProjectFile } from "../../project/modules/layout.ts";
import { NO_SOURCE } from "../../project/modules/module.ts";
import { Project } from "../../project/project.ts";
import { MAX_FILE_BYTES } from "../../source/encoding.ts";
import type { Environment, Problem, SourceEntry, Workspace } from "../../source/model.ts";
import type { PlanRequest } from "../model.ts";
import type { Original } from "../passes/file-version.ts";
import type { Job } from "../reading/records.ts";
import type { Store } from "../reading/store.ts";

/** A larger text is data, not something that names Python objects. */
const MAX_TEXT_BYTES = 2_000_000;
const NO_BYTES = new Uint8Array();

export interface Loaded {
  project: Project;
  /** Every Python file that could be parsed, by path. */
  originals: Map<string, Original>;
  problems: Problem[];
}

function readEntry(root: string, { path, kind, selected }: SourceEntry, problems: Problem[]): Uint8Array | undefined {
  const absolute = `${root}/${path}`;
  try {
    const { size } = statSync(absolute);
    if (size <= (kind === "text" ? MAX_TEXT_BYTES : MAX_FILE_BYTES)) return readFileSync(absolute);
    throw new Error(`it is larger than the limit of ${MAX_FILE_BYTES} bytes`);
  } catch (error) {
    const cause = error instanceof Error ? error.message.replace(/, \w+ '.*/, "") : String(error);
    if (kind !== "text")
      problems.push({ severity: selected ? "error" : "warning", path, message: `cannot be read: ${cause}` });
    return undefined;
  }
}

/** Reads and parses the whole project, whichever of its files are to change. */
export async function loadProject(
  workspace: Workspace,
  environment: Environment,
  store: Store,
  onProgress: PlanRequest["onProgress"],
): Promise<Loaded> {
  const problems = [...workspace.problems];
  const contents = workspace.files.map((entry) => readEntry(workspace.root, entry, problems));
  const jobs = workspace.files.map(
    ({ kind }, index): Job => ({
      bytes: contents[index] ?? NO_BYTES,
      kind: kind === "text" ? kind : "source",
    }),
  );
  const parsed = await store.many(jobs, (done, total) => onProgress?.({ phase: "reading", done, total }));
  const files = workspace.files.map(
    ({ path, kind }, index): ProjectFile => ({ path, kind, source: parsed[index] ?? NO_SOURCE }),
  );
  const project = new Project(files, workspace.settings, new Installed(environment, (path) => store.installed(path)));
  const originals = new Map<string, Original>();
  for (const [index, { path, kind, selected }] of workspace.files.entries()) {
    const [module, bytes, record] = [project.layout.at(path), contents[index], parsed[index]];
    if (kind === "text" || module === undefined || bytes === undefined || record === undefined) continue;
    if (record.failure === undefined) {
      originals.set(path, {
        module,
        bytes,
        parsed: record,
        get settings() {
          return workspace.settingsFor(path);
        },
      });
    } else if (selected) {
      const { message, line } = record.failure;
      problems.push({ severity: "error", path, message, ...(line === undefined ? {} : { line }) });
    }
  }
  return { project, originals, problems };
}
