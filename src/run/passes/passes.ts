import { FOLLOW_UPS } from "../../../transforms/index.ts";
import type { Transform } from "../../../transforms/transform.ts";
import { render } from "../../edit/rendering/render.ts";
import { boundToTheirPlace } from "../../project/loading/fixed-places.ts";
import { type Rewiring, refusedAmong } from "../../project/loading/import-order.ts";
import type { Module } from "../../project/modules/module.ts";
import type { Project } from "../../project/project.ts";
import { FileError } from "../../source/errors.ts";
import type { Problem } from "../../source/model.ts";
import type { Kept } from "../model.ts";
import { describeFault } from "../reading/faults.ts";
import type { Parsed } from "../reading/record-format.ts";
import type { Job } from "../reading/records.ts";
import type { Sighting } from "./change-ids.ts";
import { Draft, type Original } from "./file-version.ts";
import { finishersAmong, proposeFirst } from "./finishing.ts";
import { type Proposed, propose, refusal } from "./proposals.ts";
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
]);

export interface Outcome {
  draft: Draft;
  made: Sighting[];
  kept: Kept[];
  /** Those that have not failed in this file. */
  transforms: Transform[];
  faults: Problem[];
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
  /** The project as it was read. */
  first: Project;
  /** The ordinary transforms have settled, so the late ones and the follow-ups have their turn. */
  isFinishing: boolean;
}

interface Planned {
  outcome: Outcome;
  changes: Proposed[];
  render(changes: Proposed[]): Rendering;
}

type Step = Planned & Rendering & { parsed: Parsed };

/**
 * Plans and renders in memory until nothing changes. It yields each pass's new files to be parsed, so that a
 * whole run can use threads and a replay can stay synchronous.
 */
export function* runPasses(request: PassRequest): Generator<Job[], Outcome[], Parsed[]> {
  const { originals, selection, alone } = request;
  let { project } = request;
  const outcomes = originals.map(
    (original): Outcome => ({
      draft: new Draft(original),
      made: [],
      kept: [],
      transforms: [...selection.transforms, ...FOLLOW_UPS],
      faults: [],
    }),
  );
  let active = outcomes;
  const unfinished = new Set<Outcome>();
  for (let pass = 0; ; pass++) {
    const state = { ...request, project, first: request.project, onProgress: undefined };
    const onProgress = pass === 0 ? request.onProgress : undefined;
    let steps = yield* takeStep({ ...state, onProgress, isFinishing: false }, active);
    for (const outcome of active) unfinished.add(outcome);
    if (steps.length === 0) {
      steps = yield* takeStep(
        { ...state, isFinishing: true },
        outcomes.filter((outcome) => unfinished.has(outcome)),
      );
      unfinished.clear();
    }
    if (steps.length === 0) break;
    if (pass < MAX_PASSES) {
      for (const { outcome, changes, originOf, bytes, parsed } of steps) {
        outcome.draft = outcome.draft.next(bytes, parsed, originOf);
        outcome.made = outcome.made.concat(changes.flatMap(({ sighting, isFollowUp }) => (isFollowUp ? [] : sighting)));
      }
      const sources = steps.map(({ outcome, parsed }): [Module, Parsed] => [outcome.draft.original.module, parsed]);
      project = alone ? project.withRoughly(sources) : project.with(sources);
      const changed = new Set(steps.map(({ outcome }) => outcome));
      active = outcomes.filter(
        (outcome) => changed.has(outcome) || outcome.kept.some(({ cause }) => DEPENDS_ON_OTHERS.has(cause)),
      );
    } else {
      for (const { outcome, changes } of steps) blame(outcome, changes[0], "its changes never settle, which is a bug");
      // Other changes may rest on those, so all starts again without them.
      for (const outcome of outcomes) {
        outcome.draft = new Draft(outcome.draft.original);
        outcome.made = [];
      }
      [project, active, pass] = [request.project, outcomes, -1];
    }
  }
  return outcomes;
}

