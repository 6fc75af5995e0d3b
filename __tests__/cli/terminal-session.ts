import { spawn } from "node:child_process";
import { fileURLToPath } from "node:url";
import { stripVTControlCharacters } from "node:util";
import { commandPath, environment, eventually } from "../support/cli.ts";

const RELAY = fileURLToPath(new URL("./pty-relay.py", import.meta.url));
const ERASE_LINE = "\x1b[2K";

const relays = [];
// A failed test would leave its review waiting for a key, and jest with it.
afterEach(() => {
  for (const relay of relays.splice(0)) relay.kill();
});

/** The command in a real pty, 80 columns by 24 rows. */
export function inTerminal(cwd, args, env = {}) {
  const child = spawn("python3", [RELAY, process.execPath, commandPath(), ...args], {
    cwd,
    env: environment({ TERM: "xterm", ...env }),
  });
  relays.push(child);
  const session = {
    raw: "",
    text: () => stripVTControlCharacters(session.raw.replaceAll(ERASE_LINE, "\r")).replaceAll("\r\n", "\n"),
    /** The lines that were drawn last. */
    screen: () => stripVTControlCharacters(session.raw.split(ERASE_LINE).at(-1)).split("\r\n"),
    exited: new Promise((resolve) => child.on("close", resolve)),
    /** Types at the question. Returns what appears up to the next question, or to the end. */
    async press(keys) {
      const isAsking = () => /(\?\] |Go to file:.*)$/.test(session.text());
      await eventually(isAsking, session.text);
      const seen = session.text().length;
      child.stdin.write(keys);
      const hasAnswered = () => session.text().slice(seen).includes("\n") && isAsking();
      await eventually(() => hasEnded || hasAnswered(), session.text);
      return session.text().slice(seen);
    },
    closeTerminal: () => child.stdin.end(),
  };
  let hasEnded = false;
  child.on("close", () => {
    hasEnded = true;
  });
  child.stdout.setEncoding("utf8").on("data", (text) => {
    session.raw += text;
  });
  return session;
}
