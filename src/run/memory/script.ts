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

/** Lets the passes run as usual, and writes down their scenes. */
export class Recording implements Ensemble {
  private readonly taken: (Omit<Scene, "answers"> & { memo: Memo })[] = [];
  private rulings: Scene["rulings"] = [];

  get scenes(): Scene[] {
    return this.taken.map(({ memo, ...scene }) => ({ ...scene, answers: memo.toStored() }));
  }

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
    const drafts: Scene["drafts"] = changed.map(([{ path }, parsed]) => [path, parsed.key, shapeDigest(parsed)]);
    this.taken.push({ rulings: this.rulings, drafts, memo });
    return changed.length === 0 ? undefined : project.with(changed, memo);
  }
}

/** A file that was planned again has done something that the others might notice. */
export class Diverged extends Error {}

/** Plays the part of all the files that are not planned again, as long as those that are keep to theirs. */
export class Playback implements Ensemble {
  private readonly scenes: Scene[];
  private readonly live: Set<string>;
  private readonly shifts: Shifts;
  private readonly store: Store;
  private readonly redrafted: string[] = [];
  private at = 0;

  constructor(scenes: Scene[], live: Set<string>, shifts: Shifts, store: Store) {
    this.scenes = scenes;
    this.live = live;
    this.shifts = shifts;
    this.store = store;
  }

  private get scene(): Scene {
    const scene = this.scenes[this.at];
    if (scene === undefined) throw new Diverged();
    return scene;
  }

  rule(project: Project, proposed: Proposed[]): Rulings {
    const now = askedBy(project, proposed);
    const then = this.scene.rulings.filter(([path]) => this.live.has(path));
    if (then.length !== now.size || this.shifts.areQuotedIn(JSON.stringify(then.map(([, , rulings]) => rulings))))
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
    const { drafts, answers } = this.scene;
    this.at++;
    const now = new Map(changed.map(([{ path }, parsed]) => [path, parsed]));
    const sources = drafts.map(([path, key, shape]): [Module, Pick<ModuleSource, "summary">] => {
      const [module, parsed] = [project.layout.at(path), now.get(path)];
      if (module === undefined || this.live.has(path) !== (parsed !== undefined)) throw new Diverged();
      if (this.shifts.isEdited(path)) this.redrafted.push(path);
      // What quotes the lines of an edited file is planned again, so those may differ, and what nobody relied on.
      const isAlike = (draft: Parsed): boolean =>
        shapeDigest(draft) === shape || this.shifts.areAlike(this.storedDraft(key).summary, draft.summary);
      if (parsed !== undefined && parsed.key !== key && !(this.shifts.isEdited(path) && isAlike(parsed)))
        throw new Diverged();
      now.delete(path);
      return [module, parsed ?? this.storedDraft(key)];
    });
    if (now.size > 0) throw new Diverged();
    const redrafted = [...this.redrafted];
    return drafts.length === 0
      ? undefined
      : project.with(sources, new Memo(() => this.shifts.applyTo(answers, redrafted)));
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
