import { FileError } from "../../src/source/errors.ts";
import { loadReader } from "../../src/syntax/read.ts";
import { askPyodide } from "./cpython.ts";

const reader = await loadReader();

function refusal(text) {
  try {
    reader.read(text);
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    return `${error.line}: ${error.message}`;
  }
  return "accepted";
}

const INVALID = [
  ["a\nassert b := c\n", "2: ':=' needs parentheses here"],
  ["a\n*b and c\n", "2: a starred expression is not allowed here"],
  ["a\n[*b if c else d]\n", "2: a starred expression is not allowed here"],
  ["try: a\nelse: b\n", "2: expected 'except' or 'finally'"],
  ["a\nprint 'b'\n", "2: a Python 2 print statement"],
  ["if a:\n  exec code in b\n", "2: a Python 2 exec statement"],
  ["a\nb = `c`\n", "2: Python 2 backquotes"],
  ["a\nb <> c\n", "2: the Python 2 operator <>"],
  ["a\nb = 0777\n", "2: a number with a leading zero, as in Python 2"],
  ["a\nb = 10L\n", "2: a Python 2 long number"],
  ["a\nb = ur'c'\n", "2: the Python 2 string prefix ur"],
  ["a\nraise B, 'c'\n", "2: a Python 2 raise statement"],
  ["a\ndef f(b, (c, d)): pass\n", "2: a Python 2 tuple parameter"],
  ["a\nasync = 1\n", "2: 'async' and 'await' are keywords since Python 3.7"],
  ["a\nb = '\\x4'\n", "2: a malformed \\x escape"],
  ["a\nb = 'C:\\users'\n", "2: a malformed \\u escape"],
  ["a\nb = '\\U00110000'\n", "2: a malformed \\U escape"],
  ["a\nb = f'\\N{c'\nd = {}\n", "2: a malformed \\N escape"],
  ["a\nb = b'é'\n", "2: bytes can only hold ASCII characters"],
  ["a\n\\\n", "2: the file ends after a line continuation"],
  ["a\nb = 'c' t'd'\n", "2: a template can only be joined to a template"],
  ["def f():\n  raise from a\n", "2: invalid syntax"],
  ["def f():\n  (a, yield)\n", "2: 'yield' needs parentheses here"],
  ["a\nwith b as c as d: pass\n", "2: 'as' stands twice"],
  ["a\ndef f(*, **b): pass\n", "2: a parameter must follow a bare *"],
  ["a\nclass B[C = D = E]: pass\n", "2: invalid syntax"],
  ["a\ntype B[* **C] = D\n", "2: invalid syntax"],
  ["a\nmatch *b:\n  case _: pass\n", "2: a starred expression is not allowed here"],
  ["match a:\n  case B(c=d, e): pass\n", "2: a positional pattern follows a keyword pattern"],
  ["try: a\nexcept* B: b\nexcept C: c\n", "3: 'except' and 'except*' cannot be mixed"],
  ["try: a\nexcept*: b\n", "2: 'except*' needs a type"],
  ["async def f():\n  await -a\n", "2: this needs parentheses after 'await'"],
  ["a\nb(*c=d)\n", "2: a starred expression is not allowed here"],
  ["a\ndef f(*b=c): pass\n", "2: a starred expression is not allowed here"],
  ["match a:\n  case {b: c}: pass\n", "2: a pattern's key must be a literal or a dotted name"],
  ["match a:\n  case {1 | 2: c}: pass\n", "2: a pattern's key must be a literal or a dotted name"],
  ["a\n  b\n", "2: unexpected indent"],
  ["  a\n", "1: unexpected indent"],
  ["if a:\nb\n", "2: expected an indented block"],
  ["a\nif b:\n", "2: expected an indented block"],
  ["if a:\n    b\n  c\n", "3: the indentation matches no outer level"],
  ["if a:\n    b\n  else:\n    c\n", "3: the indentation matches no outer level"],
  ["if a:\n\tb\n        c\n", "3: inconsistent use of tabs and spaces in indentation"],
  ["a\nb = (c,\n\n", "2: '(' was never closed"],
  ["a\nb)\n", "2: unmatched ')'"],
  ["a = [\n  b)\n", "2: ')' does not match '['"],
  ["a\nb = 'c\nd'\n", "2: unterminated string"],
  ["a\nb = '''c\n\n", "2: unterminated string"],
  ["a\nf'{b}}'\n", "2: f-string: a single '}' is not allowed"],
  ["a\nb \\ c\n", "2: unexpected character after a line continuation"],
  ["a\nb = \u00a0c\n", "2: invalid character U+00A0"],
  ["a\nb\u200b = c\n", "2: invalid character U+200B"],
  ["a\nb = $c\n", "2: invalid character U+0024"],
  ["a\nb = 1_\n", "2: invalid number"],
  ["a\nb = 1x\n", "2: invalid number"],
  ["a\rb\r\nc d\r", "3: invalid syntax"],
  ["a =\nb\n", "1: invalid syntax"],
  ["a = b +\nc\n", "1: invalid syntax"],
  ["(a)\n= b\n", "2: invalid syntax"],
  ["a\nf(,)\n", "2: invalid syntax"],
  ["a\nelse:\n  b\n", "2: invalid syntax"],
  ["class A:\n  def f():\n    b\n  def g()\n    c\n", "4: expected ':'"],
  ["class A:\n  def f():\n    b\n    c = = d\n    e\n", "4: invalid syntax"],
  ["f(\n  a,\n  b c,\n  d,\n)\n", "3: invalid syntax; is a comma missing?"],
  ["f(\n  a,\n  b + ,\n  d,\n)\n", "3: invalid syntax"],
  ["a\n<<<<<<< ours\nb\n=======\nc\n", "2: invalid syntax"],
  ["a\ntry: b\n", "2: expected 'except' or 'finally'"],
  ["a\nb as c\n", "2: 'as' is not allowed here"],
  ["a\nb := c\n", "2: ':=' needs parentheses here"],
  ["a\nb, c += d\n", "2: this assignment takes a single target"],
  ["a\nb = c: int\n", "2: this assignment takes a single target"],
  ["a\ndel f()\n", "2: cannot assign to this expression"],
  ["a\nb + *c\n", "2: a starred expression is not allowed here"],
  ["a\nb: *C\n", "2: a starred expression is not allowed here"],
  ["a\n[**b]\n", "2: '**' is not allowed here"],
  ["a\nf(b=1, c)\n", "2: a positional argument follows a keyword argument"],
  ["a\ndef f(b=1, c): pass\n", "2: a parameter without a default follows one with a default"],
  ["a\ndef f(**b, c): pass\n", "2: parameters are out of order"],
  ["a\nassert b, c, d\n", "2: assert takes a test and one message"],
  ["a\n[b for b in c, d]\n", "2: a tuple after 'in' needs parentheses here"],
  ["a\nb'b' 'c'\n", "2: bytes and text cannot be joined"],
  ["a\nfrom b import c,\n", "2: a trailing comma needs parentheses"],
  ["a\nfrom b import c.d\n", "2: a dotted name cannot be imported from a module"],
  ["a\nclass B[c.d]: pass\n", "2: a type parameter must be a name"],
  ["a\ntype b.c = d\n", "2: a type alias needs a plain name"],
];

