import { type ChildProcess, fork } from "node:child_process";
import type { Result, Trial } from "./target.ts";

export interface Caps {
  /** Of processor time, for one mutant. */
  seconds: number;
  megabytes: number;
}

/** A hang is told by the clock, which on a busy machine runs well ahead of processor time. */
const CLOCK_ALLOWANCE = 6;

/** Runs one trial at a time in a process that may hang or die. */
export class Supervisor {
  private child: ChildProcess | undefined;
  private readonly caps: Caps;
  private readonly scratch: string;

  constructor(caps: Caps, scratch: string) {
    this.caps = caps;
    this.scratch = scratch;
  }

  async run(trial: Trial): Promise<Result> {
    const { seconds, megabytes } = this.caps;
    this.child ??= fork(new URL("./trials.js", import.meta.url), {
      execArgv: [`--max-old-space-size=${megabytes}`],
      env: { ...process.env, FUZZ_SCRATCH: this.scratch, FUZZ_SECONDS: `${seconds}`, FUZZ_MEGABYTES: `${megabytes}` },
    });
    const { child } = this;
    let example = "";
    let timer: NodeJS.Timeout | undefined;
    const result = await new Promise<Result>((resolve) => {
      const end = (fault: string): void => resolve({ outcome: "over a cap", fault });
      timer = setTimeout(end, seconds * CLOCK_ALLOWANCE * 1000, "hangs");
      child.on("exit", (code, signal) => end(`died: ${signal ?? code}`));
      // The mutant comes first, in case nothing follows.
      child.on("message", (message: string | Result) => {
        if (typeof message === "string") example = message;
        else resolve(message);
      });
      child.send(trial);
    });
    clearTimeout(timer);
    child.removeAllListeners("exit").removeAllListeners("message");
    // What a crash leaves behind must not be blamed on the next mutant.
    if (result.outcome === "over a cap" || /^(crashed|hintshift reports a bug)/.test(result.fault ?? "")) this.stop();
    return { example, ...result };
  }

  /** Its Python ends with its input. */
  stop(): void {
    this.child?.kill("SIGKILL");
    this.child = undefined;
  }
}
