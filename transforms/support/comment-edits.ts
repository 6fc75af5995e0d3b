import type { TextEdit } from "../../src/edit/changes/change.ts";
import { printImport } from "../../src/edit/imports/import-print.ts";
import { styleOf } from "../../src/edit/imports/style.ts";
import { readImportLine } from "../../src/edit/structure/import-line.ts";
import { logicalLineAt } from "../../src/edit/structure/logical-lines.ts";
import { firstIndexWhere } from "../../src/edit/text/spans.ts";
import { skipToken } from "../../src/edit/text/strings.ts";
import { indentBefore, lineEndNear, matchAt } from "../../src/edit/text/text.ts";
import type { ImportStatement, Span } from "../../src/syntax/records/facts.ts";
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
  const next = facts.imports[firstIndexWhere(facts.imports, ({ start }) => start >= offset)];
  const statement = next?.start === offset ? next : localImportAt(context, offset);
  const line = statement && logicalLineAt(context, offset);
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

/** The facts hold only the module's own statements, so one in a function is put together from its records. */
function localImportAt(context: TransformContext, start: number): ImportStatement | undefined {
  const { text, summary } = context;
  const [written, from] = matchAt(/from +(\S+) +import +[\w, ]*\w/y, text, start) ?? [];
  if (written === undefined) return undefined;
  const end = start + written.length;
  const names = summary.imports
    .filter(({ at }) => start < at && at < end)
    .map(({ at, name = "", alias }) => {
      const length = matchAt(/\w+(?: +as +\w+)?/y, text, at)?.[0].length ?? 0;
      return { start: at, end: at + length, name, alias, bound: alias ?? name };
    });
  return names.length > 0 ? { start, end, from, names, lazy: false, place: "function" } : undefined;
}
