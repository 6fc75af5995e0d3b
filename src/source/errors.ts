/** Wrong usage or settings: the run stops with exit code 2. */
export class UsageError extends Error {}

/** One file cannot be read, decoded, parsed or written: it stays untouched and the others go on. */
export class FileError extends Error {
  readonly line: number | undefined;

  constructor(message: string, line?: number) {
    super(message);
    this.line = line;
  }
}
