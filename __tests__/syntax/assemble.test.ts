import fc from "fast-check";
import { assemble } from "../../src/syntax/parser/assemble.ts";
import { compact } from "../../src/syntax/parser/compact.ts";
import { SyntaxFault } from "../../src/syntax/parser/fault.ts";
import { LineTrees } from "../../src/syntax/parser/line-trees.ts";
import { loadParser } from "../../src/syntax/parser/loader.ts";
import { mask } from "../../src/syntax/parser/masks.ts";
import { parseWhole } from "../../src/syntax/parser/parse.ts";
import { casesUpTo } from "./valid-cases.ts";

const parser = await loadParser("wasm");
const lineTrees = new LineTrees(parser);

function treeOrPlace(build) {
  try {
    const result = build();
    return result instanceof SyntaxFault ? "invalid" : result;
  } catch (fault) {
    if (!(fault instanceof SyntaxFault)) throw fault;
    return fault.at;
  }
}

/** Whether it could be assembled. If so, the tree is the one that the grammar gives for the whole text. */
function agrees(text) {
  const compacted = compact(mask(text).masked);
  const tree = mask(text).fault ? undefined : treeOrPlace(() => assemble(lineTrees, mask(text), compacted));
  if (tree === undefined) return false;
  expect({ text, tree }).toEqual({
    text,
    tree: treeOrPlace(() => parseWhole(parser, mask(text), compacted, false)),
  });
  return true;
}

test.each(casesUpTo(15))("%s is put together from its lines", (_, text) => {
  expect(agrees(text)).toBe(true);
});

test("lines in any order give the grammar's own tree, or none", () => {
  const lines =
    `a = 1|a, b|a =|a; b;|a:|@a|@a.|if a:|if a: b|if a: b =|elif a:|elif a: b|else:|else: a|for a in b:|while a: b|try:
try: a|try: a =|except a:|except* a: b|finally:|finally: a|def f():|async def f(): a|class A:|class A: a|with a as b:|match a:
case a:|case [a]: b|case = 1|match = 1|lambda:|if a:  # b`.split(/[|\n]/);
  const texts = fc
    .array(fc.tuple(fc.constantFrom(...lines), fc.constantFrom(0, 0, 1)), { minLength: 1, maxLength: 4 })
    .map((picks) => {
      let depth = 0;
      const rows = picks.map(([line, leaves], index) => {
        const opened = /:( {2}#.*)?$/.test(picks[index - 1]?.[0] ?? "");
        depth = opened ? depth + 1 : Math.max(0, depth - leaves);
        return " ".repeat(depth) + line;
      });
      return `${rows.join("\n")}\n`;
    });
  const assembled = fc.sample(texts, { seed: 1, numRuns: 6000, unbiased: true }).filter(agrees);
  expect(assembled.length).toBeGreaterThan(500);
});

test("a line that was seen before is not parsed again", () => {
  const parsed = [];
  const counting = new LineTrees({ parse: (text) => parsed.push(text) && parser.parse(text) });
  for (const text of ["def f(a):\n  return a.b + 1\n", "def other(name):\n    return name.length + 360\n"])
    expect(assemble(counting, mask(text), compact(mask(text).masked))).toBeDefined();
  expect(parsed).toHaveLength(1);
});