test.each(INVALID)("%j is refused", (text, expected) => {
  expect(refusal(text)).toBe(expected);
});

test("CPython refuses each of them at the same line", () => {
  const answers = askPyodide(INVALID.map(([text]) => text));
  expect(answers.map(({ text, line }) => [text, line])).toEqual(
    INVALID.map(([text, expected]) => [text, Number.parseInt(expected, 10)]),
  );
});

test("a null character is refused", () => {
  expect(refusal("a\nb = '\0'\n")).toBe("2: a null character");
});

test.each([":.d", " lambda d,:.e"])("thousands of %j are one refusal, and leave the parser sound", (piece) => {
  expect(refusal(`a\nb: B = {c${piece.repeat(20_000)}}\n`)).toBe("2: nested more than 1000 levels deep");
  expect(refusal("e = {f: g.h}[::i]\n")).toBe("accepted");
});

describe("nesting", () => {
  const chains = {
    lambdas: (depth) => `x = ${"lambda: ".repeat(depth)}a`,
    "lambdas in an annotation": (depth) => `x: ${"lambda: ".repeat(depth)}a`,
    signs: (depth) => `x = ${"-".repeat(depth)}a`,
    powers: (depth) => `x = ${"a ** ".repeat(depth)}a`,
    conditionals: (depth) => `x = ${"a if b else ".repeat(depth)}a`,
    attributes: (depth) => `x = a${".b".repeat(depth)}`,
    calls: (depth) => `x = a${"()".repeat(depth)}`,
    subscripts: (depth) => `x: a${"[b]".repeat(depth)}`,
    assignments: (depth) => `${"a = ".repeat(depth)}a`,
  };

  test.each(Object.entries(chains))("%s fit the stack up to the limit, and are refused past it", (_, chain) => {
    expect(refusal(chain(995))).toBe("accepted");
    expect(refusal(`a\n${chain(20_000)}`)).toBe("2: nested more than 1000 levels deep");
  });

  test("chains that are flat to a reader have no limit", () => {
    expect(refusal(`x = ${"a + b - ".repeat(5000)}c\nif a: b\n${"elif a: b\n".repeat(5000)}`)).toBe("accepted");
    expect(refusal(`x = {${"a: lambda b, c: d, ".repeat(1100)}}; ${"a = 1; ".repeat(1100)}`)).toBe("accepted");
    expect(refusal(`x = ${"a[b:c] == d <= ".repeat(1100)}e`)).toBe("accepted");
  });

  test("brackets and blocks stop where Python's do", () => {
    const blocks = (depth) => Array.from({ length: depth }, (_, level) => `${" ".repeat(level)}if a:\n`).join("");
    expect(refusal("(".repeat(200) + ")".repeat(200))).toBe("accepted");
    expect(refusal("(".repeat(1e6))).toBe("1: more than 200 nested brackets");
    expect(refusal("f'{".repeat(1e5))).toBe("1: more than 200 nested brackets");
    expect(refusal(`${blocks(99)}${" ".repeat(99)}b`)).toBe("accepted");
    expect(refusal(blocks(200))).toBe("102: indented more than 100 levels deep");
  });

  test("strings within strings do not fill the stack", () => {
    let type = "A";
    for (let level = 0; level < 150; level++)
      type = `${"A[".repeat(45)}'${type.replaceAll("\\", "\\x5c").replaceAll("'", "\\x27")}'${"]".repeat(45)}`;
    expect(refusal(`x: ${type}`)).toBe("accepted");
  });
});
