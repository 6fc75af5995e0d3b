import type { TextEdit } from "../../src/edit/changes/change.ts";
import { stringsIn } from "../../src/edit/text/strings.ts";
import type { Span, TypeSite } from "../../src/syntax/records/facts.ts";
import type { TransformContext } from "../transform.ts";
import { perFile } from "./per-file.ts";
import { hasComment, quoteEdit, tripleQuoteEdit } from "./quoting.ts";
import { isPlainType } from "./unquoting.ts";

const stringsWithFields = perFile(({ text }): Span[] =>
  stringsIn(text, { start: 0, end: text.length }).filter(({ start, end }) => text.slice(start, end).includes("{")),
);

/** The edit that quotes a cast's type; undefined when it is a string already, or must stay code. */
export function castEdit(context: TransformContext, { type }: TypeSite): TextEdit | undefined {
  if (type.kind === "string" || !isPlainType(context, type) || hasComment(context, type)) return undefined;
  const around = stringsWithFields(context).find(({ start, end }) => start < type.start && type.end < end);
  if (around === undefined) return quoteEdit(context, type) ?? tripleQuoteEdit(context, type);
  // Before Python 3.12 a field of an f-string cannot hold the quotes around it, and `{x=}` prints its own source.
  const source = context.text.slice(around.start, around.end);
  const free = ['"', "'"].find((quote) => !source.includes(quote));
  const text = quoteEdit(context, type)?.text.slice(1, -1);
  if (free === undefined || text === undefined || /["']/.test(text) || /=\s*[}!:]/.test(source)) return undefined;
  return { start: type.start, end: type.end, text: `${free}${text}${free}` };
}
