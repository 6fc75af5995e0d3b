import { remember } from "../../../source/collections.ts";
import type { Link } from "../../../syntax/records/constraint-graph.ts";
import { Flag, MODULE, Op, Role } from "../../../syntax/records/constraints.ts";
import {
  ALL_DEFINITIONS,
  CLASSES_AND_HOOKS,
  isReceiverSieve,
  Look,
  NOTABLE_DEFINITIONS,
  opAndSieveOf,
  STORES_ON_OTHERS,
  type Trace,
} from "../../../syntax/records/trace.ts";
import type { Unit } from "./unit.ts";

const GONE = -1;
/** Known by their names. What they are given may change while they stay the same node. */
const NAMED = new Set<number>([Op.Module, Op.Class, Op.Function, Op.Parameter, Op.Field, Op.Variable]);

/** A number for each node, which the node of another version gets too if it stands in the same place on the same things. */
function identitiesOf(unit: Unit, numbers: Map<string, number>): number[] {
  const identities: number[] = [];
  const counts = new Map<string, number>();
  for (let node = 0; node < unit.size; node++) {
    const first = NAMED.has(unit.op(node)) ? MODULE : (unit.operands(node)[0]?.[1] ?? MODULE);
    const kind = `${identities[unit.scope(node)]} ${identities[first]} ${unit.headOf(node)}`;
    const count = counts.get(kind) ?? 0;
    counts.set(kind, count + 1);
    identities.push(remember(numbers, `${count} ${kind}`, () => numbers.size));
  }
  return identities;
}

const areEqual = <T>(was: ArrayLike<T>, is: ArrayLike<T>, isSame: (was: T, is: T) => boolean = Object.is): boolean =>
  was.length === is.length && Array.from(was).every((each, index) => isSame(each, is[index] as T));

/** Two versions of one file's constraints, with their nodes paired. A poor pairing only makes the edit seem larger. */
export class Edit {
  private readonly before: Unit;
  private readonly after: Unit;
  /** For each node, its partner, which has the same head and stands in the partner of its scope. */
  private readonly partners: number[];

  constructor(before: Unit, after: Unit) {
    this.before = before;
    this.after = after;
    const numbers = new Map<string, number>();
    const nodes = new Map(identitiesOf(after, numbers).map((identity, node) => [identity, node]));
    this.partners = identitiesOf(before, numbers).map((identity) => nodes.get(identity) ?? GONE);
  }

  /** Whether each question in a trace has the same answer as before, so that whatever asked them would do the same. */
  escapes(looks: Int32Array, names: Trace["names"], namesModule: (word: string) => boolean): boolean {
    const { before, after } = this;
    if (before.isLowered !== after.isLowered || !this.keepsLists(looks[before.size] ?? 0)) return false;
    for (let node = 0; node < before.size; node++) if (looks[node] && !this.keeps(node, looks[node] ?? 0)) return false;
    const words = [...new Set([...before.vocabulary, ...after.vocabulary])];
    return (
      [...names].every(
        ([search, sought]) => search < 0 || words.every((name) => !sought.has(name) || this.keepsFinds(search, name)),
      ) && areEqual(before.singleWords().filter(namesModule), after.singleWords().filter(namesModule))
    );
  }

  private areSame(was: ArrayLike<number>, is: ArrayLike<number>): boolean {
    return areEqual(was, is, (node, other) => this.partners[node] === other);
  }

  private keepsLists(lists: number): boolean {
    const { before, after } = this;
    for (let op = 0; op <= Op.Escape; op++)
      if (lists & (1 << op) && !this.areSame(before.nodes(op), after.nodes(op))) return false;
    return (
      (!(lists & ALL_DEFINITIONS) || this.areSame(before.definitions, after.definitions)) &&
      (!(lists & CLASSES_AND_HOOKS) || this.areSame(before.classesAndHooks(), after.classesAndHooks())) &&
      (!(lists & NOTABLE_DEFINITIONS) || this.areSame(before.notableDefinitions(), after.notableDefinitions())) &&
      (!(lists & STORES_ON_OTHERS) || areEqual(before.storedOnOthers(), after.storedOnOthers()))
    );
  }

  private keeps(node: number, look: number): boolean {
    const { before, after } = this;
    const other = this.partners[node] ?? GONE;
    if (other === GONE) return false;
    for (let role = Role.Value; role >= Role.Default; role--)
      if (look & (1 << -role) && !this.areSame(before.all(node, role), after.all(other, role))) return false;
    // A label is a role or a keyword, but that of an import is the number of its record.
    const isSameLink = (was: Link, is: Link, owner: number): boolean =>
      this.partners[was[1]] === is[1] &&
      (was[0] < 0 || is[0] < 0 || before.op(owner) === Op.Import
        ? was[0] === is[0]
        : before.word(was[0]) === after.word(is[0]));
    const areSameOperands = (was: Link[], is: Link[]): boolean =>
      areEqual(was, is, (link, partner) => isSameLink(link, partner, node));
    const keepsUsers = (skipsCalls: boolean): boolean =>
      areEqual(before.users(node, skipsCalls), after.users(other, skipsCalls), (was, is) =>
        isSameLink(was, is, was[1]),
      );
    return (
      (!(look & Look.Operands) || areSameOperands(before.operands(node), after.operands(other))) &&
      (!(look & Look.Keywords) || areSameOperands(before.keywords(node), after.keywords(other))) &&
      (!(look & Look.Users) || keepsUsers(false)) &&
      (!(look & Look.UsersBesideCalls) || keepsUsers(true)) &&
      (!(look & Look.Conditional) || before.has(node, Flag.Conditional) === after.has(other, Flag.Conditional)) &&
      (!(look & Look.Definitions) || this.areSame(before.definitionsIn(node), after.definitionsIn(other))) &&
      (!(look & Look.Actions) || this.areSame(before.actionsIn(node), after.actionsIn(other))) &&
      (!(look & Look.StoresOnReceiver) || areEqual(before.storedOnReceiver(node), after.storedOnReceiver(other)))
    );
  }

  private keepsFinds(search: number, name: string): boolean {
    const [op, sieve] = opAndSieveOf(search);
    const isOnReceiver = isReceiverSieve(sieve);
    const findsIn = (unit: Unit): number[] =>
      unit
        .sift(op, sieve, unit.wordOf(name))
        .flatMap((node) => (isOnReceiver ? [node, unit.receiverClassOf(node)] : node));
    return this.areSame(findsIn(this.before), findsIn(this.after));
  }

  /** The looks of a trace that this edit escapes, at the nodes of the new version. */
  moved(looks: Int32Array): Int32Array {
    const { before, after, partners } = this;
    const moved = new Int32Array(after.size + 1);
    for (const [node, other] of partners.entries()) if (other !== GONE) moved[other] = looks[node] ?? 0;
    moved[after.size] = looks[before.size] ?? 0;
    return moved;
  }

  /** The lines that were asked for, and where each is now. */
  linesOf(looks: Int32Array): [was: number[], is: number[]] {
    const nodes = [...this.partners.keys()].filter((node) => (looks[node] ?? 0) & Look.Line);
    return [
      nodes.map((node) => this.before.line(node)),
      nodes.map((node) => this.after.line(this.partners[node] ?? 0)),
    ];
  }

  /** The number that the facts now give to each definition, or -1. */
  owners(): number[] {
    const owners = new Map([...this.after.definitions].map((node, owner) => [node, owner]));
    return [...this.before.definitions].map((node) => owners.get(this.partners[node] ?? GONE) ?? GONE);
  }
}
