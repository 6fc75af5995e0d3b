import type { PlannedChange } from "../../run/model.ts";
import type { Decision, Decisions } from "../../run/state/decisions.ts";

export type Reach = "change" | "file" | "all";

/** Where a review stands. It records each answer in the `decisions` that it is given. */
export class ReviewQueue {
  readonly changes: readonly PlannedChange[];
  readonly decisions: Decisions;
  readonly paths: readonly string[];
  /** -1 once every change has its answer, or is left for later. */
  index = -1;
  private readonly postponed = new Set<string>();

  constructor(changes: readonly PlannedChange[], decisions: Decisions) {
    this.changes = changes;
    this.decisions = decisions;
    this.paths = [...new Set(changes.map(({ path }) => path))];
    this.advance();
    // Answers from an earlier run are never applied without a key press in this one.
    if (this.index === -1) this.index = changes.findLastIndex(({ id }) => decisions.get(id) !== "rejected");
  }

  get current(): PlannedChange | undefined {
    return this.changes[this.index];
  }

  isAccepted({ id }: PlannedChange): boolean {
    return this.decisions.get(id) === "accepted";
  }

  isPostponed({ id }: PlannedChange): boolean {
    return this.postponed.has(id) && !this.decisions.has(id);
  }

  /** Answers the current change and the open ones in `reach`. */
  decide(decision: Decision, reach: Reach): void {
    const current = this.current;
    if (current === undefined) return;
    this.decisions.set(current.id, decision);
    for (const change of this.changes) {
      const isReached = reach === "all" || (reach === "file" && change.path === current.path);
      if (isReached && this.isOpen(change)) this.decisions.set(change.id, decision);
    }
    this.advance();
  }

  /** The current change has no answer, and this review does not ask for one again. */
  postpone(): void {
    const current = this.current;
    if (current === undefined) return;
    this.decisions.delete(current.id);
    this.postponed.add(current.id);
    this.advance();
  }

  /** False at the first change. */
  back(): boolean {
    if (this.index <= 0) return false;
    this.index--;
    return true;
  }

  /** To the file's first change without an answer, or else to its first. */
  goTo(path: string): void {
    const unanswered = this.changes.findIndex((change) => change.path === path && !this.decisions.has(change.id));
    this.index = unanswered >= 0 ? unanswered : this.changes.findIndex((change) => change.path === path);
  }

  /** How many changes of each file have no answer. */
  unansweredByPath(): Map<string, number> {
    const counts = new Map(this.paths.map((path) => [path, 0]));
    for (const { id, path } of this.changes) if (!this.decisions.has(id)) counts.set(path, (counts.get(path) ?? 0) + 1);
    return counts;
  }

  private isOpen({ id }: PlannedChange): boolean {
    return !this.decisions.has(id) && !this.postponed.has(id);
  }

  /** Onwards, and then round to what a jump has passed over. */
  private advance(): void {
    const next = this.changes.findIndex((change, index) => index > this.index && this.isOpen(change));
    this.index = next >= 0 ? next : this.changes.findIndex((change) => this.isOpen(change));
  }
}
