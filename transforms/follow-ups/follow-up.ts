import type { Change, TextEdit } from "../../src/edit/changes/change.ts";
import { withCodes } from "../../src/edit/text/noqa.ts";
import { append } from "../../src/source/collections.ts";
import { commentEdit, trailingComment } from "../support/comment-edits.ts";
import type { Transform, TransformContext } from "../transform.ts";

/** A follow-up is not listed or chosen, so its changes need no key and no message. */
export type Fix = Pick<Change, "at" | "edits" | "needs" | "action">;

/** Compares a file with what it was, and mends what the changes so far would make a check of the project report. */
export function followUp(name: string, mend: (context: TransformContext) => Fix[]): Transform {
  return {
    name: `follow-up (${name})`,
    stage: "follow-up",
    run: (context) => ({ changes: mend(context).map((fix) => ({ ...fix, key: "", message: name })) }),
  };
}

export function fixBy(edit: TextEdit): Fix {
  return { at: edit.start, edits: [edit] };
}

/** The last resort: a `noqa` on each line that has findings. */
export function excuse(context: TransformContext, findings: { code: string; at: number }[]): Fix[] {
  const byLine = new Map<number, { code: string; at: number }[]>();
  for (const finding of findings)
    if (!context.isExcused(finding.code, finding.at)) append(byLine, trailingComment(context, finding.at).end, finding);
  return [...byLine.values()].map((onLine) => {
    const codes = onLine.map(({ code }) => code);
    return fixBy(commentEdit(context, onLine[0]?.at ?? 0, (comment) => withCodes(comment, codes)));
  });
}
