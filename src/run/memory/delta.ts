/** A text as stretches of an earlier one, each a start and a length, and what lies between them. One character a byte. */
export type Delta = (string | [start: number, length: number])[];

/** A shorter line, such as a blank one, would be found in the wrong place. */
const TELLING_LENGTH = 16;
const SEARCHED_AHEAD = 4096;

const latin1 = (bytes: Uint8Array): string =>
  Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("latin1");

/** Small for the edits of a migration, and right for any. */
export function deltaOf(beforeBytes: Uint8Array, afterBytes: Uint8Array): Delta {
  const [before, after] = [latin1(beforeBytes), latin1(afterBytes)];
  const delta: Delta = [];
  for (let at = 0, next = 0, end = 0; at < after.length; at = end) {
    end = after.indexOf("\n", at) + 1 || after.length;
    const line = after.slice(at, end);
    const reach = line.length < TELLING_LENGTH ? 0 : SEARCHED_AHEAD;
    const skipped = before.slice(next, next + reach + line.length).indexOf(line);
    const last = delta.at(-1);
    if (skipped < 0) delta.push(line);
    else if (skipped === 0 && typeof last === "object") last[1] += line.length;
    else delta.push([next + skipped, line.length]);
    if (skipped >= 0) next += skipped + line.length;
  }
  return delta;
}

export function withDelta(before: Uint8Array, delta: Delta): Uint8Array {
  return Buffer.concat(
    delta.map((part) =>
      typeof part === "string" ? Buffer.from(part, "latin1") : before.subarray(part[0], part[0] + part[1]),
    ),
  );
}
