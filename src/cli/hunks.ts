import { textHunks } from "../edit/diffs/diff.ts";
import type { Colors } from "./terminal.ts";
import { printable } from "./text.ts";

/** A diff for a person to read. */
export function hunkLines(file: { beforeText: string; afterText: string }, colors: Colors): string[] {
  const paint = (line: string): string => {
    if (line.startsWith("+")) return colors.green(line);
    return line.startsWith("-") ? colors.red(line) : line;
  };
  return textHunks(file.beforeText, file.afterText).flatMap(({ oldStart, oldLines, newStart, newLines, lines }) => [
    colors.cyan(`@@ -${oldStart},${oldLines} +${newStart},${newLines} @@`),
    ...lines.map((line) => paint(printable(line))),
  ]);
}
