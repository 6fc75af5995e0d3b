/** Invalid Python at an offset. It becomes a FileError for a file, and "no type" for a quoted annotation. */
export class SyntaxFault {
  readonly cause: string;
  readonly at: number;

  constructor(cause: string, at: number) {
    this.cause = cause;
    this.at = at;
  }
}

/** Above what real code has, and low enough that the recursive walk fits in Node's default stack. */
export const MAX_NESTING = 1000;

export function nestedTooDeep(at: number): SyntaxFault {
  return new SyntaxFault(`nested more than ${MAX_NESTING} levels deep`, at);
}
