import { constraintsOf } from "../../project/readers/lower/lower.ts";
import { append } from "../../source/collections.ts";
import { FileError } from "../../source/errors.ts";
import type { Problem } from "../../source/model.ts";
import type { Reader } from "../../syntax/read.ts";

const OTHERS_NAMED = 5;

/** Words for an error that no input should cause. `doing` is such as `reading this file`. */
export function describeFault(doing: string, error: unknown): string {
  return `${doing} failed by a bug in hintshift (${error instanceof Error ? error.message : String(error)})`;
}

/** The line of the first top-level statement on which the reader has a fault when it is read alone. */
export function lineOfFault(reader: Reader, text: string): number | undefined {
  let line = 1;
  for (const statement of text.split(/^(?!(?:elif|else|except|finally)\b)(?=[A-Za-z_])/m)) {
    try {
      constraintsOf(reader.read(statement));
    } catch (error) {
      if (!(error instanceof FileError)) return text === "" ? undefined : line;
    }
    line += statement.match(/\r\n?|\n/g)?.length ?? 0;
  }
  return undefined;
}

/** One fault may strike in many files. It is told at the first, an error before a warning, and names the others. */
export function reportedOnce(faults: Problem[]): Problem[] {
  const groups = new Map<string, Problem[]>();
  for (const fault of faults) append(groups, fault.message, fault);
  return [...groups.values()].flatMap((group) => {
    const first = group.find(({ severity }) => severity === "error") ?? group[0];
    const others = [...new Set(group.map(({ path }) => path))].filter((path) => path !== first?.path);
    if (first === undefined || others.length === 0) return first ?? [];
    const rest = others.length > OTHERS_NAMED ? ` and ${others.length - OTHERS_NAMED} more` : "";
    return { ...first, message: `${first.message}. The same in ${others.slice(0, OTHERS_NAMED).join(", ")}${rest}` };
  });
}
