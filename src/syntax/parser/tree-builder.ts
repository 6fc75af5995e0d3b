import type { Compact } from "./compact.ts";
import { MAX_NESTING, nestedTooDeep } from "./fault.ts";
import type { Masked } from "./masks.ts";
import { NO_TYPE, NODE_TYPES, type NodeType, Shape, TYPE_BITS } from "./node-types.ts";
import { Step, Trait } from "./recipes.ts";
import { restoreStar } from "./reshape.ts";
import type { Numbers } from "./rows.ts";
import { branch, NO_KIDS, NOTHING, type Node } from "./tree.ts";

const NOT_ASCII = /[^\0-\x7f]/;
const FOREIGN_NAME = /^\w*[^\0-\x7f][^"']*$/;

/** V8 copies a shorter slice. A longer one would keep its whole file in memory. */
const MAX_SHARED_LENGTH = 12;
const recentWords: string[] = new Array(4096).fill("");

/** Most names were seen a moment ago. The same string again takes no memory, and has its hash for every map. */
function wordAt(text: string, start: number, end: number): string {
  const length = end - start;
  if (length > MAX_SHARED_LENGTH) return text.slice(start, end);
  let hash = 0;
  for (let at = start; at < end; at++) hash = (hash * 31 + text.charCodeAt(at)) & 4095;
  const recent = recentWords[hash] ?? "";
  let shared = 0;
  if (recent.length === length)
    while (shared < length && recent.charCodeAt(shared) === text.charCodeAt(start + shared)) shared++;
  if (shared === length && length > 0) return recent;
  const word = text.slice(start, end);
  recentWords[hash] = word;
  return word;
}

/** Follows recipes, and so makes the nodes of one text, each checked and in the shape that Python gives it. */
export class TreeBuilder {
  /** The nodes that wait for their parents. */
  private readonly stack: Node[] = [];
  private readonly steps: Int32Array;
  private readonly source: Masked;
  private readonly compacted: Compact;
  private readonly isAscii: boolean;

  constructor({ values }: Numbers, source: Masked, compacted: Compact) {
    this.steps = values;
    this.source = source;
    this.compacted = compacted;
    this.isAscii = !NOT_ASCII.test(source.text);
  }

  get waiting(): number {
    return this.stack.length;
  }

  /** `origin` is where the recipe starts in the compacted code. */
  follow(first: number, last: number, origin: number): void {
    for (let step = first; step < last; step += Step.Width) this.make(step, origin, 0);
  }

  /** Takes one step, for a node that has got `more` children from later lines. */
  make(step: number, origin: number, more: number): void {
    const { steps, source, stack } = this;
    const types = steps[step + Step.Types] as number;
    const traits = (steps[step + Step.Kids] as number) | (more > 0 ? Trait.EndsWithKid : 0);
    const { name, shape, rule, reshape } = NODE_TYPES[types & NO_TYPE] as NodeType;
    const kids = this.take((traits >> Trait.Bits) + more);
    let start = this.compacted.starts[origin + (steps[step + Step.Start] as number)] as number;
    let end = 0;
    let text = "";
    if (shape === Shape.Branch && traits & Trait.StartsWithKid) start = (kids[0] as Node).start;
    if (shape === Shape.Branch && traits & Trait.EndsWithKid) end = (kids[kids.length - 1] as Node).end;
    else end = this.compacted.ends[origin + (steps[step + Step.End] as number) - 1] as number;
    if (shape === Shape.Branch) text = (NODE_TYPES[types >> (2 * TYPE_BITS)] as NodeType).name;
    else if (shape !== Shape.Leaf) text = wordAt(source.text, start, end);
    if (shape === Shape.Word && !this.isAscii && FOREIGN_NAME.test(text)) text = text.normalize("NFKC");

    let node = branch(name, start, end, text, kids);
    const parent = (NODE_TYPES[(types >> TYPE_BITS) & NO_TYPE] as NodeType).name;
    if (rule !== undefined) {
      const previous = traits & Trait.IsFirstKid || stack.length === 0 ? NOTHING : (stack[stack.length - 1] as Node);
      const broken = rule(node, source, parent, previous);
      if (broken !== undefined) throw broken;
    }
    if (reshape !== undefined) node = reshape(node, source, parent);
    if (source.stars.size > 0 && source.stars.has(node.start))
      node = restoreStar(node, source, parent, (traits & Trait.IsFirstKid) !== 0);
    this.add(node);
  }

  /** Makes a node of the last few that no line spells, such as a block. */
  group(type: string, count: number): void {
    const kids = this.take(count);
    this.add(branch(type, (kids[0] as Node).start, (kids[count - 1] as Node).end, "", kids));
  }

  finish(): Node {
    return branch("module", 0, this.source.text.length, "", this.stack);
  }

  private add(node: Node): void {
    if (node.height > MAX_NESTING) throw nestedTooDeep(node.start);
    this.stack.push(node);
  }

  /** A splice is slow, and few nodes have more than two children. */
  private take(count: number): Node[] {
    const { stack } = this;
    if (count === 0) return NO_KIDS;
    if (count > 2) return stack.splice(stack.length - count);
    const last = stack.pop() as Node;
    return count === 1 ? [last] : [stack.pop() as Node, last];
  }
}
