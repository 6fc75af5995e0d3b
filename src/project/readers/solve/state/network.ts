import { BOUNDS } from "./bounds.ts";
import { type Cell, isTraced, LOST, OUTSIDE, PLAIN, type Site, type Traced, Tracking, type Value } from "./values.ts";

/** Whether the unknown says all that a value could. */
function isSubsumed(value: Value): boolean {
  if (value.kind === "external") return value.knowledge.isIdle && value.calls > 0;
  return isTraced(value)
    ? value.escapes.length > 0 && value.entry === undefined && value.kind !== "view" && value.kind !== "module"
    : value.kind === "nothing";
}

/** A cell stands for the delivery of its new values, which is most of the work. */
type Task = Cell | { site: Site; work: () => void };

/** The turn of a conclusion that waits for all others. */
export const LAST = 1;

/**
 * Cells, the edges between them, and the one worklist. A constraint takes force only when something demands its cell,
 * which spreads backwards, or when a tracked value comes to it, which spreads forwards. So most code is never visited.
 */
export abstract class Network {
  private queue: Task[] = [];
  private readonly deferred: Task[][] = [[], []];
  /** How much work has been done. */
  steps = 0;
  protected usualNeed: number = BOUNDS.otherHops;

  protected abstract constrain(cell: Cell): void;
  protected abstract forward(cell: Cell, value: Traced): void;
  /** Gives a cell that is not looked behind what may be there. */
  protected abstract leaveUnknown(cell: Cell): void;
  protected abstract seek(value: Traced): void;
  protected abstract overflow(cell: Cell, value: Traced): void;
  protected abstract fail(site: Site, error: unknown): void;
  /** Work that must come before the deferred. True when there was any. */
  protected abstract catchUp(): boolean;

  later(site: Site, work: () => void): void {
    this.queue.push({ site, work });
  }

  /** For a conclusion from what was not found, which has to wait until nothing else is left to do. */
  whenSettled(site: Site, work: () => void, turn = 0): void {
    this.deferred[turn]?.push({ site, work });
  }

  /** Runs to the fixed point. */
  settle(): void {
    while (this.queue.length > 0 || this.catchUp() || this.deferred.some(({ length }) => length > 0)) {
      const batch =
        this.queue.length > 0 ? this.queue : (this.deferred.find(({ length }) => length > 0)?.splice(0) ?? []);
      if (batch === this.queue) this.queue = [];
      this.steps += batch.length;
      for (const task of batch) {
        try {
          if ("work" in task) task.work();
          else this.deliver(task);
        } catch (error) {
          this.fail("work" in task ? task.site : task, error);
        }
      }
    }
  }

  cell({ frame, node }: Site, holder?: Traced): Cell {
    return {
      frame,
      node,
      values: [],
      causes: [],
      delivered: 0,
      isVague: false,
      texts: 0,
      callees: 0,
      isNode: false,
      isOpen: true,
      need: 0,
      cost: 0,
      prerequisites: undefined,
      sources: undefined,
      targets: undefined,
      watchers: undefined,
      whenDemanded: undefined,
      holder,
      onTracked: undefined,
      hasTracked: false,
      whenTracked: undefined,
      made: undefined,
    };
  }

  constant(site: Site, value: Value, holder?: Traced): Cell {
    const cell = this.cell(site, holder);
    this.add(cell, value);
    return cell;
  }

  add(cell: Cell, value: Value, cause?: Cell): void {
    const { values } = cell;
    if (values.includes(value)) return;
    if (cell.isVague && isSubsumed(value)) return;
    const width = cell.isVague ? BOUNDS.vagueWidth : BOUNDS.width;
    if (value.kind === "text" && value !== PLAIN && (++cell.texts > BOUNDS.texts || values.includes(PLAIN))) {
      this.add(cell, PLAIN);
      return;
    }
    if (values.length >= width && isTraced(value)) {
      if (!cell.isVague) this.add(cell, LOST);
      value.isDropped ||= values.includes(LOST);
      this.overflow(cell, value);
      return;
    }
    cell.isVague ||= value === OUTSIDE || value === LOST;
    cell.causes.push(cause);
    if (values.push(value) === cell.delivered + 1) this.queue.push(cell);
  }

