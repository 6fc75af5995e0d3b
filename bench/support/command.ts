import { spawn } from "node:child_process";

export type Command = [program: string, ...args: string[]];

export interface CommandOptions {
  cwd?: string;
  /** Added to this process's environment. */
  env?: Record<string, string>;
  input?: string;
  timeoutSeconds?: number;
}

export interface CommandResult {
  /** Null when a signal ended it, as the time limit does. */
  exitCode: number | null;
  stdout: string;
  stderr: string;
  seconds: number;
}

/** How long to wait for output after the exit: a server that a test left behind may hold the pipes open for ever. */
const DRAIN_MILLISECONDS = 5000;

export function run([program, ...args]: Command, options: CommandOptions = {}): Promise<CommandResult> {
  return new Promise((resolve, reject) => {
    const started = performance.now();
    const child = spawn(program, args, {
      cwd: options.cwd,
      env: { ...process.env, ...options.env },
      timeout: options.timeoutSeconds && options.timeoutSeconds * 1000,
      killSignal: "SIGKILL",
    });
    const stdout: Buffer[] = [];
    const stderr: Buffer[] = [];
    child.stdout.on("data", (chunk: Buffer) => stdout.push(chunk));
    child.stderr.on("data", (chunk: Buffer) => stderr.push(chunk));
    // A child that exits without reading its input is judged by its exit code, not by the broken pipe.
    child.stdin.on("error", () => {}).end(options.input);
    child.on("error", reject);
    child.on("exit", () => {
      setTimeout(() => {
        child.stdout.destroy();
        child.stderr.destroy();
      }, DRAIN_MILLISECONDS).unref();
    });
    child.on("close", (exitCode) =>
      resolve({
        exitCode,
        stdout: Buffer.concat(stdout).toString(),
        stderr: Buffer.concat(stderr).toString(),
        seconds: (performance.now() - started) / 1000,
      }),
    );
  });
}

/** The standard output of a command that has to end with one of `exitCodes`. */
export async function output(command: Command, options: CommandOptions = {}, exitCodes = [0]): Promise<string> {
  const { exitCode, stdout, stderr } = await run(command, options);
  if (exitCode === null || !exitCodes.includes(exitCode)) {
    throw new Error(`${command.join(" ")} ended with ${exitCode}:\n${(stderr || stdout).slice(-3000)}`);
  }
  return stdout;
}
