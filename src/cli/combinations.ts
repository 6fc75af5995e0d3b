import { UsageError } from "../source/errors.ts";

/** A flag, those that it rules out, and why. */
const EXCLUSIONS: [flag: string, others: string[], reason: string][] = [
  ["check", ["write", "interactive"], "changes nothing"],
  [
    "stdin-filename",
    ["interactive", "verify", "verify-command", "since", "staged", "patch-dir"],
    "works on a text that is in no file",
  ],
];

/** Throws UsageError for flags and paths that do not go together. `given` has the flags by their names. */
export function checkCombination(given: Record<string, unknown>, operands: string[]): void {
  for (const [flag, others, reason] of EXCLUSIONS) {
    const other = others.find((name) => given[flag] && given[name]);
    if (other !== undefined) throw new UsageError(`--${flag} ${reason}: give either it or --${other}`);
  }
  if (given.split !== undefined && given["patch-dir"] === undefined)
    throw new UsageError("--split needs --patch-dir DIR");
  if (given["stdin-filename"] === undefined) {
    if (operands.includes("-")) throw new UsageError("to read stdin, say which file it is: --stdin-filename PATH -");
  } else if (operands.some((operand) => operand !== "-")) {
    throw new UsageError("--stdin-filename takes no other path than -");
  } else if (given.write && given.format !== undefined) {
    throw new UsageError("with --stdin-filename and --write, stdout gets the new text: leave out --format");
  }
}
