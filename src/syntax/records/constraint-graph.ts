import { remember } from "../../source/collections.ts";
import { type Constraints, Flag, MODULE, NODE_WIDTH, OP_BITS, Op, Role } from "./constraints.ts";

export type Link = [label: number, node: number];

const NO_LINKS: Link[] = [];
const NO_NODES: number[] = [];
/** Up to here, a map of the names costs more than it saves. */
const MAX_SCANNED_NAMES = 1000;
const EMPTY: Constraints = {
  nodes: Int32Array.of(Op.Module, -1, 1, 0, 0),
  operands: new Int32Array(),
  definitions: new Int32Array(),
  names: [""],
};

/** One file's constraints, and the indexes that lead backwards through them. */
export class ConstraintGraph {
  readonly size: number;
  /** False for a file that could not be parsed, and for a folder. */
  readonly isLowered: boolean;
  private readonly source: { constraints(): Constraints | undefined };
  private held: Constraints | undefined;
  private uses: { starts: Int32Array; links: Int32Array } | undefined;
  /** For each name its first node, and for each node the next of that name. */
  private chains: { firsts: Int32Array; nexts: Int32Array } | undefined;
  private words: Map<string, number> | undefined;
  private readonly memberTables = new Map<number, Map<string, number>>();

  constructor(source: { constraints(): Constraints | undefined }) {
    this.source = source;
    this.size = this.constraints.nodes.length / NODE_WIDTH;
    this.isLowered = this.held !== EMPTY;
  }

  get constraints(): Constraints {
    this.held ??= this.source.constraints() ?? EMPTY;
    return this.held;
  }

  /** Frees the constraints and their indexes, which are made again when they are needed. */
  forget(): void {
    [this.held, this.uses, this.chains, this.words] = [undefined, undefined, undefined, undefined];
    this.memberTables.clear();
  }

  private column(node: number, index: number): number {
    const { nodes, operands } = this.held ?? this.constraints;
    return nodes[node * NODE_WIDTH + index] ?? operands.length;
  }

  op(node: number): number {
    return this.column(node, 0) & ((1 << OP_BITS) - 1);
  }

  /** Whether a node has any of these flags. */
  has(node: number, flags: number): boolean {
    return ((this.column(node, 0) >> OP_BITS) & flags) !== 0;
  }

  scope(node: number): number {
    return Math.max(this.column(node, 1), MODULE);
  }

  line(node: number): number {
    return this.column(node, 2);
  }

  name(node: number): string {
    return this.word(this.column(node, 3));
  }

  /** The keyword that a label stands for; "" for a role. */
  word(label: number): string {
    return (this.held ?? this.constraints).names[label] ?? "";
  }

  operands(node: number): Link[] {
    const { operands } = this.held ?? this.constraints;
    const links: Link[] = [];
    for (let at = this.column(node, 4), end = this.column(node + 1, 4); at < end; at += 2)
      links.push([operands[at] ?? 0, operands[at + 1] ?? 0]);
    return links;
  }

  all(node: number, role: number): number[] {
    const { operands } = this.held ?? this.constraints;
    const found: number[] = [];
    for (let at = this.column(node, 4), end = this.column(node + 1, 4); at < end; at += 2)
      if (operands[at] === role) found.push(operands[at + 1] ?? 0);
    return found;
  }

  operand(node: number, role: number): number | undefined {
    const { operands } = this.held ?? this.constraints;
    for (let at = this.column(node, 4), end = this.column(node + 1, 4); at < end; at += 2)
      if (operands[at] === role) return operands[at + 1];
    return undefined;
  }

  /** The nodes that have this one as an operand. Being named in an annotation is no use. */
  users(node: number): Link[] {
    this.uses ??= this.indexUses();
    const { starts, links } = this.uses;
    if (starts[node] === starts[node + 1]) return NO_LINKS;
    const found: Link[] = [];
    for (let at = starts[node] ?? 0; at < (starts[node + 1] ?? 0); at += 2)
      found.push([links[at] ?? 0, links[at + 1] ?? 0]);
    return found;
  }

