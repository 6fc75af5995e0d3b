const FIRST_SURROGATE = 0xd800;
const AFTER_SURROGATES = 0xe000;
const HIGH_UNIT = /[\ud800-\uffff]/;

/** The order of every list that reaches the output: the same in each locale, and the same as git's and Python's. */
export function byCodePoint(a: string, b: string): number {
  // Code units are in the same order unless both strings have one from the surrogates up.
  if (!HIGH_UNIT.test(a)) return a < b ? -1 : Number(a !== b);
  const shared = Math.min(a.length, b.length);
  for (let index = 0; index < shared; index++) {
    const left = a.charCodeAt(index);
    const right = b.charCodeAt(index);
    if (left !== right) return rank(left) - rank(right);
  }
  return a.length - b.length;
}

/** A surrogate stands for a code point above every single unit. */
function rank(unit: number): number {
  return unit >= FIRST_SURROGATE && unit < AFTER_SURROGATES ? unit + 0x10000 : unit;
}
