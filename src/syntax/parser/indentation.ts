import { SyntaxFault } from "./fault.ts";

/** Python's own limit. */
const MAX_LEVELS = 100;

/** Python measures twice, with tab stops every 8 columns and with a tab as 1, and wants both to agree. */
export interface Indent {
  columns: number;
  width: number;
}

const MARGIN: Indent = { columns: 0, width: 0 };

/** Measures the blanks between two offsets. */
export function measureIndent(text: string, start: number, end: number): Indent {
  let columns = 0;
  let width = 0;
  for (let at = start; at < end; at++) {
    const blank = text[at];
    if (blank === "\\" && width > 0) break;
    columns = blank === " " ? columns + 1 : blank === "\t" ? (columns | 7) + 1 : 0;
    width = columns === 0 ? 0 : width + 1;
  }
  return { columns, width };
}

/** Holds each logical line to Python's rules of indentation, of which the grammar checks none. */
export class OpenBlocks {
  private readonly levels: Indent[] = [];

  /** Returns the number of blocks that the line is in. */
  enterLine({ columns, width }: Indent, followsColon: boolean, at: number): number {
    let level = this.levels.at(-1) ?? MARGIN;
    const deeper = columns > level.columns;
    if (!deeper) {
      while (columns < level.columns) {
        this.levels.pop();
        level = this.levels.at(-1) ?? MARGIN;
      }
      if (columns !== level.columns) throw new SyntaxFault("the indentation matches no outer level", at);
    }
    if (deeper ? width <= level.width : width !== level.width)
      throw new SyntaxFault("inconsistent use of tabs and spaces in indentation", at);
    if (deeper !== followsColon) throw new SyntaxFault(deeper ? "unexpected indent" : "expected an indented block", at);
    if (deeper && this.levels.push({ columns, width }) > MAX_LEVELS)
      throw new SyntaxFault(`indented more than ${MAX_LEVELS} levels deep`, at);
    return this.levels.length;
  }
}
