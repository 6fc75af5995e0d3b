import type { Change } from "../src/edit/changes/change.ts";
import { whyAliasMustBeReal } from "./support/aliases.ts";
import { isGuardedOnly } from "./support/bindings.ts";
import { quoteEdit } from "./support/quoting.ts";
import { occurrencesIn, rootOf } from "./support/types.ts";
import type { Proposal, Transform, TransformContext } from "./transform.ts";

/** Quotes an alias that names something absent at run time. One that run time uses is left to `runtime-imports`. */
export const quoteAliases: Transform = {
  name: "quote-aliases",
  run(context: TransformContext): Proposal {
    const changes = context.facts.sites.flatMap((site): Change[] => {
      if (site.role !== "alias" || site.guarded || site.unsure || context.isStub) return [];
      const absent = occurrencesIn(site).find(
        ({ name, quoted }) => !quoted && name.scope === "module" && isGuardedOnly(context, rootOf(name)),
      );
      const edit =
        absent && whyAliasMustBeReal(context, site) === undefined ? quoteEdit(context, site.type) : undefined;
      if (absent === undefined || edit === undefined) return [];
      const message = `Quote the alias ${site.name}: ${rootOf(absent.name)} is absent at run time`;
      return [{ key: site.name, code: "TC007", message, at: edit.start, edits: [edit] }];
    });
    return { changes };
  },
};
