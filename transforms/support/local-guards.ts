import type { TextEdit } from "../../src/edit/changes/change.ts";
import { printImport } from "../../src/edit/imports/import-print.ts";
import { splitImport } from "../../src/edit/imports/import-split.ts";
import { styleOf } from "../../src/edit/imports/style.ts";
import { readGuardBody } from "../../src/edit/structure/block.ts";
import { type ImportLine, readImportLine } from "../../src/edit/structure/import-line.ts";
import { commentsBetween, indentBefore, lineEndNear } from "../../src/edit/text/text.ts";
import type { Guard, HiddenLocal } from "../../src/syntax/records/facts.ts";
import type { TransformContext } from "../transform.ts";

/** Puts imports above their guard in a function. A body that loses everything keeps a `pass`, for `empty-guards`. */
export function liftingEdits(context: TransformContext, guard: Guard, leaving: HiddenLocal[]): TextEdit[] {
  const { text } = context;
  const body = readGuardBody(context, guard);
  const lineEnd = lineEndNear(text, guard.start);
  const print = (line: ImportLine, indent: string): string =>
    [...line.above, ...printImport(line, indent, styleOf(context))].join(lineEnd + indent);
  const lifted: ImportLine[] = [];
  const edits: TextEdit[] = [];
  let statementsLeft = guard.body.length;
  for (const [index, { start, end, joined, statement: written }] of body.rows.entries()) {
    const names = leaving.filter(({ statement }) => statement.start === written?.start);
    const statement = names[0]?.statement;
    if (statement === undefined) continue;
    const above = commentsBetween(text, start, statement.start);
    const line = readImportLine(text, statement, { above, end, indent: body.indent });
    const { taken, rest } = splitImport(line, new Set(names.map(({ name }) => name)));
    lifted.push(...taken);
    if (rest !== undefined) edits.push({ start, end, text: print(rest, body.indent) });
    else if (statementsLeft === 1 || body.inline || joined || body.rows[index + 1]?.joined)
      edits.push({ start, end, text: "pass" });
    else {
      edits.push({ start: body.rows[index - 1]?.end ?? body.start, end, text: "" });
      statementsLeft--;
    }
  }
  const indent = indentBefore(text, guard.start);
  // Formatters want a blank line after imports.
  const imports = lifted.map((line) => print(line, indent)).join(lineEnd + indent) + lineEnd + lineEnd + indent;
  return [{ start: guard.start, end: guard.start, text: imports }, ...edits];
}
