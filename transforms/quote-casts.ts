import type { Change } from "../src/edit/change.ts";
import { quoteEdit } from "./support/quoting.ts";
import { isPlainType } from "./support/unquoting.ts";
import type { Proposal, Transform, TransformContext } from "./transform.ts";

/** Quotes the first argument of `typing.cast`, which then costs nothing and frees its imports. */
export const quoteCasts: Transform = {
  name: "quote-casts",
  run(context: TransformContext): Proposal {
    const changes = context.facts.sites.flatMap(({ role, type }): Change[] => {
      const edit =
        role === "cast" && type.kind !== "string" && !context.isStub && isPlainType(context, type)
          ? quoteEdit(context, type)
          : undefined;
      return edit
        ? [{ key: edit.text, code: "TC006", message: `Quote the cast to ${edit.text}`, at: edit.start, edits: [edit] }]
        : [];
    });
    return { changes };
  },
};