/** One pass. Its changes are checked as a whole, so after a fault it is planned again without the transform at fault. */
function* takeStep(request: Pass, active: Outcome[]): Generator<Job[], Step[], Parsed[]> {
  for (;;) {
    const planned = active.flatMap((outcome, index) => {
      request.onProgress?.(index + 1, active.length);
      return planAroundFaults(request, outcome) ?? [];
    });
    if (!request.alone) dropRefused(request.project, planned);
    fixPlaces(request.project, planned);
    const failed = new Map<Planned, string>();
    const rendered = planned.flatMap((file) => {
      if (file.changes.length === 0) return [];
      const rendering = tryRendering(() => file.render(file.changes));
      if (typeof rendering === "string") failed.set(file, rendering);
      const isNew = typeof rendering !== "string" && Buffer.compare(rendering.bytes, file.outcome.draft.bytes) !== 0;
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
    for (const [file, why] of failed) blame(file.outcome, yield* changeAtFault(file.changes, file.render), why);
  }
}

function report(outcome: Outcome, message: string, line?: number): void {
  const { path } = outcome.draft.original.module;
  outcome.faults.push({ severity: "error", path, ...(line === undefined ? {} : { line }), message });
}

function blame(outcome: Outcome, change: Proposed | undefined, why: string): void {
  const name = change?.sighting.transform;
  outcome.transforms = outcome.transforms.filter((transform) => transform.name !== name);
  report(outcome, `the transform ${name} failed: ${why}${LEFT_OUT}`, change?.sighting.line);
}

/** Undefined when there is nothing to change. */
function planAroundFaults(request: Pass, outcome: Outcome): Planned | undefined {
  while (outcome.transforms.length > 0) {
    try {
      return planFile(request, outcome, outcome.transforms);
    } catch (error) {
      const guilty = transformAtFault(outcome.transforms, (some) => planFile(request, { ...outcome }, some));
      outcome.transforms = outcome.transforms.filter((transform) => guilty !== undefined && transform !== guilty);
      const why = `the transform ${guilty?.name} failed: ${errorText(error)}`;
      report(outcome, (error instanceof FileError ? error.message : why) + LEFT_OUT);
    }
  }
  return undefined;
}

function planFile(pass: Pass, outcome: Outcome, transforms: Transform[]): Planned | undefined {
  const { draft } = outcome;
  const due = pass.isFinishing ? finishersAmong(transforms, draft) : transforms.filter(({ stage }) => !stage);
  if (due.length === 0) return undefined;
  const past = { project: pass.first, kept: outcome.kept, isPreview: pass.alone === true };
  const context = draft.context(pass.project, pass.selection, past);
  let changes: Proposed[];
  if (pass.isFinishing) changes = proposeFirst(draft, context, due, pass.wants);
  else {
    const proposal = propose(draft, context, due, pass.wants);
    changes = proposal.changes;
    outcome.kept = inFirstWording(proposal.kept, outcome.kept);
  }
  const renderSome = (accepted: Proposed[]): Rendering => {
    const { text, originOf } = render(context, accepted);
    return { bytes: draft.encode(text), originOf };
  };
  return changes.length > 0 ? { outcome, changes, render: renderSome } : undefined;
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

/** Whether a repair may be sorted in depends on the other files' repairs, so no transform can tell. */
function fixPlaces(project: Project, planned: Planned[]): void {
  const repairs = planned.flatMap(({ changes }) => changes.filter(({ action }) => action?.kind === "unguard-import"));
  if (repairs.length === 0) return;
  const bound = boundToTheirPlace(
    project,
    repairs.flatMap(({ rewiring }) => rewiring ?? []),
  );
  for (const repair of repairs) {
    const { action, rewiring } = repair;
    if (action?.kind === "unguard-import" && rewiring && bound.has(rewiring))
      repair.action = { ...action, inPlace: true };
  }
}

function dropRefused(project: Project, planned: Planned[]): void {
  const isInside = ({ rewiring }: Proposed): boolean =>
    rewiring?.records.some((record) => project.layout.target(rewiring.module, record)) === true;
  const rewirings = planned.flatMap(({ changes }) =>
    changes.filter(isInside).flatMap(({ rewiring }) => rewiring ?? []),
  );
  if (rewirings.length === 0) return;
  let refused: Map<Rewiring, string>;
  try {
    refused = refusedAmong(project.view, project.takes, rewirings);
  } catch (error) {
    refused = new Map(rewirings.map((rewiring) => [rewiring, "the order of imports could not be checked"]));
    const message = `${describeFault("checking the order of imports", error)}, so imports of the project's own modules stay`;
    for (const { outcome, changes } of planned) {
      const held = changes.find(isInside);
      if (held !== undefined) report(outcome, message, held.sighting.line);
    }
  }
  for (const file of planned) {
    file.changes = file.changes.filter((change) => {
      const evidence = change.rewiring && refused.get(change.rewiring);
      if (evidence !== undefined) file.outcome.kept.push(...refusal(change, evidence));
      return evidence === undefined;
    });
  }
}
