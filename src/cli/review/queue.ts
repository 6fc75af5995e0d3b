import type { PlannedChange } from "../../run/model.ts";
import type { Decision, Decisions } from "../../run/state/decisions.ts";

/** Where a review stands. It records each answer in the `decisions` that it is given. */
export class ReviewQueue {
  readonly changes: readonly PlannedChange[];
  readonly decisions: Decisions;
  readonly paths: readonly string[];
  /** -1 once every change has its answer. */
  index: number;

  constructor(changes: readonly PlannedChange[], decisions: Decisions) {
    this.changes = changes;
    this.decisions = decisions;
    this.paths = [...new Set(changes.map(({ path }) => path))];
    this.index = this.firstUndecided();
    // Answers from an earlier run are never applied without a key press in this one.
    if (this.index === -1) this.index = changes.findLastIndex((change) => this.isAccepted(change));
  }

  get current(): PlannedChange | undefined {
    return this.changes[this.index];
  }

  isAccepted({ id }: PlannedChange): boolean {
    return this.decisions.get(id) === "accepted";
  }

  /** Answers the current change and the undecided ones in `reach`, then goes to the first that is still open. */
  decide(decision: Decision, reach: "change" | "file" | "all"): void {
    const current = this.current;
    if (current === undefined) return;
    this.decisions.set(current.id, decision);
    for (const { id, path } of this.changes) {
      const isReached = reach === "all" || (reach === "file" && path === current.path);
      if (isReached && !this.decisions.has(id)) this.decisions.set(id, decision);
    }
    this.index = this.firstUndecided();
  }

  /** False at the first change. */
  back(): boolean {
    if (this.index <= 0) return false;
    this.index--;
    return true;
  }

  private firstUndecided(): number {
    return this.changes.findIndex(({ id }) => !this.decisions.has(id));
  }
}
