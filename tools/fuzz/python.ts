import { spawn } from "node:child_process";
import { createInterface } from "node:readline";

const python = spawn(process.env.PYTHON ?? "python3", ["-B", process.env.FUZZ_ORACLE ?? ""], {
  stdio: ["pipe", "pipe", "inherit"],
});
const answers = createInterface({ input: python.stdout })[Symbol.asyncIterator]();

/** Calls a function of oracle.py, which reads the texts and never runs them. */
export async function askPython<Answer>(question: string, ...texts: string[]): Promise<Answer> {
  python.stdin.write(`${JSON.stringify([question, ...texts])}\n`);
  const { value, done } = await answers.next();
  if (done) throw new Error("Python has ended");
  return JSON.parse(value);
}
