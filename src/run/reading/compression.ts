import { deflateRawSync, inflateRawSync } from "node:zlib";

/** The quickest level. zlib clears its tables at each call, so they are small. */
const QUICKLY = { level: 1, memLevel: 5, windowBits: 13 };

export function shrunk(bytes: Uint8Array): Buffer {
  return deflateRawSync(bytes, QUICKLY);
}

export function expanded(bytes: Uint8Array): Buffer {
  return inflateRawSync(bytes, { windowBits: QUICKLY.windowBits, chunkSize: 64 + 3 * bytes.length });
}
