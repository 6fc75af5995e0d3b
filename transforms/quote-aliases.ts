import type { Change } from "../src/edit/changes/change.ts";
import { whyAliasMustBeReal } from "./support/aliases.ts";
import { isGuardedOnly } from "./support/bindings.ts";
import { quoteEdit } from "./support/quoting.ts";
import { occurrencesIn, rootOf } from "./support/types.ts";
import type { Hold, Proposal, Transform, TransformContext } from "./transform.ts";

/** Quotes an alias that names something absent at run time. One that run time uses is left to `runtime-imports`. */
export const quoteAliases: Transform = {
  name: "quote-aliases",
  run(context: TransformContext): Proposal {
    const changes: Change[] = [];
    const holds: Hold[] = [];
    for (const site of context.facts.sites) {
      if (site.role !== "alias" || site.guarded || site.unsure || context.isStub) continue;
      const absent = occurrencesIn(site).find(
        ({ name, quoted }) => !quoted && name.scope === "module" && isGuardedOnly(context, rootOf(name)),
      );
      const edit = absent && quoteEdit(context, site.type);
      if (absent === undefined || edit === undefined) continue;
      const evidence = whyAliasMustBeReal(context, site);
      if (evidence === undefined) {
        const message = `Quote the alias ${site.name}: ${rootOf(absent.name)} is absent at run time`;
        changes.push({ key: site.name, code: "TC007", message, at: edit.start, edits: [edit] });
      } else if (!context.runs("runtime-imports") && context.project.takerOf(site.name)?.used) {
        // A change in that module may free it, and this hold has the file looked at again.
        holds.push({ cause: "taken-elsewhere", evidence, name: site.name, at: edit.start, code: "TC007" });
      }
    }
    return { changes, holds };
  },
};
