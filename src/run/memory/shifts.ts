import { type StoredAnswers, withOwners } from "../../project/memo.ts";
import { shapeOf } from "../../syntax/records/positions.ts";
import type { Summary } from "../../syntax/records/summary.ts";

/** What cannot stand before a whole path in a message. */
const IN_PATH = /[\w/.-]/;

const MANY_FILES = 4;

/** Whether a message's `path:line` could also be the end of another file's, as `a.py` is of `my a.py`. */
export function isAmbiguous(path: string, files: { path: string }[]): boolean {
  const endsLikeIt = (other: string): boolean =>
    other.length > path.length && other.endsWith(path) && !IN_PATH.test(other.charAt(other.length - path.length - 1));
  return files.some((other) => endsLikeIt(other.path));
}

/** Where a file's lines have gone, and after an edit to its code, the new number of each definition. */
export interface Shift {
  lines: Map<number, number>;
  owners: number[] | undefined;
}

/** The files that have been edited without changing what others know of them, and where their lines have gone. */
export class Shifts {
  /** By `path:`, as JSON spells it. */
  private readonly moves = new Map<string, Map<number, number>>();
  private readonly shifts: Map<string, Shift>;
  private readonly asRelied: (summary: Summary) => Summary;

  constructor(shifts: Map<string, Shift>, asRelied: (summary: Summary) => Summary) {
    this.shifts = shifts;
    this.asRelied = asRelied;
    for (const [path, { lines }] of shifts) this.moves.set(prefixOf(path), lines);
  }

  /** Every later run would compare them again, so it pays to store the results anew. */
  get areMany(): boolean {
    return this.shifts.size >= MANY_FILES;
  }

  /** Whether two summaries differ only in what the earlier run did not rely on. */
  areAlike(before: Summary, after: Summary): boolean {
    return shapeOf(this.asRelied(before)).shape === shapeOf(this.asRelied(after)).shape;
  }

  isEdited(path: string): boolean {
    return this.shifts.has(path);
  }

  /** Whether JSON may quote a line of an edited file. */
  areQuotedIn(json: string): boolean {
    for (const prefix of this.moves.keys()) if (json.includes(prefix)) return true;
    return false;
  }

  /** Leaves out the answers that quote an unknown line. The lines of `redrafted` files are all unknown. */
  applyTo(answers: StoredAnswers, redrafted: string[] = []): StoredAnswers {
    const unknown = new Set(redrafted.map(prefixOf));
    return answers.flatMap(([path, json]): StoredAnswers => {
      const owners = this.shifts.get(path)?.owners;
      let text: string | undefined = owners === undefined ? json : withOwners(json, owners);
      for (const [prefix, lines] of this.moves)
        if (text?.includes(prefix)) text = shifted(text, prefix, unknown.has(prefix) ? new Map() : lines);
      return text === undefined ? [] : [[path, text]];
    });
  }
}

function prefixOf(path: string): string {
  return `${JSON.stringify(path).slice(1, -1)}:`;
}

function shifted(json: string, prefix: string, lines: Map<number, number>): string | undefined {
  const [first = "", ...rests] = json.split(prefix);
  let text = first;
  for (const rest of rests) {
    const digits = /^\d*/.exec(rest)?.[0] ?? "";
    const isOtherPath = IN_PATH.test(text.slice(-1)) && text.at(-2) !== "\\";
    const line = isOtherPath || digits === "" ? digits : lines.get(Number(digits));
    if (line === undefined) return undefined;
    text += prefix + line + rest.slice(digits.length);
  }
  return text;
}
