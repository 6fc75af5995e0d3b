import type { Change } from "../src/edit/changes/change.ts";
import type { Guard } from "../src/syntax/records/facts.ts";
import { bindsRoot, hasOneMeaning } from "./support/bindings.ts";
import { textOf } from "./support/types.ts";
import type { Proposal, Transform, TransformContext } from "./transform.ts";

function holdsOnlyImports({ topLevel, negated, otherwise, body }: Guard): boolean {
  return topLevel && !negated && otherwise === undefined && body.every(({ kind }) => kind === "import");
}

/** For a type checker the order of two different bindings of one name matters. */
function mayRise(context: TransformContext, { body }: Guard): boolean {
  return body.every(({ index }) => {
    const statement = context.facts.imports[index ?? -1];
    return statement?.names.every(
      (name) => name.bound !== "*" && (bindsRoot({ statement, name }) || hasOneMeaning(context, name.bound)),
    );
  });
}

/** Gathers a module's import-only guards into the first. */
export const mergeGuards: Transform = {
  name: "merge-guards",
  run(context: TransformContext): Proposal {
    const { guards } = context.facts;
    const into = guards.findIndex(holdsOnlyImports);
    const changes = guards.flatMap((guard, index): Change[] => {
      if (index <= into || !holdsOnlyImports(guard) || !mayRise(context, guard)) return [];
      const key = textOf(context, guard.body[0] ?? guard);
      return [
        {
          key,
          message: "Merge this guard into the first",
          at: guard.start,
          action: { kind: "merge-guard", guard: index, into },
        },
      ];
    });
    return { changes };
  },
};
