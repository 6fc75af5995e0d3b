import { Memo, type StoredAnswers } from "../../project/memo.ts";
import type { Module, ModuleSource } from "../../project/modules/module.ts";
import type { Project } from "../../project/project.ts";
import { shapeOf } from "../../syntax/records/positions.ts";
import type { Ensemble } from "../passes/passes.ts";
import type { Proposed } from "../passes/proposals.ts";
import type { Ruling, Rulings } from "../passes/rulings.ts";
import type { Parsed } from "../reading/record-format.ts";
import { digestOf, type Store } from "../reading/store.ts";
import type { Shifts } from "./shifts.ts";

/** All that passed between the files in one step of the passes. */
export interface Scene {
  /** The imports that each file asked to rewire, and the ruling on each such change. */
  rulings: [path: string, asked: string, rulings: Ruling[]][];
  /** The files that changed, with the key of the new record and a digest of its shape. */
  drafts: [path: string, key: string, shape: string][];
  /** About the project after those changes. */
  answers: StoredAnswers;
}

function askedBy(project: Project, changes: Proposed[]): Map<string, { asked: string; changes: Proposed[] }> {
  const byPath = new Map<string, { asked: string; changes: Proposed[] }>();
  for (const change of changes) {
    if (change.rewiring === undefined) continue;
    const { module, records, ...rest } = change.rewiring;
    const file = byPath.get(module.path) ?? { asked: "", changes: [] };
    const indexes = records.map((record) => project.view.imports(module).indexOf(record));
    file.asked += JSON.stringify([change.action?.kind, indexes, rest]);
    file.changes.push(change);
    byPath.set(module.path, file);
  }
  return byPath;
}

const shapeDigest = ({ summary }: Parsed): string => digestOf(shapeOf(summary).shape);

const draftOf = (path: string, parsed: Parsed): Scene["drafts"][number] => [path, parsed.key, shapeDigest(parsed)];

/** An ensemble that writes down the scenes of its run. */
export abstract class Script {
  protected readonly taken: (Omit<Scene, "answers"> & { memo: Memo })[] = [];

  get scenes(): Scene[] {
    return this.taken.map(({ memo, ...scene }) => ({ ...scene, answers: memo.toStored() }));
  }
}

/** Lets the passes run as usual. */
export class Recording extends Script implements Ensemble {
  private rulings: Scene["rulings"] = [];

  rule(project: Project, proposed: Proposed[], decide: () => Rulings): Rulings {
    const rulings = decide();
    this.rulings = [...askedBy(project, proposed)].map(([path, { asked, changes }]) => [
      path,
      asked,
      changes.map((change) => rulings.get(change) ?? {}),
    ]);
    return rulings;
  }

  advance(project: Project, changed: [Module, Parsed][]): Project | undefined {
    const memo = new Memo();
    const drafts = changed.map(([{ path }, parsed]) => draftOf(path, parsed));
    this.taken.push({ rulings: this.rulings, drafts, memo });
    return changed.length === 0 ? undefined : project.with(changed, memo);
  }
}

/** A file that was planned again has done something that the others might notice. */
export class Diverged extends Error {}

/** Plays the part of all the files that are not planned again, as long as those that are keep to theirs. */
export class Playback extends Script implements Ensemble {
  private readonly earlier: Scene[];
  private readonly live: Set<string>;
  private readonly shifts: Shifts;
  private readonly store: Store;
  private readonly redrafted: string[] = [];

  constructor(earlier: Scene[], live: Set<string>, shifts: Shifts, store: Store) {
    super();
    this.earlier = earlier;
    this.live = live;
    this.shifts = shifts;
    this.store = store;
  }

  private get scene(): Scene {
    const scene = this.earlier[this.taken.length];
    if (scene === undefined) throw new Diverged();
    return scene;
  }

  rule(project: Project, proposed: Proposed[]): Rulings {
    const now = askedBy(project, proposed);
    const all = this.scene.rulings;
    const then = all.filter(([path]) => this.live.has(path));
    if (then.length !== now.size || this.shifts.areQuotedIn(JSON.stringify(all.map(([, , rulings]) => rulings))))
      throw new Diverged();
    return new Map(
      then.flatMap(([path, asked, rulings]) => {
        const file = now.get(path);
        if (file?.asked !== asked) throw new Diverged();
        return file.changes.map((change, index): [Proposed, Ruling] => [change, rulings[index] ?? {}]);
      }),
    );
  }

  advance(project: Project, changed: [Module, Parsed][]): Project | undefined {
    const { rulings, drafts, answers } = this.scene;
    const now = new Map(changed.map(([{ path }, parsed]) => [path, parsed]));
    if (drafts.filter(([path]) => now.has(path)).length < now.size) throw new Diverged();
    const sources = drafts.map(([path, key, shape]): [Module, Pick<ModuleSource, "summary">] => {
      const [module, parsed] = [project.layout.at(path), now.get(path)];
      if (module === undefined || this.live.has(path) !== (parsed !== undefined)) throw new Diverged();
      if (this.shifts.isEdited(path)) this.redrafted.push(path);
      // What quotes the lines of an edited file is planned again, so those may differ, and what nobody relied on.
      const isAlike = (draft: Parsed): boolean =>
        shapeDigest(draft) === shape || this.shifts.areAlike(this.storedDraft(key).summary, draft.summary);
      if (parsed !== undefined && parsed.key !== key && !(this.shifts.isEdited(path) && isAlike(parsed)))
        throw new Diverged();
      return [module, parsed ?? this.storedDraft(key)];
    });
    const redrafted = [...this.redrafted];
    const memo = new Memo(() => this.shifts.applyTo(answers, redrafted));
    const renewed = drafts.map((draft) => {
      const parsed = now.get(draft[0]);
      return parsed === undefined || parsed.key === draft[1] ? draft : draftOf(draft[0], parsed);
    });
    this.taken.push({ rulings, drafts: renewed, memo });
    return drafts.length === 0 ? undefined : project.with(sources, memo);
  }

  private storedDraft(key: string): Pick<ModuleSource, "summary"> {
    const { store } = this;
    let parsed: Parsed | undefined;
    return {
      get summary() {
        parsed ??= store.known(key);
        if (parsed === undefined) throw new Diverged();
        return parsed.summary;
      },
    };
  }
}
