import type { Change } from "../src/edit/changes/change.ts";
import { append } from "../src/source/collections.ts";
import { unguardingsOf } from "./decisions/lazy-unguarding.ts";
import { displayName, type Imported, moduleOf } from "./support/bindings.ts";
import type { Hold, Proposal, Transform, TransformContext } from "./transform.ts";

/** Turns guarded imports into lazy ones, one change for each statement, so that hints resolve again. */
export const guardsToLazy: Transform = {
  name: "guards-to-lazy",
  run(context: TransformContext): Proposal {
    const holds: Hold[] = [];
    const leaving = new Map<number, Imported[]>();
    for (const [imported, stays] of unguardingsOf(context)) {
      if (stays === undefined) append(leaving, imported.statementIndex, imported);
      else holds.push({ ...stays, name: displayName(imported), at: imported.name.start });
    }
    const changes = [...leaving].flatMap(([statement, imports]): Change[] => {
      const [first] = imports;
      if (first === undefined) return [];
      const names = imports.map(displayName);
      const from = first.statement.from === undefined ? "" : ` from ${moduleOf(first)}`;
      const evidence = `as a lazy import, ${names.length === 1 ? "it resolves" : "they resolve"} at run time`;
      return [
        {
          key: `${names.join(",")}${from}`,
          message: `Move ${names.join(", ")}${from} out of the guard: ${evidence}`,
          evidence: "as a lazy import, it resolves at run time",
          at: first.name.start,
          action: { kind: "lazy-import", statement, names: imports.map(({ nameIndex }) => nameIndex) },
        },
      ];
    });
    return { changes, holds };
  },
};
