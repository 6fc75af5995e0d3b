import type { Change } from "../src/edit/changes/change.ts";
import type { TypeExpression, TypeSite } from "../src/syntax/records/facts.ts";
import { ANY_COUNT } from "../src/syntax/walk/forms.ts";
import { aliasNamed, whyAliasMustBeReal } from "./support/aliases.ts";
import { quotable, quoteEdit, tripleQuoteEdit } from "./support/quoting.ts";
import { proverOf } from "./support/readers.ts";
import { joinsString } from "./support/standard-types.ts";
import { canonicalOf, isEvaluated, partsOf } from "./support/types.ts";
import type { Hold, Proposal, Transform, TransformContext } from "./transform.ts";

/** Type variables and `typing`'s own forms take a string beside a bar. */
function acceptsString(context: TransformContext, operand: TypeExpression): boolean {
  if (operand.kind === "name" && operand.scope !== "module") return operand.scope === "type-parameter";
  if (context.settings.target < 10) return false;
  const canonical = canonicalOf(context, operand);
  if (canonical.startsWith("typing.")) return operand.kind === "subscript" || joinsString(canonical);
  const head = operand.kind === "subscript" ? operand.base : operand;
  const origin = head.kind === "name" ? context.project.loadedOrigin(head.path) : undefined;
  if (origin?.kind !== "definition") return false;
  if (operand !== head) return typeof origin.form === "number" && origin.form !== ANY_COUNT;
  return origin.form === "variable" || origin.form === "type" || namesTypingForm(context, operand);
}

/** An alias of this file such as `Maybe: TypeAlias = Optional[T]` or `T | "A"`. */
function namesTypingForm(context: TransformContext, operand: TypeExpression): boolean {
  const alias = operand.kind === "name" ? aliasNamed(context, operand.path.join(".")) : undefined;
  if (alias === undefined || alias.type.end > operand.start) return false;
  return (alias.type.kind === "union" ? alias.type.items : [alias.type]).some((item) => acceptsString(context, item));
}

/** The way down to each outermost union that fails because of a string. */
function brokenUnions(context: TransformContext, type: TypeExpression, above: TypeExpression[]): TypeExpression[][] {
  const ancestry = [...above, type];
  if (type.kind === "union") {
    const first = type.items.findIndex(({ kind }) => kind === "string");
    // The union is built from the left, so only what is met by then can take the string.
    if (first >= 0 && !type.items.slice(0, Math.max(first, 2)).some((operand) => acceptsString(context, operand)))
      return [ancestry];
  }
  return partsOf(type).flatMap((part) => brokenUnions(context, part, ancestry));
}

function runs(context: TransformContext, site: TypeSite): boolean {
  if (site.guarded || context.isStub) return false;
  return (
    site.role === "alias" ||
    site.role === "cast" ||
    site.role === "forward" ||
    isEvaluated(context, site) ||
    proverOf(context, site) !== undefined
  );
}

/** Makes one string of `"A" | None` where it is evaluated. */
export const stringUnions: Transform = {
  name: "string-unions",
  run(context: TransformContext): Proposal {
    const changes: Change[] = [];
    const holds: Hold[] = [];
    for (const site of context.facts.sites) {
      const unions = brokenUnions(context, site.type, []);
      for (const ancestry of unions.length > 0 && runs(context, site) ? unions : []) {
        const part = quotable(context, ancestry);
        const used = site.role === "alias" && part === site.type ? whyAliasMustBeReal(context, site) : undefined;
        const edit =
          part && used === undefined ? (quoteEdit(context, part) ?? tripleQuoteEdit(context, part)) : undefined;
        const at = ancestry.at(-1)?.start ?? site.type.start;
        const evidence = `a string is an operand of |, but ${used ?? "the union cannot be quoted"}`;
        if (edit === undefined) holds.push({ cause: "cannot-repair", evidence, name: site.name, at, code: "TC010" });
        else
          changes.push({
            key: `${site.name} ${edit.text}`,
            code: "TC010",
            message: `Make one string of the union ${edit.text.replace(/\s+/g, " ")}`,
            at,
            edits: [edit],
          });
      }
    }
    return { changes, holds };
  },
};
