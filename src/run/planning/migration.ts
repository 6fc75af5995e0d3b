import { CATALOG, type CatalogEntry } from "../../../transforms/catalog.ts";
import type { Module, ModuleSource } from "../../project/modules/module.ts";
import type { Project } from "../../project/project.ts";
import { decodeSource } from "../../source/encoding.ts";
import { UsageError } from "../../source/errors.ts";
import type { Environment, Problem, Settings, Workspace } from "../../source/model.ts";
import { byCodePoint } from "../../source/order.ts";
import type {
  Explanation,
  FileResult,
  Kept,
  ModelClass,
  ModuleAddress,
  Piece,
  Plan,
  PlannedChange,
  Position,
  ReadDefinition,
  RuffSettings,
} from "../model.ts";
import { Ledger, type Sighting } from "../passes/change-ids.ts";
import { type Original, resultOf } from "../passes/file-version.ts";
import { byPath, type Outcome, runPasses } from "../passes/passes.ts";
import type { Selection } from "../passes/selection.ts";
import { describeFault, reportedOnce } from "../reading/faults.ts";
import type { Store } from "../reading/store.ts";
import { dependentsOf, explainImports, modelsOf } from "./inspection.ts";
import { byPart, type Loaded } from "./loading.ts";
import { splitIntoPieces } from "./pieces.ts";
import { ruffSettingsOf } from "./ruff-settings.ts";

interface Run {
  workspace: Workspace;
  environment: Environment;
  selection: Selection;
  store: Store;
  loaded: Loaded;
  selected: Original[];
  faults: Project["faults"];
}

type Accept = (change: PlannedChange) => boolean;

function byPosition(a: Position, b: Position): number {
  return byCodePoint(a.path, b.path) || a.line - b.line || a.column - b.column;
}

function resultsOf(outcomes: Outcome[], { notebooks }: Loaded): FileResult[] {
  const results = outcomes.flatMap(({ original, after }) => (after === undefined ? [] : resultOf(original, after)));
  return results.map((result) => notebooks.get(result.path)?.resultOf(result) ?? result);
}

/** A finished plan. A subset of its changes is made by running the passes again with only those allowed. */
export class Migration implements Plan {
  readonly root: string;
  readonly settings: Settings;
  readonly environment: Environment;
  readonly transforms: string[];
  readonly fileCount: number;
  readonly changes: PlannedChange[];
  readonly kept: Kept[];
  readonly problems: Problem[];
  readonly files: FileResult[];
  readonly #run: Run;
  readonly #ledger = new Ledger();

  constructor(run: Run, outcomes: Outcome[]) {
    this.#run = run;
    this.root = run.workspace.root;
    this.settings = run.workspace.settings;
    this.environment = run.environment;
    this.transforms = run.selection.transforms.map(({ name }) => name);
    this.fileCount = run.workspace.files.filter(({ selected }) => selected).length;
    this.changes = [
      ...new Set(outcomes.flatMap(({ made }) => made.map((sighting) => this.#ledger.enter(sighting)))),
    ].sort(byPosition);
    this.kept = outcomes.flatMap(({ kept }) => kept).sort(byPosition);
    const analysisFaults = run.faults.map(
      ({ path, line, message }): Problem => ({
        severity: "error",
        path,
        line,
        message: `${describeFault("following this code", message)}; annotations that may be loaded beside it are left as they are`,
      }),
    );
    this.problems = [
      ...run.loaded.problems,
      ...run.loaded.installed.problems,
      ...reportedOnce([...analysisFaults, ...outcomes.flatMap(({ faults }) => faults)]),
    ].sort((a, b) => byCodePoint(a.path, b.path));
    this.files = resultsOf(outcomes, run.loaded);
  }

  get suggested(): string[] {
    const { selected, selection } = this.#run;
    const target = selected.reduce((newest, { settings }) => Math.max(newest, settings.target), 0);
    const isNew = ({ name, since }: CatalogEntry): boolean =>
      since !== undefined && since <= target && !selection.named.has(name) && !selection.skipped.has(name);
    return CATALOG.filter(isNew).map(({ name }) => name);
  }

  #replay(paths: string[], accept: Accept, alone: boolean): Outcome[] {
    const { selection, store, loaded } = this.#run;
    const originals = [...new Set(paths)].flatMap((path) => loaded.originals.get(path) ?? []);
    const wants = (sighting: Sighting): boolean => {
      const change = this.#ledger.find(sighting);
      return change !== undefined && accept(change);
    };
    const outcomes = [...byPart(loaded, originals)].flatMap(([{ project }, own]) => {
      const passes = runPasses({ project, selection, originals: own, wants, alone });
      let step = passes.next();
      while (!step.done) step = passes.next(step.value.map((job) => store.one(job)));
      return step.value;
    });
    return outcomes.sort(byPath);
  }

  get #project(): Project {
    return this.#run.loaded.whole.project;
  }

  #projectOf(path: string): Project {
    return this.#run.loaded.partOf(path).project;
  }

