import type { Change } from "../src/edit/changes/change.ts";
import { covers } from "../src/source/settings/rules.ts";
import { markEdit, marksFor, ORDER_WORDS, unmarkEdit, whyItStays, writtenMarks } from "./decisions/marks.ts";
import { guardFindings, unguardFindings } from "./linting/guard-rules.ts";
import type { Proposal, Transform, TransformContext } from "./transform.ts";

/** Marks each import that must stay and that ruff would move, and takes away its own marks once they are stale. */
export const noqaKept: Transform = {
  name: "noqa-kept",
  stage: "late",
  run(context: TransformContext): Proposal {
    const { ruff, flake8, ignoredCodes } = context.settings;
    const written = writtenMarks(context);
    // Until the repairs have run, a guarded import that run time uses may be one that can be mended.
    const unguarding = unguardFindings(context).filter(
      ({ statementAt }) => context.runs("runtime-imports") || written.has(statementAt),
    );
    const findings = [
      ...[...guardFindings(context, ruff), ...unguarding].filter(({ code }) => !covers(ignoredCodes, code)),
      ...guardFindings(context, flake8).filter(({ code }) => flake8.codes.includes(code)),
    ];
    const marks = marksFor(context, findings, (finding) => {
      const old = written.get(finding.statementAt)?.why;
      // The order of imports is tried only when they are moved, and no transform moves one that is in a function.
      const cannotTell =
        finding.imported === undefined || (old === ORDER_WORDS && !context.runs("type-checking-imports"));
      return whyItStays(context, finding) ?? (cannotTell ? old : undefined);
    });

    const changes: Change[] = [];
    for (const mark of marks) {
      const { at, names, codes, why } = mark;
      const old = written.get(at);
      if (old?.why === why && old.codes.join() === codes.join()) continue;
      const message = `Mark ${names.join(", ")} with noqa: ${codes.join(", ")} (${why})`;
      changes.push({ key: names.join(), message, at, edits: [markEdit(context, mark)] });
    }
    for (const { at, why } of written.values()) {
      if (marks.some((mark) => mark.at === at)) continue;
      const message = `Remove the noqa mark, which is stale (${why})`;
      changes.push({ key: `stale ${why}`, message, at, edits: [unmarkEdit(context, at)] });
    }
    return { changes };
  },
};
