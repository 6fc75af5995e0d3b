import type { Change } from "../src/edit/changes/change.ts";
import { respell } from "./decisions/modern-spelling.ts";
import { isAnnotation, nameOfAnnotation, textOf } from "./support/types.ts";
import type { Hold, Proposal, Transform, TransformContext } from "./transform.ts";

/** Writes `List[X]`, `Union` and `Optional` in today's spelling, wherever nothing can tell at run time. */
export const modernizeAnnotations: Transform = {
  name: "modernize-annotations",
  run(context: TransformContext): Proposal {
    const changes: Change[] = [];
    const holds: Hold[] = [];
    const request = { hasFuture: context.facts.hasFutureImport, wants: context.allows };
    for (const site of context.facts.sites.filter(isAnnotation)) {
      const { edit, needs, codes, left } = respell(context, site, request);
      const written = textOf(context, site.type).replace(/\s+/g, " ");
      const message = `Modernise ${nameOfAnnotation(site)}`;
      if (edit !== undefined)
        changes.push({
          key: `${site.name} ${written}`,
          code: codes.at(-1),
          message,
          at: edit.start,
          edits: [edit],
          needs,
        });
      const held = left.find(({ reason }) => reason !== undefined);
      if (held?.reason) holds.push({ ...held.reason, name: written, at: held.at, code: held.code });
    }
    return { changes, holds };
  },
};
