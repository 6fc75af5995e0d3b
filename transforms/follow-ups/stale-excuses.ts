import { logicalLineAt } from "../../src/edit/structure/logical-lines.ts";
import { noqaCodes, withoutCodes } from "../../src/edit/text/noqa.ts";
import type { Span } from "../../src/syntax/records/facts.ts";
import { lintersOf } from "../linting/evaluation.ts";
import { lateImports, unusedImports } from "../linting/import-rules.ts";
import { mayHaveUndefinedName } from "../linting/undefined-names.ts";
import { commentEdit, trailingComment } from "../support/comment-edits.ts";
import { textOf } from "../support/types.ts";
import type { TransformContext } from "../transform.ts";
import { type Fix, fixBy, followUp } from "./follow-up.ts";
import { changedLines, overlong } from "./line-length.ts";

/** Takes out of a `noqa` the codes that the changes have left with nothing to excuse, which RUF100 would report. */
export const staleExcuses = followUp("stale noqa", (context) => {
  if (!context.settings.ruff.codes.includes("RUF100") || !/noqa/i.test(context.text)) return [];
  return context.facts.comments.flatMap((span): Fix[] => {
    const codes = noqaCodes(textOf(context, span)).filter((code) => isStale(context, span, code));
    const line = codes.length > 0 ? logicalLineAt(context, span.start) : undefined;
    if (line === undefined || line.start > span.start) return [];
    const at = trailingComment(context, line.start).end === span.end ? line.start : span.start;
    return [fixBy(commentEdit(context, at, (comment) => withoutCodes(comment, codes)))];
  });
});

function isStale(context: TransformContext, comment: Span, code: string): boolean {
  const { facts, before, settings } = context;
  if (!settings.ruff.codes.includes(code)) return false;
  if (code === "FA100" || code === "FA102") return facts.hasFutureImport && !before.facts.hasFutureImport;
  if (code === "F821") {
    const now = logicalLineAt(context, comment.start);
    const old = now && logicalLineAt(before, context.originOf(now.start));
    return !!now && !!old && mayHaveUndefinedName(before, old) && !mayHaveUndefinedName(context, now);
  }
  const line = changedLines(context).find(({ now }) => now.start <= comment.start && comment.end <= now.end)?.now;
  if (line === undefined) return false;
  if (code === "E402") return !lateImports(context).some(({ start }) => start === line.start);
  if (code === "F401") {
    const statement = facts.imports.find(({ start }) => start === line.start);
    return statement !== undefined && !unusedImports(context).some((each) => each.statement === statement);
  }
  const linters = lintersOf(context).filter(({ codes }) => codes.includes(code));
  const lines = code === "E501" ? linters.flatMap((linter) => overlong(context, linter, line)) : undefined;
  return lines?.every((start) => trailingComment(context, start).end !== comment.end) === true;
}
