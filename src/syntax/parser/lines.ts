/** Turns offsets into lines and columns. CR, LF and CRLF each end a line, as they do for Python. */
export class LineIndex {
  private readonly starts: number[] = [0];
  /** Most questions are about the line of the one before. */
  private last = 0;

  constructor(text: string) {
    if (text.includes("\r")) {
      for (const end of text.matchAll(/\r\n?|\n/g)) this.starts.push(end.index + end[0].length);
    } else {
      for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) this.starts.push(at + 1);
    }
  }

  /** Counts from 1. */
  lineOf(offset: number): number {
    const { starts, last } = this;
    if (last + 1 < starts.length && (starts[last] as number) <= offset && offset < (starts[last + 1] as number))
      return last + 1;
    let low = 0;
    let high = starts.length;
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if ((starts[middle] ?? 0) <= offset) low = middle;
      else high = middle;
    }
    this.last = low;
    return low + 1;
  }

  /** The offset at which a line begins; infinity past the last line. */
  startOf(line: number): number {
    return this.starts[line - 1] ?? Number.POSITIVE_INFINITY;
  }

  /** Counts from 1. */
  columnOf(offset: number): number {
    return offset - this.startOf(this.lineOf(offset)) + 1;
  }
}
