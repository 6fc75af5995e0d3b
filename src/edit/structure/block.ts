import type { Facts, Guard, Span, Statement } from "../../syntax/records/facts.ts";
import { isLicence, staysPut } from "../text/comments.ts";
import { firstIndexWhere } from "../text/spans.ts";
import { commentsBetween, countLineBreaks, indentBefore, matchAt, textOf } from "../text/text.ts";
import { type ImportLine, readImportLine } from "./import-line.ts";

/** The module or a guard's body as rows, between which there is only white space and semicolons. */
export interface Block {
  rows: Row[];
  indent: string;
  /** After the colon and its comment, for a guard's body. */
  start: number;
  nested: boolean;
  /** The body stands on the line of its `if`. */
  inline: boolean;
}

/** A statement with the comments that belong to it, or a comment that belongs to none. */
export interface Row extends Span {
  kind: Statement["kind"] | "comment";
  statement?: Statement;
  line?: ImportLine;
  blankLinesBefore: number;
  /** It follows a semicolon. */
  joined: boolean;
}

export interface Source {
  text: string;
  facts: Facts;
}

export function readModule(source: Source): Block {
  const block: Block = { rows: [], indent: "", start: 0, nested: false, inline: false };
  return fill(block, source, source.facts.statements, source.text.length);
}

export function readGuardBody(source: Source, guard: Guard): Block {
  const { text } = source;
  const outer = indentBefore(text, guard.start);
  const start = endOfHeader(text, guard.clause.start);
  const inline = !/[\r\n]/.test(text.charAt(start));
  const indent = inline ? outer + indentUnit(source) : indentBefore(text, guard.body[0]?.start ?? start);
  const end = endOfSuite(text, guard.body.at(-1)?.end ?? start, outer);
  return fill({ rows: [], indent, start, nested: true, inline }, source, guard.body, end);
}

export function indentUnit({ facts }: Source): string {
  return facts.indent || "    ";
}

/** The index of the row that holds an offset, or else follows it. */
export function rowIndexAt(block: Block, offset: number): number {
  return firstIndexWhere(block.rows, (row) => row.end > offset);
}

/** After the colon of a guard's clause, and after the comment on that line. */
export function endOfHeader(text: string, keyword: number): number {
  const colon = keyword + (matchAt(/(?:[^:#]|#[^\r\n]*)*:/y, text, keyword)?.[0].length ?? 0);
  return endOfLine(text, colon);
}

/** After the comments that end an indented block, whose header stands at `outer`. */
export function endOfSuite(text: string, lastToken: number, outer: string): number {
  let end = endOfLine(text, lastToken);
  for (;;) {
    const comment = matchAt(/\s*[\r\n]([ \t]*)#[^\r\n]*/y, text, end);
    if (!comment || (comment[1] ?? "").length <= outer.length) return end;
    end += comment[0].length;
  }
}

/** Stays where it is when more code follows on the line. */
function endOfLine(text: string, offset: number): number {
  return offset + (matchAt(/[ \t\f]*(?:;[ \t\f]*)?(?:#[^\r\n]*)?(?![^\r\n])/y, text, offset)?.[0].length ?? 0);
}

function fill(block: Block, { text, facts }: Source, statements: Statement[], end: number): Block {
  let offset = block.start;
  const add = (row: Omit<Row, "blankLinesBefore" | "joined">): void => {
    const breaks = countLineBreaks(text.slice(offset, row.start).replace(/\\(?:\r\n|\r|\n)/g, ""));
    block.rows.push({
      ...row,
      blankLinesBefore: Math.max(0, breaks - 1),
      joined: breaks === 0 && block.rows.length > 0,
    });
    offset = row.end;
  };
  let inHeader = !block.nested;
  for (const statement of statements) {
    const comments = commentsBetween(text, offset, statement.start);
    const above = comments.splice(firstAttached(text, comments, statement, inHeader));
    for (const comment of comments) add({ ...comment, kind: "comment" });

    const hasSuite = statement.kind === "guard" || statement.kind === "definition" || statement.kind === "compound";
    const rowEnd = hasSuite ? endOfSuite(text, statement.end, block.indent) : endOfLine(text, statement.end);
    const imported = statement.kind === "import" ? facts.imports[statement.index ?? -1] : undefined;
    const line = imported && readImportLine(text, imported, { above, end: rowEnd, indent: block.indent });
    add({ start: (above[0] ?? statement).start, end: rowEnd, kind: statement.kind, statement, line });
    inHeader &&= statement.kind === "docstring";
  }
  for (const comment of commentsBetween(text, offset, end)) add({ ...comment, kind: "comment" });
  return block;
}

/** The index from which the comments before a statement belong to it. */
function firstAttached(text: string, comments: Span[], statement: Statement, inHeader: boolean): number {
  let first = comments.length;
  let below = statement.start;
  for (const comment of comments.toReversed()) {
    const content = textOf(text, comment);
    if (countLineBreaks(text.slice(comment.end, below)) > 1 || staysPut(content)) break;
    if (inHeader && isLicence(content)) return comments.length;
    first--;
    below = comment.start;
  }
  return first;
}
