import { resolve } from "node:path";
import type { Project } from "../../project/project.ts";
import { isFolder } from "../../source/disk.ts";
import { findEnvironment } from "../../source/environment.ts";
import { UsageError } from "../../source/errors.ts";
import type { Workspace } from "../../source/model.ts";
import { parentOf } from "../../source/paths.ts";
import { boolean, type Checks, checkObject, satisfying, string } from "../../source/settings/checks.ts";
import { isRecord } from "../../source/settings/table.ts";
import { openWorkspace } from "../../source/workspace.ts";
import { loadReader, type Reader } from "../../syntax/read.ts";
import type { Plan, PlanRequest } from "../model.ts";
import { byPath, type Outcome } from "../passes/passes.ts";
import { type Selection, selectTransforms } from "../passes/selection.ts";
import { Cache } from "../reading/cache.ts";
import { InstalledFiles } from "../reading/installed-files.ts";
import { Pool } from "../reading/pool.ts";
import { Overtaken, readProjectFiles } from "../reading/project-files.ts";
import { kindOfKey, LARGE_BYTES, Store } from "../reading/store.ts";
import { byPart, loadProject } from "./loading.ts";
import { Migration } from "./migration.ts";
import { fittingTheirCells } from "./notebooks.ts";
import { withPrefixesExpanded } from "./rule-prefixes.ts";

const REQUEST_CHECKS: Checks<PlanRequest> = {
  paths: satisfying(
    "a list of paths",
    (value) => Array.isArray(value) && value.every((path) => typeof path === "string"),
  ),
  unsaved: satisfying(
    "{ path, bytes }",
    (value) => isRecord(value) && typeof value.path === "string" && ArrayBuffer.isView(value.bytes),
  ),
  since: string,
  staged: boolean,
  brief: boolean,
  cwd: satisfying("the path of a folder", (value) => typeof value === "string" && isFolder(resolve(value))),
  options: satisfying("an object", isRecord),
  onProgress: satisfying("a function", (value) => typeof value === "function"),
};

/** The cache takes no more room than the sources, or than this in a small project. */
const MIN_CACHE_BYTES = 100_000;
const INSTALLED_CACHE_BYTES = 4_000_000;

let sharedReader: Promise<Reader> | undefined;

/** Works out every change of a run, without writing a source file. Throws a UsageError for wrong settings. */
export async function plan(request: PlanRequest = {}): Promise<Plan> {
  const checked = checkObject(request, REQUEST_CHECKS, "the request to plan");
  try {
    return await planOnce(checked, true);
  } catch (error) {
    if (error instanceof Overtaken) return planOnce(checked, false);
    throw error;
  }
}

/** Only lazy imports, and dropping the future import, go by the notes on when a module is loaded. */
function needsTiming({ files, settingsFor }: Workspace, { takesUntyped, named }: Selection): boolean {
  const oneOfEachFolder = new Map(files.map(({ path }) => [parentOf(path), path]));
  const isLazy = (path: string): boolean => settingsFor(path).strategy === "lazy";
  return takesUntyped || named.has("guards-to-lazy") || [...oneOfEachFolder.values()].some(isLazy);
}

async function planOnce(checked: PlanRequest, trustsStamps: boolean): Promise<Plan> {
  const { unsaved, paths = unsaved ? [] : ["."], cwd = process.cwd(), options = {}, onProgress } = checked;
  if (unsaved && paths.length > 0) throw new UsageError("the request to plan takes either paths or unsaved");
  sharedReader ??= loadReader();
  const workspace = openWorkspace({ ...checked, cwd, paths, options });
  const { root, settings } = workspace;
  const environment = findEnvironment(settings.python, root);
  const selection = await selectTransforms(withPrefixesExpanded(settings), checked.brief);
  const cache = new Cache(root, "cache", settings.cache);
  const installedCache = new Cache(root, "cache-of-packages", settings.cache);
  const reader = await sharedReader;
  const pool = new Pool(reader, settings.jobs);
  const store = new Store(cache, pool, reader, needsTiming(workspace, selection));
  try {
    const found = await readProjectFiles({
      workspace,
      store,
      trustsStamps,
      facts: selection.takesUntyped ? "always" : "if-typed",
      onProgress: (done, total) => onProgress?.({ phase: "reading", done, total }),
    });
    if (found.size > LARGE_BYTES) await pool.close();
    const installed = new InstalledFiles(root, environment, new Store(installedCache, pool, reader));
    const loaded = loadProject(workspace, found, installed, store);
    const selected = workspace.files.flatMap(
      ({ path, selected: isSelected }) => (isSelected && loaded.originals.get(path)) || [],
    );
    const originals = selected.filter(({ parsed }) => (parsed.isTyped || selection.takesUntyped) && !parsed.isSkipped);
    const planned: Outcome[] = [];
    const faults: Project["faults"] = [];
    const parts = byPart(loaded, originals);
    for (const [part, own] of parts) {
      const { project } = part;
      const before = planned.length;
      const outcomes = await part.memory().outcomesOf({
        project,
        selection,
        originals: own,
        wants: () => true,
        onProgress: (done) => onProgress?.({ phase: "planning", done: before + done, total: originals.length }),
      });
      for (const outcome of outcomes) planned.push(outcome);
      faults.push(...project.faults);
      if (parts.size > 1) part.release();
    }
    cache.save(Math.max(found.size, MIN_CACHE_BYTES), (key) => kindOfKey(key) === "draft");
    installedCache.save(INSTALLED_CACHE_BYTES);
    const outcomes = fittingTheirCells(planned.sort(byPath), loaded.notebooks);
    return new Migration({ workspace, environment, selection, store, loaded, selected, faults }, outcomes);
  } finally {
    await pool.close();
  }
}
