import { chainWords, indexUses, type UseIndex, type WordChains } from "./constraint-indexes.ts";
import { type Constraints, Flag, MODULE, NODE_WIDTH, OP_BITS, OP_MASK, Op, Role } from "./constraints.ts";
import { ALL_DEFINITIONS, ANY_OP, Look, Sieve, searchFor, type Trace } from "./trace.ts";

export type Link = [label: number, node: number];

const NO_LINKS: Link[] = [];
const NO_NODES: number[] = [];
const NO_NUMBERS = new Int32Array();
/** Up to here, a map of the names costs more than it saves. */
const MAX_SCANNED_NAMES = 1000;
const EMPTY: Constraints = {
  nodes: Int32Array.of(Op.Module, -1, 1, 0, 0),
  operands: new Int32Array(),
  definitions: new Int32Array(),
  names: [""],
};

/** One file's constraints, and the indexes that lead backwards through them. Each question is noted in the trace. */
export class ConstraintGraph {
  readonly size: number;
  /** False for a file that could not be parsed, and for a folder. */
  readonly isLowered: boolean;
  private readonly source: { constraints(): Constraints | undefined };
  private trace: Trace | undefined;
  private looks: Int32Array | undefined;
  private held: Constraints | undefined;
  /** The nodes of `held`, which most questions need and no more. */
  private table: Int32Array = NO_NUMBERS;
  private uses: UseIndex | undefined;
  private chains: WordChains | undefined;
  private words: Map<string, number> | undefined;
  private memberTables: Map<number, Map<string, number>> | undefined;

  constructor(source: { constraints(): Constraints | undefined }, trace?: Trace) {
    this.source = source;
    this.size = this.constraints.nodes.length / NODE_WIDTH;
    this.isLowered = this.held !== EMPTY;
    this.trace = trace;
    this.looks = trace?.looksAt(source, this.size);
  }

  protected get constraints(): Constraints {
    if (this.held === undefined) {
      this.held = this.source.constraints() ?? EMPTY;
      this.table = this.held.nodes;
    }
    return this.held;
  }

  /** Frees the constraints and their indexes, which are made again when they are needed. */
  forget(): void {
    [this.held, this.uses, this.chains, this.words] = [undefined, undefined, undefined, undefined];
    [this.table, this.memberTables] = [NO_NUMBERS, undefined];
  }

  protected note(node: number, look: number): void {
    const { looks } = this;
    if (looks !== undefined) looks[node] = (looks[node] as number) | look;
  }

  protected noteList(list: number): void {
    this.note(this.size, list);
  }

  protected noteSearch(op: number, sieve: Sieve, name: string): void {
    this.trace?.note(searchFor(op, sieve), name);
  }

  /** For a search or an index. It is noted as a whole, so that the nodes which it passes over do not count. */
  protected untraced<T>(work: () => T): T {
    const { trace, looks } = this;
    this.trace = this.looks = undefined;
    try {
      return work();
    } finally {
      this.trace = trace;
      this.looks = looks;
    }
  }

  private column(node: number, index: number, look: number): number {
    this.note(node, look);
    return (this.table === NO_NUMBERS ? this.constraints.nodes : this.table)[node * NODE_WIDTH + index] as number;
  }

  private endOfOperands(node: number): number {
    return node + 1 < this.size
      ? (this.table[(node + 1) * NODE_WIDTH + 4] as number)
      : this.constraints.operands.length;
  }

  op(node: number): number {
    return this.column(node, 0, Look.Head) & OP_MASK;
  }

  /** Whether a node has any of these flags. */
  has(node: number, flags: number): boolean {
    return ((this.column(node, 0, flags & Flag.Conditional ? Look.Conditional : Look.Head) >> OP_BITS) & flags) !== 0;
  }

  /** All that `Look.Head` stands for, but the scope. */
  headOf(node: number): string {
    return `${this.column(node, 0, Look.Head) & ~(Flag.Conditional << OP_BITS)} ${this.name(node)}`;
  }

  scope(node: number): number {
    return Math.max(this.column(node, 1, Look.Head), MODULE);
  }

  line(node: number): number {
    return this.column(node, 2, Look.Line);
  }

  name(node: number): string {
    return this.word(this.column(node, 3, Look.Head));
  }

  /** The keyword that a label stands for; "" for a role. */
  word(label: number): string {
    return label < 0 ? "" : (this.constraints.names[label] ?? "");
  }

  /** Every name and keyword, for an index whose searches are noted. */
  get vocabulary(): readonly string[] {
    return this.constraints.names;
  }

  /** The node of a definition, by the number that the facts give as its `owner`. */
  definition(owner: number): number | undefined {
    return this.constraints.definitions[owner];
  }

