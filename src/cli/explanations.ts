import type { Explanation } from "../run/model.ts";
import { oneLine } from "./one-line.ts";
import { printable } from "./text.ts";

/** What stands under a verdict: its chain, one step a line and in full, then the setting that would settle it. */
export function chainLines({ message, steps, settledBy }: Explanation, prefix = ""): string[] {
  const isCut = oneLine(message, prefix) !== printable(message);
  const chain = steps ?? (isCut ? message.split("; ") : []);
  return [...chain, ...(settledBy === undefined ? [] : [`settled by ${settledBy}`])].map(
    (step) => `    ${printable(step)}`,
  );
}
