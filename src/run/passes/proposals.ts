import type { Proposal, Transform, TransformContext } from "../../../transforms/transform.ts";
import { type Change, importsOf } from "../../edit/changes/change.ts";
import { withoutConflicts } from "../../edit/conflicts/conflicts.ts";
import type { Rewiring } from "../../project/loading/import-order.ts";
import { FileError } from "../../source/errors.ts";
import type { Kept } from "../model.ts";
import type { Sighting } from "./change-ids.ts";
import type { Draft } from "./file-version.ts";

export interface Proposed extends Change {
  sighting: Sighting;
  isFollowUp: boolean;
  rewiring: Rewiring | undefined;
}

function runTransform(transform: Transform, context: TransformContext): Proposal {
  try {
    const { changes, holds = [] } = transform.run(context);
    return { changes: [...changes], holds };
  } catch (error) {
    throw new FileError(`the transform ${transform.name} failed: ${error instanceof Error ? error.message : error}`);
  }
}

/** What the transforms want in one file: the wanted changes that can be made together, and what they leave. */
export function propose(
  draft: Draft,
  context: TransformContext,
  transforms: Transform[],
  wants: (sighting: Sighting) => boolean,
): { changes: Proposed[]; kept: Kept[] } {
  const locate = draft.locator(context);
  const changes: Proposed[] = [];
  const kept: Kept[] = [];
  for (const transform of transforms) {
    const proposal = runTransform(transform, context);
    for (const change of proposal.changes) {
      const { key, code, message, evidence, at, action } = change;
      if (transform.stage !== "follow-up" && !context.allows(code, at)) continue;
      const moved = importsOf(action).flatMap(({ statement, names }) =>
        names.flatMap((index) => context.facts.imports[statement]?.names[index] ?? []),
      );
      const names = moved.map(({ name, alias }) => alias ?? name);
      const lazy = action?.kind === "lazy-import" ? "keyword" : action?.kind === "list-module" ? "list" : undefined;
      const sighting: Sighting = {
        ...locate(at),
        transform: transform.name,
        key,
        message,
        names,
        ...(code === undefined ? {} : { code }),
        ...(lazy === undefined ? {} : { lazy }),
        ...(evidence === undefined ? {} : { evidence }),
      };
      const defers = lazy !== undefined;
      const records = moved
        .flatMap(({ start }) => context.project.importAt(start) ?? [])
        .filter(({ timing }) => !defers || timing === "load");
      if (wants(sighting))
        changes.push({
          ...change,
          sighting,
          isFollowUp: transform.stage === "follow-up",
          rewiring: records.length > 0 ? { module: draft.original.module, records, defers } : undefined,
        });
    }
    for (const { name, at, cause, evidence, settledBy, steps, code } of proposal.holds ?? []) {
      if (cause !== "pragma" && !context.allows(code, at)) continue;
      const { path, line, column } = locate(at);
      const message = `${name} ${transform.name === "future-annotations" ? "is not added" : "stays"}: ${evidence}`;
      kept.push({
        path,
        line,
        column,
        transform: transform.name,
        name,
        cause,
        message,
        ...(settledBy === undefined ? {} : { settledBy }),
        ...(steps === undefined ? {} : { steps }),
      });
    }
  }
  return { changes: withoutConflicts(context, changes), kept };
}

/** What stays because the simulation of the import order refused a change. */
export function refusal({ sighting, action, evidence: why }: Proposed, evidence: string): Kept[] {
  const { path, line, column, transform, names } = sighting;
  const isRepair = action?.kind === "unguard-import";
  const need = isRepair && why !== undefined ? `${why}, but ` : "";
  return names.map((name) => ({
    path,
    line,
    column,
    transform,
    name,
    cause: isRepair ? "cannot-repair" : "import-cycle",
    message: `${name} stays: ${need}${evidence}`,
  }));
}
