import type { Change } from "../src/edit/changes/change.ts";
import { castEdit } from "./support/casts.ts";
import type { Proposal, Transform, TransformContext } from "./transform.ts";

/** Quotes the first argument of `typing.cast`, which then costs nothing and frees its imports. */
export const quoteCasts: Transform = {
  name: "quote-casts",
  run(context: TransformContext): Proposal {
    const changes = context.facts.sites.flatMap((site): Change[] => {
      const edit = site.role === "cast" && !context.isStub ? castEdit(context, site) : undefined;
      return edit
        ? [{ key: edit.text, code: "TC006", message: `Quote the cast to ${edit.text}`, at: edit.start, edits: [edit] }]
        : [];
    });
    return { changes };
  },
};
