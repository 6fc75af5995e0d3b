import { isRecord } from "../settings/table.ts";

export interface Cell {
  /** Among all the notebook's cells, from 0. */
  index: number;
  /** The line of the notebook's file on which the source starts, or 1 if that is not known. */
  line: number;
  source: string;
}

export interface Notebook {
  isPython: boolean;
  cells: Cell[];
}

/** The notebook, its list of cells, a cell, and the lines of its source. Outputs and attachments lie deeper. */
const SOURCE_DEPTH = 4;
const [QUOTE, BACKSLASH, NEWLINE, ZERO] = Buffer.from('"\\\n0');
const [OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = Buffer.from("[]{}");

/** The code cells. Undefined for anything but the JSON of notebook format 4. */
export function readNotebook(pieces: Iterable<Uint8Array>): Notebook | undefined {
  const json = withoutDeepValues(pieces);
  let notebook: unknown;
  try {
    notebook = JSON.parse(json);
  } catch {
    return undefined;
  }
  if (!isRecord(notebook) || !Array.isArray(notebook.cells) || !notebook.cells.every(isRecord)) return undefined;
  const lines = sourceLines(json);
  const areMatched = lines.length === notebook.cells.length;
  const cells = notebook.cells.flatMap(({ cell_type, source }, index): Cell[] =>
    cell_type === "code" ? [{ index, line: (areMatched && lines[index]) || 1, source: [source].flat().join("") }] : [],
  );
  return { isPython: /python/i.test(languageOf(notebook.metadata) ?? "python"), cells };
}

/** Puts a 0 for each value below a cell's source, so that no output is ever held in memory. Lines stay as they are. */
function withoutDeepValues(pieces: Iterable<Uint8Array>): string {
  const kept: Buffer[] = [];
  let depth = 0;
  let inString = false;
  let isEscaped = false;
  for (const piece of pieces) {
    const copy = Buffer.allocUnsafe(piece.length);
    let size = 0;
    for (let at = 0; at < piece.length; at++) {
      const byte = piece[at] ?? 0;
      const wasKept = depth <= SOURCE_DEPTH;
      if (isEscaped) isEscaped = false;
      else if (byte === QUOTE) inString = !inString;
      else if (inString) isEscaped = byte === BACKSLASH;
      else if (byte === OPEN_LIST || byte === OPEN_OBJECT) depth++;
      else if (byte === CLOSE_LIST || byte === CLOSE_OBJECT) depth--;
      if (wasKept || byte === NEWLINE) copy[size++] = wasKept && depth > SOURCE_DEPTH ? (ZERO ?? 0) : byte;
    }
    kept.push(Buffer.from(copy.subarray(0, size)));
  }
  return new TextDecoder().decode(Buffer.concat(kept));
}

function sourceLines(json: string): number[] {
  const lines: number[] = [];
  let line = 1;
  for (const [found] of json.matchAll(/"source"\s*:\s*\[?\s*|\n/g)) {
    line += found === "\n" ? 1 : found.split("\n").length - 1;
    if (found !== "\n") lines.push(line);
  }
  return lines;
}

function languageOf(metadata: unknown): string | undefined {
  const { kernelspec, language_info } = isRecord(metadata) ? metadata : {};
  const names = [isRecord(kernelspec) && kernelspec.language, isRecord(language_info) && language_info.name];
  return names.find((name) => typeof name === "string");
}
