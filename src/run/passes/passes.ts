import type { Rendered } from "../../edit/changes/change.ts";
import { render } from "../../edit/rendering/render.ts";
import { Simulation } from "../../project/loading/import-order.ts";
import type { Project } from "../../project/project.ts";
import { FileError } from "../../source/errors.ts";
import type { Problem } from "../../source/model.ts";
import type { Kept } from "../model.ts";
import type { Job, Parsed } from "../reading/records.ts";
import type { Sighting } from "./change-ids.ts";
import { Draft, type Original } from "./file-version.ts";
import { type Proposed, propose, refusal } from "./proposals.ts";
import type { Selection } from "./selection.ts";

/** Far more than real code takes; a chain of aliases that free each other needs one pass a link. */
const MAX_PASSES = 200;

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
  problem?: Problem;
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

interface Planned {
  outcome: Outcome;
  changes: Proposed[];
  render(changes: Proposed[]): Rendered;
}

/**
 * Plans and renders in memory until nothing changes. It yields each pass's new files to be parsed, so that a
 * whole run can use threads and a replay can stay synchronous.
 */
export function* runPasses(request: PassRequest): Generator<Job[], Outcome[], Parsed[]> {
  const { project, originals, alone } = request;
  const outcomes = originals.map((original): Outcome => ({ draft: new Draft(original), made: [], kept: [] }));
  const install = (outcome: Outcome, draft: Draft): void => {
    outcome.draft = draft;
    draft.original.module.source = draft.parsed;
  };
  const fail = (outcome: Outcome, error: unknown): void => {
    if (!(error instanceof FileError)) throw error;
    outcome.problem = { severity: "error", path: outcome.draft.original.module.path, message: error.message };
    outcome.made = [];
    install(outcome, new Draft(outcome.draft.original));
  };
  let active = outcomes;
  for (let pass = 0; active.length > 0; pass++) {
    const planned: Planned[] = [];
    for (const [index, outcome] of active.entries()) {
      try {
        const next = planFile(request, outcome);
        if (next.changes.length > 0) planned.push(next);
      } catch (error) {
        fail(outcome, error);
      }
      if (pass === 0) request.onProgress?.(index + 1, active.length);
    }
    if (!alone) dropRefused(project, planned);
    const rendered = planned.flatMap(({ outcome, changes, render: renderFile }) => {
      try {
        if (changes.length === 0) return [];
        if (pass >= MAX_PASSES)
          throw new FileError(
            `the changes do not settle (${changes[0]?.sighting.transform}); this is a bug in that transform`,
          );
        const { text, originOf } = renderFile(changes);
        const bytes = outcome.draft.encode(text);
        return Buffer.compare(bytes, outcome.draft.bytes) === 0 ? [] : [{ outcome, changes, originOf, bytes }];
      } catch (error) {
        fail(outcome, error);
        return [];
      }
    });
    if (rendered.length === 0) break;
    const parsed = yield rendered.map(({ bytes }) => ({ bytes, kind: "draft" }));
    for (const [index, { outcome, changes, originOf, bytes }] of rendered.entries()) {
      const next = parsed[index];
      if (next === undefined || next.failure !== undefined) {
        fail(
          outcome,
          new FileError(
            `the result would not parse (${next?.failure?.message}, line ${next?.failure?.line}); this is a bug in ${changes[0]?.sighting.transform}`,
          ),
        );
        continue;
      }
      install(outcome, outcome.draft.next(bytes, next, originOf));
      outcome.made = outcome.made.concat(changes.map(({ sighting }) => sighting));
    }
    if (!alone) project.refresh();
    const changed = new Set(rendered.map(({ outcome }) => outcome));
    active = outcomes.filter(
      (outcome) =>
        outcome.problem === undefined &&
        (changed.has(outcome) || outcome.kept.some(({ cause }) => DEPENDS_ON_OTHERS.has(cause))),
    );
  }
  for (const { module, parsed } of originals) module.source = parsed;
  if (!alone) project.refresh();
  return outcomes;
}

function planFile({ project, selection, wants }: PassRequest, outcome: Outcome): Planned {
  const { draft } = outcome;
  const context = draft.context(project, selection);
  const { changes, kept } = propose(draft, context, selection.transforms, wants);
  // The first wording of a reason names lines as the user sees them.
  const earlier = new Map(outcome.kept.map((hold) => [`${hold.transform} ${hold.name} ${hold.cause}`, hold]));
  const seen = new Set<Kept>();
  outcome.kept = kept.map((hold) => {
    const first = earlier.get(`${hold.transform} ${hold.name} ${hold.cause}`);
    return first?.line === hold.line && seen.size < seen.add(first).size ? first : hold;
  });
  return { outcome, changes, render: (accepted) => render(context, accepted) };
}

function dropRefused(project: Project, planned: Planned[]): void {
  const isInside = ({ rewiring }: Proposed): boolean =>
    rewiring?.records.some((record) => project.layout.target(rewiring.module, record)) === true;
  const rewirings = planned.flatMap(({ changes }) =>
    changes.filter(isInside).flatMap(({ rewiring }) => rewiring ?? []),
  );
  if (rewirings.length === 0) return;
  const refused = new Simulation(project.layout, project.takes, rewirings).refused();
  for (const file of planned) {
    file.changes = file.changes.filter((change) => {
      const evidence = change.rewiring && refused.get(change.rewiring);
      if (evidence !== undefined) file.outcome.kept.push(...refusal(change, evidence));
      return evidence === undefined;
    });
  }
}
