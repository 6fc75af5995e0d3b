import { boundToTheirPlace } from "../../project/loading/fixed-places.ts";
import { type Rewiring, refusedAmong } from "../../project/loading/import-order.ts";
import type { Project } from "../../project/project.ts";
import type { Proposed } from "./proposals.ts";

/** What becomes of a change beside those of the other files, which no transform can tell. Plain data. */
export interface Ruling {
  /** Why it cannot be made. */
  refusal?: string;
  /** It is a repair that may not be sorted in. */
  inPlace?: true;
}

export type Rulings = Map<Proposed, Ruling>;

/** The changes that would break the order of imports. After a fault that is each one that might, and `onFault` gets those. */
export function refusalsAmong(
  project: Project,
  changes: Proposed[],
  onFault: (error: unknown, held: Proposed[]) => void,
): Rulings {
  const inside = changes.filter(({ rewiring }) =>
    rewiring?.records.some((record) => project.layout.target(rewiring.module, record)),
  );
  if (inside.length === 0) return new Map();
  try {
    const refused = refusedAmong(project.view, project.takes, rewiringsOf(inside));
    return new Map(
      inside.flatMap((change) => {
        const refusal = change.rewiring && refused.get(change.rewiring);
        return refusal === undefined ? [] : [[change, { refusal }]];
      }),
    );
  } catch (error) {
    onFault(error, inside);
    return new Map(inside.map((change) => [change, { refusal: "the order of imports could not be checked" }]));
  }
}

/** Adds the repairs that must stay where their guard stood. */
export function withFixedPlaces(project: Project, changes: Proposed[], refusals: Rulings): Rulings {
  const repairs = changes.filter((change) => change.action?.kind === "unguard-import" && !refusals.has(change));
  if (repairs.length === 0) return refusals;
  const bound = boundToTheirPlace(project, rewiringsOf(repairs));
  const fixed = repairs.filter(({ rewiring }) => rewiring !== undefined && bound.has(rewiring));
  return new Map([...refusals, ...fixed.map((repair): [Proposed, Ruling] => [repair, { inPlace: true }])]);
}

function rewiringsOf(changes: Proposed[]): Rewiring[] {
  return changes.flatMap(({ rewiring }) => rewiring ?? []);
}