  select(accept: Accept): FileResult[] {
    const accepted = new Set(this.changes.filter((change) => accept(change)));
    if (accepted.size === this.changes.length) return this.files;
    return resultsOf(
      this.#replay(
        [...accepted].map(({ path }) => path),
        (change) => accepted.has(change),
        false,
      ),
      this.#run.loaded,
    );
  }

  split(groupOf: (path: string) => string, accept: Accept = () => true): Piece[] {
    return splitIntoPieces({
      project: this.#project,
      files: this.select(accept),
      summaryOf: ({ after }) => this.#run.store.one({ bytes: after, kind: "draft" }).summary,
      groupOf,
      replay: (paths) => this.select((change) => paths.has(change.path) && accept(change)),
    });
  }

  preview(id: string, accept: Accept = () => false): { beforeText: string; afterText: string } {
    const shown = this.changes.find((change) => change.id === id);
    if (shown === undefined) throw new UsageError(`there is no change with the id ${id}`);
    const textWith = (others: Accept, included: boolean): string => {
      const [outcome] = this.#replay([shown.path], (change) => (change === shown ? included : others(change)), true);
      const text = outcome === undefined ? "" : decodeSource(outcome.after ?? outcome.original.bytes).text;
      return this.#run.loaded.notebooks.get(shown.path)?.shown(text) ?? text;
    };
    const texts = (others: Accept): { beforeText: string; afterText: string } => ({
      beforeText: textWith(others, false),
      afterText: textWith(others, true),
    });
    const direct = texts(accept);
    // A change of a later pass shows only on top of those that lead to it.
    return direct.beforeText === direct.afterText ? texts(() => true) : direct;
  }

  explain(path: string, line?: number): Explanation[] {
    const original = this.#run.loaded.originals.get(path);
    if (original === undefined) {
      const problem = this.problems.find((each) => each.path === path);
      throw new UsageError(`${path}: ${problem?.message ?? "not a Python file of the project"}`);
    }
    return explainImports(this.#projectOf(path), this.#run.selection, original, this, line);
  }

  models(): ModelClass[] {
    return this.#run.selected.flatMap(({ module }) => modelsOf(this.#projectOf(module.path), module));
  }

  ruffSettings(): RuffSettings {
    return ruffSettingsOf((path) => this.#projectOf(path), this.#run.selection, this.#run.selected, this.kept);
  }

  modules(): ModuleAddress[] {
    const importable = this.#project.layout.modules.filter(({ path }) => !this.#run.loaded.notebooks.has(path));
    return importable.map(({ path, name, importRoot }) => ({ path, name, importRoot }));
  }

  dependents(paths: string[]): string[] {
    return dependentsOf(this.#project, paths);
  }

  readDefinitions(path: string): ReadDefinition[] {
    const project = this.#projectOf(path);
    const module = project.layout.at(path);
    return module === undefined ? [] : project.readers.readDefinitionsOf(module);
  }

  importCycles(files: FileResult[]): string[][] {
    const changed = files.flatMap(({ path, after }): [Module, ModuleSource][] => {
      const module = this.#project.layout.at(path);
      return module === undefined ? [] : [[module, this.#run.store.one({ bytes: after, kind: "draft" })]];
    });
    const { graph } = this.#project.with(changed);
    const cycles = graph.cycles().map((group) => group.map(({ name }) => name).sort(byCodePoint));
    return cycles.sort((a, b) => byCodePoint(a[0] ?? "", b[0] ?? ""));
  }
}
