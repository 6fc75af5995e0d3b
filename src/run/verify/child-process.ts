import { type SpawnOptions, spawn } from "node:child_process";
import { closeSync, openSync, readFileSync, rmSync } from "node:fs";

export interface Exit {
  /** Null after a signal or a timeout. */
  code: number | null;
  timedOut: boolean;
  /** stdout and stderr together. */
  output: string;
  seconds: number;
}

export interface ChildRequest extends Pick<SpawnOptions, "cwd" | "env" | "shell"> {
  timeoutSeconds: number;
  /** Not a pipe, which a process left behind would hold open. */
  outputFile: string;
}

const LONGEST_TIMER_MS = 2 ** 31 - 1;
const HAS_PROCESS_GROUPS = process.platform !== "win32";
const running = new Set<number>();

function endWithDescendants(pid: number): void {
  try {
    process.kill(HAS_PROCESS_GROUPS ? -pid : pid, "SIGKILL");
  } catch {
    // They have all ended already.
  }
}

export function endAllChildren(): void {
  for (const pid of running) endWithDescendants(pid);
}

/** Runs a program with no input, and leaves nothing that it started running. */
export function runChild(program: string, args: string[], request: ChildRequest): Promise<Exit> {
  const { timeoutSeconds, outputFile, ...options } = request;
  const started = performance.now();
  const output = openSync(outputFile, "w");
  const child = spawn(program, args, { ...options, stdio: ["ignore", output, output], detached: HAS_PROCESS_GROUPS });
  closeSync(output);

  return new Promise((resolve, reject) => {
    child.on("error", reject);
    const { pid } = child;
    if (pid === undefined) return;
    running.add(pid);
    let timedOut = false;
    const timeOut = (): void => {
      timedOut = true;
      endWithDescendants(pid);
    };
    const timer = setTimeout(timeOut, Math.min(timeoutSeconds * 1000, LONGEST_TIMER_MS));
    child.on("exit", (code) => {
      clearTimeout(timer);
      if (HAS_PROCESS_GROUPS) endWithDescendants(pid);
      running.delete(pid);
      const text = readFileSync(outputFile, "utf8");
      rmSync(outputFile, { force: true });
      resolve({ code, timedOut, output: text, seconds: (performance.now() - started) / 1000 });
    });
  });
}
