import type { Change } from "../src/edit/changes/change.ts";
import { guardFor } from "../src/edit/guards/guard.ts";
import { append } from "../src/source/collections.ts";
import { lazyProposal, prefersLazy } from "./decisions/lazy-verdicts.ts";
import { briefVerdictsOf, ORDINARY_CAUSES, type Verdict, verdictsOf } from "./decisions/verdicts.ts";
import { displayName, moduleOf } from "./support/bindings.ts";
import type { Hold, Proposal, Transform, TransformContext } from "./transform.ts";

/** Moves imports that only annotations use under the guard, one change for each statement, or makes them lazy. */
export const typeCheckingImports: Transform = {
  name: "type-checking-imports",
  run(context: TransformContext): Proposal {
    if (prefersLazy(context)) return context.runs("lazy-imports") ? { changes: [] } : lazyProposal(context);
    const changes: Change[] = [];
    const holds: Hold[] = [];
    const moving = new Map<number, Verdict[]>();
    for (const verdict of context.isStub ? [] : (context.isBrief ? briefVerdictsOf : verdictsOf)(context)) {
      const { imported, stays, code } = verdict;
      if (stays === undefined) append(moving, imported.statementIndex, verdict);
      else if (!ORDINARY_CAUSES.has(stays.cause))
        holds.push({ ...stays, name: displayName(imported), at: imported.name.start, code });
    }
    for (const verdicts of moving.values()) {
      const [first] = verdicts;
      if (first === undefined) continue;
      const { statementIndex, statement } = first.imported;
      const names = verdicts.map(({ imported }) => displayName(imported));
      const guard = guardFor(context, statementIndex);
      if ("obstacle" in guard) {
        holds.push(
          ...names.map((name) => ({ cause: "no-guard", evidence: guard.obstacle, name, at: statement.start })),
        );
        continue;
      }
      const from = statement.from === undefined ? "" : ` from ${moduleOf(first.imported)}`;
      changes.push({
        key: `${names.join(",")}${from}`,
        code: first.code,
        message: `Move ${names.join(", ")}${from} under the guard: only annotations use ${names.length === 1 ? "it" : "them"}`,
        at: first.imported.name.start,
        pins: guard.pins,
        needs: {
          future: verdicts.some(({ needs }) => needs?.future),
          quotes: verdicts.flatMap(({ needs }) => needs?.quotes ?? []),
        },
        action: {
          kind: "guard-import",
          statement: statementIndex,
          names: verdicts.map(({ imported }) => imported.nameIndex),
        },
      });
    }
    return { changes, holds };
  },
};
