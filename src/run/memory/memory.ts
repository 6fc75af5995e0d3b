import type { Memo, Memos, Reliant } from "../../project/memo.ts";
import { Layout, type ProjectFile } from "../../project/modules/layout.ts";
import { lazily, remember } from "../../source/collections.ts";
import type { FileSettings, Settings } from "../../source/model.ts";
import type { Original } from "../passes/file-version.ts";
import { type Ensemble, type Outcome, type PassRequest, runPasses } from "../passes/passes.ts";
import type { InstalledFiles } from "../reading/installed-files.ts";
import { digestOf, type Store } from "../reading/store.ts";
import { type Delta, deltaOf, withDelta } from "./delta.ts";
import { Premises, type StoredPremises } from "./premises.ts";
import { Diverged, Playback, Recording, type Scene, type Script } from "./script.ts";
import { Shelf } from "./shelf.ts";

interface StoredRun {
  premises: StoredPremises;
  /** Of each planned file, as JSON; "" for one with nothing to tell. */
  outcomes: string[];
  scenes: Scene[];
}

interface Run {
  outcomes: Outcome[];
  /** Absent where the stored run is to stay. */
  script?: Script | undefined;
}

type StoredOutcome = Pick<Outcome, "made" | "kept"> & { delta?: Delta | undefined };

/** With more edited files than this, it pays to record the run anew. */
const MAX_REPLAYED = 200;
const FEW_FILES = 3;

/** What earlier runs found out. It changes how much is worked out, and never a result. */
export class Memory {
  readonly memos: Memos;
  readonly layout: () => Layout;
  private readonly store: Store;
  private readonly installed: InstalledFiles;
  private readonly settings: Settings;
  private readonly premises: Premises;
  private readonly shelves: Shelf[] = [];

  constructor(files: ProjectFile[], settings: Settings, installed: InstalledFiles, store: Store) {
    this.store = store;
    this.installed = installed;
    this.settings = { ...settings, jobs: undefined, verify: false, verifyCommand: undefined };
    this.layout = lazily(
      () => new Layout(files, settings.sourceRoots, store.cache.isEnabled ? this.premises.traces.own : undefined),
    );
    this.premises = new Premises(files, this.layout, installed, store);
    const asAsked = JSON.stringify({ ...this.settings, transform: [], also: [], skip: [] });
    const subject = `${digestOf(asAsked)} ${this.premises.digest} ${store.notesTiming}`;
    const memoOf = (reliant: Reliant): Memo => {
      const shelf = new Shelf(reliant, subject, this.premises, store.cache);
      this.shelves.push(shelf);
      return shelf.memo;
    };
    this.memos = {
      names: memoOf("names"),
      proof: memoOf("proof"),
      analysis: memoOf("analysis"),
      passes: memoOf("passes"),
    };
  }

  /** The outcomes of the passes, with as few files planned as the last such run allows. */
  async outcomesOf(request: PassRequest): Promise<Outcome[]> {
    const { cache } = this.store;
    const { project, selection } = request;
    if (!cache.isEnabled) return this.run(request);
    const key = this.keyOfRun(request);
    // A user's transform may have been edited, or anything that it imports.
    const { outcomes, script }: Run = selection.hasCustom
      ? { outcomes: await this.run(request) }
      : ((await this.replay(request, cache.getData<StoredRun>(key))) ?? (await this.record(request)));

    // Every problem is to be met again, and told again, by the next run.
    if (project.faults.length > 0 || this.installed.problems.length > 0) return outcomes;
    for (const shelf of this.shelves) shelf.save();
    if (script !== undefined && outcomes.every(isSound) && isWorthReplaying(outcomes)) {
      const run: StoredRun = {
        premises: this.premises.toStored("passes"),
        outcomes: outcomes.map(stored),
        scenes: script.scenes,
      };
      cache.setData(key, run);
    }
    return outcomes;
  }

  private async record(request: PassRequest): Promise<Run> {
    const script = new Recording();
    return { outcomes: await this.run(request, script), script };
  }

  private async run(request: PassRequest, ensemble?: Ensemble): Promise<Outcome[]> {
    // Files that an earlier run only read have no facts yet, and the threads make them sooner.
    const bare = request.originals.filter(({ parsed }) => !parsed.hasFacts);
    await this.store.many(bare.map(({ bytes }) => ({ bytes, kind: "draft" })));
    const passes = runPasses(request, ensemble);
    let step = passes.next();
    while (!step.done) step = passes.next(await this.store.many(step.value));
    return step.value;
  }

  /** Plans only the files that were edited or that quote an edited one. Undefined when that is not enough. */
  private async replay(request: PassRequest, last: StoredRun | undefined): Promise<Run | undefined> {
    const shifts = last && this.premises.shiftsSince(last.premises, "passes");
    if (last === undefined || shifts === undefined) return undefined;
    const originals = request.originals.filter(
      ({ module }, index) => shifts.isEdited(module.path) || shifts.areQuotedIn(last.outcomes[index] ?? ""),
    );
    if (originals.length > MAX_REPLAYED) return undefined;
    const playback = new Playback(last.scenes, new Set(originals.map(({ module }) => module.path)), shifts, this.store);
    try {
      const fresh =
        originals.length === 0 && !shifts.areMany ? [] : await this.run({ ...request, originals }, playback);
      if (!fresh.every(isSound)) return undefined;
      const planned = new Map(fresh.map((outcome) => [outcome.original, outcome]));
      const outcomes = request.originals.map((each, index) => planned.get(each) ?? revived(each, last.outcomes[index]));
      return { outcomes, script: shifts.areMany ? playback : undefined };
    } catch (error) {
      if (error instanceof Diverged) return undefined;
      throw error;
    }
  }

  private keyOfRun({ originals, selection }: PassRequest): string {
    const numbers = new Map<FileSettings, number>();
    const files = originals.map(({ module, settings }) => [
      module.path,
      remember(numbers, settings, () => numbers.size),
    ]);
    return `run ${digestOf(JSON.stringify([this.settings, selection.isBrief, [...numbers.keys()], files]))}`;
  }
}

/** A few files that do not change are planned from the stored answers as quickly as a record of their run is checked. */
function isWorthReplaying(outcomes: Outcome[]): boolean {
  return outcomes.length > FEW_FILES || outcomes.some(({ after }) => after !== undefined);
}

function isSound({ faults }: Outcome): boolean {
  return faults.length === 0;
}

function stored({ original, after, made, kept }: Outcome): string {
  if (after === undefined && made.length + kept.length === 0) return "";
  return JSON.stringify({ made, kept, delta: after && deltaOf(original.bytes, after) } satisfies StoredOutcome);
}

function revived(original: Original, json: string | undefined): Outcome {
  const { made, kept, delta }: StoredOutcome = json ? JSON.parse(json) : { made: [], kept: [] };
  return { original, after: delta && withDelta(original.bytes, delta), made, kept, faults: [] };
}
