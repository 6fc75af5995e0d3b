import { markEdit, marksFor, unmarkEdit, whyItStays, writtenMarks } from "../decisions/marks.ts";
import { lintersOf } from "../linting/evaluation.ts";
import { type GuardFinding, guardFindings, unguardFindings } from "../linting/guard-rules.ts";
import type { TransformContext } from "../transform.ts";
import { fixBy, followUp } from "./follow-up.ts";

/** Marks the imports that the linters now ask to have guarded, and takes the mark off one that has been. */
export const guardMarks = followUp("marks", (context) => {
  const written = writtenMarks(context);
  const findings =
    written.size > 0
      ? [...lintersOf(context).flatMap((linter) => guardFindings(context, linter)), ...unguardFindings(context)]
      : [];
  const stale = [...written.keys()].filter((at) => !findings.some(({ statementAt }) => statementAt === at));
  if (stale.length > 0) return stale.map((at) => fixBy(unmarkEdit(context, at)));

  const whyOf = (finding: GuardFinding): string | undefined =>
    whyItStays(context, finding) ??
    // A preview would otherwise show a mark on every import whose own change is still to come.
    (finding.imported === undefined ? "a local import" : context.isPreview ? undefined : "not moved yet");
  const marks = marksFor(context, newlyReported(context), whyOf);
  return marks.filter(({ at }) => !written.has(at)).map((mark) => fixBy(markEdit(context, mark)));
});

function newlyReported(context: TransformContext): GuardFinding[] {
  return lintersOf(context).flatMap((linter) => {
    const isOn = linter.codes.some((code) => /^TC00[1-3]$/.test(code));
    const now = isOn ? guardFindings(context, linter).filter(({ code }) => linter.codes.includes(code)) : [];
    const before = new Set(now.length > 0 ? guardFindings(context.before, linter).map(({ name }) => name) : []);
    return now.filter(({ name }) => !before.has(name));
  });
}
