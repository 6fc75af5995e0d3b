import type { ImportStatement, Span } from "../../syntax/records/facts.ts";
import { itemAt } from "../text/collections.ts";
import { joinComments } from "../text/comments.ts";
import { countLineBreaks, indentBefore, LINE_BREAK, textOf } from "../text/text.ts";

/** An import statement with its comments, free of any place in the file. Trailing comments keep their padding. */
export interface ImportLine {
  from: string | undefined;
  lazy: boolean;
  /** Up to the first name or parenthesis: `from a import `. */
  head: string;
  members: Member[];
  above: string[];
  /** The comment on its first line. */
  trailing: string;
  /** Own-line comments after the last name, and the comment after a closing parenthesis on a later line. */
  dangling: string[];
  closing: string;
  /** How the file has it. Absent for a statement that is new or split off. */
  written?: Written;
  origin?: number;
}

export interface Member {
  name: string;
  alias: string | undefined;
  text: string;
  /** Comments, and "" for a blank line. */
  above: string[];
  trailing: string;
  /** Its line within the statement as written. */
  line?: number;
}

export interface Written {
  /** Without `indent`. */
  lines: string[];
  indent: string;
  members: Member[];
  trailing: string;
  separator: string;
  shape: Shape;
}

export interface Shape {
  parenthesized: boolean;
  /** The first name starts a line. */
  hanging: boolean;
  onePerLine: boolean;
  trailingComma: boolean;
  /** Of continuation lines. Undefined when they line up with the first name. */
  indent: string | undefined;
  /** Of a closing parenthesis that has a line to itself. */
  closeIndent: string | undefined;
}

export function newFromImport(from: string, name: string): ImportLine {
  const members = [{ name, alias: undefined, text: name, above: [], trailing: "" }];
  return {
    from,
    lazy: false,
    head: `from ${from} import `,
    members,
    above: [],
    trailing: "",
    dangling: [],
    closing: "",
  };
}

export function newImport(module: string, bound: string): ImportLine {
  const alias = bound === module ? undefined : bound;
  const text = alias === undefined ? module : `${module} as ${alias}`;
  const members = [{ name: module, alias, text, above: [], trailing: "" }];
  return { ...newFromImport(module, bound), from: undefined, head: "import ", members };
}

export function moduleOf(line: ImportLine): string {
  return line.from ?? itemAt(line.members, 0).name;
}

/** `end` is after the statement's trailing comment, and `indent` is that of its block. */
export function readImportLine(
  text: string,
  statement: ImportStatement,
  { above, end, indent }: { above: Span[]; end: number; indent: string },
): ImportLine {
  const opening = text.slice(statement.start, itemAt(statement.names, 0).start);
  const line: ImportLine = {
    from: statement.from,
    lazy: statement.lazy,
    head: onOneLine(opening.replace(/\([\s\S]*/, "")),
    members: [],
    above: above.map((comment) => textOf(text, comment)),
    trailing: "",
    dangling: [],
    closing: "",
    origin: statement.start,
  };
  let offset = statement.start;
  let lineNumber = 0;
  for (const name of statement.names) {
    const gap = text.slice(offset, name.start);
    const ownLines = takeComments(line, gap, lineNumber);
    lineNumber += countLineBreaks(gap);
    const spelling = onOneLine(textOf(text, name));
    line.members.push({
      name: name.name,
      alias: name.alias,
      text: spelling,
      above: ownLines,
      trailing: "",
      line: lineNumber,
    });
    // Within parentheses a comment may even stand inside `a as b`.
    ownLines.push(...takeComments(line, textOf(text, name), lineNumber));
    offset = name.end;
  }
  const tail = text.slice(offset, statement.end);
  line.dangling = takeComments(line, tail, lineNumber).filter(Boolean);

  const lines = text.slice(statement.start, end).split(LINE_BREAK);
  const last = trailingComment(text.slice(statement.end, end));
  if (lines.length === 1) line.trailing = last;
  else line.closing = last;

  const [first, second] = statement.names;
  const separator = first && second ? text.slice(first.end, second.start) : "";
  line.written = {
    lines: lines.map((content, index) => (index === 0 ? content : outdent(content, indent))),
    indent,
    members: line.members,
    trailing: line.trailing,
    separator: /^ *, *$/.test(separator) ? separator : ", ",
    shape: readShape(text, statement, line, indent),
  };
  return line;
}

/** Gives the comment that ends a gap's first line to its owner, and returns the lines that follow it. */
function takeComments(line: ImportLine, gap: string, lineNumber: number): string[] {
  const [first = "", ...rest] = gap.split(LINE_BREAK);
  const owner = (lineNumber > 0 && line.members.at(-1)) || line;
  owner.trailing = joinComments(owner.trailing, trailingComment(first));
  return rest
    .slice(0, -1)
    .filter((content) => content.includes("#") || content.trim() === "")
    .map((content) => trailingComment(content).trimStart());
}

function readShape(text: string, statement: ImportStatement, line: ImportLine, indent: string): Shape {
  const parenthesized = text[statement.end - 1] === ")";
  const tail = text.slice(itemAt(statement.names, statement.names.length - 1).end, statement.end);
  const continued = statement.names[line.members.findIndex((member) => member.line !== 0)];
  const continuation = continued ? outdent(indentBefore(text, continued.start), indent) : undefined;
  const hanging = line.members[0]?.line !== 0;
  const aligned = !hanging && continuation?.length === line.head.length + Number(parenthesized);
  return {
    parenthesized,
    hanging,
    onePerLine: new Set(line.members.map((member) => member.line)).size === line.members.length,
    trailingComma: tail.replace(/#[^\r\n]*/g, "").includes(","),
    indent: aligned ? undefined : continuation,
    closeIndent: /[\r\n][ \t]*\)$/.test(tail) ? outdent(indentBefore(text, statement.end - 1), indent) : undefined,
  };
}

function trailingComment(content: string): string {
  const start = content.indexOf("#");
  return start < 0 ? "" : indentBefore(content, start) + content.slice(start);
}

function onOneLine(code: string): string {
  return /[\r\n]/.test(code) ? code.replace(/(?:\s|\\|#[^\r\n]*)+/g, " ") : code;
}

function outdent(content: string, indent: string): string {
  return content.startsWith(indent) ? content.slice(indent.length) : content.trimStart();
}
