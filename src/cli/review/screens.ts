import { CATALOG } from "../../../transforms/catalog.ts";
import type { Plan, PlannedChange } from "../../run/model.ts";
import { hunkLines } from "../hunks.ts";
import type { Colors } from "../terminal.ts";
import { location, printable } from "../text.ts";
import type { ReviewQueue } from "./queue.ts";

export const QUESTION = "Accept? [y,n,a,d,A,b,e,q,?] ";

export const KEY_HELP = [
  "y  accept this change",
  "n  reject this change",
  "a  accept this change and the rest of this file",
  "d  reject this change and the rest of this file",
  "A  accept everything that is left",
  "b  go back to the change before",
  "e  explain this change",
  "q  quit and apply what was accepted",
  "?  show this help",
  "Every answer is saved. Ctrl-C applies nothing; the next -i goes on from here.",
];

export function changeScreen(plan: Plan, queue: ReviewQueue, change: PlannedChange, colors: Colors): string[] {
  const file = `file ${queue.paths.indexOf(change.path) + 1} of ${queue.paths.length}`;
  const earlier = queue.decisions.get(change.id);
  const position = `change ${queue.index + 1} of ${queue.changes.length}, ${file}${earlier ? ` (${earlier} earlier)` : ""}`;
  const preview = plan.preview(change.id, (other) => other.id !== change.id && queue.isAccepted(other));
  const hunks = hunkLines(preview, colors);
  return [
    "",
    colors.dim(position),
    `${colors.bold(location(plan.root, change))}  ${colors.cyan(printable(change.transform))}`,
    ...wrapped(change.message),
    ...(hunks.length > 0 ? hunks : [colors.dim("This adds no edit to the changes accepted so far.")]),
  ];
}

/** The evidence for the change's own names and for their neighbours in the statement. */
export function explanationScreen(plan: Plan, change: PlannedChange): string[] {
  const summary = CATALOG.find(({ name }) => name === change.transform)?.summary;
  const rule = `${change.transform}${change.code ? ` (${change.code})` : ""}: ${summary ?? change.message}`;
  const ofStatement = plan.explain(change.path, change.line);
  // A change at no import statement, such as the future import, is explained by what moves in its file.
  const explanations = ofStatement.length > 0 ? ofStatement : plan.explain(change.path).filter(({ moves }) => moves);
  return [rule, ...explanations.map(({ message }) => message)].flatMap(wrapped);
}

/** Breaks at spaces; the terminal would break inside a word. */
function wrapped(sentence: string): string[] {
  const width = Math.max(20, process.stdout.columns || 80);
  const line = new RegExp(`\\S.{0,${width - 1}}(?=\\s|$)|\\S+`, "gu");
  return printable(sentence).match(line) ?? [];
}
