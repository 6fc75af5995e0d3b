import type { Random } from "./random.ts";

/** How long a repeated piece may get: enough to show time that grows with the square of the input. */
const SWOLLEN_LENGTH = 150_000;

const LAYOUT = ["\n", "\r\n", "\r", "\t", "\f", " ", "\\\n", " \\\n  ", "\n\n", "  # note\n", "\n# note\n", ";", "; "];
const ODD_CHARACTERS = [..."\0\v\x1a\x1c\x7f\x85\xa0é\u2028\ufeffﬁ名😀"];
const MARKS = [..."()[]{}'\"\\#,.:=*@!%<>|&~^+-/$?`_", '"""', "'''", "**", "->", ":=", "...", "==", "+="];
const PYTHON_WORDS = `and as assert async await break case class def del elif else except finally for from global if
  import in is lambda lazy match None nonlocal not or pass print raise return True try type while with yield
  0 1. 0x 1e 1_ 1j f" f'{ rb' b' t" !r \\x \\u \\N{ {{ }}`.split(/\s+/);
const WORDS = [
  ...LAYOUT,
  ...ODD_CHARACTERS,
  ...MARKS,
  ...MARKS,
  ...PYTHON_WORDS.flatMap((word) => [word, ` ${word} `]),
];

const tokensOf = (text: string): string[] => text.match(/\w+|[ \t]+|./gsu) ?? [];
export const linesOf = (text: string): string[] => text.split(/(?<=\n)/);

/** Changes `parts` in place. What is spliced in comes from `donor`. */
type Mutation = (parts: string[], donor: string[], random: Random) => unknown;

function pieceOf(parts: string[], random: Random): string[] {
  const start = random.below(parts.length);
  return parts.slice(start, start + random.pick([1, 1, 1, 2, 3, 5, 12]));
}

const cut: Mutation = (parts, _, random) => parts.splice(random.below(parts.length), random.pick([1, 1, 2, 3, 8]));
const splice: Mutation = (parts, donor, random) =>
  parts.splice(random.below(parts.length + 1), random.below(3), ...pieceOf(donor, random));
const insert: Mutation = (parts, _, random) =>
  parts.splice(random.below(parts.length + 1), random.below(2), random.pick(WORDS));
const truncate: Mutation = (parts, _, random) => parts.splice(random.below(parts.length));

const swell: Mutation = (parts, _, random) => {
  const at = random.below(parts.length);
  const piece = random.oneIn(2) ? random.pick(WORDS) : parts.slice(at, at + 1 + random.below(4)).join("");
  parts.splice(at, 0, piece.repeat(SWOLLEN_LENGTH / Math.max(1, piece.length)));
};

/** One to three cuts, splices and insertions. One mutant in `swellsOneIn` also gets a piece many times over. */
export function mutated(text: string, donor: string, random: Random, swellsOneIn = 200): string {
  let result = text;
  const apply = (mutation: Mutation, split: (text: string) => string[]): void => {
    const parts = split(result);
    mutation(parts, mutation === splice ? split(donor) : [], random);
    result = parts.join("");
  };
  for (let left = random.pick([1, 1, 1, 2, 3]); left > 0; left--) {
    if (random.oneIn(5)) apply(random.pick([cut, splice]), linesOf);
    else apply(random.oneIn(25) ? truncate : random.pick([cut, splice, insert, insert]), tokensOf);
  }
  if (random.oneIn(swellsOneIn)) apply(swell, tokensOf);
  return result;
}

/** Odd spacing, comments and line ends, most of which leave Python valid. */
export function relaid(text: string, random: Random): string {
  const parts = tokensOf(text);
  const places = (token: string): number[] => parts.flatMap((part, index) => (part === token ? index : []));
  const [spaces, ends] = [places(" "), places("\n")];
  for (let left = random.below(4); left > 0; left--) {
    if (random.oneIn(3)) parts[random.pick(spaces) ?? 0] = random.pick(["\t", "  ", "\f", " \\\n", " \\\n    "]);
    else
      parts[random.pick(ends) ?? 0] = random.pick([...LAYOUT.slice(1), ";\n", "\n\f\n", "\n\f", " \\\n\n", " # \\\n"]);
  }
  const result = parts.join("");
  return random.oneIn(8) ? result.replaceAll("\n", random.pick(["\r\n", "\r\n", "\r"])) : result;
}

/** A smaller text that `stillFails`, found by taking out lines and then tokens. */
export async function shrunk(text: string, stillFails: (text: string) => Promise<boolean>): Promise<string> {
  const deadline = performance.now() + 1500;
  let best = text;
  for (const split of [linesOf, tokensOf, tokensOf]) {
    let parts = split(best);
    for (let size = parts.length >> 1; size > 0; size = size > 6 ? size >> 1 : size - 1) {
      for (let at = 0; at < parts.length && performance.now() < deadline; ) {
        const fewer = parts.toSpliced(at, size);
        if (await stillFails(fewer.join(""))) parts = fewer;
        else at += size > 6 ? size : 1;
      }
    }
    best = parts.join("");
  }
  return best;
}
