import type { Colors } from "../terminal.ts";
import { counted, location, printable } from "../text.ts";
import { oneRow, type Size } from "./frame.ts";
import type { ReviewQueue } from "./queue.ts";

const MOVES = new Map([
  ["up", -1],
  ["down", 1],
  ["pageup", -10],
  ["pagedown", 10],
]);

/** The list of files, narrowed by what is typed. */
export class FilePicker {
  private readonly files: { path: string; label: string; unanswered: number }[];
  private typed: string[] = [];
  private index: number;

  constructor(root: string, queue: ReviewQueue) {
    this.files = [...queue.unansweredByPath()].map(([path, unanswered]) => ({
      path,
      label: location(root, { path }),
      unanswered,
    }));
    this.index = this.files.findIndex(({ path }) => path === queue.current?.path);
  }

  private get matching(): FilePicker["files"] {
    const words = this.typed.join("").toLowerCase().split(" ");
    return this.files.filter(({ label }) => words.every((word) => label.toLowerCase().includes(word)));
  }

  /** Undefined while the list stays open. It closes without a path on Escape. */
  press(key: string): { path?: string } | undefined {
    if (key === "escape") return {};
    if (key === "return" || key === "enter") return this.matching[this.index];
    if (key === "backspace" || [...key].length === 1) {
      this.typed = key === "backspace" ? this.typed.slice(0, -1) : [...this.typed, key];
      this.index = 0;
    }
    this.index = Math.max(0, Math.min(this.matching.length - 1, this.index + (MOVES.get(key) ?? 0)));
    return undefined;
  }

  draw(size: Size, colors: Colors): string[] {
    const { matching } = this;
    const room = size.rows - 2;
    const first = Math.max(0, Math.min(this.index - (room >> 1), matching.length - room));
    const rows = matching.slice(first, first + room).map(({ label, unanswered }, offset) => {
      const isChosen = first + offset === this.index;
      const row = oneRow(`${isChosen ? ">" : " "} ${label}  (${unanswered} open)`, size);
      return isChosen ? colors.cyan(row) : row;
    });
    const hint = `${matching.length} of ${counted(this.files.length, "file")}. Type to narrow; arrows choose, Enter goes, Esc returns.`;
    const question = oneRow(`Go to file: ${printable(this.typed.join(""))}`, { ...size, columns: size.columns - 1 });
    return [colors.dim(oneRow(hint, size)), ...rows, colors.bold(question)];
  }
}
