import { FOLLOW_UPS } from "../../../transforms/index.ts";
import type { Transform } from "../../../transforms/transform.ts";
import { render } from "../../edit/rendering/render.ts";
import type { Module } from "../../project/modules/module.ts";
import type { Project } from "../../project/project.ts";
import { FileError } from "../../source/errors.ts";
import type { Problem } from "../../source/model.ts";
import { byCodePoint } from "../../source/order.ts";
import type { Kept } from "../model.ts";
import { describeFault } from "../reading/faults.ts";
import type { Parsed } from "../reading/record-format.ts";
import type { Job } from "../reading/records.ts";
import type { Sighting } from "./change-ids.ts";
import { Draft, type Original } from "./file-version.ts";
import { finishersAmong, proposeFirst } from "./finishing.ts";
import { type Proposed, propose, refusal } from "./proposals.ts";
import { type Rulings, refusalsAmong, withFixedPlaces } from "./rulings.ts";
import type { Selection } from "./selection.ts";
import { changeAtFault, errorText, type Rendering, transformAtFault, tryRendering, whyUnparsable } from "./trials.ts";

/** Far more than real code takes; a chain of aliases that free each other needs one pass a link. */
const MAX_PASSES = 200;

const LEFT_OUT = "; it is left out in this file";

/** Holds that a change in another file can lift. */
const DEPENDS_ON_OTHERS = new Set([
  "import-effect",
  "loads-submodule",
  "import-cycle",
  "cannot-repair",
  "needs-quotes",
  "taken-elsewhere",
  "needed-at-load",
  "failure-caught",
  "changing-state",
]);

/** What became of one file. */
export interface Outcome {
  original: Original;
  /** Its new bytes, if it has changed. */
  after: Uint8Array | undefined;
  made: Sighting[];
  kept: Kept[];
  faults: Problem[];
}

export const byPath = (a: Outcome, b: Outcome): number => byCodePoint(a.original.module.path, b.original.module.path);

interface FileState extends Pick<Outcome, "made" | "kept" | "faults"> {
  draft: Draft;
  /** Those that have not failed in this file. */
  transforms: Transform[];
}

/** The only two ways in which one file's changes bear on another's. Each step of the passes takes both in turn. */
export interface Ensemble {
  rule(project: Project, proposed: Proposed[], decide: () => Rulings): Rulings;
  /** The project after a step, or undefined if no file has changed. */
  advance(project: Project, changed: [Module, Parsed][]): Project | undefined;
}

export interface PassRequest {
  project: Project;
  selection: Selection;
  originals: Original[];
  wants(sighting: Sighting): boolean;
  /** For a preview of one file: the rest of the project is not looked at again. */
  alone?: boolean;
  onProgress?: ((done: number, total: number) => void) | undefined;
}

interface Pass extends PassRequest {
  ensemble: Ensemble;
  /** The project as it was read. */
  first: Project;
  /** The ordinary transforms have settled, so the late ones and the follow-ups have their turn. */
  isFinishing: boolean;
}

interface Planned {
  state: FileState;
  changes: Proposed[];
  render(changes: Proposed[]): Rendering;
}

type Step = Planned & Rendering & { parsed: Parsed };

/**
 * Plans and renders in memory until nothing changes. It yields each pass's new files to be parsed, so that a
 * whole run can use threads and a replay can stay synchronous.
 */
export function* runPasses(
  request: PassRequest,
  ensemble = plainEnsemble(request),
): Generator<Job[], Outcome[], Parsed[]> {
  const { originals, selection } = request;
  let { project } = request;
  const files = originals.map(
    (original): FileState => ({
      draft: new Draft(original),
      made: [],
      kept: [],
      transforms: [...selection.transforms, ...FOLLOW_UPS],
      faults: [],
    }),
  );
  let active = files;
  const unfinished = new Set<FileState>();
  for (let pass = 0; ; pass++) {
    const shared = { ...request, ensemble, project, first: request.project, onProgress: undefined };
    const onProgress = pass === 0 ? request.onProgress : undefined;
    let steps = yield* takeStep({ ...shared, onProgress, isFinishing: false }, active);
    let next = ensemble.advance(project, draftsOf(steps));
    for (const state of active) unfinished.add(state);
    if (next === undefined) {
      steps = yield* takeStep(
        { ...shared, isFinishing: true },
        files.filter((state) => unfinished.has(state)),
      );
      next = ensemble.advance(project, draftsOf(steps));
      unfinished.clear();
    }
    if (next === undefined) break;
    if (pass < MAX_PASSES) {
      for (const { state, changes, originOf, bytes, parsed } of steps) {
        state.draft = state.draft.next(bytes, parsed, originOf);
        state.made = state.made.concat(changes.flatMap(({ sighting, isFollowUp }) => (isFollowUp ? [] : sighting)));
      }
      project = next;
      const changed = new Set(steps.map(({ state }) => state));
      active = files.filter(
        (state) => changed.has(state) || state.kept.some(({ cause }) => DEPENDS_ON_OTHERS.has(cause)),
      );
    } else {
      for (const { state, changes } of steps) blame(state, changes[0], "its changes never settle, which is a bug");
      // Other changes may rest on those, so all starts again without them.
      for (const state of files) {
        state.draft = new Draft(state.draft.original);
        state.made = [];
      }
      [project, active, pass] = [request.project, files, -1];
    }
  }
  return files.map(({ draft, made, kept, faults }) => {
    return { original: draft.original, after: draft.isChanged ? draft.bytes : undefined, made, kept, faults };
  });
}

