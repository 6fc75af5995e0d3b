import { element, link, numeral, paged, section } from "./elements.ts";
import type { Report, ReportFile, ReportKept } from "./model.ts";
import { linkTo, NO_FILTER, type Route } from "./route.ts";
import { groupedBy } from "./tree.ts";

export function causesSection({ causes }: Report, files: ReportFile[], route: Route): HTMLElement | undefined {
  const groups = groupedBy(
    files.flatMap(({ kept }) => kept),
    ({ cause }) => cause,
  );
  const rows = groups.map(([cause, kept]) => {
    const { description = cause, settledBy } = causes[cause] ?? {};
    const settings = groupedBy(kept, (each) => each.settledBy ?? "").filter(([setting]) => setting !== "");
    const drawSetting = ([setting, settled]: [string, ReportKept[]]): HTMLElement =>
      link(
        linkTo(route, { ...NO_FILTER, cause, setting }),
        "setting",
        `${numeral(settled.length)} settled by `,
        element("code", "", setting),
      );
    return element(
      "div",
      "tally",
      element("span", "count kept", numeral(kept.length)),
      element(
        "div",
        "",
        link(linkTo(route, { ...NO_FILTER, cause }), "", description),
        settledBy && element("div", "setting", "settled by ", element("code", "", settledBy)),
        paged("", settings, 5, drawSetting),
      ),
    );
  });
  const note = element("p", "note", "Give a setting only where it is true of your code. The other causes have none.");
  return rows.length > 0 ? section("Why imports stay", ...rows, note) : undefined;
}

/** In a file the chains are open; in a folder each opens on a click. */
export function keptSection({ causes }: Report, files: ReportFile[], route: Route): HTMLElement | undefined {
  const entries = files.flatMap(({ path, kept }) => kept.map((each) => ({ ...each, path })));
  if (entries.length === 0) return undefined;
  const draw = ({ path, line, cause, message, steps, settledBy }: ReportKept & { path: string }): HTMLElement => {
    const isHere = path === route.path;
    const place = isHere ? `line ${line}` : link(linkTo(route, { path }), "", `${path}:${line}`);
    const setting = settledBy ?? causes[cause]?.settledBy;
    const details = element(
      "details",
      "",
      element("summary", "", element("span", "place", place), message),
      element("p", "note", `Cause: ${causes[cause]?.description ?? cause}`),
      steps.length > 0 && element("ol", "chain", ...steps.map((step) => element("li", "", step))),
      setting && element("p", "setting", "settled by ", element("code", "", setting)),
    );
    details.toggleAttribute("open", isHere);
    return details;
  };
  return section(`Kept (${numeral(entries.length)})`, paged("entries", entries, 25, draw));
}
