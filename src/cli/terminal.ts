import picocolors from "picocolors";
import { joinLines } from "./text.ts";

export type Colors = ReturnType<typeof picocolors.createColors>;

export function isCapableTerminal(stream: NodeJS.WriteStream): boolean {
  return stream.isTTY === true && process.env.TERM !== "dumb";
}

export function colorsFor(stream: NodeJS.WriteStream): Colors {
  return picocolors.createColors(isCapableTerminal(stream) && !process.env.NO_COLOR);
}

/** Writes to stdout. False means that the reader has gone, as `head` does, which is no error. */
export function print(output: string | Uint8Array): Promise<boolean> {
  return new Promise((resolve, reject) => {
    process.stdout.write(output, (error) => {
      if (!error) resolve(true);
      else if ((error as NodeJS.ErrnoException).code === "EPIPE") resolve(false);
      else reject(error);
    });
  });
}

/** Writes lines to stderr. */
export function tell(lines: string[]): void {
  process.stderr.write(joinLines(lines));
}

export function tellOfWaiting(): void {
  tell(["Waiting for another run of hintshift to finish writing."]);
}
