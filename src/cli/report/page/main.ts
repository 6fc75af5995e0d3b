import { element } from "./elements.ts";
import type { Report } from "./model.ts";
import { linkTo, routeOf } from "./route.ts";
import { viewOf } from "./views.ts";

const report: Report = JSON.parse(document.getElementById("data")?.textContent ?? "");
const main = element("main", "");
const search = Object.assign(document.createElement("input"), {
  type: "search",
  placeholder: "Find a name or a file",
  ariaLabel: "Find a name or a file",
});

function show(): void {
  const route = routeOf(location.hash);
  search.value = route.search;
  main.replaceChildren(viewOf(report, route));
}

search.addEventListener("input", () => {
  // Typing adds no steps to the history.
  history.replaceState(undefined, "", linkTo(routeOf(location.hash), { search: search.value }));
  show();
});
addEventListener("hashchange", () => {
  show();
  scrollTo(0, 0);
});

document.title = `${report.project}: hintshift report`;
const title = element("div", "", element("h1", "", report.project), element("p", "note", report.headline));
document.body.append(element("header", "", title, search), main);
show();
