import { append, remember } from "../../../source/collections.ts";
import { ConstraintGraph } from "../../../syntax/records/constraint-graph.ts";
import { Flag, isDataOp, MODULE, Op, Role } from "../../../syntax/records/constraints.ts";
import type { TypeSite } from "../../../syntax/records/facts.ts";
import type { ImportRecord } from "../../../syntax/records/summary.ts";
import { close } from "../../modules/components.ts";
import type { Module } from "../../modules/module.ts";

const ACTIONS = new Set<number>([
  Op.Call,
  Op.Store,
  Op.StoreItem,
  Op.Class,
  Op.Attribute,
  Op.Item,
  Op.Each,
  Op.Operator,
]);
const NAMING = new Set<number>([Op.Attribute, Op.Variable, Op.Global, Op.Import]);
const LITERALS = new Set<number>([Op.List, Op.Tuple, Op.Dict]);
const NO_NAMES = new Map<string, number[]>();

export interface Place {
  unit: Unit;
  node: number;
}

/** One module's constraints, joined to its name and its imports. */
export class Unit extends ConstraintGraph {
  readonly module: Module;
  private actions: Map<number, number[]> | undefined;
  private definitions: Map<number, number[]> | undefined;
  private readonly fieldNames = new Map<number, Set<string>>();
  private ownNames: Map<number, Map<string, number[]>> | undefined;

  constructor(module: Module) {
    super(module.original);
    this.module = module;
  }

  override forget(): void {
    super.forget();
    [this.actions, this.definitions, this.ownNames] = [undefined, undefined, undefined];
    this.fieldNames.clear();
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

  /** The calls, and subscripts, of whatever goes by one of these names. */
  callsOf(names: string[]): Place[] {
    return names
      .flatMap((name) => this.named(name))
      .filter((node) => NAMING.has(this.op(node)))
      .flatMap((node) =>
        this.users(node).flatMap(([role, user]) => (role === Role.Target ? { unit: this, node: user } : [])),
      );
  }

  /** The nodes of one body that may run code or change something. */
  actionsIn(scope: number): number[] {
    if (this.actions === undefined) {
      this.actions = new Map();
      for (let node = 0; node < this.size; node++)
        if (ACTIONS.has(this.op(node)) && (this.op(node) === Op.Call || !this.has(node, Flag.InType)))
          append(this.actions, this.scope(node), node);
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

  /** Whether a function's results are remembered by a decorator such as `functools.cache`. */
  isCached(definition: number): boolean {
    return this.decorationsOf(definition).some((call) => {
      let callee = call;
      while (this.op(callee) === Op.Call) callee = this.operand(callee, Role.Target) ?? MODULE;
      return /cache/i.test(this.importBehind(callee)?.name ?? "") || /cache/i.test(this.name(callee));
    });
  }

  /** The classes and functions that one body defines. */
  definitionsIn(scope: number): number[] {
    if (this.definitions === undefined) {
      this.definitions = new Map();
      for (const node of this.constraints.definitions) append(this.definitions, this.scope(node), node);
    }
    return this.definitions.get(scope) ?? [];
  }

  /** Whether a node is the first parameter of a method. */
  isReceiver(node: number): boolean {
    const method = this.scope(node);
    const isBound = this.has(method, Flag.TakesInstance | Flag.TakesClass);
    return isBound && this.operand(method, Role.Parameter) === node && !this.has(node, Flag.Rest | Flag.Keywords);
  }

  /** Whether a read or store is made on such a parameter, whose class is known at once. */
  isOnReceiver(node: number): boolean {
    return this.isReceiver(this.operand(node, Role.Target) ?? MODULE);
  }

  /** Those of one class's methods, by their names. */
  onReceiver(owner: number): ReadonlyMap<string, number[]> {
    if (this.ownNames === undefined) {
      this.ownNames = new Map();
      for (let node = 0; node < this.size; node++) {
        if ((this.op(node) !== Op.Attribute && this.op(node) !== Op.Store) || !this.isOnReceiver(node)) continue;
        const method = this.scope(this.operand(node, Role.Target) ?? MODULE);
        append(
          remember(this.ownNames, this.scope(method), () => new Map()),
          this.name(node),
          node,
        );
      }
    }
    return this.ownNames.get(owner) ?? NO_NAMES;
  }

  /** What a chain of attributes, subscripts and calls starts from. */
  rootOf(start: number): number {
    let node = start;
    for (let target: number | undefined = start; target !== undefined; target = this.operand(node, Role.Target))
      node = target;
    return node;
  }

  isData(node: number): boolean {
    return isDataOp(this.op(node));
  }

  /** Whether a node is a container of such data, written out in the one place that uses it. */
  isPlainLiteral(start: number): boolean {
    if (!LITERALS.has(this.op(start))) return false;
    const nodes = [start];
    for (const node of nodes) {
      if (this.isData(node)) continue;
      if (!LITERALS.has(this.op(node)) || this.users(node).length !== 1) return false;
      for (const [, operand] of this.operands(node)) nodes.push(operand);
    }
    return true;
  }

  /** The function or class that an annotation belongs to. */
  ownerOf({ owner }: TypeSite): number | undefined {
    return this.constraints.definitions[owner ?? -1];
  }

  /** The names that the types of a class's fields spell. */
  namesInFields(definition: number): Set<string> {
    return remember(this.fieldNames, definition, () => this.findNamesInFields(definition));
  }

  private findNamesInFields(definition: number): Set<string> {
    const types = new Set(this.all(definition, Role.Field).flatMap((field) => this.all(field, Role.Type)));
    const parts = (node: number): number[] =>
      this.op(node) === Op.Variable ? [] : this.operands(node).map(([, part]) => part);
    return new Set([...close(types, parts)].flatMap((node) => this.name(node).split(",")));
  }

  /** Whether a string outside `__all__` spells a name. */
  spellsInCode(name: string): boolean {
    const uses = this.find(Op.Text, name).flatMap((text) => this.users(text));
    return uses.length > Number(this.module.exportedNames.has(name));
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

export const placeOf = ({ unit, node }: Place): string => unit.place(node);
export const nameOf = ({ unit, node }: Place): string => (node === MODULE ? unit.module.name : unit.localName(node));
