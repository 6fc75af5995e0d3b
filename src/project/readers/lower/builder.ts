import { remember } from "../../../source/collections.ts";
import type { Node } from "../../../syntax/parser/tree.ts";
import {
  type Constraints,
  isDataOp,
  MODULE,
  NODE_WIDTH,
  OP_BITS,
  OP_MASK,
  Op,
  Role,
} from "../../../syntax/records/constraints.ts";
import type { Scope, Variable } from "../../../syntax/walk/scopes.ts";
import type { Walk } from "../../../syntax/walk/walk.ts";

/** What the parts of the lowering call each other through. */
export interface Visitors {
  expression(builder: Builder, node: Node): number;
  block(builder: Builder, holder: Node): void;
  lambda(builder: Builder, node: Node): number;
}

/** The function, class or module being lowered. */
export interface Enclosure {
  node: number;
  /** The first parameter of the nearest method, which `super()` means. */
  receiver?: number | undefined;
  /** The annotated names of a class. */
  fields?: string[];
  /** The list of what a generator yields. */
  yielded?: number;
  /** An earlier statement may have left the function. */
  mayHaveLeft?: boolean;
  /** It calls `locals()`. */
  showsLocals?: boolean;
}

/** Collects one file's constraints. */
export class Builder {
  readonly walk: Walk;
  readonly definitions: number[] = [];
  /** The definition whose run holds each scope's variables. */
  readonly owners = new Map<Scope, number>();
  readonly variables = new Map<Variable, number>();
  /** What stands for a variable while a test on it holds. */
  narrowed = new Map<Variable, number>();
  enclosure: Enclosure = { node: -1 };
  /** The flags that every new node gets. */
  flags = 0;
  line = 1;
  /** Inside a quoted type: collects the names that it spells. */
  spelled: Set<string> | undefined;
  readonly importsByOffset: Map<number, number>;
  readonly mentionsSignature: boolean;
  readonly nothing: number;
  readonly plain: number;
  readonly unknown: number;
  private readonly visitors: Visitors;
  private readonly rows: number[] = [];
  /** Three numbers an operand: its owner, its label and its node. */
  private readonly links: number[] = [];
  private readonly names = new Map<string, number>([["", 0]]);
  private readonly texts = new Map<string, number>();
  private readonly globals = new Map<string, number>();

  constructor(walk: Walk, visitors: Visitors) {
    this.walk = walk;
    this.visitors = visitors;
    this.importsByOffset = new Map(walk.summary.imports.map(({ at }, index) => [at, index]));
    this.mentionsSignature = walk.text.includes("signature");
    this.enclosure = { node: this.emit(Op.Module) };
    this.owners.set(walk.module, MODULE);
    this.nothing = this.emit(Op.Nothing);
    this.plain = this.emit(Op.Plain);
    this.unknown = this.emit(Op.Unknown);
  }

  expression(node: Node): number {
    return this.visitors.expression(this, node);
  }

  block(holder: Node): void {
    this.visitors.block(this, holder);
  }

  lambda(node: Node): number {
    return this.visitors.lambda(this, node);
  }

  /** Sets the line of what is emitted next. Offsets inside a quoted type are not the file's. */
  locate(node: Node): void {
    if (this.spelled === undefined) this.line = this.walk.lines.lineOf(node.start);
  }

  name(text: string): number {
    if (text === "") return 0;
    const { names } = this;
    return names.get(text) ?? names.set(text, names.size).size - 1;
  }

  emit(op: Op, name = "", flags = 0, scope = this.enclosure.node): number {
    return (
      this.rows.push(op | ((this.flags | flags) << OP_BITS), scope, this.line, this.name(name), 0) / NODE_WIDTH - 1
    );
  }

  link(owner: number, label: number, operand: number): number {
    this.links.push(owner, label, operand);
    return owner;
  }

  /** A node with a target, and perhaps a value. */
  on(op: Op, target: number, name = "", value?: number, flags = 0): number {
    const node = this.link(this.emit(op, name, flags), Role.Target, target);
    return value === undefined ? node : this.link(node, Role.Value, value);
  }

  over(op: Op, values: number[], name = ""): number {
    const node = this.emit(op, name);
    for (const value of values) this.link(node, Role.Value, value);
    return node;
  }

  either(values: number[]): number {
    if (values.length === 1) return values[0] as number;
    const [only = this.nothing, ...others] = new Set(values);
    return others.length === 0 ? only : this.over(Op.Either, [only, ...others]);
  }

  item(target: number, key: number, flags = 0): number {
    return this.isData(target) && this.opOf(target) !== Op.Text
      ? this.plain
      : this.link(this.on(Op.Item, target, "", undefined, flags), Role.Key, key);
  }

  escape(value: number): void {
    if (!this.isData(value)) this.over(Op.Escape, [value]);
  }

  text(value: string): number {
    return remember(this.texts, value, () => this.emit(Op.Text, value, 0, MODULE));
  }

  global(name: string): number {
    return remember(this.globals, name, () => this.emit(Op.Global, name, 0, MODULE));
  }

  opOf(node: number): number {
    return (this.rows[node * NODE_WIDTH] ?? 0) & OP_MASK;
  }

  scopeOf(node: number): number {
    return this.rows[node * NODE_WIDTH + 1] ?? MODULE;
  }

  flag(node: number, flags: number): void {
    this.rows[node * NODE_WIDTH] = (this.rows[node * NODE_WIDTH] ?? 0) | (flags << OP_BITS);
  }

  /** Whether a node is a string, a number or None, which can carry nothing. */
  isData(node: number): boolean {
    return isDataOp(this.opOf(node));
  }

  flagged<T>(flags: number, action: () => T): T {
    const outer = this.flags;
    this.flags |= flags;
    const result = action();
    this.flags = outer;
    return result;
  }

  finish(): Constraints {
    const { links } = this;
    const nodes = new Int32Array(this.rows);
    const count = nodes.length / NODE_WIDTH;
    const next = new Int32Array(count + 1);
    for (let at = 0; at < links.length; at += 3) next[(links[at] ?? 0) + 1] = (next[(links[at] ?? 0) + 1] ?? 0) + 2;
    for (let node = 0; node < count; node++) {
      nodes[node * NODE_WIDTH + 4] = next[node] ?? 0;
      next[node + 1] = (next[node + 1] ?? 0) + (next[node] ?? 0);
    }
    const operands = new Int32Array((links.length / 3) * 2);
    for (let at = 0; at < links.length; at += 3) {
      const owner = links[at] ?? 0;
      const slot = next[owner] ?? 0;
      operands[slot] = links[at + 1] ?? 0;
      operands[slot + 1] = links[at + 2] ?? 0;
      next[owner] = slot + 2;
    }
    return { nodes, operands, definitions: new Int32Array(this.definitions), names: [...this.names.keys()] };
  }
}
