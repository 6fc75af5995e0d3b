const WORD = /[A-Za-z_]\w*/g;
const indentOf = (line) => /^\s*/.exec(line)[0];

/** Each takes a file's lines, the index of a simple statement, and a function that chooses from a list. */
const EDITS = [
  (lines, at) => lines.with(at, `${indentOf(lines[at])}pass`),
  (lines, at, choose, others) => lines.toSpliced(at, 0, indentOf(lines[at]) + choose(others).trim()),
  (lines, at, choose, others) => lines.with(at, indentOf(lines[at]) + choose(others).trim()),
  (lines, at, choose, others) => {
    const word = new RegExp(`\\b${choose(lines[at].match(WORD))}\\b`);
    return lines.with(at, lines[at].replace(word, choose(choose(others).match(WORD))));
  },
  (lines, at, choose, others) => {
    const [a, b, c] = [0, 1, 2].map(() => choose(choose(others).match(WORD)));
    const added = choose([
      `${a}(${b})`,
      `${a}.${b}(${c})`,
      `${a}.${b} = ${c}`,
      `fresh = ${a}.${b}`,
      `${a} = "${b}"`,
      `def ${a}(${b}): return ${c}`,
      `def fresh(): ${a}()`,
      `def fresh(${b}: ${a}): ${c}(${b})`,
      `if ${a}: raise ${b}`,
      `if ${a}: return`,
    ]);
    return lines.toSpliced(at, 0, indentOf(lines[at]) + added);
  },
];

/** One that is whole on its line, as far as that shows at once. */
const isSimple = (line) =>
  /^\s*[A-Za-z_].*[\w)\]"]$/.test(line) && !/^\s*(?:def|class|if|for|with|from|import)\b/.test(line);

/** A text with one statement changed, added or taken out. New code is made of the words of `texts`. */
export function withCodeEdited(text, texts, choose) {
  const lines = text.split("\n");
  const places = [...lines.keys()].filter((at) => isSimple(lines[at]));
  if (places.length === 0) return `${text}\nfresh = 1\n`;
  const others = [text, ...texts].flatMap((each) => each.split("\n")).filter(isSimple);
  return choose(EDITS)(lines, choose(places), choose, others).join("\n");
}
