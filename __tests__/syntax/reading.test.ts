// What the oracle cannot check: syntax newer than any CPython at hand, and facts that ast does not have.
import { loadReader } from "../../src/syntax/read.ts";

const reader = await loadReader();

test("a lazy import keeps its first word", () => {
  const text = "lazy import a.b as c\nif d: lazy \\\n from e import f\nimport lazy\n";
  const { imports } = reader.read(text).facts;
  expect(imports.map(({ start, end, lazy, names }) => [text.slice(start, end), lazy, names[0].bound])).toEqual([
    ["lazy import a.b as c", true, "c"],
    ["lazy \\\n from e import f", true, "f"],
    ["import lazy", false, "lazy"],
  ]);
});

test("a comprehension may unpack, as in Python 3.15", () => {
  const { uses } = reader.read("import a, b, c\n[*a.x for _ in ()]\n{**b.y for _ in ()}\nf(*c for _ in ())\n").facts;
  expect(uses.map(({ path }) => path.join("."))).toEqual(["a.x", "b.y", "c"]);
});

test("comments are found everywhere but in strings, without their line ends", () => {
  const text = "# a\r\nx = ( # b 😀\r  '# no', f'''# no {\ny # c\n:#x}''')\n  # d";
  const { comments } = reader.read(text).facts;
  expect(comments.map(({ start, end }) => text.slice(start, end))).toEqual(["# a", "# b 😀", "# c", "# d"]);
});

test.each([
  ["TYPE_CHECKING and b", "guard"],
  ["TYPE_CHECKING and b or c", "conditional"],
  ["b and not TYPE_CHECKING or TYPE_CHECKING", "conditional"],
])("an import under `if %s` stands in the place %s", (test, place) => {
  expect(reader.read(`if ${test}:\n  import a\n`).facts.imports[0].place).toBe(place);
});

test("a walrus binds its whole conditional", () => {
  const text = "(a := b if c else d)";
  expect(reader.read(text).facts.bindings).toMatchObject([{ name: "a", from: text.length - 1 }]);
});

test("an argument of `given` is read even where it holds an ellipsis", () => {
  const { uses } = reader.read("from a import b, given\ngiven(b[...])\n").facts;
  expect(uses.map(({ path }) => path.join("."))).toEqual(["given", "b"]);
});
