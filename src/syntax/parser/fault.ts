/** Invalid Python at an offset. It becomes a FileError for a file, and "no type" for a quoted annotation. */
export class SyntaxFault {
  readonly cause: string;
  readonly at: number;

  constructor(cause: string, at: number) {
    this.cause = cause;
    this.at = at;
  }
}
