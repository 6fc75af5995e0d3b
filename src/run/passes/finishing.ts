import { FINISHERS } from "../../../transforms/index.ts";
import type { Transform, TransformContext } from "../../../transforms/transform.ts";
import { render } from "../../edit/rendering/render.ts";
import type { Kept } from "../model.ts";
import type { Sighting } from "./change-ids.ts";
import type { Draft } from "./file-version.ts";
import { type Proposed, propose } from "./proposals.ts";

/** In their order. A file that has not changed has nothing to follow up. */
export function finishersAmong(transforms: Transform[], draft: Draft): Transform[] {
  return FINISHERS.filter((each) => transforms.includes(each) && (each.stage === "late" || draft.isChanged));
}

/** The changes of the first finisher that alters the text. Follow-ups are made whichever changes are wanted. */
export function proposeFirst(
  draft: Draft,
  context: TransformContext,
  finishers: Transform[],
  wants: (sighting: Sighting) => boolean,
): { changes: Proposed[]; kept: Kept[] } {
  const kept: Kept[] = [];
  for (const finisher of finishers) {
    const { changes, kept: held } = propose(
      draft,
      context,
      [finisher],
      finisher.stage === "follow-up" ? () => true : wants,
    );
    kept.push(...held);
    if (changes.length > 0 && render(context, changes).text !== context.text) return { changes, kept };
  }
  return { changes: [], kept };
}
