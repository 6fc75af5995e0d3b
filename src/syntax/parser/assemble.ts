import type { Cursor } from "./cursor.ts";
import type { LineTrees } from "./line-trees.ts";
import { ROW, RowCursor, Rows } from "./rows.ts";

/** Where a statement has got to, and the clauses that may follow there with where each leads. */
const CLAUSES: Record<string, Record<string, string> | undefined> = {
  if_statement: { elif_clause: "if_statement", else_clause: "" },
  for_statement: { else_clause: "" },
  while_statement: { else_clause: "" },
  try_statement: { except_clause: "handled", finally_clause: "" },
  handled: { except_clause: "handled", else_clause: "handled or not", finally_clause: "" },
  "handled or not": { finally_clause: "" },
  decorator: { decorator: "decorator", function_definition: "", class_definition: "" },
};
const SPACE = 32;

interface Block {
  /** Of its statements in the tree. */
  depth: number;
  /** A key of CLAUSES, while its last statement can go on. */
  stage: string;
}

const isUnfinished = ({ stage }: Block): boolean => stage === "try_statement" || stage === "decorator";

/**
 * The tree that the grammar would give for compacted code, put together from those of its lines. Undefined for code
 * that is at all irregular, which the grammar then has to judge whole.
 */
export function assemble(lineTrees: LineTrees, code: string): Cursor | undefined {
  const { lines, starts, indents } = split(code);
  const trees = lineTrees.of(lines);
  if (trees === undefined) return undefined;
  // A line may bring a block and a decorated definition with it.
  const rows = new Rows(trees.reduce((room, { first, last }) => room + last - first + 2 * ROW, 0));
  const blocks: Block[] = [{ depth: 0, stage: "" }];
  for (let index = 0; index < trees.length; index++) {
    const [tree, indent] = [trees[index], indents[index] ?? 0];
    while (blocks.length > indent + 1) if (isUnfinished(blocks.pop() as Block)) return undefined;
    const block = blocks[indent];
    if (tree === undefined || block === undefined) return undefined;
    const { type } = tree;
    const stage = CLAUSES[block.stage]?.[type];
    if (stage === undefined && isUnfinished(block)) return undefined;
    if (stage === undefined && type !== "case_clause" && type.endsWith("_clause")) return undefined;
    if (stage === undefined && type === "decorator")
      rows.add(lineTrees.typeNamed("decorated_definition"), block.depth, 0, 0);
    const depth = block.depth + Number(stage !== undefined || type === "decorator");
    block.stage = stage ?? type;
    rows.addMoved(lineTrees.rows, tree.first, tree.last, depth, starts[index] ?? 0);
    if (!tree.opensBlock) continue;
    rows.add(lineTrees.typeNamed("block"), depth + 1, 0, 0);
    blocks.push({ depth: depth + 2, stage: "" });
  }
  return blocks.some(isUnfinished) ? undefined : new RowCursor(rows, lineTrees.types);
}

/** A line of a match statement keeps one space before it, because anywhere else `case` is a name. */
function split(code: string): { lines: string[]; starts: number[]; indents: number[] } {
  const [lines, starts, indents]: [string[], number[], number[]] = [[], [], []];
  const isMatch: boolean[] = [];
  for (let margin = 0, end = 0; margin < code.length; margin = end + 1) {
    end = code.indexOf("\n", margin);
    if (end < 0) end = code.length;
    let start = margin;
    while (code.charCodeAt(start) === SPACE) start++;
    const indent = start - margin;
    isMatch[indent] = code.startsWith("match", start);
    lines.push(code.slice(indent > 0 && isMatch[indent - 1] ? start - 1 : start, end).trimEnd());
    starts.push(start);
    indents.push(indent);
  }
  return { lines, starts, indents };
}
