import { relative } from "node:path";
import type { Plan, PlannedChange } from "../../run/model.ts";
import { type Decision, decisionsPath, loadDecisions, saveDecisions } from "../../run/state/decisions.ts";
import { colorsFor, tell } from "../terminal.ts";
import { counted, joinLines, pathFromCwd, printable } from "../text.ts";
import { askForKeys, type Ending, type Reply } from "./key-prompt.ts";
import { ReviewQueue } from "./queue.ts";
import { changeScreen, explanationScreen, KEY_HELP, QUESTION } from "./screens.ts";

export interface Review {
  interrupted: boolean;
  accepted: PlannedChange[];
  /** Once a change is written its answer is used up: after an undo it is asked about again. */
  forgetAcceptedIn(writtenPaths: string[]): void;
}

const ANSWERS = new Map<string, [Decision, "change" | "file" | "all"]>([
  ["y", ["accepted", "change"]],
  ["n", ["rejected", "change"]],
  ["a", ["accepted", "file"]],
  ["d", ["rejected", "file"]],
  ["A", ["accepted", "all"]],
]);

export async function review(plan: Plan): Promise<Review> {
  const decisions = loadDecisions(plan.root);
  const queue = new ReviewQueue(plan.changes, decisions);
  const answered = plan.changes.filter(({ id }) => decisions.has(id)).length;
  if (answered > 0) {
    const file = printable(pathFromCwd(plan.root, relative(plan.root, decisionsPath(plan.root))));
    tell([`${counted(answered, "change")} answered earlier. To be asked again, delete ${file}`]);
  }

  const interrupted = queue.current !== undefined && (await ask(plan, queue)) === "interrupted";
  const accepted = plan.changes.filter((change) => queue.isAccepted(change));
  const open = plan.changes.filter(({ id }) => !decisions.has(id)).length;
  if (plan.changes.length > 0) {
    const rejected = plan.changes.length - accepted.length - open;
    tell([`${accepted.length} accepted, ${rejected} rejected, ${open} left for the next -i.`]);
  }
  if (interrupted) tell(["Nothing was written. The answers are saved."]);

  const forgetAcceptedIn = (writtenPaths: string[]): void => {
    if (writtenPaths.length === 0) return;
    const written = new Set(writtenPaths);
    for (const { id, path } of accepted) if (written.has(path)) decisions.delete(id);
    saveDecisions(plan.root, decisions);
  };
  return { interrupted, accepted, forgetAcceptedIn };
}

function ask(plan: Plan, queue: ReviewQueue): Promise<Ending> {
  const colors = colorsFor(process.stdout);
  const show = (lines: string[]): Reply => ({ output: joinLines(lines) });
  const showCurrent = (): Reply =>
    queue.current ? show(changeScreen(plan, queue, queue.current, colors)) : { output: "", finished: true };

  const onKey = (key: string): Reply | undefined => {
    const answer = ANSWERS.get(key);
    if (answer) {
      queue.decide(...answer);
      saveDecisions(plan.root, queue.decisions);
      return showCurrent();
    }
    if (key === "b") return queue.back() ? showCurrent() : show(["This is the first change."]);
    if (key === "e" && queue.current) return show(explanationScreen(plan, queue.current));
    if (key === "q") return { output: "", finished: true };
    return key === "?" ? show(KEY_HELP) : undefined;
  };

  process.stdout.write(showCurrent().output);
  return askForKeys({ message: colors.bold(QUESTION), onKey });
}
