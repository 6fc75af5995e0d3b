import type { Kept } from "../run/model.ts";
import type { Problem } from "../source/model.ts";
import type { Action } from "./arguments.ts";
import { EXIT, type ExitCode } from "./exit-codes.ts";
import type { Colors } from "./terminal.ts";
import { location, printable } from "./text.ts";

/** Most of what stays is right as it is; these causes mean a fault in the user's code that needs a person. */
export function isFaultInUserCode({ cause }: Kept): boolean {
  return cause === "cannot-repair" || cause === "shadows-type";
}

export function worthTelling(problems: Problem[], { quiet }: Action): Problem[] {
  return quiet ? problems.filter(({ severity }) => severity === "error") : problems;
}

export function problemLines(root: string, problems: Problem[], colors: Colors): string[] {
  return problems.map(({ severity, path, line, message }) => {
    const label = severity === "error" ? colors.red("error:") : colors.yellow("warning:");
    return `${location(root, { path, line })}: ${label} ${printable(message)}`;
  });
}

export function exitCodeFor(problems: Problem[]): ExitCode {
  return problems.some(({ severity }) => severity === "error") ? EXIT.error : EXIT.done;
}
