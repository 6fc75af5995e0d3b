import type { LineIndex } from "../../syntax/parser/lines.ts";
import type { Span } from "../../syntax/records/facts.ts";

const OWN = /#\s*hintshift:\s*ignore\b/;
const NOQA = /#\s*(?:(ruff|flake8)\s*:\s*)?noqa\b(?:\s*:\s*([A-Z]+\d*(?:[,\s]+[A-Z]+\d*\b)*))?/i;
const EVERY_CODE = ["ALL"];
const WHOLE_FILE = 0;

/** Whether a list of codes and prefixes of codes covers a code. */
export function covers(prefixes: string[], code: string | undefined): boolean {
  return prefixes.some((prefix) => prefix === "ALL" || code?.startsWith(prefix));
}

/** The codes that comments turn off, by line. */
export class Pragmas {
  private readonly byLine = new Map<number, string[]>();
  private readonly lines: LineIndex;

  constructor(text: string, comments: Span[], lines: LineIndex) {
    this.lines = lines;
    for (const { start, end } of /noqa|hintshift:/i.test(text) ? comments : []) {
      const comment = text.slice(start, end);
      const noqa = NOQA.exec(comment);
      if (noqa === null && !OWN.test(comment)) continue;
      const listed = OWN.test(comment)
        ? undefined
        : noqa?.[2]
            ?.toUpperCase()
            .replaceAll("TCH", "TC")
            .split(/[,\s]+/);
      const line = noqa?.[1] === undefined ? lines.lineOf(start) : WHOLE_FILE;
      this.byLine.set(line, [...(this.byLine.get(line) ?? []), ...(listed ?? EVERY_CODE)]);
    }
  }

  silences(code: string | undefined, offsets: number[]): boolean {
    if (this.byLine.size === 0) return false;
    return [WHOLE_FILE, ...offsets.map((offset) => this.lines.lineOf(offset))].some((line) =>
      covers(this.byLine.get(line) ?? [], code),
    );
  }
}
