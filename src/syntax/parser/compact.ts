/** In masked text: the token before goes on, but the grammar need not see it. */
export const FILLER = 1;
/** In masked text: nothing, not even a blank. */
export const GAP = 12;
/** In masked text: a line end that the grammar gets as a semicolon too. */
export const HARD_LINE_END = 13;

/** Masked text without filler, blank lines and needless spaces. The grammar's time grows with each character. */
export interface Compact {
  code: string;
  /** What each of its characters stands for in the real text. */
  starts: Int32Array;
  ends: Int32Array;
}

const SPACE = 32;
const NEWLINE = 10;
const SEMICOLON = 59;
const DIGIT_ONE = 49;
/** Two characters would run together only if they share a bit. */
const RUNS_INTO = Uint8Array.from({ length: 256 }, (_, code) => {
  const character = String.fromCharCode(code);
  return /[\w."']/.test(character) ? 1 : /[()[\],\n]/.test(character) ? 0 : 2;
});

type Room = Pick<Compact, "starts" | "ends"> & { code: Buffer };

export function roomFor(size: number): Room {
  return { code: Buffer.allocUnsafe(size), starts: new Int32Array(size), ends: new Int32Array(size) };
}

/** The result is written into `room`, if that is large enough. */
export function compact(masked: Uint8Array, room?: Room): Compact {
  let size = masked.length;
  for (let at = masked.indexOf(HARD_LINE_END); at >= 0; at = masked.indexOf(HARD_LINE_END, at + 1)) size++;
  const { code, starts, ends } = room !== undefined && room.code.length >= size ? room : roomFor(size);
  let length = 0;
  let last = NEWLINE;
  let apart = false;
  for (let at = 0; at < masked.length; at++) {
    const byte = masked[at] ?? GAP;
    if (byte === FILLER) {
      while (at + 1 < masked.length && masked[at + 1] === FILLER) at++;
      ends[length - 1] = at + 1;
      // A string is masked as `1`, which must not run into the dot or word after it.
      apart = last === DIGIT_ONE;
    } else if (byte === SPACE && last !== NEWLINE) apart = true;
    else if (byte === HARD_LINE_END) {
      starts[length] = ends[length] = starts[length + 1] = ends[length + 1] = at;
      code[length++] = SEMICOLON;
      code[length++] = last = NEWLINE;
      apart = false;
    } else if (byte !== GAP && (byte !== NEWLINE || last !== NEWLINE)) {
      if (apart && (RUNS_INTO[byte] ?? 0) & (RUNS_INTO[last] ?? 0)) {
        starts[length] = ends[length] = at;
        code[length++] = SPACE;
      }
      starts[length] = at;
      ends[length] = at + 1;
      code[length++] = byte;
      apart = false;
      if (byte !== SPACE) last = byte;
    }
  }
  return { code: code.toString("latin1", 0, length), starts, ends };
}
