import { append } from "../collections.ts";
import { FileError } from "../errors.ts";
import type { Cell } from "./cells.ts";
import { cellMagicOf, dedented, type Magic, magicLines } from "./python.ts";

/** A code point that is no character, by which our own lines are known again. */
const MARK = "\ufdd0";
/** What is added at the top of a module goes below its opening comments. */
const HEADER = `#${MARK}`;
/** A statement, so that no import block, comment or guard reaches from one cell into the next. */
const BORDER = `pass  # ${MARK}`;
const DOTTED_NAME = /[\p{XID_Start}_]\p{XID_Continue}*(?:\.[\p{XID_Start}_]\p{XID_Continue}*)*/gu;
const KEYWORD =
  /(?:^|\.)(?:False|None|True|and|as|assert|async|await|break|class|continue|def|del|elif|else|except|exec|finally|for|from|global|if|import|in|is|lambda|nonlocal|not|or|pass|print|raise|return|try|while|with|yield)(?:\.|$)/;
/** These run code that is not in the notebook, in the notebook's namespace. */
const RUNS_OTHER_CODE = /^\s*%(?:run\b.*(?:\s-i\b|\.ipy)|load\b(?!_)|rerun\b)/;

/** Any other cell magic has a namespace or a compiler of its own, or is not Python, so its cell is never edited. */
const RUN_AS_A_CELL = new Set(["time", "capture"]);
const MAY_ANNOTATE = /^\s*((async\s+)?def\s|[\p{ID_Continue}.]+\s*:\s*[^\s#])/u;

interface Line {
  /** With its line end. */
  written: string;
  python: string;
  isStandIn: boolean;
}

/** A cell's lines, between an opening and a closing that stay as they are. */
interface Body {
  cell: Cell;
  opening: string;
  lines: Line[];
  closing: string;
}

/** The code cells as one module that can be edited, and the way back from its text to the cells. */
export class NotebookModule {
  /** Each line stands where it does in the notebook's file, as far as there is room. */
  readonly text: string;
  /** A future import has to come before any magic, and in a cell that nobody would skip. */
  readonly takesFutureImport: boolean;
  private readonly bodies: Body[];

  constructor(cells: Cell[]) {
    const all = cells.filter(({ source }) => source.trim() !== "").map(bodyOf);
    this.bodies = withoutOpeningMagics(all);
    const hasImport = all[0]?.lines.some(({ python }) => /^(import|from)\s/.test(python)) ?? false;
    this.takesFutureImport = hasImport && this.bodies[0] === all[0] && !all[0]?.lines[0]?.isStandIn;
    const lines: string[] = [];
    for (const [index, { cell, opening, lines: own }] of this.bodies.entries()) {
      const start = cell.line + opening.split("\n").length - 1;
      lines.push(index === 0 ? HEADER : BORDER);
      while (lines.length < start - 2) lines.push(index === 0 ? HEADER : "");
      lines.push(index === 0 ? "" : BORDER);
      for (const { python } of own) lines.push(python);
    }
    this.text = `${lines.join("\n")}\n`;
  }

  /** The annotations above such an import are evaluated, which no module's are. */
  get hasLateFutureImport(): boolean {
    const lines = this.bodies.flatMap((body) => body.lines).filter(({ isStandIn }) => !isStandIn);
    const at = lines.findIndex(({ python }) => /^from\s+__future__\s+import\b.*(annotations|\()/.test(python));
    return lines.slice(0, Math.max(0, at)).some(({ python }) => MAY_ANNOTATE.test(python));
  }

  /** The cells with Python, given an edited `text`. Throws FileError for an edit that no cell can hold. */
  cellsOf(text: string): Cell[] {
    const parts = text.replaceAll(`${HEADER}\n`, "").split(`${BORDER}\n`);
    const gaps = parts.filter((_, index) => index % 2 === 1);
    if (parts.length !== Math.max(1, 2 * this.bodies.length - 1) || gaps.some((gap) => gap.trim() !== "")) {
      throw new FileError("a change falls between two cells");
    }
    return this.bodies.map((body, index) => ({ ...body.cell, source: sourceOf(body, parts[2 * index] ?? "") }));
  }
}

/** Magics before any Python can use none of its names. Left in, they would keep the imports from being the first. */
function withoutOpeningMagics(bodies: Body[]): Body[] {
  const isPython = ({ python, isStandIn }: Line): boolean => !isStandIn && !/^\s*(#|$)/.test(python);
  const start = bodies.findIndex(({ lines }) => lines.some(isPython));
  const first = bodies[start];
  if (first === undefined) return [];
  const above = first.lines.slice(0, first.lines.findIndex(isPython));
  const count = above.findLastIndex(({ isStandIn }) => isStandIn) + 1;
  if (count === 0) return bodies.slice(start);
  const taken = count + first.lines.slice(count).findIndex(({ python }) => python.trim() !== "");
  const opening = first.lines.slice(0, taken).reduce((text, { written }) => text + written, first.opening);
  return [{ ...first, opening, lines: first.lines.slice(taken) }, ...bodies.slice(start + 1)];
}

function split(source: string): [opening: string, middle: string, closing: string] {
  const opening = /^\s*[\r\n]/.exec(source)?.[0] ?? "";
  const rest = source.slice(opening.length);
  const closing = /[\r\n]\s*$/.exec(rest.slice(rest.trimEnd().length))?.[0] ?? "";
  return [opening, rest.slice(0, rest.length - closing.length), closing];
}

const withoutEnd = (line: string): string => line.replace(/\r?\n$|\r$/, "");

function bodyOf(cell: Cell): Body {
  if (cell.source.includes(MARK)) throw new FileError("a cell holds the character U+FDD0", cell.line);
  const [opening, middle, closing] = split(cell.source);
  const written = middle.split(/(?<=\n|\r(?!\n))/);
  // Through UTF-8, as the module's text goes, which changes half a surrogate pair.
  const plain = dedented(written.map((line) => Buffer.from(withoutEnd(line)).toString()));
  const cellMagic = cellMagicOf(middle);
  const isFrozen = cellMagic !== undefined && !RUN_AS_A_CELL.has(cellMagic);
  const magics = isFrozen
    ? plain.map((_, index): Magic => ({ opening: "", spelt: index === 0 ? middle : "" }))
    : magicLines(plain);
  const lines = magics.map((magic, index): Line => {
    const line = { written: written[index] ?? "", python: plain[index] ?? "", isStandIn: magic !== undefined };
    if (magic === undefined) return line;
    return { ...line, python: `${magic.opening}get_ipython(${usesOf(magic.spelt).join(", ")})  # ${MARK}${index}` };
  });
  return { cell, opening, lines, closing };
}

/** Whatever a magic spells, it may use in any way. */
function usesOf(magic: string): string[] {
  const names = magic.replace(/^\s*[%!]+\w*/, "").match(DOTTED_NAME) ?? [];
  const uses = names.flatMap((name) => name.split(KEYWORD)[0] || []);
  return [...new Set(uses), ...(RUNS_OTHER_CODE.test(magic) ? ["globals()"] : [])];
}

/** Each line that is still there comes back as it was written. */
function sourceOf({ cell, opening, lines, closing }: Body, edited: string): string {
  const unused = new Map<string, Line[]>();
  for (const line of lines.toReversed()) append(unused, line.python, line);
  const lineEnd = /\r\n?|\n/.exec(cell.source)?.[0] ?? "\n";
  const indent = /^[ \t]*/.exec(lines[0]?.written ?? "")?.[0] ?? "";
  const [, middle] = split(edited);
  const restored = (middle === "" ? [] : middle.split("\n")).map((python) => {
    const written = unused.get(python)?.pop()?.written ?? (python && indent + python);
    return withoutEnd(written) === written ? written + lineEnd : written;
  });
  const source = restored.length > 0 ? opening + withoutEnd(restored.join("")) + closing : opening.trimEnd();
  const isMagicLost = [...unused.values()].flat().some(({ isStandIn }) => isStandIn);
  if (isMagicLost || source.includes(MARK) || cellMagicOf(source) !== cellMagicOf(cell.source)) {
    throw new FileError("a change would disturb a magic", cell.line);
  }
  return source;
}
