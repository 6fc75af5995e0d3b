/** What the page shows. It lives in the address, so that Back works and a view can be passed on. */
export interface Route {
  path: string;
  cause: string;
  setting: string;
  transform: string;
  search: string;
}

export const NO_FILTER = { cause: "", setting: "", transform: "" };

export function routeOf(hash: string): Route {
  return { path: "", ...NO_FILTER, search: "", ...Object.fromEntries(new URLSearchParams(hash.slice(1))) };
}

export function linkTo(route: Route, changes: Partial<Route>): string {
  return `#${new URLSearchParams(Object.entries({ ...route, ...changes }).filter(([, value]) => value !== ""))}`;
}
