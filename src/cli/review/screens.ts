import { CATALOG } from "../../../transforms/catalog.ts";
import type { Plan, PlannedChange } from "../../run/model.ts";
import { chainLines } from "../explanations.ts";
import { hunkLines } from "../hunks.ts";
import { oneLine } from "../one-line.ts";
import type { Colors } from "../terminal.ts";
import { location, printable } from "../text.ts";
import { oneRow, proseRows, type Size } from "./frame.ts";
import type { ReviewQueue } from "./queue.ts";

export const QUESTION = "Accept? [y,n,s,x,a,d,A,b,g,e,q,?] ";

export const KEY_HELP = [
  "y  accept this change",
  "n  reject this change",
  "s  skip it: leave it for a later review",
  'x  reject it for good, by writing "# hintshift: ignore" on its line',
  "a  accept this change and the rest of this file",
  "d  reject this change and the rest of this file",
  "A  accept everything that is left",
  "b  go back to the change before",
  "g  go to another file",
  "e  explain this change; again, return to the diff",
  "q  quit and apply what was accepted",
  "?  show this help; again, return to the diff",
  "Arrows, j and k scroll by a line; Space, PgDn and PgUp by a page.",
  "Every answer is saved. Ctrl-C applies nothing; the next -i goes on from here.",
];

const EARLIER = { accepted: "accepted earlier", rejected: "rejected earlier", ignored: "rejected for good" };

/** What stays in view above the diff: where the review stands, the file, and the change in words. */
export function heading(root: string, queue: ReviewQueue, change: PlannedChange, size: Size, colors: Colors): string[] {
  const file = `file ${queue.paths.indexOf(change.path) + 1} of ${queue.paths.length}`;
  const decision = queue.decisions.get(change.id);
  const earlier = queue.isPostponed(change) ? "left for later" : decision && EARLIER[decision];
  const position = `change ${queue.index + 1} of ${queue.changes.length}, ${file}${earlier ? ` (${earlier})` : ""}`;
  const [place, transform] = [location(root, change), printable(change.transform)];
  const title = `${place}  ${transform}`;
  const titles =
    oneRow(title, size) === title
      ? [`${colors.bold(place)}  ${colors.cyan(transform)}`]
      : [colors.bold(oneRow(place, size)), colors.cyan(oneRow(transform, size))];
  const rows = [colors.dim(oneRow(position, size)), ...titles, ...proseRows([oneLine(change.message)], size)];
  return rows.slice(0, Math.max(2, size.rows >> 1));
}

export function diffLines(plan: Plan, queue: ReviewQueue, change: PlannedChange, colors: Colors): string[] {
  const preview = plan.preview(change.id, (other) => other.id !== change.id && queue.isAccepted(other));
  const hunks = hunkLines(preview, colors);
  return hunks.length > 0 ? hunks : [colors.dim("This adds no edit to the changes accepted so far.")];
}

/** The evidence for the change's own names and for their neighbours in the statement. */
export function explanationLines(plan: Plan, change: PlannedChange): string[] {
  const summary = CATALOG.find(({ name }) => name === change.transform)?.summary;
  const rule = `${change.transform}${change.code ? ` (${change.code})` : ""}: ${summary ?? change.message}`;
  const ofStatement = plan.explain(change.path, change.line);
  // A change at no import statement, such as the future import, is explained by what moves in its file.
  const explanations = ofStatement.length > 0 ? ofStatement : plan.explain(change.path).filter(({ moves }) => moves);
  return ["", printable(rule), ...explanations.flatMap((each) => [oneLine(each.message), ...chainLines(each)])];
}
