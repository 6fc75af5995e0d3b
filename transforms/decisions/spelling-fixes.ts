import type { Needs, TextEdit } from "../../src/edit/changes/change.ts";
import type { TypeSite } from "../../src/syntax/records/facts.ts";
import { type SpellingFinding, UNQUOTING_CODES } from "../linting/spelling-rules.ts";
import type { TransformContext } from "../transform.ts";
import { respell } from "./modern-spelling.ts";
import { unquotingEdits } from "./needless-quotes.ts";

export interface SpellingFix {
  edits: TextEdit[];
  needs: Needs;
  /** The findings that no safe edit answers. */
  left: SpellingFinding[];
}

/** Quotes go first. What is to be modernised in the same annotation then waits for the next pass. */
export function fixSpelling(
  context: TransformContext,
  site: TypeSite,
  findings: SpellingFinding[],
  hasFuture: boolean,
): SpellingFix {
  const quoted = findings.filter(({ code }) => UNQUOTING_CODES.includes(code));
  const old = findings.filter((finding) => !quoted.includes(finding));
  const mayRun = (transform: string, { at }: SpellingFinding): boolean =>
    !context.skips(transform) && context.allows(undefined, at);

  const covers = ({ start, end }: TextEdit, { at }: SpellingFinding): boolean => start <= at && at < end;
  const unquoting = (quoted.length > 0 ? unquotingEdits(context, site, hasFuture) : []).filter((edit) =>
    quoted.some((finding) => covers(edit, finding) && mayRun("unquote-annotations", finding)),
  );
  const wanted = old.filter((finding) => mayRun("modernize-annotations", finding));
  const wants = (code: string, at: number): boolean => wanted.some((each) => each.code === code && each.at === at);
  const modern = respell(context, site, { hasFuture, wants });
  const left = [
    ...quoted.filter((finding) => !unquoting.some((edit) => covers(edit, finding))),
    ...old.filter((finding) => !wanted.includes(finding)),
    ...modern.left,
  ];
  if (unquoting.length > 0 || modern.edit === undefined) return { edits: unquoting, needs: {}, left };
  return { edits: [modern.edit], needs: modern.needs, left };
}
