import { remember } from "../../source/collections.ts";

/** What has been asked of one node. The operands of a role have the bit `1 << -role`. */
export enum Look {
  /** Its op, name, scope and flags. Every other look includes this one. */
  Head = 1,
  Operands = 1 << 14,
  Users = 1 << 15,
  UsersBesideCalls = 1 << 16,
  /** The flag that an early `return` gives to all that follows it. */
  Conditional = 1 << 17,
  Line = 1 << 18,
  Definitions = 1 << 19,
  Actions = 1 << 20,
  StoresOnReceiver = 1 << 21,
  Keywords = 1 << 22,
}

/** Which of the nodes of one op and name a search is after. */
export enum Sieve {
  All,
  Member,
  OnReceiver,
  OnReceiverBesideCalls,
  OnOthers,
  OnOthersBesideCalls,
}

export const receiverSieve = (skipsCalls: boolean): Sieve =>
  skipsCalls ? Sieve.OnReceiverBesideCalls : Sieve.OnReceiver;
export const isReceiverSieve = (sieve: Sieve): boolean =>
  sieve === Sieve.OnReceiver || sieve === Sieve.OnReceiverBesideCalls;

const SIEVE_BITS = 3;
/** In place of an op. */
export const ANY_OP = 31;

/** The searches by name in summaries. Those in constraints are the numbers of `searchFor`. */
export enum Search {
  Global = -1,
  LooseName = -2,
  StoredName = -3,
}

export const searchFor = (op: number, sieve: Sieve): number => (op << SIEVE_BITS) | sieve;
export const opAndSieveOf = (search: number): [number, Sieve] => [search >> SIEVE_BITS, search % (1 << SIEVE_BITS)];

/** Beside the bit of each op whose nodes were listed. */
export const CLASSES_AND_HOOKS = 1 << 27;
export const NOTABLE_DEFINITIONS = 1 << 28;
export const ALL_DEFINITIONS = 1 << 29;
export const STORES_ON_OTHERS = 1 << 30;

/** All that a run has looked at in the records of its files. An edit to anything else cannot change what it found. */
export class Trace {
  /** For each file's records, the looks at each node, and after those one number for the lists that were taken. */
  readonly looks = new Map<object, Int32Array>();
  /** The names of each search, in whichever file. */
  readonly names = new Map<number, Set<string>>();

  /** Called when the proof is done. Every other solution comes later, and rests on far more. */
  onProof: (() => void) | undefined;

  /** Its searches in summaries alone. */
  ofSummaries(): Trace {
    const part = new Trace();
    for (const [search, names] of this.names) if (search < 0) part.names.set(search, new Set(names));
    return part;
  }

  looksAt(records: object, size: number): Int32Array {
    return remember(this.looks, records, () => new Int32Array(size + 1));
  }

  note(search: number, name: string): void {
    if (this.names.get(search)?.add(name) === undefined) this.names.set(search, new Set([name]));
  }
}
