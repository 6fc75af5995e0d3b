import { relative } from "node:path";
import type { FileResult, Plan, PlannedChange } from "../../run/model.ts";
import { type Decision, decisionsPath, loadDecisions, saveDecisions } from "../../run/state/decisions.ts";
import type { Problem } from "../../source/model.ts";
import { colorsFor, tell } from "../terminal.ts";
import { counted, pathFromCwd, printable } from "../text.ts";
import { Dialogue } from "./dialogue.ts";
import { terminalSize } from "./frame.ts";
import { withIgnoreComments } from "./ignore-comments.ts";
import { askForKeys, type Ending } from "./key-prompt.ts";
import { ReviewQueue } from "./queue.ts";

export interface Review {
  interrupted: boolean;
  accepted: PlannedChange[];
  /** Adds the comments for what was rejected for good. */
  withComments(files: FileResult[]): { files: FileResult[]; problems: Problem[] };
  /** Once a change or its comment is written its answer is used up: after an undo it is asked about again. */
  forgetWrittenIn(writtenPaths: string[]): void;
}

export async function review(plan: Plan): Promise<Review> {
  const decisions = loadDecisions(plan.root);
  const answered = (decision: Decision | undefined): PlannedChange[] =>
    plan.changes.filter(({ id }) => decisions.get(id) === decision);
  const queue = new ReviewQueue(plan.changes, decisions);
  const earlier = plan.changes.length - answered(undefined).length;
  if (earlier > 0) {
    const file = printable(pathFromCwd(plan.root, relative(plan.root, decisionsPath(plan.root))));
    tell([`${counted(earlier, "change")} answered earlier. To be asked again, delete ${file}`]);
  }

  const interrupted = queue.current !== undefined && (await ask(plan, queue)) === "interrupted";
  const [accepted, ignored] = [answered("accepted"), answered("ignored")];
  if (plan.changes.length > 0) {
    const forGood = ignored.length > 0 ? ` (${ignored.length} for good)` : "";
    const rejected = `${answered("rejected").length + ignored.length} rejected${forGood}`;
    tell([`${accepted.length} accepted, ${rejected}, ${answered(undefined).length} left for the next -i.`]);
  }
  if (interrupted) tell(["Nothing was written. The answers are saved."]);

  const forgetWrittenIn = (writtenPaths: string[]): void => {
    if (writtenPaths.length === 0) return;
    const written = new Set(writtenPaths);
    for (const { id, path } of [...accepted, ...ignored]) if (written.has(path)) decisions.delete(id);
    saveDecisions(plan.root, decisions);
  };
  return { interrupted, accepted, withComments: (files) => withIgnoreComments(plan, ignored, files), forgetWrittenIn };
}

function ask(plan: Plan, queue: ReviewQueue): Promise<Ending> {
  const dialogue = new Dialogue(plan, queue, colorsFor(process.stdout));
  return askForKeys({ draw: () => dialogue.draw(terminalSize()).join("\n"), onKey: (key) => dialogue.press(key) });
}
