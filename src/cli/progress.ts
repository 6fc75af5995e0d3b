import type { Action } from "./arguments.ts";
import { isCapableTerminal } from "./terminal.ts";

const SHOW_AFTER_MS = 500;
const REDRAW_EVERY_MS = 100;
const BAR_WIDTH = 24;
const ERASE_LINE = "\r\x1b[K";

export interface Step {
  phase: string;
  done: number;
  total: number;
}

/** A one-line bar that appears only once a run has proved to be long. */
export class ProgressBar {
  private readonly stream: Pick<NodeJS.WriteStream, "write" | "columns">;
  private readonly now: () => number;
  private nextDrawAt: number;
  private drawnPhase: string | undefined;

  constructor(stream: Pick<NodeJS.WriteStream, "write" | "columns">, now = (): number => performance.now()) {
    this.stream = stream;
    this.now = now;
    this.nextDrawAt = now() + SHOW_AFTER_MS;
  }

  update({ phase, done, total }: Step): void {
    const showsOldPhase = this.drawnPhase !== undefined && this.drawnPhase !== phase;
    if (this.now() < this.nextDrawAt && !showsOldPhase) return;
    this.nextDrawAt = this.now() + REDRAW_EVERY_MS;
    this.drawnPhase = phase;
    const filled = Math.round(BAR_WIDTH * Math.min(1, done / Math.max(1, total)));
    const line = `${phase} [${"#".repeat(filled).padEnd(BAR_WIDTH, "-")}] ${done}/${total}`;
    // A line that wraps could not be erased.
    this.stream.write(ERASE_LINE + line.slice(0, (this.stream.columns || 80) - 1));
  }

  clear(): void {
    if (this.drawnPhase !== undefined) this.stream.write(ERASE_LINE);
  }
}

export async function withProgress<T>(
  { quiet }: Action,
  work: (onProgress?: (step: Step) => void) => Promise<T>,
): Promise<T> {
  if (quiet || !isCapableTerminal(process.stderr)) return work();
  const bar = new ProgressBar(process.stderr);
  try {
    return await work((step) => bar.update(step));
  } finally {
    bar.clear();
  }
}
