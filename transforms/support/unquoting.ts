import type { TextEdit } from "../../src/edit/changes/change.ts";
import type { Span, TypeExpression, TypeString } from "../../src/syntax/records/facts.ts";
import type { TransformContext } from "../transform.ts";
import { hasComment, preferredQuote } from "./quoting.ts";
import { canonicalOf, everyPart, partsOf, textOf } from "./types.ts";

const PIECE = /#[^\r\n]*|[rRuU]?("""|'''|"|')((?:(?!\1)[\s\S])*)\1/g;
const NOT_IN_ANNOTATIONS = /:=|\b(?:await|yield)\b/;
const USUAL_LINE_LENGTH = 88;

/** The strings of a type that stand for types. `Literal` and `Annotated` are known under any name. */
export function typeStrings(context: TransformContext, type: TypeExpression): (TypeExpression & TypeString)[] {
  if (type.kind === "string") return type.inner === undefined ? [] : [type];
  const form = type.kind === "subscript" ? canonicalOf(context, type) : "";
  const parts =
    form === "typing.Literal" ? [] : form === "typing.Annotated" ? partsOf(type).slice(0, 2) : partsOf(type);
  return parts.flatMap((part) => typeStrings(context, part));
}

/** Whether what a string spells is a type that the target's grammar takes. Only metadata may hold a call. */
export function isBareType({ settings }: TransformContext, inner: TypeExpression): boolean {
  const parts = everyPart(inner);
  const metadata = new Set(
    parts.flatMap((part) => (part.kind === "subscript" && part.form !== undefined ? part.items : [])),
  );
  if (inner.kind === "starred" || inner.kind === "list") return false;
  return parts.every((part) =>
    part.kind === "code"
      ? metadata.has(part) && (!part.active || part.call !== undefined)
      : part.kind !== "starred" || settings.target >= 11,
  );
}

/** A bare type whose evaluation runs no code. */
export function isPlainType(context: TransformContext, type: TypeExpression): boolean {
  return isBareType(context, type) && everyPart(type).every((part) => part.kind !== "code" || !part.active);
}

/** The strings inside an opened one take the file's own quotes. */
export function requoted(context: TransformContext, code: string): string {
  const quote = preferredQuote(context);
  return code.replace(PIECE, (match, opening?: string, body = "") =>
    opening === match[0] && !/["']/.test(body) ? `${quote}${body}${quote}` : match,
  );
}

/** The text on a span's first line before it, and on its last line after it. */
function marginsOf({ text }: TransformContext, { start, end }: Span): { before: string; after: string } {
  let [from, to] = [start, end];
  while (from > 0 && !/[\r\n]/.test(text.charAt(from - 1))) from--;
  while (to < text.length && !/[\r\n]/.test(text.charAt(to))) to++;
  return { before: text.slice(from, start), after: text.slice(end, to) };
}

function fitsLine(context: TransformContext, edit: TextEdit): boolean {
  const { before, after } = marginsOf(context, edit);
  return before.length + edit.text.length + after.length <= (context.settings.style.lineLength ?? USUAL_LINE_LENGTH);
}

/** Opens each piece of a concatenation where it stands, which keeps its lines and the comments between them. */
function openPieces(context: TransformContext, string: Span & TypeString): TextEdit | undefined {
  const { start, end, value } = string;
  const source = textOf(context, string);
  const pieces = [...source.matchAll(PIECE)].flatMap((piece) => piece[2] ?? []);
  const splitsAToken = pieces.some(
    (piece, index) =>
      (index > 0 && /[\w.]$/.test(pieces[index - 1] ?? "") && /^[\w.]/.test(piece)) ||
      /["'#\r\n]/.test(piece.replace(/(["']).*?\1/g, "")),
  );
  if (splitsAToken || pieces.join("") !== value) return undefined;
  const open = (match: string, _quote?: string, body?: string): string =>
    body === undefined ? match : requoted(context, body.trim());
  return { start, end, text: source.replace(PIECE, open) };
}

/** The edit that takes a string's quotes off, keeping every comment. */
export function unquoteEdit(context: TransformContext, string: TypeExpression & TypeString): TextEdit | undefined {
  const { start, end, value, parenthesized } = string;
  const source = textOf(context, string);
  // What only an escape spelled may be invisible, or outside the file's encoding.
  if (value.match(/[^ -~\t\r\n]/gu)?.some((char) => !source.includes(char))) return undefined;
  if (NOT_IN_ANNOTATIONS.test(value.replace(PIECE, ""))) return undefined;
  if (hasComment(context, string)) return openPieces(context, string);
  const code = requoted(context, value);
  const isMultiline = /[\r\n]/.test(source);
  const hasRemark = value.replace(/(["']).*?\1/g, "").includes("#");
  if (!hasRemark && !(isMultiline && /[\r\n]/.test(value.trim()))) {
    const text = code.trim().replace(/\s*[\r\n]\s*/g, " ");
    const bare = parenthesized && !hasComment(context, parenthesized) ? { ...parenthesized, text } : undefined;
    if (bare !== undefined && fitsLine(context, bare)) return bare;
    const joined = { start, end, text };
    return isMultiline && !fitsLine(context, joined) ? (openPieces(context, string) ?? joined) : joined;
  }
  const lineEnd = /\r\n|\r|\n/.exec(isMultiline ? source : context.text)?.[0] ?? "\n";
  const lines = code.replace(/\r\n|\r|\n/g, lineEnd);
  const indent = /^[ \t]*/.exec(marginsOf(context, string).before)?.[0] ?? "";
  const opening = isMultiline ? "" : `${lineEnd}${indent}${context.facts.indent || "    "}`;
  const closing = /[\r\n][ \t]*$/.test(value) || !hasRemark ? "" : `${lineEnd}${indent}`;
  return { start, end, text: `(${opening}${lines}${closing})` };
}
