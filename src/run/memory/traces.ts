import type { Reliant } from "../../project/memo.ts";
import type { ProjectFile } from "../../project/modules/layout.ts";
import { lazily, remember } from "../../source/collections.ts";
import { packData, unpackData } from "../../syntax/packing/data.ts";
import { packLooks, packNames, type StoredTrace, unpackLooks, unpackNames } from "../../syntax/packing/trace.ts";
import { Trace } from "../../syntax/records/trace.ts";
import type { Cache } from "../reading/cache.ts";
import { expanded, shrunk } from "../reading/compression.ts";
import { digestOf } from "../reading/store.ts";

/** The trace of an earlier run. */
export interface EarlierTrace {
  looks: StoredTrace["looks"];
  names(): Trace["names"];
}

/** One whose results this run takes over. */
export interface Inheritance {
  key: string;
  reliant: Reliant;
  /** The looks at the files whose code has been edited since, by their index. */
  edited: Map<number, Int32Array>;
}

/** What this run has looked at, and what the earlier runs had whose results it takes over. */
export class Traces {
  readonly own = new Trace();
  private readonly files: ProjectFile[];
  private readonly cache: Cache;
  private readonly loaded = new Map<string, EarlierTrace | undefined>();
  private readonly inherited: Inheritance[] = [];
  /** Packed, as it stood when this run had solved the proof. */
  private ofProof: Uint8Array | undefined;

  constructor(files: ProjectFile[], cache: Cache) {
    this.files = files;
    this.cache = cache;
    this.own.onProof = () => {
      this.ofProof = this.unionOf(this.own, []);
    };
  }

  /** Undefined when the cache has lost it. */
  earlier(key: string): EarlierTrace | undefined {
    return remember(this.loaded, key, () => {
      const bytes = this.cache.get(key);
      const stored = bytes && unpackData<StoredTrace>(expanded(bytes));
      return stored && { looks: stored.looks, names: lazily(() => unpackNames(stored.names)) };
    });
  }

  inherit(inheritance: Inheritance): void {
    this.cache.keep(inheritance.key);
    this.inherited.push(inheritance);
  }

  /**
   * Stores all that some answers rest on as one trace, once the run has asked all that it will. The key that it gives
   * is "" if an earlier trace is lost, so that every edit to code will count.
   */
  store(reliant: Reliant): string {
    if (reliant === "analysis" || reliant === "passes") return this.storeAll();
    const inherited = this.inherited.filter((each) => each.reliant === reliant);
    if (reliant === "names") return this.put(this.unionOf(this.own.ofSummaries(), inherited));
    return this.put(this.ofProof ?? this.unionOf(new Trace(), inherited));
  }

  private readonly storeAll = lazily(() => this.put(this.unionOf(this.own, this.inherited)));

  private unionOf(own: Trace, inherited: Inheritance[]): Uint8Array | undefined {
    const { files } = this;
    const packed = files.map(() => new Set<string>());
    for (const { key, edited } of inherited) {
      const earlier = this.earlier(key);
      if (earlier === undefined) return undefined;
      for (const [search, names] of earlier.names()) for (const name of names) own.note(search, name);
      for (const [index, each] of earlier.looks.entries()) {
        const moved = edited.get(index);
        if (each !== "") packed[index]?.add(moved === undefined ? each : packLooks(moved));
      }
    }
    const trace: StoredTrace = {
      looks: files.map(({ source }, index) => united(own.looks.get(source), [...(packed[index] ?? [])])),
      names: packNames(own.names),
    };
    return packData(trace);
  }

  private put(trace: Uint8Array | undefined): string {
    if (trace === undefined) return "";
    const key = `trace ${digestOf(trace)}`;
    if (this.cache.get(key) === undefined) this.cache.set(key, shrunk(trace));
    return key;
  }
}

function united(own: Int32Array | undefined, packed: string[]): string {
  if (own === undefined && packed.length < 2) return packed[0] ?? "";
  return packLooks(packed.reduce((all, each) => unpackLooks(each, all), own ?? unpackLooks(packed[0] ?? "")));
}
