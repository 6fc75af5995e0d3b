import { firstIndexWhere } from "../../src/edit/text/spans.ts";
import type { TypeSite } from "../../src/syntax/records/facts.ts";
import { fixSpelling } from "../decisions/spelling-fixes.ts";
import { newFindings, spellingFindings } from "../linting/spelling-rules.ts";
import { perFile } from "../support/per-file.ts";
import type { TransformContext } from "../transform.ts";
import { excuse, followUp } from "./follow-up.ts";

/** Unquotes and modernises the annotations that the linters now report, as they do once the future import is there. */
export const spelling = followUp("spelling", (context) => {
  const { before, facts } = context;
  const fixes = facts.sites.flatMap((site) => {
    const now = spellingFindings(context, site, facts.hasFutureImport);
    const old = now.length > 0 ? siteAt(before, context.originOf(site.type.start)) : undefined;
    const findings = old ? newFindings(context, now, spellingFindings(before, old, before.facts.hasFutureImport)) : [];
    return findings.length > 0
      ? { at: site.type.start, ...fixSpelling(context, site, findings, facts.hasFutureImport) }
      : [];
  });
  const edited = fixes.filter(({ edits }) => edits.length > 0).map(({ at, edits, needs }) => ({ at, edits, needs }));
  return edited.length > 0
    ? edited
    : excuse(
        context,
        fixes.flatMap(({ left }) => left),
      );
});

const sitesInOrder = perFile(({ facts }) =>
  facts.sites.filter(({ role }) => role !== "comment").sort((a, b) => a.type.start - b.type.start),
);

function siteAt(context: TransformContext, offset: number): TypeSite | undefined {
  const sites = sitesInOrder(context);
  return sites[firstIndexWhere(sites, ({ type }) => type.end > offset)];
}
