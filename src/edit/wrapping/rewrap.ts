import type { EditableFile, TextEdit } from "../changes/change.ts";
import { indentUnit } from "../structure/block.ts";
import type { LogicalLine } from "../structure/logical-lines.ts";
import { cached } from "../text/collections.ts";
import { isPragma } from "../text/comments.ts";
import { firstIndexWhere } from "../text/spans.ts";
import { LINE_BREAK, lineEndNear, textOf, widthOf } from "../text/text.ts";
import { type Dialect, entriesLayout } from "./expressions.ts";
import { type Page, print } from "./layout-printer.ts";
import { statementLayout } from "./statements.ts";
import { lastOf, readTokens } from "./tokens.ts";

const USUAL_LINE_LENGTH = 88;
const IMPORT = /^(?:lazy\s+)?(?:from|import)\b/;

/**
 * The edit that wraps a changed statement anew. It is laid out as a formatter would only if that gives back what it
 * was before, which shows both that the formatter ran and that its ways are known here. Else only a line that has
 * grown too long is broken.
 */
export function rewrap(
  file: EditableFile,
  line: LogicalLine,
  before: { file: EditableFile; line: LogicalLine },
): TextEdit | undefined {
  const [code, oldCode] = [textOf(file.text, line), textOf(before.file.text, before.line)];
  const lineLength = lineLengthOf(before.file);
  if (lineLength === undefined || IMPORT.test(code) || IMPORT.test(oldCode) || isUnformatted(file, line))
    return undefined;
  const page: Page = { lineLength, indent: line.indent, unit: indentUnit(file) };
  const { tool = "ruff", magicTrailingComma } = file.settings.formatter;
  const preferred: Dialect = { tool, magicTrailingComma };
  const dialect = [preferred, { ...preferred, tool: tool === "ruff" ? "black" : "ruff" } as const].find(
    (each) => formatted(oldCode, each, { ...page, indent: before.line.indent }) === withPlainLineEnds(oldCode),
  );
  const fitted = !isOverlong(before.line.indent + oldCode, page);
  const text = dialect ? formatted(code, dialect, page) : fitted ? shortened(code, preferred, page) : undefined;
  if (text === undefined || text === withPlainLineEnds(code)) return undefined;
  return { start: line.start, end: line.end, text: text.replaceAll("\n", lineEndNear(file.text, line.start)) };
}

/** Where nothing sets a length, the usual one holds in a file that keeps to it. */
const lineLengthOf = cached(({ settings, text }: EditableFile): number | undefined => {
  const linter = [settings.ruff, settings.flake8].find(({ codes }) => codes.includes("E501"));
  const configured = settings.formatter.lineLength ?? linter?.maxLineLength;
  if (configured !== undefined) return configured;
  const usual = Math.max(settings.style.lineLength ?? 0, USUAL_LINE_LENGTH);
  return text.split(LINE_BREAK).some((line) => line.length > usual && /^[^"'#]*[([][^"'#]*[:)]$/.test(line))
    ? undefined
    : usual;
});

function isUnformatted({ text, facts }: EditableFile, line: LogicalLine): boolean {
  if (!text.includes("fmt:")) return false;
  const earlier = facts.comments.slice(
    0,
    firstIndexWhere(facts.comments, ({ start }) => start > line.start),
  );
  const toggles = earlier.flatMap((comment) => /^#\s*fmt:\s*(off|on)\b/.exec(textOf(text, comment))?.[1] ?? []);
  return toggles.at(-1) === "off" || /#\s*fmt:/.test(textOf(text, line));
}

function withPlainLineEnds(code: string): string {
  return code.replace(LINE_BREAK, "\n");
}

function isOverlong(code: string, { lineLength }: Page): boolean {
  return code.split(LINE_BREAK).some((line) => widthOf(line.replace(/\s+#.*/, "")) > lineLength);
}

/** Without the indentation of its first line. */
function formatted(code: string, dialect: Dialect, page: Page): string | undefined {
  const tokens = readTokens(code);
  const last = tokens?.at(-1);
  if (tokens === undefined || last === undefined || tokens.some(({ text }) => text === ";")) return undefined;
  const layOut = (): string[] => print(statementLayout(tokens, dialect), page);
  let lines = layOut();
  const { comment } = lastOf(last);
  if (lines.length > 1 && isPragma(comment) && code.search(LINE_BREAK) < 0) {
    if (dialect.tool === "black" && /^#\s*type:\s*ignore/.test(comment)) return code;
    // A pragma speaks of the line on which its statement starts.
    lastOf(last).comment = "";
    const [first = "", ...rest] = layOut();
    lines = rest.length > 0 ? [`${first}  ${comment}`, ...rest] : lines;
  }
  return withPlainLineEnds(lines.join("\n").slice(page.indent.length));
}

/** Breaks the inner lines that are too long, or failing that lays out the whole statement. */
function shortened(code: string, dialect: Dialect, page: Page): string | undefined {
  if (!isOverlong(page.indent + code, page) || /"""|'''|\\[\r\n]/.test(code)) return undefined;
  const lines = code.split(LINE_BREAK).flatMap((line, index) => {
    const tokens = index > 0 && isOverlong(line, page) ? readTokens(line) : undefined;
    const indent = /^\s*/.exec(line)?.[0] ?? "";
    return tokens?.length ? print(entriesLayout(tokens, dialect), { ...page, indent }) : line;
  });
  const local = lines.join("\n");
  return isOverlong(page.indent + local, page) ? formatted(code, dialect, page) : local;
}
