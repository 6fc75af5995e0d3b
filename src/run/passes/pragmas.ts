import type { Source } from "../../edit/structure/block.ts";
import { logicalLineAt, logicalLinesOf } from "../../edit/structure/logical-lines.ts";
import { OWN_MARK } from "../../edit/text/comments.ts";
import { indentBefore, textOf } from "../../edit/text/text.ts";
import { append } from "../../source/collections.ts";
import { codesMeantBy, covers } from "../../source/settings/rules.ts";
import type { LineIndex } from "../../syntax/parser/lines.ts";
import type { Span } from "../../syntax/records/facts.ts";

const OWN = /#\s*hintshift:\s*ignore\b/;
const NOQA = /#\s*(?:(ruff|flake8)\s*:\s*)?noqa\b(?:\s*:\s*([A-Z]+\d*(?:[,\s]+[A-Z]+\d*\b)*))?/i;
const RUFF = /#\s*ruff\s*:\s*(ignore|file-ignore|disable|enable)\s*\[([^\]]*)\]/g;
const MARKED_CODE = /^TC00[1-4]$/;
const EVERY_CODE = ["ALL"];
const END_OF_FILE = Number.POSITIVE_INFINITY;

/** Codes that are off from one line to another, both included. */
interface Range {
  first: number;
  last: number;
  codes: string[];
}

/** The codes that comments turn off, by line. The marks that hintshift wrote do not count. */
export class Pragmas {
  private readonly byLine = new Map<number, string[]>();
  private readonly ranges: Range[] = [];
  private readonly ignoredLines = new Set<number>();
  private readonly source: Source;
  private readonly lines: LineIndex;

  constructor(source: Source, lines: LineIndex) {
    this.source = source;
    this.lines = lines;
    const disabled = new Map<string, Range>();
    for (const span of /noqa|hintshift:|ruff\s*:/i.test(source.text) ? source.facts.comments : []) {
      const comment = textOf(source.text, span);
      const line = lines.lineOf(span.start);
      if (OWN.test(comment)) this.ignoredLines.add(line);
      this.readNoqa(comment, line);
      for (const [, verb, list = ""] of comment.matchAll(RUFF)) {
        const codes = list
          .split(/[\s,]+/)
          .filter(Boolean)
          .flatMap(codesMeantBy);
        const key = `${indentBefore(source.text, span.start)}${codes}`;
        const open = disabled.get(key);
        if (verb === "file-ignore") this.ranges.push({ first: 1, last: END_OF_FILE, codes });
        else if (verb === "ignore") this.ranges.push({ first: line, last: this.reachOfIgnore(span), codes });
        else if (verb === "enable" && open) open.last = Math.min(open.last, line);
        else if (verb === "disable") {
          const range = { first: line, last: this.endOfBlock(span), codes };
          disabled.set(key, range);
          this.ranges.push(range);
        }
      }
    }
  }

  /** Whether linters pass over a code on one of these offsets' lines. */
  excuses(code: string | undefined, offsets: number[]): boolean {
    if (this.byLine.size + this.ranges.length === 0) return false;
    const lines = offsets.map((offset) => this.lines.lineOf(offset));
    const reaches = ({ first, last }: Range): boolean =>
      (first === 1 && last === END_OF_FILE) || lines.some((line) => first <= line && line <= last);
    return (
      lines.some((line) => covers(this.byLine.get(line) ?? [], code)) ||
      this.ranges.some((range) => reaches(range) && covers(range.codes, code))
    );
  }

  silences(code: string | undefined, offsets: number[]): boolean {
    const isIgnored = (offset: number): boolean => this.ignoredLines.has(this.lines.lineOf(offset));
    return (this.ignoredLines.size > 0 && offsets.some(isIgnored)) || this.excuses(code, offsets);
  }

  private readNoqa(comment: string, line: number): void {
    const [noqa, tool, list] = NOQA.exec(comment) ?? [];
    if (noqa === undefined) return;
    const listed =
      list
        ?.toUpperCase()
        .split(/[,\s]+/)
        .flatMap(codesMeantBy) ?? EVERY_CODE;
    const codes = OWN_MARK.test(comment) ? listed.filter((code) => !MARKED_CODE.test(code)) : listed;
    if (tool !== undefined) this.ranges.push({ first: 1, last: END_OF_FILE, codes });
    else for (const code of codes) append(this.byLine, line, code);
  }

  /** On a line of its own it is about the next statement, or inside brackets about the next line of code. */
  private reachOfIgnore({ start, end }: Span): number {
    const { text } = this.source;
    const isAlone = /^[\r\n]?$/.test(text.charAt(start - indentBefore(text, start).length - 1));
    const statement = isAlone ? logicalLineAt(this.source, start) : undefined;
    if (statement === undefined) return this.lines.lineOf(start);
    if (statement.start > start) return this.lines.lineOf(statement.end);
    return this.lines.lineOf(end + text.slice(end, statement.end).search(/^[ \t]*[^#\s]/m));
  }

  /** A `disable` that nothing matches lasts as long as its block. */
  private endOfBlock({ start }: Span): number {
    const { length } = indentBefore(this.source.text, start);
    const after = logicalLinesOf(this.source).find((line) => line.start > start && line.indent.length < length);
    return after === undefined ? END_OF_FILE : this.lines.lineOf(after.start) - 1;
  }
}
