import { hierarchy, treemap } from "d3-hierarchy";
import { counted, element, link, numeral } from "./elements.ts";
import { linkTo, type Route } from "./route.ts";
import { type Branch, sizeOf } from "./tree.ts";

interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
}

const LABEL_HEIGHT = 22;
const LETTER = { width: 6.5, height: 18 };
const PADDING = 3;
/** In square pixels. Smaller tiles are drawn as one, which also bounds how many there are. */
const MIN_TILE = 500;
/** A smaller folder is drawn closed. */
const MIN_OPEN = { width: 130, height: 90 };

/** A picture in which each folder's and file's area is its count of changes and kept imports. */
export function treemapOf(branches: Branch[], route: Route): HTMLElement {
  const map = element("div", "treemap");
  const observer = new ResizeObserver(() => {
    if (!map.isConnected) return observer.disconnect();
    const box = { left: 0, top: 0, width: map.clientWidth, height: map.clientHeight };
    map.replaceChildren(...tilesOf(branches, route.path, box, route));
  });
  observer.observe(map);
  return map;
}

function tilesOf(branches: Branch[], folder: string, box: Box, route: Route): HTMLElement[] {
  const whole = merged(folder, withSmallMerged(branches, folder, box));
  const root = hierarchy(whole, (branch) => (branch === whole ? branch.children : undefined));
  const layout = treemap<Branch>().size([box.width, box.height]).paddingInner(PADDING).round(true);
  const nodes = layout(root.sum((branch) => (branch === whole ? 0 : sizeOf(branch)))).children ?? [];
  return nodes.flatMap(({ data: branch, x0, y0, x1, y1 }) => {
    const own = { left: box.left + x0, top: box.top + y0, width: x1 - x0, height: y1 - y0 };
    const isOpen = branch.children.length > 0 && own.width >= MIN_OPEN.width && own.height >= MIN_OPEN.height;
    const inside = {
      left: own.left + PADDING,
      top: own.top + LABEL_HEIGHT,
      width: own.width - 2 * PADDING,
      height: own.height - LABEL_HEIGHT - PADDING,
    };
    return [tile(branch, own, isOpen, route), ...(isOpen ? tilesOf(branch.children, branch.path, inside, route) : [])];
  });
}

function withSmallMerged(branches: Branch[], folder: string, { width, height }: Box): Branch[] {
  const least = (sizeOf(merged(folder, branches)) * MIN_TILE) / (width * height);
  const small = branches.filter((branch) => sizeOf(branch) < least);
  if (small.length < 2) return branches;
  const rest = { ...merged(folder, small), name: `${numeral(small.length)} small ones`, children: [] };
  return [...branches.slice(0, -small.length), rest];
}

function merged(path: string, children: Branch[]): Branch {
  const count = (key: "changes" | "kept"): number => children.reduce((sum, child) => sum + child[key], 0);
  return { name: "", path, changes: count("changes"), kept: count("kept"), children };
}

/** The first few letters of a name tell nothing. */
function hasRoomFor(label: string, { width, height }: Box): boolean {
  return height > LETTER.height && width - 2 * PADDING > Math.min(label.length, 8) * LETTER.width;
}

function tile(branch: Branch, box: Box, isOpen: boolean, route: Route): HTMLElement {
  const name = branch.name + (branch.children.length > 0 ? "/" : "");
  const label = name.replace(/\.py$/, "");
  const counts = `${counted(branch.changes, "change")}, ${numeral(branch.kept)} kept`;
  const made = link(
    linkTo(route, { path: branch.path }),
    isOpen ? "tile open" : "tile",
    hasRoomFor(label, box) && element("b", "", label),
    (isOpen || (box.width > 125 && box.height > 52)) && element("span", "", counts),
  );
  made.title = `${name}: ${counts}`;
  // The list beside the picture leads to the same places, with far fewer stops for the Tab key.
  made.tabIndex = -1;
  for (const [side, pixels] of Object.entries(box)) made.style.setProperty(side, `${pixels}px`);
  made.style.setProperty("--changed", `${(100 * branch.changes) / sizeOf(branch)}%`);
  return made;
}
