import type { Compact } from "./compact.ts";
import type { LineTree, LineTrees } from "./line-trees.ts";
import type { Masked } from "./masks.ts";
import { Step } from "./recipes.ts";
import type { Node } from "./tree.ts";
import { TreeBuilder } from "./tree-builder.ts";

/** Where a statement has got to, and the clauses that may follow there with where each leads. */
const CLAUSES = new Map<string, Record<string, string>>([
  ["if_statement", { elif_clause: "if_statement", else_clause: "" }],
  ["for_statement", { else_clause: "" }],
  ["while_statement", { else_clause: "" }],
  ["try_statement", { except_clause: "handled", finally_clause: "" }],
  ["handled", { except_clause: "handled", else_clause: "handled or not", finally_clause: "" }],
  ["handled or not", { finally_clause: "" }],
  ["decorator", { decorator: "decorator", function_definition: "", class_definition: "" }],
]);
const SPACE = 32;

interface Block {
  /** Of its statements in the tree. */
  depth: number;
  /** A key of CLAUSES, while its last statement can go on. */
  stage: string;
}

/** A node that later lines may add children to. */
interface Open {
  /** Its step, or the type of one that no line spells. */
  made: number | string;
  origin: number;
  /** How many nodes waited before those of the later lines. */
  waiting: number;
}

const isUnfinished = ({ stage }: Block): boolean => stage === "try_statement" || stage === "decorator";

/**
 * The tree that the grammar would give for compacted code, put together from those of its lines. Undefined for code
 * that is at all irregular, which the grammar then has to judge whole.
 */
export function assemble(lineTrees: LineTrees, source: Masked, compacted: Compact): Node | undefined {
  const { lines, starts, indents } = split(compacted.code);
  const trees = lines.length === source.lineStarts.length ? lineTrees.of(lines) : undefined;
  const depths = trees && depthsOf(trees, indents);
  if (trees === undefined || depths === undefined) return undefined;
  const builder = new TreeBuilder(lineTrees.steps, source, compacted);
  /** One for each depth. */
  const open: Open[] = [];
  const closeFrom = (depth: number): void => {
    while (open.length > depth) {
      const { made, origin, waiting } = open.pop() as Open;
      if (typeof made === "string") builder.group(made, builder.waiting - waiting);
      else builder.make(made, origin, builder.waiting - waiting);
    }
  };
  for (let index = 0; index < trees.length; index++) {
    const { first, last, type, opensBlock } = trees[index] as LineTree;
    const origin = starts[index] ?? 0;
    closeFrom(depths[index] ?? 0);
    if (type === "decorator" && (index === 0 || trees[index - 1]?.type !== type))
      open.push({ made: "decorated_definition", origin, waiting: builder.waiting });
    const goesOn = opensBlock || (type !== "decorator" && CLAUSES.has(type));
    builder.follow(first, goesOn ? last - Step.Width : last, origin);
    if (goesOn) open.push({ made: last - Step.Width, origin, waiting: builder.waiting });
    if (opensBlock) open.push({ made: "block", origin, waiting: builder.waiting });
  }
  closeFrom(0);
  return builder.finish();
}

/** How many nodes stay open as each line begins. Undefined if the lines do not fit together. */
function depthsOf(trees: LineTree[], indents: number[]): number[] | undefined {
  const depths: number[] = [];
  const blocks: Block[] = [{ depth: 0, stage: "" }];
  for (let index = 0; index < trees.length; index++) {
    const { type, opensBlock } = trees[index] as LineTree;
    const indent = indents[index] ?? 0;
    while (blocks.length > indent + 1) if (isUnfinished(blocks.pop() as Block)) return undefined;
    const block = blocks[indent];
    if (block === undefined) return undefined;
    const stage = CLAUSES.get(block.stage)?.[type];
    if (stage === undefined && isUnfinished(block)) return undefined;
    if (stage === undefined && type !== "case_clause" && type.endsWith("_clause")) return undefined;
    const depth = block.depth + Number(stage !== undefined);
    depths.push(depth);
    block.stage = stage ?? type;
    if (opensBlock) blocks.push({ depth: depth + 2, stage: "" });
  }
  return blocks.some(isUnfinished) ? undefined : depths;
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
    lines.push(code.slice(indent > 0 && isMatch[indent - 1] ? start - 1 : start, end));
    starts.push(start);
    indents.push(indent);
  }
  return { lines, starts, indents };
}
