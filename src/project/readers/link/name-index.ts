import { remember } from "../../../source/collections.ts";
import { type Sieve, searchFor } from "../../../syntax/records/trace.ts";
import type { Module } from "../../modules/module.ts";
import type { Company } from "./company.ts";
import type { Place, Unit } from "./unit.ts";

/** What one search finds in the whole island, and beside each group that has asked. */
interface Found {
  search: number;
  all: Place[];
  beside: Map<Module, Place[]> | undefined;
}

/** The nodes of one island by their names. */
export class NameIndex {
  private readonly units: Unit[];
  private readonly company: Company;
  /** For each name its last entry. An entry is the index of a unit, the name's number there, and the entry before. */
  private readonly lasts = new Map<string, number>();
  private readonly entries: Int32Array;
  private readonly searches = new Map<string, Found[]>();

  constructor(units: Unit[], company: Company) {
    this.units = units;
    this.company = company;
    const { lasts } = this;
    const entries = new Int32Array(units.reduce((size, { vocabulary }) => size + 3 * vocabulary.length, 1));
    let at = 1;
    for (let index = units.length - 1; index >= 0; index--) {
      const { vocabulary } = units[index] as Unit;
      for (let word = 1; word < vocabulary.length; word++, at += 3) {
        const name = vocabulary[word] as string;
        entries[at] = index;
        entries[at + 1] = word;
        entries[at + 2] = lasts.get(name) ?? 0;
        lasts.set(name, at);
      }
    }
    this.entries = entries;
  }

  find(op: number, sieve: Sieve, name: string): Place[] {
    return this.search(op, sieve, name).all;
  }

  /** Only in the modules that may be loaded beside `near`. */
  findNear(op: number, sieve: Sieve, name: string, { module }: Unit): Place[] {
    const found = this.search(op, sieve, name);
    if (found.all.length === 0) return found.all;
    found.beside ??= new Map();
    return remember(found.beside, this.company.groupOf(module), () =>
      found.all.filter(({ unit }) => this.company.meet(module, unit.module)),
    );
  }

  private search(op: number, sieve: Sieve, name: string): Found {
    const search = searchFor(op, sieve);
    const earlier = this.searches.get(name);
    for (let at = 0; earlier !== undefined && at < earlier.length; at++)
      if (earlier[at]?.search === search) return earlier[at] as Found;
    const { entries, units } = this;
    units[0]?.module.trace?.note(search, name);
    const found: Found = { search, all: [], beside: undefined };
    for (let at = this.lasts.get(name) ?? 0; at !== 0; at = entries[at + 2] ?? 0) {
      const unit = units[entries[at] ?? 0] as Unit;
      for (const node of unit.sift(op, sieve, entries[at + 1] ?? 0)) found.all.push({ unit, node });
    }
    if (earlier === undefined) this.searches.set(name, [found]);
    else earlier.push(found);
    return found;
  }
}
