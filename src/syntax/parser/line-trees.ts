import type { RawParser } from "./loader.ts";
import { NODE_TYPES } from "./node-types.ts";
import { addRecipe, Step } from "./recipes.ts";
import { DEPTH, Numbers, ROW, rowsOf, START, TYPE } from "./rows.ts";

/** The tree of one logical line, without the block that follows it. */
export interface LineTree {
  /** Its recipe in `LineTrees.steps`, with offsets into the line. */
  first: number;
  last: number;
  /** The type of its first statement or clause. */
  type: string;
  opensBlock: boolean;
}

interface Setting {
  before: string;
  after: string;
  /** Of the line's own node. */
  depth: number;
}

const ALONE: Setting = { before: "", after: "", depth: 0 };
/** What makes a whole statement of a line that starts with this word. A `case` is given with its indent. */
const SETTINGS = new Map<string, Setting>([
  ["elif", { before: "if X:X\n", after: "", depth: 1 }],
  ["else", { before: "if X:X\n", after: "", depth: 1 }],
  ["try", { before: "", after: "finally:X\n", depth: 0 }],
  ["except", { before: "try:X\n", after: "", depth: 1 }],
  ["finally", { before: "try:X\n", after: "", depth: 1 }],
  [" case", { before: "match X:\n ", after: "", depth: 2 }],
  ["@", { before: "", after: "class X:X\n", depth: 1 }],
]);
const FIRST_WORD = /^(?:@| ?[a-z]*)/;
/** tree-sitter's memory never shrinks, so it gets a long file in parts. */
const BATCH_LENGTH = 30_000;
const MAX_STEPS = 1_000_000 * Step.Width;

interface Placed {
  line: string;
  setting: Setting;
  /** Where its setting starts in the batch, and where it does itself. */
  from: number;
  start: number;
  end: number;
}

/** With names and strings masked, four lines in five have been seen before. The grammar gets each only once. */
export class LineTrees {
  readonly steps = new Numbers();
  private readonly parser: RawParser;
  private readonly known = new Map<string, LineTree>();

  constructor(parser: RawParser) {
    this.parser = parser;
  }

  /** Good until the next call. Undefined if some line is not valid by itself. */
  of(lines: string[]): LineTree[] | undefined {
    if (this.steps.length > MAX_STEPS) {
      this.known.clear();
      this.steps.length = 0;
    }
    const trees = lines.map((line) => this.known.get(line));
    let batch: Placed[] = [];
    let text = "";
    const unknown = [...new Set(lines.filter((_, index) => trees[index] === undefined))];
    for (const [index, line] of unknown.entries()) {
      const word = FIRST_WORD.exec(line)?.[0] ?? "";
      const setting = SETTINGS.get(word) ?? ALONE;
      if (setting === ALONE && word.startsWith(" ")) return undefined;
      const own = line.trimStart();
      const start = text.length + setting.before.length;
      batch.push({ line, setting, from: text.length, start, end: start + own.length });
      const block = !own.endsWith(":") ? "" : word === "match" ? "  case X:X\n" : "  X\n";
      text += `${setting.before}${own}\n${block}${setting.after}`;
      if (text.length < BATCH_LENGTH && index < unknown.length - 1) continue;
      if (!this.learn(text, batch)) return undefined;
      [batch, text] = [[], ""];
    }
    return trees.map((tree, index) => tree ?? (this.known.get(lines[index] ?? "") as LineTree));
  }

  private learn(text: string, batch: Placed[]): boolean {
    const tree = this.parser.parse(text);
    let rows: Numbers;
    try {
      if (tree.hasError) return false;
      rows = tree.walk(rowsOf);
    } finally {
      tree.delete();
    }
    const learnt: [string, LineTree][] = [];
    let row = 0;
    const skip = (isPassed: () => boolean): number => {
      while (row < rows.length && isPassed()) row += ROW;
      return row;
    };
    for (const { line, setting, from, start, end } of batch) {
      // The grammar reads on past the end of an unfinished line, and so the next would start no statement.
      skip(() => rows.at(row + START) < from);
      if (row === rows.length || rows.at(row + DEPTH) !== 0 || rows.at(row + START) !== from) return false;
      const first = skip(() => rows.at(row + START) < start || rows.at(row + DEPTH) < setting.depth);
      const last = skip(() => rows.at(row + START) < end);
      const opensBlock = line.endsWith(":");
      const isBlockNext =
        NODE_TYPES[rows.at(last + TYPE)]?.name === "block" && rows.at(last + DEPTH) === setting.depth + 1;
      if (first === last || rows.at(first + DEPTH) !== setting.depth || (opensBlock && !isBlockNext)) return false;
      if (!opensBlock && last < rows.length && rows.at(last + DEPTH) > Number(setting.after !== "")) return false;
      const at = this.steps.length;
      addRecipe(this.steps, rows, first, last, start);
      const type = NODE_TYPES[rows.at(first + TYPE)]?.name ?? "";
      learnt.push([line, { first: at, last: this.steps.length, type, opensBlock }]);
    }
    for (const [line, lineTree] of learnt) this.known.set(line, lineTree);
    return true;
  }
}
