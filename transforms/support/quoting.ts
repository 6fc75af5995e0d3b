import type { TextEdit } from "../../src/edit/changes/change.ts";
import type { Span, TypeExpression } from "../../src/syntax/records/facts.ts";
import type { TransformContext } from "../transform.ts";
import { canonicalOf, everyPart } from "./types.ts";

/** Generics that are known to take a string as an argument. */
const TAKES_STRINGS =
  /^(?:builtins|collections|typing)\.(?!Concatenate|Unpack|Literal|Generic|Protocol)|^dataclasses\.InitVar$/;
const STRING_OR_BREAK =
  /(\w*)("""|'''|"|')((?:\\[\s\S]|(?!\2)[^\\])*)\2|#|(?:,?[ \t]*\\?[\r\n]\s*)+(?=[\])])|(?<=[[(])\s*[\r\n]\s*|(?:[ \t]*\\?[\r\n]\s*)+/g;

/** The source of a type with the strings inside it opened up. */
function opened(source: string, type: TypeExpression): string {
  let text = "";
  let at = type.start;
  for (const part of everyPart(type)) {
    if (part.kind !== "string" || part.inner === undefined) continue;
    text += source.slice(at, part.start) + (part.value.includes("#") ? "#" : opened(part.value, part.inner));
    at = part.end;
  }
  return text + source.slice(at, type.end);
}

export function hasComment({ facts }: TransformContext, { start, end }: Span): boolean {
  let low = 0;
  for (let high = facts.comments.length; low < high; ) {
    const middle = (low + high) >> 1;
    if ((facts.comments[middle]?.start ?? 0) < start) low = middle + 1;
    else high = middle;
  }
  return (facts.comments[low]?.start ?? end) < end;
}

export function preferredQuote({ settings, facts }: TransformContext): string {
  return settings.style.quote ?? facts.quote ?? '"';
}

/** The edit that makes one string of a type; undefined when a comment or an escape would not survive. */
export function quoteEdit(context: TransformContext, type: TypeExpression): TextEdit | undefined {
  const outer = preferredQuote(context);
  const inner = outer === '"' ? "'" : '"';
  let survives = type.kind !== "starred" && !hasComment(context, type);
  const text = opened(context.text, type).replace(
    STRING_OR_BREAK,
    (match, prefix?: string, _quote?: string, body?: string, at = 0, whole = "") => {
      if (body !== undefined) {
        survives &&= !/["'\\\r\n]/.test(body) && !/[ft]/i.test(prefix ?? "");
        return `${prefix}${inner}${body}${inner}`;
      }
      survives &&= match !== "#";
      return /[[(]/.test(whole[at - 1] ?? "") || /[\])]/.test(whole[at + match.length] ?? "") ? "" : " ";
    },
  );
  return survives ? { start: type.start, end: type.end, text: `${outer}${text}${outer}` } : undefined;
}

/** The last resort for a type that holds comments or both kinds of quote. */
export function tripleQuoteEdit(context: TransformContext, type: TypeExpression): TextEdit | undefined {
  const text = opened(context.text, type);
  const hidesComment = everyPart(type).some((part) => part.kind === "string" && part.value.includes("#"));
  if (hidesComment || type.kind === "starred" || /\\|"""|"$/.test(text)) return undefined;
  // Python compiles the string as it is, so further lines need brackets.
  return { start: type.start, end: type.end, text: /[\r\n]/.test(text) ? `"""(${text})"""` : `"""${text}"""` };
}

/** The smallest expression around a part that is still valid as a string. */
export function quotable(context: TransformContext, ancestry: TypeExpression[]): TypeExpression | undefined {
  for (let index = ancestry.length - 1; index >= 0; index--) {
    const [part, parent, above] = [ancestry[index], ancestry[index - 1], ancestry[index - 2]];
    if (part === undefined || parent === undefined) return part?.kind === "code" ? undefined : part;
    if (part.kind === "code") continue;
    const holder = parent.kind === "list" ? above : parent;
    if (holder?.kind !== "subscript" || holder.base === part || part.kind === "list" || part.kind === "starred")
      continue;
    const generic = canonicalOf(context, holder);
    // A string cannot stand for a parameter specification.
    const isSpecification = generic.endsWith(".Callable") && holder.items[0] === part;
    if (TAKES_STRINGS.test(generic) && !isSpecification) return part;
  }
  return undefined;
}
