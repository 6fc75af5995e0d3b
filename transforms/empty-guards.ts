import type { Change } from "../src/edit/changes/change.ts";
import type { Proposal, Transform, TransformContext } from "./transform.ts";

/** Removes a guard that holds only `pass` or `...`. Its else branch survives. */
export const emptyGuards: Transform = {
  name: "empty-guards",
  run(context: TransformContext): Proposal {
    const changes = context.facts.guards.flatMap(({ body, start }, guard): Change[] =>
      // ruff reports the `pass`, so a pragma may stand there.
      body.every((statement) => statement.kind === "filler" && context.allows("TC005", statement.start))
        ? [
            {
              key: "",
              code: "TC005",
              message: "Remove the empty guard",
              at: start,
              action: { kind: "remove-guard", guard },
            },
          ]
        : [],
    );
    return { changes };
  },
};