  private deliver(cell: Cell): void {
    for (let value = cell.values[cell.delivered]; value !== undefined; value = cell.values[cell.delivered]) {
      const watchers = cell.watchers?.length ?? 0;
      cell.delivered++;
      if (cell.targets !== undefined) for (const target of cell.targets) this.add(target, value, cell);
      for (let index = 0; index < watchers; index++) cell.watchers?.[index]?.(value);
      if (!isTraced(value)) continue;
      value.places.push(cell);
      if (value.tracking !== Tracking.Off) this.forward(cell, value);
    }
  }

  /** Passes on the values of a cell, without ever demanding it. */
  drip(from: Cell, to: Cell): void {
    from.targets ??= [];
    from.targets.push(to);
    for (let index = 0; index < from.delivered; index++) this.add(to, from.values[index] as Value, from);
  }

  flow(from: Cell, to: Cell): void {
    if (from === to || to.sources?.includes(from)) return;
    to.sources ??= [];
    to.sources.push(from);
    this.drip(from, to);
    this.demand(from, to.need - to.cost);
  }

  /** Sees each value of a cell, without demanding it. */
  watch(cell: Cell, watcher: (value: Value) => void): void {
    cell.watchers ??= [];
    cell.watchers.push(watcher);
    const { delivered } = cell;
    if (delivered === 0) return;
    this.later(cell, () => {
      for (let index = 0; index < delivered; index++) watcher(cell.values[index] as Value);
    });
  }

  each(cell: Cell, watcher: (value: Value) => void, need: number = this.usualNeed): void {
    this.watch(cell, watcher);
    this.demand(cell, need);
  }

  /** Sees each value of a cell, and demands it once `result` is demanded. */
  eachFor(result: Cell, cell: Cell, watcher: (value: Value) => void): void {
    this.watch(cell, watcher);
    this.require(result, cell);
  }

  /** The same, but it demands the cell even if `result` is not. */
  eachSurelyFor(result: Cell, cell: Cell, watcher: (value: Value) => void): void {
    this.eachFor(result, cell, watcher);
    this.demand(cell);
  }

  require(result: Cell, cell: Cell): void {
    result.prerequisites ??= [];
    result.prerequisites.push(cell);
    this.demand(cell, result.need - result.cost);
  }

  onDemand(cell: Cell, work: () => void): void {
    if (cell.need > cell.cost) this.later(cell, work);
    else if (cell.whenDemanded === undefined) cell.whenDemanded = [work];
    else cell.whenDemanded.push(work);
  }

  whenTracked(cell: Cell, work: () => void): void {
    if (cell.hasTracked) this.later(cell, work);
    else if (cell.whenTracked === undefined) cell.whenTracked = [work];
    else cell.whenTracked.push(work);
  }

  open(cell: Cell): void {
    if (cell.isOpen) return;
    cell.isOpen = true;
    this.later(cell, () => this.constrain(cell));
  }

  demand(cell: Cell, need: number = this.usualNeed): void {
    if (cell.need >= need) return;
    const isFirst = cell.need === 0;
    cell.need = need;
    if (need <= cell.cost) {
      if (isFirst) this.whenSettled(cell, () => cell.need <= cell.cost && this.leaveUnknown(cell));
      return;
    }
    this.open(cell);
    if ((cell.sources ?? cell.prerequisites ?? cell.whenDemanded) === undefined) return;
    this.later(cell, () => {
      if (cell.need > need) return;
      const waiting = cell.whenDemanded;
      cell.whenDemanded = undefined;
      for (const source of cell.sources ?? []) this.demand(source, need - cell.cost);
      for (const other of cell.prerequisites ?? []) this.demand(other, need - cell.cost);
      for (const work of waiting ?? []) work();
    });
  }

  /** Follows a value to everything that uses it. */
  track(value: Traced, tracking: number = Tracking.Calls): void {
    if (value.tracking >= tracking) return;
    value.tracking = tracking;
    const places = [...value.places];
    this.later(value, () => {
      this.seek(value);
      for (const place of places) this.forward(place, value);
    });
  }
}
