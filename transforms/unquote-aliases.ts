import type { Change, TextEdit } from "../src/edit/changes/change.ts";
import type { Span, TypeExpression, TypeSite, TypeString } from "../src/syntax/records/facts.ts";
import { importsByName, isGuardedOnly, lazyNameIn } from "./support/bindings.ts";
import { mayBeUnhashable, whyNotEvaluable } from "./support/evaluable.ts";
import { everyPart, occurrencesIn, rootOf } from "./support/types.ts";
import { isBareType, typeStrings, unquoteEdit } from "./support/unquoting.ts";
import type { Hold, Proposal, Transform, TransformContext } from "./transform.ts";

function isUsedAsText({ facts, text }: TransformContext, name: string): boolean {
  const takesMethod = facts.uses.some(({ path }) => path[0] === name && /^[a-z]/.test(path[1] ?? ""));
  return takesMethod || text.includes(`eval(${name})`) || text.includes(`ForwardRef(${name})`);
}

/** A reader resolves an alias's strings in the annotation's module, which may have its own import of a name. */
function whyResolvedElsewhere(context: TransformContext, site: TypeSite, string: TypeExpression): string | undefined {
  const user = context.project.takerOf(site.name)?.by;
  const shared = occurrencesIn(site, string).find(({ name }) => user?.importsOf(rootOf(name)).length);
  if (user === undefined || shared === undefined || context.project.lookUpOf(`type ${site.name}`) === undefined)
    return undefined;
  return `a reader may look ${rootOf(shared.name)} up in ${user.path}`;
}

function whyQuoted(context: TransformContext, site: TypeSite, string: TypeExpression & TypeString): string | undefined {
  const { inner } = string;
  if (inner === undefined || !isBareType(context, inner)) return "it is not a plain type";
  if (context.isStub) return undefined;
  if (site.role === "lazy-alias") {
    // Lazy, but whoever reads the alias does evaluate it.
    const stringOperand = everyPart(inner).some(
      (part) => part.kind === "union" && part.items.some(({ kind }) => kind === "string"),
    );
    if (stringOperand) return "a string would be left as an operand of |";
    const absent = occurrencesIn(site, string).find(({ name }) => isGuardedOnly(context, rootOf(name)));
    const isOpened = context.text.includes(`${site.name}.__value__`);
    return absent && isOpened ? `its value is read, and ${rootOf(absent.name)} is absent at run time` : undefined;
  }
  if (string === site.type && isUsedAsText(context, site.name)) return "the program uses it as a string";
  const elsewhere = whyResolvedElsewhere(context, site, string);
  if (elsewhere !== undefined) return elsewhere;
  const lazy = lazyNameIn(context, occurrencesIn(site, string));
  if (lazy !== undefined) return `it would load the lazy import ${lazy}`;
  const isMember = string !== site.type || inner.kind !== "subscript" || inner.form !== "Annotated";
  if (isMember && mayBeUnhashable(inner, string.value)) return "its metadata may not be hashable";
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
            evidence: why ?? "a comment or an escape would be lost",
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
