import type { Plan, PlannedChange } from "../../run/model.ts";
import { type Decision, saveDecisions } from "../../run/state/decisions.ts";
import type { Colors } from "../terminal.ts";
import { FilePicker } from "./file-picker.ts";
import { codeRows, oneRow, proseRows, type Size } from "./frame.ts";
import { canBeIgnored } from "./ignore-comments.ts";
import type { Reach, ReviewQueue } from "./queue.ts";
import { diffLines, explanationLines, heading, KEY_HELP, QUESTION } from "./screens.ts";

type View = "diff" | "explanation" | "help";

const ANSWERS = new Map<string, [Decision, Reach]>([
  ["y", ["accepted", "change"]],
  ["n", ["rejected", "change"]],
  ["x", ["ignored", "change"]],
  ["a", ["accepted", "file"]],
  ["d", ["rejected", "file"]],
  ["A", ["accepted", "all"]],
]);

const VIEWS = new Map<string, View>([
  ["e", "explanation"],
  ["?", "help"],
]);

/** What each key does, and what is on the screen. Only the part between the heading and the question scrolls. */
export class Dialogue {
  private readonly plan: Plan;
  private readonly queue: ReviewQueue;
  private readonly colors: Colors;
  private view: View = "diff";
  /** The view's lines. A preview runs the passes, so it is not made again for each step of scrolling. */
  private lines: string[] | undefined;
  private scroll = 0;
  private page = 1;
  private notice = "";
  private picker: FilePicker | undefined;

  constructor(plan: Plan, queue: ReviewQueue, colors: Colors) {
    this.plan = plan;
    this.queue = queue;
    this.colors = colors;
  }

  /** False once the review is over. */
  press(key: string): boolean {
    const { plan, queue } = this;
    const [answer, view] = [ANSWERS.get(key), VIEWS.get(key)];
    this.notice = "";
    if (this.picker) this.pick(this.picker.press(key));
    else if (key === "q") return false;
    else if (key === "x" && queue.current && !canBeIgnored(plan, queue.current)) {
      this.notice = "No comment can keep out just this change: n rejects it.";
    } else if (answer || key === "s") {
      if (answer) queue.decide(...answer);
      else queue.postpone();
      saveDecisions(plan.root, queue.decisions);
      this.show("diff");
    } else if (key === "b") {
      if (queue.back()) this.show("diff");
      else this.notice = "This is the first change.";
    } else if (key === "g") this.picker = new FilePicker(plan.root, queue);
    else if (view) this.show(view === this.view ? "diff" : view);
    else this.scroll += this.distanceOf(key);
    return queue.current !== undefined;
  }

  draw(size: Size): string[] {
    const { plan, queue, colors } = this;
    const change = queue.current;
    if (change === undefined) return [];
    if (this.picker) return this.picker.draw(size, colors);
    const top = heading(plan.root, queue, change, size, colors);
    this.lines ??= this.linesOf(change);
    const body = (this.view === "diff" ? codeRows : proseRows)(this.lines, size);
    this.page = size.rows - top.length - 2;
    this.scroll = Math.max(0, Math.min(this.scroll, body.length - this.page));
    const shown = body.slice(this.scroll, this.scroll + this.page);
    const range = `lines ${this.scroll + 1}-${this.scroll + shown.length} of ${body.length}`;
    const status = this.notice || (shown.length < body.length ? `-- ${range}: Space or the arrows scroll --` : "");
    const question = oneRow(QUESTION, { ...size, columns: size.columns - 1 });
    return [...top, ...shown, colors.yellow(oneRow(status, size)), colors.bold(question)];
  }

  private linesOf(change: PlannedChange): string[] {
    if (this.view === "help") return ["", ...KEY_HELP];
    return this.view === "diff"
      ? diffLines(this.plan, this.queue, change, this.colors)
      : explanationLines(this.plan, change);
  }

  private show(view: View): void {
    this.view = view;
    this.lines = undefined;
    this.scroll = 0;
  }

  private pick(choice: { path?: string } | undefined): void {
    if (choice === undefined) return;
    this.picker = undefined;
    if (choice.path === undefined) return;
    this.queue.goTo(choice.path);
    this.show("diff");
  }

  private distanceOf(key: string): number {
    const { page } = this;
    const far = Number.MAX_SAFE_INTEGER;
    const distances = { j: 1, down: 1, k: -1, up: -1, " ": page, pagedown: page, pageup: -page, end: far, home: -far };
    return new Map(Object.entries(distances)).get(key) ?? 0;
  }
}
