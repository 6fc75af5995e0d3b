import type { Cell } from "./cells.ts";

/** A notebook's cells as one text, each on its own lines of the file where there is room. */
export interface NotebookCode {
  written: string;
  /** With what only IPython understands blanked, line for line. */
  python: string;
  /** The modules whose every name `%run` brings in, with their lines. */
  runs: [dotted: string, line: number][];
}

const CELL_MAGIC = /^\s*%%(\w+)/;
/** These run the rest of their cell in the notebook's own namespace. */
const RUN_PYTHON = new Set(["time", "timeit", "capture", "prun", "debug"]);
const TIMED_STATEMENT = /^%(?:time|timeit|prun)[ \t]+(?=[^-\s])/;
const ASSIGNED_MAGIC = /^([\w.,\s]+=\s*)[%!].*/s;
/** A magic, a shell line, a request for help, or a common magic without its percent sign. */
const IPYTHON_LINE = /^\s*(?:[%!?]|[\w.*]+\?\??\s*$|(?:pip|conda|cd|ls|cat|mkdir|rm)[ \t]+(?![=(,:])\S)/;
const RUN_MAGIC = /^\s*%run\s+(?:-\S+\s+)*["']?(?:\.{1,2}\/)*([\p{ID_Continue}./]+)/u;
const TOKEN = /\\.|"""|'''|["'#()[\]{}]/g;

export function codeOf(cells: Cell[]): NotebookCode {
  const written: string[] = [];
  const python: string[] = [];
  for (const { line, source } of cells) {
    while (written.length < line - 1) for (const lines of [written, python]) lines.push("");
    const lines = dedented(source.replace(/(?<![\r\n])[\r\n]+$/, "").split(/\r\n?|\n/));
    for (const each of lines) written.push(each);
    for (const each of pythonOf(lines)) python.push(each);
  }
  const runs = written.flatMap((line, index): NotebookCode["runs"] => {
    const script = RUN_MAGIC.exec(line)?.[1];
    return script === undefined ? [] : [[script.replace(/\.py$/, "").replaceAll("/", "."), index + 1]];
  });
  return { written: written.join("\n"), python: python.join("\n"), runs };
}

/** IPython takes the first line's indentation off the whole cell. */
export function dedented(lines: string[]): string[] {
  const indent = indentOf(lines.find((line) => line.trim() !== "") ?? "");
  return lines.map((line) => (line.startsWith(indent) ? line.slice(indent.length) : line));
}

function indentOf(line: string): string {
  return line.slice(0, line.length - line.trimStart().length);
}

export function cellMagicOf(source: string): string | undefined {
  return CELL_MAGIC.exec(source)?.[1];
}

/** A line that only IPython understands. */
export interface Magic {
  /** Its indentation, and the targets of an assignment from it. */
  opening: string;
  /** All of it, with the lines that continue it. Empty for those lines, and in a cell that is no Python. */
  spelt: string;
}

/** For each of a cell's lines, the magic that it is, or undefined for Python. */
export function magicLines(lines: string[]): (Magic | undefined)[] {
  const cellMagic = cellMagicOf(lines.join("\n"));
  if (cellMagic !== undefined && !RUN_PYTHON.has(cellMagic)) return lines.map(() => ({ opening: "", spelt: "" }));
  const open: Open = { brackets: 0, quote: undefined };
  let continued: Magic | "python" | undefined;
  return lines.map((line) => {
    const started = typeof continued === "object" ? continued : undefined;
    const startsStatement = continued === undefined && open.brackets <= 0 && open.quote === undefined;
    const magic = started ?? (startsStatement ? magicOf(line) : undefined);
    if (magic === undefined) follow(line, open);
    continued = line.endsWith("\\") ? (magic ?? "python") : undefined;
    if (started === undefined) return magic;
    started.spelt += `\n${line}`;
    return { opening: indentOf(started.opening), spelt: "" };
  });
}

function magicOf(line: string): Magic | undefined {
  const opening = IPYTHON_LINE.test(line) ? indentOf(line) : ASSIGNED_MAGIC.exec(line)?.[1];
  return opening === undefined ? undefined : { opening, spelt: line.slice(opening.length) };
}

function pythonOf(lines: string[]): string[] {
  return magicLines(lines).map((magic, index) => {
    if (magic === undefined) return lines[index] ?? "";
    const { opening, spelt } = magic;
    if (TIMED_STATEMENT.test(spelt)) return opening + spelt.replace(TIMED_STATEMENT, "").replaceAll("\\\n", " ");
    return spelt === "" ? "" : opening + (opening.includes("=") ? "get_ipython()" : "pass");
  });
}

/** What is still open at the end of a line. Inside it, a `%` or `!=` at the start of the next is Python's. */
interface Open {
  brackets: number;
  quote: string | undefined;
}

function follow(line: string, open: Open): void {
  for (const [token] of line.matchAll(TOKEN)) {
    if (open.quote !== undefined) {
      if (token.startsWith(open.quote)) open.quote = undefined;
    } else if (token === "#") break;
    else if (/^["']/.test(token)) open.quote = token;
    else if ("([{".includes(token)) open.brackets++;
    else if (")]}".includes(token)) open.brackets--;
  }
  if (open.quote?.length === 1 && !line.endsWith("\\")) open.quote = undefined;
}