  get definitions(): Int32Array {
    this.noteList(ALL_DEFINITIONS);
    return this.constraints.definitions;
  }

  operands(node: number): Link[] {
    const { operands } = this.constraints;
    const links: Link[] = [];
    for (let at = this.column(node, 4, Look.Operands), end = this.endOfOperands(node); at < end; at += 2)
      links.push([operands[at] ?? 0, operands[at + 1] ?? 0]);
    return links;
  }

  /** Those that go by a keyword. A class has its members among the others. */
  keywords(node: number): Link[] {
    this.note(node, Look.Keywords);
    return this.untraced(() => this.operands(node).filter(([label]) => label >= 0));
  }

  all(node: number, role: Role): number[] {
    const { operands } = this.constraints;
    const found: number[] = [];
    for (let at = this.column(node, 4, 1 << -role), end = this.endOfOperands(node); at < end; at += 2)
      if (operands[at] === role) found.push(operands[at + 1] ?? 0);
    return found;
  }

  operand(node: number, role: Role): number | undefined {
    const { operands } = this.constraints;
    for (let at = this.column(node, 4, 1 << -role), end = this.endOfOperands(node); at < end; at += 2)
      if (operands[at] === role) return operands[at + 1];
    return undefined;
  }

  /** The nodes that have this one as an operand, perhaps without its calls. Being named in an annotation is no use. */
  users(node: number, skipsCalls = false): Link[] {
    this.note(node, skipsCalls ? Look.UsersBesideCalls : Look.Users);
    this.uses ??= indexUses(this.constraints, this.size);
    const { starts, links } = this.uses;
    let found = NO_LINKS;
    for (let at = starts[node] ?? 0, end = starts[node + 1] ?? 0; at < end; at += 2) {
      const link: Link = [links[at] ?? 0, links[at + 1] ?? 0];
      if (skipsCalls && link[0] === Role.Target && ((this.table[link[1] * NODE_WIDTH] ?? 0) & OP_MASK) === Op.Call)
        continue;
      if (found === NO_LINKS) found = [link];
      else found.push(link);
    }
    return found;
  }

  /** Whether all that is done with a node, and with the locals that it is put in, is to call it. */
  isOnlyCalled(start: number): boolean {
    if (this.users(start, true).length === 0) return true;
    const nodes = new Set([start]);
    for (const node of nodes)
      for (const [, user] of this.users(node, true)) {
        const op = this.op(user);
        if (op !== Op.Either && op !== Op.Variable) return false;
        nodes.add(user);
      }
    return true;
  }

  /** The nodes of one op, or of any, whose name is this one of the vocabulary. The caller notes the search. */
  protected withWord(op: number, word: number): readonly number[] {
    if (word <= 0) return NO_NODES;
    this.chains ??= chainWords(this.constraints, this.size);
    const { firsts, nexts } = this.chains;
    let found = NO_NODES;
    for (let node = firsts[word] ?? 0; node !== 0; node = nexts[node] ?? 0) {
      if (op !== ANY_OP && ((this.table[node * NODE_WIDTH] ?? 0) & OP_MASK) !== op) continue;
      if (found === NO_NODES) found = [node];
      else found.push(node);
    }
    return found;
  }

  /** -1 for a name that the file lacks. */
  wordOf(name: string): number {
    const { names } = this.constraints;
    if (names.length > MAX_SCANNED_NAMES) this.words ??= new Map(names.map((each, word) => [each, word]));
    return this.words === undefined ? names.indexOf(name) : (this.words.get(name) ?? -1);
  }

  named(name: string): readonly number[] {
    return this.find(ANY_OP, name);
  }

  find(op: number, name: string): readonly number[] {
    this.noteSearch(op, Sieve.All, name);
    return this.withWord(op, this.wordOf(name));
  }

  nodes(op: Op): number[] {
    this.noteList(1 << op);
    const { nodes } = this.constraints;
    const found: number[] = [];
    for (let row = 0; row < nodes.length; row += NODE_WIDTH)
      if (((nodes[row] ?? 0) & OP_MASK) === op) found.push(row / NODE_WIDTH);
    return found;
  }

  /** The variables of a class or of the module. */
  members(definition: number): Map<string, number> {
    this.note(definition, 1 << -Role.Member);
    return this.memberTable(definition);
  }

  member(definition: number, name: string): number | undefined {
    this.noteSearch(Op.Variable, Sieve.Member, name);
    return this.memberTable(definition).get(name);
  }

  private memberTable(definition: number): Map<string, number> {
    this.memberTables ??= new Map();
    let table = this.memberTables.get(definition);
    if (table === undefined) {
      table = this.untraced(() => new Map(this.all(definition, Role.Member).map((node) => [this.name(node), node])));
      this.memberTables.set(definition, table);
    }
    return table;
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
