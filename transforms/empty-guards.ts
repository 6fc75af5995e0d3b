import type { Change } from "../src/edit/change.ts";
import type { Proposal, Transform, TransformContext } from "./transform.ts";

/** Removes a guard that holds only `pass` or `...`. Its else branch survives. */
export const emptyGuards: Transform = {
  name: "empty-guards",
  run({ facts }: TransformContext): Proposal {
    const changes = facts.guards.flatMap(({ body, start }, guard): Change[] =>
      body.every(({ kind }) => kind === "filler")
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
