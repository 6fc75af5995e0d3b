import { element, link, numeral, paged, section } from "./elements.ts";
import type { ReportChange, ReportFile } from "./model.ts";
import { linkTo, NO_FILTER, type Route } from "./route.ts";
import { groupedBy } from "./tree.ts";

interface DiffRow {
  kind: string;
  before?: number;
  after?: number;
  text: string;
}

export function transformsSection(files: ReportFile[], route: Route): HTMLElement | undefined {
  const groups = groupedBy(
    files.flatMap(({ changes }) => changes),
    ({ transform }) => transform,
  );
  const rows = groups.map(([transform, changes]) =>
    element(
      "div",
      "tally",
      element("span", "count changed", numeral(changes.length)),
      link(linkTo(route, { ...NO_FILTER, transform }), "", transform),
    ),
  );
  return rows.length > 0 ? section("What changes", ...rows) : undefined;
}

export function changesSection(files: ReportFile[], route: Route): HTMLElement | undefined {
  const entries = files.flatMap(({ path, changes }) => changes.map((each) => ({ ...each, path })));
  if (entries.length === 0) return undefined;
  const draw = ({ path, line, message }: ReportChange & { path: string }): HTMLElement => {
    const place = path === route.path ? `line ${line}` : link(linkTo(route, { path }), "", `${path}:${line}`);
    return element("div", "", element("span", "place", place), message);
  };
  return section(`Changes (${numeral(entries.length)})`, paged("entries", entries, 25, draw));
}

export function diffSection({ hunks }: ReportFile): HTMLElement | undefined {
  if (hunks.length === 0) return undefined;
  const rows = hunks.flatMap(({ oldStart, newStart, lines }, index): DiffRow[] => {
    let [before, after] = [oldStart, newStart];
    const numbered = lines.map((text): DiffRow => {
      if (text.startsWith("+")) return { kind: "added", after: after++, text };
      return text.startsWith("-")
        ? { kind: "removed", before: before++, text }
        : { kind: "", before: before++, after: after++, text };
    });
    return index === 0 ? numbered : [{ kind: "gap", text: "⋯" }, ...numbered];
  });
  const draw = ({ kind, before, after, text }: DiffRow): HTMLElement =>
    element(
      "div",
      kind,
      element("span", "number", before?.toString()),
      element("span", "number", after?.toString()),
      element("span", "text", text),
    );
  return section("Diff", paged("diff", rows, 1000, draw));
}
