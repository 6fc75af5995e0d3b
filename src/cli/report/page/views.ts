import { changesSection, diffSection, transformsSection } from "./changes.ts";
import { counted, element, link, numeral, paged, section } from "./elements.ts";
import { causesSection, keptSection } from "./kept.ts";
import type { Report, ReportFile } from "./model.ts";
import { linkTo, NO_FILTER, type Route } from "./route.ts";
import { type Branch, branchesOf, filtered } from "./tree.ts";
import { treemapOf } from "./treemap.ts";

/** All below the page's header. */
export function viewOf(report: Report, route: Route): HTMLElement {
  const files = filtered(report.files, route);
  const file = report.files.find(({ path }) => path === route.path);
  const parts = file ? fileParts(report, file, files, route) : folderParts(report, files, route);
  return element("div", "view", route.path === "" && alertsOf(report), trail(report, files, route), ...parts);
}

function fileParts(report: Report, file: ReportFile, shown: ReportFile[], route: Route): (HTMLElement | undefined)[] {
  const [diff, kept] = [diffSection(file), keptSection(report, shown, route)];
  return route.cause ? [kept, diff] : [changesSection(shown, route), diff, kept];
}

function folderParts(report: Report, files: ReportFile[], route: Route): (HTMLElement | undefined)[] {
  if (files.length === 0) {
    return [
      element("p", "note", report.files.length > 0 ? "Nothing matches." : "Nothing changes, and nothing was kept."),
    ];
  }
  const branches = branchesOf(route.path, files);
  const row = ({ name, path, changes, kept, children }: Branch): HTMLElement =>
    link(
      linkTo(route, { path }),
      "row",
      element("span", "name", children.length > 0 ? `${name}/` : name),
      element("span", "count changed", numeral(changes)),
      element("span", "count kept", numeral(kept)),
    );
  const titles = ["Folder or file", "Changes", "Kept"].map((title, index) =>
    element("span", index ? "count" : "name", title),
  );
  const listing = element("div", "listing", element("div", "row titles", ...titles), paged("", branches, 100, row));
  return [
    element("div", "columns", treemapOf(branches, route), listing),
    element("div", "columns", causesSection(report, files, route), transformsSection(files, route)),
    keptSection(report, files, route),
    changesSection(files, route),
  ];
}

function alertsOf({ alerts }: Report): HTMLElement | undefined {
  if (alerts.length === 0) return undefined;
  const list = paged("entries", alerts, 3, ({ place, message }) =>
    element("div", "", element("span", "place", place), message),
  );
  const made = section(`Needs attention (${numeral(alerts.length)})`, list);
  made.className = "alerts";
  return made;
}

/** The way back up, the filter in force, and the totals, which double as the picture's legend. */
function trail({ project, causes }: Report, files: ReportFile[], route: Route): HTMLElement {
  const names = route.path === "" ? [] : route.path.split("/");
  const steps = [project, ...names].map((name, depth) =>
    depth === names.length
      ? element("b", "", name)
      : link(linkTo(route, { path: names.slice(0, depth).join("/") }), "", name),
  );
  const filter = route.setting || route.transform || (causes[route.cause]?.description ?? route.cause);
  const total = (key: "changes" | "kept"): number => files.reduce((sum, file) => sum + file[key].length, 0);
  return element(
    "nav",
    "",
    element("span", "trail", ...steps),
    filter && link(linkTo(route, NO_FILTER), "filter", `only: ${filter} ✕`),
    element("span", "legend changed", counted(total("changes"), "change")),
    element("span", "legend kept", `${numeral(total("kept"))} kept`),
  );
}