  private indexUses(): { starts: Int32Array; links: Int32Array } {
    const { operands } = this.held ?? this.constraints;
    const starts = new Int32Array(this.size + 2);
    const links = new Int32Array(operands.length);
    for (const isFilling of [false, true]) {
      for (let owner = 0; owner < this.size; owner++) {
        const op = this.op(owner);
        if (op === Op.Field || (this.has(owner, Flag.InType) && op !== Op.Attribute && op !== Op.Call)) continue;
        for (let at = this.column(owner, 4), end = this.column(owner + 1, 4); at < end; at += 2) {
          const label = operands[at] ?? 0;
          if (label === Role.Type || label === Role.Parameter || label === Role.Field) continue;
          const slot = (operands[at + 1] ?? 0) + (isFilling ? 1 : 2);
          const next = starts[slot] ?? 0;
          starts[slot] = next + 2;
          if (!isFilling) continue;
          links[next] = label;
          links[next + 1] = owner;
        }
      }
      for (let slot = 1; !isFilling && slot < starts.length; slot++)
        starts[slot] = (starts[slot] ?? 0) + (starts[slot - 1] ?? 0);
    }
    return { starts, links };
  }

  /** Whether all that is done with a node, and with the locals that it is put in, is to call it. */
  isOnlyCalled(start: number): boolean {
    const nodes = new Set([start]);
    for (const node of nodes)
      for (const [label, user] of this.users(node)) {
        const op = this.op(user);
        if (op === Op.Either || op === Op.Variable) nodes.add(user);
        else if (label !== Role.Target || op !== Op.Call) return false;
      }
    return true;
  }

  /** The nodes whose name is this one of `names`. */
  withWord(word: number): readonly number[] {
    this.chains ??= this.chainWords();
    const { firsts, nexts } = this.chains;
    if (word <= 0 || firsts[word] === 0) return NO_NODES;
    const found: number[] = [];
    for (let node = firsts[word] ?? 0; node !== 0; node = nexts[node] ?? 0) found.push(node);
    return found;
  }

  private chainWords(): { firsts: Int32Array; nexts: Int32Array } {
    const [firsts, nexts] = [new Int32Array(this.constraints.names.length), new Int32Array(this.size)];
    for (let node = this.size - 1; node > MODULE; node--) {
      const word = this.column(node, 3);
      nexts[node] = firsts[word] ?? 0;
      firsts[word] = node;
    }
    return { firsts, nexts };
  }

  named(name: string): readonly number[] {
    const { names } = this.constraints;
    if (names.length > MAX_SCANNED_NAMES) this.words ??= new Map(names.map((each, word) => [each, word]));
    const word = this.words === undefined ? names.indexOf(name) : (this.words.get(name) ?? -1);
    return word < 0 ? NO_NODES : this.withWord(word);
  }

  find(op: Op, name: string): readonly number[] {
    const named = this.named(name);
    return named.length === 0 ? named : named.filter((node) => this.op(node) === op);
  }

  nodes(op: Op): number[] {
    const found: number[] = [];
    for (let node = 0; node < this.size; node++) if (this.op(node) === op) found.push(node);
    return found;
  }

  /** The variables of a class or of the module. */
  members(definition: number): Map<string, number> {
    return remember(
      this.memberTables,
      definition,
      () => new Map(this.all(definition, Role.Member).map((node) => [this.name(node), node])),
    );
  }

  /** The classes and functions around a node, innermost first. */
  enclosing(node: number): number[] {
    const found: number[] = [];
    for (let scope = this.scope(node); scope !== MODULE; scope = this.scope(scope)) found.push(scope);
    return found;
  }

  /** Such as `Order.total`. */
  localName(definition: number): string {
    return [definition, ...this.enclosing(definition)]
      .map((node) => this.name(node))
      .reverse()
      .join(".");
  }
}
