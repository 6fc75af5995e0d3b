import { append } from "../../../source/collections.ts";
import { ConstraintGraph } from "../../../syntax/records/constraint-graph.ts";
import { Flag, MODULE, Op, Role } from "../../../syntax/records/constraints.ts";
import type { TypeSite } from "../../../syntax/records/facts.ts";
import type { ImportRecord } from "../../../syntax/records/summary.ts";
import type { Module } from "../../modules/module.ts";

const ACTIONS = new Set<number>([Op.Call, Op.Store, Op.StoreItem, Op.Class]);

/** One module's constraints, joined to its name and its imports. */
export class Unit extends ConstraintGraph {
  readonly module: Module;
  private actions: Map<number, number[]> | undefined;
  private sizes: Int32Array | undefined;
  private plain: number[] | undefined;

  constructor(module: Module) {
    super(module.original.constraints());
    this.module = module;
  }

  importAt(node: number): ImportRecord | undefined {
    return this.op(node) === Op.Import ? this.module.summary.imports[this.operands(node)[0]?.[0] ?? -1] : undefined;
  }

  /** The import that a name, or an attribute of one, is bound by. */
  importBehind(start: number): ImportRecord | undefined {
    let node = start;
    while (this.op(node) === Op.Attribute) node = this.operand(node, Role.Target) ?? MODULE;
    const sources = this.op(node) === Op.Variable ? this.all(node, Role.Value) : [node];
    return sources.map((source) => this.importAt(source)).find(Boolean);
  }

  /** The nodes of statements such as `import a.b`. */
  get plainImports(): number[] {
    this.plain ??= this.nodes(Op.Import).filter((node) => this.name(node) === "");
    return this.plain;
  }

  /** The calls, stores and class statements of one body. */
  actionsIn(scope: number): number[] {
    if (this.actions === undefined) {
      this.actions = new Map();
      for (let node = 0; node < this.size; node++)
        if (ACTIONS.has(this.op(node))) append(this.actions, this.scope(node), node);
    }
    return this.actions.get(scope) ?? [];
  }

  /** The calls that apply a definition's decorators, the innermost first. */
  decorationsOf(definition: number): number[] {
    const calls = this.has(definition, Flag.Decorated) ? [definition] : [];
    for (const inner of calls)
      for (const [role, user] of this.users(inner))
        if (role === Role.Value && this.has(user, Flag.Decorates)) calls.push(user);
    return calls.slice(1);
  }

  /** The nodes of one body. */
  sizeOf(scope: number): number {
    if (this.sizes === undefined) {
      this.sizes = new Int32Array(this.size);
      for (let node = 0; node < this.size; node++)
        this.sizes[this.scope(node)] = (this.sizes[this.scope(node)] ?? 0) + 1;
    }
    return (this.sizes[scope] ?? 0) + 1;
  }

  /** The function or class that an annotation belongs to. */
  ownerOf({ owner }: TypeSite): number | undefined {
    return this.constraints.definitions[owner ?? -1];
  }

  isClassVariable(definition: number, name: string): boolean {
    return this.all(definition, Role.Field).some((field) => this.name(field) === name && this.has(field, Flag.Shared));
  }

  fullName(definition: number): string {
    return definition === MODULE ? this.module.name : `${this.module.name}.${this.localName(definition)}`;
  }

  place(node: number): string {
    return `${this.module.path}:${this.line(node)}`;
  }
}
