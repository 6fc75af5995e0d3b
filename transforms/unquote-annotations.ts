import type { Change } from "../src/edit/changes/change.ts";
import { unquotingEdits } from "./decisions/needless-quotes.ts";
import { isAnnotation, nameOfAnnotation, textOf } from "./support/types.ts";
import type { Proposal, Transform, TransformContext } from "./transform.ts";

/** Drops the quotes of annotations that are never evaluated where they stand. */
export const unquoteAnnotations: Transform = {
  name: "unquote-annotations",
  run(context: TransformContext): Proposal {
    const { facts, isStub, settings } = context;
    if (!facts.hasFutureImport && !isStub && settings.target < 14) return { changes: [] };
    const changes = facts.sites.filter(isAnnotation).flatMap((site): Change[] => {
      const edits = unquotingEdits(context, site, facts.hasFutureImport);
      const at = edits[0]?.start;
      const message = `Unquote ${nameOfAnnotation(site)}`;
      return at === undefined
        ? []
        : [{ key: `${site.name} ${textOf(context, site.type)}`, code: "UP037", message, at, edits }];
    });
    return { changes };
  },
};