function plainEnsemble({ alone }: PassRequest): Ensemble {
  return {
    rule: (_project, _proposed, decide) => decide(),
    advance(project, changed) {
      if (changed.length === 0) return undefined;
      return alone ? project.withRoughly(changed) : project.with(changed);
    },
  };
}

function draftsOf(steps: Step[]): [Module, Parsed][] {
  return steps.map(({ state, parsed }) => [state.draft.original.module, parsed]);
}

/** One pass. Its changes are checked as a whole, so after a fault it is planned again without the transform at fault. */
function* takeStep(request: Pass, active: FileState[]): Generator<Job[], Step[], Parsed[]> {
  for (;;) {
    const planned = active.flatMap((state, index) => {
      request.onProgress?.(index + 1, active.length);
      return planAroundFaults(request, state) ?? [];
    });
    applyRulings(request, planned);
    const failed = new Map<Planned, string>();
    const rendered = planned.flatMap((file) => {
      if (file.changes.length === 0) return [];
      const rendering = tryRendering(() => file.render(file.changes));
      if (typeof rendering === "string") failed.set(file, rendering);
      const isNew = typeof rendering !== "string" && Buffer.compare(rendering.bytes, file.state.draft.bytes) !== 0;
      return isNew ? { ...file, ...rendering } : [];
    });
    const records = yield rendered.map(({ bytes }) => ({ bytes, kind: "draft" }));
    const steps = rendered.flatMap((file, index): Step[] => {
      const parsed = records[index];
      const why = parsed && whyUnparsable(parsed);
      if (why !== undefined) failed.set(file, why);
      return parsed ? [{ ...file, parsed }] : [];
    });
    if (failed.size === 0) return steps;
    for (const [file, why] of failed) blame(file.state, yield* changeAtFault(file.changes, file.render), why);
  }
}

function report(state: FileState, message: string, line?: number): void {
  const { path } = state.draft.original.module;
  state.faults.push({ severity: "error", path, ...(line === undefined ? {} : { line }), message });
}

function blame(state: FileState, change: Proposed | undefined, why: string): void {
  const name = change?.sighting.transform;
  state.transforms = state.transforms.filter((transform) => transform.name !== name);
  report(state, `the transform ${name} failed: ${why}${LEFT_OUT}`, change?.sighting.line);
}

/** Undefined when there is nothing to change. */
function planAroundFaults(request: Pass, state: FileState): Planned | undefined {
  while (state.transforms.length > 0) {
    try {
      return planFile(request, state, state.transforms);
    } catch (error) {
      const guilty = transformAtFault(state.transforms, (some) => planFile(request, { ...state }, some));
      state.transforms = state.transforms.filter((transform) => guilty !== undefined && transform !== guilty);
      const why = `the transform ${guilty?.name} failed: ${errorText(error)}`;
      report(state, (error instanceof FileError ? error.message : why) + LEFT_OUT);
    }
  }
  return undefined;
}

function planFile(pass: Pass, state: FileState, transforms: Transform[]): Planned | undefined {
  const { draft } = state;
  const due = pass.isFinishing ? finishersAmong(transforms, draft) : transforms.filter(({ stage }) => !stage);
  if (due.length === 0) return undefined;
  const past = { project: pass.first, kept: state.kept, isPreview: pass.alone === true };
  const context = draft.context(pass.project, pass.selection, past);
  const { changes, kept } = (pass.isFinishing ? proposeFirst : propose)(draft, context, due, pass.wants);
  const others = state.kept.filter((hold) => pass.isFinishing && !due.some(({ name }) => name === hold.transform));
  state.kept = [...others, ...inFirstWording(kept, state.kept)];
  const renderSome = (accepted: Proposed[]): Rendering => {
    const { text, originOf } = render(context, accepted);
    return { bytes: draft.encode(text), originOf };
  };
  return changes.length > 0 ? { state, changes, render: renderSome } : undefined;
}

/** The first wording of a reason names lines as the user sees them. */
function inFirstWording(kept: Kept[], before: Kept[]): Kept[] {
  const earlier = new Map(before.map((hold) => [`${hold.transform} ${hold.name} ${hold.cause}`, hold]));
  const seen = new Set<Kept>();
  return kept.map((hold) => {
    const first = earlier.get(`${hold.transform} ${hold.name} ${hold.cause}`);
    return first?.line === hold.line && seen.size < seen.add(first).size ? first : hold;
  });
}

function applyRulings({ project, ensemble, alone }: Pass, planned: Planned[]): void {
  const onFault = (error: unknown, held: Proposed[]): void => {
    const message = `${describeFault("checking the order of imports", error)}, so imports of the project's own modules stay`;
    for (const { state, changes } of planned) {
      const first = changes.find((change) => held.includes(change));
      if (first !== undefined) report(state, message, first.sighting.line);
    }
  };
  const proposed = planned.flatMap(({ changes }) => changes);
  const rulings = ensemble.rule(project, proposed, () =>
    withFixedPlaces(project, proposed, alone ? new Map() : refusalsAmong(project, proposed, onFault)),
  );
  for (const file of planned) {
    file.changes = file.changes.filter((change) => {
      const { refusal: evidence, inPlace } = rulings.get(change) ?? {};
      if (inPlace && change.action?.kind === "unguard-import") change.action = { ...change.action, inPlace };
      if (evidence !== undefined) file.state.kept.push(...refusal(change, evidence));
      return evidence === undefined;
    });
  }
}
