import type { TextEdit } from "../../src/edit/change.ts";
import type { TypeExpression, TypeString } from "../../src/syntax/facts.ts";
import type { TransformContext } from "../transform.ts";
import { hasComment } from "./quoting.ts";
import { canonicalOf, everyPart, partsOf, textOf } from "./types.ts";

const PIECE = /#[^\r\n]*|[rRuU]?("""|'''|"|')((?:(?!\1)[\s\S])*)\1/g;

/** The strings of a type that stand for types. `Literal` and `Annotated` are known under any name. */
export function typeStrings(context: TransformContext, type: TypeExpression): (TypeExpression & TypeString)[] {
  if (type.kind === "string") return type.inner === undefined ? [] : [type];
  const form = type.kind === "subscript" ? canonicalOf(context, type) : "";
  const parts =
    form === "typing.Literal" ? [] : form === "typing.Annotated" ? partsOf(type).slice(0, 2) : partsOf(type);
  return parts.flatMap((part) => typeStrings(context, part));
}

/** Whether the target version's grammar takes what a string spells, with no code in it that would then run. */
export function isPlainType({ settings }: TransformContext, inner: TypeExpression): boolean {
  const parts = everyPart(inner);
  const metadata = new Set(
    parts.flatMap((part) => (part.kind === "subscript" && part.form !== undefined ? part.items : [])),
  );
  if (inner.kind === "starred" || inner.kind === "list") return false;
  return parts.every((part) =>
    part.kind === "code" ? !part.active && metadata.has(part) : part.kind !== "starred" || settings.target >= 11,
  );
}

/** The edit that takes a string's quotes off, keeping every comment. */
export function unquoteEdit(context: TransformContext, string: TypeExpression & TypeString): TextEdit | undefined {
  const { start, end, value } = string;
  const source = textOf(context, string);
  const lineEnd = /\r\n|\r|\n/.exec(source)?.[0];
  if (hasComment(context, string)) {
    // Comments between the pieces show that they stand in brackets, so each piece can be opened where it is.
    const pieces = [...source.matchAll(PIECE)].flatMap((piece) => piece[2] ?? []);
    const splitsAWord = pieces.some(
      (piece, index) => index > 0 && /\w$/.test(pieces[index - 1] ?? "") && /^\w/.test(piece),
    );
    if (splitsAWord || pieces.join("") !== value || /["'#]/.test(value)) return undefined;
    return { start, end, text: source.replace(PIECE, (match, _quote, body?: string) => body?.trim() ?? match) };
  }
  const remark = value.replace(/(["']).*?\1/g, "").includes("#");
  if (!remark && (lineEnd === undefined || !/[\r\n]/.test(value.trim()))) {
    return { start, end, text: value.trim().replace(/\s*[\r\n]\s*/g, " ") };
  }
  if (lineEnd === undefined) return undefined;
  const closing = /[\r\n][ \t]*$/.test(value) || !remark ? "" : lineEnd;
  return { start, end, text: `(${value.replace(/\r\n|\r|\n/g, lineEnd)}${closing})` };
}
