import type { TextEdit } from "../../src/edit/changes/change.ts";
import { printImport } from "../../src/edit/imports/import-print.ts";
import { styleOf } from "../../src/edit/imports/style.ts";
import { readImportLine } from "../../src/edit/structure/import-line.ts";
import { logicalLineAt } from "../../src/edit/structure/logical-lines.ts";
import { firstIndexWhere } from "../../src/edit/text/spans.ts";
import { skipToken } from "../../src/edit/text/strings.ts";
import { indentBefore, lineEndNear, matchAt } from "../../src/edit/text/text.ts";
import type { Span } from "../../src/syntax/records/facts.ts";
import type { TransformContext } from "../transform.ts";
import { textOf } from "./types.ts";

/** The comment that linters read for the code at an offset, with the space before it. Empty where there is none. */
export function trailingComment({ text }: TransformContext, offset: number): Span {
  let at = offset;
  while (at < text.length && !/[#\r\n]/.test(text.charAt(at)))
    at = text[at] === "\\" ? at + (matchAt(/\\(?:\r\n|[\s\S])?/y, text, at)?.[0].length ?? 1) : skipToken(text, at);
  return { start: at - indentBefore(text, at).length, end: text[at] === "#" ? skipToken(text, at) : at };
}

/** The edit that changes that comment. An import is wrapped again for its new length. */
export function commentEdit(context: TransformContext, offset: number, change: (comment: string) => string): TextEdit {
  const { text, facts } = context;
  const statement = facts.imports[firstIndexWhere(facts.imports, ({ start }) => start >= offset)];
  const line = statement?.start === offset ? logicalLineAt(context, offset) : undefined;
  const span = trailingComment(context, offset);
  const comment = change(textOf(context, span));
  const isAlone = statement && line?.start === offset && /^\s*(?:#|$)/.test(text.slice(statement.end, line.end));
  if (!isAlone || /\\[\r\n]/.test(textOf(context, statement))) return { ...span, text: comment };

  const { indent, end } = line;
  const changed = { ...readImportLine(text, statement, { above: [], end, indent }), trailing: comment };
  const lines = printImport(changed, indent, styleOf(context));
  const indented = lines.map((content, index) => (index === 0 || content === "" ? content : indent + content));
  return { start: offset, end, text: indented.join(lineEndNear(text, offset)) };
}
