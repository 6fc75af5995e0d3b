import type { TextEdit } from "../../src/edit/changes/change.ts";
import { logicalLineAt } from "../../src/edit/structure/logical-lines.ts";
import { OWN_MARK } from "../../src/edit/text/comments.ts";
import { noqaCodes, withCodes, withoutCodes } from "../../src/edit/text/noqa.ts";
import { append } from "../../src/source/collections.ts";
import type { GuardFinding } from "../linting/guard-rules.ts";
import { commentEdit, trailingComment } from "../support/comment-edits.ts";
import { perFile } from "../support/per-file.ts";
import { readersOf } from "../support/readers.ts";
import { textOf } from "../support/types.ts";
import type { TransformContext } from "../transform.ts";
import { verdictsOf } from "./verdicts.ts";

/** A mark stays in the code, so its words name no place that could go out of date. */
const WORDS: Record<string, string> = {
  "read-at-run-time": "read at run time",
  doubt: "may be read at run time",
  "taken-elsewhere": "imported from here",
  public: "a public name",
  "looked-up": "looked up by name",
  "import-effect": "has side effects",
  "loads-submodule": "loads a submodule",
  "import-cycle": "keeps the import order",
  "module-stays-loaded": "loaded anyway",
  guarded: "must stay guarded",
  rebound: "bound more than once",
  conditional: "a conditional import",
  exempt: "an exempt module",
  pragma: "left on request",
};

export const ORDER_WORDS = WORDS["import-cycle"];

/** What a mark says, and the statement that it is on. */
export interface Mark {
  at: number;
  names: string[];
  codes: string[];
  why: string;
}

const verdictsByImport = perFile(
  (context) => new Map(verdictsOf(context).map((verdict) => [verdict.imported, verdict])),
);

/** A few words on why an import stays. Undefined for one that could move. */
export function whyItStays(
  context: TransformContext,
  { imported, name, occurrences }: GuardFinding,
): string | undefined {
  if (imported === undefined)
    return occurrences.some(({ site }) => readersOf(context, site).length > 0) ? WORDS["read-at-run-time"] : undefined;
  const cause = verdictsByImport(context).get(imported)?.stays?.cause ?? context.keptBecause(name);
  return cause && (WORDS[cause] ?? "needed at run time");
}

/** One mark for each statement that has findings with a reason, and no comment of a person's that excuses them. */
export function marksFor(
  context: TransformContext,
  findings: GuardFinding[],
  whyOf: (finding: GuardFinding) => string | undefined,
): Mark[] {
  const byStatement = new Map<number, { finding: GuardFinding; why: string }[]>();
  for (const finding of findings) {
    const why = context.isExcused(finding.code, finding.statementAt, finding.at) ? undefined : whyOf(finding);
    if (why !== undefined) append(byStatement, finding.statementAt, { finding, why });
  }
  return [...byStatement].map(([at, all]) => ({
    at,
    names: [...new Set(all.map(({ finding }) => finding.name))],
    codes: [...new Set(all.map(({ finding }) => finding.code))].sort(),
    why: (all.find(({ why }) => why !== WORDS["module-stays-loaded"]) ?? all[0])?.why ?? "",
  }));
}

/** The marks of hintshift's own that the file has, by the start of their statements. */
export const writtenMarks = perFile((context): Map<number, Omit<Mark, "names">> => {
  const marks = new Map<number, Omit<Mark, "names">>();
  for (const span of OWN_MARK.test(context.text) ? context.facts.comments : []) {
    const comment = textOf(context, span);
    const why = OWN_MARK.exec(comment)?.[1];
    const at = logicalLineAt(context, span.start)?.start;
    if (why !== undefined && at !== undefined && trailingComment(context, at).end === span.end)
      marks.set(at, { at, why, codes: guardCodesIn(comment) });
  }
  return marks;
});

function guardCodesIn(comment: string): string[] {
  return noqaCodes(comment).filter((code) => /^TC00[1-4]$/.test(code));
}

/** An E501 beside the mark's codes was there for the mark's own length. */
function unmarked(comment: string): string {
  return OWN_MARK.test(comment)
    ? withoutCodes(comment.replace(OWN_MARK, ""), [...guardCodesIn(comment), "E501"])
    : comment;
}

export function markEdit(context: TransformContext, { at, codes, why }: Mark): TextEdit {
  return commentEdit(context, at, (comment) => withCodes(unmarked(comment), codes, why));
}

export function unmarkEdit(context: TransformContext, at: number): TextEdit {
  return commentEdit(context, at, unmarked);
}
