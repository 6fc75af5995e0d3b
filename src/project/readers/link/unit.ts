import { append, remember } from "../../../source/collections.ts";
import { ConstraintGraph } from "../../../syntax/records/constraint-graph.ts";
import { Flag, isDataOp, MODULE, Op, Role } from "../../../syntax/records/constraints.ts";
import type { TypeSite } from "../../../syntax/records/facts.ts";
import type { ImportRecord } from "../../../syntax/records/summary.ts";
import {
  CLASSES_AND_HOOKS,
  isReceiverSieve,
  Look,
  NOTABLE_DEFINITIONS,
  receiverSieve,
  Sieve,
  STORES_ON_OTHERS,
} from "../../../syntax/records/trace.ts";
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
const SINGLE_WORD = /^\w+\.?$/;
const NO_NODES: number[] = [];

export interface Place {
  unit: Unit;
  node: number;
}

/** One module's constraints, joined to its name and its imports. */
export class Unit extends ConstraintGraph {
  readonly module: Module;
  private actions: Map<number, number[]> | undefined;
  private inner: Map<number, number[]> | undefined;
  private readonly fieldNames = new Map<number, Set<string>>();
  private ownNames: Map<number, Map<string, number[]>> | undefined;

  constructor(module: Module) {
    super(module.original, module.trace);
    this.module = module;
  }

  override forget(): void {
    super.forget();
    [this.actions, this.inner, this.ownNames] = [undefined, undefined, undefined];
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
    this.note(scope, Look.Actions);
    this.actions ??= this.untraced(() => {
      const actions = new Map<number, number[]>();
      for (let node = 0; node < this.size; node++)
        if (ACTIONS.has(this.op(node)) && (this.op(node) === Op.Call || !this.has(node, Flag.InType)))
          append(actions, this.scope(node), node);
      return actions;
    });
    return this.actions.get(scope) ?? NO_NODES;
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
    this.note(scope, Look.Definitions);
    this.inner ??= this.untraced(() => {
      const inner = new Map<number, number[]>();
      for (const node of this.definitions) append(inner, this.scope(node), node);
      return inner;
    });
    return this.inner.get(scope) ?? NO_NODES;
  }

  /** The classes, and the hooks that a library may hand a reader to. */
  classesAndHooks(): number[] {
    this.noteList(CLASSES_AND_HOOKS);
    return this.untraced(() => [...this.definitions].filter((node) => this.op(node) === Op.Class || this.isHook(node)));
  }

  /** Those, and the annotated functions. */
  notableDefinitions(): number[] {
    this.noteList(NOTABLE_DEFINITIONS);
    const isNotable = (node: number): boolean =>
      this.op(node) === Op.Class || this.has(node, Flag.Annotated) || this.isHook(node);
    return this.untraced(() => [...this.definitions].filter(isNotable));
  }

  isHook(definition: number): boolean {
    return this.name(definition).startsWith("__get_");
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

  /** The class that such a read or store is made in. */
  receiverClassOf(node: number): number {
    return this.scope(this.scope(this.operand(node, Role.Target) ?? MODULE));
  }

  /** Those of one op and name in the methods of one class. */
  onReceiver(owner: number, op: Op, name: string, skipsCalls = false): readonly number[] {
    const sieve = receiverSieve(skipsCalls);
    this.noteSearch(op, sieve, name);
    const nodes = this.namesOnReceiver(owner)?.get(name);
    return nodes === undefined ? NO_NODES : this.passing(nodes, op, sieve);
  }

  /** The names that the methods of one class store there. */
  storedOnReceiver(owner: number): string[] {
    this.note(owner, Look.StoresOnReceiver);
    const isStore = (node: number): boolean => this.op(node) === Op.Store;
    const all = [...(this.namesOnReceiver(owner) ?? [])];
    return this.untraced(() => all.filter(([, nodes]) => nodes.some(isStore)).map(([name]) => name));
  }

  private namesOnReceiver(owner: number): Map<string, number[]> | undefined {
    this.ownNames ??= this.untraced(() => {
      const owners = new Map<number, Map<string, number[]>>();
      for (let node = 0; node < this.size; node++) {
        const op = this.op(node);
        if ((op !== Op.Attribute && op !== Op.Store) || !this.isOnReceiver(node)) continue;
        append(
          remember(owners, this.receiverClassOf(node), () => new Map()),
          this.name(node),
          node,
        );
      }
      return owners;
    });
    return this.ownNames.get(owner);
  }

  /** The names that are stored on anything else. */
  storedOnOthers(): string[] {
    this.noteList(STORES_ON_OTHERS);
    return this.untraced(() =>
      this.nodes(Op.Store)
        .filter((node) => !this.isOnReceiver(node))
        .map((node) => this.name(node)),
    );
  }

  /** The nodes that one search finds under a word of the vocabulary. The caller notes the search. */
  sift(op: number, sieve: Sieve, word: number): readonly number[] {
    const nodes = this.withWord(op, word);
    return sieve === Sieve.All || nodes.length === 0 ? nodes : this.passing(nodes, op, sieve);
  }

  private passing(nodes: readonly number[], op: number, sieve: Sieve): number[] {
    return this.untraced(() => nodes.filter((node) => this.op(node) === op && this.passes(node, sieve)));
  }

  private passes(node: number, sieve: Sieve): boolean {
    if (sieve === Sieve.Member) return this.member(this.scope(node), this.name(node)) === node;
    const wantsReceiver = isReceiverSieve(sieve);
    if (this.isOnReceiver(node) !== wantsReceiver) return false;
    if (sieve === Sieve.OnReceiverBesideCalls) return !this.isOnlyCalled(node);
    if (wantsReceiver || this.op(node) === Op.Store) return true;
    return sieve === Sieve.OnOthers ? this.users(node).length > 0 : !this.isOnlyCalled(node);
  }

  /** The strings of one word. Which of them name a module is compared after each edit. */
  singleWords(): string[] {
    const texts = this.untraced(() => this.nodes(Op.Text).map((node) => this.name(node)));
    return texts.filter((text) => SINGLE_WORD.test(text));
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
    return owner === undefined ? undefined : this.definition(owner);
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
