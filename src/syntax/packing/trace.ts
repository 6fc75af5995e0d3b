import type { Trace } from "../records/trace.ts";
import { ByteReader, ByteWriter } from "./bytes.ts";

/** A trace as plain data. */
export interface StoredTrace {
  /** Of each file, packed; "" for one that was not looked at. */
  looks: string[];
  /** The names of each search, as JSON. */
  names: [search: number, names: string][];
}

export function packNames(names: Trace["names"]): StoredTrace["names"] {
  return [...names].map(([search, sought]) => [search, JSON.stringify([...sought])]);
}

export function unpackNames(names: StoredTrace["names"]): Trace["names"] {
  return new Map(names.map(([search, sought]) => [search, new Set<string>(JSON.parse(sought))]));
}

/** Most nodes are never looked at, so it holds the distance to each that is. One character a byte. */
export function packLooks(looks: Int32Array): string {
  const out = new ByteWriter();
  out.unsigned(looks.length);
  for (let node = 0, last = -1; node < looks.length; node++) {
    if (looks[node] === 0) continue;
    out.unsigned(node - last);
    out.unsigned(looks[node] ?? 0);
    last = node;
  }
  out.unsigned(0);
  return Buffer.from(out.finish()).toString("latin1");
}

/** Adds them to `into`, if that is given. */
export function unpackLooks(packed: string, into?: Int32Array): Int32Array {
  if (packed === "") return into ?? new Int32Array();
  const from = new ByteReader(Buffer.from(packed, "latin1"));
  const size = from.unsigned();
  const looks = into ?? new Int32Array(size);
  for (let node = -1, step = from.unsigned(); step > 0; step = from.unsigned()) {
    node += step;
    looks[node] = (looks[node] ?? 0) | from.unsigned();
  }
  return looks;
}
