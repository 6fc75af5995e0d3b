import type { Change, TextEdit } from "../src/edit/change.ts";
import type { Span, TypeExpression, TypeSite, TypeString } from "../src/syntax/facts.ts";
import { importsByName } from "./support/bindings.ts";
import { whyNotEvaluable } from "./support/evaluable.ts";
import { everyPart, occurrencesIn, rootOf } from "./support/types.ts";
import { isPlainType, typeStrings, unquoteEdit } from "./support/unquoting.ts";
import type { Hold, Proposal, Transform, TransformContext } from "./transform.ts";

function whyQuoted(context: TransformContext, site: TypeSite, string: TypeExpression & TypeString): string | undefined {
  const { inner } = string;
  if (inner === undefined || !isPlainType(context, inner)) return "it is not a plain type";
  if (context.isStub) return undefined;
  if (site.role === "lazy-alias") {
    // Lazy, but whoever reads the alias does evaluate it.
    const stringOperand = everyPart(inner).some(
      (part) => part.kind === "union" && part.items.some(({ kind }) => kind === "string"),
    );
    return stringOperand ? "a string would be left as an operand of |" : undefined;
  }
  const union = everyPart(site.type).find((part) => part.kind === "union" && part.items.includes(string));
  const opened =
    union?.kind === "union" ? { ...union, items: union.items.map((item) => (item === string ? inner : item)) } : inner;
  return whyNotEvaluable(context, site, opened);
}

/** The run-time imports that a bare alias relies on. */
function pinsOf(context: TransformContext, site: TypeSite, strings: TypeExpression[]): Span[] {
  const names = site.role === "alias" ? strings.flatMap((string) => occurrencesIn(site, string)) : [];
  return names
    .flatMap(({ name }) => importsByName(context).get(rootOf(name)) ?? [])
    .map(({ statement: { start, end } }) => ({ start, end }));
}

/** Drops the quotes of an alias's value where the bare expression would evaluate. */
export const unquoteAliases: Transform = {
  name: "unquote-aliases",
  run(context: TransformContext): Proposal {
    const changes: Change[] = [];
    const holds: Hold[] = [];
    for (const site of context.facts.sites) {
      if (site.role !== "alias" && site.role !== "lazy-alias") continue;
      const { name } = site;
      const edits: TextEdit[] = [];
      const opened: TypeExpression[] = [];
      for (const string of typeStrings(context, site.type)) {
        const why = whyQuoted(context, site, string);
        const edit = why === undefined ? unquoteEdit(context, string) : undefined;
        if (edit === undefined)
          holds.push({
            cause: "needs-quotes",
            evidence: why ?? "a comment would be lost",
            name,
            at: string.start,
            code: "TC008",
          });
        else {
          edits.push(edit);
          opened.push(string);
        }
      }
      const at = edits[0]?.start;
      if (at !== undefined)
        changes.push({
          key: name,
          code: "TC008",
          message: `Unquote the alias ${name}`,
          at,
          edits,
          pins: pinsOf(context, site, opened),
        });
    }
    return { changes, holds };
  },
};
