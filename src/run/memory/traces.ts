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

/** What this run has looked at, and what the earlier runs had whose results it takes over. */
export class Traces {
  readonly own = new Trace();
  private readonly files: ProjectFile[];
  private readonly cache: Cache;
  private readonly loaded = new Map<string, EarlierTrace | undefined>();
  /** By key, each with the looks at the files whose code has been edited since, by their index. */
  private readonly inherited = new Map<string, Map<number, Int32Array>>();

  constructor(files: ProjectFile[], cache: Cache) {
    this.files = files;
    this.cache = cache;
  }

  /** Undefined when the cache has lost it. */
  earlier(key: string): EarlierTrace | undefined {
    return remember(this.loaded, key, () => {
      const bytes = this.cache.get(key);
      const stored = bytes && unpackData<StoredTrace>(expanded(bytes));
      return stored && { looks: stored.looks, names: lazily(() => unpackNames(stored.names)) };
    });
  }

  inherit(key: string, edited: Map<number, Int32Array>): void {
    this.cache.keep(key);
    this.inherited.set(key, edited);
  }

  /** Stores them all as one, and gives its key. That is "" if one is lost, so that every edit to code will count. */
  store(): string {
    const { own, files } = this;
    const looks = files.map(({ source }) => own.looks.get(source));
    const packed = files.map((): string[] => []);
    for (const [key, edited] of this.inherited) {
      const earlier = this.earlier(key);
      if (earlier === undefined) return "";
      for (const [search, names] of earlier.names()) for (const name of names) own.note(search, name);
      for (const [index, each] of earlier.looks.entries()) {
        const moved = edited.get(index);
        if (each !== "") packed[index]?.push(moved === undefined ? each : packLooks(moved));
      }
    }
    const trace: StoredTrace = {
      looks: packed.map((all, index) => united(looks[index], all)),
      names: packNames(own.names),
    };
    const bytes = packData(trace);
    const key = `trace ${digestOf(bytes)}`;
    if (this.cache.get(key) === undefined) this.cache.set(key, shrunk(bytes));
    return key;
  }
}

function united(own: Int32Array | undefined, packed: string[]): string {
  if (own === undefined && packed.every((each) => each === packed[0])) return packed[0] ?? "";
  return packLooks(packed.reduce((all, each) => unpackLooks(each, all), own ?? unpackLooks(packed[0] ?? "")));
}
