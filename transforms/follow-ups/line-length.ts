import { type LogicalLine, logicalLineAt, logicalLinesOf } from "../../src/edit/structure/logical-lines.ts";
import { isFreeOfLineLength } from "../../src/edit/text/comments.ts";
import { LINE_BREAK, widthOf } from "../../src/edit/text/text.ts";
import { rewrap } from "../../src/edit/wrapping/rewrap.ts";
import type { Linter } from "../../src/source/model.ts";
import { lintersOf } from "../linting/evaluation.ts";
import { trailingComment } from "../support/comment-edits.ts";
import { perFile } from "../support/per-file.ts";
import { textOf } from "../support/types.ts";
import type { TransformContext } from "../transform.ts";
import { excuse, fixBy, followUp } from "./follow-up.ts";

/** Wraps or joins each changed statement as the formatter would, and excuses a line that cannot be made to fit. */
export const lineLength = followUp("line length", (context) => {
  const linters = lintersOf(context).filter(({ codes }) => codes.includes("E501"));
  if (linters.length === 0 && onlyImportsChanged(context)) return [];
  const changed = changedLines(context);
  const edits = changed.flatMap(({ now, old }) => rewrap(context, now, { file: context.before, line: old }) ?? []);
  if (edits.length > 0) return edits.map(fixBy);

  const findings = linters.flatMap((linter) =>
    changed.flatMap(({ now, old }) => {
      const wasReported = overlong(context.before, linter, old).some((at) => !context.before.isExcused("E501", at));
      return wasReported ? [] : overlong(context, linter, now).map((at) => ({ code: "E501", at }));
    }),
  );
  return excuse(context, findings);
});

/** Spares the usual file a search through all its statements. */
function onlyImportsChanged({ text, facts, before }: TransformContext): boolean {
  const code = facts.statements.find(
    ({ kind, index }) => kind !== "import" && kind !== "docstring" && (kind !== "guard" || !holdsOnlyImports(index)),
  );
  function holdsOnlyImports(guard: number | undefined): boolean {
    const { body = [], otherwise } = facts.guards[guard ?? -1] ?? {};
    return otherwise === undefined && body.every(({ kind }) => kind === "import");
  }
  return code === undefined || before.text.endsWith(`\n${text.slice(code.start)}`);
}

export const changedLines = perFile((context): { now: LogicalLine; old: LogicalLine }[] =>
  logicalLinesOf(context).flatMap((now) => {
    const old = logicalLineAt(context.before, context.originOf(now.start));
    const isSame = old?.indent === now.indent && textOf(context.before, old) === textOf(context, now);
    return old === undefined || isSame ? [] : { now, old };
  }),
);

/** The start of each line of a statement that the linter finds too long, and that can take a comment. */
export function overlong(context: TransformContext, { tool, maxLineLength }: Linter, line: LogicalLine): number[] {
  const starts: number[] = [];
  for (let start = line.start; start < line.end; ) {
    const comment = trailingComment(context, start);
    const isFree = tool === "ruff" && isFreeOfLineLength(textOf(context, comment));
    const content =
      (start === line.start ? line.indent : "") + context.text.slice(start, isFree ? comment.start : comment.end);
    const isCode = context.text.slice(start, comment.start).trim() !== "";
    // Ruff lets a line pass that has no space to break at.
    const canBreak = tool === "flake8" || /\S\s+\S/.test(content);
    if (isCode && canBreak && content.search(LINE_BREAK) < 0 && widthOf(content) > maxLineLength) starts.push(start);
    start = comment.end + (context.text.startsWith("\r\n", comment.end) ? 2 : 1);
  }
  return starts;
}
