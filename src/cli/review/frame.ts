import { wrapAnsi } from "fast-wrap-ansi";
import { shortened } from "../one-line.ts";

export interface Size {
  columns: number;
  rows: number;
}

export function terminalSize(): Size {
  return { columns: Math.max(20, process.stdout.columns || 80), rows: Math.max(6, process.stdout.rows || 24) };
}

/** The rows that lines of code take. A tab would be as wide as the terminal likes. */
export function codeRows(lines: string[], { columns }: Size): string[] {
  const options = { hard: true, trim: false, wordWrap: false };
  return lines.flatMap((line) => wrapAnsi(line.replaceAll("\t", "    "), columns, options).split("\n"));
}

/** Breaks at spaces, and keeps the indentation of each line for all its rows. */
export function proseRows(lines: string[], { columns }: Size): string[] {
  return lines.flatMap((line) => {
    const indent = " ".repeat(line.length - line.trimStart().length);
    const rows = wrapAnsi(line.trim().replaceAll("\t", " "), columns - indent.length, { hard: true }).split("\n");
    return rows.map((row) => indent + row);
  });
}

/** Cuts the middle out until the text takes one row, however wide its characters are. */
export function oneRow(text: string, size: Size): string {
  const plain = text.replaceAll("\t", " ");
  let width = size.columns;
  while (codeRows([shortened(plain, width)], size).length > 1) width--;
  return shortened(plain, width);
}
