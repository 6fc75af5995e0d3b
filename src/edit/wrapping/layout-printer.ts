import { widthOf } from "../text/text.ts";

/** Text with the places where it may break. A group breaks all its own places or none, outer groups first. */
export type Layout =
  | string
  | Layout[]
  | { kind: "group"; body: Layout; isBroken: boolean }
  | { kind: "indent"; body: Layout }
  | { kind: "flat"; body: Layout }
  | { kind: "break"; flat: string }
  | { kind: "if-broken"; text: string }
  | { kind: "comment"; text: string; width: number; breaksGroups: boolean }
  | { kind: "choice"; options: Layout[]; fallback: Layout; judgedBy: Goal };

type Goal = "all-lines" | "first-line";

export interface Page {
  lineLength: number;
  /** Of the first line, and what each level adds. */
  indent: string;
  unit: string;
}

export const SOFT: Layout = { kind: "break", flat: "" };
export const SPACE: Layout = { kind: "break", flat: " " };

export function group(body: Layout, isBroken = false): Layout {
  return { kind: "group", body, isBroken: isBroken || mustBreak(body) };
}

/** The first option that fits, else the fallback. */
export function choice(options: Layout[], fallback: Layout, judgedBy: Goal = "all-lines"): Layout {
  return { kind: "choice", options, fallback, judgedBy };
}

export function flat(body: Layout): Layout {
  return { kind: "flat", body };
}

export function indented(body: Layout): Layout {
  return [{ kind: "indent", body: [SOFT, body] }, SOFT];
}

export function mustBreak(layout: Layout): boolean {
  if (typeof layout === "string") return /[\r\n]/.test(layout);
  if (Array.isArray(layout)) return layout.some(mustBreak);
  if (layout.kind === "group") return layout.isBroken;
  if (layout.kind === "comment") return layout.breaksGroups;
  if (layout.kind === "choice") return mustBreak(layout.fallback);
  return "body" in layout && mustBreak(layout.body);
}

/** What is left to print, as a list that shares its tail. */
interface Work {
  layout: Layout;
  indent: string;
  /** `flat` is inside a group that fits. */
  mode: "flat" | "broken";
  rest: Work | undefined;
}

/** The lines, each with its indentation. A string that spans lines stays inside one of them. */
export function print(layout: Layout, page: Page): string[] {
  const work: Work = { layout, indent: page.indent, mode: "broken", rest: undefined };
  return run(work, page.indent, page, "all-lines").lines;
}

/** `first-line` stops at the first break, and takes every later group for one that may break. */
function run(start: Work, opening: string, page: Page, goal: Goal): { lines: string[]; fits: boolean } {
  const lines: string[] = [];
  let line = opening;
  let comments = "";
  let reserved = 0;
  let fits = true;
  const endLine = (): void => {
    fits &&= widthOf(edgeOf(line, goal)) + reserved <= page.lineLength;
    lines.push(line + comments);
    [comments, reserved] = ["", 0];
  };
  for (let work: Work | undefined = start; work; ) {
    const { layout, indent, mode, rest }: Work = work;
    const next = (inner: Layout, changes: Partial<Work> = {}): Work => ({
      layout: inner,
      indent,
      mode,
      rest,
      ...changes,
    });
    work = rest;
    if (typeof layout === "string") line += layout;
    else if (Array.isArray(layout)) for (const part of layout.toReversed()) work = next(part, { rest: work });
    else if (layout.kind === "indent") work = next(layout.body, { indent: indent + page.unit });
    else if (layout.kind === "flat") work = next(layout.body, { mode: "flat" });
    else if (layout.kind === "if-broken") line += mode === "broken" ? layout.text : "";
    else if (layout.kind === "comment") [comments, reserved] = [comments + layout.text, reserved + layout.width];
    else if (layout.kind === "break") {
      if (mode === "flat") line += layout.flat;
      else if (goal === "first-line") break;
      else {
        endLine();
        line = indent;
      }
    } else if (layout.kind === "choice") {
      const isOpen = goal === "all-lines" && mode === "broken";
      const fitting = isOpen && layout.options.find((option) => run(next(option), line, page, layout.judgedBy).fits);
      work = next(fitting || layout.fallback);
    } else if (goal === "first-line" || mode === "flat") {
      work = next(layout.body, { mode: layout.isBroken ? "broken" : mode });
    } else {
      const closed = next(layout.body, { mode: "flat" });
      const isClosed = !layout.isBroken && run(closed, edgeOf(line, "all-lines"), page, "first-line").fits;
      work = isClosed ? closed : next(layout.body);
    }
  }
  endLine();
  return { lines, fits };
}

/** Of a line with a string that spans lines: the part before its first break, or after its last. */
function edgeOf(line: string, goal: Goal): string {
  const parts = line.split(/\r\n|\r|\n/);
  return (goal === "first-line" ? parts[0] : parts.at(-1)) ?? "";
}
