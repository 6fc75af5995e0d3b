import { closeSync, openSync, readSync } from "node:fs";
import { onDisk } from "./file-names.ts";

const PIECE_BYTES = 1 << 20;

/** A file of any size, piece by piece. A piece holds only until the next is asked for. */
export function* piecesOf(path: string): Generator<Buffer> {
  const descriptor = openSync(onDisk(path), "r");
  try {
    const buffer = Buffer.allocUnsafe(PIECE_BYTES);
    for (let size = readSync(descriptor, buffer); size > 0; size = readSync(descriptor, buffer)) {
      yield buffer.subarray(0, size);
    }
  } finally {
    closeSync(descriptor);
  }
}
